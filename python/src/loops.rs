//! Kernels in loops: what a function on whole arrays and its derivatives are compiled from.

use std::sync::Arc;

use jacmip_native::CheckedLoops;
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::error::{InputError, OrRaise};
use crate::stored_loops::{StoredLoops, VERSION};

#[pyclass(frozen, module = "jacmip._native")]
pub struct Loops(Arc<jacmip::loops::Loops>);

impl Loops {
    pub fn new(loops: jacmip::loops::Loops) -> Self {
        Self(Arc::new(loops))
    }

    pub fn shared(&self) -> Arc<jacmip::loops::Loops> {
        Arc::clone(&self.0)
    }
}

#[pymethods]
impl Loops {
    /// The loops of a pickle, which [`__reduce__`](Self::__reduce__) has made.
    #[new]
    fn restored(version: u32, stored: &Bound<'_, PyAny>) -> PyResult<Self> {
        if version != VERSION {
            return Err(InputError::new_err(format!(
                "the pickle has loops in format {version}, and this jacmip reads {VERSION}; upgrade \
                 jacmip, or compile the function again"
            )));
        }
        let damaged = |fault| InputError::new_err(format!("the pickle is damaged: {fault}"));
        let stored: StoredLoops = stored.extract().map_err(|_| damaged("it has no loops"))?;
        let loops = Arc::new(stored.restored().map_err(damaged)?);
        CheckedLoops::new(Arc::clone(&loops)).map_err(damaged)?;
        Ok(Self(loops))
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, (u32, StoredLoops))> {
        Ok((py.get_type::<Self>(), (VERSION, StoredLoops::new(&self.0)?)))
    }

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
