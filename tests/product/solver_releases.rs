//! The newest and an old release of each solver, as `scripts/install-solvers` pins them.

use serde_json::json;

use crate::support::{Scratch, assert_has, solver_release};

/// Each solver's name, and a line of shell that puts one release of it on `PATH`.
fn releases() -> [(&'static str, String); 4] {
    [("highs", "old"), ("highs", "newest"), ("cbc", "old"), ("cbc", "newest")].map(
        |(solver, age)| {
            let folder = solver_release(&format!("{solver}-{age}"));
            (solver, format!("PATH={}:$PATH", shlex::try_quote(&folder).unwrap()))
        },
    )
}

#[test]
fn each_proves_both_goals_and_a_bound() {
    let scratch = Scratch::new();
    for (solver, path) in releases() {
        for (model, status, bound) in [
            ("m3", "optimal", 12),
            ("order", "optimal", 12),
            ("scarcity", "optimal", 7),
            ("subset", "optimal", 7),
            ("paths", "unknown", 12),
        ] {
            let solve = format!("jacmip solve graphs/fig1.yaml --model {model} --solver {solver}");
            assert_has(
                &scratch.shell(&format!("{path} {solve} --json")).json(),
                json!({"status": status, "bound": bound, "stopped": null, "solver": solver}),
            );
        }
    }
}

/// The newest CBC prints its best solution as the lower bound when it is stopped in its cuts.
#[test]
fn none_proves_too_much_at_its_limit() {
    let scratch = Scratch::new();
    for (solver, path) in releases() {
        let solve = format!("jacmip solve graphs/ex10_8.yaml --model scarcity --solver {solver}");
        let answer = scratch.shell(&format!("{path} {solve} --time-limit 1.5 --json")).json();
        assert!(answer["bound"].as_u64().unwrap() <= 11, "{path}: {answer}");
    }
}

#[test]
fn each_runs_the_commands_from_their_start_files() {
    for (solver, path) in releases() {
        let scratch = Scratch::new();
        scratch.jacmip("export graphs/fig10_4.yaml --model order,paths --start all").success();
        scratch.shell(&format!("jacmip commands out/* --solver {solver} | {path} sh -e")).success();
        let runs = &scratch.jacmip("table out/fig10_4 --json").json()[0]["runs"];
        assert_has(&runs[0]["answer"], json!({"status": "optimal", "proof": "checked"}));
        assert_has(&runs[1]["answer"], json!({"bound": 18, "proof": "solver", "order": null}));

        for model in ["order", "paths"] {
            let log = scratch.read(&format!("out/fig10_4/fig10_4_{model}.mps.{solver}.log"));
            let signs = [
                "solution is feasible, objective value is 18",
                "1e-06: feasible",
                "olution with cost 18",
            ];
            assert!(signs.iter().any(|sign| log.contains(sign)), "{path}: {log}");
        }
    }
}

/// Each `highs` here is a script that notes its options, and hands them to the real one with a
/// small model in place of the large one.
#[test]
fn commands_pass_the_options_of_solve_and_do_without_one_that_highs_lacks() {
    for (release, runs) in [("highs-newest", 1), ("highs-old", 2)] {
        let scratch = Scratch::new();
        scratch
            .jacmip("export graphs/kernels/bundle_adjustment.yaml --model order --reduce")
            .success();
        let real = format!("{}/highs", solver_release(release));
        let real = shlex::try_quote(&real).unwrap();
        scratch.jacmip("export graphs/fig1.yaml -o small.mps").success();
        scratch.script(
            "highs",
            &format!("shift 2; tee -a ../../seen | {real} --model_file ../../small.mps \"$@\""),
        );
        scratch.shell("jacmip commands out/* | PATH=$PWD:$PATH sh -e").success();
        let seen = scratch.read("seen");
        let count = |option| seen.lines().filter(|&line| line == option).count();
        assert_eq!(
            ["mip_lp_solver = ipm", "threads = 1", "mip_rel_gap = 0"].map(count),
            [1, runs, runs]
        );
        scratch.shell("grep -q Optimal out/*/*.highs.sol").success();
    }
}
