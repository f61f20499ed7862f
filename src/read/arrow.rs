//! Edges written as `a -> b`, or as a path `a -> b -> c`.

use super::draft::Draft;
use super::remark::{Parsed, Remark, quoted};

pub(super) fn has_arrow(text: &str) -> bool {
    text.contains("->") || text.contains('→')
}

pub(super) fn add_path(draft: &mut Draft, path: &str, at: usize) -> Parsed<()> {
    let unclear = || {
        let message = format!("{} is not an edge; write `a -> b` or `[a, b]`", quoted(path));
        Remark::at(at, message)
    };
    if !has_arrow(path) {
        return Err(unclear());
    }
    let names = path.split("-->").flat_map(|part| part.split("->"));
    let mut tail = None;
    for name in names.flat_map(|part| part.split('→')).map(str::trim) {
        if unquoted(name).is_none() && is_dot(name) {
            let fix = "put the edges within `digraph { }`, or write only `a -> b`";
            let fault = format!("{} has the attributes or braces of DOT", quoted(name));
            return Err(Remark::at(at, format!("{fault}; {fix}")));
        }
        let name = unquoted(name).or(is_one_name(name).then_some(name)).ok_or_else(unclear)?;
        let head = draft.vertices.id(name, at)?;
        if let Some(tail) = tail.replace(head) {
            draft.add_edge(tail, head, at)?;
        }
    }
    Ok(())
}

/// What stands between a pair of quotation marks.
pub(super) fn unquoted(name: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|mark| {
        name.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.contains(mark))
    })
}

/// `b [label="d"]` or `{b c}`.
fn is_dot(name: &str) -> bool {
    name.starts_with('{') || name.split_once('[').is_some_and(|(_, inside)| inside.contains('='))
}

/// Rules out `a, b -> c` and `a <-> b`, but not `x[0,1] -> v`.
fn is_one_name(name: &str) -> bool {
    let outside_brackets = name.split(['[', '(']).next().unwrap_or_default();
    !outside_brackets.is_empty()
        && !outside_brackets.contains([',', ';'])
        && !name.contains('\n')
        && !name.ends_with('<')
        && !name.starts_with('>')
}
