//! Two names for one storage: references in C++, and arrays and objects in Python and Julia.
//!
//! The reader copies values. So it notes which copies an assignment outdates, and refuses to read them.

use rustc_hash::FxHashMap;

use super::language::SourceLanguage::{Julia, Python};
use super::modules::{has, split_module};
use super::scope::Scope;
use super::symbols::{Symbol, owners};
use super::token::{Kind, Token};
use crate::function::{NodeId, Operation};
use crate::read::remark::{Parsed, Remark};

/// Functions, methods and attributes that give an array itself, and no copy of it.
const VIEWS: &str = "asarray reshape ravel view vec transpose T flat";

#[derive(Default)]
pub(super) struct Aliases {
    /// For a variable, the references to it.
    references: FxHashMap<Symbol, Vec<Symbol>>,
    /// For a reference, the variables that it may stand for.
    referents: FxHashMap<Symbol, Vec<Symbol>>,
    /// Each holds the names of one array or object.
    groups: Vec<Vec<Symbol>>,
    group_of: FxHashMap<Symbol, usize>,
    /// For a name whose value is out of date, the name that was assigned.
    outdated_by: FxHashMap<Symbol, Symbol>,
}

impl Aliases {
    /// A name that is assigned as a whole is no longer one with the others.
    pub(super) fn leave_group(&mut self, name: Symbol) {
        if let Some(group) = self.group_of.remove(&name) {
            self.groups[group].retain(|&member| member != name);
        }
    }
}

/// The variable that a right side such as `v`, `v.T` or `np.asarray(v)` gives itself.
pub(super) fn original(scope: &Scope, right_side: &[Token]) -> Option<Symbol> {
    let first = right_side.first().filter(|token| token.kind == Kind::Name)?;
    let (owner, name) = split_module(first.name());
    match right_side {
        _ if has(VIEWS, name) && scope.is_variable(owner) => scope.symbols.find(owner),
        [_, _, argument, ..] if has(VIEWS, name) => scope.symbols.find(argument.name()),
        [_] => scope.symbols.find(first.name()),
        _ => None,
    }
}

/// After `copy = original`, in a language where that may copy nothing.
pub(super) fn share(scope: &mut Scope, original: Symbol, copy: Symbol) {
    let hints = scope.hints;
    let may_share = match hints.language {
        Some(language) => matches!(language, Julia | Python),
        None => !hints.c && !hints.fortran,
    };
    if !may_share || original == copy {
        return;
    }
    scope.variables[copy].holds_integers = scope.variables[original].holds_integers;
    let aliases = &mut scope.aliases;
    aliases.leave_group(copy);
    let group = *aliases.group_of.entry(original).or_insert_with(|| {
        aliases.groups.push(vec![original]);
        aliases.groups.len() - 1
    });
    aliases.groups[group].push(copy);
    aliases.group_of.insert(copy, group);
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
    for owner in owners(spelling) {
        let group = symbols.find(owner).and_then(|owner| aliases.group_of.get(&owner));
        for &member in group.map_or(&[][..], |&group| &aliases.groups[group]) {
            let twin = symbols.find(&format!("{}{}", symbols.spelling(member), &spelling[owner.len()..]));
            aliases.outdated_by.extend(twin.filter(|&it| it != assigned).map(|it| (it, assigned)));
        }
    }
}

pub(super) fn refuse_outdated(scope: &Scope, name: Symbol, at: usize) -> Parsed<()> {
    let Some(&assigned) = scope.aliases.outdated_by.get(&name) else { return Ok(()) };
    let (name, assigned) = (scope.quoted(name), scope.quoted(assigned));
    let fault = format!("{name} may be another name for {assigned}, which has been assigned since");
    Err(Remark::at(at, format!("{fault}; use one name, or make a copy")))
}
