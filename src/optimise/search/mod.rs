//! Finding the code with the fewest operations for one [`Labelled`](super::eliminate::Labelled) graph.
//!
//! [`start_orders`] suggests some orders, and [`starts`] keeps the cheaper ones. From those,
//! [`rounds`] runs independent rounds, as many as the [`budget`] allows, and keeps the best
//! [`Candidate`]. Each stage of a round changes less at a time than the one before:
//!
//! | stage | a trial changes | and is priced by |
//! |---|---|---|
//! | [`orders`] | the turn of one vertex | an [`estimate`], which is updated in place |
//! | [`plans`] | a turn, a factoring or a curvature's form | a whole elimination |
//! | [`regroup`] | one gate, by one of the [`rules`] | the circuit's counts of uses |
//! | [`critical_path`] | one gate, by the same rules | the cycle in which its value is ready |
//!
//! Budgets are counted in trials, or for [`orders`] in visits to links, and never in seconds. All
//! [`random`] numbers come from one random seed. So the result is the same on every machine. It
//! changes if random numbers are drawn in another sequence.

mod budget;
mod candidate;
mod critical_path;
mod edge_kinds;
mod estimate;
mod orders;
mod phase;
mod plans;
mod random;
mod regroup;
mod rounds;
mod rules;
mod start_orders;
mod starts;

pub(super) use candidate::Candidate;
pub(crate) use phase::Phase;
#[cfg(test)]
pub(super) use regroup::regroup;
pub(crate) use rounds::Search;
pub(crate) use starts::Modes;
