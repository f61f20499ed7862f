//! The sets and parameters of an instance, for a language that expands the algebra itself.

use std::ops::ControlFlow;

use super::instance::Instance;
use super::kind::Model;
use super::labels::path_labels;
use crate::graph::{Vertex, Vertices, each_path, gammas, lambdas};
use crate::watch::Stop;

/// What the rows of an instance follow from, with vertices as labels.
///
/// E* is left out: it follows from the edges, and can be quadratic in them. A parameter that the
/// model does not use is empty.
pub(crate) struct Data {
    /// Whether one variable stands in for the model, which then uses none of the rest.
    pub is_trivial: bool,
    pub inputs: Vec<String>,
    /// In topological order.
    pub intermediates: Vec<String>,
    pub outputs: Vec<String>,
    pub edges: Vec<[String; 2]>,
    /// γ_k of (16).
    pub gammas: Vec<Datum>,
    /// λ_k of (17).
    pub lambdas: Vec<Datum>,
    /// The label and the vertices of each path.
    pub paths: Vec<(String, Vec<String>)>,
}

/// The label and the value of one entry of a parameter.
pub(crate) type Datum = (String, u64);

impl Data {
    /// `None` if `stop` comes first: λ can take long on a large graph.
    pub(crate) fn of(instance: &Instance<'_>, stop: Stop<'_>) -> Option<Self> {
        let (model, graph) = (instance.model(), instance.graph());
        let label = |vertex: Vertex| instance.label(vertex);
        let labels = |vertices: Vertices| vertices.map(label).collect();
        let on_z = |values: Vec<u64>| graph.z().map(label).zip(values).collect();
        let (gammas, lambdas) = match model {
            Model::M2 | Model::M3 => (on_z(gammas(graph)), on_z(lambdas(graph, stop))),
            _ => Default::default(),
        };
        let mut paths = Vec::new();
        if model == Model::Paths {
            let listed = each_path(graph, |path| {
                paths.push(path.iter().copied().map(label).collect());
                if stop.due() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            listed.continue_value()?;
        }
        (!stop.due()).then(|| Self {
            is_trivial: model.is_trivial_on(graph),
            inputs: labels(graph.x()),
            intermediates: labels(graph.z()),
            outputs: labels(graph.y()),
            edges: graph.arcs().map(|(tail, head)| [tail, head].map(label)).collect(),
            gammas,
            lambdas,
            paths: path_labels(graph).zip(paths).collect(),
        })
    }
}
