//! `--precision single` and `--libm`

use jacmip::{Arguments, Builder, Derivative, Graph, Language, Operation, Precision};

use crate::case::{Case, options};
use crate::harness::{libm, run};
use crate::support::Scratch;

/// One output for each operation, inside its domain, and the constants that are no numbers.
fn every_operation(name: &str, with_erf: bool) -> Graph {
    let builder = Builder::new(name);
    let x = builder.input("x", &[3]);
    let is_special = |operation: &Operation| {
        matches!(operation, Operation::Erf | Operation::Erfc | Operation::Lgamma)
    };
    let operations = Operation::ALL.iter().filter(|operation| with_erf || !is_special(operation));
    let mut results = Vec::from_iter(operations.map(|&operation| {
        let (low, high) = operation.domain().into_inner();
        let operands = x[..operation.arity()].iter().map(|&x| low + (high - low) * x);
        builder.apply(operation, &Vec::from_iter(operands))
    }));
    let never = x[0].with(Operation::Greater, 2.0);
    results.extend([f64::NAN, f64::NEG_INFINITY].map(|number| never.select(number, x[1])));
    builder.output("y", &[results.len()], &results);
    builder.finish().unwrap().graph().unwrap()
}

#[test]
fn every_operation_is_near_its_value_in_double_precision() {
    let case = |language, derivative: Derivative, precision, libm: bool, with_erf| {
        let mut options = options(language, Arguments::Flat);
        options.derivative = derivative;
        options.precision = precision;
        options.libm = libm;
        Case::new(&every_operation(derivative.name(), with_erf), [&[]; 3], &options)
    };
    for (language, precision, libm, tolerance) in [
        (Language::C, Precision::Single, false, 1e-4),
        (Language::Python, Precision::Single, false, 1e-4),
        (Language::Rust, Precision::Single, false, 1e-4),
        (Language::Rust, Precision::Single, true, 1e-4),
        (Language::Rust, Precision::Double, true, 1e-12),
    ] {
        let both = [Derivative::Jacobian, Derivative::Lagrangian];
        let erf = libm || language != Language::Rust;
        let wanted = run(&both.map(|kind| case(Language::C, kind, Precision::Double, false, erf)));
        let cases = both.map(|kind| case(language, kind, precision, libm, erf));
        for ((case, got), wanted) in cases.iter().zip(run(&cases)).zip(wanted) {
            assert!(wanted[0].concat().iter().all(|entry| entry.is_finite()));
            case.assert_near(&got[0].concat(), &wanted[0].concat(), tolerance);
            let lines = case.code.text.lines().filter(|line| !line.starts_with(['/', '#']));
            let is_double =
                |line: &str| ["double", "f64", "float64"].iter().any(|name| line.contains(name));
            assert_eq!(lines.into_iter().any(is_double), precision == Precision::Double);
        }
    }
}

fn with_formula(formula: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("f.yaml", format!("inputs: [a, b]\noutputs: [y]\nformulas: y = {formula}"));
    scratch
}

#[test]
fn a_constant_that_does_not_fit_is_an_error() {
    for (formula, saying) in [
        ("1e39*a + b", "the constant 1e39 in `y"),
        ("b/(a + 1e-300)", "the constant 1e-300 in `y"),
        ("max(a, -1e-40)*b", "the constant -1e-40 in `y"),
        ("(2.0**100*2.0**100)*a + b", "does not fit single precision"),
    ] {
        let scratch = with_formula(formula);
        scratch.jacmip("code f.yaml --precision single -o f.c").fails(2, saying);
        assert!(!scratch.path("f.c").exists());
        scratch.jacmip("code f.yaml --effort 0").success();
    }
}

#[test]
fn constants_that_fit_are_not_multiplied_into_one_that_does_not() {
    let table = [
        ("1e30*(1e30*(1e-35*a)) + b", [1.0, 0.0], [1e25, 1e25, 1.0]),
        ("1e-30*(1e-30*(1e35*a))*b", [1.0, 2.0], [2e-25, 2e-25, 1e-25]),
        ("1e25*sin(1e25*(1e-30*a)) + 1e-25*b", [0.0, 0.0], [0.0, 1e20, 1e-25]),
        ("1e-25*(1e-25*a)*b + a", [1.0, 1e30], [1.0, 1.0, 0.0]),
        ("1e-30*(1e-30*a) + b", [1.0, 1.0], [1.0, 0.0, 1.0]),
        ("a/3e38 + 3.4028235e38*b", [3e38, 0.0], [1.0, 1.0 / 3e38, 3.402_823_5e38]),
    ];
    let mut options = options(Language::C, Arguments::Flat);
    options.precision = Precision::Single;
    options.effort = 0.01;
    let cases = Vec::from_iter(table.iter().enumerate().map(|(number, (formula, point, _))| {
        let text = with_formula(formula).read("f.yaml");
        let graph = Graph::parse(&format!("f{number}.yaml"), text).unwrap();
        Case::flat(&graph, &options, vec![point.to_vec()])
    }));
    for ((formula, _, wanted), ran) in table.iter().zip(run(&cases)) {
        let agree = |(a, b): (&f64, &f64)| a == b || (a / b - 1.0).abs() < 1e-6;
        assert!(ran[0].concat().iter().zip(wanted).all(agree), "{formula}: {ran:?}");
    }
}

#[test]
fn with_libm_rust_needs_no_standard_library() {
    let scratch = Scratch::new();
    let mut options = options(Language::Rust, Arguments::Named);
    options.libm = true;
    options.sparse = true;
    options.split = 50;
    for &precision in Precision::ALL {
        options.precision = precision;
        let code = jacmip::code(&every_operation("f", true), &options).unwrap();
        scratch.write(&format!("{precision}.rs"), code.text);
    }
    scratch.write("lib.rs", "#![no_std]\npub mod double;\npub mod single;\n");
    let line = "rustc --edition 2021 --crate-type lib --emit metadata -D warnings lib.rs";
    scratch.shell(&format!("{line} {}", libm())).success();

    let scratch = with_formula("erf(a*b)");
    scratch.jacmip("code f.yaml -o f.rs").fails(2, "give the option `libm`");
    scratch.jacmip("code f.yaml -o f.c --libm").fails(2, "only Rust");
}
