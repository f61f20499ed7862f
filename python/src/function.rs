//! A function: what a builder gives, and what its derivative is again.

use std::sync::Arc;

use jacmip::{CodeOptions, Entry, Instruction, Precision, Sources};
use pyo3::prelude::*;

use crate::error::{Error, OrRaise};
use crate::graph::Graph;
use crate::interruptible::interruptible;

/// The fields of `Program` in `_trace/program.py`, which explains them.
#[derive(IntoPyObject)]
pub struct Program {
    sizes: Vec<usize>,
    pub constants: Vec<f64>,
    pub steps: Vec<(&'static str, Vec<usize>)>,
    pub results: Vec<Vec<usize>>,
}

/// The fields of `Layout` in `_trace/derivative.py`, which explains them.
#[derive(IntoPyObject)]
pub struct Layout {
    values: Vec<Vec<usize>>,
    gradient: Vec<Vec<usize>>,
    matrix: Vec<Vec<Nonzeros>>,
}

/// The fields of `Nonzeros` in `_trace/derivative.py`, which explains them.
#[derive(IntoPyObject)]
struct Nonzeros {
    rows: Vec<usize>,
    columns: Vec<usize>,
    sources: Vec<usize>,
}

impl Nonzeros {
    fn of(entries: &[Entry]) -> Self {
        Self {
            rows: entries.iter().map(|entry| entry.row).collect(),
            columns: entries.iter().map(|entry| entry.column).collect(),
            sources: entries.iter().map(|entry| entry.source).collect(),
        }
    }
}

/// Where a derivative with these nonzeros has the elements of arrays of these sizes.
#[pyfunction]
pub fn derivative_layout(
    kind: &str,
    nonzeros: Vec<(usize, usize)>,
    outputs: Vec<usize>,
    inputs: Vec<usize>,
) -> PyResult<Layout> {
    let sources = Sources::new(kind.parse().or_raise()?, &nonzeros, &outputs, &inputs);
    let row_of_blocks =
        |row: &Vec<Vec<Entry>>| row.iter().map(|block| Nonzeros::of(block)).collect();
    Ok(Layout {
        values: sources.values.into_iter().map(Vec::from_iter).collect(),
        gradient: sources.gradient.into_iter().map(Vec::from_iter).collect(),
        matrix: sources.matrix.iter().map(row_of_blocks).collect(),
    })
}

#[pyclass(frozen, module = "jacmip._native")]
pub struct Function(Arc<jacmip::Function>);

impl Function {
    pub fn new(function: jacmip::Function) -> Self {
        Self(Arc::new(function))
    }

    pub fn shared(&self) -> Arc<jacmip::Function> {
        Arc::clone(&self.0)
    }
}

#[pymethods]
impl Function {
    fn flattened(&self) -> Self {
        Self::new(self.0.flattened())
    }

    fn lowered(&self) -> Self {
        Self::new(self.0.lowered())
    }

    fn with_safe_operands(&self) -> Self {
        Self::new(self.0.with_safe_operands())
    }

    fn weighted_sum(&self) -> Self {
        Self::new(self.0.weighted_sum())
    }

    fn graph(&self, py: Python<'_>) -> PyResult<Graph> {
        let function = self.shared();
        Graph::make(py, move || function.graph())
    }

    /// The sparse derivative or the product, and the row and the column of each of its structural nonzeros.
    fn derivative(
        &self,
        py: Python<'_>,
        kind: &str,
        effort: f64,
        is_single: bool,
    ) -> PyResult<(Self, Vec<(usize, usize)>)> {
        let function = self.shared();
        let mut options = CodeOptions::default();
        options.derivative = kind.parse().or_raise()?;
        options.effort = effort;
        options.sparse = !options.derivative.is_product();
        options.precision = if is_single { Precision::Single } else { Precision::Double };
        let derivative = interruptible(py, move |watch| {
            options.watch = watch;
            function.derivative(&options)
        })?;
        Ok((Self::new(derivative.function), derivative.nonzeros))
    }

    fn evaluate(&self, arguments: Vec<Vec<f64>>) -> PyResult<Vec<Vec<f64>>> {
        self.0.evaluate(&Vec::from_iter(arguments.iter().map(Vec::as_slice))).or_raise()
    }

    fn program(&self) -> PyResult<Program> {
        Program::of(&self.0)
    }
}

impl Program {
    pub fn of(function: &jacmip::Function) -> PyResult<Self> {
        let instructions = function.instructions();
        let mut sizes = Vec::new();
        let mut first_of_argument = Vec::new();
        let mut first_constant = 0;
        for argument in function.arguments() {
            sizes.push(argument.size());
            first_of_argument.push(first_constant);
            first_constant += argument.size();
        }
        // The first constant is 0, for the elements that no instruction stores.
        let zero = first_constant;
        let mut constants = vec![0.0];
        let is_number = |instruction: &&Instruction| matches!(instruction, Instruction::Number(_));
        let first_step = first_constant + 1 + instructions.iter().filter(is_number).count();

        let mut steps = Vec::new();
        let mut results =
            Vec::from_iter(function.results().map(|result| vec![zero; result.size()]));
        // For each instruction, the program's number for its value.
        let mut values = vec![zero; instructions.len()];
        for (position, instruction) in instructions.into_iter().enumerate() {
            match instruction {
                Instruction::Load { argument, index } => {
                    values[position] = first_of_argument[argument] + index;
                }
                Instruction::Number(number) => {
                    values[position] = first_constant + constants.len();
                    constants.push(number);
                }
                Instruction::Apply(operation, operands) => {
                    values[position] = first_step + steps.len();
                    let operands = operands.iter().map(|&operand| values[operand]).collect();
                    steps.push((operation.name(), operands));
                }
                Instruction::Store { result, index, value } => {
                    results[result][index] = values[value];
                }
                other => return Err(Error::new_err(format!("{other:?} cannot be replayed"))),
            }
        }
        Ok(Self { sizes, constants, steps, results })
    }
}
