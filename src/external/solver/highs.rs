//! HiGHS's command line, options and log.

use super::dialect::{Dialect, Job, Task, number_after};
use crate::export::StartFormat;
use crate::external::solution::Claim;

pub(super) struct Highs;

impl Dialect for Highs {
    fn how_to_install(&self) -> &'static str {
        "to install HiGHS: `brew install highs`, `conda install -c conda-forge highs`, or `scripts/install-tools` in jacmip's source"
    }

    fn start_format(&self) -> StartFormat {
        StartFormat::Highs
    }

    fn arguments(&self, job: &Job<'_>) -> Vec<String> {
        let mut arguments = vec![
            "--model_file",
            job.model,
            "--options_file",
            job.options,
            "--solution_file",
            job.solution,
        ];
        let seconds = job.time_limit.map(|limit| limit.as_secs_f64().to_string());
        if let Some(seconds) = &seconds {
            arguments.extend(["--time_limit", seconds]);
        }
        if let Some(start) = job.start {
            arguments.extend(["--read_solution_file", start]);
        }
        arguments.into_iter().map(String::from).collect()
    }

    fn options(&self, job: &Job<'_>) -> Vec<&'static str> {
        // By default HiGHS calls a gap of 1e-4 optimal, and leaves a log file behind.
        let mut options = vec![
            "mip_rel_gap = 0",
            if cfg!(windows) { "log_file = NUL" } else { "log_file = /dev/null" },
        ];
        options.extend_from_slice(match job.task {
            Task::Integer => &[],
            Task::IntegerByInteriorPoint => &["mip_lp_solver = ipm"],
            Task::Relaxation => &["solve_relaxation = true", "solver = ipm", "run_crossover = off"],
        });
        options.extend(job.one_thread.then_some("threads = 1"));
        options
    }

    fn refusal_of(&self, task: Task) -> Option<&'static str> {
        (task == Task::IntegerByInteriorPoint).then_some(r#""mip_lp_solver" is unknown"#)
    }

    fn bound_in(&self, log: &str, _: Claim) -> Option<f64> {
        number_after("Dual bound", log)
    }

    fn is_reliable_at_limit(&self) -> bool {
        true
    }
}
