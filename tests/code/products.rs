//! J v, vᵀJ and H v in every language, against nested dual numbers.

use jacmip::Operation::{Greater, Sin};
use jacmip::{Arguments, Builder, Derivative, Function, Goal, Language};

use crate::case::{Case, PRODUCTS, options};
use crate::expressions::{self, BRANCHES, grid};
use crate::harness::check;
use crate::random;
use crate::reference::Formulas;
use crate::support::Scratch;

/// Checks each product of some formulas at their points. For H v, the outputs are summed up.
/// Returns the share of the elements that it compared.
fn check_products(language: Language, all: &[(Formulas, Vec<Vec<f64>>)], largest: f64) -> f64 {
    let mut cases = Vec::new();
    let mut elements = 0;
    for (formulas, points) in all {
        for derivative in PRODUCTS {
            let mut formulas = formulas.clone();
            if derivative == Derivative::Hvp {
                formulas.formulas += &format!("\ntotal = {}", formulas.outputs.join(" + "));
                formulas.outputs = vec!["total".to_owned()];
            }
            let [vector_size, product_size] = match derivative {
                Derivative::Vjp => [formulas.outputs.len(), formulas.inputs.len()],
                Derivative::Jvp => [formulas.inputs.len(), formulas.outputs.len()],
                _ => [formulas.inputs.len(); 2],
            };
            elements += product_size * points.len();
            // The third element is 0, which must count like any other.
            let vector = Vec::from_iter((0..vector_size).map(|index| 0.75 - 0.375 * index as f64));
            let points = points.iter().map(|point| [&point[..], &vector].concat()).collect();

            let mut options = options(language, Arguments::Flat);
            options.derivative = derivative;
            options.effort = if cases.len() % 2 == 0 { 0.0 } else { 0.005 };
            let graph = formulas.graph(&format!("case{}.json", cases.len()));
            cases.push((formulas, Case::flat(&graph, &options, points)));
        }
    }
    check(&cases, largest) as f64 / elements as f64
}

fn on_the_grid(expression: &str) -> (Formulas, Vec<Vec<f64>>) {
    (Formulas::new("a b", "k", "f", &format!("f = {expression}")), grid())
}

fn differentiated(builder: &Builder, derivative: Derivative) -> Function {
    let mut options = options(Language::C, Arguments::Flat);
    options.derivative = derivative;
    builder.finish().unwrap().derivative(&options).unwrap().function
}

#[test]
fn random_formulas_have_the_right_products_in_every_language() {
    for (number, &language) in (0..).zip(Language::ALL) {
        let all = Vec::from_iter((0..25).map(|seed| random::formulas(900 + 25 * number + seed)));
        let compared = check_products(language, &all, 1e4);
        assert!(compared > 0.8, "only {compared}");
    }
}

#[test]
fn each_function_has_the_right_products_at_awkward_points() {
    let all = Vec::from_iter(expressions::all(true).map(|expression| on_the_grid(&expression)));
    let compared = check_products(Language::C, &all, f64::MAX);
    assert!(compared > 0.7, "only {compared}");
}

#[test]
fn a_branch_that_is_not_taken_brings_no_nan_into_a_product() {
    let all = Vec::from_iter(BRANCHES.split("; ").map(on_the_grid));
    let compared = check_products(Language::C, &all, f64::MAX);
    assert!(compared > 0.85, "only {compared}");
}

#[test]
fn a_branch_that_is_not_taken_keeps_out_a_nan_of_the_vector() {
    let builder = Builder::new("f");
    let x = builder.input("x", &[2]);
    builder.output("y", &[], &[x[0].with(Greater, 0.0).select(2.0 * x[0], 3.0 * x[1])]);
    let jvp = differentiated(&builder, Derivative::Jvp);
    assert_eq!(jvp.evaluate(&[&[1.0, 1.0], &[5.0, f64::NAN]]).unwrap()[1], [10.0]);
}

#[test]
fn equal_stages_have_the_right_products_and_the_operations_of_one_each() {
    let stages = |count: usize| {
        let names =
            |stem, count| Vec::from_iter((0..count).map(|i| format!("{stem}{i}"))).join(" ");
        let stage = |i| format!("y{i} = k*sin(x{i}*x{0})/exp(x{0}) + x{i}\n", i + 1);
        let text = String::from_iter((0..count).map(stage));
        let point = (0..count + 2).map(|index| 0.5 + 0.01 * index as f64).collect();
        (Formulas::new(&names("x", count + 1), "k", &names("y", count), &text), vec![point])
    };
    assert_eq!(check_products(Language::C, &[stages(120)], f64::MAX), 1.0);

    let mut options = options(Language::C, Arguments::Flat);
    options.derivative = Derivative::Jvp;
    let operations =
        |count| jacmip::code(&stages(count).0.graph("f.json"), &options).unwrap().operations;
    assert_eq!(operations(240), 2 * operations(120));
}

#[test]
fn custom_rules_count_in_every_product() {
    let builder = Builder::new("f");
    let x = builder.input("x", &[2]);
    let tripled = x[0].stop_gradient().with_derivative(&[(x[0], builder.number(3.0))]);
    builder.output("y", &[], &[tripled * tripled + x[0].stop_gradient() * x[1].map(Sin)]);
    let product = |derivative, vector: &[f64]| {
        differentiated(&builder, derivative).evaluate(&[&[2.0, 0.0], vector]).unwrap().remove(1)
    };
    assert_eq!(product(Derivative::Jvp, &[1.0, 10.0]), [32.0]);
    assert_eq!(product(Derivative::Vjp, &[10.0]), [120.0, 20.0]);
    assert_eq!(product(Derivative::Hvp, &[1.0, 10.0]), [18.0, 0.0]);
}

#[test]
fn a_product_may_be_zero_or_empty() {
    for inputs in [0, 2] {
        let builder = Builder::new("f");
        builder.input("x", &[inputs]);
        builder.output("y", &[], &[builder.parameter("p", &[])[0].map(Sin)]);
        for (derivative, vector, product) in [
            (Derivative::Jvp, inputs, 1),
            (Derivative::Vjp, 1, inputs),
            (Derivative::Hvp, inputs, inputs),
        ] {
            let arguments: [&[f64]; 3] = [&vec![1.0; inputs], &[0.0], &vec![1.0; vector]];
            let results = differentiated(&builder, derivative).evaluate(&arguments).unwrap();
            assert_eq!(results, [vec![0.0], vec![0.0; product]]);
        }
    }
}

#[test]
fn the_command_states_the_layout_and_refuses_what_makes_no_sense() {
    let scratch = Scratch::new();
    scratch.write("f.yaml", "inputs: [a, b]\noutputs: [s, t]\nformulas: [s = a*b, t = sin(a)]");
    let text = scratch.jacmip("code f.yaml --effort 0 --derivative vjp").success();
    assert!(text.contains("v         a number for each of y"), "{text}");
    let report = scratch.jacmip("code f.yaml --effort 0 --derivative jvp -o f.c --json").success();
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["derivative"], "jvp");
    assert_eq!(report["nonzeros"], serde_json::json!([[0, 0], [0, 1]]));

    for (flags, fault) in [
        ("jvp --sparse", "cannot be sparse"),
        ("vjp --goal edges", "the goal edges is for Jacobians"),
        ("hvp", "a Hessian is of one output, and there are 2"),
    ] {
        let ran = scratch.jacmip(&format!("code f.yaml --derivative {flags}"));
        assert!(ran.stdout.is_empty() && ran.stderr.contains(fault), "{}", ran.stderr);
    }
}

#[test]
fn a_jacobian_too_large_to_list_still_has_products() {
    const SIZE: usize = 4_500;
    let names = |stem| Vec::from_iter((0..SIZE).map(|index| format!("{stem}{index}")));
    let mut text = format!("s = sin({})\n", names("x").join(" + "));
    text.extend((0..SIZE).map(|index| format!("y{index} = {}.5*s\n", index + 1)));
    let graph =
        Formulas::new(&names("x").join(" "), "", &names("y").join(" "), &text).graph("f.json");

    let mut options = options(Language::C, Arguments::Flat);
    options.goal = Goal::Edges;
    let code = jacmip::code(&graph, &options).unwrap();
    assert_eq!((code.scarcity.unwrap().nonzeros, code.nonzeros.len()), (SIZE * SIZE, 0));

    options.goal = Goal::Multiplications;
    options.derivative = Derivative::Jvp;
    assert!(jacmip::code(&graph, &options).unwrap().operations < 5 * SIZE as u64);
}
