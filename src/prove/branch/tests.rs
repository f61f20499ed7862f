use std::time::Duration;

use super::descent::Range;
use super::{BranchAndBound, Matrix, duality};
use crate::brute::{narrow_grid, optimum, random_graph};
use crate::graph::{Elimination, Goal, Graph, Removal};
use crate::model::{Column, Halt, Instance, Model, Program, Purpose, Row, Size};
use crate::search::Record;
use crate::watch::Stop;

fn forward_record(graph: &Graph, goal: Goal) -> Record<'_> {
    let order: Vec<_> = graph.z().collect();
    let quantity = Elimination::after(graph, &order).quantity(goal);
    Record::new(graph, goal, Removal::each(&order), quantity)
}

#[test]
fn it_finds_and_proves_the_brute_force_optimum() {
    for (seed, &goal) in (0..60).flat_map(|seed| Goal::ALL.iter().map(move |goal| (seed, goal))) {
        let graph = random_graph(seed, 3 + seed as usize % 6, 6);
        let record = forward_record(&graph, goal);
        prover(&record).run(Stop::NEVER, Stop::NEVER);
        let optimum = optimum(&graph, goal);
        assert_eq!((record.bound(), record.best()), (optimum, optimum), "{goal} on seed {seed}");
    }
}

/// A program less its separators, which leaves it exact but its relaxation weak.
struct Weakened<'g>(Instance<'g>);

impl Program for Weakened<'_> {
    fn title(&self) -> &str {
        self.0.title()
    }

    fn header(&self) -> Vec<String> {
        self.0.header()
    }

    fn labels(&self) -> Vec<String> {
        self.0.labels()
    }

    fn maximises(&self) -> bool {
        self.0.maximises()
    }

    fn size(&self) -> Size {
        self.0.size()
    }

    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        self.0.columns(visit);
    }

    fn rows(&self, visit: &mut dyn FnMut(Row<'_>) -> Result<(), Halt>) -> Result<(), Halt> {
        let separators: &[char] = if self.0.model() == Model::Order { &['6', '7'] } else { &['3'] };
        self.0.rows(&mut |row| {
            if row.name.family.starts_with(separators) { Ok(()) } else { visit(row) }
        })
    }
}

#[test]
fn branching_proves_the_optimum_where_the_relaxation_is_weak() {
    let mut nodes = 0;
    for (seed, &goal) in (0..60).flat_map(|seed| Goal::ALL.iter().map(move |goal| (seed, goal))) {
        let graph = random_graph(seed, 6, 4);
        let record = forward_record(&graph, goal);
        let instance = || Instance::new(Model::strongest_for(goal), &graph);
        let matrix = Matrix::new(&Weakened(instance()), Stop::NEVER).unwrap();
        let mut prover = BranchAndBound::on(&record, instance(), matrix, 1 << 20);
        prover.run(Stop::NEVER, Stop::NEVER);
        assert_eq!(record.bound(), optimum(&graph, goal), "{goal} on seed {seed}");
        nodes += prover.nodes_made;
    }
    assert!(nodes > 50, "only {nodes} nodes were made");
}

fn prover<'a>(record: &'a Record<'a>) -> BranchAndBound<'a> {
    let instance = Instance::strongest(record.graph, record.goal, Purpose::Bound, 1 << 40).unwrap();
    BranchAndBound::new(record, instance, 1 << 26, Stop::NEVER).unwrap()
}

#[test]
fn on_grids_that_branch_it_reaches_the_optimum_and_never_passes_it() {
    let mut nodes = 0;
    for (seed, (width, length)) in
        (0..).zip([(2, 7), (2, 8), (2, 9), (3, 5), (2, 8), (3, 6), (2, 10)])
    {
        let graph = narrow_grid(seed, width, length);
        for &goal in Goal::ALL {
            let (record, optimum) = Record::frozen_above_optimum(&graph, goal);
            let mut prover = prover(&record);
            // A round of steps at a time, until the nodes around the optimum have had many.
            let mut rounds_left = 40;
            while prover.has_work() && rounds_left > 0 {
                prover.run(Stop::NEVER.within(Duration::from_micros(200)), Stop::NEVER);
                rounds_left -= u32::from(record.bound() >= optimum);
            }
            assert_eq!(
                (record.bound(), record.is_closed()),
                (optimum, false),
                "{goal} on seed {seed}"
            );
            nodes += prover.nodes_made;
        }
    }
    assert!(nodes >= 4, "only {nodes} nodes were made");
}

#[test]
fn a_root_bound_above_the_best_order_reaches_the_record() {
    let graph = narrow_grid(0, 2, 3);
    let optimum = optimum(&graph, Goal::Multiplications);
    let record = Record::new(
        &graph,
        Goal::Multiplications,
        graph.z().map(Removal::from).collect(),
        optimum / 2,
    );
    prover(&record).run(Stop::NEVER, Stop::NEVER);
    assert!(record.bound() > record.best());
}

#[test]
fn no_multipliers_give_a_bound_above_the_optimum() {
    for seed in 0..30 {
        let graph = random_graph(seed, 5, 4);
        let record = forward_record(&graph, Goal::Multiplications);
        let prover = prover(&record);
        let (matrix, optimum) = (&prover.matrix, optimum(&graph, Goal::Multiplications));
        let ranges = vec![Range { lower: 0.0, upper: 1.0 }; matrix.columns.len()];
        let mut descent = super::Descent::new(matrix, &[], &super::Iterate::zero(matrix));
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in 0..30 {
            descent.advance(Stop::NEVER);
            let mut y = descent.latest().y.clone();
            let spoilt = rng.usize(..y.len());
            y[spoilt] = [f32::NAN, f32::INFINITY, -5.0, 1e30, 0.1][rng.usize(..5)];
            assert!(duality::bound(matrix, &ranges, &y).rounded_up() <= optimum);
        }
        assert!(
            duality::bound(matrix, &ranges, &descent.latest().y).rounded_up() * 10 >= optimum * 9
        );
    }
}
