use std::collections::BTreeSet;

use super::{Instance, Model, Program, Purpose, Relation, Size};
use crate::brute::random_graph;
use crate::export::{ColumnNames, row_name};
use crate::graph::{Closure, Elimination, Goal, Graph, Vertex, path_count, reduce};
use crate::watch::Stop;

fn each_instance(mut check: impl FnMut(&Instance<'_>, &Graph, u64)) {
    for seed in 0..90 {
        let graph = random_graph(seed, seed as usize % 9, 4);
        let models = if path_count(&graph) <= 100.0 { Model::WITH_BOUNDS } else { Model::ALL };
        models.iter().for_each(|&model| check(&Instance::new(model, &graph), &graph, seed));
        check(
            &Instance::strongest(&graph, Goal::Multiplications, Purpose::Bound, 1 << 40).unwrap(),
            &graph,
            seed,
        );
    }
}

#[test]
fn the_size_without_building_is_the_size_built() {
    each_instance(|instance, _, seed| {
        let mut built = Size { columns: 0, rows: 0, nonzeros: 0 };
        instance.columns(&mut |_| built.columns += 1);
        let counted = instance.rows(&mut |row| {
            built.rows += 1;
            built.nonzeros += row.terms.len() as u64;
            Ok(())
        });
        counted.unwrap();
        assert_eq!(instance.size(), built, "{} on seed {seed}", instance.model());
        assert!(!instance.exceeds(built.nonzeros));
        assert!(instance.exceeds(built.nonzeros - 1));
    });
}

#[test]
fn names_are_distinct_and_every_row_is_one_that_readers_agree_on() {
    each_instance(|instance, _, _| {
        let mut names: BTreeSet<String> =
            ColumnNames::new(instance).iter().map(str::to_lowercase).collect();
        let mut mentioned = BTreeSet::new();
        let visited = instance.rows(&mut |row| {
            let columns: BTreeSet<u32> = row.terms.iter().map(|term| term.column).collect();
            assert!(!columns.is_empty() && columns.len() == row.terms.len());
            assert!(row.terms.iter().all(|term| term.coefficient != 0));
            mentioned.extend(columns);
            names.insert(row_name(instance, row.name).to_lowercase());
            Ok(())
        });
        visited.unwrap();
        assert_eq!(names.len() as u64, instance.size().columns + instance.size().rows);
        let mut index = 0..;
        instance.columns(&mut |column| {
            assert_eq!(column.in_no_row, !mentioned.contains(&index.next().unwrap()))
        });
    });
}

/// So no family cuts off an order, and no bound of a relaxation can pass the optimum.
#[test]
fn every_order_is_a_feasible_point_with_its_own_cost() {
    each_instance(|instance, graph, seed| {
        let (mut rng, goal) = (fastrand::Rng::with_seed(seed), instance.model().goal());
        for _ in 0..6 {
            let mut order: Vec<Vertex> = graph.z().collect();
            rng.shuffle(&mut order);
            if goal == Goal::Edges {
                order.truncate(rng.usize(..=order.len()));
            }
            let point: Vec<i32> = instance.encode(&order).into_iter().map(i32::from).collect();
            let visited = instance.rows(&mut |row| {
                let left: i32 = row
                    .terms
                    .iter()
                    .map(|term| term.coefficient * point[term.column as usize])
                    .sum();
                let holds = match row.relation {
                    Relation::AtMost => left <= row.rhs,
                    Relation::AtLeast => left >= row.rhs,
                    Relation::Equal => left == row.rhs,
                };
                assert!(
                    holds,
                    "{} of {} on seed {seed}",
                    row_name(instance, row.name),
                    instance.model()
                );
                Ok(())
            });
            visited.unwrap();
            let (mut values, mut objective) = (point.iter(), 0);
            instance.columns(&mut |column| objective += column.cost * values.next().unwrap());
            let minimised = if instance.maximises() { -objective } else { objective };
            let quantity =
                |order: &[Vertex]| Elimination::after(graph, order).quantity(goal) as f64;
            assert_eq!(instance.quantity(minimised.into()), quantity(&order));
            let levels: Vec<f64> = point.into_iter().map(f64::from).collect();
            let decoded = instance.order_of(&levels).map(|decoded| quantity(&decoded));
            assert_eq!(decoded, instance.model().gives_order().then(|| quantity(&order)));
        }
    });
}

/// So no reduction leaves less than that for edges, on which the quick refusal of a model rests.
#[test]
fn the_rules_for_edges_end_at_one_graph_whatever_was_reduced_before() {
    let left = |graph: &Graph, goal| reduce(graph, goal, Stop::NEVER).remainder().graph;
    let mut went_further = 0;
    for seed in 0..600 {
        let graph = random_graph(seed, 3 + seed as usize % 12, 1 + seed as usize % 4);
        let reduced = left(&graph, Goal::Multiplications);
        let [at_once, afterwards] = [&graph, &reduced].map(|graph| left(graph, Goal::Edges));
        let counts = |graph: &Graph| {
            (graph.z().len(), graph.edge_count(), Closure::new(graph).len(), path_count(graph))
        };
        assert_eq!(counts(&at_once), counts(&afterwards), "seed {seed}");
        went_further += usize::from(at_once.z().len() < reduced.z().len());
    }
    assert!(went_further > 20, "{went_further}");
}
