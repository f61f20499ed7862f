//! Gurobi's `.sol` file: comments, one of them the objective, and every value. It has no status.

use crate::error::Result;
use crate::external::solution::lines::{Line, check_last_line, lines};
use crate::external::solution::{Claim, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    first_line.starts_with('#')
}

pub(super) fn read(text: &str) -> Result<Solution> {
    check_last_line(text)?;
    let objective = lines(text)
        .find_map(|line| Some(line.level(line.text.strip_prefix("# Objective value =")?)));
    let values = lines(text).filter(|line| !line.text.starts_with('#')).map(Line::name_and_value);
    Ok(Solution {
        solver: "gurobi",
        claim: Claim::Unproved,
        status: String::new(),
        objective: objective.transpose()?,
        values: Some(values.collect::<Result<_>>()?),
        sparse: false,
    })
}
