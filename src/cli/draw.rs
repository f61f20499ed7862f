//! `jacmip draw`

use std::path::{Path, PathBuf};
use std::time::Duration;

use jacmip::{Goal, Picture, SolveOptions, Status};

use super::console;
use super::failure::Outcome;
use super::flags::{Order, one_of, seconds};
use super::output::refuse_own_input;
use super::session::Session;

/// Draw a graph with each intermediate's place in the best order, and its cost
///
/// Inputs are at the bottom and outputs at the top. For the goal edges, the picture shows the
/// graph that is left.
#[derive(clap::Args)]
pub struct DrawArgs {
    /// The graph file, or - for stdin
    graph: PathBuf,

    /// A .dot file, a .svg file (which needs Graphviz), or - for DOT on stdout
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// What the order makes least
    #[arg(long, default_value = "multiplications", value_parser = one_of(Goal::ALL))]
    goal: Goal,

    /// Draw this order instead of the best one
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    order: Option<Order>,

    /// How long to search for the best order
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
}

impl DrawArgs {
    pub fn run(self) -> Outcome {
        refuse_own_input(&self.graph, &self.output)?;
        let graph = console::read_graph(&self.graph)?;
        let session = Session::begin()?;
        let order = match self.order {
            Some(order) => order.in_graph(&graph),
            None => {
                let options = SolveOptions {
                    goal: Some(self.goal),
                    time_limit: self.time_limit,
                    watch: session.watch.clone(),
                    ..SolveOptions::default()
                };
                let found = jacmip::solve(&graph, &options)?;
                if found.status != Status::Optimal {
                    session.aside(|| {
                        console::note(format_args!(
                            "the order drawn may not be the best; the proved bound is {}",
                            found.bound
                        ))
                    });
                }
                found.order.unwrap_or_default()
            }
        };
        let picture = Picture::new(&graph, &order, self.goal)?;
        if self.output != Path::new("-") {
            return Ok(picture.save(&self.output, &session.watch)?);
        }
        drop(session);
        console::print(picture.dot())
    }
}
