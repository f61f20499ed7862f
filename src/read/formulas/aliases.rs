//! Two names for one storage: references in C++, and arrays and objects in Python and Julia.
//!
//! The reader copies values. So it notes which copies an assignment outdates, and refuses to read them.

use rustc_hash::FxHashMap;

use super::symbols::{Symbol, Symbols, owners};

#[derive(Default)]
pub(super) struct Aliases {
    /// For a variable, the references to it.
    references: FxHashMap<Symbol, Vec<Symbol>>,
    /// For a reference, the variables that it may stand for.
    referents: FxHashMap<Symbol, Vec<Symbol>>,
    groups: Vec<Group>,
    group_of: FxHashMap<Symbol, usize>,
    /// For a name whose value is out of date, the name that was assigned.
    outdated_by: FxHashMap<Symbol, Symbol>,
    /// For an array whose elements may all be out of date, that name, and the number of assignments before.
    all_outdated_by: FxHashMap<Symbol, (Symbol, usize)>,
}

/// The names of one array or object.
#[derive(Default)]
struct Group {
    members: Vec<Symbol>,
    /// Whether one element may have different indices under different names.
    has_view: bool,
}

impl Aliases {
    /// A name that is assigned as a whole is no longer one with the others.
    pub(super) fn leave_group(&mut self, name: Symbol) {
        if let Some(group) = self.group_of.remove(&name) {
            self.groups[group].members.retain(|&member| member != name);
        }
    }

    fn group(&mut self, name: Symbol) -> usize {
        *self.group_of.entry(name).or_insert_with(|| {
            self.groups.push(Group { members: vec![name], has_view: false });
            self.groups.len() - 1
        })
    }

    /// The other names of an array.
    pub(super) fn others(&self, name: Symbol) -> Vec<Symbol> {
        let members =
            self.group_of.get(&name).map_or(&[][..], |&group| &self.groups[group].members);
        members.iter().copied().filter(|&member| member != name).collect()
    }

    /// Makes `copy` a name of the same array as `original`, perhaps with other indices.
    pub(super) fn join(&mut self, original: Symbol, copy: Symbol, is_view: bool) {
        let group = self.group(original);
        let joining = self.group(copy);
        if joining != group {
            let Group { members, has_view } = std::mem::take(&mut self.groups[joining]);
            self.group_of.extend(members.iter().map(|&member| (member, group)));
            self.groups[group].members.extend(members);
            self.groups[group].has_view |= has_view;
        }
        self.groups[group].has_view |= is_view;
    }

    pub(super) fn add_reference(&mut self, reference: Symbol, variable: Symbol) {
        self.references.entry(variable).or_default().push(reference);
        self.referents.entry(reference).or_default().push(variable);
    }

    /// Outdates all elements that `array` has got within so many `assignments`.
    pub(super) fn outdate_all(&mut self, array: Symbol, assigned: Symbol, assignments: usize) {
        self.all_outdated_by.insert(array, (assigned, assignments));
    }

    /// Outdates the other names of a variable that is assigned, after so many `assignments`.
    pub(super) fn record_assignment(
        &mut self,
        assigned: Symbol,
        symbols: &Symbols,
        assignments: usize,
    ) {
        self.outdated_by.remove(&assigned);
        for variable in self.referents.get(&assigned).into_iter().flatten() {
            self.outdated_by.insert(*variable, assigned);
        }
        let mut references = self.references.remove(&assigned).unwrap_or_default();
        while let Some(reference) = references.pop() {
            self.outdated_by.insert(reference, assigned);
            references.extend(self.references.remove(&reference).unwrap_or_default());
        }
        let spelling = symbols.spelling(assigned);
        for prefix in owners(spelling) {
            let Some(owner) = symbols.find(prefix) else { continue };
            for member in self.others(owner) {
                if self.groups[self.group_of[&owner]].has_view {
                    self.outdate_all(member, assigned, assignments);
                }
                let twin = format!("{}{}", symbols.spelling(member), &spelling[prefix.len()..]);
                if let Some(twin) = symbols.find(&twin).filter(|&twin| twin != assigned) {
                    self.outdated_by.insert(twin, assigned);
                }
            }
        }
    }

    /// The name whose assignment has outdated `name`, which got its value at this assignment.
    pub(super) fn outdated_by(
        &self,
        name: Symbol,
        assignment: usize,
        symbols: &Symbols,
    ) -> Option<Symbol> {
        let with_its_array = || {
            let (array, _) = symbols.place(name)?;
            let &(assigned, count) = self.all_outdated_by.get(&array)?;
            (assignment <= count).then_some(assigned)
        };
        self.outdated_by.get(&name).copied().or_else(with_its_array)
    }
}
