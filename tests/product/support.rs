//! Running the binary and other programs in a scratch folder.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use jacmip::Graph;
use serde_json::Value;
use tempfile::TempDir;

pub const JACMIP: &str = env!("CARGO_BIN_EXE_jacmip");

pub fn in_repo(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The folder that has one release of a solver, such as `cbc-old`.
pub fn solver_release(release: &str) -> String {
    let folder = in_repo(".tools/solvers").join(release);
    assert!(folder.exists(), "{} is missing; scripts/test installs it", folder.display());
    folder.to_str().unwrap().to_owned()
}

/// A graph of `graphs/`.
pub fn shipped(name: &str) -> Graph {
    Graph::read(in_repo(&format!("graphs/{name}.yaml"))).unwrap()
}

/// Vertices with names that break careless writers, in a graph of the shape of `fig10_4`.
pub fn awkward_graph() -> Graph {
    let long = "long ".repeat(60);
    let names = [
        "a-b",
        "a_b",
        "A_B",
        &long,
        "=1+é\"'",
        "end\nENDATA\\",
        "<b>|*x*&amp;,\\N",
        "$include %x%",
        "inf",
        "-\u{1b}[31m",
    ];
    let plain = shipped("fig10_4");
    let rename = |name: &str| names[(name.parse::<i32>().unwrap() + 3) as usize];
    Graph::from_edges("awkward", plain.edges().map(|(tail, head)| (rename(tail), rename(head))))
        .unwrap()
}

/// A working folder with a blank in its path, the shipped graphs in `graphs/`, and its own `tmp/`.
pub struct Scratch(TempDir);

pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        let scratch = Self(tempfile::Builder::new().prefix("jacmip test ").tempdir().unwrap());
        fs::create_dir(scratch.path("tmp")).unwrap();
        std::os::unix::fs::symlink(in_repo("graphs"), scratch.path("graphs")).unwrap();
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn edit(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "{name} lacks {from:?}");
        self.write(name, text.replacen(from, to, 1));
    }

    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A shell script. A child writes it: if this process did, a parallel fork could keep it busy.
    pub fn script(&self, name: &str, body: &str) {
        self.write("script.txt", format!("#!/bin/sh\n{body}\n"));
        self.run("cp", &["script.txt", name]).success();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("TMPDIR", self.path("tmp"));
        command
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Ran {
        let output = self.command(program).args(arguments).output();
        output
            .unwrap_or_else(|error| {
                panic!("cannot run {program}: {error}; scripts/test installs it")
            })
            .into()
    }

    /// Runs jacmip with the words of `line`, quoted as in a shell.
    pub fn jacmip(&self, line: &str) -> Ran {
        self.command(JACMIP).args(shlex::split(line).unwrap()).output().unwrap().into()
    }

    /// The same on a machine with nothing installed.
    pub fn jacmip_alone(&self, line: &str) -> Ran {
        self.command(JACMIP)
            .env("PATH", "")
            .args(shlex::split(line).unwrap())
            .output()
            .unwrap()
            .into()
    }

    /// Runs a line of shell, with the binary under test on `PATH`.
    pub fn shell(&self, line: &str) -> Ran {
        let path = format!(
            "{}:{}",
            Path::new(JACMIP).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        self.command("bash")
            .env("PATH", path)
            .args(["-eo", "pipefail", "-c", line])
            .output()
            .unwrap()
            .into()
    }

    /// Has a solver other than through jacmip solve `model`, and returns the name of its solution file.
    pub fn solve_with(&self, solver: &str, model: &str) -> String {
        let solution = format!("{model}.{solver}.sol");
        let scip = "import sys, pyscipopt\nm = pyscipopt.Model(); m.readProblem(sys.argv[1]); m.optimize(); m.writeBestSol(sys.argv[2])";
        let ran = match solver {
            "cbc" => self.run("cbc", &[model, "-solve", "-solution", &solution]),
            "highs" => self.run("highs", &["--model_file", model, "--solution_file", &solution]),
            "glpk" => self.run(
                "glpsol",
                &[if model.contains(".lp") { "--lp" } else { "--freemps" }, model, "-w", &solution],
            ),
            "scip" => self.run("python3", &["-c", scip, model, &solution]),
            _ => panic!("no such solver: {solver}"),
        };
        ran.success();
        solution
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.success()).unwrap()
    }

    /// Asserts a failure that prints no result.
    #[track_caller]
    pub fn fails(self, code: i32, saying: &str) {
        assert_eq!((self.code, self.stdout.as_str()), (Some(code), ""), "{}", self.stderr);
        assert!(self.stderr.contains(saying), "expected {saying:?} in: {}", self.stderr);
    }
}

/// Asserts that `actual` has each key of `expected`, with that value.
#[track_caller]
pub fn assert_has(actual: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(key), Some(value), "{key} in {actual}");
    }
}
