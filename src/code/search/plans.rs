//! Annealing the order of the vertices and what each does with its constants.

use fastrand::Rng;

use super::trials::{Leg, allowed_rise, pick};
use crate::code::accumulate::{Eliminator, Habit, LabelledEdge, Network, Plan};
use crate::code::circuit::{Circuit, Wire};
use crate::error::Result;

/// The chance that one more operation is accepted, at the start and at the end.
const ODDS: [f64; 2] = [0.4, 0.03];

/// Tries plans on one network.
pub struct Planner<'a> {
    network: &'a Network,
    eliminator: Eliminator<'a>,
    /// Whether guards are applied to the labels that are left.
    whole: bool,
    roots: Vec<Wire>,
}

impl<'a> Planner<'a> {
    pub fn new(network: &'a Network, whole: bool) -> Self {
        Self { network, eliminator: Eliminator::new(network), whole, roots: Vec::new() }
    }

    /// The gates that `plan` needs, unless it takes more than `most_work` products.
    pub fn cost(&mut self, plan: &Plan, most_work: u64) -> Option<u64> {
        self.eliminator.run(plan, most_work).then(|| {
            self.roots = self.eliminator.roots(self.whole);
            self.eliminator.circuit.count(&self.roots)
        })
    }

    /// What trying the last plan took, in products of labels.
    pub fn work(&self) -> u64 {
        self.eliminator.work + self.network.edges.len() as u64
    }

    /// The last plan's circuit, the edges that it left, and their wires.
    pub fn into_parts(self) -> (Circuit, Vec<LabelledEdge>, Vec<Wire>) {
        (self.eliminator.circuit, self.eliminator.left, self.roots)
    }

    /// Ends with the best plan that it has seen.
    pub fn anneal(&mut self, start: &Plan, trials: u64, rng: &mut Rng, leg: Leg<'_>) -> Result<()> {
        let mut cost = self.cost(start, u64::MAX).expect("no plan is past that limit");
        let (mut plan, mut next, mut best) = (start.clone(), start.clone(), (cost, start.clone()));
        let (mut met, most_work) = (self.eliminator.met.clone(), 2 * self.work());
        leg.repeat(trials, |done| {
            next.order.clone_from(&plan.order);
            next.habits.clone_from(&plan.habits);
            let changed = match rng.u32(..3) {
                0 => change_habit(&mut next, &met, rng),
                _ => (0..8).find_map(|_| change_turns(&mut next, &met, rng)),
            };
            let odds = ODDS[0] * libm::pow(ODDS[1] / ODDS[0], done);
            let most = cost + u64::from(allowed_rise(rng, odds));
            let tried = changed.and_then(|()| self.cost(&next, most_work));
            if let Some(tried) = tried.filter(|&tried| tried <= most) {
                cost = tried;
                std::mem::swap(&mut plan, &mut next);
                std::mem::swap(&mut met, &mut self.eliminator.met);
                if cost < best.0 {
                    best = (cost, plan.clone());
                }
            }
        })?;
        self.cost(&best.1, u64::MAX);
        Ok(())
    }
}

fn change_habit(plan: &mut Plan, met: &[(usize, usize)], rng: &mut Rng) -> Option<()> {
    let (vertex, other) = pick(met, rng)?;
    let habit = &mut plan.habits[vertex][usize::from(other > vertex)];
    let [likely, unlikely] = match *habit {
        Habit::Carry => [Habit::Absorb, Habit::Extract],
        Habit::Absorb => [Habit::Carry, Habit::Extract],
        Habit::Extract => [Habit::Carry, Habit::Absorb],
    };
    *habit = if rng.u32(..4) == 0 { unlikely } else { likely };
    Some(())
}

/// Moves a vertex past one that it met. Passing only others would change nothing.
fn change_turns(plan: &mut Plan, met: &[(usize, usize)], rng: &mut Rng) -> Option<()> {
    let (vertex, other) = pick(met, rng)?;
    let turn = |wanted| plan.order.iter().position(|&at| at == wanted);
    let (early, late) = (turn(vertex)?, turn(other)?);
    let between = &mut plan.order[early..=late];
    if rng.bool() {
        between.rotate_left(1);
    } else {
        between.rotate_right(1);
    }
    Some(())
}
