//! Gurobi's `.json` solution. Up to version 9 its numbers are strings.

use serde_json::Value;

use crate::error::{Error, Result};
use crate::external::solution::lines::cut_off;
use crate::external::solution::stated::{Claim, ColumnKey, ListedValue, Solution};

pub(super) fn starts(first_line: &str) -> bool {
    first_line.starts_with('{')
}

pub(super) fn read(text: &str) -> Result<Solution> {
    let file: Value = serde_json::from_str(text).map_err(|fault| match fault.is_eof() {
        true => cut_off("its JSON has no end"),
        false => Error::input(format!("{fault}; give the file as the solver wrote it")),
    })?;
    let info = &file["SolutionInfo"];
    let status = number(&info["Status"]).ok_or_else(|| lacks("SolutionInfo with a Status"))?;
    // Gurobi's codes: optimal; and infeasible, one of the two, or unbounded.
    let claim = match status as i64 {
        2 => Claim::Optimal,
        3..=5 => Claim::Infeasible,
        _ => Claim::Unproved,
    };
    let objective = number(&info["ObjVal"]).filter(|_| number(&info["SolCount"]) != Some(0.0));
    let listed = file["Vars"].as_array().map_or(&[][..], Vec::as_slice);
    Ok(Solution {
        claim,
        status: format!("Status {status}"),
        objective,
        bound: number(&info["ObjBound"]),
        values: objective.map(|_| listed.iter().map(value).collect()).transpose()?,
        sparse: true,
        ..Solution::by("gurobi")
    })
}

fn value(variable: &Value) -> Result<ListedValue> {
    let name = variable["VarName"].as_str().or_else(|| variable["VTag"][0].as_str());
    let (name, level) = name
        .zip(number(&variable["X"]))
        .ok_or_else(|| lacks("a VarName and an X in each of Vars"))?;
    Ok(ListedValue { column: ColumnKey::Named(name.to_owned()), level, line: None })
}

fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).filter(|number| number.is_finite())
}

fn lacks(what: &str) -> Error {
    Error::input(format!("this JSON is no solution of Gurobi's, which has {what}"))
}
