//! A finished candidate.

use crate::code::accumulate::{LabelledEdge, Network};
use crate::code::circuit::{Circuit, Export, HAZARD, Wire};
use crate::code::values::{NodeId, Table};

/// Code for the edges that are left of a network.
pub struct Found {
    pub table: Table,
    pub left: Vec<LabelledEdge>,
    /// For each edge its value, or else its value and its guard.
    pub roots: Vec<NodeId>,
    pub operations: u64,
    hazardous: bool,
    /// The cycles of all operations together, which tells equally many apart.
    cycles: u64,
}

impl Found {
    /// The uses in `circuit` must be those for `roots`.
    pub(super) fn new(
        network: &Network,
        circuit: &Circuit,
        left: &[LabelledEdge],
        roots: &[Wire],
    ) -> Self {
        let mut table = network.table.clone();
        let roots = Export::nodes(circuit, &mut table, roots);
        let uses = table.uses(network.values.iter().chain(&roots).copied());
        let needed = || table.ids().filter(|&id| uses[id] > 0);
        Self {
            operations: needed().filter(|&id| table.is_operation(id)).count() as u64,
            cycles: needed().map(|id| u64::from(table.latency(id))).sum(),
            hazardous: circuit.cost() >= u64::from(HAZARD),
            table,
            left: left.to_vec(),
            roots,
        }
    }

    /// Less is better.
    pub(super) fn rank(&self) -> (bool, u64, u64) {
        (self.hazardous, self.operations, self.cycles)
    }
}
