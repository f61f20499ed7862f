//! Reading back the solution that some solver wrote for an archived model.

use std::path::Path;
use std::time::{Duration, Instant};

use super::manifest::{MANIFEST_FILE, ModelFile};
use super::{Archive, check_file};
use crate::error::{Error, Result};
use crate::export::{Format, check_size};
use crate::external::{Claim, Solution, Solver};
use crate::files::folder_of;
use crate::graph::{Goal, Vertex};
use crate::solve::{Answer, SolveOptions, Status, seconds_since, solve};
use crate::watch::Watch;

/// How to import a solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImportOptions {
    /// How long the built-in solver may take to prove a bound. A file's own claim never counts.
    pub time_limit: Duration,
    /// Store the checked result in the archive.
    pub save: bool,
    /// Follows and interrupts the proof.
    pub watch: Watch,
}

impl Default for ImportOptions {
    fn default() -> Self {
        Self { time_limit: Duration::from_secs(5), save: false, watch: Watch::default() }
    }
}

/// A solution file that does not contradict its model.
pub(super) struct Imported {
    /// The order, or why the run has none.
    order: Result<Vec<Vertex>>,
    solver: &'static str,
    claim: Claim,
}

impl Imported {
    pub(super) fn has_order(&self) -> bool {
        self.order.is_ok()
    }
}

impl Archive {
    /// Opens the archive that a model file lies in.
    pub fn holding(model_file: impl AsRef<Path>) -> Result<Self> {
        let path = model_file.as_ref();
        path.metadata().map_err(|cause| Error::reading(path, &cause))?;
        Self::open(folder_of(path))
    }

    /// Checks `solution` against the archive's file with the name of `model_file`, and replays its
    /// order on the whole graph.
    pub fn import(
        &self,
        model_file: impl AsRef<Path>,
        solution: impl AsRef<Path>,
        options: &ImportOptions,
    ) -> Result<Answer> {
        let (started, path) = (Instant::now(), model_file.as_ref());
        let Some((name, file)) = self
            .manifest
            .models()
            .find(|(name, _)| path.file_name().is_some_and(|wanted| wanted == *name))
        else {
            return Err(Error::input(format!(
                "{} is no model file in the archive's {MANIFEST_FILE}; name a file that `jacmip export` wrote, and then the solution",
                path.display()
            )));
        };
        check_file(&self.folder, &self.manifest, name)?;
        let found = self.read_solution(file, solution.as_ref())?;
        let found = Imported { order: Ok(found.order?), ..found };
        let mut answer = self.judge(file, &found, &self.own_answer(file.model.goal(), options)?)?;
        if options.save && !self.store(name, &answer, &options.watch)? {
            answer.warnings.push(format!(
                "not saved: the archive has a better result from {} for this file",
                answer.solver
            ));
        }
        answer.seconds = seconds_since(started);
        Ok(answer)
    }

    pub(super) fn read_solution(&self, file: &ModelFile, path: &Path) -> Result<Imported> {
        let instance = self.instance(file.model, file.eliminated.as_deref())?;
        // Checking takes every row, even if the file is only GAMS source.
        check_size(&instance, Format::Lp, u64::MAX)?;
        let solution = Solution::read(path, &instance, &path.display())?;
        let checked =
            solution.check(&instance, file.format).map_err(|error| error.about(path.display()));
        let order = if solution.has_point() {
            Ok(checked?.order)
        } else {
            checked.map(|checked| checked.order)
        };
        Ok(Imported { order, solver: solution.solver, claim: solution.claim })
    }

    /// What jacmip can find and prove by itself.
    pub(super) fn own_answer(&self, goal: Goal, options: &ImportOptions) -> Result<Answer> {
        let (time_limit, watch) = (options.time_limit, options.watch.clone());
        solve(
            &self.graph,
            &SolveOptions {
                goal: Some(goal),
                solver: Some(Solver::Builtin),
                time_limit,
                watch,
                ..SolveOptions::default()
            },
        )
    }

    /// The imported order, held against our own bound.
    pub(super) fn judge(
        &self,
        file: &ModelFile,
        found: &Imported,
        ours: &Answer,
    ) -> Result<Answer> {
        let claimed = match (&found.order, found.claim) {
            (Err(_), _) => Status::Unknown,
            (Ok(_), Claim::Optimal) => Status::Optimal,
            (Ok(_), _) => Status::Feasible,
        };
        let mut answer = Answer {
            model: Some(file.model),
            solver: found.solver.to_owned(),
            claimed_status: Some(claimed),
            ..Answer::checked(&self.graph, ours.goal, found.order.as_deref().ok(), ours.bound)?
        };
        if let Some(better) = ours.quantity().filter(|_| ours.quantity() < answer.quantity()) {
            answer.warnings.push(format!(
                "this is not the optimum: `jacmip solve` finds an order with {better} {}",
                ours.goal
            ));
        }
        Ok(answer)
    }
}
