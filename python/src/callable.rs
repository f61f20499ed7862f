//! What the user calls. A solver may do so a million times, so the usual case runs no Python.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::compiled::{Compiled, Few};

/// A subclass has the method `_outputs(arguments, keywords)`, for all that is unusual.
#[pyclass(frozen, subclass, module = "jacmip._native")]
pub struct Callable {
    compiled: Py<Compiled>,
    tree: Tree,
}

/// How the outputs are put together.
#[derive(FromPyObject)]
enum Tree {
    Output(usize),
    Tuple(Vec<Tree>),
    Converted { place: usize, convert: Py<PyAny> },
}

#[pymethods]
impl Callable {
    #[new]
    fn new(compiled: Py<Compiled>, tree: Tree) -> Self {
        Self { compiled, tree }
    }

    #[pyo3(signature = (*arguments, **keywords))]
    fn __call__<'py>(
        this: &Bound<'py, Self>,
        arguments: &Bound<'py, PyTuple>,
        keywords: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let Self { compiled, tree } = this.get();
        let filled = |outputs: &[_]| tree.filled(this.py(), outputs);
        if keywords.is_none_or(|it| it.is_empty())
            && let Some(results) = compiled.get().with_outputs(arguments, filled)
        {
            return results;
        }
        filled(&this.call_method1("_outputs", (arguments, keywords))?.extract::<Vec<_>>()?)
    }
}

impl Tree {
    fn filled<'py>(
        &self,
        py: Python<'py>,
        outputs: &[Bound<'py, PyAny>],
    ) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Output(place) => Ok(outputs[*place].clone()),
            Self::Converted { place, convert } => convert.bind(py).call1((&outputs[*place],)),
            Self::Tuple(trees) => {
                let mut parts = Few::new();
                for tree in trees {
                    parts.push(tree.filled(py, outputs)?);
                }
                Ok(PyTuple::new(py, parts.iter())?.into_any())
            }
        }
    }
}
