//! Seeded random graphs, and a brute force that shares no code with the product.

use std::collections::{BTreeSet, HashMap, HashSet};

use jacmip::{Goal, Graph};

/// A graph with exactly `intermediates` of them. Density and the number of ends vary with the seed.
pub fn random_graph(seed: u64, intermediates: usize, most_ends: usize) -> Graph {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (inputs, outputs) = (rng.usize(1..=most_ends), rng.usize(1..=most_ends));
    let density = [0.05, 0.15, 0.3, 0.5, 0.85][rng.usize(..5)];
    let (first_output, count) = (inputs + intermediates, inputs + intermediates + outputs);
    let mut edges = Vec::new();
    for vertex in 0..count {
        let heads = (vertex + 1).max(inputs)..count;
        if vertex >= inputs {
            edges.push((rng.usize(..vertex.min(first_output)), vertex));
        }
        if vertex < first_output {
            edges.push((vertex, rng.usize(heads.clone())));
            edges.extend(heads.filter(|_| rng.f64() < density).map(|head| (vertex, head)));
        }
    }
    rng.shuffle(&mut edges);
    Graph::from_edges(&format!("random{seed}"), edges).unwrap()
}

/// A grid in which each vertex feeds the one below and the one to its right: deep, and hard to bound.
///
/// The seed leaves out a few edges, and gives some vertices an input or an output of their own.
pub fn narrow_grid(seed: u64, width: usize, length: usize) -> Graph {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut edges = Vec::new();
    for (row, column) in (0..length).flat_map(|row| (0..width).map(move |column| (row, column))) {
        let (name, at) = (|row, column| format!("v{row}_{column}"), format!("{row}_{column}"));
        let above = if row == 0 { format!("top{at}") } else { name(row - 1, column) };
        let left = if column == 0 { format!("left{at}") } else { name(row, column - 1) };
        edges.push((above, name(row, column)));
        edges.extend((rng.u8(..12) > 0).then(|| (left, name(row, column))));
        edges.extend((row + 1 == length).then(|| (name(row, column), format!("bottom{at}"))));
        edges.extend(
            (column + 1 == width || rng.u8(..12) == 0)
                .then(|| (name(row, column), format!("right{at}"))),
        );
    }
    Graph::from_edges(&format!("grid{seed}"), edges).unwrap()
}

type Edges<'a> = BTreeSet<(&'a str, &'a str)>;

fn eliminate<'a>(edges: &Edges<'a>, k: &str) -> (Edges<'a>, u64) {
    let tails = edges.iter().filter(|edge| edge.1 == k).map(|edge| edge.0);
    let heads = edges.iter().filter(|edge| edge.0 == k).map(|edge| edge.1);
    let products: Vec<_> =
        tails.flat_map(|tail| heads.clone().map(move |head| (tail, head))).collect();
    let kept = edges.iter().filter(|edge| edge.0 != k && edge.1 != k);
    (kept.chain(&products).copied().collect(), products.len() as u64)
}

/// The optimum over every order, or every beginning of one. Only equal graphs share a result.
pub fn optimum(graph: &Graph, goal: Goal) -> u64 {
    fn best<'a>(
        edges: Edges<'a>,
        left: &[&str],
        goal: Goal,
        known: &mut HashMap<Edges<'a>, u64>,
    ) -> u64 {
        if let Some(&value) = known.get(&edges) {
            return value;
        }
        let after_each = left.iter().map(|&k| {
            let (next, cost) = eliminate(&edges, k);
            let rest: Vec<&str> = left.iter().copied().filter(|&other| other != k).collect();
            best(next, &rest, goal, known) + if goal == Goal::Edges { 0 } else { cost }
        });
        let stopping_here = (goal == Goal::Edges).then_some(edges.len() as u64);
        let value = after_each.chain(stopping_here).min().unwrap_or(0);
        known.insert(edges, value);
        value
    }
    let left: Vec<&str> = graph.intermediates().iter().map(String::as_str).collect();
    best(graph.edges().collect(), &left, goal, &mut HashMap::new())
}

/// Random graphs that are small enough for [`edge_optimum`], and some on which edge steps pay.
pub fn tiny_graphs(first_seed: u64) -> impl Iterator<Item = Graph> {
    let random = (first_seed..).map(|seed| random_graph(seed, 2 + seed as usize % 3, 3));
    random.filter(|graph| graph.edges().count() <= 13).take(60).chain([
        lion(2, 4),
        lion(3, 4),
        lion(2, 6),
    ])
}

/// The cheapest sequence of front and back steps, by Dijkstra's search through the sets of edges.
pub fn edge_optimum(graph: &Graph) -> u64 {
    let names = [graph.intermediates(), graph.inputs(), graph.outputs()].concat();
    let (n, inner) = (names.len(), graph.intermediates().len());
    let id = |name: &str| names.iter().position(|other| other == name).unwrap();
    let bit = |tail: usize, head: usize| 1u128 << (tail * n + head);
    let start: u128 = graph.edges().map(|(tail, head)| bit(id(tail), id(head))).sum();
    let (mut open, mut settled) = (BTreeSet::from([(0, start)]), HashSet::new());
    loop {
        let (cost, edges) = open.pop_first().unwrap();
        let tails = |k| Vec::from_iter((0..n).filter(|&i| edges & bit(i, k) != 0));
        let heads = |k| Vec::from_iter((0..n).filter(|&j| edges & bit(k, j) != 0));
        if (0..inner).all(|k| tails(k).is_empty()) {
            return cost;
        }
        for k in (0..inner).take(if settled.insert(edges) { inner } else { 0 }) {
            let (tails, heads) = (tails(k), heads(k));
            let fronts = tails.iter().map(|&i| (vec![i], heads.clone(), bit(i, k), tails.len()));
            let backs = heads.iter().map(|&j| (tails.clone(), vec![j], bit(k, j), heads.len()));
            for (from, to, edge, on_its_side) in fronts.chain(backs) {
                let made: u128 =
                    from.iter().flat_map(|&i| to.iter().map(move |&j| bit(i, j))).sum();
                let gone = if on_its_side > 1 {
                    edge
                } else {
                    (0..n).fold(0, |all, v| all | bit(v, k) | bit(k, v))
                };
                open.insert((cost + u64::from(made.count_ones()), (edges | made) & !gone));
            }
        }
    }
}

/// Naumann's lion, with `outputs` of them: from 4 on, an edge step beats every vertex order.
pub fn lion(inputs: usize, outputs: usize) -> Graph {
    let from_inputs = (0..inputs).map(|x| (format!("x{x}"), "u".to_owned()));
    let to_outputs = (0..outputs).map(|y| ("v".to_owned(), format!("y{y}")));
    let between = [("u", "v"), ("u", "y0")].map(|(tail, head)| (tail.to_owned(), head.to_owned()));
    Graph::from_edges("lion", from_inputs.chain(to_outputs).chain(between)).unwrap()
}
