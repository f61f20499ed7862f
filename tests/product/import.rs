//! `import`: what it refuses, and what it will not take on trust.

use jacmip::{Archive, ErrorKind, ImportOptions};
use serde_json::json;

use crate::support::{Scratch, assert_has, in_repo};

#[test]
fn a_claim_of_optimality_is_reported_but_not_believed() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml --format lp").success();
    scratch.write(
        "worse.lp",
        scratch
            .read("out/fig1/fig1_m3.lp")
            .replace("Bounds\n", " c_forward: v_x(z1,1) = 1\nBounds\n"),
    );
    let worse = scratch.solve_with("highs", "worse.lp");
    let answer = scratch.jacmip(&format!("import out/fig1/fig1_m3.lp {worse} --json")).json();
    assert_has(
        &answer,
        json!({"status": "feasible", "claimed_status": "optimal", "multiplications": 15, "bound": 12, "solver": "highs"}),
    );

    let best = scratch.solve_with("highs", "out/fig1/fig1_m3.lp");
    scratch.jacmip(&format!("import out/fig1/fig1_m3.lp {best} --save")).success();
    assert!(
        scratch
            .jacmip(&format!("import out/fig1/fig1_m3.lp {worse} --save"))
            .stderr
            .contains("not saved")
    );
    assert!(scratch.read("out/fig1/fig1_m3.lp.highs.json").contains("\"multiplications\": 12"));

    // With no time for a bound of our own, even the optimum is only feasible.
    let answer =
        scratch.jacmip(&format!("import out/fig1/fig1_m3.lp {best} --time-limit 0 --json")).json();
    assert_has(
        &answer,
        json!({"status": "feasible", "claimed_status": "optimal", "multiplications": 12}),
    );
}

#[test]
fn other_ways_in_which_solvers_and_people_save_a_solution() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml --gzip --format mps,gams").success();
    let model = "out/fig1/fig1_m3.mps.gz";
    scratch
        .shell(&format!("cbc {model} -solve -printingOptions all -solution with_rows"))
        .success();
    scratch.shell(&format!("echo 'write_solution_style = 4' > sparse.txt; highs {model} --options_file sparse.txt --solution_file sparse")).success();
    let scip = scratch.read(&scratch.solve_with("scip", model));
    scratch.write("with_status", format!("solution status: optimal solution found\n{scip}"));
    let windows = format!("\u{feff}{}", scip.replace('\n', "\r\n"));
    scratch.write("utf16", windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    scratch.write("trimmed", scratch.read(&scratch.solve_with("highs", model)).trim_end());
    scratch.write("gams", std::fs::read(in_repo("tests/gams/fig1_m3.gms.sol")).unwrap());
    let files = [
        ("with_rows", "optimal"),
        ("sparse", "optimal"),
        ("trimmed", "optimal"),
        ("with_status", "optimal"),
        ("utf16", "feasible"),
        ("gams", "optimal"),
    ];
    for (file, claim) in files {
        let answer = scratch
            .jacmip(&format!(
                "import {} {file} --json",
                if file == "gams" { "out/fig1/fig1_m3.gms.gz" } else { model }
            ))
            .json();
        assert_has(
            &answer,
            json!({"status": "optimal", "order": ["2", "1"], "claimed_status": claim}),
        );
    }
}

/// `solutions/` has what HiGHS 1.16, Gurobi and python-mip wrote, and a file in MIPLIB's form.
#[test]
fn lists_json_gzip_and_start_files_are_solutions_too() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml --start all").success();
    let written = |name| std::fs::read_to_string(in_repo("tests/product/solutions").join(name));
    let start = |suffix| scratch.read(&format!("out/fig1/fig1_m3.{suffix}"));
    let [highs, gurobi, miplib, python_mip] =
        ["highs_1_16.sol", "gurobi.json", "miplib.sol", "python_mip.sol"]
            .map(|name| written(name).unwrap());
    let bare = miplib.split_once('\n').unwrap().1;
    for (text, solver, claim) in [
        (highs, "highs", "optimal"),
        (gurobi.replace("\"X\": 1", "\"X\": \"1\""), "gurobi", "optimal"),
        (gurobi.replace("\"Status\": 2", "\"Status\": 9"), "gurobi", "feasible"),
        (gurobi, "gurobi", "optimal"),
        (python_mip, "unknown", "feasible"),
        (bare.trim_end().to_owned(), "unknown", "feasible"),
        (format!("# mine\n{}", bare.replace(' ', " = ")), "unknown", "feasible"),
        (format!("=obj= 0\n{bare}"), "unknown", "feasible"),
        (miplib.clone(), "unknown", "feasible"),
        (start("cbc.start"), "unknown", "feasible"),
        (start("highs.start"), "unknown", "feasible"),
        (start("mst"), "gurobi", "feasible"),
    ] {
        scratch.write("plain", &text);
        scratch.shell("gzip < plain > packed").success();
        for file in ["plain", "packed"] {
            assert_has(
                &scratch.jacmip(&format!("import out/fig1/fig1_m3.mps {file} --json")).json(),
                json!({"status": "optimal", "multiplications": 12, "proof": "checked", "solver": solver, "claimed_status": claim}),
            );
        }
    }
    for (text, reason) in [
        (miplib.replace("12.0", "11.0"), "states an objective of 11"),
        (bare.lines().skip(1).collect::<Vec<_>>().join("\n"), "break the constraint"),
        ("=infeas=\n".into(), "holds no integer solution"),
        (r#"{"SolutionInfo": {"Status": 9, "SolCount": 0}}"#.into(), "holds no integer solution"),
        (r#"{"SolutionInfo": {"Status": 2"#.into(), "cut off"),
        (r#"{"order": []}"#.into(), "no solution of Gurobi's"),
    ] {
        scratch.write("bad", text);
        scratch.jacmip("import out/fig1/fig1_m3.mps bad").fails(2, reason);
    }
}

#[test]
fn every_reader_skips_heading_lines_that_it_does_not_know() {
    let (scratch, folder) = (Scratch::new(), in_repo("tests/product/released/v1/fig1"));
    let archive = Archive::open(&folder).unwrap();
    // Each solver, and after which lines of its file a new one could stand.
    let headings: [(&str, &[usize]); 7] = [
        ("cbc", &[0, 1]),
        ("highs", &[0, 2, 4, 5, 6]),
        ("glpk", &[0, 1, 7, 8]),
        ("scip", &[0, 1]),
        ("gurobi", &[0, 1, 2]),
        ("cplex", &[0]),
        ("xpress", &[0, 1]),
    ];
    for (solver, places) in headings {
        let text = std::fs::read_to_string(folder.join(format!("fig1_subset.mps.{solver}.sol")));
        for (&place, novelty) in
            places.iter().flat_map(|at| [(at, "Gap 0"), (at, "Found by: a heuristic")])
        {
            let mut lines: Vec<&str> = text.as_ref().unwrap().lines().collect();
            lines.insert(place, novelty);
            scratch.write("newer", lines.join("\n") + "\n");
            let answer = archive
                .import("fig1_subset.mps", scratch.path("newer"), &ImportOptions::default())
                .unwrap_or_else(|error| panic!("{solver}, after line {place}: {error}"));
            assert_eq!((answer.edges, answer.solver.as_str()), (Some(7), solver));
        }
    }
}

#[test]
fn gams_claims_an_optimum_only_after_a_normal_end() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml --format gams").success();
    for (status, claim) in [("solvestat 1\nnodes 4", "optimal"), ("solvestat 3", "feasible")] {
        let text = include_str!("../gams/fig1_m3.gms.sol").replace("solvestat 1", status);
        scratch.write("result", text);
        let answer = scratch.jacmip("import out/fig1/fig1_m3.gms result --json").json();
        assert_has(&answer, json!({"multiplications": 12, "claimed_status": claim}));
    }
}

#[test]
fn no_message_prints_binary_bytes() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml").success();
    let files: [(&[u8], &str); 5] = [
        (b"PK\x03\x04\0\0", "binary file"),
        (b"BZh91AY&SY\x8f\x01\xfe", "bytes that are no text"),
        (b"\x1f\x8b\x08\0\x9c\xff", "gzip is damaged"),
        (b"=obj= 1\nv_\xff\x1b[31m 1\n", "bytes that are no text"),
        (b"Model status\n\x07\xc0\n", "bytes that are no text"),
    ];
    for (bytes, reason) in files {
        scratch.write("junk", bytes);
        let ran = scratch.jacmip("import out/fig1/fig1_m3.mps junk");
        assert!(ran.stderr.trim_end().bytes().all(|byte| (b' '..=b'~').contains(&byte)));
        ran.fails(2, reason);
    }
}

#[test]
fn a_solution_that_does_not_fit_is_refused_with_the_reason() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml graphs/fig10_4.yaml --model m3,order").success();
    let model = "out/fig1/fig1_m3.mps";
    let refused = |solution: &str, reason| {
        scratch.jacmip(&format!("import {model} {solution} --save")).fails(2, reason)
    };
    refused(&scratch.solve_with("cbc", "out/fig1/fig1_order.mps"), "is no variable of this model");
    refused(
        &scratch.solve_with("glpk", "out/fig10_4/fig10_4_m3.mps"),
        "is no variable of this model",
    );
    refused(&scratch.solve_with("glpk", "out/fig1/fig1_order.mps"), "another model");
    scratch.shell(&format!("cbc {model} -initialSolve -solution relaxed; glpsol --freemps {model} --nomip -w basis -o report")).success();
    refused("relaxed", "fractional");
    refused("basis", "fractional");
    refused("report", "glpsol -w");
    refused("graphs/fig1.yaml", "starts no solution file");
    refused("nothing.sol", "nothing.sol");
    scratch.write("none", "no solution available\n");
    refused("none", "holds no integer solution");

    let good = scratch.solve_with("highs", model);
    for (from, to, reason) in [
        ("v_x(z1,1) 0", "v_x(z1,1) 1", "break the constraint c_6(1)"),
        ("v_x(z1,1) 0", "v_x(z1,1) 2", "outside [0, 1]"),
        ("v_x(z1,1) 0", "v_x(z1,2) 1", "comes twice"),
    ] {
        scratch.write("changed", scratch.read(&good).replace(" -0\n", " 0\n"));
        scratch.edit("changed", from, to);
        refused("changed", reason);
    }
    scratch
        .shell(&format!("cp {model} loose.mps; cp {model} out/fig1/copy.mps; echo >> {model}"))
        .success();
    scratch.jacmip(&format!("import loose.mps {good}")).fails(2, "is no archive");
    scratch.jacmip(&format!("import out/fig1/copy.mps {good}")).fails(2, "is no model file");
    refused(&good, "fig1_m3.mps is changed");
    assert!(!scratch.read("out/fig1/manifest.json").contains("result"));
}

/// Every format, cut off or spoilt at seeded places: a refusal or the right answer, and never a panic.
#[test]
fn damage_never_changes_the_answer() {
    let (scratch, folder) = (Scratch::new(), in_repo("tests/product/released/v1/fig1"));
    let (archive, mut rng) = (Archive::open(&folder).unwrap(), fastrand::Rng::with_seed(0));
    for solver in ["cbc", "highs", "glpk", "scip", "gurobi", "cplex", "xpress"] {
        let whole = std::fs::read(folder.join(format!("fig1_subset.mps.{solver}.sol"))).unwrap();
        let mut refusals = 0;
        for round in 0..150 {
            let (mut damaged, at) = (whole.clone(), rng.usize(..whole.len()));
            match round % 3 {
                0 => damaged.truncate(at),
                1 => damaged[at] = rng.choice(b"019-e.\n <\"\xff".to_owned()).unwrap(),
                _ => drop(damaged.drain(at..(at + rng.usize(1..200)).min(whole.len()))),
            }
            scratch.write("damaged", damaged);
            match archive.import(
                "fig1_subset.mps",
                scratch.path("damaged"),
                &ImportOptions::default(),
            ) {
                Ok(answer) => assert_eq!(answer.edges, Some(7)),
                Err(refusal) => refusals += usize::from(refusal.kind() == ErrorKind::Input),
            }
        }
        assert!(refusals > 20, "{solver}: {refusals}");
    }
}
