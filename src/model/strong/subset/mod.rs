//! `subset`: the fewest edges, as a choice of one set of vertices to eliminate.

mod size;

pub(in crate::model) use size::size;

use super::separator::{Block, BlockedPaths};
use crate::graph::{Closure, Elimination, Graph, Pair, Side, Vertex};
use crate::model::algebra::{Flow, Rows, Var, column, constant};
use crate::model::formulation::Formulation;
use crate::model::program::{Column, name};

/// For each side: the variable u of a separator, and its two kinds of row.
const SEPARATOR_NAMES: [[&str; 3]; 2] = [["ux", "3a", "3b"], ["uy", "3c", "3d"]];

pub(in crate::model) struct SubsetModel<'g> {
    graph: &'g Graph,
    closure: &'g Closure,
    /// For each pair, how many pairs before it have a column r.
    r_places: Vec<u32>,
}

impl<'g> SubsetModel<'g> {
    pub(in crate::model) fn new(graph: &'g Graph, closure: &'g Closure) -> Self {
        let mut next = 0;
        let take = |ij: Pair| {
            let place = next;
            next += u32::from(!ij.is_edge());
            place
        };
        Self { graph, closure, r_places: closure.pairs().map(take).collect() }
    }

    /// s_k: k is eliminated.
    fn s(&self, k: Vertex) -> Var {
        self.graph.place_in_z(k).map_or(constant(0), column)
    }

    /// e_ij: the edge is left.
    fn e(&self, ij: Pair) -> Var {
        column(self.graph.z().len() + ij.id)
    }

    /// r_ij: some path from i to j has its interior eliminated.
    fn r(&self, ij: Pair) -> Var {
        let first = self.graph.z().len() + self.closure.len();
        if ij.is_edge() { constant(1) } else { column(first + self.r_places[ij.id] as usize) }
    }

    /// The pairs (i, k) for each edge (k, j) of G that can end a path from i.
    fn before_last_edge(&self, ij: Pair) -> impl Iterator<Item = Pair> {
        self.graph
            .neighbours(ij.head, Side::In)
            .iter()
            .filter_map(move |&k| self.closure.pair(ij.tail, k))
    }

    /// (1) r_ij ≥ r_ik + s_k − 1
    fn paths_extend(&self, rows: &mut Rows<'_>) -> Flow {
        for ij in self.closure.pairs().filter(|ij| !ij.is_edge()) {
            for ik in self.before_last_edge(ij) {
                let k = ik.head;
                rows.add(
                    name!("1", ij.tail, k, ij.head),
                    self.r(ij).at_least(self.r(ik) + self.s(k) - 1),
                )?;
            }
        }
        Ok(())
    }

    /// (2) e_ij ≥ r_ij − s_i − s_j
    fn paths_leave_edges(&self, rows: &mut Rows<'_>) -> Flow {
        self.closure.pairs().try_for_each(|ij @ Pair { tail: i, head: j, .. }| {
            rows.add(name!("2", i, j), self.e(ij).at_least(self.r(ij) - self.s(i) - self.s(j)))
        })
    }

    /// (3) block(X→v, e_iv, 1 − s_v) and block(v→Y, e_vj, 1 − s_v)
    fn neighbours_separate(&self, rows: &mut Rows<'_>) -> Flow {
        self.separators().try_for_each(|(v, side, paths, block)| {
            paths.rows(
                &block,
                |w| self.e(self.closure.pair_with(v, side, w)),
                constant(1) - self.s(v),
                rows,
            )
        })
    }

    fn separators(&self) -> impl Iterator<Item = (Vertex, Side, BlockedPaths<'g>, Block)> {
        let mut next_column =
            self.graph.z().len() + 2 * self.closure.len() - self.graph.edge_count();
        self.graph.vertices().flat_map(|v| Side::BOTH.map(|side| (v, side))).map(
            move |(v, side)| {
                let paths = BlockedPaths::to_ends(self.graph, self.closure, v, side);
                let block = paths
                    .block(SEPARATOR_NAMES[side].map(|family| name!(family, v)), &mut next_column);
                (v, side, paths, block)
            },
        )
    }
}

impl Formulation for SubsetModel<'_> {
    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        let pairs = self.closure.pairs();
        self.graph.z().for_each(|k| visit(Column::binary(name!("s", k), 0)));
        pairs.clone().for_each(|ij| visit(Column::continuous(name!("e", ij.tail, ij.head), 1)));
        pairs
            .filter(|ij| !ij.is_edge())
            .for_each(|ij| visit(Column::continuous(name!("r", ij.tail, ij.head), 0)));
        self.separators().for_each(|(_, _, paths, block)| paths.columns(&block, visit));
    }

    fn rows(&self, rows: &mut Rows<'_>) -> Flow {
        self.paths_extend(rows)?;
        self.paths_leave_edges(rows)?;
        self.neighbours_separate(rows)
    }

    fn encode(&self, order: &[Vertex], point: &mut [bool]) {
        let left = Elimination::after(self.graph, order);
        order.iter().for_each(|&k| self.s(k).set(point, true));
        for ij in self.closure.pairs() {
            let reached = self
                .before_last_edge(ij)
                .any(|ik| self.r(ik).is_set(point) && left.is_gone(ik.head));
            self.r(ij).set(point, reached);
            self.e(ij).set(point, left.has_edge(ij.tail, ij.head));
        }
        for (v, side, paths, block) in self.separators() {
            paths.settle(
                &block,
                |w| self.e(self.closure.pair_with(v, side, w)),
                constant(1) - self.s(v),
                point,
            );
        }
    }

    fn decode(&self, levels: &[f64]) -> Vec<Vertex> {
        self.graph.z().filter(|&k| self.s(k).level(levels) > 0.5).collect()
    }
}
