//! Pictures of a graph and an order: DOT, and SVG through Graphviz.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::external::process;
use crate::files::{Staged, is_stream};
use crate::graph::{Elimination, Goal, Graph, Replay, Side, Vertex, order_ids, replay};
use crate::model::vertex_label;
use crate::watch::Watch;

const LONGEST_LABEL: usize = 60;
const LAYOUT_TIME: Duration = Duration::from_secs(120);

/// A picture with the inputs at the bottom and the outputs at the top.
#[derive(Clone, Debug)]
pub struct Picture {
    dot: String,
}

impl Picture {
    /// Marks each vertex of `order` with its place and cost, or for the goal of edges shows the graph that is left.
    pub fn new(graph: &Graph, order: &[impl AsRef<str>], goal: Goal) -> Result<Self> {
        let order = order_ids(graph, order)?;
        let replay = replay(graph, &order)?;
        let name = text(graph.name());
        let dot = match goal {
            Goal::Multiplications => dot(
                graph,
                &format!("{name}: {} multiplications", replay.multiplications),
                &marks(graph, &order, &replay),
            ),
            Goal::Edges => {
                let left = Elimination::after(graph, &order).remainder().graph;
                let title =
                    format!("{name}: {} of {} edges left", replay.edges, graph.edge_count());
                dot(&left, &title, &vec![None; left.vertex_count()])
            }
        };
        Ok(Self { dot })
    }

    /// The picture in Graphviz's language.
    pub fn dot(&self) -> &str {
        &self.dot
    }

    /// Writes a `.dot`, `.gv` or `.svg` file, whole or not at all. SVG needs Graphviz on `PATH`.
    /// A stream such as `/dev/stdout` gets DOT.
    pub fn save(&self, path: impl AsRef<Path>, watch: &Watch) -> Result<()> {
        let path = path.as_ref();
        match path.extension().map(|suffix| suffix.to_string_lossy().to_lowercase()).as_deref() {
            Some("dot" | "gv") => Staged::replace(path, self.dot.as_bytes()),
            None if is_stream(path) => Staged::replace(path, self.dot.as_bytes()),
            Some("svg") => Staged::replace(path, &self.svg(watch)?),
            _ => Err(Error::input(format!(
                "cannot tell the format of {}; end it in .svg or .dot",
                path.display()
            ))),
        }
    }

    fn svg(&self, watch: &Watch) -> Result<Vec<u8>> {
        let program = process::find(Path::new("dot")).ok_or_else(|| {
            Error::not_installed("SVG needs Graphviz's `dot` on PATH: `apt install graphviz` or `brew install graphviz`; or write a .dot file")
        })?;
        let failed = |cause| Error::solver(format!("cannot run {}: {cause}", program.display()));
        let folder = process::private_folder()?;
        let log = folder.path().join("dot.log");
        fs::write(folder.path().join("graph.dot"), &self.dot).map_err(failed)?;
        let mut command = Command::new(&program);
        command.args(["-Tsvg", "-ograph.svg", "graph.dot"]).current_dir(folder.path());
        match process::run(command, &log, watch.stop().within(LAYOUT_TIME)).map_err(failed)? {
            Some(status) if status.success() => {
                fs::read(folder.path().join("graph.svg")).map_err(failed)
            }
            Some(status) => {
                let words = process::last_words(&process::read_log(&log).map_err(failed)?);
                Err(Error::solver(format!("Graphviz failed ({status}):{words}")))
            }
            None if watch.interrupted() => Err(Error::interrupted()),
            None => Err(Error::solver(
                "Graphviz took over two minutes; write a .dot file, and lay it out with `sfdp`",
            )),
        }
    }
}

fn marks(graph: &Graph, order: &[Vertex], replay: &Replay) -> Vec<Option<String>> {
    let mut marks = vec![None; graph.vertex_count()];
    for ((&vertex, step), place) in order.iter().zip(&replay.steps).zip(1..) {
        marks[vertex] = Some(format!(
            "step {place}: {}×{} = {}",
            step.in_degree, step.out_degree, step.multiplications
        ));
    }
    marks
}

fn dot(graph: &Graph, title: &str, marks: &[Option<String>]) -> String {
    let id = |vertex| vertex_label(graph, vertex);
    let node = |vertex: Vertex, colour: &str| {
        let mark =
            marks[vertex.index()].as_ref().map_or(String::new(), |mark| format!("\\n{mark}"));
        format!(
            "{} [label=\"{}{mark}\", fillcolor=\"{colour}\"];",
            id(vertex),
            text(graph.name_of(vertex))
        )
    };
    let mut lines = vec![
        format!("graph [rankdir=BT, label=\"{title}\", labelloc=b, fontname=Helvetica, ranksep=0.3, pad=0.15];"),
        "node [shape=box, style=\"rounded,filled\", color=\"#555555\", fontname=Helvetica, fontsize=12, height=0.35];".to_owned(),
        "edge [color=\"#555555\", arrowsize=0.7];".to_owned(),
    ];
    for (side, rank, colour) in [(Side::In, "min", "#dbeafe"), (Side::Out, "max", "#dcfce7")] {
        lines.push(format!("{{ rank={rank};"));
        lines.extend(graph.ends(side).map(|end| format!("  {}", node(end, colour))));
        lines.push("}".to_owned());
    }
    lines.extend(graph.z().map(|k| node(k, "#fef9c3")));
    lines.extend(graph.arcs().map(|(tail, head)| format!("{} -> {};", id(tail), id(head))));
    lines.iter().fold("digraph {\n".to_owned(), |dot, line| dot + "  " + line + "\n") + "}\n"
}

/// A name inside a quoted label, where Graphviz would act on backslashes and on entities.
fn text(name: &str) -> String {
    let mut text = String::new();
    for sign in name.chars().take(LONGEST_LABEL) {
        match sign {
            '"' | '\\' => text.extend(['\\', sign]),
            '&' => text.push_str("&amp;"),
            // XML cannot hold these at all.
            _ if sign.is_control() || matches!(sign, '\u{fffe}' | '\u{ffff}') => {
                write!(text, "\\{}", sign.escape_default()).expect("a string takes any text");
            }
            _ => text.push(sign),
        }
    }
    if name.chars().nth(LONGEST_LABEL).is_some() { text + "…" } else { text }
}
