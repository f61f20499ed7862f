//! NumPy's arrays without checked borrows, which would take a quarter of a small function's call.

#![allow(unsafe_code)]

use numpy::{PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use smallvec::SmallVec;

/// A list with an item for each output. A short one needs no allocation, which a small function's
/// call would notice.
pub type Few<T> = SmallVec<[T; 4]>;

/// The most axes of an array that is allocated directly. NumPy itself allows at least 32.
const MOST_DIRECT_AXES: usize = 7;

/// The longest axis of an array that is allocated directly. With it, no size overflows.
const LONGEST_DIRECT_AXIS: usize = 255;

/// The most elements of an array that is allocated directly. For more, the time that this saves
/// does not matter, and a lack of memory is likelier.
const MOST_DIRECT_ELEMENTS: usize = 65_535;

/// Copies an array to the start of `numbers`. `None` unless it is aligned and in C order.
pub fn copy_elements(array: &Bound<'_, PyArrayDyn<f64>>, numbers: &mut [f64]) -> Option<()> {
    // SAFETY: as in the crate's own `to_vec`, the borrow ends before any Python can run.
    let elements = unsafe { array.as_slice() }.ok().filter(|_| array.is_c_contiguous())?;
    numbers[..elements.len()].copy_from_slice(elements);
    Some(())
}

/// Appends an array of each shape to `outputs`, with the axes of `batch` first. `fill` must set all
/// their elements. To return the list would copy it.
pub fn with_new_arrays<'py>(
    py: Python<'py>,
    batch: &[usize],
    shapes: &[Vec<usize>],
    outputs: &mut Few<Bound<'py, PyAny>>,
    fill: impl FnOnce(&mut [&mut [f64]]) -> PyResult<()>,
) -> PyResult<()> {
    let mut arrays = Few::new();
    for shape in shapes {
        arrays.push(match batch {
            [] => NewArray::new(py, shape)?,
            batch => NewArray::new(py, &[batch, shape].concat())?,
        });
    }
    fill(&mut Few::from_iter(arrays.iter_mut().map(NewArray::elements)))?;
    for array in arrays {
        outputs.push(array.finish()?);
    }
    Ok(())
}

/// An array that Python has not seen yet.
struct NewArray<'py>(Bound<'py, PyArrayDyn<f64>>);

impl<'py> NewArray<'py> {
    /// An array of this shape, whose elements may be anything.
    fn new(py: Python<'py>, shape: &[usize]) -> PyResult<Self> {
        // The direct way is quicker, but panics where NumPy raises MemoryError, or has too many axes.
        let is_small = shape.len() <= MOST_DIRECT_AXES
            && shape.iter().all(|&length| length <= LONGEST_DIRECT_AXIS)
            && shape.iter().product::<usize>() <= MOST_DIRECT_ELEMENTS;
        if is_small {
            // SAFETY: floats need no dropping, and the compiled code sets every element.
            return Ok(Self(unsafe { PyArrayDyn::new(py, shape, false) }));
        }
        Ok(Self(py.get_type::<PyUntypedArray>().call1((shape,))?.cast_into()?))
    }

    fn elements(&mut self) -> &mut [f64] {
        // SAFETY: `self` holds the only reference to the array.
        unsafe { self.0.as_slice_mut() }.expect("a new array is contiguous")
    }

    /// Hands it over to Python. An array with no axes becomes a scalar.
    fn finish(self) -> PyResult<Bound<'py, PyAny>> {
        if self.0.ndim() == 0 { self.0.get_item(()) } else { Ok(self.0.into_any()) }
    }
}
