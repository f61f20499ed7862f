//! Interrupts, full disks and closed pipes leave nothing behind and nothing half done.

use std::process::{Child, Stdio};
use std::sync::Once;
use std::time::{Duration, Instant};

use jacmip::{Graph, SolveOptions, Watch};
use serde_json::json;

use crate::support::{JACMIP, Ran, Scratch, assert_has};

fn start(scratch: &Scratch, line: &str) -> Child {
    scratch
        .command(JACMIP)
        .args(line.split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(60), "waited in vain");
        std::thread::sleep(Duration::from_millis(2));
    }
}

fn signal(scratch: &Scratch, child: Child, name: &str) -> Ran {
    scratch.shell(&format!("kill -{name} {}", child.id())).success();
    child.wait_with_output().unwrap().into()
}

/// Signals jacmip while a solver behind a wrapper runs, and checks that both are gone.
fn interrupt_solver(name: &str, flags: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.script("highs", "trap '' INT TERM; sleep 100000 & cd \"$(dirname \"$0\")\"; echo $$,$! > new; mv new pids; wait");
    let child = start(&scratch, &format!("solve {flags} --solver-path ./highs --json"));
    wait_until(|| scratch.path("pids").exists());
    assert_eq!(scratch.shell("ls -ld tmp/* | cut -c 1-10").success(), "drwx------\n");
    let ran = signal(&scratch, child, name);
    let states = || scratch.run("ps", &["-o", "stat=", "-p", scratch.read("pids").trim()]).stdout;
    wait_until(|| states().lines().all(|state| state.trim().starts_with('Z')));
    assert!(scratch.list("tmp").is_empty());
    ran
}

#[test]
fn a_signal_ends_the_solver_and_removes_its_files() {
    for name in ["INT", "TERM"] {
        interrupt_solver(name, "graphs/fig1.yaml --model m3").fails(1, "interrupted");
    }
}

#[test]
fn without_a_model_a_signal_gives_the_best_so_far() {
    let answer = interrupt_solver("INT", "graphs/kernels/bundle_adjustment.yaml").json();
    assert_has(&answer, json!({"status": "feasible", "stopped": "interrupt"}));
    assert_eq!(answer["order"].as_array().unwrap().len(), 59);
}

/// The listener holds the run up until it is past its last moment, as Ctrl-Z would.
#[test]
fn a_solve_that_is_held_up_past_its_time_limit_keeps_its_order() {
    // The wider graph has more multiplications than a sparse one could replay in the time.
    for width in [3, 200] {
        let layer = |from: &'static str, to: &'static str| {
            let pairs = (0..width).flat_map(move |tail| (0..width).map(move |head| (tail, head)));
            pairs.map(move |(tail, head)| (format!("{from}{tail}"), format!("{to}{head}")))
        };
        let graph = Graph::from_edges("dense", layer("x", "h").chain(layer("h", "y"))).unwrap();
        let mut options = SolveOptions::default();
        options.time_limit = Duration::from_millis(10);
        let pause = Once::new();
        options.watch = Watch::default().on_progress(move |_| {
            pause.call_once(|| std::thread::sleep(Duration::from_secs(1)));
        });
        let answer = jacmip::solve(&graph, &options).unwrap();
        assert_eq!(answer.order.unwrap().len(), width);
    }
}

#[test]
fn a_signal_ends_the_wait_for_an_archive() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml").success();
    let held = std::fs::File::open(scratch.path("out/fig1")).unwrap();
    held.lock().unwrap();
    // The first archive shows that the command has got as far as the second.
    let child = start(&scratch, "export graphs/fig10_4.yaml graphs/fig1.yaml --model m0");
    wait_until(|| scratch.path("out/fig10_4/manifest.json").exists());
    assert!(signal(&scratch, child, "INT").stderr.contains("interrupted"));
    assert!(!scratch.path("out/fig1/fig1_m0.mps").exists());
}

#[test]
fn an_interrupted_export_leaves_the_old_file() {
    let scratch = Scratch::new();
    scratch.write("kept/model.lp.gz", "old");
    let child = start(
        &scratch,
        "export graphs/kernels/perceptron.yaml --model m1 --max-nonzeros 4000000000 -o kept/model.lp.gz",
    );
    wait_until(|| scratch.list("kept").len() == 2);
    signal(&scratch, child, "INT").fails(1, "interrupted");
    assert_eq!(
        (scratch.list("kept"), scratch.read("kept/model.lp.gz")),
        (vec!["model.lp.gz".to_owned()], "old".to_owned())
    );
}

#[test]
fn a_full_disk_leaves_files_and_archives_as_they_were() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/butterfly.yaml --model subset").success();
    scratch.write("kept/model.mps", "old");
    let before = scratch.shell("ls -A kept out out/*; cat kept/* out/*/*").success();
    for flags in [
        "graphs/butterfly.yaml -o kept/model.mps",
        "graphs/butterfly.yaml --model subset,m3 --format all",
        "graphs/revbound.yaml",
    ] {
        scratch.shell(&format!("ulimit -f 200; jacmip export {flags}")).fails(1, "cannot write");
    }
    assert_eq!(scratch.shell("ls -A kept out out/*; cat kept/* out/*/*").success(), before);
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let scratch = Scratch::new();
    for line in [
        "export graphs/butterfly.yaml -o -",
        "solve graphs/fig1.yaml",
        "info graphs/fig1.yaml --json",
        "completions bash",
        "man",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran: Ran =
            scratch.command(JACMIP).args(line.split(' ')).stdout(writer).output().unwrap().into();
        assert_eq!((ran.code, ran.stderr.as_str()), (Some(0), ""), "{line}");
    }
}
