//! `highs --solution_file FILE`: a status, then the primal values, the duals and the basis.

use crate::error::Result;
use crate::external::solution::lines::{Line, check_last_line, cut_off, lines};
use crate::external::solution::{Claim, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    first_line == "Model status"
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let mut lines = lines(text).skip(1);
    let mut next =
        |what: &str| lines.next().ok_or_else(|| cut_off(format_args!("it ends before {what}")));
    let status = next("the status")?;
    let claim = match status.text {
        "Optimal" => Claim::Optimal,
        "Infeasible" | "Primal infeasible or unbounded" | "Unbounded" => Claim::Infeasible,
        "Unknown" | "Bound on objective reached" | "Target for objective reached" => {
            Claim::Unproved
        }
        text if text.ends_with("limit reached") || text.starts_with("Interrupted") => {
            Claim::Unproved
        }
        _ => return Err(status.is_not("a status with which HiGHS ends a run")),
    };
    let mut solution = Solution {
        solver: "highs",
        claim,
        status: status.text.to_owned(),
        objective: None,
        values: None,
        sparse: false,
    };
    after("# Primal solution values", next("the values")?)?;
    let kind = next("the values")?;
    match kind.text {
        "Feasible" => {}
        "None" | "Infeasible" => return Ok(solution),
        _ => return Err(kind.is_not("Feasible, Infeasible or None")),
    }
    let objective = next("the objective")?;
    solution.objective = Some(objective.level(after("Objective ", objective)?)?);
    let heading = next("the columns")?;
    let count = after("# Columns ", heading)?;
    solution.sparse = count.starts_with('-');
    let count = heading.count(count.trim_start_matches('-'))?;
    let listed: Vec<Line<'_>> =
        (0..count).map(|_| next("the last column")).collect::<Result<_>>()?;
    if lines.next().is_none() {
        check_last_line(text)?;
    }
    solution.values = Some(listed.into_iter().map(Line::name_and_value).collect::<Result<_>>()?);
    Ok(solution)
}

fn after<'a>(label: &str, line: Line<'a>) -> Result<&'a str> {
    line.text.strip_prefix(label).ok_or_else(|| line.is_not(&format!("{:?}", label.trim())))
}
