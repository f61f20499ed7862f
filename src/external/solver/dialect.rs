//! What a solver is asked, and how each is spoken to.

use std::time::Duration;

use crate::export::StartFormat;
use crate::external::solution::Claim;
use crate::model::{Instance, Model, Program, Size};

/// A solver's bound is lowered by this, and by a millionth of itself, before it is rounded up.
const BOUND_TOLERANCE: f64 = 0.01;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    Integer,
    /// The same, where the simplex method would be slow.
    IntegerByInteriorPoint,
    Relaxation,
}

impl Task {
    pub(crate) fn integer_for(instance: &Instance<'_>) -> Self {
        Self::integer_of(instance.model(), instance.size())
    }

    pub(crate) fn integer_of(model: Model, size: Size) -> Self {
        if model.is_slow_by_simplex(size) { Self::IntegerByInteriorPoint } else { Self::Integer }
    }
}

/// One run of a solver, with its files named from the folder that it runs in.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub model: &'a str,
    pub solution: &'a str,
    pub start: Option<&'a str>,
    /// The file that holds [`Dialect::options`].
    pub options: &'a str,
    pub task: Task,
    pub time_limit: Option<Duration>,
    /// For a run that shares its machine with many others.
    pub one_thread: bool,
}

/// How to talk to one solver. It runs nothing itself.
pub(crate) trait Dialect: Sync {
    fn how_to_install(&self) -> &'static str;

    fn start_format(&self) -> StartFormat;

    fn arguments(&self, job: &Job<'_>) -> Vec<String>;

    /// The lines of its options file, for what its command line cannot say.
    fn options(&self, job: &Job<'_>) -> Vec<&'static str>;

    /// What its log says if it is too old for `task`, which then falls back on [`Task::Integer`].
    fn refusal_of(&self, task: Task) -> Option<&'static str>;

    /// The lower bound on the minimised objective that a run's log vouches for.
    fn bound_in(&self, log: &str, claim: Claim) -> Option<f64>;

    /// Whether "optimal" and "infeasible" still mean that when they come at the time limit.
    fn is_reliable_at_limit(&self) -> bool;
}

/// The number after the last `label` that starts a line of `log`.
pub(super) fn number_after(label: &str, log: &str) -> Option<f64> {
    let rest = log.lines().rev().find_map(|line| line.trim_start().strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The cast makes 0 of a bound that is negative or no number.
pub(crate) fn rounded_bound(bound: f64) -> u64 {
    if bound.is_finite() { (bound - BOUND_TOLERANCE - 1e-6 * bound.abs()).ceil() as u64 } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::rounded_bound;

    #[test]
    fn a_bound_is_rounded_up_only_past_the_tolerance() {
        let bounds =
            [328.000_000_08, 327.999_999, 293.1, -3.0, f64::NEG_INFINITY, f64::INFINITY, f64::NAN];
        assert_eq!(bounds.map(rounded_bound), [328, 328, 294, 0, 0, 0, 0]);
    }
}
