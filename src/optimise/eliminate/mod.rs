//! Vertex elimination on a graph whose edges carry derivatives.
//!
//! A [`Labelled`] graph has a [`Label`] on each edge, made of wires of a circuit. A [`Plan`] gives
//! the order of the vertices and a few choices at each. An [`Eliminator`] carries a plan out, which
//! adds the sums and products of the derivatives to the circuit. Nothing here searches.
//!
//! A matrix times a vector is the Jacobian of another graph, which [`product`] makes.

mod eliminator;
mod label;
mod labelled;
mod pattern;
mod plan;
mod product;

pub(super) use eliminator::{Eliminator, Meeting, Roots};
pub(super) use label::{Factoring, Label};
pub(super) use labelled::{Labelled, LabelledEdge};
pub(super) use pattern::{check_size, nonzero_count, pattern};
pub(super) use plan::{Plan, Side};
