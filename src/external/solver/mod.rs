//! Model file → solver: finding an installed solver, and running it safely.

mod cbc;
mod dialect;
mod highs;
mod installed;
mod run;

pub(crate) use dialect::{Dialect, Job, Task, rounded_bound};
pub(crate) use installed::Installed;
pub use installed::Solver;
pub(crate) use run::Request;
