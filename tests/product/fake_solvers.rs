//! What real solvers do on a bad day, played by scripts.

use serde_json::json;

use crate::support::{Ran, Scratch, assert_has};

/// `m1` on `fig1` by a script, which finds the solution file's name in `$out`.
struct Stage(Scratch);

impl Stage {
    /// Makes ready `best` (cost 12) and `worse` (cost 15), as `solver` writes them.
    fn new(solver: &str) -> Self {
        let scratch = Scratch::new();
        scratch.jacmip("export graphs/fig1.yaml --model m1 -o best.lp").success();
        scratch.write(
            "worse.lp",
            scratch.read("best.lp").replace("Bounds\n", " c_forward: v_x(z1,1) = 1\nBounds\n"),
        );
        for name in ["best", "worse"] {
            scratch.write(name, scratch.read(&scratch.solve_with(solver, &format!("{name}.lp"))));
        }
        Self(scratch)
    }

    fn play(&self, solver: &str, body: &str, flags: &str) -> Ran {
        let find_out = r#"for word; do case $last in -solution|--solution_file) out=$word;; esac; last=$word; done"#;
        self.0.script(solver, &format!("stage=$(dirname \"$0\")\n{find_out}\n{body}"));
        let ran = self.0.jacmip(&format!("solve {flags} --solver-path ./{solver} --json"));
        assert!(self.0.list("tmp").is_empty());
        ran
    }

    fn solve(&self, solver: &str, body: &str) -> Ran {
        self.play(solver, body, "graphs/fig1.yaml --model m1 --time-limit 30")
    }

    fn solve_briefly(&self, solver: &str, body: &str) -> Ran {
        self.play(solver, body, "graphs/fig1.yaml --model m1 --time-limit 0.5")
    }
}

/// Hands over a prepared file, changed by a `sed` script.
fn hand_over(file: &str, change: &str) -> String {
    format!("sed '{change}' \"$stage/{file}\" > $out")
}

#[test]
fn cbc_at_its_limit() {
    let stage = Stage::new("cbc");
    let stopped = hand_over("worse", "1s/Optimal/Stopped on time/");
    let answer = stage
        .solve(
            "cbc",
            &format!(
                "{stopped}; echo 'Continuous objective value is 0'; echo 'Lower bound: 10.300'"
            ),
        )
        .json();
    assert_has(
        &answer,
        json!({"status": "feasible", "multiplications": 15, "bound": 11, "stopped": "time_limit"}),
    );

    // Without a solved relaxation behind it, the log's bound means nothing, and λ stands in.
    assert_has(
        &stage.solve("cbc", &format!("{stopped}; echo 'Lower bound: 15.000'")).json(),
        json!({"status": "feasible", "bound": 9}),
    );

    let fractional = hand_over(
        "best",
        "1s/Optimal/Stopped on time (no integer solution - continuous used)/; s/ 1  / 0.5/",
    );
    assert_has(
        &stage.solve("cbc", &fractional).json(),
        json!({"status": "unknown", "order": null, "multiplications": null, "bound": 9}),
    );

    let within_gap = hand_over("worse", "1s/Optimal/Optimal (within gap tolerance)/");
    assert_has(&stage.solve("cbc", &within_gap).json(), json!({"status": "feasible", "bound": 9}));
}

#[test]
fn the_newest_cbc_at_its_end_and_at_its_limit() {
    let stage = Stage::new("cbc");
    let ended = hand_over("best", "1s/Optimal/Optimal (within gap tolerance)/");
    assert_has(
        &stage.solve("cbc", &format!("{ended}; echo 'Lower bound:    12'")).json(),
        json!({"status": "optimal", "proof": "solver", "stopped": null}),
    );
    let stopped = hand_over("worse", "1s/Optimal/Stopped on time/");
    let log =
        "echo '✔ LP Optimal — Frac: 41/136 (30.1%)   Obj: 9.5   Iters: 45'; echo 'Lower bound: 15'";
    assert_has(
        &stage.solve("cbc", &format!("{stopped}; {log}")).json(),
        json!({"status": "feasible", "bound": 10, "proof": "solver", "stopped": "time_limit"}),
    );
}

/// The start is the best that jacmip's short search finds, so nothing refutes the label.
#[test]
fn a_start_that_is_labelled_optimal_is_only_the_solvers_word() {
    let stage = Stage(Scratch::new());
    let lazy = "sed -e '2s/.*/Optimal/' -e '/^Objective/d' start.txt > $out";
    let flags = "graphs/butterfly.yaml --model m0 --warm-start";
    assert_has(
        &stage.play("highs", lazy, flags).json(),
        json!({"status": "optimal", "proof": "solver", "solver": "highs"}),
    );
    let table = stage.0.jacmip(&format!("table {flags} --solver-path ./highs")).success();
    let (_, doubted) = table.split_once("Bounds that rest on a solver's word").unwrap();
    assert!(doubted.contains("butterfly  multiplications     48  highs"), "{table}");

    // On revbound, jacmip's own count reaches the same bound.
    let flags = "graphs/revbound.yaml --model m0 --warm-start";
    assert_has(
        &stage.play("highs", lazy, flags).json(),
        json!({"status": "optimal", "proof": "checked"}),
    );
    let table = stage.0.jacmip(&format!("table {flags} --solver-path ./highs")).success();
    assert!(!table.contains("solver's word"), "{table}");
}

#[test]
fn cbcs_verdicts_do_not_count_at_the_limit() {
    let stage = Stage::new("cbc");
    let infeasible = hand_over("best", "1s/Optimal/Integer infeasible/");
    assert_has(
        &stage.solve_briefly("cbc", &format!("sleep 0.6; {infeasible}")).json(),
        json!({"status": "unknown"}),
    );
    stage.solve("cbc", &infeasible).fails(1, "of a model that has a solution");
    let late = format!("sleep 0.6; {}", hand_over("best", ""));
    assert_has(
        &stage.solve_briefly("cbc", &late).json(),
        json!({"status": "feasible", "multiplications": 12}),
    );
}

#[test]
fn highs_at_its_limit_and_within_its_gap() {
    let stage = Stage::new("highs");
    let stopped = hand_over("worse", "2s/.*/Time limit reached/");
    let answer =
        stage.solve("highs", &format!("{stopped}; echo '  Dual bound        10.00000008'")).json();
    assert_has(&answer, json!({"status": "feasible", "multiplications": 15, "bound": 10}));

    let none = r"printf 'Model status\nTime limit reached\n\n# Primal solution values\nNone\n' > $out; echo '  Dual bound  -inf'";
    assert_has(&stage.solve("highs", none).json(), json!({"status": "unknown", "bound": 9}));

    let gap = format!("{}; echo '  Dual bound        11.5'", hand_over("worse", ""));
    assert_has(&stage.solve("highs", &gap).json(), json!({"status": "feasible", "bound": 12}));

    let asks_for_no_gap =
        format!("grep -qx 'mip_rel_gap = 0' options.txt && {}", hand_over("best", ""));
    assert_has(&stage.solve("highs", &asks_for_no_gap).json(), json!({"status": "optimal"}));
}

#[test]
fn nearly_whole_values_are_rounded_and_fractions_refused() {
    let stage = Stage::new("highs");
    let answer = stage
        .solve("highs", &hand_over("best", r"/^v_/s/ 1$/ 0.9999991/; /^v_/s/ -*0$/ -3e-7/"))
        .json();
    assert_has(&answer, json!({"status": "optimal", "order": ["2", "1"]}));
    stage.solve("highs", &hand_over("best", "/^v_x/s/ 1$/ 0.5/")).fails(1, "fractional");
    stage.solve("highs", &hand_over("best", "/^v_x/s/ 1$/ nan/")).fails(1, "a finite number");
}

#[test]
fn a_false_optimum_or_objective_is_an_error() {
    for solver in ["cbc", "highs"] {
        let stage = Stage::new(solver);
        stage
            .solve(solver, &hand_over("worse", ""))
            .fails(1, "a bound of 15 was claimed as proved, but an order replays to 12");
        let flattering = hand_over(
            "worse",
            "s/objective value 15/objective value 12/; s/^Objective .*/Objective 12/",
        );
        stage
            .solve(solver, &flattering)
            .fails(1, "states an objective of 12, but its values give 15");
        stage
            .solve(solver, &hand_over("best", "s/v_x(z1,2)/x1/"))
            .fails(1, "is no variable of this model");
        stage
            .solve(solver, &hand_over("best", "s/^Optimal/Delighted/"))
            .fails(1, "expected a status");
    }
}

#[test]
fn a_solver_that_fails_is_reported_with_its_last_words() {
    for solver in ["cbc", "highs"] {
        let stage = Stage::new(solver);
        stage
            .solve(solver, "echo '** Current model not valid'")
            .fails(1, "Current model not valid");
        stage
            .solve(solver, &format!("{}; kill -SEGV $$", hand_over("best", "")))
            .fails(1, "SIGSEGV");
        stage.solve(solver, ": > $out").fails(1, "empty");
        stage.solve(solver, "head -c 700 \"$stage/best\" > $out").fails(1, "cut off");
        stage.solve(solver, "head -n 12 \"$stage/best\" > $out").fails(1, "cut off");
    }
}

#[test]
fn ten_megabytes_of_log_and_an_overrun_do_no_harm() {
    let stage = Stage::new("cbc");
    let loud = format!(
        "head -c 10000000 /dev/urandom; head -c 10000000 /dev/zero >&2; {}",
        hand_over("best", "")
    );
    assert_has(
        &stage.solve("cbc", &loud).json(),
        json!({"status": "optimal", "multiplications": 12}),
    );
    let answer = stage.solve_briefly("cbc", "trap '' INT TERM; sleep 100000").json();
    assert_has(&answer, json!({"status": "unknown", "stopped": "time_limit"}));
}

#[test]
fn an_older_highs_is_run_without_the_option_that_it_lacks() {
    let stage = Stage(Scratch::new());
    let older = "if grep -q mip_lp_solver options.txt; then echo 'Option \"mip_lp_solver\" is unknown'; : > \"$stage/refused\"; exit 255; fi\nexec highs \"$@\"";
    let answer = stage
        .play("highs", older, "graphs/kernels/bundle_adjustment.yaml --model order --reduce --warm-start --time-limit 4")
        .json();
    assert_has(&answer, json!({"status": "feasible", "stopped": "time_limit"}));
    assert!(stage.0.path("refused").exists());
}

#[test]
fn without_a_model_a_failing_solver_costs_only_its_bound() {
    let stage = Stage(Scratch::new());
    // A relaxation that is cut short has an objective, but that is no bound.
    let unfinished = "highs \"$@\"; sed '2s/.*/Time limit reached/' $out > cut; grep -q relaxation options.txt && mv cut $out || exec sleep 100000";
    for (body, warnings) in [("exit 3", 1), (unfinished, 0)] {
        let answer = stage.play("highs", body, "graphs/kernels/acrobot.yaml --time-limit 3").json();
        assert_has(
            &answer,
            json!({"status": "feasible", "multiplications": 80, "bound": 68, "solver": "builtin"}),
        );
        assert_eq!(answer["warnings"].as_array().unwrap().len(), warnings);
    }
}
