//! A rough model of a processor, by which equally cheap code is told apart.

use super::table::{NodeId, Table};
use crate::function::Operation::{self, *};

/// The cycles from the operands to the result.
pub fn latency(operation: Operation) -> u32 {
    match operation {
        Neg | Abs | CopySign | And | Or | Not => 1,
        Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => 1,
        Add | Sub | Mul | Select => 3,
        Div => 13,
        Sqrt => 20,
        _ => 60,
    }
}

impl Table {
    pub fn latency(&self, id: NodeId) -> u32 {
        self.applied(id).map_or(0, |(operation, _)| latency(operation))
    }

    /// The cycle in which each node is ready, if any number of them can be under way at once.
    pub fn arrivals(&self) -> Vec<u32> {
        let mut arrivals = Vec::with_capacity(self.len());
        for id in self.ids() {
            let start = self.operands(id).iter().map(|&operand| arrivals[operand]).max();
            arrivals.push(start.unwrap_or(0) + self.latency(id));
        }
        arrivals
    }
}
