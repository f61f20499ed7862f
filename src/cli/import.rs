//! `jacmip import`

use std::path::PathBuf;
use std::time::Duration;

use jacmip::{Archive, ImportOptions};

use super::answer;
use super::failure::Outcome;
use super::flags::seconds;
use super::session::Session;

/// Check the solution that any solver wrote for an archived model, and report it as solve does
///
/// Files of CBC, HiGHS, GLPK (-w), SCIP, Gurobi, CPLEX, Xpress (.slx) and jacmip's GAMS source,
/// start files and plain lists of names and values are told apart by their content, also in gzip.
/// The order is called optimal only if jacmip's own bound proves it. The model paths has no order:
/// it gives the bound that the file claims, on the solver's word.
#[derive(clap::Args)]
pub struct ImportArgs {
    /// The model file that was solved, in its archive
    model_file: PathBuf,

    /// The solver's solution file
    solution: PathBuf,

    /// Store the checked result in the archive
    #[arg(long)]
    save: bool,

    /// How long jacmip may take to prove its own bound
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    time_limit: Duration,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl ImportArgs {
    pub fn run(self) -> Outcome {
        let archive = Archive::holding(&self.model_file)?;
        let session = Session::begin()?;
        let options = ImportOptions {
            time_limit: self.time_limit,
            save: self.save,
            watch: session.watch.clone(),
        };
        let found = archive.import(&self.model_file, &self.solution, &options)?;
        drop(session);
        answer::report(archive.graph(), &found, self.json)
    }
}
