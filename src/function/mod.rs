//! The formulas behind a graph, as typed operations.

mod operation;
mod tape;

pub(crate) use operation::Operation;
pub(crate) use tape::{Function, Term, Value, ValueId};
