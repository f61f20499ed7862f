//! `jacmip convert`

use std::path::{Path, PathBuf};

use super::console;
use super::failure::{Failure, Outcome};
use super::output::refuse_own_input;
use super::session::Session;

/// Write any graph that jacmip reads as its own YAML, with every vertex and edge listed
#[derive(clap::Args)]
pub struct ConvertArgs {
    /// The graph file, or - for stdin
    graph: PathBuf,

    /// The YAML file, or - for stdout
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

impl ConvertArgs {
    pub fn run(self) -> Outcome {
        refuse_own_input(&self.graph, &self.output)?;
        let graph = console::read_graph(&self.graph)?;
        if self.output == Path::new("-") {
            return console::print(graph.to_yaml());
        }
        if self.output.extension().is_some_and(|suffix| {
            !["yaml", "yml"].iter().any(|ours| suffix.eq_ignore_ascii_case(ours))
        }) {
            return Err(Failure::Input(format!(
                "convert writes YAML; end {} in .yaml",
                self.output.display()
            )));
        }
        // A signal must not leave the temporary file behind.
        let _session = Session::begin()?;
        Ok(graph.save(&self.output)?)
    }
}
