//! Annealing the order of the vertices and what each does with its constants.

use fastrand::Rng;

use super::cooling::{Leg, below};
use crate::code::accumulate::{Eliminator, Habit, Network, Plan};
use crate::error::Result;

/// Tries plans on one network.
pub struct Planner<'a> {
    pub eliminator: Eliminator<'a>,
    /// Whether the labels that are left are multiplied out.
    whole: bool,
}

impl<'a> Planner<'a> {
    pub fn new(network: &'a Network, whole: bool) -> Self {
        Self { eliminator: Eliminator::new(network), whole }
    }

    pub fn cost(&mut self, plan: &Plan, most_work: u64) -> Option<u64> {
        self.eliminator.run(plan, most_work).then(|| {
            let roots = self.eliminator.roots(self.whole);
            self.eliminator.circuit.count(&roots)
        })
    }

    pub fn anneal(
        &mut self,
        start: &Plan,
        trials: u64,
        rng: &mut Rng,
        leg: &Leg<'_>,
    ) -> Result<Plan> {
        let mut cost = self.cost(start, u64::MAX).unwrap_or(u64::MAX);
        let (mut plan, mut best) = (start.clone(), (cost, start.clone()));
        let (mut met, most_work) = (self.eliminator.met.clone(), 2 * self.eliminator.work + 100);
        let mut next = plan.clone();
        let odds = [super::stages::tune("P0", 0.4), super::stages::tune("P1", 0.03)];
        leg.cool(trials, odds, rng, |rng, allowed| {
            next.order.clone_from(&plan.order);
            next.habits.clone_from(&plan.habits);
            if !change(&mut next, &met, rng) {
                return;
            }
            let tried = self.cost(&next, most_work);
            if let Some(tried) = tried.filter(|&tried| tried <= cost + u64::from(allowed)) {
                cost = tried;
                std::mem::swap(&mut plan, &mut next);
                std::mem::swap(&mut met, &mut self.eliminator.met);
                if cost < best.0 {
                    best = (cost, plan.clone());
                }
            }
        })?;
        Ok(best.1)
    }
}

/// Changes a habit, or lets a vertex and a neighbour change turns. Other moves would change nothing.
fn change(plan: &mut Plan, met: &[(usize, usize)], rng: &mut Rng) -> bool {
    if met.is_empty() {
        return false;
    }
    if rng.u32(..4) == 0 {
        let (vertex, other) = met[below(rng, met.len())];
        let habit = &mut plan.habits[vertex][usize::from(other > vertex)];
        let others = match *habit {
            Habit::Carry => [Habit::Absorb, Habit::Extract],
            Habit::Absorb => [Habit::Carry, Habit::Extract],
            Habit::Extract => [Habit::Carry, Habit::Absorb],
        };
        *habit = others[usize::from(rng.u32(..4) == 0)];
        return true;
    }
    for _ in 0..8 {
        let (vertex, other) = met[below(rng, met.len())];
        let turn = |wanted| plan.order.iter().position(|&at| at == wanted);
        if let (Some(early), Some(late)) = (turn(vertex), turn(other)) {
            let between = &mut plan.order[early..=late];
            if rng.bool() {
                between.rotate_left(1)
            } else {
                between.rotate_right(1)
            }
            return true;
        }
    }
    false
}
