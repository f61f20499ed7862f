//! A deep graph cut into slices, whose paths are short. `docs/certificates.md` has the proof.
//!
//! A path through a slice stands for a whole one. It begins at an input that stands for all of the
//! way to the slice, and ends likewise.

use rustc_hash::FxHashMap;

use crate::graph::{DisjointPaths, Elimination, Graph, Side, Vertex};
use crate::watch::Stop;

pub(super) struct Slices {
    /// For each intermediate, its slice. That never falls along an edge.
    slice_of: Vec<Option<usize>>,
    /// For a slice and a neighbour of it, the input or the output that stands for the neighbour.
    stand_ins: FxHashMap<(usize, Vertex), Vertex>,
}

impl Slices {
    /// `count` slices of about equal depth, or fewer. `None` if `stop` comes first.
    pub(super) fn new(graph: &Graph, count: usize, stop: Stop<'_>) -> Option<Self> {
        let depths = depths(graph);
        let cuts = narrow_cuts(graph, &depths, count);
        let slice =
            |v| graph.is_intermediate(v).then(|| cuts.partition_point(|&cut| cut <= depths[v]));
        let mut slices = Self {
            slice_of: graph.vertices().map(slice).collect(),
            stand_ins: FxHashMap::default(),
        };
        if !cuts.is_empty() {
            let (state, mut paths) = (Elimination::new(graph), DisjointPaths::new(graph));
            for (slice, side) in
                (0..=cuts.len()).flat_map(|slice| Side::BOTH.map(|side| (slice, side)))
            {
                slices.choose_stand_ins(&state, &mut paths, slice, side, stop)?;
            }
        }
        Some(slices)
    }

    pub(super) fn are_together(&self, k: Vertex, other: Vertex) -> bool {
        self.slice_of[k] == self.slice_of[other]
    }

    /// What stands for `outside`, which is a neighbour of the slice of k.
    pub(super) fn stand_in(&self, k: Vertex, outside: Vertex) -> Vertex {
        let slice = self.slice_of[k].expect("k is an intermediate");
        self.slice_of[outside].map_or(outside, |_| self.stand_ins[&(slice, outside)])
    }

    /// Gives each vertex on `side` of the slice to one end, which it reaches through vertices of that end.
    /// Disjoint paths come first, so that as many neighbours of the slice as can be differ in their end.
    fn choose_stand_ins(
        &mut self,
        state: &Elimination<'_>,
        paths: &mut DisjointPaths,
        slice: usize,
        side: Side,
        stop: Stop<'_>,
    ) -> Option<()> {
        let graph = state.graph();
        let is_inside = |vertex: &Vertex| self.slice_of[*vertex] == Some(slice);
        let inside = graph.z().filter(is_inside);
        let mut neighbours: Vec<Vertex> = inside
            .clone()
            .flat_map(|k| graph.neighbours(k, side))
            .copied()
            .filter(|v| !is_inside(v))
            .collect();
        neighbours.sort_unstable();
        neighbours.dedup();
        let mut ends: Vec<Vertex> = graph.vertices().collect();
        for path in paths.between(state, inside.clone().next()?, &neighbours, side, stop) {
            path.iter().for_each(|&vertex| ends[vertex] = path[0]);
        }
        let mut from_the_ends: Vec<Vertex> = graph.z().collect();
        if side == Side::Out {
            from_the_ends.reverse();
        }
        for k in from_the_ends {
            if ends[k] == k {
                let nearer = graph.neighbours(k, side);
                ends[k] = ends[nearer[k.index() % nearer.len()]];
            }
        }
        self.stand_ins.extend(neighbours.into_iter().map(|vertex| ((slice, vertex), ends[vertex])));
        (!stop.due()).then_some(())
    }
}

/// For each intermediate, the edges on a longest path to it.
fn depths(graph: &Graph) -> Vec<usize> {
    let mut depths = vec![0; graph.vertex_count()];
    for k in graph.z() {
        depths[k] = 1 + graph.neighbours(k, Side::In).iter().map(|&i| depths[i]).max().unwrap_or(0);
    }
    depths
}

/// The depths at which slices begin: near even steps, where the fewest edges cross.
fn narrow_cuts(graph: &Graph, depths: &[usize], count: usize) -> Vec<usize> {
    let deepest = depths.iter().copied().max().unwrap_or(0);
    let mut crossing = vec![0i64; deepest + 2];
    for (tail, head) in graph
        .arcs()
        .filter(|&(tail, head)| graph.is_intermediate(tail) && graph.is_intermediate(head))
    {
        crossing[depths[tail.index()] + 1] += 1;
        crossing[depths[head.index()] + 1] -= 1;
    }
    (1..crossing.len()).for_each(|depth| crossing[depth] += crossing[depth - 1]);
    let count = count.min(deepest);
    let leeway = deepest / (5 * count.max(1));
    let narrowest = |even: usize| {
        (even - leeway..=even + leeway).min_by_key(|&depth| (crossing[depth], depth.abs_diff(even)))
    };
    (1..count).filter_map(|cut| narrowest(1 + cut * deepest / count)).collect()
}
