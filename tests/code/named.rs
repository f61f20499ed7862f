//! `--arguments named`

use jacmip::{Arguments, Derivative, Graph, Language, Precision};
use serde_json::json;

use crate::case::{Case, PRODUCTS, Shapes, bits, options};
use crate::harness::{STRICT, UNSET, run};
use crate::support::{Scratch, in_repo};

/// A scalar, a vector and a matrix on each side, a branch, an unused input and a constant output.
const MIXED: &str = "
inputs: [q, s, A, idle]
parameters: [k, B]
outputs: [r, e, M]
formulas: |
  g = sin(q[0]*s) + A[0,0]*q[1] - A[1,2]*q[2]/k
  h = where(s > A[0,1], sqrt(s - A[0,1])*g, A[0,2]*A[1,0]*q[2])
  r[0] = g*h + B[0,0]
  r[1] = exp(A[1,1]*B[1,0])*q[0]
  e = h*h*s
  M[0,0] = 2.5
  M[0,1] = max(g, k)*q[1]
";
const SHAPES: Shapes<'_> = [&[&[3], &[], &[2, 3], &[]], &[&[], &[2, 1]], &[&[2], &[], &[1, 2]]];

/// Each derivative, dense and sparse, by default and with every other option.
fn cases(language: Language, arguments: Arguments) -> Vec<Case> {
    let mut cases = Vec::new();
    for (&derivative, form) in
        Derivative::ALL.iter().flat_map(|kind| (0..4).map(move |form| (kind, form)))
    {
        let mut options = options(language, arguments);
        options.derivative = derivative;
        options.sparse = form % 2 == 1;
        if options.sparse && PRODUCTS.contains(&derivative) {
            continue;
        }
        if form >= 2 && arguments == Arguments::Named {
            options.precision = Precision::Single;
            options.split = 5;
            options.header = language == Language::C;
            options.libm = language == Language::Rust;
        }
        let (text, shapes) = match derivative {
            Derivative::Hessian | Derivative::Hvp => (
                MIXED.replace("[r, e, M]", "[f]") + "  f = r[0]*r[1] + e*M[0,1]",
                [SHAPES[0], SHAPES[1], &[&[]]],
            ),
            _ => (MIXED.to_owned(), SHAPES),
        };
        let graph = Graph::parse(&format!("mixed{}.yaml", cases.len()), text).unwrap();
        cases.push(Case::new(&graph, shapes, &options).leaving_out());
    }
    cases
}

#[test]
fn blocks_hold_what_flat_code_gives_and_any_may_be_left_out() {
    let wanted = run(&cases(Language::C, Arguments::Flat));
    for &language in Language::ALL {
        let cases = cases(language, Arguments::Named);
        for ((case, ran), wanted) in cases.iter().zip(run(&cases)).zip(&wanted) {
            let tolerance = if case.options.precision == Precision::Single { 1e-5 } else { 1e-13 };
            case.assert_near(&case.flattened(&ran[0]), &wanted[0].concat(), tolerance);
            assert!(ran.len() > 2 || language == Language::Python);
            for (without, results) in case.omissions.iter().zip(&ran) {
                for (position, (got, whole)) in results.iter().zip(&ran[0]).enumerate() {
                    let wanted = whole
                        .iter()
                        .map(|&entry| if without.contains(&position) { UNSET } else { entry });
                    assert!(
                        got.iter().copied().map(bits).eq(wanted.map(bits)),
                        "{position} {without:?}"
                    );
                }
            }
        }
    }
}

/// Compiles `main` behind the code, with `before` in front of that, and returns what it prints.
pub fn printed(formulas: &str, flags: &str, before: &str, main: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("f.yaml", formulas);
    scratch.jacmip(&format!("code f.yaml --arguments named --effort 0 -o f.h {flags}")).success();
    let top = format!("#include <math.h>\n#include <stdio.h>\n{before}\n#include \"f.h\"");
    scratch.write("main.c", format!("{top}\nint main(void) {{ {main} }}"));
    scratch.shell(&format!("cc -std=c99 {STRICT} main.c -lm && ./a.out")).success()
}

#[test]
fn what_only_a_null_block_needs_is_not_computed() {
    // Only a derivative takes a cosine, and both blocks need that of a*b.
    let formulas =
        "inputs: [a, b]\noutputs: [y]\nformulas: y = sin(a*b) + sin(a) + sin(2*a) + sin(b)";
    let counting = "static int calls;\n#define cos(angle) (calls++, cos(angle))";
    let main = "double y, j[2]; for (int i = 0; i < 4; i++) { calls = 0; \
                f(1, 2, &y, i & 1 ? j : 0, i & 2 ? j + 1 : 0); printf(\"%d \", calls); }";
    for flags in ["", "--split 1"] {
        assert_eq!(printed(formulas, flags, counting, main), "0 3 2 4 ");
    }
    let main = "double y; f(1, 2, &y, 0); printf(\"%d\", calls);";
    assert_eq!(printed(formulas, "--goal edges", counting, main), "0");
}

const SWAP: &str = "inputs: [u, s]\noutputs: [v]\nformulas: |\n  v[0] = u[1]\n  v[1] = u[0]*u[0]*s";

#[test]
fn an_output_may_be_an_input() {
    let main = "double u[] = {3, 5}, j[4], k[2]; f(u, 2, u, j, k); \
                printf(\"%g %g, %g %g %g %g, %g %g\", u[0], u[1], j[0], j[1], j[2], j[3], k[0], k[1]);";
    for flags in ["", "--split 1"] {
        assert_eq!(printed(SWAP, flags, "", main), "5 18, 0 1 12 0, 0 9");
        let main = "double u[] = {3, 5}; f(u, 2, u, 0, 0); printf(\"%g %g\", u[0], u[1]);";
        assert_eq!(printed(SWAP, flags, "", main), "5 18");
    }
}

#[test]
fn each_sparse_block_has_a_pattern_with_its_own_columns() {
    let show = "#define SHOW(b) for (int i = 0; i < b##_nonzeros; i++) printf(\"%d,%d \", b##_rows[i], b##_columns[i])";
    let main = "SHOW(f_jacobian_u); SHOW(f_jacobian_s);";
    assert_eq!(printed(SWAP, "--sparse", show, main), "0,1 1,0 1,0 ");
    let lagrangian = "--sparse --derivative lagrangian";
    assert_eq!(printed(SWAP, lagrangian, show, "SHOW(f_hessian);"), "0,0 2,0 ");
}

#[test]
fn labels_are_applied_to_all_inputs_in_a_row() {
    let main = "double u[] = {3, 5}, y[2], labels[f_labels], v[] = {1, 10, 100}; f(u, 2, y, labels); \
                f_apply(labels, v, v); printf(\"%g %g\", v[0], v[1]);";
    assert_eq!(printed(SWAP, "--goal edges --split 2", "", main), "10 912");
}

const NAMES: &str = "double|fn|lambda|lambda_|class|self|Self|None|Some|NAN|M_PI|I|EOF|errno|stdin|\
    linux|size_t|cos|cosf|exp|gamma|y1|i|t0|t1|v_a|a|A|a b|a_b|a__b|_|__|é|θ|9 lives|*/|live|xp|numpy|\
    batch|dtype|entries|libm|f64|f|f_part1|f_values|f_values_part1|f_entries|F_JACOBIAN_A_ROWS|f_jacobian_a_nonzeros|\
    jacobian_a|gradient_a|hessian|w|JACMIP_FUNCTION|argument2|type|_scalar|{{name}}";

#[test]
fn any_name_can_be_an_argument() {
    let names = Vec::from_iter(NAMES.split('|'));
    let terms = (1..).zip(&names).map(|(factor, name)| format!("{factor}*sin(`{name}`)"));
    let formulas = format!("`return` = {}", Vec::from_iter(terms).join(" + "));
    let file = json!({"name": "f", "inputs": names, "outputs": ["return"], "formulas": formulas});
    let graph = Graph::parse("f.json", file.to_string()).unwrap();
    let shapes: Shapes<'_> = [&vec![&[][..]; names.len()], &[], &[&[]]];
    for &language in Language::ALL {
        for (derivative, split) in [(Derivative::Jacobian, 20), (Derivative::Lagrangian, 0)] {
            let mut options = options(language, Arguments::Named);
            options.derivative = derivative;
            options.split = split;
            options.sparse = derivative == Derivative::Jacobian;
            let cases = [Case::new(&graph, shapes, &options)];
            let (point, weight) = cases[0].points[0].split_at(names.len());
            let weight = weight.first().unwrap_or(&1.0);
            let partials = (1..).zip(point).map(|(factor, x)| f64::from(factor) * x.cos() * weight);
            let got = run(&cases)[0][0][1..=names.len()].concat();
            cases[0].assert_near(&got, &Vec::from_iter(partials), 1e-13);
        }
    }
}

#[test]
fn a_name_is_changed_only_if_it_must_be() {
    let formulas = "inputs: [a b, a_b, lambda, gamma, θ]\nparameters: [PI, Gamma]\noutputs: [f]\n\
                    formulas: f = `a b`*a_b*`lambda`*gamma*θ*PI*Gamma";
    let graph = Graph::parse("f.yaml", formulas).unwrap();
    let text = |language| {
        let mut options = options(language, Arguments::Named);
        options.sparse = true;
        jacmip::code(&graph, &options).unwrap().text
    };
    assert!(
        text(Language::Python)
            .contains("def f(a_b_2, a_b, lambda_, gamma, argument5, PI, Gamma, xp")
    );
    assert!(text(Language::C).contains(
        "f(double a_b_2, double a_b, double lambda, double gamma, double argument5, double PI_, \
         double Gamma, double *f, double *jacobian_a_b_2, double *jacobian_a_b,"
    ));
}

#[test]
fn python_broadcasts_scalars_and_matrices_and_refuses_other_shapes() {
    let scratch = Scratch::new();
    scratch.write(
        "f.yaml",
        "inputs: [A, s]\noutputs: [y]\nformulas: y = s*(A[0,0] + 2*A[0,1]) + A[1,0]*A[1,1]",
    );
    scratch.jacmip("code f.yaml --arguments named --effort 0 -o f.py").success();
    let script = "import f, numpy\n\
        y, by_a, by_s = f.f(s=[1, 10], A=[[1, 2], [3, 4]])\n\
        print(y.tolist(), by_a.tolist(), by_s.shape, f.f(numpy.ones((0, 2, 2)), 1)[1].shape)\n\
        f.f([1, 2, 3, 4], 1)";
    let ran = scratch.run("python3", &["-c", script]);
    let wanted =
        "[17.0, 62.0] [[[1.0, 2.0, 4.0, 3.0]], [[10.0, 20.0, 4.0, 3.0]]] (2, 1, 1) (0, 1, 4)\n";
    assert_eq!(ran.stdout, wanted, "{}", ran.stderr);
    assert!(ran.stderr.contains("A has the shape (4,), and needs a batch of (2, 2)"));
}

/// The benchmark runs the example in Ceres itself.
#[test]
fn the_camera_for_ceres_has_the_stated_signature_and_is_right_at_the_angle_0() {
    let graph = Graph::read(in_repo("examples/ceres/reprojection.yaml")).unwrap();
    let options = options(Language::C, Arguments::Named);
    let mut case = Case::new(&graph, [&[&[9], &[3]], &[&[2]], &[&[2]]], &options);
    let page = std::fs::read_to_string(in_repo("docs/builds.md")).unwrap();
    let signature = case.code.text.lines().find(|line| line.starts_with("void")).unwrap();
    assert!(page.split_whitespace().collect::<Vec<_>>().join(" ").contains(signature));

    case.points[0] = vec![0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 2.0, 3.0, -1.0, 0.5, 0.25];
    let cases = [case];
    let ran = &run(&cases)[0][0];
    assert_eq!(ran[0], [1.5, 2.75]);
    assert_eq!([&ran[1][..3], &ran[1][9..12]], [[6.0, -5.0, -3.0], [10.0, -6.0, 2.0]]);
    assert_eq!(ran[2], [1.0, 0.0, 2.0, 0.0, 1.0, 3.0]);
}
