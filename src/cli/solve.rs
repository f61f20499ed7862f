//! `jacmip solve`

use std::path::PathBuf;

use jacmip::{Goal, Model};

use super::failure::Outcome;
use super::flags::{Solving, one_of};
use super::session::Session;
use super::{answer, console};

/// Find the best order and prove it
///
/// Without --model, jacmip reduces the graph, searches and bounds until order and bound meet. That
/// needs no solver, and always gives an order, also at the time limit and on Ctrl-C. With --model,
/// it hands exactly that model to CBC or HiGHS, and checks what comes back.
#[derive(clap::Args)]
pub struct Args {
    /// The graph file, or - for stdin
    graph: PathBuf,

    /// What to make least [default: the model's goal, or else multiplications]
    #[arg(long, value_parser = one_of(Goal::ALL))]
    goal: Option<Goal>,

    /// Solve this integer program with an installed solver
    #[arg(long, value_parser = one_of(Model::WITH_BOUNDS))]
    model: Option<Model>,

    #[command(flatten)]
    solving: Solving,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let graph = console::read_graph(&self.graph)?;
        let session = Session::begin()?;
        if let Some(model) = self.model {
            session.announce(format!("solving {model}"));
        }
        let mut options = self.solving.options(&session.watch);
        options.goal = self.goal;
        options.model = self.model;
        let found = jacmip::solve(&graph, &options)?;
        drop(session);
        answer::report(&graph, &found, self.json)
    }
}
