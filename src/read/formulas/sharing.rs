//! The statements that give one storage a second name, which are noted in the scope's `Aliases`.

use rustc_hash::FxHashMap;

use super::language::SourceLanguage::{Julia, Python};
use super::modules::{has, split_module};
use super::scope::Scope;
use super::symbols::Symbol;
use crate::function::{NodeId, Operation};
use crate::read::remark::Parsed;

/// Functions and methods that give an array itself, and no copy of it.
const IDENTITIES: &str = "asarray asanyarray ascontiguousarray atleast_1d view";

/// Those, and attributes, that give its elements under other indices.
const VIEWS: &str = "reshape ravel vec transpose adjoint T flat real squeeze expand_dims atleast_2d \
    flip fliplr flipud swapaxes moveaxis";

/// An array or an object that a value may be.
#[derive(Clone, Copy)]
pub(super) struct Original {
    pub name: Symbol,
    pub is_view: bool,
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
    scope.aliases.join(original.name, copy, original.is_view);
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
        scope.aliases.outdate_all(name, array, scope.assignments);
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
        scope.aliases.add_reference(reference, variable);
    }
}
