//! A plain list of names and values: MIPLIB's, python-mip's, a start file, or a script's own.

use crate::error::Result;
use crate::external::solution::lines::{Line, lines, past_heading};
use crate::external::solution::stated::{Claim, ListedValue, Solution, UNKNOWN_SOLVER};

const OBJECTIVE: &str = "=obj=";
const INFEASIBLE: &str = "=infeas=";

pub(super) fn starts(first_line: &str) -> bool {
    let first = Line { number: 0, text: first_line };
    first_line.starts_with(OBJECTIVE)
        || first_line == INFEASIBLE
        || name_and_level(first).is_some_and(|(name, _)| name.starts_with("v_"))
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let mut solution = Solution { sparse: true, ..Solution::by(UNKNOWN_SOLVER) };
    if lines(text).any(|line| line.text == INFEASIBLE) {
        return Ok(Solution { claim: Claim::Infeasible, status: INFEASIBLE.into(), ..solution });
    }
    let stated = lines(text).find_map(|line| Some(line.level(line.text.strip_prefix(OBJECTIVE)?)));
    // Start files say 0 whatever the objective is.
    solution.objective = stated.transpose()?.filter(|&objective| objective != 0.0);
    let listed =
        lines(text).filter(|line| !line.text.starts_with('#') && !line.text.starts_with(OBJECTIVE));
    let listed = past_heading(listed, Line::is_name_and_value);
    Ok(Solution { values: Some(listed.map(value).collect::<Result<_>>()?), ..solution })
}

fn value(line: Line<'_>) -> Result<ListedValue> {
    let (name, level) = name_and_level(line).ok_or_else(|| line.is_not("a name and a value"))?;
    line.value(name, level)
}

/// `name value` or `name = value`, or `index name value` with or without a cost.
fn name_and_level(line: Line<'_>) -> Option<(&str, &str)> {
    match line.words()[..] {
        [_, name, level] | [_, name, level, _] if line.is_indexed() => Some((name, level)),
        [name, "=", level] | [name, level, ..] => Some((name, level)),
        _ => None,
    }
}
