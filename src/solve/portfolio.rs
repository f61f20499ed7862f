//! The best that can be done in the time: reduce, split, search and prove, and put together.

use std::time::Duration;

use super::answer::beaten_bound;
use super::pieces::Pieces;
use super::team::Team;
use super::{Answer, SolveOptions, Status, why_stopped};
use crate::error::Result;
use crate::external::Installed;
use crate::graph::{Goal, Graph};
use crate::model::Model;
use crate::search::{Proof, Record};
use crate::watch::Progress;

/// For each multiplication or edge, on a graph too large for the cache.
const REPLAY_TIME: Duration = Duration::from_nanos(200);

pub(super) fn solve(
    graph: &Graph,
    goal: Goal,
    solver: Option<Installed>,
    options: &SolveOptions,
) -> Result<Answer> {
    let stop = options.watch.stop().within(options.time_limit);
    let pieces = Pieces::new(graph, goal, stop.share(0.3));
    let records = pieces.records(stop);
    // The replay at the end cannot be stopped, so its time is set aside.
    let replayed = pieces.total(&records, Record::best).min(u32::MAX.into()) as u32;
    let stop =
        stop.within(stop.time_left().map_or(Duration::MAX, |left| {
            left.saturating_sub(REPLAY_TIME * replayed).max(left / 2)
        }));
    let report = || {
        let (best, bound) =
            (pieces.total(&records, Record::best), pieces.total(&records, Record::bound));
        options.watch.report(Progress::Solving { best, bound });
    };
    let asked_for = options.solver.is_some() || options.solver_path.is_some();
    let team = Team {
        records: &records,
        solver: solver.as_ref(),
        solver_only: asked_for && solver.is_some(),
        stop,
    };
    let warnings = team.work(options.seed, report);
    report();

    if let Some(beaten) = records.iter().find(|record| record.best() < record.bound()) {
        return Err(beaten_bound(beaten.bound(), beaten.best()));
    }
    let order = pieces.order(&records);
    let mut answer =
        Answer::checked(graph, goal, Some(&order), pieces.total(&records, Record::bound))?;
    let proof = records.iter().map(Record::proof).max();
    answer.model = (proof > Some(Proof::Graph)).then_some(Model::strongest_for(goal));
    if let (Some(Proof::Solver), Some(installed)) = (proof, &solver) {
        answer.solver = installed.solver.to_string();
    }
    answer.stopped =
        (answer.status != Status::Optimal && stop.due()).then(|| why_stopped(&options.watch));
    answer.warnings.extend(warnings);
    Ok(answer)
}
