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

/// Fewer instructions take less time than it can take to get the GIL back.
const WORTH_RELEASING: usize = 20_000;

/// A short list needs no allocation, which a small function's call would notice.
pub type Few<T> = SmallVec<[T; 4]>;

#[pyclass(frozen, module = "jacmip._native")]
pub struct Compiled {
    code: jacmip_native::Compiled,
    layout: Layout,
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
        let output = |(shape, indices, sources): (Vec<usize>, Vec<usize>, Vec<usize>)| {
            let entries = indices.into_iter().zip(sources).collect();
            (Output { size: shape.iter().product(), entries }, shape)
        };
        let (outputs, shapes) = outputs.into_iter().map(output).unzip();
        let function = function.shared();
        let compile = move |_| Ok(jacmip_native::Compiled::new(&function, outputs));
        Ok(Self { code: interruptible(layout.py(), compile)?, layout: Layout::new(layout), shapes })
    }

    #[getter]
    fn is_native(&self) -> bool {
        self.code.is_native()
    }

    /// The outputs, or `None` if the layout declines the arguments.
    fn call<'py>(&self, arguments: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let outputs = self.with_outputs(arguments, |it| PyTuple::new(arguments.py(), it));
        outputs.transpose()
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
    /// `finish` of the outputs, or `None` if the layout declines the arguments.
    pub fn with_outputs<'py, T>(
        &self,
        arguments: &Bound<'py, PyAny>,
        finish: impl FnOnce(&[Bound<'py, PyAny>]) -> PyResult<T>,
    ) -> Option<PyResult<T>> {
        let (mut given, mut outputs) = (Given::zeros(self.code.arguments()), Few::new());
        self.layout.read(arguments, &mut given)?;
        Some(self.run(arguments.py(), &given, &mut outputs).and_then(|()| finish(&outputs)))
    }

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

    fn fill(&self, py: Python<'_>, given: &Given<'_>, outputs: &mut [&mut [f64]]) -> PyResult<()> {
        let (shared, points) = (&given.numbers[..], given.batch.iter().product::<usize>());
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

/// Looks for Ctrl-C now and then.
fn polling() -> impl FnMut() -> PyResult<()> {
    let mut checked = Instant::now();
    move || match checked.elapsed() > BETWEEN_CHECKS {
        true => check_signals().inspect(|()| checked = Instant::now()),
        false => Ok(()),
    }
}
