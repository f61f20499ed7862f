//! Checking a solution's names, values, rows and objective against a model, and replaying its order.

use rustc_hash::FxHashMap;

use super::lines::{cut_off, excerpt};
use super::stated::{ColumnKey, Solution};
use crate::error::{Error, Result};
use crate::export::{ColumnNames, Format, row_name};
use crate::graph::{Vertex, replay};
use crate::model::{Halt, Instance, Program, Relation};

/// How far a value may be from a whole number or a bound, and a row from its right side.
/// Solvers allow themselves up to 1e-5, and CBC prints 8 digits.
const TOLERANCE: f64 = 1e-4;

/// How far two figures for the objective may differ. Distinct objectives differ by 1.
const OBJECTIVE_TOLERANCE: f64 = 0.25;

/// A feasible point.
pub(crate) struct CheckedPoint {
    /// Of the whole graph. `None` if the model gives only a bound.
    pub order: Option<Vec<Vertex>>,
    /// The point's objective, negated if the model maximises.
    pub minimised: f64,
}

impl Solution {
    /// `format` is that of the model file which the solver read.
    pub(crate) fn check(&self, instance: &Instance<'_>, format: Format) -> Result<CheckedPoint> {
        let (levels, minimised) = self.feasible_point(instance, format, true)?;
        let Some(order) = instance.order_of(&levels) else {
            return Ok(CheckedPoint { order: None, minimised });
        };
        let attained = instance.model().goal().of(&replay(instance.whole_graph(), &order)?);
        let promised = instance.quantity(minimised);
        if attained as f64 > promised + OBJECTIVE_TOLERANCE {
            return Err(Error::input(format!(
                "the order replays to {attained}, which is worse than the objective of {promised}"
            )));
        }
        Ok(CheckedPoint { order: Some(order), minimised })
    }

    /// The levels and the minimised objective of a point of the relaxation.
    pub(crate) fn check_relaxed(
        &self,
        program: &dyn Program,
        format: Format,
    ) -> Result<(Vec<f64>, f64)> {
        self.feasible_point(program, format, false)
    }

    fn feasible_point(
        &self,
        program: &dyn Program,
        format: Format,
        integral: bool,
    ) -> Result<(Vec<f64>, f64)> {
        let names = ColumnNames::new(program);
        let mut levels = self.levels(program, &names, format)?;
        let (mut index, mut objective, mut first_fault) = (0, 0.0, None);
        program.columns(&mut |column| {
            let level = &mut levels[index];
            let whole = integral && column.binary;
            let nearest = if whole { level.round() } else { *level }.clamp(0.0, 1.0);
            if (*level - nearest).abs() > TOLERANCE {
                first_fault = first_fault.or(Some((index, *level)));
            }
            *level = nearest;
            objective += f64::from(column.cost) * nearest;
            index += 1;
        });
        if let Some((index, level)) = first_fault {
            let fault = if (0.0..1.0).contains(&level) {
                "fractional; solve the integer program, not its relaxation"
            } else {
                "outside [0, 1]"
            };
            return Err(Error::input(format!("{} = {level} is {fault}", names.get(index))));
        }
        self.check_rows(program, &levels)?;
        self.check_objective(program, objective)?;
        Ok((levels, if program.maximises() { -objective } else { objective }))
    }

    fn levels(
        &self,
        program: &dyn Program,
        names: &ColumnNames,
        format: Format,
    ) -> Result<Vec<f64>> {
        let Some(values) = &self.values else {
            return Err(Error::input(format!(
                "it holds no integer solution; the solver says {}",
                excerpt(&self.status)
            )));
        };
        let by_name: FxHashMap<&str, usize> = names.iter().zip(0..).collect();
        let mut by_number = None;
        let mut levels = vec![None; by_name.len()];
        for value in values {
            let (index, shown) = match &value.column {
                ColumnKey::Named(name) => {
                    (by_name.get(name.as_str()).copied(), name.as_str().into())
                }
                ColumnKey::Numbered(number) => {
                    let order = by_number.get_or_insert_with(|| format.column_order(program));
                    (
                        order.get(number.wrapping_sub(1)).copied(),
                        std::borrow::Cow::from(format!("column {number}")),
                    )
                }
            };
            let fault = match index {
                None => "is no variable of this model; is this the solution of another model file?",
                Some(index) if levels[index].replace(value.level).is_some() => "comes twice",
                Some(_) => continue,
            };
            let place = value.line.map_or(String::new(), |line| format!("line {line}: "));
            return Err(Error::input(format!("{place}{} {fault}", excerpt(&shown))));
        }
        if !self.sparse && values.len() < levels.len() {
            let sign = format!(
                "it has {} of the {} variables (or it belongs to another model)",
                values.len(),
                levels.len()
            );
            return Err(cut_off(sign));
        }
        Ok(levels.into_iter().map(|level| level.unwrap_or(0.0)).collect())
    }

    fn check_rows(&self, program: &dyn Program, levels: &[f64]) -> Result<()> {
        let mut broken = String::new();
        let checked = program.rows(&mut |row| {
            let left: f64 = row
                .terms
                .iter()
                .map(|term| f64::from(term.coefficient) * levels[term.column as usize])
                .sum();
            let excess = left - f64::from(row.rhs);
            let violation = match row.relation {
                Relation::AtMost => excess,
                Relation::AtLeast => -excess,
                Relation::Equal => excess.abs(),
            };
            if violation <= TOLERANCE {
                return Ok(());
            }
            broken = format!(
                "the values break the constraint {} by {violation}",
                row_name(program, row.name)
            );
            Err(Halt)
        });
        checked.map_err(|Halt| self.misfit(&broken))
    }

    /// A maximised objective is negated in MPS, and by some solvers in their report.
    fn check_objective(&self, program: &dyn Program, objective: f64) -> Result<()> {
        let agrees = |stated: f64| (stated - objective).abs() <= OBJECTIVE_TOLERANCE;
        match self.objective {
            Some(stated) if !(agrees(stated) || program.maximises() && agrees(-stated)) => {
                Err(self.misfit(&format!(
                    "the file states an objective of {stated}, but its values give {objective}"
                )))
            }
            _ => Ok(()),
        }
    }

    fn misfit(&self, fault: &str) -> Error {
        let causes = if self.sparse { "is cut off, was changed" } else { "was changed" };
        Error::input(format!("{fault}; the file {causes} or belongs to another model"))
    }
}
