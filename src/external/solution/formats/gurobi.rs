//! Gurobi's `.sol` file: comments, one of them the objective, and every value. It has no status.

use crate::error::Result;
use crate::external::solution::lines::{Line, check_last_line, lines, past_heading};
use crate::external::solution::stated::Solution;

const OBJECTIVE: &str = "# Objective value =";

pub(super) fn starts(first_line: &str) -> bool {
    ["# Solution for model", OBJECTIVE, "# MIP start"]
        .iter()
        .any(|ours| first_line.starts_with(ours))
}

pub(super) fn read(text: &str) -> Result<Solution> {
    check_last_line(text)?;
    let objective =
        lines(text).find_map(|line| Some(line.level(line.text.strip_prefix(OBJECTIVE)?)));
    let values = lines(text).filter(|line| !line.text.starts_with('#'));
    let values = past_heading(values, Line::is_name_and_value).map(Line::name_and_value);
    Ok(Solution {
        objective: objective.transpose()?,
        values: Some(values.collect::<Result<_>>()?),
        ..Solution::by("gurobi")
    })
}
