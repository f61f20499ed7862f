use std::convert::Infallible;
use std::fmt::Write;
use std::mem::MaybeUninit;
use std::process::Command;
use std::sync::RwLock;

use jacmip::Operation::{self, *};
use jacmip::{Array, Builder, CodeOptions, Expr, Function, Instruction};

use crate::program::LONGEST_CHUNK;
use crate::threads::with_workers;
use crate::{Compiled, Output, Varying, math};

const AWKWARD: [f64; 13] = {
    let infinity = f64::INFINITY;
    let nan = f64::NAN;
    [0.0, -0.0, 0.5, -0.5, 1.0, -1.0, 0.3, 1.7, 2.5, -7.1, 1e300, -infinity, nan]
};

/// What an output holds before a call. No result is this.
const UNSET: f64 = -123.0;

fn awkward_points() -> impl Iterator<Item = [f64; 3]> {
    AWKWARD.into_iter().flat_map(|a| AWKWARD.map(|b| [a, b, 0.1]))
}

fn all_results(function: &Function) -> Vec<Output> {
    let size = function.results().map(Array::size).sum();
    vec![Output { size, entries: (0..size).zip(0..).collect() }]
}

fn compile(function: &Function) -> Compiled {
    let compiled = Compiled::new(function, all_results(function));
    assert!(compiled.is_native());
    compiled
}

fn at_point(compiled: &Compiled, x: &[f64]) -> Vec<f64> {
    let mut y = vec![UNSET; compiled.row_size(0)];
    compiled.call(x, &mut [&mut y]);
    y
}

/// The only output for a batch in which all arguments vary.
fn in_batch(compiled: &Compiled, rows: &[f64]) -> Vec<f64> {
    let width = compiled.arguments();
    let points = rows.len() / width;
    let varying = [Varying { elements: 0..width, rows }];
    let mut y = vec![UNSET; points * compiled.row_size(0)];
    compiled.call_batch(points, &vec![0.0; width], &varying, &mut [&mut y], go_on).unwrap();
    y
}

fn go_on() -> Result<(), Infallible> {
    Ok(())
}

fn table(operations: &[Operation]) -> Function {
    let builder = Builder::new("table");
    let x = builder.input("x", &[3]);
    let y: Vec<_> = operations
        .iter()
        .map(|&operation| builder.apply(operation, &x[..operation.arity()]))
        .collect();
    builder.output("y", &[y.len()], &y);
    builder.finish().unwrap()
}

fn is_same(a: f64, b: f64) -> bool {
    a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
}

#[test]
fn every_operation_has_the_value_of_its_row() {
    let compiled = compile(&table(Operation::ALL));
    for x in awkward_points() {
        for (operation, got) in Operation::ALL.iter().zip(at_point(&compiled, &x)) {
            let wanted = operation.value(&x[..operation.arity()]);
            let is_close = got != 0.0 && (got / wanted - 1.0).abs() < 1e-13;
            assert!(is_same(got, wanted) || is_close, "{operation} at {x:?}: {got}, not {wanted}");
        }
    }
}

#[test]
#[allow(unsafe_code)]
fn a_call_by_the_table_has_exactly_the_value_of_any_row() {
    for (row, operation) in Operation::ALL.iter().enumerate() {
        for [a, b, c] in awkward_points() {
            let mut result = MaybeUninit::new([UNSET; 2]);
            math::by_table(&mut result, a, b, b, c, c, a, row);
            // SAFETY: it has held numbers from the start.
            let lanes = unsafe { result.assume_init() };
            for (got, x) in lanes.into_iter().zip([[a, b, c], [b, c, a]]) {
                let wanted = operation.value(&x[..operation.arity()]);
                assert!(is_same(got, wanted), "{operation} at {x:?}: {got}, not {wanted}");
            }
        }
    }
}

#[test]
fn every_operation_keeps_its_lanes_apart() {
    let compiled = compile(&table(Operation::ALL));
    let rows: Vec<f64> = awkward_points().flatten().collect();
    let singly = rows.chunks(3).flat_map(|x| at_point(&compiled, x));
    for (index, (got, wanted)) in in_batch(&compiled, &rows).into_iter().zip(singly).enumerate() {
        let operation = Operation::ALL[index % Operation::ALL.len()];
        assert!(is_same(got, wanted), "{operation}: {got}, not {wanted}");
    }
}

#[test]
fn values_and_derivatives_are_those_of_generated_c() {
    let has_formula = |operation: &Operation| ![StopGradient, AddSlope].contains(operation);
    let operations: Vec<_> = Operation::ALL.iter().copied().filter(has_formula).collect();
    let graph = table(&operations).graph().unwrap();
    let mut options = CodeOptions::default();
    options.effort = 0.0;
    let compiled = compile(&table(&operations).derivative(&options).unwrap().function);
    let outputs = operations.len();
    let size = 4 * operations.len();

    let mut text = jacmip::code(&graph, &options).unwrap().text;
    text += "#include <stdio.h>\n#include <stdlib.h>\nint main(int count, char **words) {\n";
    writeln!(text, "for (int at = 1; at < count; at += 3) {{ double x[3], y[{size}];").unwrap();
    text += "for (int i = 0; i < 3; i++) x[i] = atof(words[at + i]);\n";
    writeln!(text, "table(x, 0, y, y + {outputs}); fwrite(y, 8, {size}, stdout); }} }}").unwrap();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("table.c"), text).unwrap();
    let mut cc = Command::new("cc");
    cc.current_dir(&folder).args(["-ffp-contract=off", "table.c", "-o", "table", "-lm"]);
    assert!(cc.status().unwrap().success());
    let words = awkward_points().flatten().map(|number| format!("{number:e}"));
    let bytes = Command::new(folder.path().join("table")).args(words).output().unwrap().stdout;

    let mut from_c = bytes.as_chunks().0.iter().map(|&word| f64::from_ne_bytes(word));
    for x in awkward_points() {
        for (index, got) in at_point(&compiled, &x).into_iter().enumerate() {
            let operation = operations[index.checked_sub(outputs).map_or(index, |entry| entry / 3)];
            let wanted = from_c.next().unwrap();
            // C leaves open which of two zeros `fmin` takes.
            let is_tie = [Min, Max, NanMin, NanMax].contains(&operation) && got == wanted;
            let is_close = operation == Cbrt && (got / wanted - 1.0).abs() < 2e-15;
            let is_right = is_same(got, wanted) || is_tie || is_close;
            assert!(is_right, "{operation} at {x:?}: {got}, not {wanted}");
        }
    }
}

/// A function whose numbers and booleans are used again many chunks later.
fn long() -> Function {
    let builder = Builder::new("long");
    let x = builder.input("x", &[2]);
    let p = builder.parameter("p", &[]);
    let mut values = vec![x[0]];
    for step in 0..LONGEST_CHUNK {
        values.push((values[step] * x[1] + p[0] * step as f64).with(Max, x[0]) * 0.5);
    }
    let fold = |sum, value| fold_in(sum, value, x[1]);
    let first = values.iter().copied().fold(x[0], fold);
    let second = values.iter().rev().copied().fold(first, fold);
    builder.output("y", &[2], &[first, second]);
    builder.output("plain", &[3], &[x[1], builder.number(4.0), x[0].with(Less, x[1])]);
    builder.finish().unwrap()
}

fn fold_in<'b>(sum: Expr<'b>, value: Expr<'b>, limit: Expr<'b>) -> Expr<'b> {
    value.with(Less, limit).select(sum + value, sum * 0.99 - value)
}

#[test]
fn chunks_and_the_interpreter_agree_with_evaluate() {
    let function = long();
    let compiled = compile(&function);
    let interpreted = Compiled::interpreted(function.lowered(), all_results(&function));
    assert!(compiled.cost() > 5 * LONGEST_CHUNK);
    for x in [[0.1, 0.7, 0.002], [0.5, -0.3, -0.001]] {
        let wanted = function.evaluate(&[&x[..2], &x[2..]]).unwrap().concat();
        assert_eq!(at_point(&compiled, &x), wanted);
        assert_eq!(at_point(&interpreted, &x), wanted);
    }
}

/// A function with more live values than there are registers. Some seeds have calls, and so short chunks.
fn random_function(seed: u64) -> Function {
    let mut random = fastrand::Rng::with_seed(seed);
    let builder = Builder::new("random");
    let mut values = builder.input("x", &[3]);
    let calls = random.usize(..5);
    let mut booleans = vec![values[0].with(Less, values[1])];
    for _ in 0..random.usize(1..400) {
        let [a, b] = [(); 2].map(|()| values[random.usize(..values.len())]);
        let boolean = booleans[random.usize(..booleans.len())];
        match random.usize(..20 + calls) {
            0..5 => values.push(a + b),
            5..10 => values.push(a * b * 0.7),
            10..15 => values.push(a - b),
            15..17 => values.push(boolean.select(a, b)),
            17 => booleans.push(a.with(Less, b).with(Or, builder.apply(Not, &[boolean]))),
            18 => values.push(boolean * a),
            19 => values.push(builder.apply(Sqrt, &[builder.apply(Abs, &[a])])),
            20 => values.push(a.with(Atan2, b)),
            21 => values.extend([builder.apply(Sin, &[a]), builder.apply(Cos, &[b])]),
            _ => values.extend([Cos, Sin].map(|operation| builder.apply(operation, &[a]))),
        }
    }
    values.extend(booleans);
    values.retain(|_| random.u8(..4) == 0);
    builder.output("y", &[values.len()], &values);
    builder.finish().unwrap()
}

/// The results by the instructions. Unlike `evaluate`, it has the platform's functions, and so the same last digits.
fn step_by_step(function: &Function, x: &[f64]) -> Vec<f64> {
    let mut values = Vec::<f64>::new();
    let mut y = vec![0.0; all_results(function)[0].size];
    for instruction in function.instructions() {
        values.push(match instruction {
            Instruction::Load { index, .. } => x[index],
            Instruction::Number(number) => number,
            Instruction::Apply(Sin, of) => values[of[0]].sin(),
            Instruction::Apply(Cos, of) => values[of[0]].cos(),
            Instruction::Apply(Atan2, of) => values[of[0]].atan2(values[of[1]]),
            Instruction::Apply(operation, of) => {
                operation.value(&Vec::from_iter(of.iter().map(|&operand| values[operand])))
            }
            Instruction::Store { index, value, .. } => {
                std::mem::replace(&mut y[index], values[value])
            }
            other => unreachable!("{other:?}"),
        });
    }
    y
}

#[test]
fn random_functions_are_right_in_batches_of_any_length() {
    for seed in 0..40 {
        let function = random_function(seed).lowered();
        let rows: Vec<f64> = (0..3 * seed).map(|index| (index as f64).cos()).collect();
        let wanted: Vec<f64> = rows.chunks(3).flat_map(|x| step_by_step(&function, x)).collect();
        assert_eq!(in_batch(&compile(&function), &rows), wanted, "seed {seed}");

        let evaluate = |x| function.evaluate(&[x]).unwrap().concat();
        let wanted: Vec<f64> = rows.chunks(3).flat_map(evaluate).collect();
        let interpreted = Compiled::interpreted(function.clone(), all_results(&function));
        assert_eq!(in_batch(&interpreted, &rows), wanted, "seed {seed}");
    }
}

#[test]
fn a_batch_gives_what_its_points_give_and_can_be_stopped() {
    let compiled = compile(&long());
    let shared = [0.1, 0.7, 0.002];
    let x: Vec<f64> = (0..2 * 501).map(|index| f64::from(index).sin()).collect();
    let varying = [Varying { elements: 0..2, rows: &x }];
    let mut y = vec![0.0; 5 * 501];
    compiled.call_batch(501, &shared, &varying, &mut [&mut y], go_on).unwrap();
    let singly: Vec<f64> =
        x.chunks(2).flat_map(|x| at_point(&compiled, &[x[0], x[1], 0.002])).collect();
    assert_eq!(y, singly);

    // So few points get no second thread.
    let mut y = vec![-1.0; 5 * 40];
    assert_eq!(compiled.call_batch(40, &shared, &[], &mut [&mut y], || Err("stop")), Err("stop"));
    assert_eq!((y[3], y[5 * 39 + 3]), (4.0, -1.0));
}

#[test]
fn threads_can_call_it_at_once() {
    let compiled = compile(&long());
    std::thread::scope(|scope| {
        for x in [[0.1, 0.7, 0.002], [0.5, -0.3, -0.001], [0.2, 0.4, 0.0]] {
            let compiled = &compiled;
            let wanted = at_point(compiled, &x);
            scope.spawn(move || (0..2000).for_each(|_| assert_eq!(at_point(compiled, &x), wanted)));
        }
    });
}

#[test]
fn a_batch_does_not_wait_for_the_workers_of_another() {
    let gate = RwLock::new(());
    let closed = gate.write().unwrap();
    let long = || drop(gate.read());
    let short = || with_workers(usize::MAX, || (), || ());
    with_workers(usize::MAX, long, || {
        short();
        drop(closed);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_thread_that_is_kept_to_one_core_gets_no_workers() {
    use rustix::thread::{CpuSet, sched_getcpu, sched_setaffinity};
    with_workers(usize::MAX, || (), || ());
    let mut one = CpuSet::new();
    one.set(sched_getcpu());
    sched_setaffinity(None, &one).unwrap();
    with_workers(usize::MAX, || panic!("a worker on another core"), || ());
}

#[test]
fn outputs_take_any_results_and_are_zero_elsewhere() {
    let builder = Builder::new("picked");
    let x = builder.input("x", &[])[0];
    builder.output("y", &[3], &[builder.apply(Exp, &[x]), builder.number(0.0), x * x]);
    let entries = [vec![(1, 2)], vec![], vec![(0, 2), (1, 1), (2, 2)]];
    let outputs =
        [2, 0, 3].into_iter().zip(entries).map(|(size, entries)| Output { size, entries });
    let compiled = Compiled::new(&builder.finish().unwrap(), outputs.collect());
    let mut first = [f64::NAN; 6];
    let mut last = [f64::NAN; 9];
    let varying = [Varying { elements: 0..1, rows: &[2.0, 3.0, 4.0] }];
    compiled.call_batch(3, &[0.0], &varying, &mut [&mut first, &mut [], &mut last], go_on).unwrap();
    assert_eq!(first, [0.0, 4.0, 0.0, 9.0, 0.0, 16.0]);
    assert_eq!(last, [4.0, 0.0, 4.0, 9.0, 0.0, 9.0, 16.0, 0.0, 16.0]);
}

#[test]
#[should_panic(expected = "a row for each point")]
fn the_code_gets_no_output_that_is_too_short() {
    compile(&table(&[Add, Mul])).call(&[0.0; 3], &mut [&mut [0.0]]);
}

#[test]
#[should_panic(expected = "an entry lies in its output")]
fn no_code_is_made_for_an_entry_past_its_output() {
    Compiled::new(&table(&[Add]), vec![Output { size: 1, entries: vec![(1, 0)] }]);
}
