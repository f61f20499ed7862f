//! Runs [`Loops`]: kernels that gather from whole arrays, and set or add to their cells.
//!
//! A loop's instances are cut into *tasks* for the threads, and those into *tiles* that fit in the
//! cache. A tile has a *row* for each read and each result, with a number for each instance.
//! The reads are gathered into their rows, the kernel runs along the rows, and its results are
//! scattered. Tasks and tiles depend only on the loop, and so does the order of all additions.
//!
//! | module | its job |
//! |---|---|
//! | [`check`] | what all else relies on, such as that each index lies in its buffer |
//! | [`tile`] | which values have rows, and where |
//! | [`kernel`] | a kernel as machine code on those rows |
//! | [`memory`] | the buffers of one call, which its threads share |
//! | [`segments`] | gathering and scattering, between those buffers and a tile |
//! | [`tasks`] | a loop on all cores, such that no two threads add to one cell |
//! | [`product`] | a product of sparse matrices on all cores |

mod check;
mod kernel;
mod memory;
mod product;
mod segments;
mod tasks;
#[cfg(test)]
mod tests;
mod tile;

use std::io;
use std::sync::Mutex;

use jacmip::loops::{Loops, Role, Step};

pub use check::CheckedLoops;
use memory::Memory;
use product::CompiledProduct;
use tasks::CompiledLoop;

use crate::compiled::INTERPRETED_COST;

/// Loops that are ready to run. Threads can share them.
pub struct CompiledLoops {
    loops: CheckedLoops,
    /// `None` if there can be no machine code.
    steps: Option<Vec<CompiledStep>>,
    /// About the number of instructions of a call.
    cost: usize,
    /// The cells of all temporaries together.
    temporary_cells: usize,
    /// Memory for the temporaries, which saves each call its page faults. It is empty until the first.
    kept_temporaries: Mutex<Vec<f64>>,
}

enum CompiledStep {
    Loop(Box<CompiledLoop>),
    Product(CompiledProduct),
}

impl CompiledLoops {
    /// Compiles them, or where that cannot be done, keeps them for [`Loops::evaluate`].
    pub fn new(loops: CheckedLoops) -> Self {
        let compile = |step: &Step| match step {
            Step::Loop(each) => {
                Some(CompiledStep::Loop(Box::new(CompiledLoop::new(each, &loops.buffers)?)))
            }
            Step::Product(product) => Some(CompiledStep::Product(CompiledProduct::new(product))),
        };
        let steps = loops.steps.iter().map(compile).collect();
        Self::with_steps(loops, steps)
    }

    fn with_steps(loops: CheckedLoops, steps: Option<Vec<CompiledStep>>) -> Self {
        let cost = |step: &CompiledStep| match step {
            CompiledStep::Loop(each) => each.cost,
            CompiledStep::Product(product) => product.cost,
        };
        let temporaries =
            loops.buffers.iter().filter(|buffer| matches!(buffer.role, Role::Temporary));
        Self {
            cost: steps.as_ref().map_or(INTERPRETED_COST, |steps| steps.iter().map(cost).sum()),
            temporary_cells: temporaries.map(|buffer| buffer.size).sum(),
            loops,
            steps,
            kept_temporaries: Mutex::default(),
        }
    }

    /// Whether they run as machine code.
    pub fn is_native(&self) -> bool {
        self.steps.is_some()
    }

    /// About the number of instructions of a call.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// Sets every element of the results, to the same bits on any number of cores.
    ///
    /// # Errors
    ///
    /// If there is no memory for the temporaries. Also the first error of `poll`, which this thread
    /// calls often. The call then stops.
    ///
    /// # Panics
    ///
    /// If the arguments or the results have other sizes than their buffers.
    #[allow(unsafe_code)]
    pub fn call<E: From<io::Error>>(
        &self,
        arguments: &[&[f64]],
        results: &mut [&mut [f64]],
        mut poll: impl FnMut() -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(steps) = &self.steps else {
            interpret(&self.loops, arguments, results);
            return poll();
        };
        let mut kept_temporaries = self.kept_temporaries.try_lock();
        let temporaries = match &mut kept_temporaries {
            Ok(temporaries) => temporaries,
            // Another thread has them, and this one does not wait.
            Err(_) => &mut Vec::new(),
        };
        if temporaries.is_empty() {
            temporaries.try_reserve_exact(self.temporary_cells).map_err(io::Error::from)?;
            temporaries.resize(self.temporary_cells, 0.0);
        }
        let memory = Memory::new(&self.loops.buffers, arguments, results, temporaries);
        for step in steps {
            // SAFETY: the step is one of checked loops, on their buffers, and no other is running.
            match step {
                CompiledStep::Loop(each) => unsafe { each.run(&memory, &mut poll) }?,
                CompiledStep::Product(product) => unsafe { product.run(&memory, &mut poll) }?,
            }
        }
        Ok(())
    }
}

fn interpret(loops: &Loops, arguments: &[&[f64]], results: &mut [&mut [f64]]) {
    let computed = loops.evaluate(arguments).expect("arguments of the right sizes");
    for (result, cells) in results.iter_mut().zip(computed) {
        result.copy_from_slice(&cells);
    }
}
