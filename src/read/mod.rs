//! File → checked graph.
//!
//! [`decode`] turns bytes into text, [`notation`] picks the reader for its syntax, every reader
//! yields a [`Draft`], and [`check`] turns that into a [`Graph`].

mod arrow;
mod check;
mod decode;
mod document;
mod dot;
mod draft;
mod edge_list;
mod formulas;
mod graphml;
mod limits;
mod notation;
mod remark;
mod spelling;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::{Error, Result};
use crate::graph::Graph;
use draft::Draft;
use notation::Notation;
use remark::{Remark, Source};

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

pub(crate) fn from_edges(
    name: &str,
    edges: impl IntoIterator<Item = (impl ToString, impl ToString)>,
) -> Result<Graph> {
    let source = Source { file: name, text: "" };
    let mut draft = Draft::default();
    for (tail, head) in edges {
        let added = draft.add_named_edge(&tail.to_string(), &head.to_string(), 0);
        added.map_err(|fault| source.error(&fault))?;
    }
    check::into_graph(draft, name, source)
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
    let unread = Source { file, text: "" };
    limits::FILE_BYTES.check(content.len(), 0).map_err(|fault| unread.error(&fault))?;
    let decoded = decode::decode(content).map_err(|fault| unread.error(&fault))?;
    let source = Source { file, text: &decoded.text };
    let mut draft = decoded
        .fault
        .map_or_else(|| Notation::of(file, source.text).read(source.text), Err)
        .map_err(|fault| source.error(&fault))?;
    draft.notes.splice(..0, decoded.guess.map(Remark::general));
    check::into_graph(draft, default_name, source)
}
