//! Xpress's `.slx` file: `C name value` for every column. It has no status and no objective.

use crate::error::Result;
use crate::external::solution::lines::{cut_off, lines, past_heading};
use crate::external::solution::stated::Solution;

pub(super) fn starts(first_line: &str) -> bool {
    first_line.split_whitespace().next() == Some("NAME")
}

pub(super) fn read(text: &str) -> Result<Solution> {
    if !lines(text).any(|line| line.text == "ENDATA") {
        return Err(cut_off("it lacks the last line, ENDATA"));
    }
    let mut values = Vec::new();
    let listed = lines(text).skip(1).take_while(|line| line.text != "ENDATA");
    for line in past_heading(listed, |line| line.words()[0] == "C") {
        match line.words()[..] {
            ["C", name, level] => values.push(line.value(name, level)?),
            // Slacks, duals and reduced costs.
            ["S" | "D" | "R", _, _] => {}
            _ => return Err(line.is_not("C, a name and a value")),
        }
    }
    Ok(Solution { values: Some(values), ..Solution::by("xpress") })
}
