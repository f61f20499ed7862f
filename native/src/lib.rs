//! Runs the functions of jacmip as machine code, which Cranelift writes into memory.
//!
//! The code computes two points at once, on one array of [`Lanes`]: the [`frame`]. [`steps`] lists the
//! operations, [`registers`] says which operands need no load, [`translate`] turns steps into Cranelift's
//! instructions, and [`machine`] compiles them. What no instruction does is left to [`math`].
//! [`program`] runs both in turn, and [`batch`] shares many points among the cores.

mod batch;
mod compiled;
mod frame;
mod machine;
mod math;
mod program;
mod registers;
mod steps;
#[cfg(test)]
mod tests;
mod translate;

pub use batch::Varying;
pub use compiled::{Compiled, Output};

/// A number at each of two points: the widest vector of Cranelift. A lone point takes both lanes.
type Lanes = wide::f64x2;
