//! Seeded random graphs, and a brute force that shares no code with the product.

use std::collections::{BTreeSet, HashMap};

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

/// The cheapest sequence of front and back steps, by Dijkstra's search through the sets of edges.
pub fn edge_optimum(graph: &Graph) -> u64 {
    let is_inner = |name: &str| graph.intermediates().iter().any(|inner| inner == name);
    let mut open = BTreeSet::from([(0, graph.edges().collect::<Edges>())]);
    let mut settled = BTreeSet::new();
    loop {
        let (cost, edges) = open.pop_first().unwrap();
        if !edges.iter().any(|edge| is_inner(edge.0)) {
            return cost;
        }
        if !settled.insert(edges.clone()) {
            continue;
        }
        for &(tail, head) in &edges {
            let front = edges.iter().filter(|next| next.0 == head).map(|next| (tail, next.1));
            let back = edges.iter().filter(|last| last.1 == tail).map(|last| (last.0, head));
            for (k, products) in [(head, Vec::from_iter(front)), (tail, Vec::from_iter(back))] {
                let mut next: Edges = edges.iter().chain(&products).copied().collect();
                next.remove(&(tail, head));
                if !(next.iter().any(|edge| edge.0 == k) && next.iter().any(|edge| edge.1 == k)) {
                    next.retain(|edge| edge.0 != k && edge.1 != k);
                }
                if is_inner(k) && !settled.contains(&next) {
                    open.insert((cost + products.len() as u64, next));
                }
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
