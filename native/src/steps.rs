//! What the code does, in its order: a function's operations, and the stores into the outputs.

use std::collections::HashMap;

use jacmip::Operation::{self, *};
use jacmip::{Array, Function, Instruction};

use crate::Output;

/// One operation or store. A value is named by the place of the instruction that gives it.
pub struct Step {
    pub action: Action,
    pub operands: Vec<Operand>,
    pub value: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// By instructions of the processor.
    Apply(Operation),
    /// By a function of `math`.
    Call(Operation),
    Store {
        output: usize,
        index: usize,
    },
}

pub struct Operand {
    pub value: usize,
    /// If not, it is loaded from the frame.
    pub is_in_register: bool,
}

/// The steps that the outputs need.
///
/// A cosine comes right after the sine of the same angle, since one call gives both.
pub fn steps(function: &Function, instructions: &[Instruction], outputs: &[Output]) -> Vec<Step> {
    let (results, stores) = (starts(function.results()), stores_by_source(outputs));
    let (mut steps, mut first_uses) = (Vec::new(), HashMap::new());
    for (place, instruction) in instructions.iter().enumerate() {
        match instruction {
            Instruction::Apply(operation, operands) => {
                let position = match operation {
                    Sin | Cos => *first_uses.entry(operands[0]).or_insert(place),
                    _ => place,
                };
                steps.push((position, Step::new(Action::of(*operation), operands, place)));
            }
            Instruction::Store { result, index, value } => {
                let stores = stores.get(&(results[*result] + index)).into_iter().flatten();
                steps.extend(stores.map(|&it| (place, Step::new(it, &[*value], place))));
            }
            Instruction::Load { .. } | Instruction::Number(_) => {}
            other => unreachable!("{other:?} is newer than this compiler"),
        }
    }
    steps.sort_by_key(|(position, step)| (*position, step.action == Action::Call(Cos)));
    needed(steps.into_iter().map(|(_, step)| step), instructions.len())
}

/// A Jacobian alone, for one, leaves out the function's value.
fn needed(steps: impl DoubleEndedIterator<Item = Step>, values: usize) -> Vec<Step> {
    let (mut is_used, mut kept) = (vec![false; values], Vec::new());
    for step in steps.rev() {
        if is_used[step.value] || matches!(step.action, Action::Store { .. }) {
            step.operands.iter().for_each(|it| is_used[it.value] = true);
            kept.push(step);
        }
    }
    kept.reverse();
    kept
}

fn stores_by_source(outputs: &[Output]) -> HashMap<usize, Vec<Action>> {
    let mut stores: HashMap<_, Vec<_>> = HashMap::new();
    for (output, Output { entries, .. }) in outputs.iter().enumerate() {
        for &(index, source) in entries {
            stores.entry(source).or_default().push(Action::Store { output, index });
        }
    }
    stores
}

impl Action {
    fn of(operation: Operation) -> Self {
        match operation {
            Add | Sub | Mul | Div | Neg | Fma | Sqrt | Abs | CopySign | Floor | Ceil | Trunc
            | Rint | Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual | And
            | Or | Not | Select | Min | Max => Self::Apply(operation),
            _ => Self::Call(operation),
        }
    }
}

impl Step {
    fn new(action: Action, operands: &[usize], value: usize) -> Self {
        let operands = operands.iter().map(|&value| Operand { value, is_in_register: false });
        Self { action, operands: operands.collect(), value }
    }

    pub fn is_sine_for(&self, cosine: &Self) -> bool {
        [self.action, cosine.action] == [Sin, Cos].map(Action::Call)
            && self.operands[0].value == cosine.operands[0].value
    }
}

/// Where each array starts when they stand side by side.
pub fn starts<'a>(arrays: impl Iterator<Item = &'a Array>) -> Vec<usize> {
    arrays.scan(0, |end, array| Some(std::mem::replace(end, *end + array.size()))).collect()
}
