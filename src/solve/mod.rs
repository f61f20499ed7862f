//! Graph → checked answer, by one model and a solver or by every method at once.

mod answer;
mod by_model;
mod pieces;
mod portfolio;
mod team;

use std::path::PathBuf;
use std::time::{Duration, Instant};

pub use answer::{Answer, Proof, Status, Stopped};
pub(crate) use pieces::{quick_optimum, repeatable_order};

use crate::error::{Error, Result};
use crate::export::ExportOptions;
use crate::external::{Installed, Solver};
use crate::graph::{Goal, Graph};
use crate::model::Model;
use crate::watch::Watch;

/// How to solve. The default is the best that can be done for the fewest multiplications in 60 s.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveOptions {
    /// The model's goal if `None`, and without a model the fewest multiplications.
    pub goal: Option<Goal>,
    /// Solve exactly this model, with an installed solver.
    pub model: Option<Model>,
    /// The solver for what reductions and counting leave open. `None` takes what there is.
    pub solver: Option<Solver>,
    /// The solver's program, if it is not on `PATH`.
    pub solver_path: Option<PathBuf>,
    /// When to stop with the best so far.
    pub time_limit: Duration,
    /// Give the solver of `model` a good order to start from.
    pub warm_start: bool,
    /// Apply the proved reductions before writing `model`.
    pub reduce: bool,
    /// Refuse a `model` with more nonzeros than this.
    pub max_nonzeros: u64,
    /// Seeds the local search.
    pub seed: u64,
    /// Follows and interrupts the search.
    pub watch: Watch,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            goal: None,
            model: None,
            solver: None,
            solver_path: None,
            time_limit: Duration::from_secs(60),
            warm_start: false,
            reduce: false,
            max_nonzeros: ExportOptions::default().max_nonzeros,
            seed: 0,
            watch: Watch::default(),
        }
    }
}

/// Finds an order, replays it, and proves what can be proved about it within the time limit.
///
/// Without a model there is always an order: at the limit, on an interrupt, and with no solver.
/// The exception is a graph so large that no order can be replayed within 28 million edges.
pub fn solve(graph: &Graph, options: &SolveOptions) -> Result<Answer> {
    let started = Instant::now();
    let find_solver = || Installed::find(options.solver, options.solver_path.as_deref());
    let mut answer = match (options.model, options.goal) {
        (None, goal) => {
            portfolio::solve(graph, goal.unwrap_or(Goal::Multiplications), find_solver()?, options)?
        }
        (Some(model), Some(goal)) if goal != model.goal() => {
            return Err(Error::input(format!(
                "the model {model} is for the goal {}, not {goal}; leave out one of the two",
                model.goal()
            )));
        }
        (Some(model), _) if options.solver == Some(Solver::Builtin) => {
            return Err(Error::input(format!(
                "the built-in solver picks its own method; leave out the model, or solve {model} with cbc or highs"
            )));
        }
        (Some(model), _) => by_model::solve(graph, model, find_solver()?, options)?,
    };
    answer.seconds = seconds_since(started);
    Ok(answer)
}

pub(crate) fn seconds_since(start: Instant) -> f64 {
    start.elapsed().as_micros() as f64 / 1e6
}

fn why_stopped(watch: &Watch) -> Stopped {
    if watch.interrupted() { Stopped::Interrupt } else { Stopped::TimeLimit }
}
