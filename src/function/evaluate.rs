//! Running a function without compiling it.

use super::arena::Node;
use super::definition::Function;
use super::signature::Output;
use crate::error::{Error, Result};

impl Function {
    /// The elements of each result, from those of each argument. They are the same on every machine.
    ///
    /// # Errors
    ///
    /// If the arguments have other sizes than the function takes.
    pub fn evaluate(&self, arguments: &[&[f64]]) -> Result<Vec<Vec<f64>>> {
        let wanted: Vec<usize> = self.arguments().map(|array| array.size()).collect();
        let given: Vec<usize> = arguments.iter().map(|numbers| numbers.len()).collect();
        if given != wanted {
            let fault = format!("its arguments have {wanted:?} elements, and not {given:?}");
            return Err(Error::input(fault).about(&self.name));
        }
        let mut values = vec![0.0; self.arena.len()];
        for id in self.arena.live(self.roots()) {
            values[id] = match self.arena.node(id) {
                &Node::Load { argument, index } => arguments[argument][index],
                &Node::Number(bits) => f64::from_bits(bits),
                Node::Apply(operation, operands) => {
                    operation.value(&operands.map(|id| values[id])[..operation.arity()])
                }
                Node::Unknown(unknown) => {
                    let fault = format!("`{}` is unknown, so it has no value", unknown.name);
                    return Err(Error::input(fault).about(&self.name));
                }
            };
        }
        let numbers = |result: &Output| {
            let mut numbers = vec![0.0; result.array.size()];
            for &(index, node) in &result.entries {
                numbers[index] = values[node];
            }
            numbers
        };
        Ok(self.results.iter().map(numbers).collect())
    }
}
