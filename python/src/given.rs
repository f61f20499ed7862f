//! The arguments of one call.

use std::ops::Range;

use numpy::PyReadonlyArrayDyn;
use smallvec::{SmallVec, smallvec};

pub struct Given<'py> {
    /// The elements of all arguments. Those that vary are left 0.
    pub numbers: SmallVec<[f64; 32]>,
    /// The leading axes of the arrays that vary. A lone point has none.
    pub batch: Vec<usize>,
    /// For each array that varies, its places in `numbers`, and its rows.
    pub varying: Vec<(Range<usize>, PyReadonlyArrayDyn<'py, f64>)>,
}

impl Given<'_> {
    pub fn zeros(elements: usize) -> Self {
        Self { numbers: smallvec![0.0; elements], batch: Vec::new(), varying: Vec::new() }
    }
}
