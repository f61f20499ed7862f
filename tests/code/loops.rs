//! Functions of many equal stages, whose code has loops.

use fastrand::Rng;
use jacmip::{Arguments, Derivative, Graph, Language, Precision};

use crate::case::{Case, PRODUCTS, bits, options};
use crate::harness::{UNSET, check, run};
use crate::named::printed;
use crate::random;
use crate::reference::Formulas;
use crate::support::{Scratch, in_repo};

/// `text` for each of so many stages, with the stage's number for `#` and the next one's for `@`.
fn for_stages(count: usize, separator: &str, text: &str) -> String {
    let numbered =
        |stage: usize| text.replace('#', &stage.to_string()).replace('@', &(stage + 1).to_string());
    Vec::from_iter((0..count).map(numbered)).join(separator)
}

fn has_loop(case: &Case) -> bool {
    let opens_loop = |line: &str| line.trim().starts_with("for ") && line.ends_with(['{', ':']);
    case.code.text.lines().any(opens_loop)
}

/// Stages of random formulas, which share hubs and inputs, and have parameters and data of their own.
fn random_stages(seed: u64, has_one_output: bool) -> Formulas {
    const STAGES: usize = 48;
    let mut rng = Rng::with_seed(seed);
    let mut stage = random::formulas(seed).0.formulas;
    for number in 0..10 {
        stage = stage.replace(&format!("t{number}"), &format!("s#_{number}"));
        stage = stage.replace(&format!("y{number}"), &format!("r#_{number}"));
    }
    let scattered = ["u@", "u~", "b"];
    let passive = ["p#", "#.25", "sin(p# + c)", "(p# * p@)", "clock#", "(u@ > 0.5)"];
    stage = stage.replace('k', rng.choice(passive).unwrap()).replace("x0", "u#");
    stage = stage.replace("x1", rng.choice(scattered).unwrap());
    stage = stage.replace("x2", rng.choice(["h", "g", "a"]).unwrap());
    stage = stage.replace("x3", rng.choice(["h", "(u# * p#)", "(g * 0.#1)"]).unwrap());
    stage += "clock@ = clock# + c / 64.0\ne# = exp(h * sin(u#)) / (2.0 + cos(u@ * r#_2))\n";

    let mut text = "h = exp(a) / 3.0\ng = h * b\nclock0 = c\n".to_owned();
    for piece in for_stages(STAGES, "", &stage).split_inclusive('~') {
        text += &piece.replace('~', &rng.usize(..=STAGES).to_string());
    }
    let output = ["r#_0", "r#_1 * e#", "u@ - u# - h * r#_1", "r#_0 - 2.0 * e# + h", "p# / c"];
    let outputs = [(); 2].map(|()| rng.choice(output).unwrap());
    let term = rng.choice([" + e#", " - r#_1**2 + e#", " + (e# - r#_0)", " + e# + p# * u# + 1.0"]);
    let sum = format!("(g{} - c)", for_stages(STAGES, "", term.unwrap()));
    let total = rng.choice(["0.5 * $ + a * a", "h * $", "$ / cosh(b) - u0", "b - $ * a"]).unwrap();
    text += &format!("total = {}\n", total.replace('$', &sum));
    text += &for_stages(STAGES, "", &format!("y# = {}\nz# = {}\n", outputs[0], outputs[1]));
    let outputs = if has_one_output { String::new() } else { for_stages(STAGES, " ", "y# z#") };
    let inputs = format!("a {} b", for_stages(STAGES + 1, " ", "u#"));
    let parameters = format!("c {}", for_stages(STAGES + 1, " ", "p#"));
    Formulas::new(&inputs, &parameters, &format!("{outputs} total"), &text)
}

/// Checks every derivative, dense and sparse, and whole and cut.
fn check_random_stages(language: Language, first_seed: usize) {
    let mut cases = Vec::new();
    for seed in first_seed..first_seed + 36 {
        let mut options = options(language, Arguments::Flat);
        options.derivative = Derivative::ALL[seed % 6];
        options.sparse = seed / 6 % 2 == 1 && !PRODUCTS.contains(&options.derivative);
        options.split = [1000, 0, 30][seed / 12 % 3];
        let has_one_output = matches!(options.derivative, Derivative::Hessian | Derivative::Hvp);
        let formulas = random_stages(seed as u64, has_one_output);
        let mut case = Case::new(&formulas.graph(&format!("case{seed}.json")), [&[]; 3], &options);
        // At the second point, other branches are taken.
        case.points.push(case.points[0].iter().map(|x| 3.0 * x - 1.5).collect());
        // Code without a loop takes long to compile, and is tested elsewhere.
        if has_loop(&case) {
            cases.push((formulas, case));
        }
    }
    assert!(cases.len() >= 27, "only {} in {language}", cases.len());
    let compared = check(&cases, 1e4);
    assert!(compared > 40_000, "only {compared} in {language}");
}

#[test]
fn random_stages_are_right_in_c() {
    check_random_stages(Language::C, 0);
}

#[test]
fn random_stages_are_right_in_rust() {
    check_random_stages(Language::Rust, 100);
}

#[test]
fn random_stages_are_right_in_python() {
    check_random_stages(Language::Python, 200);
}

/// Stages that share `exp(k)`. Each has an output, or else their sum is the one output.
fn decay(count: usize, is_summed: bool) -> Formulas {
    let mut text = "rate = exp(k)\n".to_owned();
    text += &for_stages(count, "", "y# = u@ - u# - rate * sin(u#) * p# / (1.0 + u@ * u@)\n");
    text += &format!("total = rate * ({})\n", for_stages(count, " + ", "y#**2"));
    let inputs = format!("k {}", for_stages(count + 1, " ", "u#"));
    let outputs = if is_summed { "total".to_owned() } else { for_stages(count, " ", "y#") };
    Formulas::new(&inputs, &for_stages(count, " ", "p#"), &outputs, &text)
}

#[test]
fn the_statements_do_not_grow_with_the_stages() {
    let forms = [
        (Derivative::Jacobian, false),
        (Derivative::Jacobian, true),
        (Derivative::Lagrangian, true),
    ];
    for is_summed in [false, true] {
        for (&language, (derivative, sparse)) in Language::ALL.iter().zip(forms) {
            let mut options = options(language, Arguments::Flat);
            options.derivative = derivative;
            options.sparse = sparse;
            let [few, many] = [100, 400].map(|count| {
                let text =
                    jacmip::code(&decay(count, is_summed).graph("f.json"), &options).unwrap().text;
                // The heading and the tables list something for each stage.
                let is_statement =
                    |line: &&str| !line.starts_with(['/', '#']) && line.contains('=');
                text.lines().filter(is_statement).count()
            });
            assert!(few == many && many < 250, "{few} and {many} lines with {options:?}");
        }
    }
}

#[test]
fn stages_share_a_loop_whatever_the_order_of_their_factors() {
    let text = for_stages(
        100,
        "",
        "y# = exp(a#) * sin(a# + p#) * b#\nz# = a# * (sin(p# + b#) * exp(b#))\n",
    );
    let inputs = for_stages(100, " ", "a# b#");
    let formulas =
        Formulas::new(&inputs, &for_stages(100, " ", "p#"), &for_stages(100, " ", "y# z#"), &text);
    let code =
        jacmip::code(&formulas.graph("f.json"), &options(Language::C, Arguments::Flat)).unwrap();
    assert_eq!(code.text.matches("exp(").count(), 1, "{}", code.text);
}

#[test]
fn a_small_function_has_no_loop() {
    let options = options(Language::C, Arguments::Flat);
    assert!(!has_loop(&Case::new(&decay(20, false).graph("f.json"), [&[]; 3], &options)));
}

#[test]
fn values_in_loops_are_not_regrouped() {
    // A flux is in two outputs, a coefficient in two stages, and the last sum is too short to reorder.
    let stage = "c# = exp(p#) / 3.0\nflux# = c# * u# * u@ / (1.0 + u# * u#)\n";
    let mut text = for_stages(101, "", stage);
    text +=
        &for_stages(100, "", "y# = (flux@ - flux#) / 0.3 + u# - c@ * cos(u@)\nz# = -(u# - u#)\n");
    text += &format!("few = {}\n", for_stages(15, " - ", "flux#"));
    let outputs = for_stages(100, " ", "y# z#") + " few";
    let formulas =
        Formulas::new(&for_stages(102, " ", "u#"), &for_stages(101, " ", "p#"), &outputs, &text);
    let options = options(Language::C, Arguments::Flat);
    let cases = [Case::new(&formulas.graph("f.json"), [&[]; 3], &options)];
    assert!(has_loop(&cases[0]));
    let wanted = formulas.duals(&cases[0].points[0]).into_iter().map(|dual| bits(dual.value));
    assert!(run(&cases)[0][0][0].iter().copied().map(bits).eq(wanted));
}

/// Stages on a vector, a matrix and scalars, with the names that loops would give to their own.
fn on_arrays(outputs: &str) -> String {
    let stage = "  s# = where(i[#] > 0.5, sqrt(i[#] - 0.5), data[#,0]) * h + #.5 * tanh(data[#,1] * range[#])\n  \
                 work[#,0] = i[@] - i[#] - h * s#\n  work[#,1] = s# * s# * indices\n";
    format!(
        "inputs: [i, k, data]\nparameters: [range, indices]\noutputs: [{outputs}]\nformulas: |\n  \
         h = exp(k) / 8\n{}  i_copy = {}\n",
        for_stages(60, "", stage),
        for_stages(60, " + ", "cos(s#)"),
    )
}

/// Each derivative, dense and sparse, by default and with every other option.
fn cases_on_arrays(language: Language, arguments: Arguments) -> Vec<Case> {
    let mut cases = Vec::new();
    for (number, &derivative) in Derivative::ALL.iter().cycle().take(12).enumerate() {
        let mut options = options(language, arguments);
        options.derivative = derivative;
        options.sparse = number >= 6 && !PRODUCTS.contains(&derivative);
        if number >= 6 && arguments == Arguments::Named {
            options.precision = Precision::Single;
            options.split = 9;
            options.header = language == Language::C;
            options.libm = language == Language::Rust;
        }
        let (outputs, shapes): (_, &[&[usize]]) = match derivative {
            Derivative::Hessian | Derivative::Hvp => ("i_copy", &[&[]]),
            _ => ("work, i_copy", &[&[60, 2], &[]]),
        };
        // The last stage alone has the last element of `i`.
        let length = if shapes.len() == 1 { 60 } else { 61 };
        let text = on_arrays(outputs).replace("i[60]", &format!("i[{}]", length - 1));
        let graph = Graph::parse(&format!("arrays{number}.yaml"), text).unwrap();
        let case =
            Case::new(&graph, [&[&[length], &[], &[60, 2]], &[&[60], &[]], shapes], &options);
        assert!(has_loop(&case), "{options:?}");
        cases.push(case.leaving_out());
    }
    cases
}

#[test]
fn named_blocks_in_loops_hold_what_flat_code_gives_and_any_may_be_left_out() {
    let wanted = run(&cases_on_arrays(Language::C, Arguments::Flat));
    for &language in Language::ALL {
        let cases = cases_on_arrays(language, Arguments::Named);
        for ((case, ran), wanted) in cases.iter().zip(run(&cases)).zip(&wanted) {
            let tolerance = if case.options.precision == Precision::Single { 2e-2 } else { 1e-10 };
            case.assert_near(&case.flattened(&ran[0]), &wanted[0].concat(), tolerance);
            for (without, results) in case.omissions.iter().zip(&ran) {
                for (position, (got, whole)) in results.iter().zip(&ran[0]).enumerate() {
                    match without.contains(&position) {
                        true => assert!(got.iter().all(|&entry| entry == UNSET)),
                        false => case.assert_near(got, whole, tolerance),
                    }
                }
            }
        }
    }
}

#[test]
fn a_result_of_loops_may_overlap_an_argument() {
    // Each stage reads the element that the stage before it sets.
    let stages = for_stages(600, "", "  v[@] = u[#] * u[@] + u[#]\n");
    let formulas = format!("inputs: [u]\noutputs: [v]\nformulas: |\n  v[0] = u[0]\n{stages}");
    for (call, wanted) in
        [("f(u, u, j)", "361200 300"), ("f(u, u, 0)", "361200 0"), ("f(u, j, u)", "300 361200")]
    {
        let main = format!(
            "static double u[1201], j[1201]; for (int i = 0; i <= 600; i++) u[i] = i + 1; {call}; \
             printf(\"%g %g\", u[600], j[600]);"
        );
        assert_eq!(printed(&formulas, "--sparse", "", &main), wanted);
    }
}

#[test]
fn loops_compute_a_hub_once_and_nothing_for_a_null_block() {
    let terms = for_stages(300, " + ", "sin(a[#] * h) + sin(b[#])");
    let formulas =
        format!("inputs: [a, b, k]\noutputs: [y]\nformulas: |\n  h = exp(k)\n  y = {terms}");
    let counting = "static int cosines, exponentials;\n#define cos(angle) (cosines++, cos(angle))\n\
                    #define exp(power) (exponentials++, exp(power))";
    let main = "static double a[300], b[300], y, j[601]; for (int i = 0; i < 3; i++) { \
                cosines = exponentials = 0; f(a, b, 1, &y, i ? j : 0, i > 1 ? j + 300 : 0, 0); \
                printf(\"%d %d, \", cosines, exponentials); }";
    assert_eq!(printed(&formulas, "", counting, main), "0 1, 300 1, 600 1, ");
}

#[test]
fn python_loops_broadcast_and_run_on_jax_and_casadi() {
    let scratch = Scratch::new();
    scratch.write("stages.yaml", on_arrays("work, i_copy"));
    scratch.jacmip("code stages.yaml -o stages.py --sparse --effort 0").success();
    assert!(scratch.read("stages.py").contains("    for i in "));
    scratch.write("check.py", std::fs::read(in_repo("tests/code/looped_modules.py")).unwrap());
    assert_eq!(
        scratch.run("python3", &["-W", "error::RuntimeWarning", "check.py"]).success(),
        "ok\n"
    );
}
