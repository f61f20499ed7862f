//! `jacmip commands`

use std::path::PathBuf;
use std::time::Duration;

use jacmip::{Archive, Solver};

use super::console;
use super::failure::Outcome;
use super::flags::{one_of, seconds};

/// Print one solver command for each archived model, for GNU parallel or a job array
///
/// Each line runs as it is, in sh or tcsh, from any folder and on one thread. It leaves its
/// solution in the archive, where `jacmip table` collects it:
///
///   jacmip commands out/*/ --time-limit 600 | parallel
///   jacmip table out/*/
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct CommandsArgs {
    /// The archives, such as out/*/
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,

    /// The solver that the commands run
    #[arg(long, default_value = "highs", value_parser = one_of(&[Solver::Cbc, Solver::Highs]))]
    solver: Solver,

    /// The solver's time limit in each command [default: none]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,

    /// Leave out the models that already have a valid solution from this solver
    #[arg(long)]
    missing: bool,
}

impl CommandsArgs {
    pub fn run(self) -> Outcome {
        let time_limit = self.time_limit.filter(|&limit| limit < Duration::MAX);
        let mut lines = String::new();
        for folder in &self.folders {
            let commands =
                Archive::open(folder)?.commands(self.solver, time_limit, self.missing)?;
            if commands.is_empty() && !self.missing {
                console::note(format_args!("{} has no model as MPS or LP", folder.display()));
            }
            lines.extend(commands.into_iter().map(|command| command + "\n"));
        }
        console::print(lines)
    }
}
