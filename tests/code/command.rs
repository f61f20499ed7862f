//! `jacmip code` as a user meets it.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

use jacmip::{CodeOptions, ErrorKind, Progress, Watch};
use serde_json::json;

use crate::support::{Scratch, assert_has, in_repo, shipped};

fn with_formula(formula: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("f.yaml", format!("inputs: [a, idle]\noutputs: [y, z, c]\nformulas: |\n  y = {formula}\n  z = 2*y\n  c = 1.0\n"));
    scratch
}

#[test]
fn the_suffix_or_the_flag_picks_the_language() {
    let scratch = with_formula("sin(a)");
    for (flags, file, start) in [
        ("", "f.c", "void f(const double *x, const double *p, double *y, double *jacobian)"),
        ("", "new/f.CPP", "void f("),
        ("", "f.rs", "pub fn f("),
        ("", "f.py", "def f(x, p=None, xp=numpy)"),
        ("--language rust", "f.inc", "pub fn f("),
    ] {
        let ran = scratch.jacmip(&format!("code f.yaml -o {file} {flags}"));
        assert_eq!(ran.stderr, "", "the code drops nothing, and copies nothing");
        assert_eq!(
            ran.success(),
            format!("{file}: f takes 4 operations (forward mode 4, reverse mode 4)\n")
        );
        assert!(scratch.read(file).lines().any(|line| line.starts_with(start)), "{file}");
    }
    assert_eq!(scratch.jacmip("code f.yaml").success(), scratch.read("f.c"));
    let report = scratch.jacmip("code f.yaml -o f.c --sparse --json").json();
    assert_has(
        &report,
        json!({"name": "f", "inputs": ["a", "idle"], "nonzeros": [[0, 0], [1, 0]], "operations": 4}),
    );
}

#[test]
fn a_refusal_says_why_and_writes_nothing() {
    for (formula, flags, saying) in [
        ("bessel(a)", "-o out.c", "bessel"),
        ("a*speed", "-o out.c", "speed"),
        ("erf(a)", "-o out.rs", "Rust has no `erf`"),
        ("a*a", "-o out.f90", "cannot tell the language"),
        ("a*a", "-o out.c --sparse --goal edges", "cannot be sparse"),
        ("a*a", "-o out.c --effort=-1", "effort"),
        ("a*a", "-o out.c --effort nan", "effort"),
        ("a*a", "--json", "-o"),
        ("a*a", "-o f.yaml --language c", "would be lost"),
    ] {
        let scratch = with_formula(formula);
        let before = (scratch.list(""), scratch.read("f.yaml"));
        scratch.jacmip(&format!("code f.yaml {flags}")).fails(2, saying);
        assert_eq!((scratch.list(""), scratch.read("f.yaml")), before);
    }
    Scratch::new().jacmip("code graphs/fig1.yaml").fails(2, "give it as `formulas`");
}

#[test]
fn a_half_comes_with_a_warning() {
    let ran = with_formula("1/2*a").jacmip("code f.yaml");
    assert!(ran.stderr.starts_with("warning: f.yaml"), "{}", ran.stderr);
    assert!(ran.success().contains("jacobian[0] = 0.5;"));
}

#[test]
fn the_command_in_the_heading_gives_the_same_bytes_on_one_core_and_from_any_folder() {
    let scratch = Scratch::new();
    let file = in_repo("graphs/formulas/reprojection.yaml");
    let flags = "--language python --sparse --effort 0.1 --seed 7";
    let first = scratch.jacmip(&format!("code '{}' {flags}", file.display())).success();
    let command = first.lines().find_map(|line| line.strip_prefix("#   ")).unwrap();
    assert_eq!(command, format!("jacmip code reprojection.yaml {flags}"));
    let one_core = "$(command -v taskset > /dev/null && echo taskset -c $(awk '/Cpus_allowed_list/ {print $2 + 0}' /proc/self/status))";
    assert_eq!(
        scratch.shell(&format!("cd graphs/formulas && {one_core} {command}")).success(),
        first
    );
}

/// The page's code is checked in, as users check in theirs, and so pins the bytes on every machine.
#[test]
fn the_manual_shows_what_is_written() {
    let page = std::fs::read_to_string(in_repo("docs/code.md")).unwrap();
    let block = |language: &str| {
        page.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap()
    };
    let (command, shown) = block("console").split_once('\n').unwrap();
    let scratch = Scratch::new();
    assert_eq!(scratch.shell(command.strip_prefix("$ ").unwrap()).success(), shown);
    assert!(scratch.read("lighthouse.c").contains(block("c")));
}

#[test]
fn progress_is_reported_and_an_interrupt_gives_no_code() {
    let graph = shipped("formulas/cart_pole");
    let shares = Arc::new(Mutex::new(Vec::new()));
    let mut options = CodeOptions::default();
    let seen = Arc::clone(&shares);
    options.effort = 0.05;
    options.watch = Watch::default().on_progress(move |progress| {
        if let Progress::Coding { share, .. } = progress {
            seen.lock().unwrap().push(share);
        }
    });
    jacmip::code(&graph, &options).unwrap();
    let shares = shares.lock().unwrap().clone();
    assert!(shares.iter().any(|&share| share < 0.1) && shares.iter().any(|&share| share > 0.99));

    let watch = Watch::default();
    let flag = watch.interrupt_flag();
    options.watch = watch.on_progress(move |_| flag.store(true, Ordering::Relaxed));
    assert_eq!(jacmip::code(&graph, &options).unwrap_err().kind(), ErrorKind::Interrupted);
}
