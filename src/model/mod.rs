//! Checked graph → model. Nothing here knows the syntax of a file.

mod algebra;
mod data;
mod header;
mod instance;
mod labels;
mod paper;
mod program;
mod size;
mod strong;
#[cfg(test)]
mod tests;
mod trivial;

use algebra::{Flow, Rows};
pub(crate) use data::{Data, Datum};
pub(crate) use instance::Instance;
pub(crate) use labels::vertex_label;
pub(crate) use program::{Column, Halt, Name, Program, Relation, Row, Term};
pub use size::Size;

use crate::graph::{Goal, Graph, Vertex};
use crate::keyword::keywords;

keywords! {
    /// An integer program for a graph.
    pub enum Model {
        /// The paper's basic model of the fewest multiplications, (6) to (13).
        M0 = "m0",
        /// M0 with fewer rows: (15) in place of (10).
        M1 = "m1",
        /// M1 with the lower bounds (16) and (17).
        M2 = "m2",
        /// M2 with the symmetry-breaking rows (18).
        M3 = "m3",
        /// The paper's model of the greatest reduction in edges.
        Scarcity = "scarcity",
        /// The fewest multiplications without a time index; far stronger than M0 to M3.
        Order = "order",
        /// The fewest edges without a time index; far stronger than Scarcity.
        Subset = "subset",
    }
}

impl Model {
    /// What the model's optimum is an order for.
    pub const fn goal(self) -> Goal {
        match self {
            Self::M0 | Self::M1 | Self::M2 | Self::M3 | Self::Order => Goal::Multiplications,
            Self::Scarcity | Self::Subset => Goal::Edges,
        }
    }

    /// The model that proves the most for a goal.
    pub(crate) const fn strongest_for(goal: Goal) -> Self {
        match goal {
            Goal::Multiplications => Self::Order,
            Goal::Edges => Self::Subset,
        }
    }

    /// Whether the model would have no variables. `subset` still counts the edges of such a graph.
    pub(crate) fn is_trivial_on(self, graph: &Graph) -> bool {
        graph.z().len() == 0 && self != Self::Subset
    }
}

/// What a model is built for. Only `order` has different rows for the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The integer program, as it is exported.
    Optimum,
    /// A lower bound. Every order is still a point, but not every integer point need be an order.
    Bound,
}

/// The mathematics of a model on one graph.
trait Formulation {
    /// Visits the variables in the order of their columns.
    fn columns(&self, visit: &mut dyn FnMut(Column));

    fn rows(&self, rows: &mut Rows<'_>) -> Flow;

    /// Turns the zero point into a feasible one whose objective is what `order` attains.
    fn encode(&self, order: &[Vertex], point: &mut [bool]);

    /// The order of a feasible point. The strong models also round a fractional one.
    fn decode(&self, levels: &[f64]) -> Vec<Vertex>;
}
