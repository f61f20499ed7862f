//! Notes on edge lists that are valid, but may not say what was meant.

use super::header;
use super::rows::{Delimiter, EdgeRow};
use crate::read::draft::{Draft, Id};
use crate::read::remark::{Remark, offset_in};

/// The first row was taken as an edge. It may rather be a header, or the size of the graph.
pub(super) fn first_row(row: &EdgeRow, separator: Delimiter, draft: &Draft) -> Option<Remark> {
    let (first, others) = draft.edges.split_first().filter(|(_, others)| !others.is_empty())?;
    let recurs = |id: Id| others.iter().any(|edge| edge.tail == id || edge.head == id);
    let is_repeated = others.iter().any(|edge| (edge.tail, edge.head) == (first.tail, first.head));
    let ends = [first.tail, first.head];
    let vertices = draft.vertices.len() - ends.iter().filter(|&&id| !recurs(id)).count();
    let numbers = ends.map(|id| draft.vertices.name(id).parse::<usize>().ok());
    let edges = others.len();
    let reason = match numbers {
        _ if is_repeated => return None,
        [Some(n), Some(m)]
            if m == edges && n >= vertices || [m, n] == [vertices, edges] && n > 2 =>
        {
            "it may count the vertices and the edges"
        }
        [Some(0), Some(1)] if separator != Delimiter::Blanks || !recurs(first.tail) => {
            "pandas writes it as the header of unnamed columns"
        }
        _ if !ends.into_iter().any(recurs) => "no other edge touches it",
        _ if header::has_headings(row) => "its words are those of a header",
        _ => return None,
    };
    let fix = "if this first line is a header or a title, put `#` before it";
    Some(Remark::at(row.at, format!("this line was taken as an edge, though {reason}; {fix}")))
}

/// `#1,v` may be meant as an edge.
pub(super) fn hash_names(text: &str) -> Option<Remark> {
    let line = text.lines().find(|line| matches!(line.as_bytes(), [b'#', b'0'..=b'9', ..]))?;
    let message = "this line was skipped as a comment; if `#` starts a name, put it in quotes";
    Some(Remark::at(offset_in(text, line), message))
}
