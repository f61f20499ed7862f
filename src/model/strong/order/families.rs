//! The constraints of `order`, one function for each numbered family.

use super::OrderModel;
use crate::graph::{Pair, Vertex};
use crate::model::algebra::{Flow, Linear, Rows, constant, sum};
use crate::model::program::name;

impl OrderModel<'_> {
    /// (1) 0 ≤ o_ij + o_jk − o_ik ≤ 1 for i < j < k
    pub(super) fn order_is_transitive(&self, rows: &mut Rows<'_>) -> Flow {
        for (i, j) in self.inner_pairs() {
            for k in self.graph.z().filter(|&k| j < k) {
                let turn = self.o(i, j) + self.o(j, k) - self.o(i, k);
                rows.add(name!("1a", i, j, k), turn.at_least(0))?;
                rows.add(name!("1b", i, j, k), turn.at_most(1))?;
            }
        }
        Ok(())
    }

    /// (2) a_ij ≤ o_ji and b_ij ≤ o_ij, where o_ji = 1 − o_ij
    pub(super) fn edges_go_with_their_first_end(&self, rows: &mut Rows<'_>) -> Flow {
        for Pair { tail: i, head: j, .. } in
            self.closure.pairs().filter(|&ij| self.ends_in_z(ij) == 2)
        {
            rows.add(name!("2a", i, j), self.a(i, j).at_most(constant(1) - self.o(i, j)))?;
            rows.add(name!("2b", i, j), self.b(i, j).at_most(self.o(i, j)))?;
        }
        Ok(())
    }

    /// (3) a_ij + b_ij = 1 for an edge of G with an end in Z
    pub(super) fn given_edges_go_once(&self, rows: &mut Rows<'_>) -> Flow {
        let mut edges = self.closure.pairs().filter(|&ij| ij.is_edge() && self.ends_in_z(ij) > 0);
        edges.try_for_each(|Pair { tail: i, head: j, .. }| {
            rows.add(name!("3", i, j), (self.a(i, j) + self.b(i, j)).equals(1))
        })
    }

    /// (4a) m_ikj ≥ a_ik + b_kj − 1
    pub(super) fn edges_are_multiplied(&self, rows: &mut Rows<'_>) -> Flow {
        self.triples().try_for_each(|(i, k, j)| {
            rows.add(
                name!("4a", i, k, j),
                self.m(i, k, j).at_least(self.a(i, k) + self.b(k, j) - 1),
            )
        })
    }

    /// (4b) m_ikj ≤ a_ik, and (4c) m_ikj ≤ b_kj
    pub(super) fn products_need_edges(&self, rows: &mut Rows<'_>) -> Flow {
        self.triples().try_for_each(|(i, k, j)| {
            rows.add(name!("4b", i, k, j), self.m(i, k, j).at_most(self.a(i, k)))?;
            rows.add(name!("4c", i, k, j), self.m(i, k, j).at_most(self.b(k, j)))
        })
    }

    /// (5a) a_ij + b_ij ≥ m_ikj
    pub(super) fn products_make_edges(&self, rows: &mut Rows<'_>) -> Flow {
        for ij @ Pair { tail: i, head: j, .. } in self.fill_pairs() {
            for k in self.between(ij) {
                rows.add(
                    name!("5a", i, k, j),
                    (self.a(i, j) + self.b(i, j)).at_least(self.m(i, k, j)),
                )?;
            }
        }
        Ok(())
    }

    /// (5b) a_ij + b_ij ≤ Σ_k m_ikj
    pub(super) fn edges_come_from_products(&self, rows: &mut Rows<'_>) -> Flow {
        self.fill_pairs().try_for_each(|ij @ Pair { tail: i, head: j, .. }| {
            rows.add(
                name!("5b", i, j),
                (self.a(i, j) + self.b(i, j)).at_most(self.products_for(ij)),
            )
        })
    }

    /// (6) to (8), which [`BlockFamily`](super::blocks::BlockFamily) lists.
    pub(super) fn paths_are_blocked(&self, rows: &mut Rows<'_>) -> Flow {
        self.blocks(&mut |paths, block, separator| {
            paths.rows(block, |v| self.weight(separator, v), self.demand(separator), rows)
        })
    }

    /// The pairs that are no edge of G and have an end in Z. On an edge of G, (3) implies (5a).
    pub(super) fn fill_pairs(&self) -> impl Iterator<Item = Pair> {
        self.closure.pairs().filter(|&ij| !ij.is_edge() && self.ends_in_z(ij) > 0)
    }

    pub(super) fn ends_in_z(&self, ij: Pair) -> usize {
        [ij.tail, ij.head].into_iter().filter(|&v| self.graph.is_intermediate(v)).count()
    }

    fn between(&self, ij: Pair) -> impl Iterator<Item = Vertex> {
        self.closure.splits(ij).map(|(ik, _)| ik.head)
    }

    /// Σ_k m_ikj
    fn products_for(&self, ij: Pair) -> impl Linear {
        sum(self.between(ij).map(move |k| self.m(ij.tail, k, ij.head)))
    }
}
