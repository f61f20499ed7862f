//! The point of the paper's models that stands for an order.

use super::Paper;
use crate::graph::{Elimination, Side, Vertex};
use crate::model::kind::Model;

impl Paper<'_> {
    pub(super) fn trace(&self, order: &[Vertex], point: &mut [bool]) {
        let order = if self.model == Model::M3 { self.unsymmetric(order) } else { order.to_vec() };
        let mut state = Elimination::new(self.graph);
        for t in self.steps() {
            if let Some(&k) = order.get(t.0 - 1) {
                self.x(k, t).set(point, true);
                let around = state.eliminate(k);
                for side in Side::BOTH {
                    around[side].iter().for_each(|&v| {
                        self.d(self.closure.pair_with(k, side, v), t).set(point, true)
                    });
                }
                for &i in &around[Side::In] {
                    for ij in
                        around[Side::Out].iter().map(|&j| self.closure.pair_with(i, Side::Out, j))
                    {
                        self.f(ij, t).set(point, true);
                        if self.model == Model::Scarcity {
                            self.b(ij, t).set(point, self.c(ij, t - 1).is_set(point));
                        }
                    }
                }
            }
            self.closure
                .pairs()
                .for_each(|ij| self.c(ij, t).set(point, state.has_edge(ij.tail, ij.head)));
        }
    }

    /// An order of the same cost that (18) allows: each vertex goes after the neighbours that it
    /// followed before, and otherwise the lowest goes first.
    fn unsymmetric(&self, order: &[Vertex]) -> Vec<Vertex> {
        let mut state = Elimination::new(self.graph);
        let mut followers = vec![Vec::new(); self.graph.vertex_count()];
        let mut waits_for = vec![0; self.graph.vertex_count()];
        for &k in order {
            followers[k] = state.eliminate(k).concat();
            followers[k].iter().for_each(|&later| waits_for[later] += 1);
        }
        let mut remaining: Vec<Vertex> = self.graph.z().collect();
        std::iter::from_fn(|| {
            let next = remaining.remove(remaining.iter().position(|&k| waits_for[k] == 0)?);
            followers[next].iter().for_each(|&later| waits_for[later] -= 1);
            Some(next)
        })
        .collect()
    }
}
