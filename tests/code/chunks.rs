//! Long functions, cut into short ones.

use jacmip::{Arguments, Derivative, Language, Precision};

use crate::case::{Case, Form, bits, options};
use crate::harness::{check, run};
use crate::random;
use crate::support::Scratch;

#[test]
fn a_cut_changes_no_bit() {
    for language in [Language::C, Language::Rust] {
        let mut cases = Vec::new();
        for (seed, split) in (0..16).flat_map(|seed| [(seed, 0), (seed, 1 + seed % 7)]) {
            let (formulas, points) = random::formulas(seed as u64);
            let mut options = options(language, Arguments::ALL[seed % 2]);
            options.split = split;
            options.precision = Precision::ALL[seed / 2 % 2];
            options.derivative = [Derivative::Jacobian, Derivative::Lagrangian][seed / 4 % 2];
            let graph = formulas.graph(&format!("case{}.json", cases.len()));
            let scalars = [&[][..]; 4];
            let mut case = Case::new(&graph, [&scalars, &scalars[..1], &scalars[..3]], &options);
            case.points[0][..5].copy_from_slice(&points[0]);
            assert_eq!(case.code.text.contains("_part2("), split > 0);
            cases.push(case.leaving_out());
        }
        assert!(
            cases.iter().any(|case| case.code.text.contains("] != 0.0")),
            "no boolean crosses a cut"
        );
        for pair in run(&cases).chunks(2) {
            let [whole, cut] =
                [0, 1].map(|index| pair[index].concat().concat().into_iter().map(bits));
            assert!(whole.eq(cut), "{pair:?}");
        }
    }
}

#[test]
fn patterns_and_labels_are_right_in_chunks() {
    for language in [Language::C, Language::Rust] {
        let case = |seed| {
            let (formulas, points) = random::formulas(seed);
            let mut options = [Form::Sparse, Form::Labels][seed as usize % 2].options(language);
            options.split = 3;
            options.effort = 0.0;
            options.header = language == Language::C;
            let case = Case::flat(&formulas.graph(&format!("case{seed}.json")), &options, points);
            (formulas, case)
        };
        assert!(check(&Vec::from_iter((0..12).map(case)), 1e4) > 500);
    }
}

const LONG: &str = "graphs/formulas/traced/quadrotor_rk4.yaml --effort 0";

#[test]
fn only_a_long_function_is_cut_and_its_heading_bounds_the_stack() {
    let scratch = Scratch::new();
    let short =
        scratch.jacmip("code graphs/formulas/traced/roe_euler_3d.yaml --effort 0").success();
    assert_eq!(short.matches("\n{\n").count(), 1);

    scratch.jacmip(&format!("code {LONG} -o long.c")).success();
    let text = scratch.read("long.c");
    let number = |after: &str| -> usize {
        let mut digits =
            text.split(after).nth(1).unwrap().split(|character: char| !character.is_ascii_digit());
        digits.next().unwrap().parse().unwrap()
    };
    let writes = text.lines().filter(|line| line.starts_with("    live[")).count();
    assert!(number("double live[") < writes, "no slot is used again");

    // The size of each frame is in the second column.
    scratch.shell("cc -O2 -fstack-usage -c long.c").success();
    let mut main = 0;
    let mut chunks = Vec::new();
    for line in scratch.read("long.su").lines() {
        let bytes: usize = line.split('\t').nth(1).unwrap().parse().unwrap();
        if line.contains("_part") { chunks.push(bytes) } else { main = bytes }
    }
    assert_eq!(chunks.len(), number("cut into "), "the compiler has joined chunks");
    let used = main + chunks.iter().max().unwrap();
    let stated = number("up to about ");
    assert!(used <= stated && stated < 4 * used, "{used} and {stated}");
}

#[test]
fn the_command_in_the_heading_has_every_option() {
    let scratch = Scratch::new();
    for flags in ["-o f.cuh --derivative lagrangian --sparse", "-o f.rs --libm --goal edges"] {
        let all = "--arguments named --precision single --split 4 --effort 0";
        scratch.jacmip(&format!("code graphs/lighthouse.yaml {all} {flags}")).success();
        let text = scratch.read(flags.split(' ').nth(1).unwrap());
        let command = text.lines().find(|line| line.starts_with("//   jacmip")).unwrap();
        assert_eq!(scratch.shell(&format!("cd graphs && {}", &command[2..])).success(), text);
    }
}
