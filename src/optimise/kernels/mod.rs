//! Searching a repeated computation only once.
//!
//! A *component* is a set of operations that shares no intermediate with the rest of the function.
//! Equal components are *instances* of one *kernel*, which is a small function of its own.
//!
//! [`components`] finds the components, and [`grouping`] their kernels. Each kernel's derivative is
//! searched for once, and copied here to every instance. So the stages of a control problem, or the
//! points of a fit, cost one search.

mod components;
mod grouping;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use grouping::{Instance, Kernel};

use super::circuit::Precision;
use super::derivatives::Derivatives;
use super::eliminate::check_size;
use super::search::{Modes, Search};
use crate::derive::{Coordinates, Order, Request};
use crate::error::{Error, Result};
use crate::function::Operation::Add;
use crate::function::{Arena, NodeId, Simplify};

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
    pub fn new(request: &Request, search: Search<'_>) -> Result<Self> {
        let split = Split::new(request, search.precision);
        if !split.is_worthwhile() {
            return Self::of_whole(request, search);
        }
        if split.operations() > SMALL_FUNCTION {
            return split.derivatives(search);
        }
        let half = Search { phase: search.phase.portion(0.5), ..search };
        let by_kernels = split.derivatives(half)?;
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
    fn new(request: &Request, precision: Precision) -> Self {
        let (mut request, _) = request.simplified(Simplify::Exactly);
        let components = components::components(&mut request);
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

    /// Searches each kernel, and adds up the derivatives of all instances.
    fn derivatives(&self, search: Search<'_>) -> Result<Derivatives> {
        let (whole, copies) = self.request.simplified(Simplify::AlsoPowers);
        let mut function = whole.function;
        let mut sums = Sums::default();
        let mut operations = 0;
        // How many more operations each mode takes than the search, over all instances.
        let mut excesses: Modes = [Some(0); 2];
        for (kernel, search) in self.kernels.iter().zip(self.searches(search)) {
            let found = Derivatives::of_whole(&kernel.request, search)?;
            let count = found.operation_count();
            let instances = kernel.instances.len() as u64;
            operations += count * instances;
            if operations > MOST_OPERATIONS {
                return Err(Error::input(format!(
                    "the code takes more than {MOST_OPERATIONS} operations, too many for one function; \
                     write one part as formulas, and call its code in a loop"
                )));
            }
            for (excess, mode) in excesses.iter_mut().zip(found.modes) {
                let added = mode.map(|mode| mode.saturating_sub(count) * instances);
                *excess = excess.zip(added).map(|(excess, added)| excess + added);
            }
            for instance in &kernel.instances {
                sums.add(&mut function.arena, &copies, &found, instance, &self.request);
            }
        }

        let mut nonzeros = sums.nonzeros;
        nonzeros.sort_unstable();
        nonzeros.dedup();
        check_size(nonzeros.len())?;
        let first = Vec::from_iter(sums.first);
        let second = Vec::from_iter(sums.second);
        let mut joined = Derivatives { function, first, second, nonzeros, modes: [None; 2] };
        let count = joined.operation_count();
        joined.modes = excesses.map(|excess| Some(count + excess?));
        Ok(joined)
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

/// The derivatives of the instances so far, summed where they meet in one entry of the whole.
#[derive(Default)]
struct Sums {
    first: BTreeMap<Coordinates, NodeId>,
    second: BTreeMap<Coordinates, NodeId>,
    /// In no order, and with repeats.
    nonzeros: Vec<Coordinates>,
}

impl Sums {
    /// Copies the derivatives of a kernel into `arena` for one instance, and adds them.
    ///
    /// `copies` has the node in `arena` of each node that the instance refers to.
    fn add(
        &mut self,
        arena: &mut Arena,
        copies: &[Option<NodeId>],
        kernel: &Derivatives,
        instance: &Instance,
        request: &Request,
    ) {
        let in_whole = |coordinates, order| match request.direction {
            Some(_) => instance.in_whole_product(coordinates, request.order),
            None => instance.in_whole(coordinates, order),
        };
        let nodes = arena.copy(&kernel.function.arena, kernel.roots(), |_, argument, index| {
            copies[instance.element(argument, index)].expect("the request needs it")
        });
        for (order, entries, sums) in [
            (Order::First, &kernel.first, &mut self.first),
            (Order::Second, &kernel.second, &mut self.second),
        ] {
            for &(coordinates, node) in entries {
                let term = arena.real(nodes[node].expect("it is a root of the copy"));
                sums.entry(in_whole(coordinates, order))
                    .and_modify(|sum| *sum = arena.apply(Add, &[*sum, term]))
                    .or_insert(term);
            }
        }
        self.nonzeros.extend(kernel.nonzeros.iter().map(|&entry| in_whole(entry, request.order)));
    }
}
