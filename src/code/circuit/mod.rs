//! The derivative part of the code: sums and products that may be regrouped.
//!
//! Its atoms are the values of a [`Table`](super::values::Table), which are never regrouped.

mod algebra;
mod constant;
mod edit;
mod export;
mod field;
mod gate;
mod import;
mod store;
mod uses;

pub(super) use export::Export;
pub(super) use gate::{Gate, Wire};
pub(super) use import::Import;
pub(super) use store::{Circuit, HAZARD};
