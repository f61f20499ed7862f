//! The arguments of one call, as compiled code takes them.

use std::ops::Range;

use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::PyResult;
use smallvec::{SmallVec, smallvec};

/// The arguments of a call at one point, or at a batch of points.
pub struct Given<'py> {
    /// The elements of all arguments, side by side. Those that vary within a batch are left 0. A
    /// small function's need no allocation.
    pub numbers: SmallVec<[f64; 32]>,
    /// The leading axes of the arrays that vary. A lone point has none.
    pub batch: Vec<usize>,
    /// For each array that varies, the indices of its elements in `numbers`, and its rows.
    pub varying: Vec<(Range<usize>, PyReadonlyArrayDyn<'py, f64>)>,
}

impl<'py> Given<'py> {
    /// A lone point, whose elements are yet to be set.
    pub fn zeros(elements: usize) -> Self {
        Self { numbers: smallvec![0.0; elements], batch: Vec::new(), varying: Vec::new() }
    }

    /// A batch in which each argument is a vector, or a row for each point.
    pub fn of_rows(
        batch: Vec<usize>,
        arguments: Vec<PyReadonlyArrayDyn<'py, f64>>,
    ) -> PyResult<Self> {
        let mut given = Self { batch, ..Self::zeros(0) };
        for array in arguments {
            let start = given.numbers.len();
            if let [_, width] = *array.shape() {
                given.numbers.resize(start + width, 0.0);
                given.varying.push((start..start + width, array));
            } else {
                given.numbers.extend_from_slice(array.as_slice()?);
            }
        }
        Ok(given)
    }
}

/// The elements of one argument at one point, as loops take them.
pub enum Elements<'py> {
    /// An array that is aligned and in C order.
    InPlace(PyReadonlyArrayDyn<'py, f64>),
    Copied(Vec<f64>),
}

impl Elements<'_> {
    pub fn as_slice(&self) -> &[f64] {
        match self {
            Self::InPlace(array) => array.as_slice().expect("it is in C order"),
            Self::Copied(numbers) => numbers,
        }
    }
}
