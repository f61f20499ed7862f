//! Certificates, true and false, before both checkers.

use serde_json::{Value, json};

use crate::brute::{lion, random_graph};
use crate::support::{Scratch, assert_has, in_repo};

/// Both checkers must exit with `code`, and ours must name `cause`.
#[track_caller]
fn judge(scratch: &Scratch, file: &str, code: i32, cause: &str) {
    let checker = in_repo("examples/check_certificate.py");
    let second = scratch.run("python3", &[checker.to_str().unwrap(), file]);
    assert!(!second.stderr.contains("Traceback"), "{}", second.stderr);
    assert_eq!(second.code, Some(code), "{cause}: {}", second.stderr);
    let ours = scratch.jacmip(&format!("verify {file}"));
    if code == 0 { assert!(ours.success().contains(cause)) } else { ours.fails(code, cause) }
}

/// x → a → b → y, and a → y.
fn by_hand() -> Value {
    json!({
        "format": 1,
        "edges": [["x", "a"], ["a", "b"], ["b", "y"], ["a", "y"]],
        "sequence": [["back", "a", "y"], ["front", "x", "a"], ["vertex", "b"]],
        "multiplications": 3,
        "bound": 2,
        "scale": 10,
        "paths": [{"vertices": ["x", "a", "b", "y"], "worths": [10, 10, 20]}],
    })
}

#[test]
fn what_solve_writes_is_true_for_both_checkers() {
    let scratch = Scratch::new();
    scratch.write("lion.yaml", lion(2, 4).to_yaml());
    scratch.write("odd.json", r#"{"edges": [["\"x\\", "µ\n"], ["µ\n", "1"], ["µ\n", "*/"]]}"#);
    scratch.write("flat.yaml", "edges: [[x, y]]");
    for (graph, flags, cost, certified) in [
        ("lion.yaml", "", 12, 11),
        ("lion.yaml", "--eliminate edges", 11, 11),
        ("odd.json", "", 2, 2),
        ("flat.yaml", "", 0, 0),
        ("flat.yaml", "--eliminate edges", 0, 0),
        ("graphs/butterfly.yaml", "--solver highs", 48, 48),
        ("graphs/kernels/acrobot.yaml", "", 80, 80),
    ] {
        let answer =
            scratch.jacmip(&format!("solve {graph} {flags} --certificate c.json.gz --json")).json();
        assert_has(
            &answer,
            json!({"status": "optimal", "multiplications": cost, "certified_bound": certified, "stopped": null}),
        );
        judge(
            &scratch,
            "c.json.gz",
            0,
            if cost == certified {
                "is cheaper"
            } else {
                "fewer than 11 multiplications, which is 1 below"
            },
        );
        scratch.shell("gzip -t c.json.gz").success();
        scratch.jacmip(&format!("verify c.json.gz --graph {graph}")).success();
        scratch.jacmip("verify c.json.gz --graph graphs/fig1.yaml").fails(1, "another graph");
    }
    let text = scratch.jacmip("solve graphs/fig1.yaml --certificate c.json").success();
    assert!(text.contains("certified: no vertex, edge or face elimination is cheaper"));
    let written: Value = serde_json::from_str(&scratch.read("c.json")).unwrap();
    assert!(written.as_object().unwrap().keys().eq(by_hand().as_object().unwrap().keys()));
}

#[test]
fn random_graphs_and_runs_with_no_time_give_true_certificates() {
    let scratch = Scratch::new();
    for seed in 0..8 {
        scratch.write("g.yaml", random_graph(seed, 7, 4).to_yaml());
        let flags = ["--time-limit 0", "--eliminate edges --time-limit 1", "--max-memory 0", ""]
            [seed as usize % 4];
        scratch.jacmip(&format!("solve g.yaml {flags} --certificate c.json")).success();
        judge(&scratch, "c.json", 0, "true");
    }
}

#[test]
fn a_path_too_long_for_the_memory_is_warned_of() {
    let scratch = Scratch::new();
    scratch.write("chain.txt", String::from_iter((0..2000).map(|v| format!("v{v} v{}\n", v + 1))));
    let answer = scratch.jacmip("solve chain.txt --certificate c.json --json").json();
    assert_has(&answer, json!({"status": "optimal", "certified_bound": 0, "stopped": null}));
    assert!(answer["warnings"][0].as_str().unwrap().contains("--max-memory"));
}

#[test]
fn each_rule_is_enforced() {
    let scratch = Scratch::new();
    let path = |vertices: Value, worths: Value| json!([{"vertices": vertices, "worths": worths}]);
    let whole = |worths: Value| path(json!(["x", "a", "b", "y"]), worths);
    let (most, least) = (i64::MAX, i64::MIN);
    let mut twice = by_hand()["paths"].clone();
    twice.as_array_mut().unwrap().push(by_hand()["paths"][0].clone());
    for (change, code, cause) in [
        (json!({}), 0, "which is 1 below"),
        (json!({"paths": twice, "bound": 0}), 0, "true"),
        (json!({"paths": whole(json!([-5, -5, -30])), "bound": -3}), 0, "true"),
        (json!({"bound": 3}), 1, "prove a bound of 2, not 3"),
        (json!({"bound": 1}), 1, "prove a bound of 2, not 1"),
        (json!({"paths": whole(json!([10, 10, 30])), "bound": 3}), 1, "prove a bound of 1"),
        (json!({"paths": whole(json!([least, least, most])), "scale": 1}), 1, "prove a bound of -"),
        (json!({"multiplications": 2}), 1, "takes 3 multiplications"),
        (json!({"scale": 0}), 1, "scale"),
        (json!({"scale": -10}), 1, "scale"),
        (json!({"paths": whole(json!([10, 10, 20, 99]))}), 1, "4 worths for its 3 spans"),
        (json!({"paths": whole(json!([10, 20]))}), 1, "2 worths"),
        (
            json!({"paths": path(json!(["a", "b", "y"]), json!([10])), "bound": 1}),
            1,
            "source to a sink",
        ),
        (
            json!({"paths": path(json!(["x", "a", "b"]), json!([10])), "bound": 1}),
            1,
            "source to a sink",
        ),
        (json!({"paths": path(json!([]), json!([])), "bound": 0}), 1, "source to a sink"),
        (json!({"paths": path(json!(["x", "b", "y"]), json!([10])), "bound": 1}), 1, "no edge"),
        (json!({"paths": path(json!(["p", "q"]), json!([])), "bound": 0}), 1, "no vertex"),
        (
            json!({"edges": [["x", "a"], ["x", "a"], ["a", "b"], ["b", "y"], ["a", "y"]]}),
            1,
            "repeated",
        ),
        (
            json!({"edges": [["x", "a"], ["b", "a"], ["a", "b"], ["b", "y"], ["a", "y"]]}),
            1,
            "cycle",
        ),
        (
            json!({"edges": [["x", "a"], ["a", "a"], ["a", "b"], ["b", "y"], ["a", "y"]]}),
            1,
            "cycle",
        ),
        (json!({"sequence": [["vertex", "a"]], "multiplications": 2}), 1, "leaves an intermediate"),
        (
            json!({"sequence": [["vertex", "a"], ["vertex", "b"], ["vertex", "a"]]}),
            1,
            "gone by then",
        ),
        (
            json!({"sequence": [["vertex", "a"], ["vertex", "b"], ["vertex", "y"]]}),
            1,
            "input or an output",
        ),
        (
            json!({"sequence": [["front", "x", "b"], ["vertex", "a"], ["vertex", "b"]]}),
            1,
            "no edge",
        ),
        (json!({"sequence": [["face", "a"]]}), 2, "a step is"),
        (json!({"paths": whole(json!([10, 10, 20.0]))}), 2, "integer"),
        (json!({"scale": true}), 2, "integer"),
        (json!({"bound": "2"}), 2, "integer"),
        (json!({"edges": [[1, 2]]}), 2, "string"),
        (json!({"edges": [["x", "a", "b"]]}), 2, "no certificate"),
        (json!({"paths": [[["x", "a", "b", "y"], [10, 10, 20]]]}), 2, "an object"),
        (json!({"format": 2}), 2, "format is 2"),
        (json!({"note": "x"}), 2, "unknown field"),
    ] {
        let mut certificate = by_hand();
        certificate.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        scratch.write("c.json", certificate.to_string());
        judge(&scratch, "c.json", code, cause);
    }
}

#[test]
fn a_file_that_is_no_certificate_exits_with_2() {
    let (scratch, text) = (Scratch::new(), by_hand().to_string());
    for (content, cause) in [
        (text.replace("20]", "NaN]"), "no certificate"),
        (text.replacen('{', r#"{"bound":9,"#, 1), "duplicate field"),
        (text.replace(r#""scale":10,"#, ""), "missing field"),
        (text[..text.len() / 2].to_owned(), "EOF"),
        (String::new(), "EOF"),
        ("[".repeat(100_000), "an object"),
    ] {
        scratch.write("c.json", content);
        judge(&scratch, "c.json", 2, cause);
    }
    scratch.write("c.json", &text);
    scratch.shell("gzip -c c.json | head -c 40 > cut.gz").success();
    judge(&scratch, "cut.gz", 2, "cannot read");
    judge(&scratch, "missing.json", 2, "cannot read");
    scratch.write("c.json", text.replace("20]", "99999999999999999999999]"));
    scratch.jacmip("verify c.json").fails(2, "within 64 bits");
}

#[test]
fn a_certificate_never_replaces_its_graph() {
    let scratch = Scratch::new();
    scratch.write("g.json", r#"{"edges": [["x", "a"], ["a", "y"]]}"#);
    scratch.jacmip("solve g.json --certificate ./g.json").fails(2, "would be lost");
    assert!(scratch.read("g.json").starts_with(r#"{"edges""#));
}
