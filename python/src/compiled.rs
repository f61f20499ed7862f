//! A function as machine code, from NumPy's arrays to NumPy's arrays.

use std::time::Instant;

use jacmip_native::{Output, Varying};
use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use smallvec::SmallVec;

use crate::arrays::NewArray;
use crate::function::Function;
use crate::given::Given;
use crate::interruptible::{BETWEEN_CHECKS, check_signals, interruptible};
use crate::layout::Layout;

/// The instructions from which on a call releases the GIL, so that other threads can run. Fewer take
/// less time than it can take to get the GIL back.
const WORTH_RELEASING: usize = 20_000;

/// A list with an item for each output. A short one needs no allocation, which a small function's
/// call would notice.
pub type Few<T> = SmallVec<[T; 4]>;

/// Machine code, with how to read its arguments from Python and how to shape its outputs.
#[pyclass(frozen, module = "jacmip._native")]
pub struct Compiled {
    code: jacmip_native::Compiled,
    layout: Layout,
    /// The shape of each output at one point.
    shapes: Vec<Vec<usize>>,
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
        let code = interruptible(layout.py(), compile)?;
        Ok(Self { code, layout: Layout::new(layout), shapes })
    }

    #[getter]
    fn is_native(&self) -> bool {
        self.code.is_native()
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
        let mut given = Given { batch, ..Given::zeros(0) };
        for array in arguments {
            let start = given.numbers.len();
            if let [_, width] = *array.shape() {
                given.numbers.resize(start + width, 0.0);
                given.varying.push((start..start + width, array));
            } else {
                given.numbers.extend_from_slice(array.as_slice()?);
            }
        }
        let mut outputs = Few::new();
        self.run(py, &given, &mut outputs)?;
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
        let mut given = Given::zeros(self.code.arguments());
        self.layout.read(arguments, &mut given)?;
        let mut outputs = Few::new();
        Some(self.run(arguments.py(), &given, &mut outputs).and_then(|()| finish(&outputs)))
    }

    /// Appends a new array to `outputs` for each output. To return the list would copy it.
    fn run<'py>(
        &self,
        py: Python<'py>,
        given: &Given<'py>,
        outputs: &mut Few<Bound<'py, PyAny>>,
    ) -> PyResult<()> {
        let mut arrays = Few::new();
        for shape in &self.shapes {
            arrays.push(match &given.batch[..] {
                [] => NewArray::new(py, shape)?,
                batch => NewArray::new(py, &[batch, shape].concat())?,
            });
        }
        self.fill(py, given, &mut Few::from_iter(arrays.iter_mut().map(NewArray::elements)))?;
        for array in arrays {
            outputs.push(array.finish()?);
        }
        Ok(())
    }

    /// Runs the code into `outputs`, without the GIL if that takes long.
    fn fill(&self, py: Python<'_>, given: &Given<'_>, outputs: &mut [&mut [f64]]) -> PyResult<()> {
        let shared = &given.numbers[..];
        let points: usize = given.batch.iter().product();
        let mut varying = Vec::new();
        for (elements, array) in &given.varying {
            varying.push(Varying { elements: elements.clone(), rows: array.as_slice()? });
        }
        let mut work = || match (points, &varying[..]) {
            (1, []) => {
                self.code.call(shared, outputs);
                Ok(())
            }
            _ => self.code.call_batch(points, shared, &varying, outputs, polling()),
        };
        let is_short = points.saturating_mul(self.code.cost()) < WORTH_RELEASING;
        if is_short { work() } else { py.detach(work) }
    }
}

/// A function to call often, which looks for Ctrl-C now and then.
fn polling() -> impl FnMut() -> PyResult<()> {
    let mut checked = Instant::now();
    move || {
        if checked.elapsed() > BETWEEN_CHECKS {
            check_signals()?;
            checked = Instant::now();
        }
        Ok(())
    }
}
