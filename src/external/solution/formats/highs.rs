//! `highs --solution_file FILE`: a status, then the primal values, the duals and the basis.

use crate::error::{Error, Result};
use crate::external::solution::lines::{Line, check_last_line, cut_off, lines};
use crate::external::solution::stated::{Claim, Solution, UNKNOWN_SOLVER};

pub(super) fn starts(first_line: &str) -> bool {
    first_line == "Model status"
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let mut lines = lines(text).skip(1);
    let status = lines.next().ok_or_else(|| ends_before("the status"))?;
    let mut solution =
        Solution { claim: claim(status)?, status: status.text.to_owned(), ..Solution::by("highs") };
    let kind = lines
        .find(|line| line.text == "# Primal solution values")
        .and_then(|_| lines.find(|line| matches!(line.text, "Feasible" | "Infeasible" | "None")))
        .ok_or_else(|| ends_before("the values"))?;
    if kind.text != "Feasible" {
        return Ok(solution);
    }
    let (heading, count) = loop {
        let line = lines.next().ok_or_else(|| ends_before("the columns"))?;
        match line.words()[..] {
            ["#", "Columns", count, ..] => break (line, count),
            ["Objective", level] => solution.objective = Some(line.level(level)?),
            ["Objective_bound", level] => solution.bound = line.level(level).ok(),
            _ => {}
        }
    };
    // So begins a start file, whatever its objective is.
    if (status.text, solution.objective) == ("Unknown", Some(0.0)) {
        solution = Solution::by(UNKNOWN_SOLVER);
    }
    solution.sparse = count.starts_with('-');
    let listed: Vec<Line<'_>> = (0..heading.count(count.trim_start_matches('-'))?)
        .map(|_| lines.next().ok_or_else(|| ends_before("the last column")))
        .collect::<Result<_>>()?;
    if lines.next().is_none() {
        check_last_line(text)?;
    }
    solution.values = Some(listed.into_iter().map(Line::name_and_value).collect::<Result<_>>()?);
    Ok(solution)
}

fn claim(status: Line<'_>) -> Result<Claim> {
    match status.text {
        "Optimal" => Ok(Claim::Optimal),
        "Infeasible" | "Primal infeasible or unbounded" | "Unbounded" => Ok(Claim::Infeasible),
        "Unknown" | "Not Set" | "Bound on objective reached" | "Target for objective reached" => {
            Ok(Claim::Unproved)
        }
        text if text.ends_with("limit reached") || text.starts_with("Interrupted") => {
            Ok(Claim::Unproved)
        }
        _ => Err(status.is_not("a status with which HiGHS ends a run")),
    }
}

fn ends_before(what: &str) -> Error {
    cut_off(format_args!("it ends before {what}"))
}
