//! Solver → checked point: reading any solver's solution file, and trusting none of it.

mod check;
mod formats;
mod lines;
mod read;
mod stated;

pub(crate) use check::CheckedPoint;
pub(crate) use stated::{Claim, Solution};
