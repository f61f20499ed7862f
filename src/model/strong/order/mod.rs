//! `order`: the fewest multiplications, from which vertex goes before which.

mod blocks;
mod families;
mod size;

use crate::graph::{Closure, Elimination, Graph, Side, Vertex};
use crate::model::algebra::{Flow, Rows, Var, column, constant};
use crate::model::formulation::Formulation;
use crate::model::kind::Purpose;
use crate::model::program::{Column, name};

pub(in crate::model) struct OrderModel<'g> {
    graph: &'g Graph,
    closure: &'g Closure,
    purpose: Purpose,
    /// For each intermediate, the first column of its variables a and b, then of m.
    first_edges: Vec<[usize; 2]>,
    first_products: Vec<usize>,
    first_block_column: usize,
}

impl<'g> OrderModel<'g> {
    pub(in crate::model) fn new(graph: &'g Graph, closure: &'g Closure, purpose: Purpose) -> Self {
        let p = graph.z().len();
        let mut next = p * p.saturating_sub(1) / 2;
        let mut take = |count: usize| {
            next += count;
            next - count
        };
        let relatives = |k| Side::BOTH.map(|side| closure.relatives(k, side).len());
        let first_edges = graph.z().map(|k| relatives(k).map(&mut take)).collect();
        let first_products = graph.z().map(|k| take(relatives(k).iter().product())).collect();
        Self { graph, closure, purpose, first_edges, first_products, first_block_column: next }
    }

    /// o_ij for i < j: i goes before j. An input never does, and an intermediate does before an output.
    fn o(&self, i: Vertex, j: Vertex) -> Var {
        match [i, j].map(|v| self.graph.place_in_z(v)) {
            [Some(i), Some(j)] => column(j * (j - 1) / 2 + i),
            [i, _] => constant(i.is_some()),
        }
    }

    /// a_ik: the edge (i, k) is there when its head goes.
    fn a(&self, i: Vertex, k: Vertex) -> Var {
        self.edge(k, Side::In, i)
    }

    /// b_kj: the edge (k, j) is there when its tail goes.
    fn b(&self, k: Vertex, j: Vertex) -> Var {
        self.edge(k, Side::Out, j)
    }

    /// a_vk or b_kv, and zero if k never goes.
    fn edge(&self, k: Vertex, side: Side, v: Vertex) -> Var {
        let first = self.graph.place_in_z(k).map(|k| self.first_edges[k][side]);
        first.map_or(constant(0), |first| column(first + self.place(k, side, v)))
    }

    /// m_ikj: eliminating k multiplies (i, k) by (k, j).
    fn m(&self, i: Vertex, k: Vertex, j: Vertex) -> Var {
        let first =
            self.first_products[self.graph.place_in_z(k).expect("k lies between two vertices")];
        let descendants = self.closure.relatives(k, Side::Out).len();
        column(first + self.place(k, Side::In, i) * descendants + self.place(k, Side::Out, j))
    }

    fn place(&self, k: Vertex, side: Side, relative: Vertex) -> usize {
        self.closure.place(k, side, relative).expect("variables range over E*")
    }

    /// Every (i, j) of intermediates with i < j, in the order of the columns o.
    fn inner_pairs(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.graph.z().flat_map(|j| self.graph.z().take_while(move |&i| i < j).map(move |i| (i, j)))
    }

    /// Every (i, k, j) with i before k before j on a path, in the order of the columns m.
    fn triples(&self) -> impl Iterator<Item = (Vertex, Vertex, Vertex)> {
        self.graph.z().flat_map(|k| {
            let [ancestors, descendants] = Side::BOTH.map(|side| self.closure.relatives(k, side));
            ancestors.iter().flat_map(move |&i| descendants.iter().map(move |&j| (i, k, j)))
        })
    }
}

impl Formulation for OrderModel<'_> {
    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        let has_transitivity_rows = self.purpose == Purpose::Optimum && self.graph.z().len() > 2;
        for (i, j) in self.inner_pairs() {
            let in_no_row = !has_transitivity_rows && self.closure.pair(i, j).is_none();
            visit(Column { in_no_row, ..Column::binary(name!("o", i, j), 0) });
        }
        for k in self.graph.z() {
            self.closure
                .relatives(k, Side::In)
                .iter()
                .for_each(|&i| visit(Column::binary(name!("a", i, k), 0)));
            self.closure
                .relatives(k, Side::Out)
                .iter()
                .for_each(|&j| visit(Column::binary(name!("b", k, j), 0)));
        }
        self.triples().for_each(|(i, k, j)| visit(Column::continuous(name!("m", i, k, j), 1)));
        let visited = self.blocks(&mut |paths, block, _| {
            paths.columns(block, visit);
            Ok(())
        });
        visited.expect("nothing halts");
    }

    fn rows(&self, rows: &mut Rows<'_>) -> Flow {
        if self.purpose == Purpose::Optimum {
            self.order_is_transitive(rows)?;
            self.edges_are_multiplied(rows)?;
        }
        self.edges_go_with_their_first_end(rows)?;
        self.given_edges_go_once(rows)?;
        self.products_need_edges(rows)?;
        self.products_make_edges(rows)?;
        self.edges_come_from_products(rows)?;
        self.paths_are_blocked(rows)
    }

    fn encode(&self, order: &[Vertex], point: &mut [bool]) {
        let mut state = Elimination::new(self.graph);
        for &k in order {
            let [tails, heads] = state.eliminate(k);
            self.graph
                .z()
                .filter(|&j| k < j && !state.is_gone(j))
                .for_each(|j| self.o(k, j).set(point, true));
            heads.iter().for_each(|&j| self.b(k, j).set(point, true));
            for i in tails {
                self.a(i, k).set(point, true);
                heads.iter().for_each(|&j| self.m(i, k, j).set(point, true));
            }
        }
        let visited = self.blocks(&mut |paths, block, separator| {
            paths.settle(block, |v| self.weight(separator, v), self.demand(separator), point);
            Ok(())
        });
        visited.expect("nothing halts");
    }

    /// A vertex can go next if it goes before each of its present neighbours. The surest one does.
    fn decode(&self, levels: &[f64]) -> Vec<Vertex> {
        let mut state = Elimination::new(self.graph);
        for _ in self.graph.z() {
            let doubt = |k| -> f64 {
                let edges = Side::BOTH
                    .map(|side| state.neighbours(k, side).map(move |v| self.edge(k, side, v)));
                edges.into_iter().flatten().map(|edge| 1.0 - edge.level(levels)).sum()
            };
            let remaining = self.graph.z().filter(|&k| !state.is_gone(k)).map(|k| (doubt(k), k));
            let (_, next) =
                remaining.min_by(|one, other| one.0.total_cmp(&other.0)).expect("one remains");
            state.eliminate(next);
        }
        state.order().to_vec()
    }
}
