//! SCIP's `write solution`: perhaps a status, the objective, and the values that are not zero.

use crate::error::Result;
use crate::external::solution::lines::{Line, check_last_line, cut_off, lines, past_heading};
use crate::external::solution::stated::{Claim, Solution};

const STATUS: &str = "solution status:";
const OBJECTIVE: &str = "objective value:";
const NO_POINT: &str = "no solution available";

pub(super) fn starts(first_line: &str) -> bool {
    [STATUS, OBJECTIVE, NO_POINT].iter().any(|start| first_line.starts_with(start))
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let mut lines = lines(text).peekable();
    let status = lines
        .next_if(|line| line.text.starts_with(STATUS))
        .map_or("", |line| line.text[STATUS.len()..].trim());
    let claim = match status {
        "optimal solution found" => Claim::Optimal,
        "infeasible" => Claim::Infeasible,
        _ => Claim::Unproved,
    };
    let mut solution =
        Solution { claim, status: status.to_owned(), sparse: true, ..Solution::by("scip") };
    let heading = lines
        .find(|line| line.text == NO_POINT || line.text.starts_with(OBJECTIVE))
        .ok_or_else(|| cut_off("it ends before the objective"))?;
    if heading.text == NO_POINT {
        return Ok(Solution { status: NO_POINT.to_owned(), ..solution });
    }
    check_last_line(text)?;
    solution.objective = Some(heading.level(&heading.text[OBJECTIVE.len()..])?);
    let listed = past_heading(lines, Line::is_name_and_value);
    solution.values = Some(listed.map(Line::name_and_value).collect::<Result<_>>()?);
    Ok(solution)
}
