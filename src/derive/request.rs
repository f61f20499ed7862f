//! Which derivative of which values is wanted.

use crate::error::{Error, Result};
use crate::function::Operation::{Add, Mul};
use crate::function::{Argument, Array, Function, NodeId, Output, Simplify};
use crate::keyword::keywords;

keywords! {
    /// The derivatives that code gives beside the values.
    pub enum Derivative {
        /// Of every output by every input.
        Jacobian = "jacobian",
        /// The gradient and the Hessian of the one output.
        Hessian = "hessian",
        /// The gradient and the Hessian of Σ wᵣ yᵣ, for the weights in one more argument `w`.
        Lagrangian = "lagrangian",
    }
}

/// How often the seeds of a [`Request`] are differentiated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// A Jacobian, with a row for each seed.
    First,
    /// The gradient and the Hessian of the one seed.
    Second,
}

impl Derivative {
    pub(crate) fn order(self) -> Order {
        match self {
            Self::Jacobian => Order::First,
            Self::Hessian | Self::Lagrangian => Order::Second,
        }
    }
}

/// A [`Derivative`] of one function, in the terms of the later stages.
pub struct Request {
    /// Its results are computed in any case.
    pub function: Function,
    pub order: Order,
    /// The value to differentiate for each row, where a reverse sweep would seed the adjoint 1.
    ///
    /// The values are in the function's arena. Only their derivatives need be computed.
    pub seeds: Output,
}

impl Request {
    pub fn new(source: &Function, derivative: Derivative) -> Result<Self> {
        let mut function = source.clone();
        let seeds = match derivative {
            Derivative::Jacobian => each_output(source),
            Derivative::Hessian => only_output(source)?,
            Derivative::Lagrangian => weighted_sum(&mut function),
        };
        Ok(Self { function, order: derivative.order(), seeds })
    }

    /// This request, simplified, and the node there of each node that a result or a seed needs here.
    pub fn simplified(&self, simplify: Simplify) -> (Self, Vec<Option<NodeId>>) {
        // Simplifying keeps only what the results need, so the seeds are one for that time.
        let mut with_seeds = self.function.clone();
        with_seeds.results.push(self.seeds.clone());
        let (mut function, copies) = with_seeds.simplified(simplify);
        let seeds = function.results.pop().expect("simplifying keeps the results");
        (Self { function, order: self.order, seeds }, copies)
    }
}

fn each_output(function: &Function) -> Output {
    let array = Array::new("seeds", &[function.output_count()]);
    Output { array, entries: function.entries().collect() }
}

fn only_output(function: &Function) -> Result<Output> {
    match function.output_count() {
        1 => Ok(each_output(function)),
        count => {
            let fault = format!(
                "a Hessian is of one output, and there are {count}; \
                 the derivative `lagrangian` gives that of their weighted sum"
            );
            Err(Error::input(fault).about(function.name()))
        }
    }
}

/// The one seed Σ wᵣ yᵣ. The function gets the weights as a last argument.
fn weighted_sum(function: &mut Function) -> Output {
    let mut name = "w".to_owned();
    while function.arguments().chain(function.results()).any(|array| array.name() == name) {
        name.push('_');
    }
    let weights = function.arguments.len();
    let array = Array::new(name, &[function.output_count()]);
    function.arguments.push(Argument { array, is_input: false });

    let outputs = Vec::from_iter(function.entries());
    let arena = &mut function.arena;
    let mut sum = None;
    for (row, value) in outputs {
        let weight = arena.load(weights, row);
        let term = arena.apply(Mul, &[weight, value]);
        sum = Some(sum.map_or(term, |sum| arena.apply(Add, &[sum, term])));
    }
    Output::filled(Array::new("seeds", &[1]), sum)
}
