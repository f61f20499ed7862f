//! The best that can be done in the time: reduce, split, search and prove, and put together.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::answer::{Answer, Proof, Status, beaten_bound, why_stopped};
use super::board::Board;
use super::memory::Memory;
use super::methods::Setting;
use super::options::SolveOptions;
use super::pieces::Pieces;
use super::scheduler;
use crate::certificate::Certificate;
use crate::error::{Error, Result};
use crate::external::Installed;
use crate::graph::{Goal, Graph, Removal, Replay, replay_sequence};
use crate::model::Model;
use crate::search::Basis;
use crate::watch::{Progress, Stop, Watch};

/// For each multiplication or edge, on a sparse graph too large for the cache.
const REPLAY_TIME: Duration = Duration::from_nanos(200);

/// How long the replay may go on after an interrupt, or past 1.1 times the time limit.
const OVERTIME: Duration = Duration::from_millis(800);

const NO_PATH_CERTIFIED: &str = "the certificate proves no bound, since no path fitted the time and the \
                                 memory; raise --time-limit, or for a very deep graph --max-memory";

pub(super) fn solve(
    graph: &Graph,
    goal: Goal,
    solver: Option<Installed>,
    options: &SolveOptions,
) -> Result<Answer> {
    let limit = options.time_limit;
    let overtime = limit / 10 + OVERTIME;
    let allowed = limit.saturating_add(overtime);
    let last_moment = Stop::NEVER.within(allowed);
    let stop = options.watch.stop().within(limit);
    let pieces = Pieces::new(graph, goal, stop.share(0.3));
    let board = Board::new(graph, &pieces, options.eliminate, stop);
    let replay_time = time_to_replay(board.best());
    let stop = stop.within(
        stop.time_left()
            .map_or(Duration::MAX, |left| left.saturating_sub(replay_time).max(left / 2)),
    );

    let setting = Setting {
        seed: options.seed,
        threads: options.thread_count(),
        memory: Memory::new(options.max_memory),
        open_pieces: board.open_pieces().max(1),
        solver_was_named: options.names_a_solver(),
        solver,
        solver_has_failed: false.into(),
        witness: Default::default(),
    };
    let report = || {
        board.relay();
        options.watch.report(Progress::Solving { best: board.best(), bound: board.bound().0 });
    };
    let assignments =
        if stop.due() { Vec::new() } else { board.assignments(&setting, options.certify) };
    let warnings = scheduler::run(assignments, setting.threads, stop, report);
    let was_stopped = stop.due();
    report();
    if let Some(beaten) = board.beaten() {
        return Err(beaten_bound(beaten.bound(), beaten.best()));
    }

    let (sequence, (bound, basis)) = (board.sequence(), board.bound());
    // A process that was paused or starved is late too. So a replay is given up only if it could
    // never have fitted, and has itself taken the time that was set aside for it.
    let is_hopeless = |multiplications: u64, worked: Duration| {
        time_to_replay(multiplications.max(board.best())) > allowed
            && worked > replay_time.min(limit / 2) + overtime
            && last_moment.due()
    };
    let replay = replay_in_time(graph, &sequence, is_hopeless, &options.watch)?;
    let mut answer =
        Answer::replayed(graph, goal, options.eliminate, Some((&sequence, replay)), bound)?;
    answer.warnings.extend(warnings);
    answer.model = match basis {
        Basis::Graph => None,
        Basis::Paths => Some(Model::Paths),
        Basis::Model | Basis::Solver => Some(Model::strongest_for(goal)),
    };
    if let (Basis::Solver, Some(installed)) = (basis, &setting.solver) {
        (answer.proof, answer.solver) = (Proof::Solver, installed.solver.to_string());
    }
    if let (true, Some(multiplications)) = (options.certify, answer.multiplications) {
        let (witness, certified) = setting.witness.into_inner().expect("no holder panics");
        answer.certified_bound = Some(certified);
        if certified == 0 && multiplications > 0 {
            answer.warnings.push(NO_PATH_CERTIFIED.to_owned());
        }
        answer.certificate =
            Some(Certificate::new(graph, sequence, multiplications, witness, certified));
    }
    let is_unfinished = answer.status != Status::Optimal
        || answer.certified_bound.is_some_and(|certified| certified < bound);
    answer.stopped = (is_unfinished && was_stopped).then(|| why_stopped(&options.watch));
    Ok(answer)
}

fn time_to_replay(multiplications: u64) -> Duration {
    REPLAY_TIME * u32::try_from(multiplications).unwrap_or(u32::MAX)
}

/// No order is reported without its replay, so a replay that is too slow is an error.
/// `is_hopeless` is asked before each step, with the multiplications and the working time so far.
fn replay_in_time(
    graph: &Graph,
    sequence: &[Removal],
    is_hopeless: impl Fn(u64, Duration) -> bool,
    watch: &Watch,
) -> Result<Replay> {
    let interrupted_at = Cell::new(None);
    let worked = Cell::new(Duration::ZERO);
    let last_step = Cell::new((Instant::now(), 0));
    replay_sequence(graph, sequence, |state, _| {
        let multiplications = state.multiplications();
        let (started, before) = last_step.replace((Instant::now(), multiplications));
        // What a step takes beyond its size was spent waiting for the processor.
        worked.set(worked.get() + started.elapsed().min(time_to_replay(multiplications - before)));
        if watch.interrupted() {
            let since: Instant = interrupted_at.get().unwrap_or_else(Instant::now);
            interrupted_at.set(Some(since));
            if since.elapsed() > OVERTIME {
                return Err(Error::interrupted());
            }
        }
        match is_hopeless(multiplications, worked.get()) {
            true => Err(Error::input(format!(
                "{:?} is too large to replay an order within the time limit; raise --time-limit",
                graph.name()
            ))),
            false => Ok(()),
        }
    })
}
