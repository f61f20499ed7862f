//! One shell command for each archived model, for GNU parallel or a job array to run.

use std::collections::BTreeMap;
use std::time::Duration;

use super::Archive;
use super::manifest::ModelFile;
use super::stored::result_name;
use crate::error::{Error, Result};
use crate::export::Format;
use crate::external::{Dialect, Job, Solver, Task};

impl Archive {
    /// A line of POSIX shell for each model that is there as MPS or LP. It needs only the solver on `PATH`.
    ///
    /// A command leaves `<model file>.<solver>.sol` and `.log` in the archive, and uses a start file if there
    /// is one. With `only_missing`, models for which this solver has left a valid solution are left out.
    pub fn commands(
        &self,
        solver: Solver,
        time_limit: Option<Duration>,
        only_missing: bool,
    ) -> Result<Vec<String>> {
        let dialect = solver.dialect().ok_or_else(|| {
            Error::input("the built-in solver reads no model file; choose cbc or highs")
        })?;
        let folder = std::path::absolute(&self.folder)
            .map_err(|cause| Error::reading(&self.folder, &cause))?;
        let folder = folder
            .to_str()
            .filter(|folder| !folder.contains(char::is_control))
            .ok_or_else(|| {
                Error::input(format!(
                    "the path {folder:?} cannot stand on one line of text; move the archive"
                ))
            })?;
        let mut chosen = BTreeMap::new();
        for (name, file) in self.manifest.models().filter(|(_, file)| file.format.is_matrix()) {
            let candidate = (file.format != Format::Mps, file.options.gzip, name, file);
            let best = chosen.entry((file.model, file.options.reduce)).or_insert(candidate);
            if (candidate.0, candidate.1) < (best.0, best.1) {
                *best = candidate;
            }
        }
        let mut commands = Vec::new();
        for (_, _, model, file) in chosen.into_values() {
            if only_missing && self.is_solved(model, file, solver) {
                continue;
            }
            // CBC books a start with the wrong sign when it maximises.
            let start =
                self.manifest.start_for(file, dialect.start_format()).filter(|_| !file.maximises());
            commands.push(format!(
                "cd {} && {}",
                quoted(folder),
                run(solver, dialect, model, start, time_limit)
            ));
        }
        Ok(commands)
    }

    fn is_solved(&self, name: &str, file: &ModelFile, solver: Solver) -> bool {
        let solution = self.folder.join(format!("{name}.{solver}.sol"));
        self.manifest.files.contains_key(&result_name(name, solver.name()))
            || (solution.exists()
                && self.read_solution(file, &solution).is_ok_and(|found| found.has_order()))
    }
}

/// The solution takes its name only once it is whole, and the command fails if there is none.
fn run(
    solver: Solver,
    dialect: &dyn Dialect,
    model: &str,
    start: Option<&str>,
    time_limit: Option<Duration>,
) -> String {
    let [part, solution, log] =
        ["part", "sol", "log"].map(|suffix| format!("{model}.{solver}.{suffix}"));
    let job = Job {
        model,
        solution: &part,
        start,
        options: "/dev/stdin",
        task: Task::Integer,
        time_limit,
    };
    let words =
        |words: &[&str]| words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" ");
    let feed = match &dialect.options(job.task)[..] {
        [] => String::new(),
        options => format!("printf '%s\\n' {} | ", words(options)),
    };
    let arguments = dialect.arguments(&job);
    let arguments = words(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
    let [part, solution, log] = [&part, &solution, &log].map(|name| quoted(name));
    // HiGHS exits with 1 after a mere warning.
    format!(
        "rm -f {part} && {{ {feed}{solver} {arguments} > {log} 2>&1; test $? -le 1; }} && mv {part} {solution}"
    )
}

fn quoted(word: &str) -> String {
    shlex::try_quote(word).expect("control characters were refused").into_owned()
}
