//! Which call an expression was built from, so that it can be written as one vertex again.

use crate::function::composites::{self, Composite, FIRST_MAX, FIRST_MIN};
use crate::function::{Arena, Node, NodeId, Operation};

type Call = (&'static str, Vec<NodeId>);

/// A name that no language reads otherwise.
pub(super) fn sure_name(operation: Operation) -> &'static str {
    match operation {
        Operation::Min => "fmin",
        Operation::Max => "fmax",
        _ => operation.name(),
    }
}

/// The call that gives `id`, and has within it all values that are steps and no vertices.
pub(super) fn call_with_steps(
    arena: &Arena,
    id: NodeId,
    is_step: &dyn Fn(NodeId) -> bool,
) -> Option<Call> {
    // The arguments of `f(f(a, b), c)`, where `pair` has those of one `f`.
    let unfolded = |pair: &dyn Fn(NodeId) -> Option<Vec<NodeId>>| {
        let (mut backwards, mut first) = (Vec::new(), id);
        while first == id || is_step(first) {
            let [left, right] = pair(first)?[..] else { return None };
            backwards.push(right);
            first = left;
        }
        Some(Vec::from_iter(std::iter::once(first).chain(backwards.into_iter().rev())))
    };
    let (operation, _) = arena.applied(id)?;
    let operands = |id| Some(arena.applied(id).filter(|it| it.0 == operation)?.1.to_vec());
    let composed = composites::all().filter_map(|it| Some((it.name(), arguments(arena, id, it)?)));
    let repeated = [FIRST_MIN, FIRST_MAX].into_iter();
    let repeated =
        repeated.filter_map(|it| Some((it.name(), unfolded(&|id| arguments(arena, id, it))?)));
    let folded =
        std::iter::once_with(|| Some((sure_name(operation), unfolded(&operands)?))).flatten();
    composed
        .chain(repeated)
        .chain(folded)
        .find(|(_, arguments)| !arguments.iter().any(|&it| is_step(it)))
}

/// Those with which a composite gives `id`.
fn arguments(arena: &Arena, id: NodeId, composite: Composite) -> Option<Vec<NodeId>> {
    let (pattern, root) = composite.pattern();
    let mut arguments = vec![None; composite.arity];
    fits((arena, id), (&pattern, root), &mut arguments).then_some(())?;
    arguments.into_iter().collect()
}

/// Whether a value has the form of a node of `pattern`, whose loads stand for `arguments`.
fn fits(
    (arena, id): (&Arena, NodeId),
    (pattern, wanted): (&Arena, NodeId),
    arguments: &mut [Option<NodeId>],
) -> bool {
    match (pattern.node(wanted), arena.node(id)) {
        (&Node::Load { index, .. }, _) => *arguments[index].get_or_insert(id) == id,
        (Node::Apply(one, _), Node::Apply(other, _)) => {
            let mut pairs = pattern.operands(wanted).iter().zip(arena.operands(id));
            one == other && pairs.all(|(&part, &it)| fits((arena, it), (pattern, part), arguments))
        }
        (one, other) => one == other,
    }
}
