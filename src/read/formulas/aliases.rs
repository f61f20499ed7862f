//! Two names for one storage: references in C++, and arrays and objects in Python and Julia.
//!
//! The reader copies values. So it notes which copies an assignment outdates, and refuses to read them.

use rustc_hash::FxHashMap;

use super::language::SourceLanguage::{Julia, Python};
use super::modules::{has, split_module};
use super::scope::Scope;
use super::symbols::{Symbol, owners};
use crate::function::{NodeId, Operation};
use crate::read::remark::{Parsed, Remark};

/// Functions and methods that give an array itself, and no copy of it.
const IDENTITIES: &str = "asarray asanyarray ascontiguousarray atleast_1d view";

/// Those, and attributes, that give its elements under other indices.
const VIEWS: &str = "reshape ravel vec transpose adjoint T flat real squeeze expand_dims atleast_2d \
    flip fliplr flipud swapaxes moveaxis";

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

/// An array or an object that a value may be.
#[derive(Clone, Copy)]
pub(super) struct Original {
    pub name: Symbol,
    pub is_view: bool,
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
    fn others(&self, name: Symbol) -> Vec<Symbol> {
        let members =
            self.group_of.get(&name).map_or(&[][..], |&group| &self.groups[group].members);
        members.iter().copied().filter(|&member| member != name).collect()
    }
}

/// What a right side such as `v`, `v.T`, `np.asarray(v)` or `v if c else w` gives without copying it.
/// It has read the variables from `first_read` on.
pub(super) fn originals(scope: &Scope, value: NodeId, first_read: usize) -> Vec<Original> {
    let arena = scope.expressions.builder.arena().borrow();
    let mut originals = Vec::new();
    let mut pending = vec![(value, false)];
    let mut seen = FxHashMap::default();
    while let Some((value, is_view)) = pending.pop() {
        if seen.insert(value, is_view).is_some() || !scope.expressions.is_opaque(value) {
            continue;
        }
        match (scope.expressions.call(value), arena.applied(value)) {
            (Some((spelling, arguments)), _) => {
                let name = split_module(spelling).1;
                if has(VIEWS, name) || has(IDENTITIES, name) {
                    let is_view = is_view || has(VIEWS, name);
                    match owner(scope, spelling) {
                        Some(name) => originals.push(Original { name, is_view }),
                        None => pending.extend(arguments.first().map(|&array| (array, is_view))),
                    }
                }
            }
            (None, Some((Operation::Select, &[_, first, second]))) => {
                pending.extend([(first, is_view), (second, is_view)]);
            }
            _ => {}
        }
    }
    for &(name, value) in &scope.reads[first_read..] {
        let Some(&is_view) = seen.get(&value) else { continue };
        let spelling = scope.symbols.spelling(name);
        if has(VIEWS, split_module(spelling).1) && !scope.is_known(name) {
            originals.extend(owner(scope, spelling).map(|name| Original { name, is_view: true }));
        }
        originals.push(Original { name, is_view });
    }
    originals
}

/// The variable `v` of `v.T`.
fn owner(scope: &Scope, spelling: &str) -> Option<Symbol> {
    let owner = split_module(spelling).0;
    scope.symbols.find(owner).filter(|_| scope.is_variable(owner))
}

/// After `copy = original`, where that may copy nothing.
pub(super) fn share(scope: &mut Scope, original: Original, copy: Symbol) {
    let hints = scope.hints;
    let source = &scope.variables[original.name];
    let may_share = match hints.language {
        // `auto w = v` makes a pointer of an array.
        _ if hints.c => !source.axes.is_empty(),
        Some(language) => matches!(language, Julia | Python),
        None => !hints.fortran,
    };
    let is_number = source.values.last().is_some_and(|&value| !scope.expressions.is_opaque(value));
    if !may_share || is_number && source.elements.is_empty() && source.given.is_none() {
        return;
    }
    scope.variables[copy].is_list = source.is_list && !original.is_view;
    let aliases = &mut scope.aliases;
    let group = aliases.group(original.name);
    let joining = aliases.group(copy);
    if joining != group {
        let Group { members, has_view } = std::mem::take(&mut aliases.groups[joining]);
        aliases.group_of.extend(members.iter().map(|&member| (member, group)));
        aliases.groups[group].members.extend(members);
        aliases.groups[group].has_view |= has_view;
    }
    aliases.groups[group].has_view |= original.is_view;
}

/// Runs an assignment that changes all elements of an array, as Python's `+=` and Julia's `.=` do.
pub(super) fn in_place<'a>(
    scope: &mut Scope<'a>,
    array: Symbol,
    assign: impl FnOnce(&mut Scope<'a>) -> Parsed<()>,
) -> Parsed<()> {
    let others = scope.aliases.others(array);
    assign(scope)?;
    scope.aliases.leave_group(array);
    for name in others {
        scope.aliases.all_outdated_by.insert(name, (array, scope.assignments));
        share(scope, Original { name, is_view: false }, array);
    }
    Ok(())
}

/// After `const double &reference = …`, whose right side has read the variables `read`.
pub(super) fn refer(scope: &mut Scope, reference: Symbol, read: &[(Symbol, NodeId)]) {
    // A choice, as `std::max` makes, refers to one of its two variables. Arithmetic makes a new one.
    let arena = scope.expressions.builder.arena().borrow();
    let mut candidates = Vec::from_iter(scope.variables[reference].values.last().copied());
    let mut next = 0;
    while let Some(&value) = candidates.get(next) {
        if let Some((Operation::Select | Operation::Min | Operation::Max, operands)) =
            arena.applied(value)
        {
            let new = operands.iter().rev().take(2).filter(|it| !candidates.contains(it));
            candidates.extend(Vec::from_iter(new));
        }
        next += 1;
    }
    for &(variable, _) in read.iter().filter(|(_, value)| candidates.contains(value)) {
        scope.aliases.references.entry(variable).or_default().push(reference);
        scope.aliases.referents.entry(reference).or_default().push(variable);
    }
}

/// Outdates the other names of a variable that is assigned.
pub(super) fn record_assignment(scope: &mut Scope, assigned: Symbol) {
    let (aliases, symbols) = (&mut scope.aliases, &scope.symbols);
    aliases.outdated_by.remove(&assigned);
    for variable in aliases.referents.get(&assigned).into_iter().flatten() {
        aliases.outdated_by.insert(*variable, assigned);
    }
    let mut references = aliases.references.remove(&assigned).unwrap_or_default();
    while let Some(reference) = references.pop() {
        aliases.outdated_by.insert(reference, assigned);
        references.extend(aliases.references.remove(&reference).unwrap_or_default());
    }
    let spelling = symbols.spelling(assigned);
    for prefix in owners(spelling) {
        let Some(owner) = symbols.find(prefix) else { continue };
        for member in aliases.others(owner) {
            if aliases.groups[aliases.group_of[&owner]].has_view {
                aliases.all_outdated_by.insert(member, (assigned, scope.assignments));
            }
            let twin = format!("{}{}", symbols.spelling(member), &spelling[prefix.len()..]);
            if let Some(twin) = symbols.find(&twin).filter(|&twin| twin != assigned) {
                aliases.outdated_by.insert(twin, assigned);
            }
        }
    }
}

pub(super) fn refuse_outdated(scope: &Scope, name: Symbol, at: usize) -> Parsed<()> {
    let with_its_array = || {
        let (array, _) = scope.symbols.place(name)?;
        let &(assigned, count) = scope.aliases.all_outdated_by.get(&array)?;
        (scope.variables[name].assigned <= count).then_some(assigned)
    };
    let Some(assigned) = scope.aliases.outdated_by.get(&name).copied().or_else(with_its_array)
    else {
        return Ok(());
    };
    let name = scope.quoted(name);
    let assigned = scope.quoted(assigned);
    let fault = format!("{name} may be another name for {assigned}, which has been assigned since");
    Err(Remark::at(at, format!("{fault}; use one name, or make a copy")))
}
