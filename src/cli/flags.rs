//! Flags and values that several commands share.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use jacmip::{SolveOptions, Solver, Watch};

/// One of the library's keywords.
pub fn one_of<T>(values: &'static [T]) -> impl TypedValueParser<Value = T>
where
    T: Clone + Display + FromStr<Err = jacmip::Error> + Send + Sync,
{
    PossibleValuesParser::new(values.iter().map(T::to_string)).try_map(|word| word.parse())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds such as 60 or 0.5, or inf for no limit"),
    }
}

/// Vertex names with commas between them. As in CSV, a name in double quotes may hold anything.
#[derive(Clone)]
pub struct Order(pub Vec<String>);

impl FromStr for Order {
    type Err = csv::Error;

    fn from_str(text: &str) -> Result<Self, csv::Error> {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let lines: Vec<Vec<String>> = reader.deserialize().collect::<Result<_, _>>()?;
        Ok(Self(lines.concat()))
    }
}

impl Order {
    /// `a, b` means `a,b`, unless the graph has a vertex with the blank in its name.
    pub fn in_graph(self, graph: &jacmip::Graph) -> Vec<String> {
        let is_padded =
            |name: &String| name.trim() != name && !graph.intermediates().contains(name);
        self.0
            .into_iter()
            .map(|name| if is_padded(&name) { name.trim().to_owned() } else { name })
            .collect()
    }

    /// The text that parses as `names`.
    pub fn spell(names: &[String]) -> String {
        let needs_quotes = |name: &str| name.is_empty() || name.contains([',', '"', '\n', '\r']);
        let spelt = names.iter().map(|name| {
            if needs_quotes(name) {
                format!("\"{}\"", name.replace('"', "\"\""))
            } else {
                name.clone()
            }
        });
        spelt.collect::<Vec<_>>().join(",")
    }
}

#[derive(clap::Args)]
pub struct Solving {
    /// The solver [default: highs or cbc from PATH; without --model, builtin as well]
    #[arg(long, value_parser = one_of(Solver::ALL))]
    pub solver: Option<Solver>,

    /// The solver's program, if it is not on PATH
    #[arg(long, value_name = "PATH")]
    solver_path: Option<PathBuf>,

    /// Stop a run after this long, with the best so far
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time_limit: Duration,

    /// With --model: give the solver a good order to start from, as is always done without
    #[arg(long)]
    warm_start: bool,

    /// With --model: apply the proved reductions first, as is always done without
    #[arg(long)]
    reduce: bool,

    /// With --model: refuse one with more nonzeros than this
    #[arg(long, value_name = "COUNT", default_value_t = SolveOptions::default().max_nonzeros)]
    max_nonzeros: u64,

    /// Seed of the local search
    #[arg(long, default_value_t = 0)]
    seed: u64,

    /// How many threads search and prove [default: the machine's cores]
    #[arg(long, value_name = "COUNT")]
    threads: Option<NonZeroUsize>,

    /// The memory that the built-in provers and exact searches may hold together
    #[arg(long, value_name = "MIB", default_value_t = SolveOptions::default().max_memory >> 20)]
    max_memory: u64,
}

impl Solving {
    pub fn options(&self, watch: &Watch) -> SolveOptions {
        SolveOptions {
            solver: self.solver,
            solver_path: self.solver_path.clone(),
            time_limit: self.time_limit,
            warm_start: self.warm_start,
            reduce: self.reduce,
            max_nonzeros: self.max_nonzeros,
            seed: self.seed,
            threads: self.threads,
            max_memory: self.max_memory.saturating_mul(1 << 20),
            watch: watch.clone(),
            ..SolveOptions::default()
        }
    }
}
