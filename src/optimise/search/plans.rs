//! Simulated annealing of a whole [`Plan`]: the order, the factorings and the forms.
//!
//! A trial changes one choice, and runs the whole elimination again. So it sees the cost of the
//! circuit, with every shared gate and every folded constant. But a large graph affords few trials,
//! and this stage matters most on small ones.
//!
//! That cost is still not the count of the code: it charges for a reciprocal even if the export turns
//! all its uses into divisions. A [`Candidate`] is ranked on the exported operations instead.

use std::mem;

use fastrand::Rng;

use super::candidate::Candidate;
use super::phase::Phase;
use super::random::{allowed_rise, pick, pick_index, pick_weighted};
use crate::error::Result;
use crate::optimise::circuit::Circuit;
use crate::optimise::eliminate::{
    Eliminator, Factoring, Labelled, LabelledEdge, Meeting, Plan, Roots, Side,
};

/// The chance that the first trial accepts one more operation. A higher one strays further from the
/// start, and needs more trials to come back down.
const FIRST_ODDS: f64 = 0.4;

/// The chance that the last trial accepts one more operation. A lower one settles more firmly, and
/// spends more of the trials stuck.
const LAST_ODDS: f64 = 0.03;

/// A trial is given up at this many times the products of labels of the start. More would spend time
/// on plans that are seldom accepted.
const MOST_PRODUCTS_RATIO: u64 = 2;

/// A change of one choice in a plan.
#[derive(Clone, Copy)]
enum Move {
    /// Another factoring for the edges on one side of a vertex.
    EdgeFactoring,
    /// A vertex and one of its neighbours are eliminated the other way round.
    Order,
    /// Another factoring for the adjoint of a vertex.
    AdjointFactoring,
    /// Another form for one curvature.
    Form,
}

/// The moves on a graph without curvatures, each with its relative share of the trials.
const JACOBIAN_MOVES: &[(Move, u32)] = &[(Move::EdgeFactoring, 3), (Move::Order, 6)];

/// The moves on a graph with curvatures, each with its relative share of the trials.
const HESSIAN_MOVES: &[(Move, u32)] =
    &[(Move::EdgeFactoring, 3), (Move::Order, 6), (Move::AdjointFactoring, 1), (Move::Form, 1)];

/// The meetings that a [`Move::Order`] draws to find one of two vertices that are both eliminated.
/// With fewer, more trials come to nothing.
const DRAWS_FOR_ORDER: usize = 8;

/// The curvatures that a [`Move::Form`] draws to find one with several forms. With fewer, more trials
/// come to nothing.
const DRAWS_FOR_FORM: usize = 16;

/// Tries plans on one graph. It holds the circuit of one plan, the *loaded* one.
pub struct Planner<'a> {
    graph: &'a Labelled,
    roots: Roots,
    eliminator: Eliminator<'a>,
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a Labelled, roots: Roots) -> Self {
        Self { graph, roots, eliminator: Eliminator::new(graph) }
    }

    /// Loads a plan, and returns its cost. If it takes more than `most_products` products of labels,
    /// the result is `None` and no plan is loaded.
    pub fn try_load(&mut self, plan: &Plan, most_products: u64) -> Option<u64> {
        self.eliminator.run(plan, self.roots, most_products).ok()
    }

    /// Loads a plan, however many products it takes, and returns its cost.
    fn load(&mut self, plan: &Plan) -> u64 {
        self.try_load(plan, u64::MAX).expect("no plan is past that limit")
    }

    /// Tries each of `plans` with all constants carried and with all absorbed. Loads the first of
    /// the cheapest, and returns it.
    pub fn load_cheapest(&mut self, plans: &[&Plan]) -> Plan {
        let mut variants = Vec::new();
        for plan in plans {
            variants.push(plan.with_factoring(Factoring::Carry));
            variants.push(plan.with_factoring(Factoring::Absorb));
        }
        let cheapest = variants.into_iter().min_by_key(|plan| self.load(plan));
        let cheapest = cheapest.expect("there is a plan");
        self.load(&cheapest);
        cheapest
    }

    /// The cost of the loaded plan's circuit, in quarters of an operation.
    pub fn cost(&self) -> u64 {
        self.eliminator.circuit.cost()
    }

    /// What loading the plan took, in products of labels. An edge of the graph counts as one more.
    pub fn products(&self) -> u64 {
        self.eliminator.products + self.graph.edges.len() as u64
    }

    /// The code of the loaded plan, without any regrouping.
    pub fn candidate(&self) -> Candidate {
        Candidate::new(self.graph, &self.eliminator.circuit, &self.eliminator.remaining)
    }

    /// The circuit of the loaded plan, and the edges that its roots stand for.
    pub fn into_circuit_and_edges(self) -> (Circuit, Vec<LabelledEdge>) {
        (self.eliminator.circuit, self.eliminator.remaining)
    }

    /// Anneals from `plan`, which must be the loaded one, and loads the best plan that it has seen.
    pub fn anneal(
        &mut self,
        mut plan: Plan,
        trials: u64,
        rng: &mut Rng,
        phase: Phase<'_>,
    ) -> Result<()> {
        let most_products = MOST_PRODUCTS_RATIO * self.products();
        let mut cost = self.cost();
        let mut meetings = self.eliminator.meetings.clone();
        let mut best_plan = plan.clone();
        let mut best_cost = cost;
        let mut trial_plan = plan.clone();
        phase.repeat(trials, |progress| {
            trial_plan.copy_from(&plan);
            let changed = make_random_move(&mut trial_plan, self.graph, &meetings, rng);
            let odds = FIRST_ODDS * libm::pow(LAST_ODDS / FIRST_ODDS, progress);
            let allowed_cost = cost + u64::from(allowed_rise(odds, rng));
            if changed.is_some()
                && let Some(trial_cost) = self.try_load(&trial_plan, most_products)
                && trial_cost <= allowed_cost
            {
                cost = trial_cost;
                mem::swap(&mut plan, &mut trial_plan);
                mem::swap(&mut meetings, &mut self.eliminator.meetings);
                if cost < best_cost {
                    best_cost = cost;
                    best_plan.copy_from(&plan);
                }
            }
        })?;
        self.load(&best_plan);
        Ok(())
    }
}

/// Changes one choice of `plan`, whose elimination had these `meetings`. `None` if it found none.
fn make_random_move(
    plan: &mut Plan,
    graph: &Labelled,
    meetings: &[Meeting],
    rng: &mut Rng,
) -> Option<()> {
    let moves = if plan.forms.is_empty() { JACOBIAN_MOVES } else { HESSIAN_MOVES };
    match pick_weighted(moves, rng) {
        Move::EdgeFactoring => {
            let meeting = pick(meetings, rng)?;
            change_factoring(plan, meeting.vertex, meeting.side, rng);
            Some(())
        }
        Move::AdjointFactoring => {
            let edge = pick(&graph.second_order.as_ref()?.adjoint_edges, rng)?;
            change_factoring(plan, edge.tail, Side::Adjoint, rng);
            Some(())
        }
        Move::Order => (0..DRAWS_FOR_ORDER).find_map(|_| change_order(plan, meetings, rng)),
        Move::Form => (0..DRAWS_FOR_FORM).find_map(|_| change_form(plan, graph, rng)),
    }
}

/// Gives one side of a vertex another factoring. Three times in four it is the more usual one.
fn change_factoring(plan: &mut Plan, vertex: usize, side: Side, rng: &mut Rng) {
    let (usual, rare) = match plan.factoring(vertex, side) {
        Factoring::Carry => (Factoring::Absorb, Factoring::Extract),
        Factoring::Absorb => (Factoring::Carry, Factoring::Extract),
        Factoring::Extract => (Factoring::Carry, Factoring::Absorb),
    };
    plan.set_factoring(vertex, side, pick_weighted(&[(rare, 1), (usual, 3)], rng));
}

/// Draws a meeting, and moves one of its vertices just past the other. Passing only vertices that
/// are no neighbours would change nothing. `None` for a loop, or a neighbour that is not eliminated.
fn change_order(plan: &mut Plan, meetings: &[Meeting], rng: &mut Rng) -> Option<()> {
    let meeting = pick(meetings, rng)?;
    if meeting.side == Side::Loop {
        return None;
    }
    let turn_of = |wanted| plan.order.iter().position(|&vertex| vertex == wanted);
    let early = turn_of(meeting.vertex)?;
    let late = turn_of(meeting.neighbour)?;
    let stretch = &mut plan.order[early..=late];
    let delays_vertex = rng.bool();
    if delays_vertex {
        stretch.rotate_left(1);
    } else {
        stretch.rotate_right(1);
    }
    Some(())
}

/// Draws a curvature, and gives it another of its forms. `None` if it has only one.
fn change_form(plan: &mut Plan, graph: &Labelled, rng: &mut Rng) -> Option<()> {
    let index = pick_index(&plan.forms, rng);
    let form_count = graph.curvatures()[index].forms.len() as u8;
    if form_count <= 1 {
        return None;
    }
    plan.forms[index] = (plan.forms[index] + rng.u8(1..form_count)) % form_count;
    Some(())
}
