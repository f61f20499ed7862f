//! The choices that make up one way to accumulate the derivatives.
//!
//! Every plan gives the same derivatives. Plans differ only in the operations that they take.

use std::fmt;

use super::label::{Factoring, Label};
use super::labelled::Labelled;
use crate::derive::{Curvature, Term};

/// One way to eliminate a [`Labelled`] graph.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The vertices to eliminate, in turn.
    pub order: Vec<usize>,
    /// For each of [`Labelled::curvatures`], the index of the form that is used.
    pub forms: Vec<u8>,
    /// For each vertex and each [`Side`].
    factorings: Vec<[Factoring; Side::ALL.len()]>,
}

/// A group of labels at one vertex. A plan gives each group a [`Factoring`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The edges from its predecessors.
    Incoming,
    /// The edges to its successors.
    Outgoing,
    /// The curvature edges to other vertices.
    Curvature,
    /// The curvature edge from the vertex to itself.
    Loop,
    /// The terms of its adjoint, in the reverse sweep of a Hessian.
    Adjoint,
}

impl Side {
    pub const ALL: [Self; 5] =
        [Self::Incoming, Self::Outgoing, Self::Curvature, Self::Loop, Self::Adjoint];
}

impl Plan {
    /// The plan with this order that carries all constants, and uses the first form of each curvature.
    pub fn new(graph: &Labelled, order: Vec<usize>) -> Self {
        Self {
            order,
            forms: vec![0; graph.curvatures().len()],
            factorings: vec![[Factoring::Carry; Side::ALL.len()]; graph.vertex_count],
        }
    }

    /// This plan, with each curvature in a form that names only the operands of its operation, if
    /// it has one. For `f = exp(a)` that is `f·da²/2`, and not `da·df/2`.
    pub fn with_forms_by_operands(&self, graph: &Labelled) -> Self {
        let form_by_operands = |curvature: &Curvature<Label>| {
            let names_result = |term: &Term<Label>| term.between.contains(&curvature.vertex);
            let index = curvature.forms.iter().position(|form| !form.iter().any(names_result));
            index.unwrap_or(0) as u8
        };
        Self { forms: graph.curvatures().iter().map(form_by_operands).collect(), ..self.clone() }
    }

    /// This plan, with one factoring on every side of every vertex.
    pub fn with_factoring(&self, factoring: Factoring) -> Self {
        let mut plan = self.clone();
        plan.factorings.as_flattened_mut().fill(factoring);
        plan
    }

    pub fn factoring(&self, vertex: usize, side: Side) -> Factoring {
        self.factorings[vertex][side as usize]
    }

    pub fn set_factoring(&mut self, vertex: usize, side: Side, factoring: Factoring) {
        self.factorings[vertex][side as usize] = factoring;
    }

    /// Makes this plan equal to another for the same graph, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.order.clone_from(&other.order);
        self.forms.clone_from(&other.forms);
        self.factorings.clone_from(&other.factorings);
    }
}

/// Prints the order, the forms of a Hessian, and each factoring other than [`Factoring::Carry`].
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "order: {:?}", self.order)?;
        if !self.forms.is_empty() {
            writeln!(f, "forms: {:?}", self.forms)?;
        }
        for vertex in 0..self.factorings.len() {
            for side in Side::ALL {
                match self.factoring(vertex, side) {
                    Factoring::Carry => {}
                    factoring => writeln!(f, "vertex {vertex}, {side:?}: {factoring:?}")?,
                }
            }
        }
        Ok(())
    }
}
