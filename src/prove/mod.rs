//! Lower bounds with no solver. Floating point only guides them: each is checked in integers.

mod branch;
mod paths;

pub(crate) use branch::BranchAndBound;
pub(crate) use paths::PathBound;
