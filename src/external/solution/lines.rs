//! Lines and numbers of a solution file, with errors that name the line.

use std::fmt::Display;

use super::{Column, Value};
use crate::error::{Error, Result};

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
    format!("{:?}", text.chars().take(80).collect::<String>())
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

    pub(super) fn value(self, name: &str, level: &str) -> Result<Value> {
        Ok(Value {
            column: Column::Named(name.to_owned()),
            level: self.level(level)?,
            line: self.number,
        })
    }

    /// A line that starts with a name and its value.
    pub(super) fn name_and_value(self) -> Result<Value> {
        match self.words()[..] {
            [name, level, ..] => self.value(name, level),
            _ => Err(self.is_not("a name and a value")),
        }
    }
}
