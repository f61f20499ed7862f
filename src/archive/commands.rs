//! One shell command for each archived model, for GNU parallel or a job array to run.

use std::collections::BTreeMap;
use std::time::Duration;

use super::manifest::ModelFile;
use super::open::Archive;
use super::stored::result_name;
use crate::error::{Error, Result};
use crate::export::Format;
use crate::external::{Dialect, Job, Solver, Task};

impl Archive {
    /// A command for each model that is there as MPS or LP: one line, for a POSIX shell or tcsh.
    /// It needs only the solver on `PATH`, and gives it one thread.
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
            let job = Job {
                model,
                solution: &format!("{model}.{solver}.part"),
                start,
                options: "/dev/stdin",
                task: file.size.map_or(Task::Integer, |size| Task::integer_of(file.model, size)),
                time_limit,
                one_thread: true,
            };
            let script = script(solver, dialect, job);
            commands.push(format!("sh -c {} sh {}", for_any_shell(&script), for_any_shell(folder)));
        }
        Ok(commands)
    }

    fn is_solved(&self, name: &str, file: &ModelFile, solver: Solver) -> bool {
        let solution = self.folder.join(format!("{name}.{solver}.sol"));
        self.manifest.files.contains_key(&result_name(name, solver.name()))
            || (solution.exists()
                && self.read_solution(file, &solution).is_ok_and(|found| found.has_point()))
    }
}

/// POSIX shell that runs `job` in the folder `$1`.
///
/// The solution takes its name only once it is whole, and the script fails if there is none.
fn script(solver: Solver, dialect: &dyn Dialect, job: Job<'_>) -> String {
    let [solution, log] =
        ["sol", "log"].map(|suffix| word(&format!("{}.{solver}.{suffix}", job.model)));
    let run = |job: Job<'_>| {
        let feed = match &dialect.options(&job)[..] {
            [] => String::new(),
            options => format!(r#"printf "%s\n" {} | "#, words(options)),
        };
        // HiGHS exits with 1 after a mere warning.
        let arguments = words(&dialect.arguments(&job));
        format!("{{ {feed}{solver} {arguments} > {log} 2>&1; test $? -le 1; }}")
    };
    let mut solve = run(job);
    if let Some(refusal) = dialect.refusal_of(job.task) {
        let again = run(Job { task: Task::Integer, ..job });
        solve = format!("{{ {solve} || {{ grep -qF {} {log} && {again}; }}; }}", word(refusal));
    }
    let part = word(job.solution);
    format!(r#"cd "$1" && rm -f {part} && {solve} && mv {part} {solution}"#)
}

fn words(words: &[impl AsRef<str>]) -> String {
    words.iter().map(|text| word(text.as_ref())).collect::<Vec<_>>().join(" ")
}

fn word(text: &str) -> String {
    // Double quotes stay readable inside the single ones around the script.
    let is_plain = |sign: char| sign.is_ascii_alphanumeric() || "_-./".contains(sign);
    if text.chars().all(is_plain) {
        return text.to_owned();
    }
    let escape = |sign| matches!(sign, '"' | '$' | '`' | '\\').then_some('\\');
    let inside: String =
        text.chars().flat_map(|sign| escape(sign).into_iter().chain([sign])).collect();
    format!("\"{inside}\"")
}

/// One word, also to tcsh, which acts on `!` even between single quotes.
fn for_any_shell(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''").replace('!', r"'\!'"))
}
