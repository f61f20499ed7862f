//! The size of `order`, family by family, without generating a row.

use super::OrderModel;
use crate::graph::{Pair, Side, Vertex};
use crate::model::kind::Purpose;
use crate::model::strong::separator::BlockedPaths;
use crate::model::tally::{Tally, count};

/// How many vertices are ends, and how many are intermediates.
type ByRole = [u128; 2];

impl OrderModel<'_> {
    pub(in crate::model) fn size(&self) -> Tally {
        let (graph, closure) = (self.graph, self.closure);
        let p = count(graph.z().len());
        let mut tally = Tally::with_columns(count(self.first_block_column));
        if self.purpose == Purpose::Optimum {
            let turns = p * (p - 1) * p.saturating_sub(2) / 3;
            tally.add(turns, 3 * turns); // (1)
        }
        for (ij, between) in closure.pairs().zip(closure.counts_between(graph)) {
            self.add_rows_of_pair(ij, count(between), &mut tally);
        }
        graph.z().for_each(|v| self.add_blocks_through(v, &mut tally));
        for (k, side) in graph.z().flat_map(|k| Side::BOTH.map(|side| (k, side))) {
            let paths = BlockedPaths::to_ends(graph, closure, k, side);
            tally.add_copies(1, paths.size(false)); // (7)
            tally.add_copies(count(closure.relatives(k, side.opposite()).len()), paths.size(true));
        }
        tally
    }

    fn add_rows_of_pair(&self, ij: Pair, between: u128, tally: &mut Tally) {
        let ends = count(self.ends_in_z(ij));
        if ends == 2 {
            tally.add(2, 4); // (2)
        }
        if self.purpose == Purpose::Optimum {
            tally.add(between, 3 * between); // (4a)
        }
        tally.add(2 * between, 4 * between); // (4b) and (4c)
        match (ends, ij.is_edge()) {
            (0, _) => {}
            (_, true) => tally.add(1, ends), // (3)
            (_, false) => tally.add(between + 1, between * (ends + 1) + ends + between), // (5)
        }
    }

    /// What the blocks of (6) and (8) have at v. Counting by v, not by pair, keeps this quadratic.
    fn add_blocks_through(&self, v: Vertex, tally: &mut Tally) {
        let edge = |tail, head| self.graph.has_edge(tail, head);
        let [ancestors, descendants] = Side::BOTH.map(|side| self.closure.relatives(v, side));
        let heads_owed = self.by_role(descendants, |j| !edge(v, j));
        self.each_block(self.by_role(ancestors, |_| true), heads_owed, |blocks, _, _| {
            tally.columns += blocks
        });

        let mut add_rows = |tails, has_row: &dyn Fn(Vertex) -> bool, starts: bool| {
            for owes in [false, true] {
                let heads = self.by_role(descendants, |j| has_row(j) && edge(v, j) != owes);
                self.each_block(tails, heads, |blocks, weight, demand| {
                    tally.add(
                        blocks,
                        blocks * (u128::from(owes) + weight + if starts { demand } else { 1 }),
                    );
                });
            }
        };
        add_rows(self.by_role(self.graph.neighbours(v, Side::In), |_| true), &|_| true, true);
        for &t in
            self.graph.neighbours(v, Side::In).iter().filter(|&&t| self.graph.is_intermediate(t))
        {
            add_rows(
                self.by_role(self.closure.relatives(t, Side::In), |_| true),
                &|j| !edge(t, j),
                false,
            );
        }
    }

    fn by_role(&self, vertices: &[Vertex], counts: impl Fn(Vertex) -> bool) -> ByRole {
        let mut by_role = [0; 2];
        vertices
            .iter()
            .filter(|&&v| counts(v))
            .for_each(|&v| by_role[usize::from(self.graph.is_intermediate(v))] += 1);
        by_role
    }

    /// For the blocks between these tails and heads, by their roles: how many there are, and the
    /// variables in a weight and in the demand.
    fn each_block(&self, tails: ByRole, heads: ByRole, mut visit: impl FnMut(u128, u128, u128)) {
        for (tail_in_z, head_in_z) in [(false, false), (false, true), (true, false), (true, true)] {
            let pairs = tails[usize::from(tail_in_z)] * heads[usize::from(head_in_z)];
            let blocks = pairs * count(self.blocks_within(tail_in_z, head_in_z).len());
            visit(
                blocks,
                1 + u128::from(tail_in_z || head_in_z),
                u128::from(tail_in_z && head_in_z),
            );
        }
    }
}
