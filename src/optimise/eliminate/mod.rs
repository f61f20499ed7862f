//! Vertex elimination on a graph whose edges carry derivatives.
//!
//! A [`Labelled`] graph has a [`Label`] on each edge, made of wires of a circuit. A [`Plan`] gives
//! the order of the vertices and a few choices at each. An [`Eliminator`] carries a plan out, which
//! adds the sums and products of the derivatives to the circuit. Nothing here searches.

mod eliminator;
mod label;
mod labelled;
mod pattern;
mod plan;

pub(super) use eliminator::{Eliminator, Meeting, Roots};
pub(super) use label::{Factoring, Label};
pub(super) use labelled::{Labelled, LabelledEdge};
pub(super) use pattern::{check_size, pattern};
pub(super) use plan::{Plan, Side};
