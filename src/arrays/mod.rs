//! A function on whole arrays → its values and derivatives as [`Loops`](crate::loops::Loops).
//!
//! A tracer records each operation on arrays as one block of an [`ArrayGraph`], and [`scalars`] joins
//! that with the operations on single numbers. [`cones`] cuts the graph into [`Kernels`]. Each kernel
//! is differentiated like any small function, and [`sweeps`] and [`matrices`] put the results together.

mod cones;
mod graph;
mod kernels;
mod matrices;
mod scalars;
mod sweeps;
#[cfg(test)]
mod tests;

pub use graph::{ArrayGraph, Handle, Operand};
pub use kernels::Kernels;
pub use scalars::Scalars;
pub use sweeps::{ArrayDerivative, ArrayRequest};
