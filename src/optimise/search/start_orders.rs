//! Orders to start from. They come from the heuristics of `solve`, on the graph without its labels.

use std::ops::Range;

use crate::graph::{Checked, Goal, Graph, Vertex};
use crate::optimise::eliminate::{Labelled, LabelledEdge};
use crate::search::first_order;
use crate::solve::repeatable_order;
use crate::watch::Stop;

/// The fewest vertices that a variant in [`hessian_orders`] keeps for last. Halving it would add one
/// more variant to price, and one that is nearly forward mode.
const SHORTEST_ENDING: usize = 8;

/// Good orders for `goal` on the graph without its labels, which all take the same vertices.
///
/// With a random `seed`, the first is annealed. For [`Goal::Multiplications`] there is also a quick
/// one.
pub fn unlabelled_orders(
    graph: &Labelled,
    goal: Goal,
    seed: Option<u64>,
    stop: Stop<'_>,
) -> Vec<Vec<usize>> {
    let edges = match &graph.second_order {
        None => graph.edges.iter().map(|edge| [edge.tail, edge.head]).collect(),
        Some(second_order) => below_a_wide_cut(graph, &second_order.adjoint_edges),
    };
    if edges.is_empty() {
        return vec![Vec::new()];
    }
    let unlabelled = Unlabelled::new(&edges, &graph.intermediates);
    let mut orders = Vec::new();
    if let Some(seed) = seed {
        orders.push(unlabelled.translate(&repeatable_order(&unlabelled.graph, goal, seed, stop)));
    }
    if goal == Goal::Multiplications {
        let (order, _) = first_order(&unlabelled.graph, goal, stop);
        orders.push(unlabelled.translate(&order));
    }
    orders
}

/// Variants of a good order for a Jacobian, as starts for a Hessian. Each takes exactly the `pivots`,
/// which must be sorted. It ends as `order` does, and takes all other pivots first, in forward mode.
/// The endings have the whole length, and then 8, 16, 32, … vertices.
///
/// What a good order keeps for last are narrow cuts of the graph. Between those, forward mode
/// carries few directions, and a Hessian gains from that at both ends of each curvature edge.
pub fn hessian_orders(order: &[usize], pivots: &[usize]) -> Vec<Vec<usize>> {
    let is_pivot = |vertex: &usize| pivots.binary_search(vertex).is_ok();
    let order: Vec<usize> = order.iter().copied().filter(is_pivot).collect();
    let mut variants = vec![forward_and_then(&order, pivots)];
    let mut length = SHORTEST_ENDING;
    while length < order.len() {
        variants.push(forward_and_then(&order[order.len() - length..], pivots));
        length *= 2;
    }
    variants
}

/// The pivots that are not in `ending`, in rising order, and then `ending`.
fn forward_and_then(ending: &[usize], pivots: &[usize]) -> Vec<usize> {
    let mut sorted_ending = ending.to_vec();
    sorted_ending.sort_unstable();
    let others = pivots.iter().filter(|pivot| sorted_ending.binary_search(pivot).is_err());
    others.chain(ending).copied().collect()
}

/// A graph as `solve` takes it, of the vertices that have an edge.
struct Unlabelled {
    graph: Graph,
    /// For each of its vertices, the vertex of the labelled graph. They rise.
    originals: Vec<usize>,
}

impl Unlabelled {
    /// Each of `edges` is a tail and a head in the labelled graph.
    fn new(edges: &[[usize; 2]], intermediates: &Range<usize>) -> Self {
        let mut originals = edges.concat();
        originals.sort_unstable();
        originals.dedup();
        let index = |vertex| originals.partition_point(|&original| original < vertex);
        let names = |vertices: &[usize]| vertices.iter().map(usize::to_string).collect();
        let renumbered =
            |&[tail, head]: &[usize; 2]| (Vertex::new(index(tail)), Vertex::new(index(head)));
        let first_intermediate = index(intermediates.start);
        let first_output = index(intermediates.end);
        let checked = Checked {
            inputs: names(&originals[..first_intermediate]),
            intermediates: names(&originals[first_intermediate..first_output]),
            outputs: names(&originals[first_output..]),
            edges: edges.iter().map(renumbered).collect(),
            ..Checked::default()
        };
        Self { graph: checked.into_graph(), originals }
    }

    /// An order of this graph, in the vertices of the labelled one.
    fn translate(&self, order: &[Vertex]) -> Vec<usize> {
        order.iter().map(|&vertex| self.originals[vertex]).collect()
    }
}

/// The edges of a graph with many outputs, whose Jacobian stands in for the Hessian of `graph`.
///
/// A Hessian's graph has one output. For that, reverse mode is best, which says nothing about the
/// Hessian. So the vertices from a [`wide_cut`] up are dropped, and each vertex that fed them gets
/// an output. For a weighted sum of results, this gives about the graph of those results.
fn below_a_wide_cut(graph: &Labelled, adjoint_edges: &[LabelledEdge]) -> Vec<[usize; 2]> {
    // The edges of one tail come by rising head, so the last is its longest.
    let by_tail = adjoint_edges.chunk_by(|a, b| a.tail == b.tail);
    let longest_edges: Vec<&LabelledEdge> = by_tail.filter_map(|edges| edges.last()).collect();
    let cut = wide_cut(graph, &longest_edges);

    let below = adjoint_edges.iter().filter(|edge| edge.head < cut);
    let mut edges: Vec<_> = below.map(|edge| [edge.tail, edge.head]).collect();
    let crossing = longest_edges.iter().filter(|edge| edge.tail < cut && cut <= edge.head);
    for (edge, output) in crossing.zip(graph.outputs().start..) {
        edges.push([edge.tail, output]);
    }
    edges
}

/// The highest vertex at which the graph is as wide as it has inputs, or else where it is widest.
/// The width at a vertex is the number of lower intermediates with an edge to it or past it.
/// `longest_edges` has the edge with the highest head of each tail.
fn wide_cut(graph: &Labelled, longest_edges: &[&LabelledEdge]) -> usize {
    let output = graph.outputs().start;
    // Going down, an edge starts to count at its head, and stops at its tail.
    let mut width_changes = vec![0isize; output + 1];
    for edge in longest_edges.iter().filter(|edge| graph.intermediates.contains(&edge.tail)) {
        width_changes[edge.head] += 1;
        width_changes[edge.tail] -= 1;
    }
    let mut best_cut = output;
    let mut best_width = 0;
    let mut width = 0;
    for cut in (graph.intermediates.start..=output).rev() {
        width += width_changes[cut];
        let useful_width = width.min(graph.inputs().len() as isize);
        if useful_width > best_width {
            best_cut = cut;
            best_width = useful_width;
        }
    }
    best_cut
}
