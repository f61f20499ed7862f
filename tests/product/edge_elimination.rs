//! `solve --eliminate edges`.

use jacmip::{Eliminate, ErrorKind, Graph, Move, SolveOptions, Status};
use serde_json::json;

use crate::brute::{edge_optimum, lion, tiny_graphs};
use crate::support::{Scratch, assert_has, in_repo};

fn solve(graph: &Graph, seconds: u64) -> jacmip::Answer {
    let mut options = SolveOptions::default();
    (options.eliminate, options.time_limit) =
        (Eliminate::Edges, std::time::Duration::from_secs(seconds));
    jacmip::solve(graph, &options).unwrap()
}

#[test]
fn the_answer_is_the_cheapest_sequence_by_brute_force() {
    for graph in tiny_graphs(1000) {
        let (answer, cheapest) = (solve(&graph, 60), edge_optimum(&graph));
        assert_eq!(
            (answer.status, answer.multiplications, answer.bound),
            (Status::Optimal, Some(cheapest), cheapest)
        );
        let replay = graph.replay_sequence(&answer.sequence.unwrap()).unwrap();
        assert_eq!(
            (replay.complete, replay.multiplications, replay.steps),
            (true, cheapest, answer.steps)
        );
        assert!(graph.replay(&answer.order.unwrap()).unwrap().complete);
    }
}

/// Vertex orders are proved to take 80 here, and that bound must not leak into this search.
#[test]
fn a_bound_on_vertex_orders_is_not_taken_for_edges() {
    let answer = solve(&Graph::read(in_repo("tests/product/degree_one_late.yaml")).unwrap(), 2);
    assert!(answer.bound <= 77 && answer.multiplications.unwrap() < 80, "{answer:?}");
}

#[test]
fn the_text_and_the_json_show_the_edge_step() {
    let scratch = Scratch::new();
    scratch.write("lion.yaml", lion(2, 4).to_yaml());
    let answer = scratch.jacmip("solve lion.yaml --eliminate edges --json").json();
    assert_has(
        &answer,
        json!({"status": "optimal", "eliminate": "edges", "multiplications": 11, "proof": "checked"}),
    );
    let is_edge_step = |step: &&serde_json::Value| step[0] != "vertex";
    assert_eq!(
        answer["sequence"].as_array().unwrap().iter().find(is_edge_step),
        Some(&json!(["back", "v", "y0"]))
    );
    assert_eq!(answer["order"].as_array().unwrap().len(), 2);
    let text = scratch.jacmip("solve lion.yaml --eliminate edges").success();
    assert!(
        text.contains("back v -> y0")
            && text.contains("11 multiplications, proved optimal among edge eliminations")
    );

    let answer = scratch.jacmip("solve lion.yaml --json").json();
    assert_has(&answer, json!({"eliminate": "vertices", "multiplications": 12}));
    assert!(answer.get("sequence").is_none());
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    let scratch = Scratch::new();
    for flag in ["--eliminate edges", "--certificate c.json"] {
        scratch
            .jacmip(&format!("solve graphs/fig1.yaml {flag} --goal edges"))
            .fails(2, "goal edges");
        scratch.jacmip(&format!("solve graphs/fig1.yaml {flag} --model m3")).fails(2, "model m3");
    }
    scratch
        .jacmip("solve graphs/fig1.yaml --eliminate edges --solver cbc")
        .fails(2, "leave out the solver");
    scratch.jacmip("solve graphs/fig1.yaml --threads 0").fails(2, "--threads");
    assert!(!scratch.path("c.json").exists());
}

#[test]
fn a_step_that_cannot_be_taken_is_named() {
    let graph = lion(2, 4);
    let front = |i: &str, k: &str| Move::Front(i.into(), k.into());
    for (sequence, cause) in [
        (vec![front("x0", "v")], "step 1 cannot be taken: there is no edge"),
        (
            vec![front("x0", "u"), front("x1", "u"), Move::Vertex("u".into())],
            "step 3 cannot be taken: \"u\" is gone",
        ),
        (vec![front("v", "y0")], "\"y0\" is an input or an output"),
        (vec![Move::Vertex("w".into())], "no vertex of the graph"),
    ] {
        let error = graph.replay_sequence(&sequence).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(cause), "{error}");
    }
}
