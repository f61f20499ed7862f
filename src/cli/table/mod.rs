//! `jacmip table`

mod layout;
mod study;

use std::path::PathBuf;
use std::time::Duration;

use jacmip::{Archive, ErrorKind, Goal, Graph, ImportOptions, Model, Solver};
use study::{Approach, Run, Subject};

use super::console;
use super::failure::{Failure, Outcome};
use super::flags::{Solving, one_of};
use super::session::Session;

const PAPER_MODELS: [Model; 5] = [Model::M0, Model::M1, Model::M2, Model::M3, Model::Scarcity];

/// Make the paper's Tables 1 and 2 from real runs, or from the solutions in archives
///
/// A graph is solved with each model. For an archive nothing is run: its solution files and stored
/// results are checked and collected, and the models that have none show as missing.
#[derive(clap::Args)]
pub struct TableArgs {
    /// Graph files, or archives such as out/*/
    #[arg(value_name = "GRAPH", required = true)]
    graphs: Vec<PathBuf>,

    /// The models, with commas between them; all leaves out paths, and auto is solve without a model [default: the paper's
    /// five, or auto with no solver]
    #[arg(long, value_delimiter = ',', value_parser = method_words())]
    model: Vec<String>,

    /// Make only the table for this goal
    #[arg(long, value_parser = one_of(Goal::ALL))]
    goal: Option<Goal>,

    #[command(flatten)]
    solving: Solving,

    /// How to print the tables
    #[arg(long, default_value = "text")]
    format: Layout,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Store the checked solutions in their archives
    #[arg(long)]
    save: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Layout {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
}

fn method_words() -> Vec<&'static str> {
    Model::WITH_BOUNDS.iter().map(|model| model.name()).chain(["all", "auto"]).collect()
}

fn stands_for(word: &str, model: Model) -> bool {
    word == model.name() || (word == "all" && Model::ALL.contains(&model))
}

enum Studied {
    Graph(Graph),
    Archive(Archive),
}

impl TableArgs {
    pub fn run(mut self) -> Outcome {
        let open = |path: &PathBuf| match path.is_dir() {
            true => Ok(Studied::Archive(Archive::open(path)?)),
            false => console::read_graph(path).map(Studied::Graph),
        };
        let sources = self.graphs.iter().map(open).collect::<Outcome<Vec<_>>>()?;
        let session = Session::begin()?;
        let mut entries = Vec::new();
        for source in sources.iter().take_while(|_| !session.interrupted()) {
            entries.push(match source {
                Studied::Graph(graph) => Subject::new(graph, self.solve(graph, &session)?),
                Studied::Archive(archive) => {
                    Subject::new(archive.graph(), self.collect(archive, &session)?)
                }
            });
        }
        let interrupted = session.interrupted();
        drop(session);
        match if self.json { Layout::Json } else { self.format } {
            Layout::Text => console::print(layout::tables(&entries, super::grid::Grid::text)),
            Layout::Markdown => {
                console::print(layout::tables(&entries, super::grid::Grid::markdown))
            }
            Layout::Csv => console::print(layout::records(&entries).csv()),
            Layout::Json => console::print_json(&entries),
        }?;
        match entries.iter().flat_map(|entry| &entry.runs).filter(|run| run.has_failed()).count() {
            _ if interrupted => {
                Err(Failure::Other("interrupted; the tables hold the runs so far".into()))
            }
            0 => Ok(()),
            failed => Err(Failure::Other(format!(
                "runs that failed: {failed}; the warnings above say why"
            ))),
        }
    }

    fn methods(&self, reduce: bool) -> Outcome<Vec<Approach>> {
        let of_model =
            |&model: &Model| Approach { goal: model.goal(), model: Some(model), reduced: reduce };
        let auto = || {
            Goal::ALL
                .iter()
                .map(|&goal| Approach { goal, model: None, reduced: false })
                .collect::<Vec<_>>()
        };
        let named = |word: &String| match word.as_str() {
            "auto" => auto(),
            word => Model::WITH_BOUNDS
                .iter()
                .filter(|&&model| stands_for(word, model))
                .map(of_model)
                .collect(),
        };
        let mut methods = match &self.model[..] {
            [] if self.solving.solver == Some(Solver::Builtin) => auto(),
            [] => PAPER_MODELS.iter().map(of_model).collect(),
            words => words.iter().flat_map(named).collect(),
        };
        methods.retain(|method| self.goal.is_none_or(|goal| goal == method.goal));
        methods.sort();
        methods.dedup();
        if methods.is_empty() {
            Err(Failure::Input("none of these models is for that goal; leave out --goal".into()))
        } else {
            Ok(methods)
        }
    }

    fn solve(&mut self, graph: &Graph, session: &Session) -> Outcome<Vec<Run>> {
        let mut options = self.solving.options(&session.watch);
        let mut runs = Vec::new();
        for method in
            self.methods(options.reduce)?.into_iter().take_while(|_| !session.interrupted())
        {
            session.announce(format!("{}: {method}, {}", graph.name(), method.goal));
            (options.goal, options.model) = (Some(method.goal), method.model);
            match jacmip::solve(graph, &options) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.kind() != ErrorKind::NotInstalled => {
                    runs.push(Run::failed(method, error.to_string()))
                }
                Err(_)
                    if self.model.is_empty()
                        && options.solver.is_none()
                        && options.solver_path.is_none() =>
                {
                    session.aside(|| console::note("neither highs nor cbc is on PATH, so the built-in solver stands in for the models"));
                    self.solving.solver = Some(Solver::Builtin);
                    return self.solve(graph, session);
                }
                solved => runs.push(Run::solved(method, solved?)),
            }
        }
        warn(graph, &runs, session);
        Ok(runs)
    }

    fn collect(&self, archive: &Archive, session: &Session) -> Outcome<Vec<Run>> {
        session.announce(format!("checking {}", archive.graph().name()));
        let mut options = ImportOptions::default();
        options.time_limit =
            Duration::min(options.time_limit, self.solving.options(&session.watch).time_limit);
        options.save = self.save;
        options.watch = session.watch.clone();
        let mut runs: Vec<Run> =
            archive.collect(&options)?.into_iter().map(Run::collected).collect();
        let is_named = |model: Model| {
            self.model.is_empty() || self.model.iter().any(|word| stands_for(word, model))
        };
        runs.retain(|run| {
            run.method.model.is_some_and(is_named)
                && self.goal.is_none_or(|goal| goal == run.method.goal)
        });
        warn(archive.graph(), &runs, session);
        Ok(runs)
    }
}

fn warn(graph: &Graph, runs: &[Run], session: &Session) {
    for run in runs {
        for problem in
            run.problems.iter().chain(run.answer.iter().flat_map(|answer| &answer.warnings))
        {
            session.aside(|| {
                console::warning(format_args!("{}, {}: {problem}", graph.name(), run.method))
            });
        }
    }
}
