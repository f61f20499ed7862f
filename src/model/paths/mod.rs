//! `paths`: the fewest products from which every path can be bracketed. It is a bound, and no order.

mod bracketing;
mod size;

use std::ops::ControlFlow;

use bracketing::Bracketing;
pub(super) use size::{size, size_of_paths};

use super::algebra::{Flow, Rows, Var, column, sum};
use super::formulation::Formulation;
use super::labels::path_label;
use super::program::{Column, Halt, name};
use crate::graph::{Closure, Graph, Side, Vertex, each_path};

pub(super) struct PathsModel<'g> {
    graph: &'g Graph,
    closure: &'g Closure,
    /// For each vertex k, the first column of its products.
    first_products: Vec<usize>,
    products: usize,
}

impl<'g> PathsModel<'g> {
    pub(super) fn new(graph: &'g Graph, closure: &'g Closure) -> Self {
        let mut products = 0;
        let take = |k| {
            let first = products;
            products += size::products_at(closure, k);
            first
        };
        Self { graph, closure, first_products: graph.vertices().map(take).collect(), products }
    }

    /// m_ikj: a part from i to k is multiplied by a part from k to j.
    fn m(&self, [i, k, j]: [Vertex; 3]) -> Var {
        let place = |side, end| self.closure.place(k, side, end).expect("a path joins them");
        let descendants = self.closure.relatives(k, Side::Out).len();
        column(self.first_products[k] + place(Side::In, i) * descendants + place(Side::Out, j))
    }

    fn each_bracketing(&self, mut visit: impl FnMut(Bracketing<'_>) -> Flow) -> Flow {
        let (mut number, mut first_column) = (0, self.products);
        let visited = each_path(self.graph, |vertices| {
            let path = Bracketing { label: path_label(self.graph, number), vertices, first_column };
            number += 1;
            first_column += path.columns();
            visit(path).map_or_else(ControlFlow::Break, ControlFlow::Continue)
        });
        visited.break_value().map_or(Ok(()), Err::<(), Halt>)
    }

    /// (1) Σ_b z_0bL = 1
    fn whole_path_is_split(&self, rows: &mut Rows<'_>) -> Flow {
        self.each_bracketing(|path| {
            rows.add(name!("1", path.label), sum(path.splits_of(0, path.last())).equals(1))
        })
    }

    /// (2) Σ_b z_abc = Σ_(d>c) z_acd + Σ_(d<a) z_dac
    fn each_half_is_split(&self, rows: &mut Rows<'_>) -> Flow {
        self.each_bracketing(|path| {
            path.spans().filter(|&span| span != (0, path.last())).try_for_each(|(a, c)| {
                let as_left_half = (c + 1..=path.last()).map(|d| path.z([a, c, d]));
                let as_right_half = (0..a).map(|d| path.z([d, a, c]));
                rows.add(
                    name!("2", path.label, path.vertices[a], path.vertices[c]),
                    sum(path.splits_of(a, c)).equals(sum(as_left_half) + sum(as_right_half)),
                )
            })
        })
    }

    /// (3) z_abc ≤ m of (v_a, v_b, v_c)
    fn splits_are_paid_for(&self, rows: &mut Rows<'_>) -> Flow {
        self.each_bracketing(|path| {
            path.splits().try_for_each(|split| {
                let product @ [i, k, j] = path.product(split);
                rows.add(name!("3", path.label, i, k, j), path.z(split).at_most(self.m(product)))
            })
        })
    }
}

impl Formulation for PathsModel<'_> {
    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        for k in self.graph.z() {
            for &i in self.closure.relatives(k, Side::In) {
                let descendants = self.closure.relatives(k, Side::Out).iter();
                descendants.for_each(|&j| visit(Column::binary(name!("m", i, k, j), 1)));
            }
        }
        let visited = self.each_bracketing(|path| {
            for [i, k, j] in path.splits().map(|split| path.product(split)) {
                visit(Column::continuous(name!("z", path.label, i, k, j), 0));
            }
            Ok(())
        });
        visited.expect("nothing halts");
    }

    fn rows(&self, rows: &mut Rows<'_>) -> Flow {
        self.whole_path_is_split(rows)?;
        self.each_half_is_split(rows)?;
        self.splits_are_paid_for(rows)
    }

    /// An order splits each span at the inner vertex that goes last.
    fn encode(&self, order: &[Vertex], point: &mut [bool]) {
        let mut steps = vec![0; self.graph.vertex_count()];
        order.iter().enumerate().for_each(|(step, &k)| steps[k] = step);
        let visited = self.each_bracketing(|path| {
            let mut spans = vec![(0, path.last())];
            while let Some((a, c)) = spans.pop() {
                if let Some(b) = (a + 1..c).max_by_key(|&b| steps[path.vertices[b]]) {
                    path.z([a, b, c]).set(point, true);
                    self.m(path.product([a, b, c])).set(point, true);
                    spans.extend([(a, b), (b, c)]);
                }
            }
            Ok(())
        });
        visited.expect("nothing halts");
    }

    fn decode(&self, _: &[f64]) -> Vec<Vertex> {
        Vec::new()
    }
}
