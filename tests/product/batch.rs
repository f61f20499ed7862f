//! Many runs: `commands`, GNU parallel, and `table` on the archives.

use serde_json::Value;

use crate::support::{Scratch, in_repo};

/// Needs every kind of quoting.
const OUT: &str = r#"'it'\''s $HOME; "a" {} `study` !a \n'"#;

fn statuses(table: &Value) -> Vec<&str> {
    let runs = table.as_array().unwrap().iter().flat_map(|graph| graph["runs"].as_array().unwrap());
    runs.map(|run| run["status"].as_str().unwrap()).collect()
}

#[test]
fn a_study_runs_under_gnu_parallel_and_is_collected() {
    for solver in ["cbc", "highs"] {
        let scratch = Scratch::new();
        let export = "jacmip export graphs/fig1.yaml graphs/fig10_4.yaml --model order,subset --format all --start all";
        scratch.shell(&format!("{export} --out-dir {OUT}")).success();
        let commands = format!("jacmip commands {OUT}/* --solver {solver} --time-limit 60");
        let table = || scratch.shell(&format!("jacmip table {OUT}/* --json")).json();
        assert_eq!(scratch.shell(&commands).success().lines().count(), 4);

        scratch.shell(&format!("{commands} | sed 2d | (cd /; parallel --will-cite)")).success();
        assert_eq!(statuses(&table()), ["optimal", "missing", "optimal", "optimal"]);
        assert!(scratch.shell(&format!("jacmip table {OUT}/*")).success().contains("missing"));

        // As a job array would run it.
        scratch
            .shell(&format!(
                "{commands} --missing > jobs; test $(wc -l < jobs) = 1; sed -n 1p jobs | sh"
            ))
            .success();
        assert_eq!(statuses(&table()), ["optimal"; 4]);
        scratch
            .shell(&format!("grep -qE 'MIPStart provided|Assessing feasibility' {OUT}/fig1/fig1_order.mps.{solver}.log"))
            .success();

        scratch
            .shell(&format!("jacmip table {OUT}/* --save; rm {OUT}/*/*.sol; jacmip verify {OUT}/*"))
            .success();
        assert_eq!(statuses(&table()), ["optimal"; 4]);
    }
}

#[test]
fn a_run_that_leaves_no_solution_fails_and_a_bad_one_is_named() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/fig1.yaml").success();
    assert_eq!(
        scratch
            .shell("jacmip commands out/fig1 --solver cbc > jobs; rm out/fig1/*.mps; sh jobs")
            .code,
        Some(1)
    );

    scratch.write("out/fig1/fig1_m3.mps.sol", "Model status\nOptimal\n");
    scratch.write("out/fig1/fig1_m3.mps.highs.sol", "Model status\nTime limit reached\n");
    assert_eq!(scratch.jacmip("commands out/fig1 --missing").success().lines().count(), 1);
    let ran = scratch.jacmip("table out/fig1");
    assert!(
        ran.code == Some(1)
            && ran.stdout.contains("failed")
            && ran.stderr.contains("fig1_m3.mps.sol: the file is cut off")
    );
}

/// The block of `docs/archives.md` that has these words.
fn recipe(words: &str) -> String {
    let page = std::fs::read_to_string(in_repo("docs/archives.md")).unwrap();
    let mut blocks = page.split("```").filter_map(|block| block.strip_prefix("sh\n"));
    blocks.find(|block| block.contains(words)).unwrap().to_owned()
}

#[test]
fn the_documented_study_runs_in_tcsh() {
    let scratch = Scratch::new();
    let study = recipe("| parallel").replace("kernels/*.yaml", "fig1*.yaml");
    // GNU parallel runs each line in the shell that called it.
    scratch.write("study.csh", study.replace("parallel", "parallel --will-cite"));
    let inside = format!("mkdir {OUT}; cd {OUT}; ln -s ../graphs .");
    scratch.shell(&format!("{inside}; SHELL=$(command -v tcsh) tcsh -ef ../study.csh")).success();
    let table = scratch.shell(&format!("jacmip table {OUT}/study/* --json")).json();
    assert_eq!(statuses(&table), ["optimal"; 6]);
}

/// `sbatch` is played by a script with Slurm's default limit, and `jacmip` by one with many lines.
#[test]
fn the_documented_job_arrays_run_each_line_once_in_any_shell() {
    for (shell, lines) in [("tcsh", 1003), ("sh", 3)] {
        let scratch = Scratch::new();
        scratch.script("jacmip", &format!("seq {lines} | sed 's/.*/echo & >> ran/'"));
        scratch.script(
            "sbatch",
            r#"last=${1#--array=1-}; test "$last" -le 1000 && test "$3" = --wrap || exit 1
for task in $(seq "$last"); do SLURM_ARRAY_TASK_ID=$task sh -c "$4" || exit 1; done"#,
        );
        scratch.write("study/one/graph.yaml", "");
        scratch.write("submit", recipe("sbatch"));
        let ran = scratch.shell(&format!("PATH=$PWD:$PATH {shell} -e submit; sort -n ran"));
        assert_eq!(ran.success(), (1..=lines).map(|line| format!("{line}\n")).collect::<String>());
    }
}
