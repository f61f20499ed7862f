//! The values that code computes, and the derivative of each operation.

mod fold;
mod lower;
mod rules;
mod table;
mod timing;

#[cfg(test)]
pub(super) use fold::fold;
pub(super) use lower::Lowered;
pub(super) use rules::partial;
pub(super) use table::{Node, NodeId, Table};
pub(super) use timing::latency;
