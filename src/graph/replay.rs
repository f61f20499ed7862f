//! Replaying an order on the graph: the only source of the figures that are reported.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::elimination::MAX_LIVE_EDGES;
use super::{Elimination, Graph, Side, Vertex};
use crate::error::{Error, Result};

/// What an order costs and leaves, step by step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Replay {
    /// The multiplications of all steps.
    pub multiplications: u64,
    /// The edges left after the last step.
    pub edges: u64,
    /// Whether every intermediate is eliminated.
    pub complete: bool,
    /// The steps, in order.
    pub steps: Vec<Step>,
}

/// The elimination of one vertex.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The vertex's name.
    pub vertex: String,
    /// Its in-degree when it goes.
    pub in_degree: u64,
    /// Its out-degree when it goes.
    pub out_degree: u64,
    /// The product of the two.
    pub multiplications: u64,
    /// The edges left after this step.
    pub edges: u64,
}

/// The ids of an order's vertices, checked to be distinct intermediates.
pub(crate) fn order_ids(graph: &Graph, order: &[impl AsRef<str>]) -> Result<Vec<Vertex>> {
    let ids: FxHashMap<&str, Vertex> = graph.vertices().map(|v| (graph.name_of(v), v)).collect();
    let mut seen = vec![false; graph.vertex_count()];
    let mut check = |name: &str| match ids.get(name) {
        None => Err("is no vertex of the graph; check its spelling"),
        Some(&v) if !graph.is_intermediate(v) => {
            Err("is an input or an output; list intermediates only")
        }
        Some(&v) if std::mem::replace(&mut seen[v], true) => {
            Err("comes twice; list each intermediate once")
        }
        Some(&v) => Ok(v),
    };
    let places = order.iter().map(AsRef::as_ref).zip(1..);
    places
        .map(|(name, place)| {
            check(name).map_err(|fault| {
                Error::input(format!("{name:?}, at place {place} of the order, {fault}"))
            })
        })
        .collect()
}

pub(crate) fn replay(graph: &Graph, order: &[Vertex]) -> Result<Replay> {
    let mut state = Elimination::new(graph);
    let mut steps = Vec::with_capacity(order.len());
    for &vertex in order {
        let name = graph.name_of(vertex).to_owned();
        if !state.has_room_for(vertex) {
            return Err(Error::input(format!(
                "eliminating {name:?} passes the limit of {MAX_LIVE_EDGES} edges at once; \
                 use a graph with fewer inputs or outputs, or ask for the fewest edges"
            )));
        }
        let [in_degree, out_degree] = Side::BOTH.map(|side| state.degree(vertex, side) as u64);
        state.eliminate(vertex);
        let multiplications = in_degree * out_degree;
        steps.push(Step {
            vertex: name,
            in_degree,
            out_degree,
            multiplications,
            edges: state.edge_count(),
        });
    }
    Ok(Replay {
        multiplications: state.multiplications(),
        edges: state.edge_count(),
        complete: order.len() == graph.z().len(),
        steps,
    })
}
