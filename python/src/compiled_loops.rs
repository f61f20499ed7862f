//! Loops as machine code, on whole arrays of NumPy, which they read in place.

use std::mem;

use jacmip::loops::Role;
use jacmip_native::{CheckedLoops, CompiledLoops};
use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Few, with_new_arrays};
use crate::error::Error;
use crate::interruptible::{detached_if_long, interruptible, polling};
use crate::layout::Layout;
use crate::loops::Loops;

/// Compiled loops, whose arguments are the slots of a layout, in the order of their starts.
pub struct OnArrays {
    pub code: CompiledLoops,
    /// The number of elements of each argument.
    sizes: Vec<usize>,
}

impl OnArrays {
    /// The slots of `layout` must be the arguments of the loops, and `shapes` those of their results.
    pub fn new(
        py: Python<'_>,
        loops: &Loops,
        layout: &Layout,
        shapes: &[Vec<usize>],
    ) -> PyResult<Self> {
        let loops = loops.shared();
        let mut arguments = Vec::new();
        let mut results = Vec::new();
        for buffer in &loops.buffers {
            match buffer.role {
                Role::Argument(position) => arguments.push((position, buffer.size)),
                Role::Result(position) => results.push((position, buffer.size)),
                Role::Data(_) | Role::Temporary => {}
            }
        }
        arguments.sort_unstable();
        results.sort_unstable();
        let sizes = Vec::from_iter(arguments.into_iter().map(|(_, size)| size));
        let starts = sizes.iter().scan(0, |end, size| Some(mem::replace(end, *end + size)));
        // Where a container is unusual its slots are unknown, and the layout declines every call.
        let slots_fit = layout.slots().is_none_or(|mut slots| {
            slots.sort_unstable();
            starts.zip(sizes.iter().copied()).eq(slots)
        });
        let result_sizes = shapes.iter().map(|shape| shape.iter().product()).enumerate();
        if !(slots_fit && result_sizes.eq(results)) {
            return Err(PyValueError::new_err("the loops have other arguments or results"));
        }
        let compile = move |_| Ok(CheckedLoops::new(loops).map(CompiledLoops::new));
        let code = interruptible(py, compile)?;
        Ok(Self {
            code: code.map_err(|fault| Error::new_err(format!("in the loops, {fault}")))?,
            sizes,
        })
    }

    /// Appends the results to `outputs`. `None` if the layout declines the arguments, as it does a batch.
    pub fn call<'py>(
        &self,
        layout: &Layout,
        arguments: &Bound<'py, PyAny>,
        shapes: &[Vec<usize>],
        outputs: &mut Few<Bound<'py, PyAny>>,
    ) -> Option<PyResult<()>> {
        let mut arrays = Few::new();
        layout.visit(arguments, &mut |slot, object| {
            arrays.push((slot.start, slot.elements(object)?));
            Some(())
        })?;
        // An empty argument comes before the one that starts at the same index.
        arrays.sort_unstable_by_key(|(start, elements)| (*start, elements.as_slice().len()));
        let slices = Few::from_iter(arrays.iter().map(|(_, elements)| elements.as_slice()));
        let py = arguments.py();
        Some(with_new_arrays(py, &[], shapes, outputs, |results| {
            detached_if_long(py, self.code.cost(), || self.code.call(&slices, results, polling()))
        }))
    }

    /// Appends the results to `outputs`, with the axes of `batch` first. An argument is a vector, or a
    /// row for each point. The points run one after the other, each on all cores.
    pub fn call_batch<'py>(
        &self,
        py: Python<'py>,
        batch: &[usize],
        arguments: &[PyReadonlyArrayDyn<'py, f64>],
        shapes: &[Vec<usize>],
        outputs: &mut Few<Bound<'py, PyAny>>,
    ) -> PyResult<()> {
        let points: usize = batch.iter().product();
        // The elements of each argument, their number at one point, and the step from point to point.
        let mut rows = Few::new();
        for array in arguments {
            rows.push(match *array.shape() {
                [height, width] if height == points => (array.as_slice()?, width, width),
                _ => (array.as_slice()?, array.len(), 0),
            });
        }
        if !rows.iter().map(|(_, width, _)| width).eq(&self.sizes) {
            return Err(PyValueError::new_err("the loops take arguments of other sizes"));
        }
        let fill = |results: &mut [&mut [f64]]| {
            let mut poll = polling();
            for point in 0..points {
                let slices = rows.iter().map(|&(all, width, step)| &all[point * step..][..width]);
                let slices = Few::from_iter(slices);
                let mut result_rows = Few::new();
                for all in &mut *results {
                    let width = all.len() / points;
                    result_rows.push(&mut all[point * width..][..width]);
                }
                self.code.call(&slices, &mut result_rows, &mut poll)?;
            }
            Ok(())
        };
        with_new_arrays(py, batch, shapes, outputs, |results| {
            detached_if_long(py, points.saturating_mul(self.code.cost()), || fill(results))
        })
    }
}
