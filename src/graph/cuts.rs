//! Minimum vertex cuts to the inputs and outputs, and the λ bound that they give.

use std::collections::VecDeque;

use petgraph::unionfind::UnionFind;

use super::{Elimination, Goal, Graph, Side, Vertex};
use crate::watch::Stop;

/// A maximum flow with capacity 1 on each vertex.
///
/// The reductions ask this of a graph that keeps changing, thousands of times, so it works in place
/// and touches only what it reaches.
pub(crate) struct DisjointPaths {
    /// The vertex before each one on the paths found so far.
    before: Vec<Option<Vertex>>,
    used: Vec<Vertex>,
    /// The search that last entered each vertex.
    entered: Vec<u64>,
    search: u64,
    /// For a vertex that the search may leave: the vertex it came from, and the one it entered.
    came_by: Vec<(Vertex, Vertex)>,
    /// Taken from the back. Free vertices go there, so that paths are rerouted only where they must be.
    stack: VecDeque<Vertex>,
}

impl DisjointPaths {
    pub(crate) fn new(graph: &Graph) -> Self {
        let count = graph.vertex_count();
        Self {
            before: vec![None; count],
            used: Vec::new(),
            entered: vec![0; count],
            search: 0,
            came_by: vec![(Vertex::new(0), Vertex::new(0)); count],
            stack: VecDeque::new(),
        }
    }

    /// |X−k| or |k−Y| in the current graph, but no more than `enough`, and less if `stop` cuts in.
    pub(crate) fn cut(
        &mut self,
        state: &Elimination<'_>,
        k: Vertex,
        side: Side,
        enough: usize,
        stop: Stop<'_>,
    ) -> usize {
        let most = enough.min(state.degree(k, side)).min(state.graph().ends(side).len());
        if most <= 1 {
            return most;
        }
        self.find(state, k, state.neighbours(k, side), side, stop).take(most).count()
    }

    /// As many disjoint paths as there are from `firsts` to the ends on `side`, each from its end.
    ///
    /// `beyond` is an intermediate that no such path can meet.
    pub(crate) fn between(
        &mut self,
        state: &Elimination<'_>,
        beyond: Vertex,
        firsts: &[Vertex],
        side: Side,
        stop: Stop<'_>,
    ) -> Vec<Vec<Vertex>> {
        self.find(state, beyond, firsts.iter().copied(), side, stop).for_each(drop);
        let onwards = |&vertex: &Vertex| self.before[vertex].filter(|&next| next != beyond);
        let reached = state.graph().ends(side).filter(|&end| self.before[end].is_some());
        reached.map(|end| std::iter::successors(Some(end), onwards).collect()).collect()
    }

    /// Yields each of `firsts` through which one more path leaves `start`.
    fn find(
        &mut self,
        state: &Elimination<'_>,
        start: Vertex,
        firsts: impl Iterator<Item = Vertex>,
        side: Side,
        stop: Stop<'_>,
    ) -> impl Iterator<Item = Vertex> {
        for vertex in self.used.drain(..) {
            self.before[vertex] = None;
        }
        self.search += 1;
        let in_time = firsts.zip(1..).take_while(move |(_, tried)| tried % 8 != 0 || !stop.due());
        in_time.map(|(first, _): (_, u32)| first).filter(move |&first| {
            // What a search has entered in vain stays useless until the paths change.
            let found = self.augment(state, start, first, side);
            self.search += u64::from(found);
            found
        })
    }

    /// λ_k = |X−k| · |k−Y|: eliminating k never costs less.
    fn lambda(&mut self, state: &Elimination<'_>, k: Vertex, stop: Stop<'_>) -> u64 {
        Side::BOTH.iter().map(|&side| self.cut(state, k, side, usize::MAX, stop) as u64).product()
    }

    fn augment(
        &mut self,
        state: &Elimination<'_>,
        start: Vertex,
        first: Vertex,
        side: Side,
    ) -> bool {
        self.stack.clear();
        if self.enter(state, start, start, first) {
            return true;
        }
        while let Some(from) = self.stack.pop_back() {
            // A vertex on a path may also be entered backwards, which frees it.
            let backwards = self.before[from].map(|_| from);
            let mut onwards = backwards.into_iter().chain(state.neighbours(from, side));
            if onwards.any(|into| self.enter(state, start, from, into)) {
                return true;
            }
        }
        false
    }

    /// Says whether that step completed a path.
    #[inline]
    fn enter(
        &mut self,
        state: &Elimination<'_>,
        start: Vertex,
        from: Vertex,
        into: Vertex,
    ) -> bool {
        // Entering a vertex that is taken sends its path's previous vertex looking elsewhere.
        let next = self.before[into].unwrap_or(into);
        if std::mem::replace(&mut self.entered[into], self.search) == self.search || next == start {
            return false;
        }
        self.came_by[next] = (from, into);
        let is_end = !state.graph().is_intermediate(next);
        match (is_end, next == into) {
            (true, _) => self.reroute(start, next),
            (false, true) => self.stack.push_back(next),
            (false, false) => self.stack.push_front(next),
        }
        is_end
    }

    fn reroute(&mut self, start: Vertex, mut vertex: Vertex) {
        while vertex != start {
            let (from, into) = self.came_by[vertex];
            self.before[into] = (from != into).then_some(from);
            self.used.push(into);
            vertex = from;
        }
    }
}

/// A lower bound on the goal's quantity that needs no search.
pub(crate) fn plain_bound(graph: &Graph, goal: Goal, stop: Stop<'_>) -> u64 {
    match goal {
        Goal::Multiplications => lambdas(graph, stop).iter().sum(),
        Goal::Edges if graph.z().len() == 0 => graph.edge_count() as u64,
        // Elimination keeps each connected piece connected, and its inputs and outputs stay.
        Goal::Edges => {
            let mut pieces = UnionFind::new(graph.vertex_count());
            let joins = graph
                .arcs()
                .filter(|(tail, head)| pieces.union(tail.index(), head.index()))
                .count();
            (joins - graph.z().len()) as u64
        }
    }
}

/// λ_k for each intermediate in turn. Once `stop` is due, the rest count as 1, which is still a bound.
pub(crate) fn lambdas(graph: &Graph, stop: Stop<'_>) -> Vec<u64> {
    if stop.due() {
        return vec![1; graph.z().len()];
    }
    let (state, mut paths) = (Elimination::new(graph), DisjointPaths::new(graph));
    graph.z().map(|k| if stop.due() { 1 } else { paths.lambda(&state, k, stop) }).collect()
}
