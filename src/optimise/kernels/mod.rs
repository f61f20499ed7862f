//! Searching a repeated computation only once.
//!
//! A *component* is a set of operations that shares no intermediate with the rest of the function.
//! Equal components are *instances* of one *kernel*, which is a small function of its own.
//!
//! [`components`] finds the components, and [`grouping`] their kernels. Each kernel's derivative is
//! searched for once, so the stages of a control problem, or the points of a fit, cost one search.
//! The outcome is [`Searched`], which is unrolled into one function, or by [`looped`] put in loops.

mod components;
mod grouping;
mod hubs;
mod looped;
mod searched;
mod sums;
mod tasks;
#[cfg(test)]
mod tests;

use components::Cutting;
use grouping::{Instance, Kernel};
pub use searched::Searched;
use searched::SearchedKernel;

use super::circuit::Precision;
use super::derivatives::Derivatives;
use super::search::Search;
use crate::derive::Request;
use crate::error::{Error, Result};
use crate::function::{NodeId, Simplify};

/// The fewest instances that get a loop. With fewer, a loop saves a compiler little, and hides from
/// it what the instances share.
const FEWEST_INSTANCES: usize = 16;

/// The fewest active operations of a function that gets loops. A compiler takes about a second over
/// the derivatives of so many.
const FEWEST_LOOPED_OPERATIONS: usize = 500;

/// A function with at most this many active operations is searched both by kernels and whole.
/// That takes twice the time, but only the whole search finds products that components can share.
const SMALL_FUNCTION: usize = 300;

/// The active operations from which a search takes about as long as it ever does. A smaller kernel
/// is taken to need time in proportion to its operations.
const FULL_SEARCH_OPERATIONS: usize = 100;

/// The time for all kernels together, in full searches. More would make each of many kernels a
/// little cheaper, and the user wait longer.
const MOST_SEARCHES: f64 = 2.0;

/// The operations of all instances together. Each takes about 1.5 kB on its way to machine code.
const MOST_OPERATIONS: u64 = 2_000_000;

impl Derivatives {
    /// Finds the derivatives by kernels or by a search of the whole, whichever suits the function.
    ///
    /// If the function repeats itself enough for loops, it also gives the kernels that it unrolled.
    pub fn new(request: &Request, search: Search<'_>) -> Result<(Self, Option<Searched>)> {
        if request.function.arena.len() >= FEWEST_LOOPED_OPERATIONS {
            let split = Split::new(request, search.precision, Cutting::ForLoops);
            if split.suits_loops() {
                let searched = split.search(search)?;
                return Ok((searched.unrolled()?, Some(searched)));
            }
        }
        Ok((Self::without_loops(request, search)?, None))
    }

    fn without_loops(request: &Request, search: Search<'_>) -> Result<Self> {
        let split = Split::new(request, search.precision, Cutting::Plain);
        if !split.is_worthwhile() {
            return Self::of_whole(request, search);
        }
        if split.operations() > SMALL_FUNCTION {
            return split.search(search)?.unrolled();
        }
        let half = Search { phase: search.phase.portion(0.5), ..search };
        let by_kernels = split.search(half)?.unrolled()?;
        let whole = Self::of_whole(request, half)?;
        // What is reported beside the code must not depend on which search wins.
        if by_kernels.operation_count() < whole.operation_count() {
            Ok(Self { modes: whole.modes, ..by_kernels })
        } else {
            Ok(Self { nonzeros: by_kernels.nonzeros, ..whole })
        }
    }
}

/// A request, split into the instances of its kernels.
struct Split {
    /// The request with equal values as one node. The instances refer to its nodes.
    request: Request,
    kernels: Vec<Kernel>,
}

impl Split {
    fn new(request: &Request, precision: Precision, cutting: Cutting) -> Self {
        let (mut request, _) = request.simplified(Simplify::Exactly);
        let components = components::components(&mut request, cutting);
        let kernels = grouping::kernels(&mut request, &components, precision);
        Self { request, kernels }
    }

    /// The active operations of all instances of all kernels.
    fn operations(&self) -> usize {
        self.kernels.iter().map(Kernel::operations_of_all_instances).sum()
    }

    /// Whether no single instance has nine tenths of the operations.
    ///
    /// If one has, splitting saves little time, and it hides from that kernel's search how the
    /// passive values are computed, whose products it could otherwise reuse.
    fn is_worthwhile(&self) -> bool {
        let total = self.operations();
        total > 0 && self.kernels.iter().all(|kernel| 10 * kernel.operations < 9 * total)
    }

    /// Whether the function is large, and has most of its operations in kernels with many instances.
    fn suits_loops(&self) -> bool {
        let repeated =
            self.kernels.iter().filter(|kernel| kernel.instances.len() >= FEWEST_INSTANCES);
        let repeated: usize = repeated.map(Kernel::operations_of_all_instances).sum();
        self.operations() >= FEWEST_LOOPED_OPERATIONS && 2 * repeated > self.operations()
    }

    /// Searches each kernel.
    fn search(self, search: Search<'_>) -> Result<Searched> {
        let (request, copies) = self.with_powers_multiplied_out();
        let searches = self.searches(search);
        let mut kernels = Vec::new();
        let mut operations = 0;
        for (mut kernel, search) in self.kernels.into_iter().zip(searches) {
            let derivatives = Derivatives::of_whole(&kernel.request, search)?;
            operations += derivatives.operation_count() * kernel.instances.len() as u64;
            if operations > MOST_OPERATIONS {
                return Err(Error::input(format!(
                    "the code takes more than {MOST_OPERATIONS} operations, too many for one function; \
                     write one part as formulas, and call its code in a loop"
                )));
            }
            for instance in &mut kernel.instances {
                instance.move_to(&copies);
            }
            kernels.push(SearchedKernel { derivatives, instances: kernel.instances });
        }
        Ok(Searched { request, kernels })
    }

    /// The request in a new arena, and the node there of each that it or an instance needs.
    fn with_powers_multiplied_out(&self) -> (Request, Vec<Option<NodeId>>) {
        // An instance may read a sum of passive terms that only its share has. A result keeps it.
        let instances = self.kernels.iter().flat_map(|kernel| &kernel.instances);
        let mut read = Vec::from_iter(instances.flat_map(Instance::elements));
        read.retain(|&id| !self.request.function.arena.is_boolean(id));
        let function = self.request.function.giving(&read);
        let seeds = self.request.seeds.clone();
        let keeping = Request { function, seeds, ..self.request };
        let (mut request, copies) = keeping.simplified(Simplify::AlsoPowers);
        request.function.results.pop();
        (request, copies)
    }

    /// A search for each kernel. If they are many, the effort goes where the operations are.
    fn searches<'a>(&self, search: Search<'a>) -> Vec<Search<'a>> {
        // Times are in full searches.
        let time_wanted = |kernel: &Kernel| {
            kernel.operations.min(FULL_SEARCH_OPERATIONS) as f64 / FULL_SEARCH_OPERATIONS as f64
        };
        let operations = self.operations() as f64;
        let time_given = |kernel: &Kernel| {
            let by_share = MOST_SEARCHES * kernel.operations_of_all_instances() as f64 / operations;
            time_wanted(kernel).min(by_share)
        };
        let total_time: f64 = self.kernels.iter().map(time_given).sum();
        let search_of = |kernel| Search {
            effort: search.effort * (time_given(kernel) / time_wanted(kernel)),
            phase: search.phase.portion(time_given(kernel) / total_time),
            ..search
        };
        self.kernels.iter().map(search_of).collect()
    }
}
