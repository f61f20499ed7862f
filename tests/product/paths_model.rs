//! The model `paths`: a bound, and no sequence.

use jacmip::{Goal, Graph, Model, Proof, SolveOptions, Solver, Status};
use serde_json::json;

use crate::brute::{optimum, random_graph};
use crate::support::{Scratch, assert_has, in_repo, shipped};

// Naumann's two graphs on which an edge elimination beats every vertex order.
const LION: &str = "x1 v1\nx2 v1\nv1 v2\nv2 y1\nv2 y2\nv2 y3\nv1 y4\nv2 y4\n";
const BAT: &str =
    "x1 v1\nx2 v1\nx3 v2\nx4 v2\nv1 v3\nv2 v3\nv1 y1\nv3 y1\nv3 y2\nv3 y3\nv2 y4\nv3 y4\n";

fn bound(graph: &Graph, solver: Solver, reduce: bool) -> u64 {
    let mut options = SolveOptions::default();
    (options.model, options.solver, options.reduce) = (Some(Model::Paths), Some(solver), reduce);
    let answer = jacmip::solve(graph, &options).unwrap();
    assert_eq!((answer.status, &answer.order, answer.stopped), (Status::Unknown, &None, None));
    assert!(reduce || answer.bound == 0 || answer.proof == Proof::Solver);
    assert_eq!(answer.warnings.iter().any(|it| it.contains("vertex orders")), reduce);
    answer.bound
}

fn with_lion() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("lion.txt", LION);
    scratch
}

#[test]
fn both_solvers_reach_the_known_bounds() {
    let known = [
        (Graph::parse("lion.txt", LION).unwrap(), 11),
        (Graph::parse("bat.txt", BAT).unwrap(), 22),
        (Graph::read(in_repo("tests/product/degree_one_late.yaml")).unwrap(), 76),
    ];
    let paper = [("fig1", 12), ("fig10_4", 18), ("ex10_8", 22), ("fig10_1", 15), ("butterfly", 48)];
    for (graph, known) in known.into_iter().chain(paper.map(|(name, known)| (shipped(name), known)))
    {
        for solver in [Solver::Highs, Solver::Cbc] {
            assert_eq!(bound(&graph, solver, false), known, "{solver} on {}", graph.name());
        }
    }
    assert_eq!(bound(&shipped("revbound"), Solver::Highs, false), 10);
}

#[test]
fn it_never_passes_the_best_order_and_mostly_meets_it() {
    let mut met = 0;
    for seed in 0..30 {
        let graph = random_graph(seed, seed as usize % 6, 3);
        let (bound, best) =
            (bound(&graph, Solver::Highs, seed % 2 == 1), optimum(&graph, Goal::Multiplications));
        assert!(bound <= best, "seed {seed}");
        met += usize::from(bound == best);
    }
    assert!(met >= 25, "{met}");
}

#[test]
fn solve_and_table_say_that_there_is_no_sequence() {
    let scratch = with_lion();
    let text = scratch.jacmip("solve lion.txt --model paths --warm-start").success();
    assert!(text.contains("at least 11 multiplications") && text.contains("no sequence"), "{text}");
    assert!(!text.contains("order:") && !text.contains("proved optimal"), "{text}");
    let table = scratch.jacmip("table lion.txt --model paths").success();
    assert!(["11..?", "≥11 in", "no sequence"].iter().all(|it| table.contains(it)), "{table}");
}

#[test]
fn all_and_info_leave_it_out() {
    let scratch = with_lion();
    for line in
        ["export lion.txt --model all", "table lion.txt --model all", "info lion.txt --json"]
    {
        let text = scratch.jacmip(line).success();
        assert!(text.contains("order") && !text.contains("paths"), "{text}");
    }
    assert_eq!(scratch.jacmip("export lion.txt --model all,paths,m3").success().lines().count(), 8);
    assert!(Model::ALL.iter().all(|model| model.gives_order()));
    for &model in Model::WITH_BOUNDS {
        assert_eq!(model.name().parse::<Model>().unwrap(), model);
        assert_eq!(json!(model), model.name());
    }
}

#[test]
fn import_takes_a_bound_only_on_a_solvers_word() {
    let scratch = with_lion();
    scratch.jacmip("export lion.txt --model paths --format lp,mps --start mst").success();
    for model in ["out/lion/lion_paths.lp", "out/lion/lion_paths.mps"] {
        for solver in ["cbc", "highs", "glpk"] {
            let solution = scratch.solve_with(solver, model);
            assert_has(
                &scratch.jacmip(&format!("import {model} {solution} --json --save")).json(),
                json!({"status": "unknown", "order": null, "bound": 11, "proof": "solver", "claimed_status": "optimal"}),
            );
        }
    }
    scratch.shell("rm out/lion/*.sol; jacmip verify out/lion --regenerate").success();
    assert!(scratch.jacmip("table out/lion").success().contains("≥11"));

    // The start is a point of cost 12, which is no bound.
    let import = "import out/lion/lion_paths.mps";
    let ran = scratch.jacmip(&format!("{import} out/lion/lion_paths.mst --json"));
    assert!(ran.stderr.contains("proves no bound"), "{}", ran.stderr);
    assert_has(&ran.json(), json!({"bound": 0, "claimed_status": "feasible"}));

    let start = scratch.read("out/lion/lion_paths.mst");
    let values = start.split_once('\n').unwrap().1;
    let heading =
        "Model status\nTime limit reached\n# Primal solution values\nFeasible\nObjective 12";
    let count = values.lines().count();
    scratch.write("cut", format!("{heading}\nObjective_bound 9.5\n# Columns {count}\n{values}"));
    assert_has(
        &scratch.jacmip(&format!("{import} cut --json")).json(),
        json!({"bound": 10, "proof": "solver"}),
    );

    let buy =
        |line: &str| if line.starts_with("v_m") { line.replace(" 0", " 1") } else { line.into() };
    let every_product: Vec<String> = values.lines().map(buy).collect();
    let heading = "solution status: optimal solution found\nobjective value: 22";
    scratch.write("false", format!("{heading}\n{}\n", every_product.join("\n")));
    scratch.jacmip(&format!("{import} false")).fails(2, "but an order replays to 12");
}

#[test]
fn a_reduced_bound_is_said_to_hold_for_vertex_orders_only() {
    let scratch = Scratch::new();
    let model = scratch.jacmip("export graphs/ex10_8.yaml --model paths --reduce").success();
    assert!(scratch.read(model.trim()).contains("vertex orders"));
    let solution = scratch.solve_with("highs", model.trim());
    let ran = scratch.jacmip(&format!("import {} {solution} --json --save", model.trim()));
    assert!(ran.stderr.contains("vertex orders"));
    assert_has(&ran.json(), json!({"bound": 22}));
    assert!(scratch.shell("rm out/*/*.sol; jacmip table out/*").stderr.contains("vertex orders"));
}

#[test]
fn too_many_paths_are_refused_with_their_number() {
    let scratch = Scratch::new();
    for (diamonds, number) in [(40, "1099511627776"), (100, "1.27e30"), (5000, "1e308 or more")] {
        let diamond = |at| format!("v{at} a{at}\nv{at} b{at}\na{at} v{0}\nb{at} v{0}\n", at + 1);
        scratch.write("chain.txt", (0..diamonds).map(diamond).collect::<String>());
        for command in ["export", "export --format lp", "export --format gams", "solve"] {
            scratch
                .jacmip(&format!("{command} chain.txt --model paths"))
                .fails(2, &format!(" {number} paths"));
        }
    }
}
