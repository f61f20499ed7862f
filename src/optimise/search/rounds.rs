//! The search as a whole: a few starts, and independent rounds from the better ones.

use std::num::NonZero;
use std::{panic, thread};

use fastrand::Rng;

use super::budget::Budget;
use super::candidate::Candidate;
use super::critical_path::shorten_critical_path;
use super::orders::anneal_order;
use super::phase::Phase;
use super::plans::Planner;
use super::regroup::regroup;
use super::start_orders::{hessian_orders, unlabelled_orders};
use super::starts::{MOST_PRODUCTS, Modes, Starts, too_large};
use crate::error::Result;
use crate::graph::Goal;
use crate::optimise::circuit::Precision;
use crate::optimise::eliminate::{Labelled, Plan, Roots};

/// The effort from which the annealer of `solve` also supplies a start. Its time does not shrink
/// with the effort, so below this it would take more than its share.
const EFFORT_FOR_ANNEALED_START: f64 = 1.0;

/// The settings of a search.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    /// The trials, as a multiple of the default. With 0, it takes the best of its starts.
    pub effort: f64,
    /// The random seed.
    pub seed: u64,
    /// The type that the code computes in, which bounds the constants that may be folded.
    pub precision: Precision,
    /// Where the search reports its progress.
    pub phase: Phase<'a>,
}

impl Search<'_> {
    /// A search that is `share` of this one, both in effort and in progress.
    pub fn portion(self, share: f64) -> Self {
        Self { effort: self.effort * share, phase: self.phase.portion(share), ..self }
    }

    /// Code for the derivatives of a graph, with one root for each entry. `nonzeros` is the number
    /// of entries, by which a Hessian that is far too large is refused at once.
    pub(in crate::optimise) fn derivatives(
        self,
        graph: &Labelled,
        nonzeros: usize,
    ) -> Result<(Candidate, Modes)> {
        if graph.is_second_order() && nonzeros as u64 > MOST_PRODUCTS {
            return Err(too_large(graph));
        }
        let mut orders = self.start_orders(graph, Goal::Multiplications);
        if graph.is_second_order() {
            let pivots = graph.pivots();
            orders = orders.iter().flat_map(|order| hessian_orders(order, &pivots)).collect();
        }
        self.run(graph, orders, Roots::Values)
    }

    /// Code for the edges that a good order for `goal` leaves, with two roots for each edge: its
    /// value and its guard. An order for [`Goal::Edges`] may leave intermediates.
    pub(in crate::optimise) fn labels(
        self,
        graph: &Labelled,
        goal: Goal,
    ) -> Result<(Candidate, Modes)> {
        self.run(graph, self.start_orders(graph, goal), Roots::ValuesAndGuards)
    }

    fn start_orders(self, graph: &Labelled, goal: Goal) -> Vec<Vec<usize>> {
        // For the fewest edges, the annealer's order is the only one.
        let anneals = goal == Goal::Edges || self.effort >= EFFORT_FOR_ANNEALED_START;
        unlabelled_orders(graph, goal, anneals.then_some(self.seed), self.phase.watch.stop())
    }

    /// The best code that rounds from these orders find, and what forward and reverse mode take.
    fn run(
        self,
        graph: &Labelled,
        orders: Vec<Vec<usize>>,
        roots: Roots,
    ) -> Result<(Candidate, Modes)> {
        let starts = Starts::new(graph, orders, roots, self.phase)?;
        let budget = Budget::new(self.effort, starts.size);
        let rounds = Rounds { search: self, graph, roots, starts: &starts.plans, budget };
        let mut candidates = vec![rounds.best()?, starts.best_start];

        // The rank also charges for choices and constants. Even so, the result must never have more
        // operations than forward or reverse mode.
        if let Some(mode) = starts.best_mode {
            candidates.retain(|candidate| candidate.is_no_worse_than(&mode));
            candidates.push(mode);
        }
        let best = candidates.into_iter().min_by_key(|candidate| candidate.rank);
        Ok((best.expect("there is a candidate"), starts.modes))
    }
}

/// What all rounds of one search share. A round depends on nothing else but its number.
struct Rounds<'a> {
    search: Search<'a>,
    graph: &'a Labelled,
    roots: Roots,
    /// The plans that the rounds start from in turn.
    starts: &'a [Plan],
    budget: Budget,
}

/// What one round found.
struct Outcome {
    round: u64,
    candidate: Candidate,
}

impl Outcome {
    /// The better of two. The earlier round wins a tie, so the number of threads does not matter.
    fn better(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, |outcome| (outcome.candidate.rank, outcome.round))
    }
}

impl Rounds<'_> {
    /// Runs all rounds, on all cores, and returns the best result.
    fn best(&self) -> Result<Candidate> {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        let threads = cores.min(self.budget.rounds as usize);
        thread::scope(|scope| {
            let workers: Vec<_> = (1..threads)
                .map(|first| scope.spawn(move || self.best_of_every_nth(first, threads)))
                .collect();
            let mut best = self.best_of_every_nth(0, threads)?;
            for worker in workers {
                let outcome = worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
                best = best.better(outcome?);
            }
            Ok(best.candidate)
        })
    }

    /// The best of the rounds `first`, `first + step` and so on, which is one thread's share.
    fn best_of_every_nth(&self, first: usize, step: usize) -> Result<Outcome> {
        let mut best = self.run(first as u64)?;
        for round in ((first + step) as u64..self.budget.rounds).step_by(step) {
            best = best.better(self.run(round)?);
        }
        Ok(best)
    }

    /// One round: may anneal the order, then anneals the whole plan, regroups the circuit, and
    /// shortens its critical path.
    fn run(&self, round: u64) -> Result<Outcome> {
        let Self { search, graph, roots, starts, budget } = self;
        let rng = &mut Rng::with_seed(Rng::with_seed(search.seed).u64(..) ^ round).fork();
        // The first three stages report progress, each a third of the round's.
        let stage = search.phase.portion(1.0 / 3.0 / budget.rounds as f64);

        // Neither kind of form wins on every Hessian, so the rounds alternate. The starts take turns
        // too, so with an even number of them, each always begins with the same kind.
        let start = &starts[(round % starts.len() as u64) as usize];
        let start = if round.is_multiple_of(2) {
            start.clone()
        } else {
            start.with_forms_by_operands(graph)
        };

        // Every other pair of rounds keeps its order, since the estimate misses some gains.
        let anneals_order = (round / 2).is_multiple_of(2);
        let link_visits = if anneals_order { budget.link_visits } else { 0 };
        let mut reordered = start.clone();
        reordered.order = anneal_order(graph, &start, link_visits, rng, stage)?;

        let mut planner = Planner::new(graph, *roots);
        let plan = planner.load_cheapest(&[&reordered, &start]);
        planner.anneal(plan, budget.plans, rng, stage)?;

        let (mut circuit, edges) = planner.into_circuit_and_edges();
        circuit.start_editing();
        regroup(&mut circuit, budget.rewrites, rng, stage)?;
        shorten_critical_path(&mut circuit, &graph.function.arena, rng, stage)?;
        Ok(Outcome { round, candidate: Candidate::new(graph, &circuit, &edges) })
    }
}
