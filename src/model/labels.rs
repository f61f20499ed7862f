//! How vertices, steps and paths appear in names: by role and place, never by the user's own text.

use std::ops::{Add, Sub};

use super::program::IndexLabel;
use crate::graph::{Graph, Vertex, path_count};

/// A step t of the paper's models, from 1 to p. Step 0 is the graph as given.
#[derive(Clone, Copy)]
pub(super) struct Time(pub usize);

impl Add<usize> for Time {
    type Output = Self;

    fn add(self, steps: usize) -> Self {
        Self(self.0 + steps)
    }
}

impl Sub<usize> for Time {
    type Output = Self;

    fn sub(self, steps: usize) -> Self {
        Self(self.0 - steps)
    }
}

// Vertices take the even labels and steps the odd ones. There are fewer steps than vertices.

impl From<Vertex> for IndexLabel {
    fn from(vertex: Vertex) -> Self {
        Self(2 * vertex.index() as u32)
    }
}

impl From<Time> for IndexLabel {
    fn from(step: Time) -> Self {
        Self(2 * step.0 as u32 + 1)
    }
}

/// The text of every label, from the text of every vertex's.
pub(super) fn with_steps(vertex_labels: impl Iterator<Item = String>) -> Vec<String> {
    vertex_labels.enumerate().flat_map(|(step, label)| [label, step.to_string()]).collect()
}

/// The label of the path that comes after `earlier` others. Paths follow the vertices and steps.
pub(super) fn path_label(graph: &Graph, earlier: usize) -> IndexLabel {
    IndexLabel((2 * graph.vertex_count() + earlier) as u32)
}

/// `p1`, `p2`, … for every path.
pub(super) fn path_labels(graph: &Graph) -> impl Iterator<Item = String> {
    (1..=path_count(graph) as usize).map(|number| format!("p{number}"))
}

/// `x1`, `x2`, … for the inputs, `z1`, … for the intermediates and `y1`, … for the outputs.
pub(crate) fn vertex_label(graph: &Graph, vertex: Vertex) -> String {
    let (inputs, intermediates) = (graph.x().len(), graph.z().len());
    match vertex.index() + 1 {
        number if number <= inputs => format!("x{number}"),
        number if number <= inputs + intermediates => format!("z{}", number - inputs),
        number => format!("y{}", number - inputs - intermediates),
    }
}
