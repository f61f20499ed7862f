//! The stages of the search, and what each may spend.

use fastrand::Rng;

use super::cooling::Leg;
use super::plans::Planner;
use super::regroup::regroup;
use crate::code::accumulate::{Edge, Network, Plan};
use crate::code::circuit::{Circuit, Export, HAZARD, Wire};
use crate::code::values::{NodeId, Table};
use crate::error::{Error, Result};
use crate::graph::Goal;
use crate::search::first_order;
use crate::solve::repeatable_order;
use crate::watch::Watch;

/// The most products of labels in one plan: about 600 MB, and more than a compiler takes.
const MOST_WORK: u64 = 3_000_000;

pub fn tune(name: &str, default: f64) -> f64 {
    std::env::var(format!("T_{name}")).map_or(default, |v| v.parse().unwrap())
}

/// Code for the edges that are left of a network.
pub struct Found {
    pub table: Table,
    pub left: Vec<Edge>,
    /// For each edge its value, or else its value and its guard.
    pub roots: Vec<NodeId>,
    pub operations: u64,
    hazardous: bool,
}

pub struct Search<'a> {
    effort: f64,
    seed: u64,
    leg: Leg<'a>,
}

impl<'a> Search<'a> {
    pub fn new(effort: f64, seed: u64, watch: &'a Watch) -> Self {
        Self { effort, seed, leg: Leg { watch, shares: 0.0..1.0 } }
    }

    /// A search that is this part of the whole, in effort and in progress.
    pub fn part(&self, part: std::ops::Range<f64>) -> Self {
        Self { effort: self.effort * (part.end - part.start), leg: self.leg.part(part), ..*self }
    }

    /// The order that `solve` would give for the bare graph.
    pub fn graph_order(&self, network: &Network, goal: Goal) -> Vec<usize> {
        let Some((graph, origins)) = network.graph() else { return Vec::new() };
        let stop = self.leg.watch.stop();
        let order = match goal {
            Goal::Multiplications if self.effort < 1.0 => first_order(&graph, goal, stop).0,
            _ => repeatable_order(&graph, goal, self.seed, stop),
        };
        order.into_iter().map(|vertex| origins[vertex]).collect()
    }

    /// The cheapest code that eliminates the vertices of `order`, and the operations of forward and
    /// reverse mode. With `whole`, each guard is applied to its label.
    pub fn run(
        &self,
        network: &Network,
        order: Vec<usize>,
        whole: bool,
    ) -> Result<(Found, [Option<u64>; 2])> {
        let mut forward = order.clone();
        forward.sort_unstable();
        let reverse = forward.iter().rev().copied().collect();
        let plans = [forward, reverse, order].map(|order| Plan::new(network, order));
        let mut planner = Planner::new(network, whole);
        let (mut found, mut operations, mut start) = (None, [None; 3], None);
        for (plan, operations) in plans.iter().zip(&mut operations) {
            self.leg.check()?;
            let Some(cost) = planner.cost(plan, MOST_WORK) else { continue };
            let roots = planner.eliminator.roots(whole);
            let this =
                finish(network, &planner.eliminator.circuit, &planner.eliminator.left, &roots);
            *operations = Some(this.operations);
            found = Some(cheaper(found, this));
            let size = planner.eliminator.work + network.edges.len() as u64 + 1;
            start = start.into_iter().chain([(cost, size, plan)]).min_by_key(|start| start.0);
        }
        let (_, size, start) = start.ok_or_else(|| {
            Error::input(format!(
                "the Jacobian takes more than {MOST_WORK} products, too many for one function; \
                 split the formulas, or store the smallest graph with --goal edges"
            ))
        })?;

        let mut rng = Rng::with_seed(self.seed);
        let vertices = start.order.len() as u64;
        let trials = |default: u64| (self.effort * default as f64) as u64;
        let plan_trials =
            trials((tune("PW", 1.5e7) as u64 / size).min(tune("PV", 500.0) as u64 * vertices));
        let t0 = std::time::Instant::now();
        let c0 = planner.cost(start, u64::MAX);
        let plan = planner.anneal(start, plan_trials, &mut rng, &self.leg.part(0.0..0.5))?;
        planner.cost(&plan, u64::MAX);
        let roots = planner.eliminator.roots(whole);
        let (mut circuit, left) = (planner.eliminator.circuit, planner.eliminator.left);
        let c1 = circuit.keep_only(&roots);
        let this = finish(network, &circuit, &left, &roots);
        let o1 = this.operations;
        found = Some(cheaper(found, this));
        let t1 = t0.elapsed();
        let regroup_trials = trials(
            (tune("RW", 1.5e7) as u64)
                .min(tune("RV", 30000.0) as u64 * circuit.open().len() as u64),
        );
        regroup(&mut circuit, regroup_trials, &mut rng, &self.leg.part(0.5..1.0))?;
        let this = finish(network, &circuit, &left, &roots);
        if tune("V", 0.0) > 0.0 {
            eprintln!(
                "start {:?} plan {o1} ({plan_trials} trials {t1:.1?}) regroup {} ({:.1?})",
                c0.map(|c| c + o1 - c1),
                this.operations,
                t0.elapsed() - t1
            );
        }
        Ok((cheaper(found, this), [operations[0], operations[1]]))
    }
}

fn cheaper(old: Option<Found>, new: Found) -> Found {
    let rank = |found: &Found| (found.hazardous, found.operations);
    old.filter(|old| rank(old) <= rank(&new)).unwrap_or(new)
}

fn finish(network: &Network, circuit: &Circuit, left: &[Edge], roots: &[Wire]) -> Found {
    let mut table = network.table.clone();
    let roots = Export::nodes(circuit, &mut table, roots, true);
    let uses = table.uses(network.values.iter().chain(&roots).copied());
    let operations = table.ids().filter(|&id| uses[id] > 0 && table.is_operation(id)).count();
    let hazardous = circuit.cost() >= u64::from(HAZARD);
    Found { table, left: left.to_vec(), roots, operations: operations as u64, hazardous }
}
