//! Graphs that a program hands over without text. They pass the same checks as a file.

use std::collections::{HashMap, HashSet};

use petgraph::Directed;
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef,
};

use super::check;
use super::draft::{Draft, Mention, unused_name};
use super::edges::{Located, Vertices, add_edges};
use super::remark::{FileText, Parsed, Remark, quoted};
use crate::derive::Activity;
use crate::error::Result;
use crate::function::{Array, Function, Node};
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

/// Each operation that has a derivative is a vertex. They are called `v1`, `v2` and so on.
pub(crate) fn from_function(source: &Function) -> Result<Graph> {
    let arrays = source.arguments().chain(source.results());
    let taken: HashSet<&str> = arrays.map(Array::name).collect();
    let name = |number| unused_name(format!("v{number}"), |name| taken.contains(name));
    let arena = &source.arena;
    let operations = arena.live(source.roots()).filter(|&id| arena.applied(id).is_some());
    let mut function = source.clone();
    function.variables = operations.zip((1..).map(name)).collect();
    function.calls.clear();
    build(source.name(), |draft| {
        let vertices = add_vertices(&function, draft)?;
        add_edges(&function, &vertices, draft)?;
        if draft.edges.is_empty() {
            let fault = "no output has a derivative by an input, so there is no graph";
            return Err(Remark::general(fault));
        }
        draft.function = Some(function);
        Ok(())
    })
}

/// Gives the draft its inputs and outputs, and a vertex for each active value that has a name.
///
/// A value that is an output takes the name of the first such output.
fn add_vertices(function: &Function, draft: &mut Draft) -> Parsed<Vertices> {
    let mention = |name| Mention { name, at: 0 };
    let inputs = Vec::from_iter(function.inputs().flat_map(Array::elements).map(mention));
    let outputs = Vec::from_iter(function.results().flat_map(Array::elements).map(mention));
    let mut output_names = HashMap::new();
    for (index, node) in function.entries() {
        output_names.entry(node).or_insert(&outputs[index].name);
    }

    let activity = Activity::of(function);
    let mut vertices = Vertices { of_node: vec![None; function.arena.len()], outputs: Vec::new() };
    for node in function.arena.ids().filter(|&node| activity.is_active(node)) {
        let id = if let Node::Load { argument, index } = *function.arena.node(node) {
            draft.vertices.id(&function.arguments[argument].array.element(index), 0)?
        } else if let Some(output) = output_names.get(&node) {
            let id = draft.vertices.id(output, 0)?;
            draft.value_names.insert(id, function.variables[&node].clone());
            id
        } else if let Some(variable) = function.variables.get(&node) {
            draft.vertices.id(variable, 0)?
        } else {
            continue;
        };
        vertices.of_node[node] = Some(Located { id, at: 0 });
    }
    for output in &outputs {
        vertices.outputs.push(Located { id: draft.vertices.id(&output.name, 0)?, at: 0 });
    }
    draft.declared = [Some(inputs), None, Some(outputs)];
    Ok(vertices)
}

fn build(name: &str, fill: impl FnOnce(&mut Draft) -> Parsed<()>) -> Result<Graph> {
    let source = FileText { file: name, text: "" };
    let mut draft = Draft::default();
    fill(&mut draft).map_err(|fault| source.error(&fault))?;
    check::into_graph(draft, name, source)
}
