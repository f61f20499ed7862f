//! The fewest edges by an exact search that needs no table.
//!
//! It decides in topological order which vertices stay. The in-edges of a vertex that stays are then
//! settled at once: they come from what stays nearest before it.

use super::{Basis, Record};
use crate::graph::{DisjointPaths, Elimination, Graph, Side, Vertex};
use crate::watch::Stop;

/// Past this many the search would not end.
const MOST_INTERMEDIATES: usize = 100;

/// Keeps the sets of all vertices within some megabytes.
const MOST_ENDS: usize = 10_000;

pub(crate) struct Sparsest<'a> {
    record: &'a Record<'a>,
    decisions: Vec<Decision>,
    /// For each vertex, as bits: itself if it stays, and otherwise the tails that it passes on.
    feeds: Vec<u64>,
    words: usize,
    /// For each decision taken, the edges before it, and whether its vertex stays.
    trail: Vec<(u64, bool)>,
    edges: u64,
    fewest: u64,
}

struct Decision {
    vertex: Vertex,
    /// The vertices decided by then that have a successor still to come.
    frontier: Vec<Vertex>,
    /// The in-edges that the outputs still to come have at least.
    needed: u64,
}

/// Each output comes right after its last predecessor, so that its edges count early.
fn decisions(graph: &Graph) -> Vec<Decision> {
    let mut vertices: Vec<Vertex> = graph.z().chain(graph.y()).collect();
    vertices.sort_by_key(|&v| match graph.is_intermediate(v) {
        true => Some(v),
        false => graph.neighbours(v, Side::In).last().copied(),
    });
    let (state, mut paths) = (Elimination::new(graph), DisjointPaths::new(graph));
    let (mut frontier, mut needed, mut decisions) = (Vec::new(), 0, Vec::new());
    for &vertex in vertices.iter().rev() {
        // The search looks at the frontier only where it has a choice.
        let shown = if graph.is_intermediate(vertex) { frontier.clone() } else { Vec::new() };
        decisions.push(Decision { vertex, frontier: shown, needed });
        frontier.retain(|&other| other != vertex);
        frontier.extend(graph.neighbours(vertex, Side::In));
        frontier.sort();
        frontier.dedup();
        if !graph.is_intermediate(vertex) {
            needed += paths.cut(&state, vertex, Side::In, 16, Stop::NEVER) as u64;
        }
    }
    decisions.reverse();
    decisions
}

impl<'a> Sparsest<'a> {
    pub(crate) fn new(record: &'a Record<'a>) -> Option<Self> {
        let graph = record.graph;
        if graph.z().len() > MOST_INTERMEDIATES || graph.x().len() + graph.y().len() > MOST_ENDS {
            return None;
        }
        let words = (graph.x().len() + graph.z().len()).div_ceil(64);
        let mut search = Self {
            record,
            decisions: decisions(graph),
            feeds: vec![0; graph.vertex_count() * words],
            words,
            trail: Vec::new(),
            edges: 0,
            fewest: u64::MAX,
        };
        graph.x().for_each(|x| search.feed_itself(x));
        Some(search)
    }

    /// Takes about `work` operations on words. Says whether the record has its optimum and the proof.
    pub(crate) fn run(&mut self, work: usize) -> bool {
        self.fewest = self.fewest.min(self.record.best());
        let per_decision = self.words * (1 + self.record.graph.edge_count() / self.decisions.len());
        for _ in 0..work.div_ceil(per_decision) {
            if !self.advance() && !self.turn_back() {
                self.record.prove(self.fewest, Basis::Graph);
                return true;
            }
        }
        false
    }

    /// Takes the next decision, for eliminating where there is a choice. Says whether to go on from it.
    fn advance(&mut self) -> bool {
        let graph = self.record.graph;
        let Some(&Decision { vertex, .. }) = self.decisions.get(self.trail.len()) else {
            self.fewest = self.fewest.min(self.edges);
            let gone = self.decisions.iter().zip(&self.trail).filter(|(_, taken)| !taken.1);
            self.record.offer(&gone.map(|(decision, _)| decision.vertex).collect::<Vec<_>>());
            return false;
        };
        for word in 0..self.words {
            self.feeds[vertex.index() * self.words + word] =
                self.union(graph.neighbours(vertex, Side::In), word);
        }
        let stays = !graph.is_intermediate(vertex);
        self.trail.push((self.edges, stays));
        if stays {
            self.edges += self.in_degree(vertex);
        }
        self.may_do_better()
    }

    /// Lets the latest eliminated vertex stay for which that may pay. Says whether there is one.
    fn turn_back(&mut self) -> bool {
        while let Some((before, stayed)) = self.trail.pop() {
            let vertex = self.decisions[self.trail.len()].vertex;
            // Eliminating a vertex with one in-edge always saves an edge.
            let in_degree = if stayed { 0 } else { self.in_degree(vertex) };
            if in_degree > 1 {
                self.trail.push((before, true));
                self.edges = before + in_degree;
                self.feed_itself(vertex);
                if self.may_do_better() {
                    return true;
                }
            }
        }
        false
    }

    /// Whatever feeds the frontier has an out-edge to come, and the outputs need their in-edges.
    fn may_do_better(&self) -> bool {
        let Decision { frontier, needed, .. } = &self.decisions[self.trail.len() - 1];
        let feeding = || {
            (0..self.words)
                .map(|word| u64::from(self.union(frontier, word).count_ones()))
                .sum::<u64>()
        };
        self.edges + needed < self.fewest && self.edges + feeding() < self.fewest
    }

    fn union(&self, vertices: &[Vertex], word: usize) -> u64 {
        vertices
            .iter()
            .fold(0, |bits, vertex| bits | self.feeds[vertex.index() * self.words + word])
    }

    fn in_degree(&self, vertex: Vertex) -> u64 {
        let tails = &self.feeds[vertex.index() * self.words..][..self.words];
        tails.iter().map(|word| u64::from(word.count_ones())).sum()
    }

    fn feed_itself(&mut self, vertex: Vertex) {
        let set = &mut self.feeds[vertex.index() * self.words..][..self.words];
        set.fill(0);
        set[vertex.index() / 64] = 1 << (vertex.index() % 64);
    }
}
