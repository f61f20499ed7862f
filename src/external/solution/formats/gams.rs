//! The result file that jacmip's GAMS source writes. `docs/gams.md` has its form.

use crate::error::Result;
use crate::external::solution::lines::{Line, cut_off, lines, past_heading};
use crate::external::solution::stated::{Claim, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    first_line == "jacmip GAMS result 1"
}

pub(super) fn read(text: &str) -> Result<Solution> {
    if lines(text).last().is_none_or(|line| line.text != "end") {
        return Err(cut_off("it lacks the last line, `end`"));
    }
    let lines = lines(text).skip(1).take_while(|line| line.text != "end");
    let field = |label: &str| {
        let labelled = lines.clone().find(|line| line.words()[0] == label);
        let line = labelled.ok_or_else(|| cut_off(format_args!("it has no {label}")))?;
        line.level(&line.text[label.len()..])
    };
    let (model_status, solve_status) = (field("modelstat")?, field("solvestat")?);
    // GAMS's codes: optimal, after a run that ended normally; a solution; and ways of being infeasible.
    let (claim, has_point) = match model_status as i64 {
        1 if solve_status == 1.0 => (Claim::Optimal, true),
        1 | 8 => (Claim::Unproved, true),
        4 | 10 | 19 => (Claim::Infeasible, false),
        _ => (Claim::Unproved, false),
    };
    let listed = past_heading(lines.clone(), |_| false);
    Ok(Solution {
        claim,
        status: format!("modelstat {model_status}, solvestat {solve_status}"),
        objective: has_point.then(|| field("objective")).transpose()?,
        values: has_point.then(|| listed.map(Line::name_and_value).collect()).transpose()?,
        sparse: true,
        ..Solution::by("gams")
    })
}
