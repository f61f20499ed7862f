//! Each function at its awkward points, and formulas that tempt a simplifier.

use jacmip::Language;

use crate::case::{Case, Form};
use crate::expressions::{self, BRANCHES, grid};
use crate::harness::{check, run};
use crate::reference::Formulas;

/// A case for each expression in each form, with a second output so that the graph always has an edge.
fn cases<'a>(
    language: Language,
    expressions: impl Iterator<Item = &'a str>,
    forms: &[Form],
) -> Vec<(Formulas, Case)> {
    let mut cases = Vec::new();
    for expression in expressions {
        for form in forms {
            let formulas =
                Formulas::new("a b", "k", "f g", &format!("f = {expression}\ng = a + b"));
            let graph = formulas.graph(&format!("case{}.json", cases.len()));
            cases.push((formulas, Case::flat(&graph, &form.options(language), grid())));
        }
    }
    cases
}

#[test]
fn each_function_is_right_at_awkward_points() {
    for &language in Language::ALL {
        let all = Vec::from_iter(expressions::all(language != Language::Rust));
        let cases = cases(language, all.iter().map(String::as_str), &[Form::Dense]);
        let compared = check(&cases, f64::MAX);
        assert!(10 * compared > 9 * 4 * grid().len() * cases.len(), "{compared}");
    }
}

#[test]
fn a_branch_that_is_not_taken_brings_no_nan() {
    for &language in Language::ALL {
        let cases = cases(language, BRANCHES.split("; "), &Form::ALL);
        let compared = check(&cases, f64::MAX);
        assert!(100 * compared > 97 * 4 * grid().len() * cases.len() * 4 / 3, "{compared}");
    }
}

/// The value and both derivatives of `expression`, as the docs state them.
#[test]
fn kinks_zeros_and_extreme_constants_give_the_stated_numbers() {
    let table: [(&str, [f64; 2], [f64; 3]); 20] = [
        ("abs(a) + b", [0.0, 0.0], [0.0, 0.0, 1.0]),
        ("max(a, b)", [2.0, 2.0], [2.0, 1.0, 0.0]),
        ("min(b, a)", [2.0, 2.0], [2.0, 0.0, 1.0]),
        ("max(a, b)", [f64::NAN, 2.0], [2.0, 0.0, 1.0]),
        ("3*max(0, 2*a - b) + b", [f64::NAN, 2.0], [2.0, 0.0, 1.0]),
        ("3*max(1, 2*sqrt(a) - b) + b", [0.0, 2.0], [5.0, 0.0, 1.0]),
        ("sqrt(2*max(0, 3*a)) + b", [-1.0, 2.0], [2.0, 0.0, 1.0]),
        ("a**2 + b**3", [0.0, -2.0], [-8.0, 0.0, 12.0]),
        ("a**b", [0.0, 2.0], [0.0, 0.0, 0.0]),
        ("a**b", [0.0, 0.0], [1.0, 0.0, 0.0]),
        ("sqrt(a) + b", [0.0, 1.0], [1.0, f64::INFINITY, 1.0]),
        ("1/2*a + b", [3.0, 0.0], [1.5, 0.5, 1.0]),
        ("1/(a + 0.0) + b", [-0.0, 0.0], [f64::INFINITY, f64::NEG_INFINITY, 1.0]),
        ("1/(a + -0.0) + b", [-0.0, 0.0], [f64::NEG_INFINITY, f64::NEG_INFINITY, 1.0]),
        ("copysign(1, 0.0 - a) + copysign(2, -a) + b", [0.0, 0.0], [-1.0, 0.0, 1.0]),
        ("1e200*(1e200*(1e-300*a)) + b", [1.0, 0.0], [1e100, 1e100, 1.0]),
        ("1e-300*(1e200*(1e200*a)) + b", [1e-200, 0.0], [1e-100, 1e100, 1.0]),
        ("1e-200*(1e-200*(1e300*a))*b", [1.0, 2.0], [2e-100, 2e-100, 1e-100]),
        ("1e200*sin(1e200*(1e-300*a)) + 1e-200*b", [0.0, 0.0], [0.0, 1e100, 1e-200]),
        ("a/1e-310 + b", [1e-300, 0.0], [1e10, f64::INFINITY, 1.0]),
    ];
    for &language in Language::ALL {
        let mut cases = Vec::new();
        for (expression, point, _) in &table {
            let formulas = Formulas::new("a b", "", "f", &format!("f = {expression}"));
            let graph = formulas.graph(&format!("case{}.json", cases.len()));
            cases.push(Case::flat(&graph, &Form::Dense.options(language), vec![point.to_vec(); 2]));
        }
        for ((expression, _, wanted), calls) in table.iter().zip(run(&cases)) {
            let got = calls[0].concat();
            let agree = |(a, b): (&f64, &f64)| a == b || (a / b - 1.0).abs() < 1e-12;
            assert!(got.iter().zip(wanted).all(agree), "{expression} in {language}: {got:?}");
        }
    }
}

#[test]
fn the_layout_keeps_unused_inputs_constant_outputs_and_copies() {
    let text =
        "fixed = 2.5\ncopy = b\nproduct = a*b\nagain = product\nknown = k\nlater = product*product";
    let formulas =
        Formulas::new("idle b a", "spare k", "fixed copy product again known later", text);
    let wide: Vec<String> = (0..40).map(|index| format!("x{index}")).collect();
    let copies: Vec<String> = (0..9).map(|index| format!("y{index} = x{}", 4 * index)).collect();
    let mostly_zeros =
        Formulas::new(&wide.join(" "), "", "y0 y1 y2 y3 y4 y5 y6 y7 y8", &copies.join("\n"));
    let flat = Formulas::new("a", "", "f", "f = floor(a)");
    for &language in Language::ALL {
        let mut cases = Vec::new();
        for formulas in [&formulas, &mostly_zeros, &flat] {
            let arguments = formulas.inputs.len() + formulas.parameters.len();
            let point = Vec::from_iter((0..arguments).map(|index| index as f64 + 1.5));
            for form in Form::ALL {
                let graph = formulas.graph(&format!("case{}.json", cases.len()));
                let case = Case::flat(&graph, &form.options(language), vec![point.clone(); 2]);
                cases.push((formulas.clone(), case));
            }
        }
        assert_eq!(check(&cases, f64::MAX), 2 * 4 * (18 + 360 + 1));
    }
    let code = jacmip::code(&formulas.graph("layout.json"), &Default::default()).unwrap();
    assert_eq!(code.nonzeros, [(1, 1), (2, 1), (2, 2), (3, 1), (3, 2), (5, 1), (5, 2)]);
}
