//! The function that gives the values and their Jacobian.

use super::accumulate::Network;
use super::routine::{Array, Routine, RoutineKind};
use super::search::Found;
use super::values::{NodeId, Table};
use crate::function::Function;

/// With a `pattern`, only its entries are stored.
pub fn routine(
    function: &Function,
    network: &Network,
    found: Found,
    pattern: Option<&[(usize, usize)]>,
) -> Routine {
    let (rows, columns) = (function.outputs.len(), function.inputs.len());
    let place = |row: usize, column: usize| match pattern {
        Some(pattern) => pattern.binary_search(&(row, column)).expect("an edge comes from a path"),
        None => row * columns + column,
    };
    let places = found.left.iter().map(|e| place(e.head - network.intermediates.end, e.tail));
    let array = match pattern {
        Some(pattern) => Array::vector("jacobian", pattern.len()),
        None => Array::matrix("jacobian", rows, columns),
    };
    evaluating(function, network, found.table, (array, places.zip(found.roots).collect()))
}

/// The function from `x` and `p` to `y` and `derivatives`.
pub fn evaluating(
    function: &Function,
    network: &Network,
    table: Table,
    derivatives: (Array, Vec<(usize, NodeId)>),
) -> Routine {
    Routine {
        role: RoutineKind::Evaluate,
        table,
        arguments: vec![
            Array::vector("x", function.inputs.len()),
            Array::vector("p", function.parameters.len()),
        ],
        results: vec![
            Array::vector("y", network.values.len()).filled(&network.values),
            derivatives,
        ],
    }
}
