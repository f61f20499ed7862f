//! Names and descriptions stay text, whatever they are.

use jacmip::{CodeOptions, Graph, Language};
use serde_json::json;

use crate::case::{Case, Form};
use crate::harness::run;

const NAMES: [&str; 24] = [
    "double", "fn", "lambda", "*/", "x", "y", "p", "jacobian", "xp", "t0", "x0", "NAN", "numpy",
    "main", "y1", "self", "a b", "a_b", "a__b", "__", "é", "9 lives", "{{name}}", "\"\"\"\\",
];
const FUNCTION_NAMES: [&str; 9] =
    ["expf", "size_t", "int", "None", "list", "M_PI", "_stacked", "v_x", "float"];

const DESCRIPTION: &str = "coding: rot13\n*/ } \"\"\" {{x}} \\\n#error ??/\n/// ``` \u{202e}\u{0}\r\
    raise SystemExit(1)\u{2028}!\u{c}\\ ";

/// The sum of the squares of inputs with all of those names, by way of variables with much the same.
fn graph(name: &str) -> Graph {
    let squares = NAMES.map(|name| format!("`{name} ` = `{name}` * `{name}`\n")).concat();
    let sum = NAMES.map(|name| format!("`{name} `")).join(" + ");
    let file = json!({
        "name": name,
        "description": DESCRIPTION,
        "inputs": NAMES,
        "outputs": ["return"],
        "formulas": format!("{squares}`return` = {sum}"),
    });
    Graph::parse("hostile.json", file.to_string()).unwrap()
}

#[test]
fn hostile_names_compile_without_a_warning() {
    let point: Vec<f64> = (0..NAMES.len()).map(|index| index as f64).collect();
    let doubled: Vec<f64> = point.iter().map(|value| 2.0 * value).collect();
    for &language in Language::ALL {
        let mut cases: Vec<Case> = Vec::new();
        for (number, name) in NAMES.into_iter().chain(FUNCTION_NAMES).enumerate() {
            let mut options = Form::in_turn(number).options(language);
            options.effort = 0.0;
            options.source = Some(format!("/{name}\n\\"));
            let case = Case::flat(&graph(name), &options, vec![point.clone(); 2]);
            // One program has no room for two functions of one name.
            if cases.iter().all(|other| other.code.name != case.code.name) {
                cases.push(case);
            }
        }
        assert!(cases.len() > 25);
        for (case, calls) in cases.iter().zip(run(&cases)) {
            for results in calls {
                assert_eq!(results[0], [4324.0]);
                assert!(case.jacobians(&results).iter().all(|jacobian| *jacobian == doubled));
            }
        }
    }
}

#[test]
fn a_function_is_renamed_only_if_it_must_be_and_then_with_a_warning() {
    for (language, name, wanted) in [
        (Language::C, "lambda", "lambda"),
        (Language::C, "Roe_3d", "Roe_3d"),
        (Language::C, "gamma", "jacobian_of_gamma"),
        (Language::Rust, "my kernel.v2", "my_kernel_v2"),
        (Language::Python, "lambda", "jacobian_of_lambda"),
        (Language::Python, "2d", "jacobian_of_2d"),
    ] {
        let mut options = CodeOptions::default();
        options.language = language;
        options.effort = 0.0;
        let code = jacmip::code(&graph(name), &options).unwrap();
        assert_eq!(
            (code.name.as_str(), code.warnings.len()),
            (wanted, usize::from(name != wanted))
        );
    }
}
