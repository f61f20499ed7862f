use std::sync::atomic::AtomicU64;

use fastrand::Rng;

use super::{Cutting, Split};
use crate::derive::{Block, Derivative, Order, Request, Storage};
use crate::function::Function;
use crate::optimise::tests::random;
use crate::optimise::tests::reference::Formulas;
use crate::optimise::{Phase, Precision, Search};
use crate::watch::Watch;

fn request(formulas: &Formulas, derivative: Derivative) -> Request {
    let source = formulas.graph("kernels.json").function().unwrap().flattened();
    Request::new(&source, derivative).unwrap()
}

fn names(stem: &str, count: usize) -> String {
    Vec::from_iter((0..count).map(|number| format!("{stem}{number}"))).join(" ")
}

/// Copies of two random functions on inputs that may be shared, and sums of their outputs.
fn stages(seed: u64) -> (Formulas, Vec<f64>) {
    let mut rng = Rng::with_seed(seed);
    let mut text = String::new();
    for stage in 0..6 {
        let mut copy = random::formulas(2 * seed + stage % 2).0.formulas;
        for number in 0..10 {
            copy = copy.replace(&format!("t{number}"), &format!("s{stage}_{number}"));
            copy = copy.replace(&format!("y{number}"), &format!("r{stage}_{number}"));
            copy = copy.replace(&format!("x{number}"), &format!("u{}", rng.u8(..10)));
        }
        text += &copy;
    }
    text += "z0 = (r0_0 - 3.0 * (r1_1 - r2_0) + u0) / k - r3_1\n\
             z1 = r4_0 - u1\nz2 = -(r5_1 + r5_0 * 0.5) + r4_1\n";
    let point = (0..11).map(|_| 3.0 * rng.f64() - 1.5).collect();
    (Formulas::new(&names("u", 10), "k", "z0 z1 z2", &text), point)
}

/// The dense derivative by kernels, even where a search of the whole would be chosen.
fn by_kernels(formulas: &Formulas, derivative: Derivative) -> Function {
    let request = &request(formulas, derivative);
    let watch = Watch::default();
    let done = AtomicU64::new(0);
    let phase = Phase::whole(&watch, &done);
    let search = Search { effort: 0.0, seed: 0, precision: Precision::Double, phase };
    let mut found = Split::new(request, search.precision, Cutting::Plain)
        .search(search)
        .unwrap()
        .unrolled()
        .unwrap();
    let highest = match request.order {
        Order::Second if request.direction.is_none() => &found.second,
        _ => &found.first,
    };
    assert!(highest.iter().all(|(coordinates, _)| found.nonzeros.contains(coordinates)));
    let inputs = Vec::from_iter(request.function.inputs());
    let outputs = request.function.output_count();
    let blocks = Block::all(derivative, Storage::Dense, outputs, &inputs, &found.nonzeros);
    found.add_results(&blocks);
    found.function
}

#[test]
fn derivatives_of_instances_add_up_to_those_of_the_whole() {
    let weights = &[0.75, -1.5, 2.0][..];
    let mut compared = 0;
    for seed in 0..150 {
        let (formulas, point) = stages(seed);
        let (x, p) = point.split_at(10);
        let what = format!("seed {seed}");

        let first = by_kernels(&formulas, Derivative::Jacobian);
        let results = first.evaluate(&[x, p]).unwrap();
        compared += formulas.check(&point, &results[0], &results[1], 1e4, &what);

        let second = by_kernels(&formulas, Derivative::Lagrangian);
        let results = second.evaluate(&[x, p, weights]).unwrap();
        compared +=
            formulas.check_second((&point, weights), (&results[1], &results[2]), 1e4, &what);
    }
    assert!(compared > 8_000, "only {compared}");
}

#[test]
fn products_of_instances_add_up_to_those_of_the_whole() {
    let vector = [0.75, -1.5, 2.0, 0.0, 1.0, -0.25, 0.5, 3.0, -1.0, 1.25];
    let mut compared = 0;
    for seed in 0..50 {
        let (mut formulas, point) = stages(seed);
        let (x, p) = point.split_at(10);
        for (derivative, outputs, vector) in [
            (Derivative::Jvp, 3, &vector[..]),
            (Derivative::Vjp, 3, &vector[..3]),
            (Derivative::Hvp, 1, &vector[..]),
        ] {
            formulas.outputs.truncate(outputs);
            let results = by_kernels(&formulas, derivative).evaluate(&[x, p, vector]).unwrap();
            let arguments = [&point, vector].concat();
            let what = format!("{derivative} with seed {seed}");
            compared += formulas.check_product(derivative, &arguments, &results[1], 1e4, &what);
        }
    }
    assert!(compared > 600, "only {compared}");
}

#[test]
fn the_points_of_a_fit_have_one_kernel_whatever_their_data_and_spelling() {
    let square = |point: usize| match point % 2 {
        0 => format!("(a * exp(b * {point}.25) + c{point} - {point}.5)**2"),
        _ => format!("(c{point} + exp({point}.25 * b) * a - {point}.5)**2"),
    };
    let text = format!("y = 0.5 * ({})", Vec::from_iter((0..40).map(square)).join(" + "));
    let formulas = Formulas::new(&format!("a b {}", names("c", 40)), "", "y", &text);
    for derivative in Derivative::ALL.iter().copied() {
        let kernels =
            Split::new(&request(&formulas, derivative), Precision::Double, Cutting::Plain).kernels;
        assert_eq!(Vec::from_iter(kernels.iter().map(|kernel| kernel.instances.len())), [40]);
    }
}

#[test]
fn a_shared_intermediate_joins_two_components() {
    let text = "t = sin(a)\ny0 = t * b\ny1 = t * c\ny2 = cos(b) * c";
    let request = request(&Formulas::new("a b c", "", "y0 y1 y2", text), Derivative::Jacobian);
    let kernels = Split::new(&request, Precision::Double, Cutting::Plain).kernels;
    assert_eq!(Vec::from_iter(kernels.iter().map(|kernel| kernel.operations)), [3, 2]);
}
