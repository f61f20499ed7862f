//! Graph → checked answer, by one model and a solver or by every method at once.

mod answer;
mod board;
mod by_model;
mod memory;
mod method;
mod methods;
mod options;
mod pieces;
mod portfolio;
mod scheduler;
#[cfg(test)]
mod tests;

use std::time::Instant;

use answer::why_stopped;
pub use answer::{Answer, Proof, Status, Stopped};
pub use options::SolveOptions;
pub(crate) use pieces::{quick_optimum, repeatable_order};

use crate::error::Result;
use crate::external::Installed;
use crate::graph::Graph;

/// Finds a sequence, replays it, and proves what can be proved about it within the time limit.
///
/// Without a model there is always an order: at the limit, on an interrupt, and with no solver.
/// The exception is a graph so large that no order can be replayed within 28 million edges, or
/// in the time that is left for it. A process that was paused ends late, with its order.
pub fn solve(graph: &Graph, options: &SolveOptions) -> Result<Answer> {
    let (started, goal) = (Instant::now(), options.checked_goal()?);
    let solver = Installed::find(options.solver, options.solver_path.as_deref())?;
    let mut answer = match options.model {
        None => portfolio::solve(graph, goal, solver, options)?,
        Some(model) => by_model::solve(graph, model, solver, options)?,
    };
    answer.seconds = seconds_since(started);
    Ok(answer)
}

pub(crate) fn seconds_since(start: Instant) -> f64 {
    start.elapsed().as_micros() as f64 / 1e6
}
