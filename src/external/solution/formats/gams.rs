//! The result file that jacmip's GAMS source writes. `docs/gams.md` has its form.

use crate::error::Result;
use crate::external::solution::lines::{Line, cut_off, lines};
use crate::external::solution::{Claim, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    first_line == "jacmip GAMS result 1"
}

pub(super) fn read(text: &str) -> Result<Solution> {
    if lines(text).last().is_none_or(|line| line.text != "end") {
        return Err(cut_off("it lacks the last line, `end`"));
    }
    let mut lines = lines(text).skip(1).take_while(|line| line.text != "end");
    let mut field = |label: &str| {
        let line = lines.next().ok_or_else(|| cut_off(format_args!("it has no {label}")))?;
        line.text.strip_prefix(label).map(|value| (line, value)).ok_or_else(|| line.is_not(label))
    };
    let (line, model_status) = field("modelstat")?;
    let model_status = line.level(model_status)?;
    field("solvestat")?;
    let (line, objective) = field("objective")?;
    // GAMS's codes: optimal; an integer solution; and the ways of being infeasible.
    let (claim, has_point) = match model_status as i64 {
        1 => (Claim::Optimal, true),
        8 => (Claim::Unproved, true),
        4 | 10 | 19 => (Claim::Infeasible, false),
        _ => (Claim::Unproved, false),
    };
    Ok(Solution {
        solver: "gams",
        claim,
        status: format!("modelstat {model_status}"),
        objective: has_point.then(|| line.level(objective)).transpose()?,
        values: has_point.then(|| lines.map(Line::name_and_value).collect()).transpose()?,
        sparse: true,
    })
}
