//! `cbc -solution FILE`: a status line, then `index name value cost`.

use crate::error::Result;
use crate::external::solution::lines::{Line, check_last_line, cut_off, lines, past_heading};
use crate::external::solution::stated::{Claim, ListedValue, Solution};

const OBJECTIVE: &str = "- objective value";

pub(super) fn starts(first_line: &str) -> bool {
    // A start file has the same first line, with a word that CBC never writes.
    first_line.contains(OBJECTIVE) && !first_line.starts_with("Feasible")
}

pub(super) fn read(text: &str) -> Result<Solution> {
    check_last_line(text)?;
    let mut lines = lines(text);
    let first = lines.next().ok_or_else(|| cut_off("it has no status"))?;
    let (status, objective) =
        first.text.split_once(OBJECTIVE).ok_or_else(|| first.is_not("a status"))?;
    let status = status.trim();
    // CBC lists values whatever happened: those of the relaxation, if it has no others.
    let (claim, has_point) = match status {
        "Optimal" => (Claim::Optimal, true),
        "Optimal (within gap tolerance)" => (Claim::WithinGap, true),
        "Infeasible" | "Integer infeasible" | "Unbounded" => (Claim::Infeasible, false),
        _ if status.starts_with("Stopped on") => {
            (Claim::Unproved, !status.contains("no integer solution"))
        }
        _ => return Err(first.is_not("a status that CBC is known to write")),
    };
    // With `-printingOptions all`, the rows come first.
    let columns = past_heading(lines.filter(|line| !line.text.contains(" c_")), Line::is_indexed);
    Ok(Solution {
        claim,
        status: status.to_owned(),
        objective: has_point.then(|| first.level(objective)).transpose()?,
        values: has_point.then(|| columns.map(value).collect()).transpose()?,
        sparse: true,
        ..Solution::by("cbc")
    })
}

fn value(line: Line<'_>) -> Result<ListedValue> {
    // Two stars mark a value that is out of its bounds, if only by a rounding error.
    match (Line { text: line.text.trim_start_matches('*'), ..line }).words()[..] {
        [_, name, level, _] => line.value(name, level),
        _ => Err(line.is_not("an index, a name, a value and a cost")),
    }
}
