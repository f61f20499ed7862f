//! `solve` with the installed CBC and HiGHS.

use serde_json::json;

use crate::support::{Scratch, assert_has};

const SOLVERS: [&str; 2] = ["cbc", "highs"];

#[test]
fn parallel_runs_solve_in_a_path_with_blanks_and_leave_nothing() {
    let scratch = Scratch::new();
    std::thread::scope(|scope| {
        for (solver, model) in SOLVERS
            .into_iter()
            .flat_map(|solver| ["m0", "m3", "order"].map(|model| (solver, model)))
        {
            let scratch = &scratch;
            scope.spawn(move || {
                let answer = scratch.jacmip(&format!("solve graphs/fig1.yaml --model {model} --solver {solver} --json")).json();
                assert_has(&answer, json!({"status": "optimal", "order": ["2", "1"], "bound": 12, "model": model, "solver": solver, "stopped": null}));
            });
        }
    });
    assert_eq!(scratch.list("."), ["graphs", "tmp"]);
    assert!(scratch.list("tmp").is_empty());
}

#[test]
fn scarcity_implies_the_goal_edges_and_a_reduction_is_undone() {
    let scratch = Scratch::new();
    for solver in SOLVERS {
        let answer = scratch
            .jacmip(&format!("solve graphs/fig1.yaml --model scarcity --solver {solver} --json"))
            .json();
        assert_has(
            &answer,
            json!({"status": "optimal", "goal": "edges", "edges": 7, "bound": 7, "reduction": 2}),
        );
        let answer = scratch.jacmip(&format!("solve graphs/kernels/cart_pole.yaml --model order --reduce --solver {solver} --json")).json();
        assert_has(&answer, json!({"status": "optimal", "multiplications": 34}));
        assert_eq!(answer["order"].as_array().unwrap().len(), 19);
    }
    scratch
        .jacmip("solve graphs/fig1.yaml --model m3 --goal edges")
        .fails(2, "is for the goal multiplications");
    scratch
        .jacmip("solve graphs/fig1.yaml --model m3 --solver builtin")
        .fails(2, "picks its own method");
}

#[test]
fn at_the_time_limit_nothing_is_called_optimal() {
    let scratch = Scratch::new();
    for (solver, limit) in SOLVERS.into_iter().flat_map(|solver| [(solver, 0.05), (solver, 1.0)]) {
        let answer = scratch.jacmip(&format!("solve graphs/butterfly.yaml --model m0 --solver {solver} --time-limit {limit} --json")).json();
        assert_has(&answer, json!({"stopped": "time_limit", "bound": 32}));
        assert_eq!(
            answer["status"],
            if answer["order"].is_null() { "unknown" } else { "feasible" }
        );
    }
}

#[test]
fn a_warm_start_is_an_incumbent_at_the_time_limit() {
    let scratch = Scratch::new();
    for solver in SOLVERS {
        let answer = scratch.jacmip(&format!("solve graphs/butterfly.yaml --model m3 --solver {solver} --warm-start --time-limit 1 --json")).json();
        assert_has(
            &answer,
            json!({"status": "feasible", "multiplications": 48, "stopped": "time_limit"}),
        );
    }
}

#[test]
fn both_solvers_take_the_start_files_of_every_model() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig10_4.yaml --model all --start all").success();
    scratch.write("no_nodes.txt", "mip_max_nodes = 0\n");
    for (model, objective) in [
        ("m0", 18),
        ("m1", 18),
        ("m2", 18),
        ("m3", 18),
        ("order", 18),
        ("scarcity", -1),
        ("subset", 11),
    ] {
        let stem = format!("out/fig10_4/fig10_4_{model}");
        let log = scratch
            .shell(&format!(
                "cbc {stem}.mps -preprocess off -maxNodes 0 -mipStart {stem}.cbc.start -solve"
            ))
            .success();
        assert!(
            log.contains(&format!("MIPStart provided solution with cost {objective}")),
            "{log}"
        );
        let log = scratch
            .shell(&format!(
                "highs {stem}.mps --options_file no_nodes.txt --read_solution_file {stem}.highs.start"
            ))
            .stdout;
        assert!(
            log.contains(&format!(
                "MIP start solution is feasible, objective value is {objective}"
            )),
            "{log}"
        );
    }
    let scip = "import pyscipopt\nm = pyscipopt.Model(); m.readProblem('out/fig10_4/fig10_4_m3.mps')\n\
                s = m.readSolFile('out/fig10_4/fig10_4_m3.mst'); print(m.checkSol(s, original=True), m.getSolObjVal(s))";
    assert!(scratch.run("python3", &["-c", scip]).success().contains("True 18.0"));
}

#[test]
fn a_named_solver_proves_the_bound_without_a_model() {
    let scratch = Scratch::new();
    for solver in SOLVERS {
        let answer = scratch
            .jacmip(&format!("solve graphs/kernels/acrobot.yaml --solver {solver} --json"))
            .json();
        assert_has(
            &answer,
            json!({"status": "optimal", "multiplications": 80, "model": "order", "solver": solver, "warnings": []}),
        );
    }
}

#[test]
fn a_missing_solver_comes_with_the_way_to_install_it() {
    let scratch = Scratch::new();
    scratch.jacmip_alone("solve graphs/fig1.yaml --model m3").fails(1, "to install HiGHS");
    scratch.jacmip_alone("solve graphs/fig1.yaml --solver cbc").fails(1, "apt install coinor-cbc");
    scratch
        .jacmip("solve graphs/fig1.yaml --model m3 --solver-path ./nowhere/highs")
        .fails(1, "is no program");
    scratch
        .jacmip("solve graphs/fig1.yaml --model m3 --solver-path ./mystery")
        .fails(2, "add --solver");
}
