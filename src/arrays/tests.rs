//! The loops are compared with the derivatives of the unrolled function, which knows no kernels.

use fastrand::Rng;

use super::{ArrayGraph, ArrayRequest, Handle, Kernels, Operand};
use crate::code::CodeOptions;
use crate::derive::Derivative;
use crate::function::Operation::{self, Add, Greater, Max, Mul, Select, Sin, Sqrt, Sub, Tanh};
use crate::loops::{Loops, Step};

type Handles = Vec<Handle>;

#[derive(Default)]
struct Tracer {
    graph: ArrayGraph,
    /// The elements of each argument at the point. The inputs come first.
    arguments: Vec<Vec<f64>>,
    inputs: usize,
}

fn handles(first: Handle, size: usize) -> Handles {
    (first..first + size as Handle).collect()
}

fn rolled(array: &[Handle], shift: usize) -> Handles {
    let mut rolled = array.to_vec();
    rolled.rotate_left(shift % array.len());
    rolled
}

fn numbers(size: usize, random: &mut Rng) -> Vec<f64> {
    (0..size).map(|_| 2.0 * random.f64() - 1.0).collect()
}

impl Tracer {
    fn argument(&mut self, values: Vec<f64>, is_input: bool) -> Handles {
        let array = handles(self.graph.argument(values.len(), is_input).unwrap(), values.len());
        self.arguments.push(values);
        self.inputs += usize::from(is_input);
        array
    }

    fn number(&mut self, value: f64, size: usize) -> Handles {
        vec![self.graph.number(value).unwrap(); size]
    }

    fn apply(&mut self, operation: Operation, operands: &[&[Handle]]) -> Handles {
        let size = operands[0].len();
        let operands = operands.iter().map(|handles| Operand::new(handles)).collect();
        handles(self.graph.apply(operation, size, operands).unwrap(), size)
    }

    fn sum(&mut self, terms: &[Handle]) -> Handles {
        vec![self.graph.sums(1, terms, &vec![0; terms.len()]).unwrap()]
    }

    /// Twenty operations on each element, which are too many to repeat for many neighbours.
    fn dear(&mut self, array: &[Handle]) -> Handles {
        let mut value = array.to_vec();
        for _ in 0..20 {
            let sine = self.apply(Sin, &[&value]);
            value = self.apply(Sub, &[array, &sine]);
            value = self.apply(Tanh, &[&value]);
        }
        value
    }

    /// The product of each element's two neighbours, plus that element.
    fn stencil(&mut self, array: &[Handle]) -> Handles {
        let product = self.apply(Mul, &[&rolled(array, 1), &rolled(array, array.len() - 1)]);
        self.apply(Add, &[&product, array])
    }

    fn loops(
        &self,
        result: &[Handle],
        derivative: Derivative,
        sparse: bool,
    ) -> super::ArrayDerivative {
        let options = CodeOptions { derivative, sparse, effort: 0.0, ..CodeOptions::default() };
        let request =
            ArrayRequest { is_weighted: derivative == Derivative::Hvp, has_lower_orders: true };
        Kernels::new("f", &self.graph, result, false)
            .unwrap()
            .derivative(request, &options)
            .unwrap()
    }

    fn run(&self, loops: &Loops, further: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let arguments = self.arguments.iter().chain(further).map(Vec::as_slice);
        loops.evaluate(&Vec::from_iter(arguments)).unwrap()
    }

    /// The values of the unrolled function, and its dense derivatives by rows.
    fn reference(
        &self,
        result: &[Handle],
        derivative: Derivative,
        weights: &[f64],
    ) -> Vec<Vec<f64>> {
        let function = self.graph.unrolled("f", result, false, usize::MAX / 2).unwrap();
        let options = CodeOptions { derivative, effort: 0.0, ..CodeOptions::default() };
        let function = function.derivative(&options).unwrap().function;
        let (inputs, parameters) = self.arguments.split_at(self.inputs);
        let arguments = [&inputs.concat()[..], &parameters.concat(), weights];
        function.evaluate(&arguments[..function.arguments().len()]).unwrap()
    }

    /// Compares every kind of derivative of a function whose inputs are all of one size.
    fn check(&self, result: &[Handle], random: &mut Rng) {
        let size = self.arguments[0].len();
        let width = size * self.inputs;
        let weights = numbers(result.len(), random);
        let direction = numbers(width, random);
        let directions = Vec::from_iter(direction.chunks(size).map(<[f64]>::to_vec));
        let [values, jacobian] = &self.reference(result, Derivative::Jacobian, &[])[..] else {
            panic!()
        };
        let [_, gradient, hessian] = &self.reference(result, Derivative::Lagrangian, &weights)[..]
        else {
            panic!()
        };
        let block = |matrix: &[f64], rows: std::ops::Range<usize>, input: usize| {
            Vec::from_iter(
                rows.flat_map(|row| matrix[row * width + input * size..][..size].to_vec()),
            )
        };
        let times_direction = |matrix: &[f64]| {
            let dot = |row: &[f64]| row.iter().zip(&direction).map(|(a, b)| a * b).sum::<f64>();
            Vec::from_iter(matrix.chunks(width).map(dot))
        };

        let kernels = Kernels::new("f", &self.graph, result, false).unwrap();
        assert_close(&self.run(&kernels.values().unwrap(), &[]).concat(), values);
        for sparse in [false, true] {
            let found = self.dense_results(result, Derivative::Jacobian, sparse, &[]);
            let blocks = (0..self.inputs).flat_map(|input| block(jacobian, 0..result.len(), input));
            assert_close(&found, &[values.clone(), blocks.collect()].concat());

            let mut expected = [&values[..], gradient].concat();
            for row in 0..self.inputs {
                expected.extend(
                    (0..self.inputs)
                        .flat_map(|input| block(hessian, row * size..(row + 1) * size, input)),
                );
            }
            let found = self.dense_results(
                result,
                Derivative::Lagrangian,
                sparse,
                std::slice::from_ref(&weights),
            );
            assert_close(&found, &expected);
        }
        let found = self.dense_results(result, Derivative::Jvp, false, &directions);
        assert_close(&found, &[&values[..], &times_direction(jacobian)].concat());
        let found =
            self.dense_results(result, Derivative::Vjp, false, std::slice::from_ref(&weights));
        assert_close(&found, &[&values[..], gradient].concat());
        let found = self.dense_results(
            result,
            Derivative::Hvp,
            false,
            &[vec![weights], directions].concat(),
        );
        assert_close(&found, &[&values[..], gradient, &times_direction(hessian)].concat());
    }

    /// All results of a derivative's loops in a row, with its sparse matrices made dense.
    fn dense_results(
        &self,
        result: &[Handle],
        derivative: Derivative,
        sparse: bool,
        further: &[Vec<f64>],
    ) -> Vec<f64> {
        let found = self.loops(result, derivative, sparse);
        let mut results = self.run(&found.loops, further);
        for (nonzeros, pattern) in results.iter_mut().rev().zip(found.patterns.iter().rev()) {
            let mut dense = vec![0.0; pattern.height() * pattern.width];
            for row in 0..pattern.height() {
                for position in pattern.span(row) {
                    dense[row * pattern.width + pattern.columns[position] as usize] =
                        nonzeros[position];
                }
            }
            *nonzeros = dense;
        }
        results.concat()
    }
}

fn assert_close(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    let scale = expected.iter().fold(1.0, |largest: f64, value| largest.max(value.abs()));
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= 1e-11 * scale, "{found} for {expected} at {index}");
    }
}

fn products(loops: &Loops) -> usize {
    loops.steps.iter().filter(|step| matches!(step, Step::Product(_))).count()
}

/// One of the arrays so far, as it is or as NumPy might rearrange it.
fn rearranged(arrays: &[Handles], random: &mut Rng) -> Handles {
    let array = &arrays[random.usize(..arrays.len())];
    let other = &arrays[random.usize(..arrays.len())];
    match random.u8(..8) {
        0 => rolled(array, random.usize(1..4)),
        1 => [&array[2..], &other[..2]].concat(),
        2 => array.iter().map(|_| array[random.usize(..array.len())]).collect(),
        3 => array.iter().zip(other).map(|(&a, &b)| if random.bool() { a } else { b }).collect(),
        4 => vec![array[0]; array.len()],
        _ => array.clone(),
    }
}

#[test]
fn random_functions_have_the_derivatives_of_their_unrolled_form() {
    let mut with_products = 0;
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let size = random.usize(5..10);
        let mut tracer = Tracer::default();
        let mut arrays = Vec::new();
        for _ in 0..random.usize(1..3) {
            arrays.push(tracer.argument(numbers(size, random), true));
        }
        arrays.push(tracer.argument(numbers(size, random), false));
        arrays.push(handles(tracer.graph.data(numbers(size, random)).unwrap(), size));
        arrays.push(tracer.number(0.5, size));
        arrays.push(arrays[0].clone());
        for _ in 0..random.usize(3..12) {
            let a = rearranged(&arrays[arrays.len() - 2..], random);
            let b = rearranged(&arrays, random);
            arrays.push(match random.u8(..8) {
                0 => tracer.apply(Sin, &[&a]),
                1 => tracer.apply(Sub, &[&a, &b]),
                2 => {
                    let is_greater = tracer.apply(Greater, &[&a, &b]);
                    tracer.apply(Select, &[&is_greater, &a, &rearranged(&arrays, random)])
                }
                3 => {
                    let targets = Vec::from_iter((0..2 * size).map(|_| random.u32(..size as u32)));
                    handles(tracer.graph.sums(size, &[a, b].concat(), &targets).unwrap(), size)
                }
                4 => tracer.sum(&a).repeat(size),
                _ => tracer.apply(Mul, &[&a, &b]),
            });
        }
        let result = [arrays[arrays.len() - 1].clone(), rearranged(&arrays, random)].concat();
        println!("seed {seed}");
        tracer.check(&result, random);
        with_products += products(&tracer.loops(&result, Derivative::Jacobian, true).loops).min(1);
    }
    assert!((10..50).contains(&with_products), "{with_products} have several stages");
}

#[test]
fn one_stencil_is_one_loop_and_dear_ones_in_a_row_are_stored_between() {
    let random = &mut Rng::with_seed(0);
    let mut tracer = Tracer::default();
    let x = tracer.argument(numbers(12, random), true);
    let mut value = tracer.stencil(&x);
    assert_eq!(tracer.loops(&value, Derivative::Jacobian, true).loops.steps.len(), 1);
    for _ in 0..2 {
        let dear = tracer.dear(&value);
        value = tracer.stencil(&dear);
    }
    let loops = tracer.loops(&value, Derivative::Jacobian, true).loops;
    assert_eq!(products(&loops), 2, "{loops}");
    let values = Kernels::new("f", &tracer.graph, &value, false).unwrap().values().unwrap();
    assert_eq!(values.operation_count(), tracer.graph.operation_count() as u64);
    tracer.check(&value, random);
}

#[test]
fn a_root_of_padding_has_no_derivative() {
    let random = &mut Rng::with_seed(0);
    let mut tracer = Tracer::default();
    let x = tracer.argument(vec![1.0, 2.0, 3.0, 4.0, 5.0], true);
    let padded = [tracer.number(0.0, 1), x].concat();
    let roots = tracer.apply(Sqrt, &[&padded]);
    let result = tracer.apply(Mul, &[&roots[1..], &roots[..5]]);
    tracer.check(&result, random);
}

#[test]
fn a_branch_that_is_not_taken_brings_no_nan_across_stages() {
    let random = &mut Rng::with_seed(0);
    let mut tracer = Tracer::default();
    let x = tracer.argument(vec![1.0, -2.0, 3.0, 0.0, 5.0], true);
    let roots = tracer.apply(Sqrt, &[&x]);
    let stored = handles(tracer.graph.sums(5, &roots, &[0, 1, 2, 3, 4]).unwrap(), 5);
    let zeros = tracer.number(0.0, 5);
    let is_positive = tracer.apply(Greater, &[&x, &zeros]);
    let result = tracer.apply(Select, &[&is_positive, &stored, &x]);
    tracer.check(&result, random);
    let halves = tracer.number(0.5, 5);
    let result = tracer.apply(Max, &[&stored, &halves]);
    tracer.check(&result, random);
}

#[test]
fn a_dense_matrix_that_cannot_fit_is_refused_and_its_products_are_not() {
    let mut tracer = Tracer::default();
    let x = tracer.argument(vec![1.0; 30_000], true);
    let sum = tracer.sum(&x).repeat(x.len());
    let result = tracer.apply(Mul, &[&x, &sum]);
    let kernels = Kernels::new("f", &tracer.graph, &result, false).unwrap();
    let request = ArrayRequest { is_weighted: false, has_lower_orders: false };
    let refusal = |derivative, sparse| {
        let options = CodeOptions { derivative, sparse, effort: 0.0, ..CodeOptions::default() };
        kernels.derivative(request, &options).err().map(|error| error.to_string())
    };
    assert!(refusal(Derivative::Jacobian, false).unwrap().contains("sparse=True"));
    assert!(refusal(Derivative::Jacobian, true).unwrap().contains("jvp"));
    assert_eq!(refusal(Derivative::Jvp, false), None);
}
