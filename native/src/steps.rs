//! What the machine code does, in its order: a function's operations, and the stores into the outputs.

use std::collections::HashMap;

use jacmip::Operation::{self, Cos, Sin};
use jacmip::{Array, Function, Instruction, chunks};
use smallvec::{SmallVec, smallvec};

use crate::{Output, inline};

/// The steps that some outputs need, and the values that are there before the first.
///
/// Values are numbered. First come the fixed ones, which are the arguments' elements and then the
/// constants. The values that steps define have higher numbers.
pub struct Steps {
    /// Each fixed value, with 0 for an argument's element.
    pub fixed_values: Vec<f64>,
    pub list: Vec<Step>,
}

/// One operation or store.
pub struct Step {
    pub action: Action,
    /// The values that it reads.
    pub operands: SmallVec<[usize; 3]>,
    /// The values that it defines.
    pub results: SmallVec<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// An operation by instructions of the processor.
    Inline(Operation),
    /// An operation by a function of `math`.
    Call(Operation),
    /// One call that gives the sine and then the cosine of an angle.
    SinCos,
    /// Sets an element in each point's row of an output.
    Store { output: usize, index: usize },
}

impl chunks::Step for Step {
    fn reads(&self) -> &[usize] {
        &self.operands
    }

    fn defines(&self) -> &[usize] {
        &self.results
    }

    fn is_call(&self) -> bool {
        matches!(self.action, Action::Call(_) | Action::SinCos)
    }
}

impl Steps {
    pub fn new(function: &Function, outputs: &[Output]) -> Self {
        let instructions = function.instructions();
        let (fixed_values, values) = number_values(function, &instructions);
        let result_starts = starts(function.results());
        let stores = stores_by_source(outputs);

        let mut list = Vec::new();
        for (position, instruction) in instructions.iter().enumerate() {
            match *instruction {
                Instruction::Load { .. } | Instruction::Number(_) => {}
                Instruction::Apply(operation, ref operands) => list.push(Step {
                    action: match inline::recipe(operation) {
                        Some(_) => Action::Inline(operation),
                        None => Action::Call(operation),
                    },
                    operands: operands.iter().map(|&operand| values[operand]).collect(),
                    results: smallvec![values[position]],
                }),
                Instruction::Store { result, index, value } => {
                    let source = result_starts[result] + index;
                    for &action in stores.get(&source).into_iter().flatten() {
                        let operands = smallvec![values[value]];
                        list.push(Step { action, operands, results: SmallVec::new() });
                    }
                }
                ref other => unreachable!("{other:?} is newer than this compiler"),
            }
        }
        let needed = without_dead_steps(list, fixed_values.len() + instructions.len());
        Self { fixed_values, list: with_sin_cos(needed) }
    }
}

/// The fixed values, and the number of the value that each instruction gives.
fn number_values(function: &Function, instructions: &[Instruction]) -> (Vec<f64>, Vec<usize>) {
    let argument_starts = starts(function.arguments());
    let mut fixed_values = vec![0.0; function.arguments().map(Array::size).sum()];
    let constants = instructions.iter().filter(|step| matches!(step, Instruction::Number(_)));
    let first_computed = fixed_values.len() + constants.count();

    let mut values = Vec::new();
    for (position, instruction) in instructions.iter().enumerate() {
        match *instruction {
            Instruction::Load { argument, index } => values.push(argument_starts[argument] + index),
            Instruction::Number(number) => {
                values.push(fixed_values.len());
                fixed_values.push(number);
            }
            _ => values.push(first_computed + position),
        }
    }
    (fixed_values, values)
}

/// The index at which each array starts, if all stand side by side.
fn starts<'a>(arrays: impl Iterator<Item = &'a Array>) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut end = 0;
    for array in arrays {
        starts.push(end);
        end += array.size();
    }
    starts
}

/// The stores into the outputs, by the index of their source among the elements of all results.
fn stores_by_source(outputs: &[Output]) -> HashMap<usize, Vec<Action>> {
    let mut stores: HashMap<_, Vec<_>> = HashMap::new();
    for (output, Output { entries, .. }) in outputs.iter().enumerate() {
        for &(index, source) in entries {
            stores.entry(source).or_default().push(Action::Store { output, index });
        }
    }
    stores
}

/// Drops the steps that lead to no store. Outputs need not take all results: a Jacobian alone
/// leaves out the function's value. All values have numbers below `values`.
fn without_dead_steps(steps: Vec<Step>, values: usize) -> Vec<Step> {
    let mut is_read = vec![false; values];
    let mut kept = Vec::new();
    for step in steps.into_iter().rev() {
        let is_store = matches!(step.action, Action::Store { .. });
        if is_store || step.results.iter().any(|&result| is_read[result]) {
            for &operand in &step.operands {
                is_read[operand] = true;
            }
            kept.push(step);
        }
    }
    kept.reverse();
    kept
}

/// Joins the sine and the cosine of one angle into one step, where the first of them stood.
fn with_sin_cos(steps: Vec<Step>) -> Vec<Step> {
    let mut joined: Vec<Step> = Vec::new();
    // For each angle, the position in `joined` of its first sine or cosine.
    let mut first_calls = HashMap::new();
    for step in steps {
        if let Action::Call(operation @ (Sin | Cos)) = step.action {
            let position = *first_calls.entry(step.operands[0]).or_insert(joined.len());
            let partner = Action::Call(if operation == Sin { Cos } else { Sin });
            if let Some(first) = joined.get_mut(position).filter(|first| first.action == partner) {
                first.action = Action::SinCos;
                match operation {
                    Sin => first.results.insert(0, step.results[0]),
                    _ => first.results.push(step.results[0]),
                }
                continue;
            }
        }
        joined.push(step);
    }
    joined
}
