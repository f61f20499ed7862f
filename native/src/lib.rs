//! Runs the functions of jacmip as machine code, which Cranelift writes into memory.
//!
//! The code computes two points at once, on an array of [`Lanes`]: the [`frame`]. A [`program`] is made
//! in turn by [`steps`], [`registers`], [`frame`], [`translate`] and [`machine`]. It calls [`math`] for
//! what no instruction does. [`batch`] shares many points among [`threads`].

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
mod threads;
mod translate;

pub use batch::Varying;
pub use compiled::{Compiled, Output};

/// A number at each of two points: the widest vector of Cranelift. A lone point takes both lanes.
type Lanes = wide::f64x2;
