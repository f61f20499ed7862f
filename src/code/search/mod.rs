//! Finding the code with the fewest operations: first a plan, and then its sums and products regrouped.
//!
//! Every step is counted in trials and draws on one seeded generator, so the result is the same everywhere.

mod cooling;
mod plans;
mod regroup;
mod stages;

pub(super) use stages::{Found, Search};
