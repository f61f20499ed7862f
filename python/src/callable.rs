//! What the user calls. A solver may do so a million times, so the usual case runs no Python.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arrays::Few;
use crate::compiled::Compiled;

/// A compiled function that Python can call. A subclass has the method
/// `_outputs(arguments, keywords)`, which gets every call that Rust cannot read.
#[pyclass(frozen, subclass, module = "jacmip._native")]
pub struct Callable {
    compiled: Py<Compiled>,
    tree: Tree,
}

/// How the outputs are put together into what a call returns.
#[derive(FromPyObject)]
enum Tree {
    /// The output at this position.
    Output(usize),
    Tuple(Vec<Tree>),
    /// What a Python function makes of an output, such as a sparse matrix. The fields are read by
    /// their names from a `Converted` of `_numpy/functions.py`.
    Converted {
        place: usize,
        convert: Py<PyAny>,
    },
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
        if keywords.is_none_or(|keywords| keywords.is_empty())
            && let Some(results) = compiled.get().with_outputs(arguments, filled)
        {
            return results;
        }
        let outputs = this.call_method1("_outputs", (arguments, keywords))?;
        filled(&outputs.extract::<Vec<_>>()?)
    }
}

impl Tree {
    /// The tree with each output in its position.
    fn filled<'py>(
        &self,
        py: Python<'py>,
        outputs: &[Bound<'py, PyAny>],
    ) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Output(position) => Ok(outputs[*position].clone()),
            Self::Converted { place, convert } => convert.bind(py).call1((&outputs[*place],)),
            Self::Tuple(trees) => {
                let mut items = Few::new();
                for tree in trees {
                    items.push(tree.filled(py, outputs)?);
                }
                Ok(PyTuple::new(py, items.iter())?.into_any())
            }
        }
    }
}
