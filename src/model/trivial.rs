//! What stands in for a model without variables, which several readers refuse or misjudge.

use super::algebra::{Flow, Rows, column};
use super::formulation::Formulation;
use super::program::{Column, name};
use crate::graph::Vertex;

pub(super) struct Trivial;

impl Formulation for Trivial {
    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        visit(Column::binary(name!("none"), 1));
    }

    fn rows(&self, rows: &mut Rows<'_>) -> Flow {
        rows.add(name!("none"), column(0).equals(0))
    }

    fn encode(&self, _: &[Vertex], _: &mut [bool]) {}

    fn decode(&self, _: &[f64]) -> Vec<Vertex> {
        Vec::new()
    }
}
