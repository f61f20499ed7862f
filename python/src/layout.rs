//! Reading the usual arguments of a NumPy function without running any Python.
//!
//! Whatever is unusual is declined, and left to `Arguments` in `_numpy/arguments.py`, which converts
//! it or explains the fault.

use numpy::{PyArrayDyn, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyTuple};

use crate::arrays::copy_elements;
use crate::given::Given;

/// One array among the arguments.
#[pyclass(frozen, module = "jacmip._native")]
pub struct Slot {
    /// Where its elements start among all.
    start: usize,
    shape: Vec<usize>,
    is_truth: bool,
    takes_integers: bool,
}

#[pymethods]
impl Slot {
    #[new]
    fn new(start: usize, shape: Vec<usize>, is_truth: bool, takes_integers: bool) -> Self {
        Self { start, shape, is_truth, takes_integers }
    }
}

pub enum Layout {
    Leaf(Py<Slot>),
    Sequence(Vec<Layout>),
    Mapping(Vec<(Py<PyAny>, Layout)>),
    Unusual,
}

impl Layout {
    /// From lists, tuples and dicts of slots.
    pub fn new(example: &Bound<'_, PyAny>) -> Self {
        if let Ok(slot) = example.cast::<Slot>() {
            Self::Leaf(slot.clone().unbind())
        } else if let Ok(dict) = example.cast::<PyDict>() {
            Self::Mapping(dict.iter().map(|(key, it)| (key.unbind(), Self::new(&it))).collect())
        } else if let Some(parts) = parts(example) {
            Self::Sequence(parts.iter().map(|it| Self::new(&it)).collect())
        } else {
            Self::Unusual
        }
    }

    pub fn read<'py>(&self, object: &Bound<'py, PyAny>, given: &mut Given<'py>) -> Option<()> {
        match self {
            Self::Leaf(slot) => {
                let slot = slot.get();
                let at_point = slot.read(object, &slot.shape, &mut given.numbers[slot.start..]);
                at_point.or_else(|| slot.read_batch(object, given))
            }
            Self::Sequence(layouts) => {
                let parts = parts(object).filter(|it| it.len() == layouts.len())?;
                layouts.iter().zip(parts).try_for_each(|(layout, it)| layout.read(&it, given))
            }
            Self::Mapping(layouts) => {
                let dict =
                    object.cast_exact::<PyDict>().ok().filter(|it| it.len() == layouts.len())?;
                // Another order of the keys is declined, since the function may depend on it.
                layouts.iter().zip(dict).try_for_each(|((key, layout), (given_key, value))| {
                    let is_same_key = given_key.is(key) || given_key.eq(key).ok()?;
                    is_same_key.then(|| layout.read(&value, given))?
                })
            }
            Self::Unusual => None,
        }
    }
}

impl Slot {
    /// Fills the start of `numbers` with a part of the array that has this shape.
    fn read(&self, object: &Bound<'_, PyAny>, shape: &[usize], numbers: &mut [f64]) -> Option<()> {
        let Some((&length, inner)) = shape.split_first() else {
            numbers[0] = self.number(object)?;
            return Some(());
        };
        if let Some(parts) = parts(object) {
            let size: usize = inner.iter().product();
            let mut parts =
                (length > 0 && parts.len() == length).then(|| parts.iter().enumerate())?;
            return parts.try_for_each(|(at, it)| self.read(&it, inner, &mut numbers[at * size..]));
        }
        let array = object.cast_exact::<PyArrayDyn<f64>>().ok()?;
        if self.is_truth || array.shape() != shape || !array.is_aligned() {
            return None;
        }
        copy_elements(array, numbers).or_else(|| {
            let strided = array.try_readonly().ok()?;
            numbers.iter_mut().zip(strided.as_array()).for_each(|(number, &it)| *number = it);
            Some(())
        })
    }

    /// An array that needs neither a copy nor broadcasting.
    fn read_batch<'py>(&self, object: &Bound<'py, PyAny>, given: &mut Given<'py>) -> Option<()> {
        let array = object.cast_exact::<PyArrayDyn<f64>>().ok()?;
        let batch = array.shape().strip_suffix(&self.shape[..])?;
        // A batch of one is left to Python, which takes an array of one weight for a scalar.
        let is_several = batch.iter().product::<usize>() > 1;
        let is_plain = !self.is_truth && array.is_aligned() && array.is_c_contiguous();
        if !is_several || !is_plain || !given.batch.is_empty() && given.batch != batch {
            return None;
        }
        given.batch = batch.to_vec();
        let elements = self.start..self.start + self.shape.iter().product::<usize>();
        given.varying.push((elements, array.try_readonly().ok()?));
        Some(())
    }

    fn number(&self, object: &Bound<'_, PyAny>) -> Option<f64> {
        if let Ok(truth) = object.cast::<PyBool>() {
            Some(f64::from(truth.is_true()))
        } else if self.is_truth {
            None
        } else if let Ok(real) = object.cast::<PyFloat>() {
            Some(real.value())
        } else if self.takes_integers && object.is_exact_instance_of::<PyInt>() {
            object.extract::<i64>().ok().map(|it| it as f64)
        } else {
            None
        }
    }
}

fn parts<'py>(sequence: &Bound<'py, PyAny>) -> Option<Bound<'py, PyTuple>> {
    let of_list = || sequence.cast_exact::<PyList>().ok().map(PyListMethods::to_tuple);
    sequence.cast::<PyTuple>().ok().cloned().or_else(of_list)
}
