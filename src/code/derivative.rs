//! Function → its derivative, as a function.

use std::sync::atomic::AtomicU64;

use super::options::CodeOptions;
use crate::derive::{Block, Order, Request, Storage};
use crate::error::{Error, Result};
use crate::function::{Array, Function};
use crate::graph::Goal;
use crate::loops::Loops;
use crate::optimise::{Derivatives, Searched};

/// The inputs up to which a Hessian may be dense. It then has 25 million entries, which take 200 MB.
const MOST_DENSE_INPUTS: usize = 5_000;

/// The most operations that loops may run for each of the unrolled function. They run more where
/// neighbouring instances share some, but a loop runs from the processor's cache, and long code does not.
const MOST_LOOPED_OPERATIONS: f64 = 1.25;

/// A function that gives values and derivatives, and what is known about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Differentiated {
    /// It takes the arguments of its source, and for a Lagrangian the weights `w` too. It gives the
    /// source's results, and then for each input its block of the Jacobian or the gradient. A
    /// Hessian comes last, and is by all inputs together.
    ///
    /// For J v and H v it takes a further argument in the shape of each input, and for vᵀJ one vector.
    /// After the source's results it gives J v as one vector, or a vector of vᵀJ or H v for each input.
    pub function: Function,
    /// The row and column of each structural nonzero of the whole Jacobian, or of the lower
    /// triangle of the Hessian, by rows and from 0. A product counts as one row.
    pub nonzeros: Vec<(usize, usize)>,
    /// The operations of its code, values included. A change of sign is none.
    pub operations: u64,
    /// The operations that forward mode would take, unless that is too large to build.
    pub forward: Option<u64>,
    /// The operations that reverse mode would take, unless that is too large to build.
    pub reverse: Option<u64>,
    /// What the last results of the function hold.
    pub(super) blocks: Vec<Block>,
}

impl Differentiated {
    pub(super) fn new(mut derivatives: Derivatives, blocks: Vec<Block>) -> Self {
        derivatives.add_results(&blocks);
        let Derivatives { function, nonzeros, modes: [forward, reverse], .. } = derivatives;
        let operations = function.operation_count();
        Self { function, nonzeros, operations, forward, reverse, blocks }
    }

    /// The same function as loops, from the kernels that it was unrolled from, unless they are slower.
    pub(super) fn loops(&self, kernels: &Searched) -> Option<Loops> {
        let most_operations = MOST_LOOPED_OPERATIONS * self.operations as f64;
        let loops = kernels.loops(&self.blocks)?;
        (loops.operation_count() as f64 <= most_operations).then_some(loops)
    }

    /// Each block, after the result that holds it. That may have been renamed since.
    pub(super) fn named_blocks(&self) -> impl Iterator<Item = (&Array, &Block)> {
        let first = self.function.results.len() - self.blocks.len();
        self.function.results().skip(first).zip(&self.blocks)
    }
}

impl Function {
    /// The values and their derivatives, in as few operations as the search can find. The result
    /// can be differentiated again. The options that concern text are not used.
    ///
    /// # Errors
    ///
    /// If the derivative would be too large, a Hessian is of several outputs, a product is to be
    /// sparse, the goal is edges, or the search is interrupted.
    pub fn derivative(&self, options: &CodeOptions) -> Result<Differentiated> {
        Ok(self.derivative_with_kernels(options)?.0)
    }

    /// The derivative, and the kernels that it was unrolled from, if they have many instances.
    pub(super) fn derivative_with_kernels(
        &self,
        options: &CodeOptions,
    ) -> Result<(Differentiated, Option<Searched>)> {
        options.check()?;
        if options.goal == Goal::Edges {
            return Err(Error::input("the goal edges gives three functions; ask for their code"));
        }
        let request = match options.derivative.order() {
            Order::First => Request::new(self, options.derivative)?,
            Order::Second => Request::new(&self.without_squared_abs(), options.derivative)?,
        };
        let storage = if options.sparse { Storage::Sparse } else { Storage::Dense };
        let size = self.input_count();
        let is_hessian = request.order == Order::Second && request.direction.is_none();
        if is_hessian && storage == Storage::Dense && size > MOST_DENSE_INPUTS {
            let fault = format!(
                "a whole Hessian of {size} inputs is too large, past {MOST_DENSE_INPUTS}; ask for a sparse one"
            );
            return Err(Error::input(fault).about(self.name()));
        }
        let (derivatives, kernels) =
            Derivatives::new(&request, options.search(&AtomicU64::new(0)))?;
        let inputs = Vec::from_iter(self.inputs());
        let blocks = Block::all(
            options.derivative,
            storage,
            self.output_count(),
            &inputs,
            &derivatives.nonzeros,
        );
        Ok((Differentiated::new(derivatives, blocks), kernels))
    }
}

#[cfg(test)]
mod tests {
    use super::CodeOptions;
    use crate::derive::Derivative;

    #[test]
    fn an_even_power_of_abs_has_no_kink_at_zero() {
        let options =
            CodeOptions { derivative: Derivative::Hessian, effort: 0.0, ..CodeOptions::default() };
        for (formula, curvature) in [
            ("abs(a)*abs(a)", 2.0),
            ("abs(a)*np.abs(a)", 2.0),
            ("abs(a)**2", 2.0),
            ("square(abs(a))", 2.0),
            ("abs(a)**4", 0.0),
            ("(abs(a)/2)**2", 0.5),
            ("(p*abs(a))*(abs(a)/2)", 3.0),
            ("0.5*p*abs(a)*abs(a)", 3.0),
            ("abs(a)*p*abs(a)", 6.0),
            ("abs(a)*(p*abs(a))", 6.0),
            ("-abs(a)/4*p*abs(a)", -1.5),
        ] {
            let text =
                format!("inputs: [a]\nparameters: [p]\noutputs: [y]\nformulas: y = {formula}");
            let graph = crate::read::parse("f.yaml", text.as_bytes()).unwrap();
            let source = graph.function().unwrap();
            let derivative = source.derivative(&options).unwrap().function;
            assert_eq!(
                derivative.evaluate(&[&[0.0], &[3.0]]).unwrap()[2],
                [curvature],
                "{formula}"
            );
            let point: [&[f64]; 2] = [&[-2.0], &[3.0]];
            let value = &source.evaluate(&point).unwrap()[0];
            assert_eq!(&derivative.evaluate(&point).unwrap()[0], value, "{formula}");
        }
    }
}
