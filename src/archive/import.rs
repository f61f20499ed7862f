//! Reading back the solution that some solver wrote for an archived model.

use std::path::Path;
use std::time::{Duration, Instant};

use super::manifest::{MANIFEST_FILE, ModelFile};
use super::open::{Archive, check_file};
use crate::error::{Error, Result};
use crate::export::{Format, check_size};
use crate::external::{CheckedPoint, Claim, Solution, Solver, rounded_bound};
use crate::files::folder_of;
use crate::graph::Goal;
use crate::solve::{Answer, Proof, SolveOptions, Status, seconds_since, solve};
use crate::watch::Watch;

/// How to import a solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImportOptions {
    /// How long the built-in solver may take to prove a bound. A file's own claim never makes an
    /// order optimal.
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

/// The gap at which HiGHS, Gurobi, CPLEX and Xpress call a solution optimal, unless told otherwise.
const USUAL_GAP: f64 = 1e-4;

/// A solution file that does not contradict its model.
pub(super) struct Imported {
    /// The point, or why the run has none.
    point: Result<CheckedPoint>,
    solver: &'static str,
    claim: Claim,
    /// The bound on the goal's quantity that the file claims. Nothing in it proves that.
    claimed_bound: Option<u64>,
}

impl Imported {
    pub(super) fn has_point(&self) -> bool {
        self.point.is_ok()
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
    ///
    /// A model that [gives no order](crate::Model::gives_order) yields the bound that the file
    /// claims, on its solver's word, or else 0.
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
        let found = Imported { point: Ok(found.point?), ..found };
        let ours = self.own_answer(file.model.goal(), options)?;
        let mut answer = self.judge(file, &found, &ours)?;
        answer.warnings.extend(file.model.caveat(file.options.reduce));
        let inputs = [solution.as_ref().to_owned()];
        if options.save && !self.store(name, &answer, &inputs, &options.watch)? {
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
        let point = if solution.has_point() { Ok(checked?) } else { checked };
        let claimed_bound = point.as_ref().ok().and_then(|&CheckedPoint { minimised, .. }| {
            let by_status = minimised - USUAL_GAP * minimised.abs();
            let bound =
                solution.bound.or((solution.claim == Claim::Optimal).then_some(by_status))?;
            Some(rounded_bound(instance.quantity(bound.min(minimised))))
        });
        Ok(Imported { point, solver: solution.solver, claim: solution.claim, claimed_bound })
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

    /// What the file has, held against what we find and prove ourselves.
    pub(super) fn judge(
        &self,
        file: &ModelFile,
        found: &Imported,
        ours: &Answer,
    ) -> Result<Answer> {
        let claimed = match (&found.point, found.claim) {
            (Err(_), _) => Status::Unknown,
            (Ok(_), Claim::Optimal) => Status::Optimal,
            (Ok(_), _) => Status::Feasible,
        };
        let answer = match file.model.gives_order() {
            true => self.judge_order(found, ours),
            false => self.judge_bound(found, ours),
        };
        Ok(Answer {
            model: Some(file.model),
            solver: found.solver.to_owned(),
            claimed_status: Some(claimed),
            ..answer?
        })
    }

    fn judge_order(&self, found: &Imported, ours: &Answer) -> Result<Answer> {
        let order = found.point.as_ref().ok().and_then(|point| point.order.as_deref());
        let mut answer = Answer::checked(&self.graph, ours.goal, order, ours.bound)?;
        answer.proof = ours.proof;
        if let Some(better) = ours.quantity().filter(|_| ours.quantity() < answer.quantity()) {
            answer.warnings.push(format!(
                "this is not the optimum: `jacmip solve` finds an order with {better} {}",
                ours.goal
            ));
        }
        Ok(answer)
    }

    /// A point only shows that the model's optimum is no higher. A bound is the solver's word.
    fn judge_bound(&self, found: &Imported, ours: &Answer) -> Result<Answer> {
        let bound = found.claimed_bound.unwrap_or(0);
        if let Some(better) = ours.quantity().filter(|&better| better < bound) {
            return Err(Error::input(format!(
                "the solution claims a bound of {bound}, but an order replays to {better}; solve the model again, to a gap of 0"
            )));
        }
        let mut answer = Answer::checked(&self.graph, ours.goal, None, bound)?;
        answer.proof = if bound > 0 { Proof::Solver } else { Proof::Checked };
        if found.has_point() && found.claimed_bound.is_none() {
            answer.warnings.push(
                "the point is feasible, but that proves no bound: the file claims neither an optimum nor a bound".into(),
            );
        }
        Ok(answer)
    }
}
