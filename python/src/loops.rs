//! Kernels in loops: what a function on whole arrays and its derivatives are compiled from.

use std::sync::Arc;

use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::error::OrRaise;

#[pyclass(frozen, module = "jacmip._native")]
pub struct Loops(Arc<jacmip::loops::Loops>);

impl Loops {
    pub fn new(loops: jacmip::loops::Loops) -> Self {
        Self(Arc::new(loops))
    }
}

#[pymethods]
impl Loops {
    /// The results for these arguments, by the interpreter, which is slow.
    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        arguments: Vec<PyReadonlyArray1<'py, f64>>,
    ) -> PyResult<Vec<Bound<'py, PyArray1<f64>>>> {
        let slices = arguments.iter().map(|argument| argument.as_slice());
        let results = self.0.evaluate(&slices.collect::<Result<Vec<_>, _>>()?).or_raise()?;
        Ok(results.into_iter().map(|result| PyArray1::from_vec(py, result)).collect())
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
