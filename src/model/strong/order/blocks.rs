//! Families (6) to (8) of `order`: which paths must be blocked, by what, and when.

use super::OrderModel;
use crate::graph::{Pair, Side, Vertex};
use crate::model::algebra::{Flow, Linear, Var, constant};
use crate::model::kind::Purpose;
use crate::model::program::{Name, name};
use crate::model::strong::separator::{Block, BlockedPaths};

/// One block of the model.
#[derive(Clone, Copy)]
pub(super) enum BlockFamily {
    /// (6) block(x→y, m_xvy, 1)
    Entry(Vertex, Vertex),
    /// (7) block(X→k, a_vk, 1) and block(k→Y, b_kv, 1)
    Edges(Vertex, Side),
    /// (7) block(X→k, m_vkj, b_kj) and block(k→Y, m_ikv, a_ik)
    Products(Vertex, Side, Vertex),
    /// (8) block(i→j, m_ivj + a_vj, o_ji)
    HeadFirst(Vertex, Vertex),
    /// (8) block(i→j, m_ivj + b_iv, o_ij)
    TailFirst(Vertex, Vertex),
}

pub(super) type Visit<'a> = dyn FnMut(&BlockedPaths<'_>, &Block, BlockFamily) -> Flow + 'a;

impl OrderModel<'_> {
    /// Visits the blocks in the order of their columns.
    pub(super) fn blocks(&self, visit: &mut Visit<'_>) -> Flow {
        let mut next_column = self.first_block_column;
        let mut place = |paths: &BlockedPaths<'_>, separator| {
            visit(paths, &paths.block(BlockFamily::names(separator), &mut next_column), separator)
        };
        for ij @ Pair { tail: i, head: j, .. } in self.closure.pairs() {
            let kinds =
                self.blocks_within(self.graph.is_intermediate(i), self.graph.is_intermediate(j));
            if !kinds.is_empty() {
                let paths = BlockedPaths::within(self.graph, self.closure, ij);
                kinds.iter().try_for_each(|kind| place(&paths, kind(i, j)))?;
            }
        }
        for (k, side) in self.graph.z().flat_map(|k| Side::BOTH.map(|side| (k, side))) {
            let paths = BlockedPaths::to_ends(self.graph, self.closure, k, side);
            place(&paths, BlockFamily::Edges(k, side))?;
            let across = self.closure.relatives(k, side.opposite());
            across
                .iter()
                .try_for_each(|&other| place(&paths, BlockFamily::Products(k, side, other)))?;
        }
        Ok(())
    }

    /// The blocks on the paths of a pair. One whose demand is always zero is left out.
    pub(super) fn blocks_within(
        &self,
        tail_in_z: bool,
        head_in_z: bool,
    ) -> &'static [fn(Vertex, Vertex) -> BlockFamily] {
        match (tail_in_z, head_in_z) {
            (false, false) => &[BlockFamily::Entry],
            _ if self.purpose == Purpose::Optimum => &[],
            (false, true) => &[BlockFamily::HeadFirst],
            (true, false) => &[BlockFamily::TailFirst],
            (true, true) => &[BlockFamily::HeadFirst, BlockFamily::TailFirst],
        }
    }

    pub(super) fn weight(&self, separator: BlockFamily, v: Vertex) -> impl Linear + Copy + use<> {
        match separator {
            BlockFamily::Entry(x, y) => self.m(x, v, y) + constant(0),
            BlockFamily::HeadFirst(i, j) => self.m(i, v, j) + self.a(v, j),
            BlockFamily::TailFirst(i, j) => self.m(i, v, j) + self.b(i, v),
            BlockFamily::Edges(k, side) => self.edge(k, side, v) + constant(0),
            BlockFamily::Products(k, Side::In, j) => self.m(v, k, j) + constant(0),
            BlockFamily::Products(k, Side::Out, i) => self.m(i, k, v) + constant(0),
        }
    }

    pub(super) fn demand(&self, separator: BlockFamily) -> impl Linear + Copy + use<> {
        let (plus, minus): (Var, Var) = match separator {
            BlockFamily::HeadFirst(i, j) => (constant(1), self.o(i, j)),
            BlockFamily::TailFirst(i, j) => (self.o(i, j), constant(0)),
            BlockFamily::Entry(..) | BlockFamily::Edges(..) => (constant(1), constant(0)),
            BlockFamily::Products(k, side, other) => {
                (self.edge(k, side.opposite(), other), constant(0))
            }
        };
        plus - minus
    }
}

impl BlockFamily {
    /// The variable u, the rows where paths start, and the rows along edges.
    fn names(self) -> [Name; 3] {
        match self {
            Self::Entry(x, y) => ["um", "6a", "6b"].map(|family| name!(family, x, y)),
            Self::HeadFirst(i, j) => ["ua", "8a", "8b"].map(|family| name!(family, i, j)),
            Self::TailFirst(i, j) => ["ub", "8c", "8d"].map(|family| name!(family, i, j)),
            Self::Edges(k, Side::In) => ["ux", "7a", "7b"].map(|family| name!(family, k)),
            Self::Edges(k, Side::Out) => ["uy", "7c", "7d"].map(|family| name!(family, k)),
            Self::Products(k, Side::In, j) => ["wx", "7e", "7f"].map(|family| name!(family, k, j)),
            Self::Products(k, Side::Out, i) => ["wy", "7g", "7h"].map(|family| name!(family, k, i)),
        }
    }
}
