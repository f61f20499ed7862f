//! One run of an installed solver in a private folder, and what may be believed of it.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use super::{Installed, Job};
use crate::error::{Error, Result};
use crate::export::{Format, Overseer};
use crate::external::process;
use crate::external::solution::{Claim, Solution};
use crate::graph::Vertex;
use crate::model::{Instance, Model, Program};
use crate::watch::Stop;

const MODEL: &str = "model.mps";
const SOLUTION: &str = "solution.sol";
const START: &str = "start.txt";
const OPTIONS: &str = "options.txt";
const LOG: &str = "solver.log";

/// A solver's bound is lowered by this, and by a millionth of itself, before it is rounded up.
const BOUND_TOLERANCE: f64 = 0.01;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    Integer,
    /// The same, where the simplex method would be slow.
    IntegerByInteriorPoint,
    Relaxation,
}

impl Task {
    pub(crate) fn integer_for(instance: &Instance<'_>) -> Self {
        let large_order = instance.model() == Model::Order && instance.size().nonzeros > 100_000;
        if large_order { Self::IntegerByInteriorPoint } else { Self::Integer }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub task: Task,
    pub start: Option<&'a [Vertex]>,
    /// When the solver is told to stop.
    pub limit: Stop<'a>,
    /// When it is killed, since solvers overrun.
    pub kill: Stop<'a>,
}

/// What a run established, in terms of the whole graph.
#[derive(Default)]
pub(crate) struct Outcome {
    pub order: Option<Vec<Vertex>>,
    pub bound: u64,
    /// Whether the solver came to an end by itself.
    pub finished: bool,
}

impl Installed {
    pub(crate) fn run(&self, instance: &Instance<'_>, request: Request<'_>) -> Result<Outcome> {
        let folder = process::private_folder()?;
        let folder = folder.path();
        match self.write_inputs(instance, request, folder) {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {
                return Ok(Outcome::default());
            }
            written => written.map_err(|cause| Error::writing(folder, &cause))?,
        }
        let outcome = match self.launch(instance, request, folder) {
            // Older versions of HiGHS refuse the option.
            Err(_) if request.task == Task::IntegerByInteriorPoint && refused_option(folder) => {
                self.launch(instance, Request { task: Task::Integer, ..request }, folder)
            }
            outcome => outcome,
        };
        outcome.map_err(|error| Error::solver(format!("{}: {error}", self.solver)))
    }

    fn write_inputs(
        &self,
        instance: &Instance<'_>,
        request: Request<'_>,
        folder: &Path,
    ) -> io::Result<()> {
        let overseer = Overseer { stop: request.limit, on_progress: &drop };
        Format::Mps.write(instance, "", &mut File::create(folder.join(MODEL))?, overseer)?;
        request.start.map_or(Ok(()), |order| {
            self.dialect.start_format().write(
                instance,
                &instance.encode(order),
                &mut File::create(folder.join(START))?,
            )
        })
    }

    fn launch(
        &self,
        instance: &Instance<'_>,
        request: Request<'_>,
        folder: &Path,
    ) -> Result<Outcome> {
        let failed = |cause: io::Error| {
            Error::solver(format!("cannot run {}: {cause}", self.path.display()))
        };
        let time_limit = request
            .limit
            .time_left()
            .map(|left| Duration::from_millis(left.as_millis().max(1) as u64));
        let start = request.start.map(|_| START);
        let job = Job {
            model: MODEL,
            solution: SOLUTION,
            start,
            options: OPTIONS,
            task: request.task,
            time_limit,
        };
        fs::write(folder.join(OPTIONS), self.dialect.options(job.task).join("\n") + "\n")
            .map_err(failed)?;
        let mut command = Command::new(&self.path);
        command.args(self.dialect.arguments(&job)).current_dir(folder);

        let started = Instant::now();
        let Some(status) =
            process::run(command, &folder.join(LOG), request.kill).map_err(failed)?
        else {
            return Ok(Outcome::default());
        };
        let at_limit = time_limit.is_some_and(|limit| started.elapsed() >= limit);
        // HiGHS gives up with an error if the limit comes while it reads the model.
        if at_limit && status.code().is_some() && !folder.join(SOLUTION).exists() {
            return Ok(Outcome::default());
        }
        let log = process::read_log(&folder.join(LOG)).map_err(failed)?;
        let solution = read_solution(status, &folder.join(SOLUTION), instance, &log)?;
        let doubtful = at_limit && !self.dialect.is_reliable_at_limit();
        match (solution.claim, request.task) {
            (Claim::Infeasible, _) if at_limit => Ok(Outcome::default()),
            (Claim::Infeasible, _) => Err(Error::solver(format!(
                "it says {:?} of a model that has a solution; try the other solver{}",
                solution.status,
                process::last_words(&log)
            ))),
            (Claim::Optimal, Task::Relaxation) if !doubtful => relaxed(instance, &solution),
            (_, Task::Relaxation) => Ok(Outcome::default()),
            _ => self.integral(instance, &solution, &log, doubtful),
        }
    }

    fn integral(
        &self,
        instance: &Instance<'_>,
        solution: &Solution,
        log: &str,
        doubtful: bool,
    ) -> Result<Outcome> {
        let checked =
            solution.has_point().then(|| solution.check(instance, Format::Mps)).transpose()?;
        // The log has the last word: "optimal" may mean within some gap of it.
        let bound = match solution.claim {
            Claim::Optimal if doubtful => None,
            Claim::Optimal => {
                self.dialect.bound_in(log).or(checked.as_ref().map(|checked| checked.minimised))
            }
            _ => self.dialect.bound_in(log),
        };
        Ok(Outcome {
            order: checked.map(|checked| checked.order),
            bound: bound.map_or(0, |bound| rounded(instance.quantity(bound))),
            finished: solution.claim == Claim::Optimal && !doubtful,
        })
    }
}

/// CBC exits with 0 whatever happened, and HiGHS with 1 after a warning, so the file decides.
fn read_solution(
    status: ExitStatus,
    path: &Path,
    instance: &Instance<'_>,
    log: &str,
) -> Result<Solution> {
    let fault = match status.code() {
        Some(0 | 1) if path.exists() => return Solution::read(path, instance, &"its solution"),
        Some(0 | 1) => "it wrote no solution".to_owned(),
        _ => format!("it failed ({status})"),
    };
    Err(Error::solver(format!("{fault}; its log ends:{}", process::last_words(log))))
}

fn relaxed(instance: &Instance<'_>, solution: &Solution) -> Result<Outcome> {
    let (levels, minimised) = solution.check_relaxed(instance, Format::Mps)?;
    Ok(Outcome {
        order: Some(instance.decode(&levels)),
        bound: rounded(instance.quantity(minimised)),
        finished: true,
    })
}

fn refused_option(folder: &Path) -> bool {
    process::read_log(&folder.join(LOG))
        .is_ok_and(|log| log.contains("mip_lp_solver") && log.contains("unknown"))
}

/// The cast makes 0 of a bound that is negative or no number.
fn rounded(bound: f64) -> u64 {
    if bound.is_finite() { (bound - BOUND_TOLERANCE - 1e-6 * bound.abs()).ceil() as u64 } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::rounded;

    #[test]
    fn a_bound_is_rounded_up_only_past_the_tolerance() {
        let bounds =
            [328.000_000_08, 327.999_999, 293.1, -3.0, f64::NEG_INFINITY, f64::INFINITY, f64::NAN];
        assert_eq!(bounds.map(rounded), [328, 328, 294, 0, 0, 0, 0]);
    }
}
