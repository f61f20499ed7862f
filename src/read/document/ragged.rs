//! A pasted block of formulas whose lines are less indented than its first, as the continuations
//! of fixed-form Fortran are, or that starts with a tab. YAML would refuse it, so it is cut out beforehand.

use std::ops::Range;

use crate::read::remark::offset_in;

/// The text with blanks for such a block, and where the block is.
pub(super) fn cut_out(text: &str) -> Option<(String, Range<usize>)> {
    let mut lines = text.lines();
    let key = lines.find(|line| {
        let style = line.strip_prefix("formulas:").unwrap_or_default();
        matches!(style.trim(), "|" | "|-" | "|+")
    })?;
    let is_inside = |line: &&str| line.is_empty() || line.starts_with([' ', '\t', '#']);
    let block = Vec::from_iter(lines.take_while(is_inside).filter(|line| !line.trim().is_empty()));
    let last = block.iter().rposition(|line| !line.trim_start().starts_with('#'))?;
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let first = indent(block[0]);
    let starts_with_tab = block[0][first..].starts_with('\t');
    if first > 0 && !starts_with_tab && block[..=last].iter().all(|line| indent(line) >= first) {
        return None;
    }
    let style = offset_in(text, key) + "formulas:".len();
    let end = offset_in(text, block[last]) + block[last].len();
    let blanks = " ".repeat(end - style);
    Some(([&text[..style], &blanks, &text[end..]].concat(), offset_in(text, key) + key.len()..end))
}
