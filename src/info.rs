//! What can be said of a graph without solving anything.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::graph::{Closure, Goal, Graph, MODEST_EDGES, MODEST_VERTICES, plain_bound};
use crate::model::{Model, Purpose, Size};
use crate::search::Heuristic;
use crate::solve::quick_optimum;
use crate::watch::Stop;

/// The counts, heuristic costs, bound and model sizes of a graph.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// The graph's name.
    pub name: String,
    /// |X|
    pub inputs: usize,
    /// |Z|
    pub intermediates: usize,
    /// |Y|
    pub outputs: usize,
    /// |E|
    pub edges: usize,
    /// The multiplications of each heuristic, or `None` where it is left out.
    #[serde(flatten)]
    pub heuristics: BTreeMap<Heuristic, Option<u64>>,
    /// Σ λ_k, which no order beats.
    pub bound: Option<u64>,
    /// The fewest multiplications, where a moment's work proves them.
    pub optimum: Option<u64>,
    /// The size of each model.
    pub models: Option<BTreeMap<Model, Size>>,
    /// What is left out and why, one sentence each.
    pub omitted: Vec<String>,
    /// What the reader tidied or found suspicious, as in [`Graph::notes`].
    pub warnings: Vec<String>,
}

impl Info {
    pub(crate) fn of(graph: &Graph) -> Self {
        let modest = graph.is_modest();
        let mut omitted = Vec::new();
        if !modest {
            omitted.push(format!(
                "the bound, the model sizes and the costlier heuristics are left out past {MODEST_VERTICES} vertices or {MODEST_EDGES} edges"
            ));
        }
        let mut cost = |heuristic: Heuristic| {
            let cost =
                (modest || heuristic.is_cheap()).then(|| heuristic.multiplications(graph))?;
            omitted.extend(cost.is_none().then(|| {
                format!("{heuristic} is left out: its work grows too fast on this graph")
            }));
            cost
        };
        let sizes = |closure: Closure| {
            Model::ALL
                .iter()
                .map(|&model| (model, model.size(graph, &closure, Purpose::Optimum)))
                .collect()
        };
        Self {
            name: graph.name().to_owned(),
            inputs: graph.inputs().len(),
            intermediates: graph.intermediates().len(),
            outputs: graph.outputs().len(),
            edges: graph.edge_count(),
            heuristics: Heuristic::ALL
                .iter()
                .map(|&heuristic| (heuristic, cost(heuristic)))
                .collect(),
            bound: modest.then(|| plain_bound(graph, Goal::Multiplications, Stop::NEVER)),
            optimum: modest.then(|| quick_optimum(graph)).flatten(),
            models: modest.then(|| sizes(Closure::new(graph))),
            omitted,
            warnings: graph.notes().to_vec(),
        }
    }
}
