//! What every model implements.

use super::algebra::{Flow, Rows};
use super::program::Column;
use crate::graph::Vertex;

/// The mathematics of a model on one graph.
pub(super) trait Formulation {
    /// Visits the variables in the order of their columns.
    fn columns(&self, visit: &mut dyn FnMut(Column));

    fn rows(&self, rows: &mut Rows<'_>) -> Flow;

    /// Turns the zero point into a feasible one whose objective is what `order` attains.
    fn encode(&self, order: &[Vertex], point: &mut [bool]);

    /// The order of a feasible point. The strong models also round a fractional one.
    /// It is empty for a model that gives no order.
    fn decode(&self, levels: &[f64]) -> Vec<Vertex>;
}
