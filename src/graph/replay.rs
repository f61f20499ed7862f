//! Replaying a sequence on the graph: the only source of the figures that are reported.

use serde::{Deserialize, Serialize};

use super::{BitGraph, Elimination, Goal, Graph, Removal, Side, Vertex, ids_by_name};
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

impl Goal {
    /// The quantity that a replayed order attains.
    pub(crate) fn of(self, replay: &Replay) -> u64 {
        match self {
            Self::Multiplications => replay.multiplications,
            Self::Edges => replay.edges,
        }
    }
}

/// The elimination of one vertex, or of one of its edges.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The vertex's name.
    pub vertex: String,
    /// For a front or a back step, the tail and the head of the edge that goes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edge: Option<(String, String)>,
    /// The in-edges that are multiplied: all that the vertex has, but 1 in a front step.
    pub in_degree: u64,
    /// The out-edges that are multiplied: all that the vertex has, but 1 in a back step.
    pub out_degree: u64,
    /// The product of the two.
    pub multiplications: u64,
    /// The edges left after this step.
    pub edges: u64,
}

/// The ids of an order's vertices, checked to be distinct intermediates.
pub(crate) fn order_ids(graph: &Graph, order: &[impl AsRef<str>]) -> Result<Vec<Vertex>> {
    let ids = ids_by_name(graph);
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
    replay_on_bits(graph, order)
        .map_or_else(|| replay_sequence(graph, &Removal::each(order), |_, _| Ok(())), Ok)
}

/// A valid order on a small graph, where the lists of an [`Elimination`] would take most of the time.
/// Users replay in the inner loops of their own heuristics.
fn replay_on_bits(graph: &Graph, order: &[Vertex]) -> Option<Replay> {
    let (mut bits, mut edges) = (BitGraph::new(graph)?, graph.edge_count() as u64);
    let (mut steps, mut tails) = (Vec::with_capacity(order.len()), Vec::new());
    for &k in order {
        let [in_degree, out_degree] = Side::BOTH.map(|side| bits.degree(k, side));
        tails.clear();
        tails.extend(bits.neighbours(k, Side::In));
        let from_tails =
            |bits: &BitGraph| tails.iter().map(|&i| bits.degree(i, Side::Out)).sum::<u64>();
        edges -= out_degree + from_tails(&bits);
        // An input, an output and a vertex that is gone each lack a side.
        let multiplications = Some(bits.take(k.into())).filter(|&cost| cost > 0)?;
        edges += from_tails(&bits);
        let vertex = graph.name_of(k).to_owned();
        steps.push(Step { vertex, edge: None, in_degree, out_degree, multiplications, edges });
    }
    Some(Replay {
        multiplications: steps.iter().map(|step| step.multiplications).sum(),
        edges,
        complete: order.len() == graph.z().len(),
        steps,
    })
}

/// `allow` sees each step that can be taken before it is, and may end the replay with an error.
pub(crate) fn replay_sequence(
    graph: &Graph,
    sequence: &[Removal],
    mut allow: impl FnMut(&Elimination<'_>, Removal) -> Result<()>,
) -> Result<Replay> {
    let mut state = Elimination::new(graph);
    let mut steps = Vec::with_capacity(sequence.len());
    let name = |vertex| graph.name_of(vertex).to_owned();
    for (&step, place) in sequence.iter().zip(1..) {
        let vertex = name(step.pivot);
        let edge = step.edge.map(|(side, other)| side.orient(step.pivot, other));
        if let Some(fault) = fault_in(step, &state) {
            return Err(Error::input(format!("step {place} cannot be taken: {fault}")));
        }
        allow(&state, step)?;
        state.check_room_for(step)?;
        let [in_degree, out_degree] = state.factors(step);
        state.take(step);
        steps.push(Step {
            vertex,
            edge: edge.map(|(tail, head)| (name(tail), name(head))),
            in_degree,
            out_degree,
            multiplications: in_degree * out_degree,
            edges: state.edge_count(),
        });
    }
    Ok(Replay {
        multiplications: state.multiplications(),
        edges: state.edge_count(),
        complete: state.order().len() == graph.z().len(),
        steps,
    })
}

fn fault_in(step: Removal, state: &Elimination<'_>) -> Option<String> {
    let (k, name) = (step.pivot, |vertex| state.graph().name_of(vertex));
    if !state.graph().is_intermediate(k) {
        return Some(format!("{:?} is an input or an output", name(k)));
    }
    if state.is_gone(k) {
        return Some(format!("{:?} is gone by then", name(k)));
    }
    let (tail, head) = step.edge.map(|(side, other)| side.orient(k, other))?;
    (!state.has_edge(tail, head))
        .then(|| format!("there is no edge from {:?} to {:?} by then", name(tail), name(head)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::brute::random_graph;

    #[test]
    fn bits_and_lists_replay_alike() {
        for seed in 0..100 {
            let graph = random_graph(seed, 2 + 4 * seed as usize, 9);
            let mut order = Vec::from_iter(graph.z());
            fastrand::Rng::with_seed(seed).shuffle(&mut order);
            order.truncate(order.len() - seed as usize % 3);
            let on_lists = replay_sequence(&graph, &Removal::each(&order), |_, _| Ok(())).unwrap();
            assert_eq!(replay_on_bits(&graph, &order), Some(on_lists));
            for wrong in [Vertex::new(0), order[0], graph.y().next().unwrap()] {
                assert!(replay(&graph, &[&order[..], &[wrong]].concat()).is_err());
            }
        }
    }
}
