//! block(X→k, w, D): along every path of G from an input to k, the weights before k sum to at least D.
//!
//! Each vertex v on such a path has a variable u_v, the amount still owed after v. It is 0 if (v, k) is
//! an edge. block(k→Y, …) is the mirror image, and block(i→k, …) is about the interiors of i–k paths.

use crate::graph::{Closure, Graph, Pair, Side, Vertex};
use crate::model::algebra::{Flow, Linear, Rows, Var, column, constant};
use crate::model::program::{Column, Name};
use crate::model::tally::{Tally, count};

/// A set of paths to one vertex. Every block on them has the same shape.
pub(super) struct BlockedPaths<'g> {
    graph: &'g Graph,
    side: Side,
    /// The vertices that carry a weight, in rising order, and whether a path starts at each.
    weighted: Vec<(Vertex, bool)>,
    /// Those with a variable u.
    owing: Vec<Vertex>,
}

/// One use of [`BlockedPaths`]: where its variables u start, their name, and the names of its two kinds of row.
#[derive(Clone, Copy)]
pub(super) struct Block {
    first_column: usize,
    variable: Name,
    at_starts: Name,
    along_edges: Name,
}

impl<'g> BlockedPaths<'g> {
    /// The paths between k and the inputs, or the outputs.
    pub(super) fn to_ends(graph: &'g Graph, closure: &Closure, k: Vertex, side: Side) -> Self {
        Self::new(
            graph,
            k,
            side,
            closure.relatives(k, side).iter().map(|&v| (v, !graph.is_intermediate(v))),
        )
    }

    /// The paths from i to j that have an interior.
    pub(super) fn within(graph: &'g Graph, closure: &Closure, ij: Pair) -> Self {
        Self::new(
            graph,
            ij.head,
            Side::In,
            closure.splits(ij).map(|(iv, _)| (iv.head, iv.is_edge())),
        )
    }

    fn new(
        graph: &'g Graph,
        k: Vertex,
        side: Side,
        weighted: impl Iterator<Item = (Vertex, bool)>,
    ) -> Self {
        let weighted: Vec<_> = weighted.collect();
        let owing = weighted
            .iter()
            .map(|&(v, _)| v)
            .filter(|v| graph.neighbours(k, side).binary_search(v).is_err());
        Self { graph, side, owing: owing.collect(), weighted }
    }

    /// A block whose columns start at `next_column`, which moves past them.
    pub(super) fn block(
        &self,
        [variable, at_starts, along_edges]: [Name; 3],
        next_column: &mut usize,
    ) -> Block {
        let first_column = *next_column;
        *next_column += self.owing.len();
        Block { first_column, variable, at_starts, along_edges }
    }

    pub(super) fn columns(&self, block: &Block, visit: &mut dyn FnMut(Column)) {
        self.owing.iter().for_each(|&v| visit(Column::continuous(block.variable.and(v), 0)));
    }

    fn u(&self, block: &Block, v: Vertex) -> Var {
        self.owing.binary_search(&v).map_or(constant(0), |place| column(block.first_column + place))
    }

    fn owes(&self, v: Vertex) -> bool {
        self.owing.binary_search(&v).is_ok()
    }

    /// The vertices before v on a path that can pass a debt on to it.
    fn debtors_before(&self, v: Vertex) -> impl Iterator<Item = Vertex> {
        self.graph.neighbours(v, self.side).iter().copied().filter(|&t| self.owes(t))
    }

    /// u_v + w_v ≥ D where a path starts, and u_v + w_v ≥ u_t for each edge (t, v).
    pub(super) fn rows<W: Linear + Copy>(
        &self,
        block: &Block,
        w: impl Fn(Vertex) -> W,
        demand: impl Linear + Copy,
        rows: &mut Rows<'_>,
    ) -> Flow {
        for &(v, starts) in &self.weighted {
            let paid_or_owed = self.u(block, v) + w(v);
            if starts {
                rows.add(block.at_starts.and(v), paid_or_owed.at_least(demand))?;
            }
            for t in self.debtors_before(v) {
                rows.add(block.along_edges.and(t).and(v), paid_or_owed.at_least(self.u(block, t)))?;
            }
        }
        Ok(())
    }

    /// Sets each u to what is owed, once the weights and the demand are set in `point`.
    pub(super) fn settle<W: Linear>(
        &self,
        block: &Block,
        w: impl Fn(Vertex) -> W,
        demand: impl Linear,
        point: &mut [bool],
    ) {
        let demanded = demand.value_at(point) > 0;
        let mut from_the_starts = self.weighted.clone();
        if self.side == Side::Out {
            from_the_starts.reverse();
        }
        for (v, starts) in from_the_starts {
            let arrives = (starts && demanded)
                || self.debtors_before(v).any(|t| self.u(block, t).is_set(point));
            self.u(block, v).set(point, arrives && w(v).value_at(point) == 0);
        }
    }

    /// The size of one block with one variable in each weight, and one or none in the demand.
    pub(super) fn size(&self, variable_demand: bool) -> Tally {
        let mut tally = Tally::with_columns(count(self.owing.len()));
        for &(v, starts) in &self.weighted {
            let left_side = 1 + u128::from(self.owes(v));
            if starts {
                tally.add(1, left_side + u128::from(variable_demand));
            }
            let debtors = count(self.debtors_before(v).count());
            tally.add(debtors, debtors * (left_side + 1));
        }
        tally
    }
}
