//! The arguments of one call, as compiled code takes them.

use std::ops::Range;

use numpy::PyReadonlyArrayDyn;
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

impl Given<'_> {
    /// A lone point, whose elements are yet to be set.
    pub fn zeros(elements: usize) -> Self {
        Self { numbers: smallvec![0.0; elements], batch: Vec::new(), varying: Vec::new() }
    }
}
