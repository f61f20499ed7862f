//! Each row agrees with itself: its partials and its expansion with its value.

use fastrand::Rng;

use super::Operation::{self, *};
use crate::function::{Builder, Expr, Function};

const AWKWARD: [f64; 14] = [
    0.0,
    -0.0,
    0.5,
    -0.5,
    1.0,
    -1.0,
    1.5,
    2.5,
    -7.0,
    0.499_999_999_999_999_94,
    1e300,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];

fn function_of(
    operation: Operation,
    results: for<'b> fn(Operation, &[Expr<'b>]) -> Vec<Expr<'b>>,
) -> Function {
    let builder = Builder::new(operation.name());
    let results = results(operation, &builder.input("x", &[operation.arity()]));
    builder.output("y", &[results.len()], &results);
    builder.finish().unwrap()
}

#[test]
fn partials_are_the_slopes_of_the_values() {
    let mut rng = Rng::with_seed(1);
    // These two are there to say something else.
    for &operation in Operation::ALL.iter().filter(|it| ![StopGradient, AddSlope].contains(it)) {
        let slopes = function_of(operation, |operation, x| {
            let partials = (operation.row().partials)(x, Expr::applying(operation, x));
            partials.iter().map(|it| it.guard.select(it.factor * it.shared, 0.0)).collect()
        });
        let (low, high) = operation.domain().into_inner();
        for _ in 0..20 {
            let x: Vec<f64> =
                (0..operation.arity()).map(|_| low + (high - low) * rng.f64()).collect();
            for (place, slope) in slopes.evaluate(&[&x]).unwrap()[0].iter().enumerate() {
                let moved = |step: f64| {
                    let mut x = x.clone();
                    x[place] += step;
                    operation.value(&x)
                };
                let quotient = (moved(1e-6) - moved(-1e-6)) / 2e-6;
                assert!(
                    (slope - quotient).abs() < 1e-6 * (1.0 + slope.abs()),
                    "{operation} at {x:?}"
                );
            }
        }
    }
}

#[test]
fn expansions_have_the_same_values_at_awkward_points() {
    for &operation in Operation::ALL.iter().filter(|it| it.expansion().is_some() && **it != Fma) {
        let expanded =
            function_of(operation, |it, x| vec![Expr::applying(it, x)]).expanding(|_| true);
        assert!(expanded.operations().all(|it| it.spellings().c.is_some() && it != operation));
        for (a, b) in AWKWARD.iter().flat_map(|&a| AWKWARD.map(|b| (a, b))) {
            let x = &[a, b, 3.0][..operation.arity()];
            let (got, wanted) = (expanded.evaluate(&[x]).unwrap()[0][0], operation.value(x));
            let same = got.to_bits() == wanted.to_bits() || got.is_nan() && wanted.is_nan();
            assert!(same, "{operation} at {x:?} is {got}, not {wanted}");
        }
    }
}

#[test]
fn every_name_finds_its_own_operation() {
    for &operation in Operation::ALL {
        assert!(
            operation.spellings().c.is_some() || operation.expansion().is_some(),
            "{operation}"
        );
        for name in operation.names() {
            assert_eq!(Operation::from_name(name, operation.arity()), Some(operation), "{name}");
        }
    }
}
