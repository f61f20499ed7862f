//! Checked graph → model. Nothing here knows the syntax of a file.

mod algebra;
mod data;
mod formulation;
mod header;
mod instance;
mod kind;
mod labels;
mod paper;
mod paths;
mod program;
mod size;
mod strong;
mod tally;
#[cfg(test)]
mod tests;
mod trivial;

pub(crate) use data::{Data, Datum};
pub(crate) use instance::Instance;
pub use kind::Model;
pub(crate) use kind::Purpose;
pub(crate) use labels::vertex_label;
pub(crate) use program::{Column, Halt, Name, Nonzero, Program, Relation, Row};
pub use tally::Size;
