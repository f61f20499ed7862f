//! Linearised graph → a function for its derivatives, with as few operations as can be found.
//!
//! Eliminating the vertices (`eliminate`) gives a circuit of sums and products (`circuit`), which
//! `search` makes cheap. A function that repeats itself is first split into `kernels`.

mod circuit;
mod derivatives;
mod eliminate;
mod kernels;
mod scarce;
mod search;
#[cfg(test)]
mod tests;

pub use circuit::Precision;
pub(crate) use derivatives::Derivatives;
pub use scarce::Scarcity;
pub(crate) use scarce::scarce;
pub(crate) use search::{Phase, Search};
