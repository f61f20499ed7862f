//! Lines and numbers of a solution file, with errors that name the line.

use std::fmt::Display;

use super::stated::{ColumnKey, ListedValue};
use crate::error::{Error, Result};
use crate::external::process::is_no_text;

/// A line without the blanks around it.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// The lines that are not blank.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    text.lines()
        .zip(1..)
        .map(|(text, number)| Line { number, text: text.trim() })
        .filter(|line| !line.text.is_empty())
}

/// The lines from the first that lists a value. Solvers add to their headings from release to
/// release, and skipping is safe: the point must still meet every row.
///
/// `starts_list` only decides in a file that names none of our variables.
pub(super) fn past_heading<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    starts_list: fn(Line<'a>) -> bool,
) -> impl Iterator<Item = Line<'a>> {
    let is_ours = |line: Line<'_>| line.words().iter().any(|word| word.starts_with("v_"));
    let has_ours = lines.clone().any(is_ours);
    lines.skip_while(move |&line| !if has_ours { is_ours(line) } else { starts_list(line) })
}

pub(super) fn cut_off(sign: impl Display) -> Error {
    Error::input(format!(
        "the file is cut off: {sign}; copy it again, or let the solver finish writing it"
    ))
}

/// For formats with no end mark: a last line without its line break may have lost digits.
pub(super) fn check_last_line(text: &str) -> Result<()> {
    if text.trim_end_matches([' ', '\t']).ends_with('\n') {
        Ok(())
    } else {
        Err(cut_off("its last line has no end"))
    }
}

/// A piece of the file, short and harmless enough for a message.
pub(super) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(80).collect();
    if start.contains(is_no_text) { "bytes that are no text".into() } else { format!("{start:?}") }
}

impl<'a> Line<'a> {
    pub(super) fn words(self) -> Vec<&'a str> {
        self.text.split_whitespace().collect()
    }

    pub(super) fn is_not(self, expected: &str) -> Error {
        Error::input(format!(
            "line {}: expected {expected}, found {}; give the file as the solver wrote it",
            self.number,
            excerpt(self.text)
        ))
    }

    pub(super) fn level(self, word: &str) -> Result<f64> {
        word.trim()
            .parse()
            .ok()
            .filter(|level: &f64| level.is_finite())
            .ok_or_else(|| self.is_not("a finite number"))
    }

    pub(super) fn count(self, word: &str) -> Result<usize> {
        word.parse().map_err(|_| self.is_not("a count"))
    }

    pub(super) fn value(self, name: &str, level: &str) -> Result<ListedValue> {
        Ok(ListedValue {
            column: ColumnKey::Named(name.to_owned()),
            level: self.level(level)?,
            line: Some(self.number),
        })
    }

    pub(super) fn is_name_and_value(self) -> bool {
        self.name_and_value().is_ok()
    }

    /// Whether the line starts with an index, as the values in CBC's files do.
    pub(super) fn is_indexed(self) -> bool {
        let first = self.text.trim_start_matches('*').split_whitespace().next();
        first.is_some_and(|word| word.parse::<usize>().is_ok())
    }

    /// A line that starts with a name and its value.
    pub(super) fn name_and_value(self) -> Result<ListedValue> {
        match self.words()[..] {
            [name, level, ..] => self.value(name, level),
            _ => Err(self.is_not("a name and a value")),
        }
    }
}
