//! `solve` without a model: reductions, bounds and searches against brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::time::Duration;

use jacmip::{Answer, Goal, Graph, Model, Proof, SolveOptions, Solver, Status};
use serde_json::json;

use crate::brute::{narrow_grid, optimum, random_graph};
use crate::support::{Scratch, assert_has, in_repo, shipped};

fn solve(graph: &Graph, goal: Goal) -> Answer {
    let mut options = SolveOptions::default();
    (options.goal, options.solver) = (Some(goal), Some(Solver::Builtin));
    jacmip::solve(graph, &options).unwrap()
}

#[test]
fn the_answer_is_the_brute_force_optimum() {
    for seed in 0..600 {
        let graph = random_graph(seed, seed as usize % 10, if seed % 7 == 0 { 12 } else { 4 });
        for &goal in Goal::ALL {
            let (answer, optimum) = (solve(&graph, goal), optimum(&graph, goal));
            assert_eq!(
                (answer.status, answer.quantity(), answer.bound),
                (Status::Optimal, Some(optimum), optimum),
                "seed {seed}"
            );
            assert!(goal == Goal::Edges || graph.info().bound.unwrap() <= optimum);
        }
    }
}

/// Those graphs are all settled before a prover starts. These are too large for that.
#[test]
fn the_provers_agree_with_each_other_on_any_number_of_threads() {
    let mut models = BTreeSet::new();
    for seed in 0..6 {
        let graph = if seed % 2 == 0 { narrow_grid(seed, 4, 7) } else { random_graph(seed, 34, 5) };
        let mut options = SolveOptions::default();
        (options.solver, options.time_limit) = (Some(Solver::Builtin), Duration::from_secs(3));
        let answers = [1, 5].map(|threads| {
            (options.threads, options.seed) = (NonZeroUsize::new(threads), threads as u64);
            jacmip::solve(&graph, &options).unwrap()
        });
        for [one, other] in [[&answers[0], &answers[1]], [&answers[1], &answers[0]]] {
            assert!(one.bound <= other.multiplications.unwrap(), "seed {seed}");
            models.extend(one.model);
        }
    }
    assert!(models.contains(&Model::Paths), "{models:?}");
}

#[test]
fn an_answer_reads_back_from_its_json_and_an_old_one_rests_on_a_solver() {
    let answer = solve(&shipped("fig1"), Goal::Multiplications);
    let mut stored = serde_json::to_value(&answer).unwrap();
    let again: Answer = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!(
        (serde_json::to_value(&again).unwrap(), again.proof),
        (stored.clone(), Proof::Checked)
    );
    stored.as_object_mut().unwrap().retain(|key, _| key != "proof" && key != "eliminate");
    assert_eq!(serde_json::from_value::<Answer>(stored).unwrap().proof, Proof::Solver);
}

#[test]
fn a_dense_layer_is_replayed_by_words() {
    let layer = |from: &'static str, to: &'static str| {
        (0..200 * 200)
            .map(move |edge| (format!("{from}{}", edge / 200), format!("{to}{}", edge % 200)))
    };
    let graph = Graph::from_edges("dense", layer("x", "h").chain(layer("h", "y"))).unwrap();
    let answer = solve(&graph, Goal::Multiplications);
    assert_eq!(
        (answer.status, answer.multiplications, answer.edges),
        (Status::Optimal, Some(8_000_000), Some(40_000))
    );
}

#[test]
fn with_no_time_there_is_still_an_order_and_an_honest_bound() {
    for seed in 0..100 {
        let graph = random_graph(seed, 7, 4);
        for &goal in Goal::ALL {
            let mut options = SolveOptions::default();
            (options.goal, options.time_limit) = (Some(goal), Duration::ZERO);
            let answer = jacmip::solve(&graph, &options).unwrap();
            assert!(
                (answer.bound..=answer.quantity().unwrap()).contains(&optimum(&graph, goal)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_vertex_with_one_edge_in_and_one_out_may_have_to_wait() {
    let graph = Graph::read(in_repo("tests/product/degree_one_late.yaml")).unwrap();
    let answer = solve(&graph, Goal::Multiplications);
    assert_eq!((answer.status, answer.multiplications), (Status::Optimal, Some(80)));

    let others = graph.edges().filter(|&(tail, head)| tail != "v6" && head != "v6");
    let v6_first = Graph::from_edges("v6_first", others.chain([("v5", "v7")])).unwrap();
    assert_eq!(1 + optimum(&v6_first, Goal::Multiplications), 81);
}

#[test]
fn independent_parts_add_up() {
    let part = shipped("butterfly");
    let is_inner = |name: &str| part.intermediates().iter().any(|inner| inner == name);
    let in_copy = |copy: usize, name: &str| {
        if is_inner(name) { format!("{name}/{copy}") } else { name.to_owned() }
    };
    let copies = (0..40).flat_map(|copy| {
        part.edges().map(move |(tail, head)| (in_copy(copy, tail), in_copy(copy, head)))
    });
    let answer = solve(&Graph::from_edges("copies", copies).unwrap(), Goal::Multiplications);
    assert_eq!(
        (answer.status, answer.multiplications, answer.model),
        (Status::Optimal, Some(40 * 48), None)
    );
}

#[test]
fn a_graph_too_large_for_any_model_gets_an_order_and_a_bound() {
    let scratch = Scratch::new();
    let ring = |(layer, at): (usize, usize)| {
        [0, 1, 3].map(|shift| format!("{layer}_{at} {}_{}\n", layer + 1, (at + shift) % 30))
    };
    scratch.write(
        "ring.txt",
        (0..40)
            .flat_map(|layer| (0..30).map(move |at| (layer, at)))
            .flat_map(ring)
            .collect::<String>(),
    );
    let answer = scratch.jacmip("solve ring.txt --time-limit 1 --json").json();
    assert_has(&answer, json!({"status": "feasible", "stopped": "time_limit"}));
    assert_eq!(answer["order"].as_array().unwrap().len(), 39 * 30);
    assert!(
        (39 * 30..answer["multiplications"].as_u64().unwrap())
            .contains(&answer["bound"].as_u64().unwrap())
    );
}

#[test]
fn the_json_has_its_keys_with_no_solver_installed() {
    let scratch = Scratch::new();
    let answer = scratch.jacmip_alone("solve graphs/fig1.yaml --json").json();
    assert_has(
        &answer,
        json!({"status": "optimal", "order": ["2", "1"], "multiplications": 12, "edges": 9, "bound": 12, "model": null, "solver": "builtin"}),
    );
    assert!(answer["seconds"].is_f64() && answer.get("reduction").is_none());
    let answer = scratch.jacmip_alone("solve graphs/fig1.yaml --goal edges --json").json();
    assert_has(
        &answer,
        json!({"status": "optimal", "order": ["2"], "multiplications": 3, "edges": 7, "bound": 7, "reduction": 2}),
    );

    assert_has(
        &scratch.jacmip("solve graphs/fig1.yaml --model m3 --time-limit inf --json").json(),
        json!({"status": "optimal"}),
    );

    scratch.write("flat.yaml", "edges: [[x, y]]");
    for model in ["", "--model m3", "--model scarcity", "--model subset"] {
        let answer = scratch.jacmip_alone(&format!("solve flat.yaml --json {model}")).json();
        assert_has(
            &answer,
            json!({"status": "optimal", "order": [], "multiplications": 0, "edges": 1}),
        );
    }
}

#[test]
fn eliminating_in_the_order_gives_the_jacobian_with_the_stated_multiplications() {
    for graph in (0..40).map(|seed| random_graph(seed, 12, 5)).chain([shipped("kernels/acrobot")]) {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut partials: BTreeMap<(&str, &str), f64> =
            graph.edges().map(|edge| (edge, 2.0 * rng.f64() - 1.0)).collect();

        // The chain rule, one input at a time.
        let mut jacobian = BTreeMap::new();
        for input in graph.inputs() {
            let mut tangent = BTreeMap::from([(input.as_str(), 1.0)]);
            for vertex in graph.intermediates().iter().chain(graph.outputs()) {
                let incoming = partials.iter().filter(|(edge, _)| edge.1 == vertex);
                let value = incoming
                    .map(|(edge, partial)| partial * tangent.get(edge.0).unwrap_or(&0.0))
                    .sum();
                tangent.insert(vertex, value);
            }
            jacobian.extend(
                graph
                    .outputs()
                    .iter()
                    .map(|output| ((input.as_str(), output.as_str()), tangent[output.as_str()])),
            );
        }

        let (answer, mut multiplications) = (solve(&graph, Goal::Multiplications), 0);
        for k in answer.order.as_ref().unwrap() {
            let incident: Vec<_> = partials
                .iter()
                .filter(|(edge, _)| edge.0 == k || edge.1 == k)
                .map(|(&edge, &partial)| (edge, partial))
                .collect();
            partials.retain(|edge, _| edge.0 != k && edge.1 != k);
            for &((tail, _), inner) in incident.iter().filter(|(edge, _)| edge.1 == k) {
                for &((_, head), outer) in incident.iter().filter(|(edge, _)| edge.0 == k) {
                    *partials.entry((tail, head)).or_default() += inner * outer;
                    multiplications += 1;
                }
            }
        }
        assert_eq!(
            (answer.multiplications, answer.edges),
            (Some(multiplications), Some(partials.len() as u64))
        );
        assert!(
            jacobian
                .iter()
                .all(|(entry, value)| (partials.get(entry).unwrap_or(&0.0) - value).abs() < 1e-9)
        );
    }
}
