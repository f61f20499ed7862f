//! Dropping the guards that have nothing to keep out.
//!
//! A guard stops a NaN or an infinity on the same path from meeting a 0. Where all labels on all
//! paths through an edge are finite whatever the inputs are, as in a network of ReLUs with fixed
//! weights, a plain factor of 0 does as well, and can be regrouped like any other.

use super::linearise::Linearised;
use crate::function::Operation::{Not, Select};
use crate::function::{Arena, NodeId};

impl Linearised {
    /// Moves each needless guard into its edge's label. The edges must come by rising head.
    pub(super) fn drop_needless_guards(&mut self) {
        let arena = &mut self.function.arena;

        // For each vertex, whether all labels on all paths to it are finite.
        let mut is_finite_before = vec![true; self.vertex_count];
        for edge in &self.edges {
            is_finite_before[edge.head] &=
                is_finite_before[edge.tail] && is_always_finite(arena, edge.label);
        }

        // For each vertex, whether all labels on all paths from it are finite.
        let mut is_finite_after = vec![true; self.vertex_count];
        let zero = arena.number(0.0);
        let one = arena.number(1.0);
        for edge in self.edges.iter_mut().rev() {
            let is_finite_onwards =
                is_finite_after[edge.head] && is_always_finite(arena, edge.label);
            is_finite_after[edge.tail] &= is_finite_onwards;
            if is_finite_before[edge.tail] && is_finite_onwards {
                edge.label = match arena.applied(edge.guard) {
                    Some((Not, &[opposite])) => arena.apply(Select, &[opposite, zero, edge.label]),
                    _ => arena.apply(Select, &[edge.guard, edge.label, zero]),
                };
                edge.guard = one;
            }
        }
    }
}

/// Whether a label is a finite constant, or a choice between two.
fn is_always_finite(arena: &Arena, label: NodeId) -> bool {
    let is_finite = |id: NodeId| arena.as_number(id).is_some_and(f64::is_finite);
    match arena.applied(label) {
        Some((Select, &[_, if_true, if_false])) => is_finite(if_true) && is_finite(if_false),
        _ => is_finite(label),
    }
}
