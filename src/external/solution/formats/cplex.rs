//! CPLEX's XML `.sol` file. Of a pool of solutions, the first counts.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::error::Result;
use crate::external::solution::lines::{Line, cut_off};
use crate::external::solution::stated::{Claim, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    first_line.starts_with("<?xml") || first_line.starts_with("<CPLEXSolution")
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let mut solution = Solution::by("cplex");
    let mut reader = Reader::from_str(text);
    let mut next_number = 1;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let line = Line {
            number: next_number,
            text: text.get(start..reader.buffer_position() as usize).unwrap_or(""),
        };
        next_number += line.text.matches('\n').count();
        match event {
            Ok(Event::Start(tag) | Event::Empty(tag)) => read_tag(&tag, line, &mut solution)?,
            Ok(Event::End(tag)) if tag.name().as_ref() == "CPLEXSolution" => return Ok(solution),
            Ok(Event::Eof) | Err(_) => {
                return Err(cut_off("it is no whole `CPLEXSolution` element"));
            }
            Ok(_) => {}
        }
    }
}

fn read_tag(tag: &BytesStart<'_>, line: Line<'_>, solution: &mut Solution) -> Result<()> {
    let attribute = |name: &str| match tag.try_get_attribute(name) {
        Ok(Some(attribute)) => Ok(attribute.value.into_owned()),
        _ => Err(line.is_not(&format!("the attribute {name}"))),
    };
    match tag.name().as_ref() {
        "header" => {
            solution.status = attribute("solutionStatusString")?;
            solution.objective = Some(line.level(&attribute("objectiveValue")?)?);
            if matches!(
                solution.status.as_str(),
                "optimal" | "integer optimal solution" | "integer optimal, tolerance"
            ) {
                solution.claim = Claim::Optimal;
            }
        }
        "variable" => solution
            .values
            .get_or_insert_default()
            .push(line.value(&attribute("name")?, &attribute("value")?)?),
        _ => {}
    }
    Ok(())
}
