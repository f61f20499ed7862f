//! Loop-invariant code motion: what all instances would compute alike is computed once.

use std::ops::Range;

use super::draft_loop::{DraftLoop, kernel};
use super::indices::Indices;
use crate::error::Result;
use crate::function::{Arena, Node, NodeId, Simplify};

/// Takes the invariant operations out of a pruned loop, and gives a loop of one instance for them.
///
/// An operation is invariant if it depends only on cells that all instances share. `allocate` gives the
/// addresses of so many new cells, for their values.
pub fn hoist(
    each: &mut DraftLoop,
    allocate: impl FnOnce(usize) -> Result<Range<u32>>,
) -> Result<Option<DraftLoop>> {
    let arena = &each.function.arena;
    let hoisted = outermost_invariants(each);
    if each.instances == 1 || hoisted.is_empty() {
        return Ok(None);
    }
    let cells = allocate(hoisted.len())?;
    let of_one_instance = |address| Indices::strided(address, 0, 1);
    let prologue = DraftLoop {
        function: kernel(arena.clone(), each.reads.len(), hoisted.clone()),
        instances: 1,
        // The reads that are not shared are not used either, so pruning drops them.
        reads: each.reads.iter().map(|read| of_one_instance(read.shared().unwrap_or(0))).collect(),
        writes: cells.clone().map(of_one_instance).enumerate().collect(),
    };

    let mut rest = Arena::new(Simplify::Exactly);
    let mut copies: Vec<NodeId> = Vec::with_capacity(arena.len());
    for id in arena.ids() {
        let operands = Vec::from_iter(arena.operands(id).iter().map(|&operand| copies[operand]));
        copies.push(match (hoisted.binary_search(&id), arena.node(id)) {
            (Ok(position), _) => rest.load(0, each.reads.len() + position),
            (_, &Node::Apply(operation, _)) => rest.apply(operation, &operands),
            (_, leaf) => rest.insert(leaf.clone()),
        });
    }
    let results = each.function.roots().map(|root| copies[root]).collect();
    let mut reads = std::mem::take(&mut each.reads);
    reads.extend(cells.clone().map(|address| Indices::strided(address, 0, each.instances)));
    let function = kernel(rest, reads.len(), results);
    let writes = std::mem::take(&mut each.writes);
    *each = DraftLoop { function, instances: each.instances, reads, writes }.pruned();
    Ok(Some(prologue.pruned()))
}

/// The invariant operations that a varying one or a result uses, in rising order.
fn outermost_invariants(each: &DraftLoop) -> Vec<NodeId> {
    let arena = &each.function.arena;
    let mut is_invariant: Vec<bool> = Vec::with_capacity(arena.len());
    for id in arena.ids() {
        is_invariant.push(match *arena.node(id) {
            Node::Load { index, .. } => each.reads[index].shared().is_some(),
            _ => arena.operands(id).iter().all(|&operand| is_invariant[operand]),
        });
    }
    let varying = arena.live(each.function.roots()).filter(|&id| !is_invariant[id]);
    let used = varying.flat_map(|id| arena.operands(id)).copied().chain(each.function.roots());
    let mut outermost =
        Vec::from_iter(used.filter(|&id| is_invariant[id] && arena.applied(id).is_some()));
    outermost.sort_unstable();
    outermost.dedup();
    outermost
}
