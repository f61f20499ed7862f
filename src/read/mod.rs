//! File → checked graph.
//!
//! [`decode`] turns bytes into text, [`notation`] picks the reader for its syntax, every reader
//! yields a [`draft::Draft`], and [`check`] turns that into a [`Graph`].

mod arrow;
mod built;
mod check;
mod decode;
mod document;
mod dot;
mod draft;
mod edge_list;
mod edges;
mod formulas;
mod graphml;
mod limits;
mod notation;
mod notes;
mod remark;
mod spelling;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use built::{from_edges, from_function, from_petgraph};

use crate::error::{Error, Result};
use crate::graph::{Graph, to_yaml, yaml_with_formulas};
use notation::Notation;
use notes::Affects;
use remark::{FileText, Remark};

pub(crate) fn read(path: &Path) -> Result<Graph> {
    if path == Path::new("-") {
        let content = read_bounded(io::stdin().lock(), 0)
            .map_err(|cause| Error::reading(Path::new("<stdin>"), &cause))?;
        return from_bytes("<stdin>", "stdin", &content);
    }
    let content = read_file(path).map_err(|cause| Error::reading(path, &cause))?;
    parse(&path.to_string_lossy(), &content)
}

pub(crate) fn parse(name: &str, content: &[u8]) -> Result<Graph> {
    let stem = Path::new(name).file_stem().unwrap_or_default();
    from_bytes(name, &stem.to_string_lossy(), content)
}

/// The graph as a file of formulas. Reading that back is the check that it is the same.
pub(crate) fn to_formulas(graph: &Graph) -> Result<String> {
    let refusal = |fault: &str| Error::input(fault).about(graph.name());
    let function = graph.function().ok_or_else(|| {
        refusal("this graph has only edges, and no formulas; write it as YAML with its edges")
    })?;
    let yaml = yaml_with_formulas(graph, function, &formulas::formulas_of(function));
    let again = parse("formulas.yaml", yaml.as_bytes()).ok();
    let again = again.filter(|again| to_yaml(again) == to_yaml(graph));
    match (again, graph.obstacles().first()) {
        // An obstacle that is lost would let wrong code be written.
        (Some(again), Some(first)) if again.obstacles().len() < graph.obstacles().len() => {
            Err(Error::input(first))
        }
        (Some(_), _) => Ok(yaml),
        (None, _) => Err(refusal("its formulas would not read back as this graph; keep its file")),
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = path.metadata()?;
    if metadata.is_dir() {
        return Err(io::Error::other("it is a folder; name the graph files in it"));
    }
    if metadata.len() > limits::FILE_BYTES.most as u64 {
        return Err(io::Error::other(limits::FILE_BYTES.refusal()));
    }
    read_bounded(File::open(path)?, metadata.len() as usize)
}

/// Stops one byte past the limit, since pipes and devices need not end.
fn read_bounded(reader: impl Read, expected: usize) -> io::Result<Vec<u8>> {
    let mut content = Vec::with_capacity(expected);
    reader.take(limits::FILE_BYTES.most as u64 + 1).read_to_end(&mut content)?;
    Ok(content)
}

fn from_bytes(file: &str, default_name: &str, content: &[u8]) -> Result<Graph> {
    let unread = FileText { file, text: "" };
    limits::FILE_BYTES.check(content.len(), 0).map_err(|fault| unread.error(&fault))?;
    let decoded = decode::decode(content).map_err(|fault| unread.error(&fault))?;
    let source = FileText { file, text: &decoded.text };
    let mut draft = decoded
        .fault
        .map_or_else(|| Notation::of(file, source.text).read(source.text), Err)
        .map_err(|fault| source.error(&fault))?;
    draft.notes.add_first(Affects::Both, decoded.guess.map(Remark::general));
    if draft.function.is_none() {
        draft.notes.add(Affects::Graph, spelling::doubt_lookalikes(&draft));
    }
    check::into_graph(draft, default_name, source)
}
