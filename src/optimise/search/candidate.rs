//! The result of one start or one round of the search, and how two results compare.

use crate::function::{Arena, NodeId};
use crate::optimise::circuit::{Circuit, HAZARD, OPERATION, export};
use crate::optimise::eliminate::{Labelled, LabelledEdge};

/// Finished code for the edges that an elimination leaves.
pub struct Candidate {
    /// The arena of the graph's function, with the derivatives added.
    pub arena: Arena,
    /// The edges that remain: see [`Eliminator`](crate::optimise::eliminate::Eliminator). Only their
    /// ends mean anything here, since the circuit of their labels is gone.
    pub edges: Vec<LabelledEdge>,
    /// One or two nodes for each edge, as [`Roots`](crate::optimise::eliminate::Roots) asked.
    pub roots: Vec<NodeId>,
    /// The operations of the function and its derivatives together, as the user's report counts them.
    pub operations: u64,
    pub(super) rank: Rank,
}

/// How good a candidate is. Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// Whether the code multiplies two constants whose product overflows or underflows.
    is_hazardous: bool,
    /// The cost of its operations, and the [`Circuit::surcharge`], in quarters of an operation.
    cost: u64,
    /// The latencies of all its operations together, in cycles. So a product beats a division.
    cycles: u64,
}

impl Candidate {
    /// Exports a circuit whose roots are those of `edges`, and counts the operations of that code.
    pub(super) fn new(graph: &Labelled, circuit: &Circuit, edges: &[LabelledEdge]) -> Self {
        let mut function = graph.function.clone();
        let roots = export(circuit, &mut function.arena);
        let mut operations = 0;
        let mut cycles = 0;
        for operation in function.giving(&roots).lowered().operations() {
            operations += u64::from(operation.is_counted());
            cycles += u64::from(operation.latency());
        }
        let rank = Rank {
            is_hazardous: circuit.cost() >= u64::from(HAZARD),
            cost: operations * u64::from(OPERATION) + circuit.surcharge(),
            cycles,
        };
        Self { arena: function.arena, edges: edges.to_vec(), roots, operations, rank }
    }

    /// Whether it is safer than `other`, or as safe with no more operations. Unlike [`Rank`], this
    /// compares only what the user can see.
    pub(super) fn is_no_worse_than(&self, other: &Self) -> bool {
        (self.rank.is_hazardous, self.operations) <= (other.rank.is_hazardous, other.operations)
    }
}
