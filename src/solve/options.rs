//! How to solve, and which wishes go together.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::export::ExportOptions;
use crate::external::Solver;
use crate::graph::{Eliminate, Goal};
use crate::model::Model;
use crate::watch::Watch;

/// More than any machine has cores, and few enough to start.
const MOST_THREADS: usize = 1024;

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
    /// What the steps may remove. Edges go with the fewest multiplications, and with no model or solver.
    pub eliminate: Eliminate,
    /// Also make a [`Certificate`](crate::Certificate). That takes the fewest multiplications, and no model.
    pub certify: bool,
    /// How many threads search and prove. `None` takes the machine's cores.
    pub threads: Option<NonZeroUsize>,
    /// The bytes that the built-in provers and exact searches may hold together.
    pub max_memory: u64,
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
            eliminate: Eliminate::Vertices,
            certify: false,
            threads: None,
            max_memory: 2 << 30,
            watch: Watch::default(),
        }
    }
}

impl SolveOptions {
    pub(super) fn thread_count(&self) -> usize {
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, NonZeroUsize::get).min(MOST_THREADS)
    }

    pub(super) fn names_a_solver(&self) -> bool {
        self.solver.map_or(self.solver_path.is_some(), |solver| solver != Solver::Builtin)
    }

    /// The goal, unless the options contradict each other.
    pub(super) fn checked_goal(&self) -> Result<Goal> {
        let goal = self.goal.or(self.model.map(Model::goal)).unwrap_or(Goal::Multiplications);
        let by_edges = self.eliminate == Eliminate::Edges;
        let beyond_orders =
            by_edges.then_some("--eliminate edges").or(self.certify.then_some("--certificate"));
        let conflict = match (self.model, beyond_orders) {
            (Some(model), _) if goal != model.goal() => {
                format!(
                    "the model {model} is for the goal {}, not {goal}; leave out one of the two",
                    model.goal()
                )
            }
            (Some(model), _) if self.solver == Some(Solver::Builtin) => format!(
                "the built-in solver picks its own method; leave out the model, or solve {model} with cbc or highs"
            ),
            (_, Some(flag)) if goal == Goal::Edges => {
                format!(
                    "{flag} is for the fewest multiplications, not for the goal edges; leave out one of the two"
                )
            }
            (Some(model), Some(flag)) => {
                format!(
                    "{flag} works with the built-in methods, not with the model {model}; leave out one of the two"
                )
            }
            _ if by_edges && self.names_a_solver() => {
                "--eliminate edges has no model for an installed solver; leave out the solver"
                    .to_owned()
            }
            _ => return Ok(goal),
        };
        Err(Error::input(conflict))
    }
}
