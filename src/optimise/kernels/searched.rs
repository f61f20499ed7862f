//! The derivatives of each kernel with its instances, and unrolling those into one function.

use std::collections::BTreeMap;

use super::grouping::Instance;
use crate::derive::{Coordinates, Order, Request};
use crate::error::Result;
use crate::function::NodeId;
use crate::function::Operation::Add;
use crate::optimise::derivatives::Derivatives;
use crate::optimise::eliminate::check_size;
use crate::optimise::search::Modes;

/// The derivatives of a function, as the sum of those of the instances of its kernels.
pub struct Searched {
    /// The whole request, with its powers multiplied out. The instances refer to its nodes.
    pub(super) request: Request,
    pub(super) kernels: Vec<SearchedKernel>,
}

pub(super) struct SearchedKernel {
    pub derivatives: Derivatives,
    pub instances: Vec<Instance>,
}

/// What one instance adds to an entry of the whole.
pub(super) struct Term {
    /// The matrix of [`Derivatives`] that the entry is in.
    pub order: Order,
    pub coordinates: Coordinates,
    /// The node of the kernel's derivatives.
    pub node: NodeId,
}

impl Searched {
    /// One function with a copy of its kernel for each instance. Equal operations are one node.
    pub(super) fn unrolled(&self) -> Result<Derivatives> {
        let mut function = self.request.function.clone();
        let arena = &mut function.arena;
        let mut first = BTreeMap::new();
        let mut second = BTreeMap::new();
        for SearchedKernel { derivatives, instances } in &self.kernels {
            for instance in instances {
                let load = |_: &mut _, argument, index| instance.element(argument, index);
                let copies = arena.copy(&derivatives.function.arena, derivatives.roots(), load);
                for Term { order, coordinates, node } in self.terms(derivatives, instance) {
                    let term = arena.real(copies[node].expect("it is a root of the copy"));
                    let sums = if order == Order::First { &mut first } else { &mut second };
                    sums.entry(coordinates)
                        .and_modify(|sum| *sum = arena.apply(Add, &[*sum, term]))
                        .or_insert(term);
                }
            }
        }
        let mut unrolled = Derivatives {
            function,
            first: Vec::from_iter(first),
            second: Vec::from_iter(second),
            nonzeros: self.nonzeros()?,
            modes: [None; 2],
        };
        let count = unrolled.operation_count();
        unrolled.modes = self.excesses().map(|excess| Some(count + excess?));
        Ok(unrolled)
    }

    /// What an instance adds to the whole, given the derivatives of its kernel.
    pub(super) fn terms(&self, kernel: &Derivatives, instance: &Instance) -> Vec<Term> {
        let mut terms = Vec::new();
        for (order, entries) in [(Order::First, &kernel.first), (Order::Second, &kernel.second)] {
            for &(coordinates, node) in entries {
                let coordinates = self.in_whole(instance, coordinates, order);
                terms.push(Term { order, coordinates, node });
            }
        }
        terms
    }

    /// Where an entry of an instance's matrix of this order is in the whole.
    fn in_whole(&self, instance: &Instance, entry: Coordinates, order: Order) -> Coordinates {
        match self.request.direction {
            Some(_) => instance.in_whole_product(entry, self.request.order),
            None => instance.in_whole(entry, order),
        }
    }

    /// The structural nonzeros of the highest derivative, by rows.
    fn nonzeros(&self) -> Result<Vec<Coordinates>> {
        let mut nonzeros = Vec::new();
        for SearchedKernel { derivatives, instances } in &self.kernels {
            for instance in instances {
                let in_whole = |&entry| self.in_whole(instance, entry, self.request.order);
                nonzeros.extend(derivatives.nonzeros.iter().map(in_whole));
            }
        }
        nonzeros.sort_unstable();
        nonzeros.dedup();
        check_size(nonzeros.len())?;
        Ok(nonzeros)
    }

    /// How many more operations each mode takes than the search, over all instances.
    fn excesses(&self) -> Modes {
        let mut excesses: Modes = [Some(0); 2];
        for SearchedKernel { derivatives, instances } in &self.kernels {
            let count = derivatives.operation_count();
            for (excess, mode) in excesses.iter_mut().zip(derivatives.modes) {
                let added = mode.map(|mode| mode.saturating_sub(count) * instances.len() as u64);
                *excess = excess.zip(added).map(|(excess, added)| excess + added);
            }
        }
        excesses
    }
}
