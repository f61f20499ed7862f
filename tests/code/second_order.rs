//! Second derivatives of `Function::derivative`, against nested dual numbers: as a Hessian, and as
//! the derivative of a derivative.

use jacmip::Operation::{self, AddSlope};
use jacmip::{Builder, CodeOptions, Derivative, Expr, Function};

use crate::dual::Dual;
use crate::random;
use crate::reference::{Arithmetic, Duals, Formulas, check_gradient_and_hessian};

impl<'b> Arithmetic for &'b Builder {
    type Number = Expr<'b>;

    fn constant(&self, value: f64) -> Expr<'b> {
        Builder::number(self, value)
    }

    fn apply(&self, operation: &str, operands: &[Expr<'b>]) -> Expr<'b> {
        Builder::apply(self, Operation::from_name(operation, operands.len()).unwrap(), operands)
    }
}

/// The formulas as a function of a vector of inputs and a vector of parameters.
fn function_of(formulas: &Formulas) -> Function {
    let builder = Builder::new("formulas");
    let inputs = builder.input("x", &[formulas.inputs.len()]);
    let parameters = builder.parameter("p", &[formulas.parameters.len()]);
    let outputs = formulas.outputs_in(&builder, [inputs, parameters].concat());
    builder.output("y", &[outputs.len()], &outputs);
    builder.finish().unwrap()
}

fn derivative(function: &Function, derivative: Derivative) -> Function {
    let mut options = CodeOptions::default();
    options.derivative = derivative;
    options.effort = 0.002;
    function.derivative(&options).unwrap().function
}

/// `operation` of operands that are curved and inside its domain, for three inputs between 0 and 1.
/// Its value is used again in a product, so that its first derivative counts too.
fn applied<A: Arithmetic>(arithmetic: &A, operation: Operation, x: &[A::Number]) -> A::Number {
    let add = |a, b| arithmetic.apply("add", &[a, b]);
    let multiply = |a, b| arithmetic.apply("multiply", &[a, b]);
    let (low, high) = operation.domain().into_inner();
    let mut operands = Vec::new();
    for position in 0..operation.arity() {
        let fraction = multiply(x[position].clone(), x[(position + 1) % 3].clone());
        let offset = multiply(arithmetic.constant(high - low), fraction);
        operands.push(add(arithmetic.constant(low), offset));
    }
    if operation == AddSlope {
        // c·db is a differential only if c is a function of b. Else its derivative is not symmetric.
        operands[2] = arithmetic.apply("sin", &operands[1..2]);
    }
    let value = arithmetic.apply(operation.name(), &operands);
    multiply(value.clone(), add(value, x[0].clone()))
}

#[test]
fn every_operation_has_the_right_second_derivatives_both_ways() {
    // The duals panic at an operation that they do not know, so a new row needs a rule there.
    for &operation in Operation::ALL {
        let builder = Builder::new(operation.name());
        let y = applied(&&builder, operation, &builder.input("x", &[3]));
        builder.output("y", &[], &[y]);
        let function = builder.finish().unwrap();
        let hessian = derivative(&function, Derivative::Hessian);
        let twice = derivative(&derivative(&function, Derivative::Jacobian), Derivative::Jacobian);

        for point in [[0.93, 0.87, 0.41], [0.23, 0.61, 0.97], [0.89, 0.17, 0.71]] {
            let inputs = Vec::from_iter((0..3).map(|index| Dual::nested(point[index], index)));
            let wanted = applied(&Duals, operation, &inputs);
            let what = format!("{operation} at {point:?}");

            let results = hessian.evaluate(&[&point]).unwrap();
            let compared =
                check_gradient_and_hessian(&wanted, &results[1], &results[2], 1e9, &what);
            assert_eq!(compared, 3 + 6, "{what}");

            // The second Jacobian has a row for y, and then one for each entry of the first.
            let results = twice.evaluate(&[&point]).unwrap();
            let (gradient, second) = results[2].split_at(3);
            let what = format!("{what}, differentiated again");
            assert_eq!(check_gradient_and_hessian(&wanted, gradient, second, 1e9, &what), 3 + 6);
        }
    }
}

#[test]
fn the_jacobian_of_random_formulas_can_be_differentiated_again() {
    let mut compared = 0;
    for seed in 700..760 {
        let (formulas, points) = random::formulas(seed);
        let once = derivative(&function_of(&formulas), Derivative::Jacobian);
        let twice = derivative(&once, Derivative::Jacobian);
        let inputs = formulas.inputs.len();
        for point in points {
            let (x, p) = point.split_at(inputs);
            let results = twice.evaluate(&[x, p]).unwrap();
            // The second Jacobian has a row for each output, and then one for each entry of the first.
            let (first, second) = results[2].split_at(formulas.outputs.len() * inputs);
            let gradients = first.chunks(inputs);
            let hessians = second.chunks(inputs * inputs);
            let what = format!("seed {seed} at {point:?}\n{}", formulas.formulas);
            for (wanted, (gradient, hessian)) in
                formulas.nested(&point).iter().zip(gradients.zip(hessians))
            {
                compared += check_gradient_and_hessian(wanted, gradient, hessian, 1e4, &what);
            }
        }
    }
    assert!(compared > 8_000, "only {compared}");
}
