//! Two threads that close the open pieces: one proves, and one searches and consults a solver.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::answer::beaten_bound;
use crate::error::Result;
use crate::external::{Installed, Request, Task};
use crate::model::{Instance, Program, Purpose};
use crate::prove::Prover;
use crate::search::{Annealer, Exact, Proof, Record};
use crate::watch::Stop;

/// The nonzeros of all the models that the built-in prover holds, which keeps them under 500 MB.
const PROVER_NONZEROS: u64 = 15_000_000;

/// Past this size a solver that was not asked for is not tried: it would not end its first relaxation.
const SOLVER_NONZEROS: u64 = 2_000_000;

/// How long the local search has a core to itself before a solver takes it.
const SEARCH_BEFORE_SOLVER: Duration = Duration::from_secs(2);

/// The first turn of each piece. Turns double, so that no hard piece starves an easy one.
const FIRST_TURN: Duration = Duration::from_millis(250);
const LONGEST_TURN: Duration = Duration::from_secs(60);

const REPORT_EVERY: Duration = Duration::from_millis(50);

pub(super) struct Team<'a, 'g> {
    pub records: &'a [Record<'g>],
    pub solver: Option<&'a Installed>,
    /// The user named a solver, so the built-in prover stands aside.
    pub solver_only: bool,
    pub stop: Stop<'a>,
}

impl<'g> Team<'_, 'g> {
    fn open(&self) -> impl Iterator<Item = &Record<'g>> {
        self.records.iter().filter(|record| !record.is_closed())
    }

    /// Each thread falls back on the local search when it has nothing to prove. Returns the warnings.
    pub(super) fn work(&self, seed: u64, report: impl Fn()) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.stop.due() || self.open().next().is_none() {
            return warnings;
        }
        // The channel closes when both threads have ended, however they end.
        let (warn, heard) = mpsc::channel();
        let alive = warn.clone();
        thread::scope(|scope| {
            scope.spawn(move || {
                let _alive = alive;
                if !self.solver_only {
                    self.prove(PROVER_NONZEROS);
                }
                self.search(&mut Annealer::new(!seed), self.stop);
            });
            scope.spawn(move || {
                let mut annealer = Annealer::new(seed);
                if let Some(solver) = self.solver {
                    let head_start =
                        if self.solver_only { FIRST_TURN } else { SEARCH_BEFORE_SOLVER };
                    self.search(&mut annealer, self.stop.share(0.3).within(head_start));
                    if let Err(failure) = self.consult(solver) {
                        warn.send(format!("going on without {failure}"))
                            .expect("the receiver outlives the threads");
                    }
                }
                self.search(&mut annealer, self.stop);
            });
            loop {
                report();
                match heard.recv_timeout(REPORT_EVERY) {
                    Ok(warning) => warnings.push(warning),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return warnings,
                }
            }
        })
    }

    fn search(&self, annealer: &mut Annealer, stop: Stop<'_>) {
        let searchable = || self.open().filter(|record| Annealer::suits(record));
        while !stop.due() && searchable().next().is_some() {
            for record in searchable().take_while(|_| !stop.due()) {
                annealer.round(record, stop.or_when(record.closed_flag()));
            }
            annealer.lengthen();
        }
    }

    /// The models that are held at one time have at most `budget` nonzeros.
    fn prove(&self, budget: u64) {
        let mut turn = FIRST_TURN;
        let mut attempts: Vec<_> = self.open().map(|record| Attempt::new(record, budget)).collect();
        while !attempts.is_empty() {
            let mut room = budget - attempts.iter().map(|attempt| attempt.held).sum::<u64>();
            attempts.retain_mut(|attempt| {
                let goes_on = attempt.take_turn(turn, &mut room, self.stop);
                room += if goes_on { 0 } else { attempt.held };
                goes_on
            });
            turn = (2 * turn).min(LONGEST_TURN);
        }
    }

    /// The relaxation of each piece, then its integer program from the best order.
    fn consult(&self, solver: &Installed) -> Result<()> {
        let most = if self.solver_only { PROVER_NONZEROS } else { SOLVER_NONZEROS };
        for purpose in [Purpose::Bound, Purpose::Optimum] {
            let relaxed = purpose == Purpose::Bound;
            let mut waiting = self.open().count();
            for record in self.open().take_while(|_| !self.stop.due()) {
                let turn = self.stop.share(1.0 / waiting.max(1) as f64);
                waiting = waiting.saturating_sub(1);
                let Some(instance) = Instance::strongest(record.graph, record.goal, purpose, most)
                else {
                    continue;
                };
                let (kill, start) = (turn.or_when(record.closed_flag()), record.order());
                let task = if relaxed { Task::Relaxation } else { Task::integer_for(&instance) };
                let request = Request {
                    task,
                    start: (!relaxed).then_some(&start),
                    limit: kill.share(0.9),
                    kill,
                };
                let outcome = solver.run(&instance, request)?;
                if let Some(order) = &outcome.order {
                    record.offer(order);
                }
                if outcome.bound > record.best() {
                    return Err(beaten_bound(outcome.bound, record.best()).about(solver.solver));
                }
                record.prove(outcome.bound, Proof::Solver);
            }
        }
        Ok(())
    }
}

/// The built-in ways of proving one piece.
struct Attempt<'a, 'g> {
    record: &'a Record<'g>,
    exact: Option<Exact<'g>>,
    prover: Option<Prover<'g>>,
    /// The nonzeros of the prover's model.
    held: u64,
    budget: u64,
}

impl<'a, 'g> Attempt<'a, 'g> {
    fn new(record: &'a Record<'g>, budget: u64) -> Self {
        Self { record, exact: Exact::new(record.graph, record.goal), prover: None, held: 0, budget }
    }

    /// Branch and bound has its turns until the exact search takes only a few. Says whether to come again.
    fn take_turn(&mut self, turn: Duration, room: &mut u64, stop: Stop<'_>) -> bool {
        let stop = stop.or_when(self.record.closed_flag());
        let exact_is_due = self.exact.as_ref().is_some_and(|exact| exact.duration() <= 4 * turn);
        if !exact_is_due && !stop.due() {
            if self.prover.is_none()
                && let Some(instance) = Instance::strongest(
                    self.record.graph,
                    self.record.goal,
                    Purpose::Bound,
                    self.budget,
                )
            {
                // With no room now, there will be some when another attempt ends.
                let Some(left) = room.checked_sub(instance.size().nonzeros) else { return true };
                (self.held, *room) = (*room - left, left);
                self.prover = Prover::new(instance, stop);
            }
            if let Some(prover) = self.prover.as_mut().filter(|prover| prover.has_work()) {
                prover.run(self.record, stop.within(turn));
                return !stop.due();
            }
        }
        if let Some(exact) = self.exact.as_ref().filter(|_| !stop.due()) {
            exact.settle(self.record, stop);
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Goal;

    #[test]
    fn pieces_whose_models_do_not_fit_together_are_proved_in_turn() {
        let graph = crate::brute::random_graph(1, 30, 3);
        let records = [(); 3]
            .map(|()| Record::new(&graph, Goal::Edges, Vec::new(), graph.edge_count() as u64));
        let one = Instance::strongest(&graph, Goal::Edges, Purpose::Bound, PROVER_NONZEROS)
            .unwrap()
            .size()
            .nonzeros;
        Team { records: &records, solver: None, solver_only: false, stop: Stop::NEVER }.prove(one);
        assert!(records.iter().all(Record::is_closed));
    }
}
