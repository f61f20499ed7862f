//! Replaying a sequence on the graph: the only source of the figures that are reported.

use serde::{Deserialize, Serialize};

use super::{Elimination, Goal, Graph, Removal, Side, Vertex, ids_by_name, ones};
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
    let mut matrix = BitMatrix::new(graph)?;
    let mut steps = Vec::with_capacity(order.len());
    for &k in order {
        let [in_degree, out_degree] = matrix.eliminate(k);
        // An input, an output and a vertex that is gone each lack a side.
        let multiplications = Some(in_degree * out_degree).filter(|&cost| cost > 0)?;
        let (vertex, edges) = (graph.name_of(k).to_owned(), matrix.ends / 2);
        steps.push(Step { vertex, edge: None, in_degree, out_degree, multiplications, edges });
    }
    Some(Replay {
        multiplications: steps.iter().map(|step| step.multiplications).sum(),
        edges: matrix.ends / 2,
        complete: order.len() == graph.z().len(),
        steps,
    })
}

const MOST_WORDS: usize = 8;

/// For each side and vertex, the neighbours as bits.
struct BitMatrix {
    rows: [Vec<[u64; MOST_WORDS]>; 2],
    words: usize,
    /// The bits that are set: two for each edge.
    ends: u64,
}

impl BitMatrix {
    fn new(graph: &Graph) -> Option<Self> {
        let words = Some(graph.vertex_count().div_ceil(64)).filter(|&it| it <= MOST_WORDS)?;
        let rows = Side::BOTH.map(|side| {
            let mut rows = vec![[0; MOST_WORDS]; graph.vertex_count()];
            for vertex in graph.vertices() {
                for other in graph.neighbours(vertex, side) {
                    rows[vertex][other.index() / 64] |= 1 << (other.index() % 64);
                }
            }
            rows
        });
        Some(Self { rows, words, ends: 2 * graph.edge_count() as u64 })
    }

    /// Returns the two degrees that `k` had.
    fn eliminate(&mut self, k: Vertex) -> [u64; 2] {
        let around = Side::BOTH.map(|side| std::mem::take(&mut self.rows[side][k]));
        Side::BOTH.map(|side| {
            let mut degree = 0;
            for (word, &bits) in around[side][..self.words].iter().enumerate() {
                for bit in ones(bits) {
                    let row = &mut self.rows[side.opposite()][64 * word + bit];
                    row[k.index() / 64] &= !(1 << (k.index() % 64));
                    for (known, far) in row[..self.words].iter_mut().zip(&around[side.opposite()]) {
                        self.ends += u64::from((far & !*known).count_ones());
                        *known |= far;
                    }
                    degree += 1;
                }
            }
            self.ends -= 2 * degree;
            degree
        })
    }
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
