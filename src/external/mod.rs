//! Other programs: running CBC and HiGHS, and reading any solver's solution.

pub(crate) mod process;
mod solution;
mod solver;

pub(crate) use solution::{CheckedPoint, Claim, Solution};
pub use solver::Solver;
pub(crate) use solver::{Dialect, Installed, Job, Request, Task, rounded_bound};
