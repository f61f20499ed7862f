//! The parser of nlp2mcp, which knows nothing of our evaluator, accepts the source.

use std::process::Command;

use jacmip::Model;

use crate::cases::{self, Case};

/// The parser takes each source, and finds every equation that it defines.
fn assert_parsed<'g>(cases: impl IntoIterator<Item = Case<'g>>) {
    let folder = tempfile::tempdir().unwrap();
    let mut python = Command::new("python3");
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gams/parse_with_nlp2mcp.py"));
    let mut expected = Vec::new();
    for case in cases {
        let (path, source) = (folder.path().join(format!("{case}.gms")), case.gams());
        std::fs::write(&path, &source).unwrap();
        python.arg(path);
        expected.push(equations(&source).join(" "));
    }
    let output = python.output().expect("python3 must be on PATH");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success(),
        "this needs `pip install nlp2mcp`, and valid source:\n{errors}"
    );
    assert_eq!(String::from_utf8_lossy(&output.stdout).lines().collect::<Vec<_>>(), expected);
}

fn equations(source: &str) -> Vec<&str> {
    let heads = source.lines().filter(|line| line.ends_with("..") && !line.starts_with('*'));
    let mut names: Vec<_> = heads.filter_map(|head| head.split(['(', '.']).next()).collect();
    names.sort_unstable();
    names
}

#[test]
fn every_model_is_parsed() {
    assert_parsed(Case::every_model(&cases::paper("butterfly")));
}

/// Only the data differs between graphs, so each graph comes with the models whose data it tries.
#[test]
fn unusual_data_is_parsed() {
    let (none, one) = (cases::no_intermediates(), cases::one_intermediate());
    let (unrelated, gaps) = (cases::unrelated_intermediates(), cases::partly_reducible());
    let awkward = cases::awkward_names();
    assert_parsed(Case::every_model(&none).chain([
        Case::new(&one, Model::M3),
        Case::new(&one, Model::Order),
        Case::new(&unrelated, Model::Order),
        Case::new(&one, Model::Paths),
        Case::new(&gaps, Model::M2).reduced(),
        Case::new(&awkward, Model::Scarcity),
        Case::new(&awkward, Model::Subset).reduced(),
    ]));
}
