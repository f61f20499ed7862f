//! One run of an installed solver in a private folder, and what may be believed of it.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use super::dialect::{Job, Task, rounded_bound};
use super::installed::Installed;
use crate::error::{Error, Result};
use crate::export::{Format, Overseer, check_size};
use crate::external::process;
use crate::external::solution::{Claim, Solution};
use crate::graph::Vertex;
use crate::model::Instance;
use crate::watch::Stop;

const FORMAT: Format = Format::Mps;
const MODEL: &str = "model.mps";
const SOLUTION: &str = "solution.sol";
const START: &str = "start.txt";
const OPTIONS: &str = "options.txt";
const LOG: &str = "solver.log";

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
pub(crate) struct Established {
    pub order: Option<Vec<Vertex>>,
    pub bound: u64,
    /// Whether the solver came to an end by itself.
    pub finished: bool,
}

impl Installed {
    /// Refuses a model that is too large to hand to the solver.
    pub(crate) fn check_size(&self, instance: &Instance<'_>, max_nonzeros: u64) -> Result<()> {
        check_size(instance, FORMAT, max_nonzeros)
    }

    pub(crate) fn run(&self, instance: &Instance<'_>, request: Request<'_>) -> Result<Established> {
        let folder = process::private_folder()?;
        let folder = folder.path();
        match self.write_inputs(instance, request, folder) {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {
                return Ok(Established::default());
            }
            written => written.map_err(|cause| Error::writing(folder, &cause))?,
        }
        let outcome = match self.launch(instance, request, folder) {
            Err(_) if self.has_refused(request.task, folder) => {
                self.launch(instance, Request { task: Task::Integer, ..request }, folder)
            }
            outcome => outcome,
        };
        outcome.map_err(|error| Error::solver(format!("{}: {error}", self.solver)))
    }

    fn has_refused(&self, task: Task, folder: &Path) -> bool {
        let log = process::read_log(&folder.join(LOG)).unwrap_or_default();
        self.dialect.refusal_of(task).is_some_and(|refusal| log.contains(refusal))
    }

    fn write_inputs(
        &self,
        instance: &Instance<'_>,
        request: Request<'_>,
        folder: &Path,
    ) -> io::Result<()> {
        let overseer = Overseer { stop: request.limit, on_progress: &drop };
        FORMAT.write(instance, "", &mut File::create(folder.join(MODEL))?, overseer)?;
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
    ) -> Result<Established> {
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
            one_thread: false,
        };
        fs::write(folder.join(OPTIONS), self.dialect.options(&job).join("\n") + "\n")
            .map_err(failed)?;
        let mut command = Command::new(&self.path);
        command.args(self.dialect.arguments(&job)).current_dir(folder);

        let started = Instant::now();
        let Some(status) =
            process::run(command, &folder.join(LOG), request.kill).map_err(failed)?
        else {
            return Ok(Established::default());
        };
        let at_limit = time_limit.is_some_and(|limit| started.elapsed() >= limit);
        // HiGHS gives up with an error if the limit comes while it reads the model.
        if at_limit && status.code().is_some() && !folder.join(SOLUTION).exists() {
            return Ok(Established::default());
        }
        let log = process::read_log(&folder.join(LOG)).map_err(failed)?;
        let solution = read_solution(status, &folder.join(SOLUTION), instance, &log)?;
        let doubtful = at_limit && !self.dialect.is_reliable_at_limit();
        match (solution.claim, request.task) {
            (Claim::Infeasible, _) if at_limit => Ok(Established::default()),
            (Claim::Infeasible, _) => Err(Error::solver(format!(
                "it says {:?} of a model that has a solution; try the other solver{}",
                solution.status,
                process::last_words(&log)
            ))),
            (Claim::Optimal, Task::Relaxation) if !doubtful => relaxed(instance, &solution),
            (_, Task::Relaxation) => Ok(Established::default()),
            _ => self.integral(instance, &solution, &log, doubtful),
        }
    }

    fn integral(
        &self,
        instance: &Instance<'_>,
        solution: &Solution,
        log: &str,
        doubtful: bool,
    ) -> Result<Established> {
        let checked = solution.has_point().then(|| solution.check(instance, FORMAT)).transpose()?;
        let has_ended = matches!(solution.claim, Claim::Optimal | Claim::WithinGap);
        // The log has the last word: "optimal" may mean within some gap of it.
        let logged = self.dialect.bound_in(log, solution.claim);
        let bound = match solution.claim {
            _ if has_ended && doubtful => None,
            Claim::Optimal => logged.or(checked.as_ref().map(|checked| checked.minimised)),
            _ => logged,
        };
        let bound = bound.map_or(0, |bound| rounded_bound(instance.quantity(bound)));
        let attained = checked.as_ref().map(|checked| instance.quantity(checked.minimised).round());
        if let Some(attained) = attained.filter(|&attained| attained < bound as f64) {
            return Err(Error::solver(format!(
                "a bound of {bound} was claimed as proved, but its own solution attains {attained}"
            )));
        }
        Ok(Established {
            order: checked.and_then(|checked| checked.order),
            bound,
            finished: has_ended && !doubtful,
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

fn relaxed(instance: &Instance<'_>, solution: &Solution) -> Result<Established> {
    let (levels, minimised) = solution.check_relaxed(instance, FORMAT)?;
    Ok(Established {
        order: instance.order_of(&levels),
        bound: rounded_bound(instance.quantity(minimised)),
        finished: true,
    })
}
