//! The edges of a draft, in a form that can be walked.

use petgraph::graph::{DiGraph, NodeIndex};

use crate::read::draft::Draft;

/// Each edge is weighted with its place in the file.
pub(super) type Links = DiGraph<(), usize>;

pub(super) fn link(draft: &Draft) -> Links {
    let mut links = Links::with_capacity(draft.vertices.len(), draft.edges.len());
    for _ in 0..draft.vertices.len() {
        links.add_node(());
    }
    for edge in &draft.edges {
        links.add_edge(NodeIndex::new(edge.tail), NodeIndex::new(edge.head), edge.at);
    }
    links
}
