//! The methods, one to a file, and which of them work on what.

mod branch_and_bound;
mod exact;
mod local_search;
mod paths;
mod setting;
mod solver;

use setting::Recruits;
pub(super) use setting::Setting;

use crate::search::Record;

pub(super) type Recruit = for<'a> fn(&'a Record<'a>, &'a Setting) -> Recruits<'a>;

/// For the vertex orders of a piece.
pub(super) const FOR_ORDERS: &[Recruit] = &[
    exact::over_subsets,
    exact::for_fewest_edges,
    branch_and_bound::recruit,
    local_search::over_orders,
    paths::recruit,
    solver::recruit,
];

/// The same, when the user has named a solver.
pub(super) const FOR_A_NAMED_SOLVER: &[Recruit] = &[local_search::over_orders, solver::recruit];

/// For the edge sequences of the whole graph.
pub(super) const FOR_SEQUENCES: &[Recruit] = &[local_search::over_sequences, exact::over_sequences];

/// For the pieces, whose orders and sequences then only guide that search.
pub(super) const FOR_GUIDING_ORDERS: &[Recruit] = &[local_search::over_orders];
pub(super) const FOR_GUIDING_SEQUENCES: &[Recruit] = &[local_search::over_sequences];

/// For a bound on the whole graph.
pub(super) const FOR_A_BOUND: &[Recruit] = &[paths::recruit];
pub(super) const FOR_A_CERTIFICATE: &[Recruit] = &[paths::for_certificate];
