//! Finding the hubs of a function: the few cheap intermediates that many operations use.
//!
//! A time step `h = T/N` would join all stages of a control problem into one component. So each
//! component that uses a hub gets a copy of it, which is right whatever is taken for a hub.

use std::collections::{BTreeMap, BTreeSet};

use super::sums::Sums;
use crate::derive::Activity;
use crate::function::Operation::{Div, Mul};
use crate::function::{Arena, NodeId};

/// The fewest uses of a hub.
const FEWEST_USES: u32 = 16;

/// The most inputs that a hub depends on. Each costs every instance about a product and a sum,
/// which a reverse sweep through the whole function would take only once.
const MOST_INPUTS: usize = 4;

/// The most active operations in all hubs together. A layer of a network has many values with many
/// uses each, and to copy those would be as dear as forward mode.
const MOST_OPERATIONS: usize = 16;

/// The most long sums with an active factor that are cut up. More belong to stages, as the rows of
/// `x * (A x)` do, and would only get dearer.
const MOST_SCALED_SUMS: usize = 4;

#[derive(Default)]
pub struct Hubs {
    /// The hubs, with the active operations below them.
    pub operations: BTreeSet<NodeId>,
    /// The products and quotients of a long sum and a hub or an input, such as `h * Σ`, each with
    /// the index of the sum among its operands. The factor counts as used by every term.
    pub scaled_sums: BTreeMap<NodeId, usize>,
}

impl Hubs {
    /// The hubs on the way to `seeds`.
    pub fn new(arena: &Arena, activity: &Activity, seeds: impl Iterator<Item = NodeId>) -> Self {
        let mut uses = arena.uses(seeds);
        let sums = Sums::new(arena, &uses);
        let live = arena.ids().filter(|&id| uses[id] > 0);
        let mut scaled_sums: BTreeMap<_, _> =
            live.filter_map(|id| Some((id, scaled_sum(arena, activity, &sums, id)?))).collect();
        if scaled_sums.len() > MOST_SCALED_SUMS {
            scaled_sums.clear();
        }
        for (&id, &index) in &scaled_sums {
            let operands = arena.operands(id);
            uses[operands[1 - index]] += sums.length(operands[index]);
        }
        let operations = most_used(arena, activity, &uses);
        scaled_sums.retain(|&id, index| {
            let factor = arena.operands(id)[1 - *index];
            arena.applied(factor).is_none() || operations.contains(&factor)
        });
        Self { operations, scaled_sums }
    }
}

/// The index of the operand that is a long sum, if the node multiplies or divides that by an active value.
fn scaled_sum(arena: &Arena, activity: &Activity, sums: &Sums<'_>, id: NodeId) -> Option<usize> {
    let (operation, operands) = arena.applied(id)?;
    let candidates = match operation {
        Mul => &operands[..2],
        Div => &operands[..1],
        _ => return None,
    };
    let are_active = operands.iter().all(|&operand| activity.is_active(operand));
    candidates.iter().position(|&operand| are_active && sums.is_long(operand))
}

/// The active operations of the cheap values that have many `uses`.
fn most_used(arena: &Arena, activity: &Activity, uses: &[u32]) -> BTreeSet<NodeId> {
    let mut candidates = Vec::new();
    for id in arena.ids().filter(|&id| uses[id] >= FEWEST_USES && activity.is_active(id)) {
        candidates.extend(small_cone(arena, activity, id).map(|cone| (uses[id], cone)));
    }
    // If they are too many, those with the most uses are the ones that all stages share.
    let mut fewest_uses = FEWEST_USES;
    loop {
        candidates.retain(|&(uses, _)| uses >= fewest_uses);
        let hubs = BTreeSet::from_iter(candidates.iter().flat_map(|(_, cone)| cone).copied());
        if hubs.len() <= MOST_OPERATIONS {
            return hubs;
        }
        fewest_uses *= 2;
    }
}

/// The active operations of a node and below it, unless they or their inputs are too many for a hub.
fn small_cone(arena: &Arena, activity: &Activity, root: NodeId) -> Option<BTreeSet<NodeId>> {
    let mut operations = BTreeSet::new();
    let mut inputs = BTreeSet::new();
    let mut stack = vec![root];
    while let Some(id) = stack.pop() {
        if arena.applied(id).is_none() {
            inputs.insert(id);
        } else if operations.insert(id) {
            stack.extend(arena.operands(id).iter().filter(|&&operand| activity.is_active(operand)));
        }
        if operations.len() > MOST_OPERATIONS || inputs.len() > MOST_INPUTS {
            return None;
        }
    }
    Some(operations)
}
