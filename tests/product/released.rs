//! What a released version stored must open in every later one. Never regenerate `released/`.

use jacmip::{Archive, ImportOptions, Proof, Status};
use serde_json::json;

use crate::support::{Scratch, assert_has, in_repo};

#[test]
fn archives_of_version_1_verify_and_their_solutions_import() {
    let mut solvers = std::collections::BTreeSet::new();
    for (name, multiplications, edges) in [("fig1", 12, 7), ("ex10_8", 22, 11)] {
        let folder = in_repo("tests/product/released/v1").join(name);
        assert!(jacmip::verify(&folder, true).unwrap().faults.is_empty(), "{name}");
        let archive = Archive::open(&folder).unwrap();
        for collected in archive.collect(&ImportOptions::default()).unwrap() {
            assert_eq!(collected.refusals, [""; 0]);
            let answer = collected.answer.unwrap();
            let optimum = if answer.reduction.is_some() { edges } else { multiplications };
            assert_eq!((answer.status, answer.quantity()), (Status::Optimal, Some(optimum)));
        }
        for path in std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.extension().is_some_and(|suffix| suffix == "sol") {
                let model = path.with_extension("").with_extension("");
                solvers.insert(
                    archive.import(model, &path, &ImportOptions::default()).unwrap().solver,
                );
            }
        }
    }
    assert_eq!(
        Vec::from_iter(solvers),
        ["cbc", "cplex", "glpk", "gurobi", "highs", "scip", "xpress"]
    );
}

#[test]
fn a_result_stored_without_its_proof_counts_as_a_solvers() {
    let scratch = Scratch::new();
    let folder = in_repo("tests/product/released/v1/ex10_8");
    scratch.run("cp", &["-r", folder.to_str().unwrap(), "old"]).success();
    let answer = || scratch.jacmip("table old --json").json()[0]["runs"][0]["answer"].clone();
    assert_has(&answer(), json!({"status": "optimal", "proof": "checked"}));
    scratch.shell("mv old/*.sol kept").success();
    assert_has(&answer(), json!({"status": "optimal", "proof": "solver"}));
    scratch.jacmip("import old/ex10_8_order_reduced.lp kept --save").success();
    assert_has(&answer(), json!({"status": "optimal", "proof": "checked"}));
}

#[test]
fn start_files_under_their_first_headings_verify_and_import() {
    let folder = in_repo("tests/product/released/v1_starts/fig1");
    assert!(jacmip::verify(&folder, true).unwrap().faults.is_empty());
    for start in ["fig1_order.cbc.start", "fig1_order.highs.start", "fig1_order.mst"] {
        let archive = Archive::open(&folder).unwrap();
        let answer = archive.import("fig1_order.lp", folder.join(start), &ImportOptions::default());
        assert_eq!(answer.unwrap().multiplications, Some(12));
    }
}

/// Regenerating fixes the order of the paths and the columns, on which GLPK's solution depends.
#[test]
fn an_archive_of_paths_verifies_and_keeps_its_bound() {
    let folder = in_repo("tests/product/released/v1_paths/lion");
    assert!(jacmip::verify(&folder, true).unwrap().faults.is_empty());
    let collected = Archive::open(&folder).unwrap().collect(&ImportOptions::default()).unwrap();
    assert_eq!(collected[0].refusals, [""; 0]);
    let answer = collected[0].answer.as_ref().unwrap();
    assert_eq!((answer.status, answer.bound, answer.proof), (Status::Unknown, 11, Proof::Solver));
}
