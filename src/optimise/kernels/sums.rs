//! Finding the long sums, and their terms.

use crate::function::Operation::{Add, Sub};
use crate::function::{Arena, NodeId};

/// The fewest terms of a long sum. A shorter one is always added up as it is written.
pub const FEWEST_TERMS: u32 = 16;

/// The sums of an arena. A *partial sum* is a sum or a difference whose only user is one too.
pub struct Sums<'a> {
    arena: &'a Arena,
    is_partial: Vec<bool>,
    /// For each sum, the number of its terms, with those of its partial sums.
    lengths: Vec<u32>,
}

impl<'a> Sums<'a> {
    /// `uses` has the number of uses of each node.
    pub fn new(arena: &'a Arena, uses: &[u32]) -> Self {
        let mut is_partial = vec![false; arena.len()];
        let mut lengths = vec![0; arena.len()];
        for id in arena.ids().filter(|&id| uses[id] > 0) {
            let Some((Add | Sub, operands)) = arena.applied(id) else { continue };
            for &operand in operands {
                is_partial[operand] = uses[operand] == 1 && lengths[operand] > 0;
                lengths[id] += if is_partial[operand] { lengths[operand] } else { 1 };
            }
        }
        Self { arena, is_partial, lengths }
    }

    /// Whether the node is a whole sum with many terms.
    pub fn is_long(&self, id: NodeId) -> bool {
        !self.is_partial[id] && self.lengths[id] >= FEWEST_TERMS
    }

    /// The number of a sum's terms.
    pub fn length(&self, sum: NodeId) -> u32 {
        self.lengths[sum]
    }

    /// The terms of a sum from left to right, and whether each is subtracted.
    ///
    /// A short sum in brackets stays one term, since its own terms may nearly cancel. So does a
    /// partial sum that `is_kept`.
    pub fn terms(&self, sum: NodeId, is_kept: impl Fn(NodeId) -> bool) -> Vec<(NodeId, bool)> {
        let mut terms = Vec::new();
        // Each with whether it is subtracted, and whether it is taken apart.
        let mut stack = vec![(sum, false, true)];
        while let Some((id, is_negated, is_opened)) = stack.pop() {
            let Some((operation, &[left, right])) = self.arena.applied(id).filter(|_| is_opened)
            else {
                terms.push((id, is_negated));
                continue;
            };
            let may_open = |operand: NodeId| self.is_partial[operand] && !is_kept(operand);
            let opens_right = may_open(right) && self.lengths[right] >= FEWEST_TERMS;
            stack.push((right, is_negated != (operation == Sub), opens_right));
            stack.push((left, is_negated, may_open(left)));
        }
        terms
    }
}
