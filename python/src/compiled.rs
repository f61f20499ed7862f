//! A function or loops as machine code, from NumPy's arrays to NumPy's arrays.

use jacmip_native::{Output, Varying};
use numpy::PyReadonlyArrayDyn;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arrays::{Few, with_new_arrays};
use crate::compiled_loops::OnArrays;
use crate::function::Function;
use crate::given::Given;
use crate::interruptible::{detached_if_long, interruptible, polling};
use crate::layout::Layout;
use crate::loops::Loops;

/// Machine code, with how to read its arguments from Python and how to shape its outputs.
#[pyclass(frozen, module = "jacmip._native")]
pub struct Compiled {
    code: Code,
    layout: Layout,
    /// The shape of each output at one point.
    shapes: Vec<Vec<usize>>,
}

enum Code {
    Function(jacmip_native::Compiled),
    Loops(OnArrays),
}

#[pymethods]
impl Compiled {
    /// Each output has the fields of `Output` in `_numpy/compiled.py`.
    #[new]
    fn new(
        function: &Function,
        layout: &Bound<'_, PyAny>,
        outputs: Vec<(Vec<usize>, Vec<usize>, Vec<usize>)>,
    ) -> PyResult<Self> {
        let mut native_outputs = Vec::new();
        let mut shapes = Vec::new();
        for (shape, indices, sources) in outputs {
            let entries = indices.into_iter().zip(sources).collect();
            native_outputs.push(Output { size: shape.iter().product(), entries });
            shapes.push(shape);
        }
        let function = function.shared();
        let compile = move |_| Ok(jacmip_native::Compiled::new(&function, native_outputs));
        let code = Code::Function(interruptible(layout.py(), compile)?);
        Ok(Self { code, layout: Layout::new(layout), shapes })
    }

    /// The layout has a slot for each argument of the loops, and `shapes` a shape for each result.
    #[staticmethod]
    fn of_loops(
        loops: &Loops,
        layout: &Bound<'_, PyAny>,
        shapes: Vec<Vec<usize>>,
    ) -> PyResult<Self> {
        let py = layout.py();
        let layout = Layout::new(layout);
        Ok(Self { code: Code::Loops(OnArrays::new(py, loops, &layout, &shapes)?), layout, shapes })
    }

    #[getter]
    fn is_native(&self) -> bool {
        match &self.code {
            Code::Function(code) => code.is_native(),
            Code::Loops(loops) => loops.code.is_native(),
        }
    }

    /// The outputs, or `None` if the layout declines the arguments.
    fn call<'py>(&self, arguments: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        self.with_outputs(arguments, |outputs| PyTuple::new(arguments.py(), outputs)).transpose()
    }

    /// The outputs with the axes of `batch` first. An argument is a vector, or a row for each point.
    fn call_batch<'py>(
        &self,
        py: Python<'py>,
        batch: Vec<usize>,
        arguments: Vec<PyReadonlyArrayDyn<'py, f64>>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let mut outputs = Few::new();
        match &self.code {
            Code::Function(code) => {
                self.run(py, code, &Given::of_rows(batch, arguments)?, &mut outputs)?
            }
            Code::Loops(loops) => {
                loops.call_batch(py, &batch, &arguments, &self.shapes, &mut outputs)?
            }
        }
        PyTuple::new(py, outputs)
    }
}

impl Compiled {
    /// Calls the code, and returns what `finish` makes of the outputs. `None` if the layout declines
    /// the arguments.
    pub fn with_outputs<'py, T>(
        &self,
        arguments: &Bound<'py, PyAny>,
        finish: impl FnOnce(&[Bound<'py, PyAny>]) -> PyResult<T>,
    ) -> Option<PyResult<T>> {
        let mut outputs = Few::new();
        let outcome = match &self.code {
            Code::Function(code) => {
                let mut given = Given::zeros(code.arguments());
                self.layout.read(arguments, &mut given)?;
                self.run(arguments.py(), code, &given, &mut outputs)
            }
            Code::Loops(loops) => {
                loops.call(&self.layout, arguments, &self.shapes, &mut outputs)?
            }
        };
        Some(outcome.and_then(|()| finish(&outputs)))
    }

    /// Runs a function's code, and appends a new array to `outputs` for each output.
    fn run<'py>(
        &self,
        py: Python<'py>,
        code: &jacmip_native::Compiled,
        given: &Given<'py>,
        outputs: &mut Few<Bound<'py, PyAny>>,
    ) -> PyResult<()> {
        let shared = &given.numbers[..];
        let mut varying = Vec::new();
        for (elements, array) in &given.varying {
            varying.push(Varying { elements: elements.clone(), rows: array.as_slice()? });
        }
        with_new_arrays(py, &given.batch, &self.shapes, outputs, |rows| {
            let points: usize = given.batch.iter().product();
            detached_if_long(py, points.saturating_mul(code.cost()), || {
                match (points, &varying[..]) {
                    (1, []) => {
                        code.call(shared, rows);
                        Ok(())
                    }
                    _ => code.call_batch(points, shared, &varying, rows, polling()),
                }
            })
        })
    }
}
