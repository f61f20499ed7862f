//! One reader for each solver's solution file.

mod cbc;
mod cplex;
mod gams;
mod glpk;
mod gurobi;
mod highs;
mod scip;
mod xpress;

use super::Solution;
use super::lines::{Line, excerpt, lines};
use crate::error::{Error, Result};

/// Whether a file's first line is of a format, and the reader of that format.
type Reader = (fn(&str) -> bool, fn(&str) -> Result<Solution>);

const READERS: [Reader; 8] = [
    (cbc::starts, cbc::read),
    (highs::starts, highs::read),
    (glpk::starts, glpk::read),
    (scip::starts, scip::read),
    (cplex::starts, cplex::read),
    (xpress::starts, xpress::read),
    (gams::starts, gams::read),
    (gurobi::starts, gurobi::read),
];

pub(super) fn parse(text: &str) -> Result<Solution> {
    let Some(Line { text: first, .. }) = lines(text).next() else {
        return Err(Error::input(
            "the file is empty; see the solver's log for why it wrote nothing",
        ));
    };
    match READERS.iter().find(|(starts, _)| starts(first)) {
        Some((_, read)) => read(text),
        None if first.starts_with("Problem:") => Err(Error::input(
            "this is the report of `glpsol -o`; write the solution with `glpsol -w`",
        )),
        None => Err(Error::input(format!(
            "line 1: {} starts no solution file of CBC, HiGHS, GLPK, SCIP, Gurobi, CPLEX, Xpress or jacmip's GAMS source",
            excerpt(first)
        ))),
    }
}
