//! The public methods of [`Graph`] that other folders carry out.

use std::path::Path;

use crate::error::Result;
use crate::files::Staged;
use crate::graph::{self, Graph, Replay};
use crate::info::Info;
use crate::read;

impl Graph {
    /// Reads a graph from YAML, JSON, DOT, GraphML or an edge list.
    ///
    /// The suffix of the file tells the format, or else its content does. The path `-` is
    /// standard input.
    ///
    /// # Errors
    ///
    /// If the file is unreadable, is past a limit, or does not hold an acyclic graph.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        read::read(path.as_ref())
    }

    /// Reads a graph from memory, as [`Graph::read`] would from a file called `name`.
    ///
    /// ```
    /// let graph = jacmip::Graph::parse("chain.yaml", "edges: [x -> v, v -> y]")?;
    /// assert_eq!(graph.name(), "chain");
    /// assert_eq!(graph.intermediates(), ["v"]);
    /// # Ok::<(), jacmip::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the content is past a limit, or does not hold an acyclic graph.
    pub fn parse(name: &str, content: impl AsRef<[u8]>) -> Result<Self> {
        read::parse(name, content.as_ref())
    }

    /// Makes a graph from `(tail, head)` pairs. Its sources are the inputs, its sinks the outputs.
    ///
    /// # Errors
    ///
    /// If there are no edges or too many, or they form a cycle.
    pub fn from_edges(
        name: &str,
        edges: impl IntoIterator<Item = (impl ToString, impl ToString)>,
    ) -> Result<Self> {
        read::from_edges(name, edges)
    }

    /// The graph as YAML, which reads back as the same graph with the same order of vertices.
    pub fn to_yaml(&self) -> String {
        graph::to_yaml(self)
    }

    /// Writes [`to_yaml`](Self::to_yaml) to a file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        Staged::replace(path.as_ref(), self.to_yaml().as_bytes())
    }

    /// Eliminates the named intermediates in turn. The order may leave some out.
    pub fn replay(&self, order: &[impl AsRef<str>]) -> Result<Replay> {
        graph::replay(self, &graph::order_ids(self, order)?)
    }

    /// Sums the graph up, in time that is about linear in its size.
    pub fn info(&self) -> Info {
        Info::of(self)
    }
}
