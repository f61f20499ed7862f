//! One reader for each solver's solution file.

mod cbc;
mod cplex;
mod gams;
mod glpk;
mod gurobi;
mod gurobi_json;
mod highs;
mod list;
mod scip;
mod xpress;

use super::lines::{excerpt, lines};
use super::stated::Solution;
use crate::error::{Error, Result};

/// Whether a line is the first of a format, and the reader of that format.
type SolutionReader = (fn(&str) -> bool, fn(&str) -> Result<Solution>);

const READERS: [SolutionReader; 10] = [
    (cbc::starts, cbc::read),
    (highs::starts, highs::read),
    (glpk::starts, glpk::read),
    (scip::starts, scip::read),
    (cplex::starts, cplex::read),
    (xpress::starts, xpress::read),
    (gams::starts, gams::read),
    (gurobi::starts, gurobi::read),
    (gurobi_json::starts, gurobi_json::read),
    (list::starts, list::read),
];

/// So many lines that no reader knows, such as a banner, may come first.
const LONGEST_BANNER: usize = 100;

pub(super) fn parse(text: &str) -> Result<Solution> {
    let Some(first) = lines(text).next() else {
        return Err(Error::input(
            "the file is empty; see the solver's log for why it wrote nothing",
        ));
    };
    if first.text.starts_with("Problem:") {
        return Err(Error::input(
            "this is the report of `glpsol -o`; write the solution with `glpsol -w`",
        ));
    }
    for line in lines(text).take(LONGEST_BANNER + 1) {
        if let Some((_, read)) = READERS.iter().find(|(starts, _)| starts(line.text)) {
            return read(&without_banner(text, line.number - 1));
        }
    }
    Err(Error::input(format!(
        "line {}: {} starts no solution file of CBC, HiGHS, GLPK, SCIP, Gurobi, CPLEX, Xpress or jacmip's GAMS source, and no list of the model's names and values",
        first.number,
        excerpt(first.text)
    )))
}

/// The banner's lines are left blank, so that errors give the file's own line numbers.
fn without_banner(text: &str, banner_lines: usize) -> String {
    let length: usize = text.split_inclusive('\n').take(banner_lines).map(str::len).sum();
    "\n".repeat(banner_lines) + &text[length..]
}
