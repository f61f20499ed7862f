//! The time-indexed models of Chen, Hovland, Munson and Utke: M0 to M3, and Scarcity.

mod families;
mod point;
mod size;

use super::algebra::{Flow, Rows, Var, column, constant};
use super::formulation::Formulation;
use super::kind::Model;
use super::labels::Time;
use super::program::{Column, name};
use crate::graph::{Closure, Graph, Pair, Vertex, gammas, lambdas};
use crate::watch::Stop;
pub(super) use size::size;

/// The variables of one of the paper's models.
pub(super) struct Paper<'g> {
    model: Model,
    graph: &'g Graph,
    closure: &'g Closure,
    /// p, the number of intermediates and of steps.
    p: usize,
}

/// The families of edge variables, in the order of their columns.
#[derive(Clone, Copy)]
enum EdgeVariable {
    Current,
    Deleted,
    Generated,
    Absorbed,
}

impl<'g> Paper<'g> {
    pub(super) fn new(model: Model, graph: &'g Graph, closure: &'g Closure) -> Self {
        Self { model, graph, closure, p: graph.z().len() }
    }

    /// T = {1, …, p}
    fn steps(&self) -> impl Iterator<Item = Time> + Clone + use<> {
        self.steps_from(1)
    }

    fn steps_from(&self, first: usize) -> impl Iterator<Item = Time> + Clone + use<> {
        (first..self.p + 1).map(Time)
    }

    /// T \ {p}
    fn steps_but_last(&self) -> impl Iterator<Item = Time> + use<> {
        (1..self.p).map(Time)
    }

    /// x_it: i is eliminated at step t. (8) makes it zero on inputs and outputs.
    #[inline]
    fn x(&self, i: Vertex, t: Time) -> Var {
        self.graph.place_in_z(i).map_or(constant(0), |place| column(place * self.p + t.0 - 1))
    }

    /// c_ijt: the edge is there after step t. At step 0 that is the graph itself.
    #[inline]
    fn c(&self, ij: Pair, t: Time) -> Var {
        if t.0 == 0 { constant(ij.is_edge()) } else { self.on_edge(EdgeVariable::Current, ij, t) }
    }

    /// d_ijt: the edge is deleted at step t.
    fn d(&self, ij: Pair, t: Time) -> Var {
        self.on_edge(EdgeVariable::Deleted, ij, t)
    }

    /// f_ijt: the edge is generated at step t, by one multiplication.
    fn f(&self, ij: Pair, t: Time) -> Var {
        self.on_edge(EdgeVariable::Generated, ij, t)
    }

    /// b_ijt: the edge is generated at step t, but was there already.
    fn b(&self, ij: Pair, t: Time) -> Var {
        self.on_edge(EdgeVariable::Absorbed, ij, t)
    }

    #[inline]
    fn on_edge(&self, variable: EdgeVariable, ij: Pair, t: Time) -> Var {
        column((self.p + variable as usize * self.closure.len() + ij.id) * self.p + t.0 - 1)
    }

    /// The families of (MinFlops) that M0 to M3 share, around their own form of (10).
    fn min_flops(&self, rows: &mut Rows<'_>) -> Flow {
        self.one_vertex_per_step(rows)?;
        self.one_step_per_vertex(rows)?;
        self.deleted_edges(rows)?;
        match self.model {
            Model::M0 => self.generated_edges("10", rows)?,
            _ => self.generated_edges_once_possible(rows)?,
        }
        self.current_edges(rows)?;
        if matches!(self.model, Model::M2 | Model::M3) {
            self.cost_of_last_step(&gammas(self.graph), rows)?;
            self.cost_of_remaining_steps(&lambdas(self.graph, Stop::NEVER), rows)?;
        }
        if self.model == Model::M3 {
            self.break_symmetry(rows)?;
        }
        Ok(())
    }

    fn scarcity(&self, rows: &mut Rows<'_>) -> Flow {
        self.deleted_edges(rows)?;
        self.current_edges(rows)?;
        self.at_most_one_vertex_per_step(rows)?;
        self.at_most_one_step_per_vertex(rows)?;
        self.no_idle_step_between(rows)?;
        self.generated_edges("22a", rows)?;
        self.generated_only_beside_deleted(rows)?;
        self.absorbed_edges(rows)
    }
}

impl Formulation for Paper<'_> {
    /// (12), (13) and (24), with the objective: F = Σ f, or R = Σ (d − f + b).
    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        for i in self.graph.z() {
            self.steps().for_each(|t| visit(Column::binary(name!("x", i, t), 0)));
        }
        let costs: &[_] = match self.model {
            Model::Scarcity => &[("c", 0), ("d", 1), ("f", -1), ("b", 1)],
            _ => &[("c", 0), ("d", 0), ("f", 1)],
        };
        for &(family, cost) in costs {
            for ij in self.closure.pairs() {
                self.steps()
                    .for_each(|t| visit(Column::binary(name!(family, ij.tail, ij.head, t), cost)));
            }
        }
    }

    fn rows(&self, rows: &mut Rows<'_>) -> Flow {
        match self.model {
            Model::Scarcity => self.scarcity(rows),
            _ => self.min_flops(rows),
        }
    }

    fn encode(&self, order: &[Vertex], point: &mut [bool]) {
        self.trace(order, point);
    }

    fn decode(&self, levels: &[f64]) -> Vec<Vertex> {
        self.steps()
            .filter_map(|t| self.graph.z().find(|&i| self.x(i, t).level(levels) > 0.5))
            .collect()
    }
}
