//! Hessians in every language, against nested dual numbers.

use jacmip::{CodeOptions, Derivative, Goal, Language};

use crate::case::Case;
use crate::harness::check;
use crate::kernels::kernels;
use crate::random;
use crate::reference::Formulas;
use crate::support::shipped;

/// Nested dual numbers take too long over formulas of more bytes than this.
const LONGEST: usize = 20_000;

fn options(derivative: Derivative, effort: f64) -> CodeOptions {
    let mut options = CodeOptions::default();
    options.derivative = derivative;
    options.effort = effort;
    options
}

/// Checks formulas at one point each: dense and sparse in turn, and as a plain Hessian where there
/// is one output. Returns the number of entries that it compared.
fn check_hessians(language: Language, all: &[(Formulas, Vec<f64>)], largest: f64) -> usize {
    let mut cases = Vec::new();
    for (number, (formulas, point)) in all.iter().enumerate() {
        let mut options = options(Derivative::Hessian, 0.005);
        options.language = language;
        options.sparse = number % 2 == 1;
        let mut arguments = point.clone();
        if formulas.outputs.len() > 1 {
            options.derivative = Derivative::Lagrangian;
            arguments.extend((0..formulas.outputs.len()).map(|row| 1.0 - 0.375 * row as f64));
        }
        let graph = formulas.graph(&format!("case{number}.json"));
        cases.push((formulas.clone(), Case::flat(&graph, &options, vec![arguments])));
    }
    check(&cases, largest)
}

#[test]
fn every_kernel_has_the_right_hessian_in_every_language() {
    let short = kernels().into_iter().filter(|kernel| kernel.formulas.formulas.len() < LONGEST);
    let mut cases = Vec::from_iter(short.map(|kernel| (kernel.formulas, kernel.points[0].clone())));
    assert!(cases.len() >= 26, "only {}", cases.len());
    let entries =
        |(formulas, _): &(Formulas, _)| formulas.inputs.len() * (formulas.inputs.len() + 3) / 2;
    for &language in Language::ALL {
        assert_eq!(
            check_hessians(language, &cases, f64::MAX),
            cases.iter().map(entries).sum::<usize>()
        );
        // So that each is dense in one language, and sparse in another.
        cases.rotate_left(1);
    }
}

#[test]
fn random_formulas_have_the_right_hessians_in_every_language() {
    for (number, &language) in (0..).zip(Language::ALL) {
        let seeds = 500 + 40 * number..540 + 40 * number;
        let cases =
            seeds.map(random::formulas).map(|(formulas, mut points)| (formulas, points.remove(0)));
        let compared = check_hessians(language, &Vec::from_iter(cases), 1e4);
        assert!(compared > 400, "only {compared} in {language}");
    }
}

#[test]
fn the_search_halves_edge_pushing_and_repeats_itself() {
    let graph = shipped("formulas/hinge_bending");
    let options = options(Derivative::Hessian, 0.05);
    let code = jacmip::code(&graph, &options).unwrap();
    assert!(10 * code.operations < 7 * code.reverse.unwrap(), "{code:?}");
    assert!(code.operations <= 819, "{}", code.operations);
    assert_eq!(code.text, jacmip::code(&graph, &options).unwrap().text);
}

#[test]
fn what_has_no_hessian_or_too_large_a_one_is_refused() {
    let refusal = |graph: &jacmip::Graph, options: &CodeOptions| {
        jacmip::code(graph, options).unwrap_err().to_string()
    };
    let mut options = options(Derivative::Hessian, 1.0);
    assert!(refusal(&shipped("lighthouse"), &options).contains("`lagrangian`"));

    let wide = |size: usize| {
        let names = Vec::from_iter((0..size).map(|index| format!("x{index}")));
        Formulas::new(&names.join(" "), "", "y", &format!("y = exp({})", names.join(" + ")))
            .graph("wide.json")
    };
    assert!(refusal(&wide(6000), &options).contains("ask for a sparse one"));
    assert!(refusal(&wide(2500), &options).contains("the Hessian takes more than"));

    options.goal = Goal::Edges;
    assert!(refusal(&wide(2), &options).contains("is for Jacobians"));
}
