//! The table of operations.

use jacmip::CompositeStep;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

#[pyclass(frozen, module = "jacmip._native")]
pub struct Operation(pub jacmip::Operation);

/// One value of a composite function. It is an `int`, a `float` or a pair to Python.
#[derive(IntoPyObject)]
enum Step {
    Argument(usize),
    Number(f64),
    Apply(&'static str, Vec<usize>),
}

impl Operation {
    /// Raises for a wrong number of operands, at which the library would panic.
    pub fn check_arity(&self, operands: usize) -> PyResult<()> {
        match self.0.arity() {
            arity if arity == operands => Ok(()),
            arity => Err(PyTypeError::new_err(format!("{} takes {arity} operands", self.0))),
        }
    }
}

#[pymethods]
impl Operation {
    #[staticmethod]
    fn all() -> Vec<Self> {
        jacmip::Operation::ALL.iter().copied().map(Self).collect()
    }

    #[staticmethod]
    fn find(name: &str, arity: usize) -> Option<Self> {
        jacmip::Operation::from_name(name, arity).map(Self)
    }

    /// The steps of a function that is made of operations.
    #[staticmethod]
    fn composite(name: &str, arity: usize) -> Option<Vec<Step>> {
        let steps = jacmip::composite_steps(name, arity)?.into_iter().map(|step| match step {
            CompositeStep::Argument(index) => Step::Argument(index),
            CompositeStep::Number(value) => Step::Number(value),
            CompositeStep::Apply(operation, operands) => Step::Apply(operation.name(), operands),
        });
        Some(steps.collect())
    }

    #[getter]
    fn names(&self) -> Vec<&'static str> {
        self.0.names().collect()
    }

    #[getter]
    fn numpy_name(&self) -> Option<&'static str> {
        self.0.numpy_name()
    }

    #[getter]
    fn arity(&self) -> usize {
        self.0.arity()
    }

    #[getter]
    fn gives_truth(&self) -> bool {
        self.0.gives_truth()
    }

    fn value(&self, operands: Vec<f64>) -> PyResult<f64> {
        self.check_arity(operands.len())?;
        Ok(self.0.value(&operands))
    }
}
