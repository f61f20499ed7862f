//! CBC's command line and log.

use super::dialect::{Dialect, Job, Task, number_after};
use crate::export::StartFormat;
use crate::external::solution::Claim;

pub(super) struct Cbc;

impl Dialect for Cbc {
    fn how_to_install(&self) -> &'static str {
        "to install CBC: `apt install coinor-cbc`, `brew install cbc` or `conda install -c conda-forge coincbc`"
    }

    fn start_format(&self) -> StartFormat {
        StartFormat::Cbc
    }

    /// CBC acts on its arguments in turn, so every option comes before the solve.
    fn arguments(&self, job: &Job<'_>) -> Vec<String> {
        // A limit that expires during preprocessing makes CBC call a feasible model infeasible.
        let mut arguments = vec![job.model, "-preprocess", "off"];
        arguments.extend(["-ratioGap", "0", "-allowableGap", "0"]);
        let seconds = job.time_limit.map(|limit| limit.as_secs_f64().to_string());
        if let Some(seconds) = &seconds {
            arguments.extend(["-timeMode", "elapsed", "-seconds", seconds]);
        }
        if let Some(start) = job.start {
            arguments.extend(["-mipStart", start]);
        }
        arguments.extend([
            if job.task == Task::Relaxation { "-initialSolve" } else { "-solve" },
            "-solution",
            job.solution,
        ]);
        arguments.into_iter().map(String::from).collect()
    }

    /// CBC takes one thread unless it is told otherwise.
    fn options(&self, _: &Job<'_>) -> Vec<&'static str> {
        Vec::new()
    }

    fn refusal_of(&self, _: Task) -> Option<&'static str> {
        None
    }

    /// A run that was stopped prints a "lower bound" that need be none. In 2.10 it holds once the
    /// relaxation is solved. Later builds may print their best solution there, so of them only the
    /// relaxation counts.
    fn bound_in(&self, log: &str, claim: Claim) -> Option<f64> {
        let has_ended = matches!(claim, Claim::Optimal | Claim::WithinGap);
        if has_ended || number_after("Continuous objective value is", log).is_some() {
            return number_after("Lower bound:", log);
        }
        let root = log.lines().find(|line| line.contains("LP Optimal"))?;
        number_after("", root.split_once("Obj:")?.1)
    }

    fn is_reliable_at_limit(&self) -> bool {
        false
    }
}
