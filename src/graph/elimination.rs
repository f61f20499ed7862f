//! A graph partway through an elimination.

use super::edge_set::{EdgeSet, Heads};
use super::{Goal, Graph, Removal, Side, Vertex};
use crate::error::{Error, Result};

/// The most edges that an elimination may hold at once, which keeps it within about 1 GiB.
const MAX_LIVE_EDGES: u64 = 28_000_000;

/// What is left of a graph after some of its intermediates are eliminated.
#[derive(Clone)]
pub(crate) struct Elimination<'g> {
    graph: &'g Graph,
    /// May still name eliminated vertices: removing each at once would be quadratic at a hub.
    lists: [Vec<Vec<Vertex>>; 2],
    degrees: [Vec<u32>; 2],
    edges: EdgeSet,
    gone: Vec<bool>,
    order: Vec<Vertex>,
    multiplications: u64,
}

impl<'g> Elimination<'g> {
    pub(crate) fn new(graph: &'g Graph) -> Self {
        let lists = graph.neighbours.clone();
        let degrees =
            Side::BOTH.map(|side| lists[side].iter().map(|list| list.len() as u32).collect());
        let edges = EdgeSet::new(&lists[Side::Out]);
        Self {
            graph,
            lists,
            degrees,
            edges,
            gone: vec![false; graph.vertex_count()],
            order: Vec::new(),
            multiplications: 0,
        }
    }

    /// The state after `order`, which must name distinct intermediates.
    pub(crate) fn after(graph: &'g Graph, order: &[Vertex]) -> Self {
        let mut state = Self::new(graph);
        for &vertex in order {
            state.eliminate(vertex);
        }
        state
    }

    pub(crate) fn graph(&self) -> &'g Graph {
        self.graph
    }

    /// The vertices eliminated so far, in order.
    pub(crate) fn order(&self) -> &[Vertex] {
        &self.order
    }

    pub(crate) fn multiplications(&self) -> u64 {
        self.multiplications
    }

    pub(crate) fn edge_count(&self) -> u64 {
        self.edges.len()
    }

    pub(crate) fn quantity(&self, goal: Goal) -> u64 {
        match goal {
            Goal::Multiplications => self.multiplications,
            Goal::Edges => self.edge_count(),
        }
    }

    pub(crate) fn is_gone(&self, vertex: Vertex) -> bool {
        self.gone[vertex]
    }

    pub(crate) fn has_edge(&self, tail: Vertex, head: Vertex) -> bool {
        self.edges.contains(tail, head)
    }

    pub(crate) fn degree(&self, vertex: Vertex, side: Side) -> usize {
        self.degrees[side][vertex] as usize
    }

    pub(crate) fn neighbours(
        &self,
        vertex: Vertex,
        side: Side,
    ) -> impl Iterator<Item = Vertex> + Clone {
        self.lists[side][vertex].iter().copied().filter(|&other| !self.gone[other])
    }

    /// What eliminating `vertex` would cost now: in-degree × out-degree.
    pub(crate) fn cost(&self, vertex: Vertex) -> u64 {
        self.degree(vertex, Side::In) as u64 * self.degree(vertex, Side::Out) as u64
    }

    /// Fails unless a step is sure to stay within [`MAX_LIVE_EDGES`].
    pub(crate) fn check_room_for(&self, step: Removal) -> Result<()> {
        if self.edge_count() + self.factors(step).iter().product::<u64>() <= MAX_LIVE_EDGES {
            return Ok(());
        }
        Err(Error::input(format!(
            "eliminating {:?} passes the limit of {MAX_LIVE_EDGES} edges at once; \
             use a graph with fewer inputs or outputs, or ask for the fewest edges",
            self.graph.name_of(step.pivot)
        )))
    }

    /// Joins each predecessor of `vertex` to each successor, removes it, and returns both lists.
    pub(crate) fn eliminate(&mut self, vertex: Vertex) -> [Vec<Vertex>; 2] {
        assert!(
            self.graph.is_intermediate(vertex) && !self.gone[vertex],
            "only a remaining intermediate can go"
        );
        self.multiplications += self.cost(vertex);
        self.order.push(vertex);
        self.gone[vertex] = true;
        let mut around = Side::BOTH.map(|side| self.detach(vertex, side));
        let [tails, heads] = &mut around;
        self.join(tails, heads);
        tails.iter().for_each(|&tail| self.edges.remove((tail, vertex)));
        self.edges.remove_all_from(vertex);
        around
    }

    /// The in-edges and the out-edges that a step would multiply now.
    pub(crate) fn factors(&self, step: Removal) -> [u64; 2] {
        Side::BOTH.map(|side| match step.edge {
            Some((alone, _)) if alone == side => 1,
            _ => self.degree(step.pivot, side) as u64,
        })
    }

    /// Takes a step, whose pivot and edge must be there. A vertex goes with its last edge on a side.
    pub(crate) fn take(&mut self, step: Removal) {
        let k = step.pivot;
        assert!(
            self.graph.is_intermediate(k)
                && step.edge.is_none_or(|(side, other)| self.is_beside(k, side, other)),
            "only an edge at an intermediate can go"
        );
        let Some((side, other)) = step.edge.filter(|&(side, _)| self.degree(k, side) > 1) else {
            self.eliminate(k);
            return;
        };
        self.edges.remove(side.orient(k, other));
        self.unlink(k, side, other);
        self.unlink(other, side.opposite(), k);
        let mut around = [vec![other], self.neighbours(k, side.opposite()).collect()];
        self.multiplications += around[1].len() as u64;
        around.rotate_left(side as usize);
        let [tails, heads] = &mut around;
        self.join(tails, heads);
    }

    /// Whether `other` is a neighbour of `vertex` on `side`.
    pub(crate) fn is_beside(&self, vertex: Vertex, side: Side, other: Vertex) -> bool {
        let (tail, head) = side.orient(vertex, other);
        self.has_edge(tail, head)
    }

    fn join(&mut self, tails: &[Vertex], heads: &mut [Vertex]) {
        heads.sort_unstable();
        let words = Heads::packed(heads);
        for &tail in tails {
            for &heads in &words {
                for head in self.edges.insert(tail, heads).vertices() {
                    self.link(tail, Side::Out, head);
                    self.link(head, Side::In, tail);
                }
            }
        }
    }

    fn unlink(&mut self, vertex: Vertex, side: Side, other: Vertex) {
        self.lists[side][vertex].retain(|&kept| kept != other);
        self.degrees[side][vertex] -= 1;
    }

    fn link(&mut self, vertex: Vertex, side: Side, other: Vertex) {
        self.lists[side][vertex].push(other);
        self.degrees[side][vertex] += 1;
    }

    fn detach(&mut self, vertex: Vertex, side: Side) -> Vec<Vertex> {
        let mut others = std::mem::take(&mut self.lists[side][vertex]);
        others.retain(|&other| !self.gone[other]);
        self.degrees[side][vertex] = 0;
        let back = side.opposite();
        for &other in &others {
            self.degrees[back][other] -= 1;
            if self.lists[back][other].len() > 2 * self.degree(other, back) {
                self.lists[back][other].retain(|&kept| !self.gone[kept]);
            }
        }
        others
    }
}
