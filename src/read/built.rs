//! Graphs that a program hands over without text. They pass the same checks as a file.

use petgraph::Directed;
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef,
};

use super::check;
use super::draft::{Draft, Mention};
use super::remark::{FileText, Parsed, Remark, quoted};
use crate::error::Result;
use crate::graph::Graph;

/// `ends` are the inputs and the outputs, if they are declared.
pub(crate) fn from_edges(
    name: &str,
    ends: Option<[Vec<String>; 2]>,
    edges: impl IntoIterator<Item = (impl ToString, impl ToString)>,
) -> Result<Graph> {
    build(name, |draft| {
        let mentions = |names: Vec<String>| names.into_iter().map(|name| Mention { name, at: 0 });
        if let Some([inputs, outputs]) = ends.map(|ends| ends.map(mentions)) {
            draft.declared = [Some(inputs.collect()), None, Some(outputs.collect())];
        }
        edges.into_iter().try_for_each(|(tail, head)| {
            draft.add_named_edge(&tail.to_string(), &head.to_string(), 0)
        })
    })
}

pub(crate) fn from_petgraph<G>(name: &str, graph: G) -> Result<Graph>
where
    G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp<EdgeType = Directed>,
    G::NodeWeight: ToString,
{
    build(name, |draft| {
        let mut ids = vec![0; graph.node_bound()];
        for node in graph.node_references() {
            let name = node.weight().to_string();
            if draft.vertices.find(&name).is_some() {
                let fix = "give each node its own weight";
                return Err(Remark::general(format!(
                    "two nodes are named {}; {fix}",
                    quoted(&name)
                )));
            }
            ids[graph.to_index(node.id())] = draft.vertices.id(&name, 0)?;
        }
        let id = |node| ids[graph.to_index(node)];
        graph
            .edge_references()
            .try_for_each(|it| draft.add_edge(id(it.source()), id(it.target()), 0))
    })
}

fn build(name: &str, fill: impl FnOnce(&mut Draft) -> Parsed<()>) -> Result<Graph> {
    let source = FileText { file: name, text: "" };
    let mut draft = Draft::default();
    fill(&mut draft).map_err(|fault| source.error(&fault))?;
    check::into_graph(draft, name, source)
}
