//! CBC's command line and log.

use super::{Dialect, Job, Task, number_after};
use crate::export::StartFormat;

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
        let mut arguments = vec![job.model, "-ratioGap", "0", "-preprocess", "off"];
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

    fn options(&self, _: Task) -> Vec<&'static str> {
        Vec::new()
    }

    /// CBC prints a "lower bound" even if it was stopped before it had solved the relaxation.
    fn bound_in(&self, log: &str) -> Option<f64> {
        number_after("Continuous objective value is", log).and(number_after("Lower bound:", log))
    }

    fn is_reliable_at_limit(&self) -> bool {
        false
    }
}
