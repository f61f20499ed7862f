//! Routines → text. The frame of each file is in `templates/code/`, and the rest in one file per language.

mod c;
mod expression;
mod file;
mod heading;
mod listing;
mod names;
mod python;
mod rust;
mod schedule;
mod syntax;

pub(super) use file::{check, function_name, text};
pub(super) use names::Identifiers;
