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
        /// J v: the Jacobian times one more argument `v`, which has an element for each input.
        Jvp = "jvp",
        /// vᵀJ: one more argument `v`, which has an element for each output, times the Jacobian.
        Vjp = "vjp",
        /// H v: the Hessian of the one output times one more argument `v`.
        Hvp = "hvp",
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
            Self::Jacobian | Self::Jvp | Self::Vjp => Order::First,
            Self::Hessian | Self::Lagrangian | Self::Hvp => Order::Second,
        }
    }

    /// Whether it is the product of a matrix and a vector.
    #[doc(hidden)]
    pub fn is_product(self) -> bool {
        matches!(self, Self::Jvp | Self::Vjp | Self::Hvp)
    }
}

/// A [`Derivative`] of one function, in the terms of the later stages.
#[derive(Clone)]
pub struct Request {
    /// Its results are computed in any case.
    pub function: Function,
    pub order: Order,
    /// The value to differentiate for each row, where a reverse sweep would seed the adjoint 1.
    ///
    /// The values are in the function's arena. Only their derivatives need be computed.
    pub seeds: Output,
    /// If only the matrix times a vector is wanted, the position of the first argument that holds
    /// that vector. It takes up the rest of the arguments, and has an element for each input's.
    pub direction: Option<usize>,
}

impl Request {
    pub fn new(source: &Function, derivative: Derivative) -> Result<Self> {
        let mut function = source.clone();
        let seeds = match derivative {
            Derivative::Jacobian | Derivative::Jvp => each_output(source),
            Derivative::Hessian | Derivative::Hvp => only_output(source, derivative)?,
            Derivative::Lagrangian => weighted_sum(&mut function, "w"),
            Derivative::Vjp => weighted_sum(&mut function, "v"),
        };
        let has_direction = matches!(derivative, Derivative::Jvp | Derivative::Hvp);
        let direction = has_direction.then(|| add_direction(&mut function));
        Ok(Self { function, order: derivative.order(), seeds, direction })
    }

    /// The elements of the direction, if there is one, as nodes of the function's arena.
    pub fn load_direction(&mut self) -> Option<Vec<NodeId>> {
        let Function { arena, arguments, .. } = &mut self.function;
        let mut elements = Vec::new();
        for (position, argument) in arguments.iter().enumerate().skip(self.direction?) {
            elements.extend((0..argument.array.size()).map(|index| arena.load(position, index)));
        }
        Some(elements)
    }

    /// This request, simplified, and the node there of each node that it needs here.
    pub fn simplified(&self, simplify: Simplify) -> (Self, Vec<Option<NodeId>>) {
        // Simplifying keeps only what the results need, so the seeds and the direction are results
        // for that time.
        let mut request = self.clone();
        let direction = request.load_direction().unwrap_or_default();
        let direction = Output::filled(Array::new("direction", &[direction.len()]), direction);
        request.function.results.extend([request.seeds, direction]);
        let (mut function, copies) = request.function.simplified(simplify);
        function.results.pop();
        let seeds = function.results.pop().expect("simplifying keeps the results");
        (Self { function, seeds, ..*self }, copies)
    }
}

impl Function {
    /// The function whose one output is Σ wᵣ yᵣ of this one, for the weights in a last argument.
    #[doc(hidden)]
    #[must_use]
    pub fn weighted_sum(&self) -> Self {
        let mut function = self.clone();
        function.results = vec![weighted_sum(&mut function, "w")];
        function
    }
}

fn each_output(function: &Function) -> Output {
    let array = Array::new("seeds", &[function.output_count()]);
    Output { array, entries: function.entries().collect() }
}

fn only_output(function: &Function, derivative: Derivative) -> Result<Output> {
    match function.output_count() {
        1 => Ok(each_output(function)),
        count => {
            let remedy = match derivative {
                Derivative::Hvp => "make their weighted sum the output",
                _ => "the derivative `lagrangian` gives that of their weighted sum",
            };
            let fault = format!("a Hessian is of one output, and there are {count}; {remedy}");
            Err(Error::input(fault).about(function.name()))
        }
    }
}

/// Adds a last argument that is no input, and returns its position. A taken name gets underscores.
fn add_parameter(function: &mut Function, mut name: String, shape: &[usize]) -> usize {
    while function.arguments().chain(function.results()).any(|array| array.name() == name) {
        name.push('_');
    }
    function.arguments.push(Argument { array: Array::new(name, shape), is_input: false });
    function.arguments.len() - 1
}

/// Adds an argument in the shape of each input, and returns the position of the first.
fn add_direction(function: &mut Function) -> usize {
    let first = function.arguments.len();
    let inputs = Vec::from_iter(function.inputs().cloned());
    for input in &inputs {
        let name = if inputs.len() == 1 { "v".to_owned() } else { format!("v_{}", input.name()) };
        add_parameter(function, name, input.shape());
    }
    first
}

/// The one seed Σ wᵣ yᵣ. The function gets the weights as a last argument, called `name`.
fn weighted_sum(function: &mut Function, name: &str) -> Output {
    let weights = add_parameter(function, name.to_owned(), &[function.output_count()]);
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
