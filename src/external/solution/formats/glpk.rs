//! `glpsol -w FILE`: values by the column's number, with no names.

use crate::error::Result;
use crate::external::solution::lines::{cut_off, lines};
use crate::external::solution::stated::{Claim, ColumnKey, ListedValue, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    ["c ", "s mip ", "s bas ", "s ipt "].iter().any(|start| first_line.starts_with(start))
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let mut lines = lines(text).filter(|line| !line.text.starts_with('c'));
    let summary = lines
        .find(|line| line.text.starts_with("s "))
        .ok_or_else(|| cut_off("it has only comments"))?;
    let mut lines = lines.skip_while(|line| !matches!(line.words()[0], "i" | "j" | "e"));
    // GLPK takes a model with no binaries for a linear program, and writes a basic solution.
    let (letter, objective) = match summary.words()[..] {
        ["s", "mip", _, _, letter, objective] => (letter, objective),
        ["s", "bas", _, _, "f", "f", objective] => ("o", objective),
        ["s", "bas", _, _, _, _, objective] => ("u", objective),
        _ => return Err(summary.is_not("`s mip` and the solution of an integer program")),
    };
    let (claim, status) = match letter {
        "o" => (Claim::Optimal, "INTEGER OPTIMAL"),
        "f" => (Claim::Unproved, "INTEGER NON-OPTIMAL"),
        "n" => (Claim::Infeasible, "INTEGER EMPTY"),
        "u" => (Claim::Unproved, "INTEGER UNDEFINED"),
        _ => return Err(summary.is_not("the status o, f, n or u")),
    };
    let mut values = Vec::new();
    loop {
        let line = lines.next().ok_or_else(|| cut_off("it lacks the last line, `e o f`"))?;
        match line.words()[..] {
            ["i", _, _] | ["i", _, _, _, _] => {}
            ["j", number, level] | ["j", number, _, level, _] => {
                values.push(ListedValue {
                    column: ColumnKey::Numbered(line.count(number)?),
                    level: line.level(level)?,
                    line: Some(line.number),
                });
            }
            ["e", "o", "f"] => break,
            _ if lines.next().is_none() => return Err(cut_off("its last line is not whole")),
            _ => return Err(line.is_not("a row, a column or `e o f`")),
        }
    }
    Ok(Solution {
        claim,
        status: status.to_owned(),
        objective: Some(summary.level(objective)?),
        values: matches!(letter, "o" | "f").then_some(values),
        ..Solution::by("glpk")
    })
}
