//! Plans that no search would pick: any order and any habits must give the same derivatives.

#[path = "../../tests/code/dual.rs"]
mod dual;
#[path = "../../tests/code/random.rs"]
mod random;
#[path = "../../tests/code/reference.rs"]
mod reference;

use std::sync::atomic::AtomicU64;

use fastrand::Rng;

use super::accumulate::{Eliminator, Habit, Network, Plan, linearise};
use super::circuit::{Circuit, Export, Wire};
use super::search::{Leg, regroup};
use super::values::{Lowered, Node, NodeId, Table, fold};
use crate::watch::Watch;

/// `point` is four inputs and a parameter.
fn evaluate(table: &Table, point: &[f64]) -> Vec<f64> {
    let mut values: Vec<f64> = Vec::new();
    for id in table.ids() {
        values.push(match table.node(id) {
            Node::Read(array, index) => point[index + if *array == "p" { 4 } else { 0 }],
            Node::Number(bits) => f64::from_bits(*bits),
            Node::Apply(operation, operands) => {
                fold(*operation, &operands.iter().map(|&id| values[id]).collect::<Vec<_>>())
            }
        });
    }
    values
}

fn exported(network: &Network, circuit: &Circuit, roots: &[Wire]) -> (Table, Vec<NodeId>) {
    let mut table = network.table.clone();
    let nodes = Export::nodes(circuit, &mut table, roots);
    (table, nodes)
}

#[test]
fn random_plans_and_rewrites_keep_the_derivatives() {
    let (watch, done, mut compared) = (Watch::default(), AtomicU64::new(0), 0);
    for seed in 1000..1600 {
        let ((formulas, points), mut rng) = (random::formulas(seed), Rng::with_seed(seed));
        let graph = formulas.graph("random.json");
        let function = graph.function().unwrap();
        let network = linearise(function, &Lowered::new(function));
        let mut plan = Plan::new(&network, network.intermediates.clone().collect());
        rng.shuffle(&mut plan.order);
        for habit in plan.habits.as_flattened_mut() {
            *habit = rng.choice([Habit::Carry, Habit::Absorb, Habit::Extract]).unwrap();
        }
        let mut eliminator = Eliminator::new(&network);
        assert!(eliminator.run(&plan, u64::MAX));
        let roots = eliminator.roots(true);
        let circuit = &mut eliminator.circuit;
        circuit.keep_only(&roots);
        let (plain, cost) = (exported(&network, circuit, &roots), circuit.cost());
        regroup(circuit, 5000, &mut rng, Leg::whole(&watch, &done)).unwrap();
        assert!(circuit.cost() <= cost, "seed {seed}");

        for (table, nodes) in [plain, exported(&network, circuit, &roots)] {
            for point in &points {
                let (values, mut jacobian) = (evaluate(&table, point), [0.0; 12]);
                for (edge, &node) in eliminator.left.iter().zip(&nodes) {
                    jacobian[4 * (edge.head - network.intermediates.end) + edge.tail] =
                        values[node];
                }
                let y: Vec<f64> = network.values.iter().map(|&node| values[node]).collect();
                compared += formulas.check(point, &y, &jacobian, 1e4, &format!("seed {seed}"));
            }
        }
    }
    assert!(compared > 50_000, "only {compared}");
}
