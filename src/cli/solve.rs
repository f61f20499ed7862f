//! `jacmip solve`

use std::path::{Path, PathBuf};

use jacmip::{Eliminate, Goal, Model};

use super::failure::{Failure, Outcome};
use super::flags::{Solving, one_of};
use super::output::refuse_own_input;
use super::session::Session;
use super::{answer, console};

/// Find the best order and prove it
///
/// Without --model, jacmip reduces the graph, searches and bounds until order and bound meet. That
/// needs no solver, and always gives an order, also at the time limit and on Ctrl-C. With --model,
/// it hands exactly that model to CBC or HiGHS, and checks what comes back.
#[derive(clap::Args)]
pub struct SolveArgs {
    /// The graph file, or - for stdin
    graph: PathBuf,

    /// What to make least [default: the model's goal, or else multiplications]
    #[arg(long, value_parser = one_of(Goal::ALL))]
    goal: Option<Goal>,

    /// What a step may remove: single edges can be cheaper than whole vertices
    #[arg(long, value_name = "WHAT", default_value = "vertices", value_parser = one_of(Eliminate::ALL))]
    eliminate: Eliminate,

    /// Write a proof that anyone can check, as JSON, or as gzip if the name ends in .gz
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,

    /// Solve this integer program with an installed solver
    #[arg(long, value_parser = one_of(Model::WITH_BOUNDS))]
    model: Option<Model>,

    #[command(flatten)]
    solving: Solving,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl SolveArgs {
    pub fn run(self) -> Outcome {
        if let Some(path) = &self.certificate {
            if path == Path::new("-") {
                return Err(Failure::Input(
                    "stdout has the answer; give --certificate a file".into(),
                ));
            }
            refuse_own_input(&self.graph, path)?;
        }
        let graph = console::read_graph(&self.graph)?;
        let session = Session::begin()?;
        if let Some(model) = self.model {
            session.announce(format!("solving {model}"));
        }
        let mut options = self.solving.options(&session.watch);
        options.goal = self.goal;
        options.model = self.model;
        options.eliminate = self.eliminate;
        options.certify = self.certificate.is_some();
        let found = jacmip::solve(&graph, &options)?;
        let saved = found
            .certificate
            .as_ref()
            .zip(self.certificate)
            .map_or(Ok(()), |(it, path)| it.save(path));
        drop(session);
        // A certificate that cannot be written does not cost the answer too.
        let reported = answer::report(&graph, &found, self.json);
        saved.map_err(Failure::from).and(reported)
    }
}
