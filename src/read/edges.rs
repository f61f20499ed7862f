//! Function → the edges of its graph, whether it was read from formulas or built by a program.
//!
//! The caller has named the vertices. [`Activity`] says which edges carry a derivative.

use super::draft::{Draft, Edge, Id};
use super::remark::Parsed;
use crate::derive::Activity;
use crate::function::Function;

/// Which vertices of a draft stand for the values of a function.
pub(super) struct Vertices {
    /// For each node, its vertex if it has one.
    pub of_node: Vec<Option<Located>>,
    /// The vertex of each element of the results.
    pub outputs: Vec<Located>,
}

/// A vertex, and the byte offset in the file at which a fault in its in-edges is reported.
#[derive(Clone, Copy)]
pub(super) struct Located {
    pub id: Id,
    pub at: usize,
}

/// Adds an edge to each vertex from each operand that hands it a derivative.
///
/// Returns the edges from the other operands that are vertices, such as those of a comparison.
pub(super) fn add_edges(
    function: &Function,
    vertices: &Vertices,
    draft: &mut Draft,
) -> Parsed<Vec<Edge>> {
    let activity = Activity::of(function);
    let mut without_derivative = Vec::new();
    for node in function.arena.ids() {
        let Some(head) = vertices.of_node[node] else { continue };
        let mut active = activity.tails(function, node);
        active.sort_unstable();
        for &operand in function.written_operands(node) {
            let Some(tail) = vertices.of_node[operand] else { continue };
            if active.binary_search(&operand).is_ok() {
                draft.add_edge(tail.id, head.id, head.at)?;
            } else {
                without_derivative.push(Edge { tail: tail.id, head: head.id, at: head.at });
            }
        }
    }
    // An output that equals an input or an earlier output is a copy of it.
    for (index, node) in function.entries() {
        let output = vertices.outputs[index];
        let Some(original) = vertices.of_node[node].filter(|vertex| vertex.id != output.id) else {
            continue;
        };
        if activity.is_active(node) {
            draft.add_edge(original.id, output.id, output.at)?;
        } else {
            without_derivative.push(Edge { tail: original.id, head: output.id, at: output.at });
        }
    }
    Ok(without_derivative)
}
