//! Runs the functions of jacmip as machine code, which Cranelift writes into memory.
//!
//! The code computes two points at once, one in each of the [`Lanes`] of a vector. It works on a
//! [`Frame`], and stores straight into the caller's outputs.
//!
//! | module | its job |
//! |---|---|
//! | [`steps`] | a function's instructions → the steps that the outputs need |
//! | [`program`] | has `jacmip::chunks` cut the steps, and plan each load and save of the frame |
//! | [`translate`] | one chunk → a function of Cranelift, with [`inline`] for the processor's own operations |
//! | [`math`] | what the code calls for all other operations |
//! | [`machine`] | compiling those functions, calling them and freeing them |
//! | [`interpreter`] | the same results where there can be no machine code |
//! | [`compiled`] | a call at one point, by either of the two |
//! | [`batch`], [`threads`] | a call at many points, on all cores |
//! | [`loops`] | kernels in loops over whole arrays, with [`vector_math`] for the slow operations of long ones |

mod batch;
mod compiled;
mod inline;
mod interpreter;
mod loops;
mod machine;
mod math;
mod program;
mod steps;
#[cfg(test)]
mod tests;
mod threads;
mod translate;
mod vector_math;

pub use batch::Varying;
pub use compiled::Compiled;
pub use loops::{CheckedLoops, CompiledLoops};

/// The points that are computed at once. Cranelift has no wider vector of doubles.
const LANES: usize = 2;

/// A number at each of two points. A lone point takes both lanes.
type Lanes = wide::f64x2;

/// The memory that the code works on for two points, as an array of slots. First come the elements
/// of the arguments, then the constants, and then the values that have left their registers. A run
/// changes only the last of these.
type Frame = Vec<Lanes>;

/// An array that is filled from a function's results, such as a dense matrix from its nonzeros.
#[derive(Clone, Debug)]
pub struct Output {
    /// The number of its elements at one point.
    pub size: usize,
    /// For each element that is not 0, once: its index, and the index of its source among the
    /// elements of all the function's results.
    pub entries: Vec<(usize, usize)>,
}
