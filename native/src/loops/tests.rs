use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;
use std::{io, thread};

use fastrand::Rng;
use jacmip::Operation::*;
use jacmip::loops::{
    Access, Buffer, Indices, Loop, Loops, Matrix, Mode, Pattern, Product, Role, Run, SKIPPED, Step,
    Write,
};
use jacmip::{Builder, Expr, Function};

use super::{CheckedLoops, CompiledLoops};
use crate::threads::THREADS_IN_TEST;

/// What a result holds before a call. No test computes this.
const UNSET: f64 = -123.456;

fn kernel(
    reads: usize,
    results: impl for<'b> FnOnce(&'b Builder, Vec<Expr<'b>>) -> Vec<Expr<'b>>,
) -> Function {
    let builder = Builder::new("kernel");
    let y = results(&builder, builder.input("x", &[reads]));
    builder.output("y", &[y.len()], &y);
    builder.finish().unwrap()
}

fn strided(buffer: usize, first: usize, step: i32, length: usize) -> Access {
    Access { buffer, indices: Indices::strided(first as u32, step, length) }
}

/// The step that sets all cells of a buffer to one number.
fn filling(buffer: usize, size: usize, number: f64) -> Step {
    Step::Loop(Loop {
        kernel: kernel(0, |builder, _| vec![builder.number(number)]),
        instances: size,
        reads: Vec::new(),
        writes: vec![Write { source: 0, to: strided(buffer, 0, 1, size), mode: Mode::Set }],
    })
}

fn compile(loops: &Loops) -> CompiledLoops {
    let compiled = CompiledLoops::new(CheckedLoops::new(Arc::new(loops.clone())).unwrap());
    assert!(compiled.is_native());
    compiled
}

/// The results for the only argument.
fn call(compiled: &CompiledLoops, x: &[f64]) -> Vec<Vec<f64>> {
    let results =
        compiled.loops.buffers.iter().filter(|buffer| matches!(buffer.role, Role::Result(_)));
    let mut results = Vec::from_iter(results.map(|buffer| vec![UNSET; buffer.size]));
    let mut slices = Vec::from_iter(results.iter_mut().map(Vec::as_mut_slice));
    let poll = || {
        // On a busy machine, this thread would else do all tasks before a worker has started.
        if THREADS_IN_TEST.get().is_some_and(|threads| threads > 1) {
            thread::sleep(Duration::from_millis(1));
        }
        io::Result::Ok(())
    };
    compiled.call(&[x], &mut slices, poll).unwrap();
    results
}

fn bits(numbers: &[f64]) -> Vec<u64> {
    numbers
        .iter()
        .map(|&number| if number.is_nan() { f64::NAN } else { number }.to_bits())
        .collect()
}

fn random_numbers(random: &mut Rng, count: usize) -> Vec<f64> {
    (0..count).map(|_| 2.0 * random.f64() - 1.0).collect()
}

/// Indices below `size`, in one of the ways in which problems have them.
fn random_indices(random: &mut Rng, instances: usize, size: usize) -> Vec<u32> {
    let offset = random.usize(..size);
    let period = random.usize(1..300);
    let step = random.usize(1..4);
    let way = random.u8(..7);
    let index = |instance: usize| match way {
        0 => offset,
        1 => offset + instance * step,
        2 => offset + instances - instance,
        3 => offset + instance % period,
        4 => offset + instance / period,
        5 => instance + random.usize(..period),
        _ => random.usize(..size),
    };
    (0..instances).map(index).map(|index| (index % size) as u32).collect()
}

/// These indices, with none, some stretches, or most of them skipped.
fn randomly_skipped(random: &mut Rng, mut indices: Vec<u32>) -> Indices {
    let (length, percent) = [(1, 0), (1, 0), (1, 30), (50, 50), (1, 99)][random.usize(..5)];
    for stretch in indices.chunks_mut(length) {
        if random.u8(..100) < percent {
            stretch.fill(SKIPPED);
        }
    }
    Indices::new(indices)
}

/// A kernel whose values stay near 1, and whose operations have the interpreter's bits. Its results
/// include reads and constants.
fn random_kernel(random: &mut Rng, reads: usize, operations: usize, results: usize) -> Function {
    kernel(reads, |builder, mut values| {
        values.extend([0.0, 0.25].map(|number| builder.number(number)));
        for _ in 0..operations {
            let [a, b] = [(); 2].map(|()| values[random.usize(..values.len())]);
            values.push(match random.u8(..40) {
                0..10 => (a + b) * 0.6,
                10..20 => a * b,
                20..28 => (a - b) * 0.6,
                28..33 => a.with(Less, b).select(a, 0.3 - b),
                33..36 => a / (b.map(Abs) + 1.0),
                36..39 => a.map(Abs).map(Sqrt),
                _ => a.with(Fmod, 0.37),
            });
        }
        (0..results).map(|_| values[random.usize(..values.len())]).collect()
    })
}

/// A loop that sets a temporary, and one that reads it, sets result 0 and adds to result 1.
fn random_loops(random: &mut Rng, instances: usize, operations: usize) -> Loops {
    let size = instances + 5;
    let results = random.usize(1..8);
    let data = Role::Data(random_numbers(random, size).into());
    let buffers = [
        (size, Role::Argument(0)),
        (size, data),
        (size, Role::Temporary),
        (instances * results, Role::Result(0)),
        (size, Role::Result(1)),
    ];
    let mut steps = vec![filling(3, instances * results, 7.0), filling(4, size, 0.0)];
    steps.push(Step::Loop(Loop {
        kernel: random_kernel(random, 1, 3, 1),
        instances: size,
        reads: vec![strided(0, 0, 1, size)],
        writes: vec![Write { source: 0, to: strided(2, size - 1, -1, size), mode: Mode::Set }],
    }));

    let mut reads = Vec::new();
    for _ in 0..random.usize(1..8) {
        let indices = Indices::new(random_indices(random, instances, size));
        reads.push(Access { buffer: random.usize(..3), indices });
    }
    let mut cells = Vec::from_iter(0..(instances * results) as u32);
    let is_interleaved = random.bool();
    if random.u8(..3) == 0 {
        random.shuffle(&mut cells);
    }
    let mut writes = Vec::new();
    for source in 0..results {
        let cells = match is_interleaved {
            true => cells.iter().copied().skip(source).step_by(results).collect(),
            false => cells[source * instances..][..instances].to_vec(),
        };
        let to = Access { buffer: 3, indices: randomly_skipped(random, cells) };
        writes.push(Write { source, to, mode: Mode::Set });
    }
    for _ in 0..random.usize(1..4) {
        let cells = random_indices(random, instances, size);
        let to = Access { buffer: 4, indices: randomly_skipped(random, cells) };
        writes.push(Write { source: random.usize(..results), to, mode: Mode::Add });
    }
    let kernel = random_kernel(random, reads.len(), operations, results);
    steps.push(Step::Loop(Loop { kernel, instances, reads, writes }));
    Loops { buffers: buffers.map(|(size, role)| Buffer { size, role }).into(), steps }
}

/// Compares random loops with the interpreter: what is set to the bit, and sums closely.
fn assert_right(loops: &Loops, x: &[f64], got: &[Vec<f64>], seed: u64) {
    let wanted = loops.evaluate(&[x]).unwrap();
    assert!(bits(&got[0]) == bits(&wanted[0]), "seed {seed}:\n{loops}");
    for (got, wanted) in got[1].iter().zip(&wanted[1]) {
        assert!(
            (got - wanted).abs() < 1e-9 * (1.0 + wanted.abs()),
            "seed {seed}: {got}, not {wanted}"
        );
    }
}

#[test]
fn random_loops_give_what_the_interpreter_gives() {
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let instances = [0, 1, 2, 3, 31, 64, 257, 1001][seed as usize % 8];
        let operations = [0, 10, 100, 3000][random.usize(..4)];
        let loops = random_loops(&mut random, instances, operations);
        let compiled = compile(&loops);
        // The second call finds the temporaries of the first.
        for _ in 0..2 {
            let x = random_numbers(&mut random, instances + 5);
            assert_right(&loops, &x, &call(&compiled, &x), seed);
        }
    }
}

/// The results on 1, 2 and 5 threads, which must have the same bits.
fn on_any_threads(compiled: &CompiledLoops, x: &[f64]) -> Vec<Vec<f64>> {
    let [alone, others @ ..] = [1, 2, 5].map(|threads| {
        THREADS_IN_TEST.set(Some(threads));
        call(compiled, x)
    });
    for other in others {
        assert!(bits(&other.concat()) == bits(&alone.concat()));
    }
    alone
}

#[test]
fn long_loops_have_the_same_bits_on_any_number_of_threads() {
    for seed in 0..8 {
        let mut random = Rng::with_seed(seed);
        let instances = 50_001;
        let loops = random_loops(&mut random, instances, 20);
        let x = random_numbers(&mut random, instances + 5);
        assert_right(&loops, &x, &on_any_threads(&compile(&loops), &x), seed);
    }
}

/// Each instance adds its element of the argument to a few cells, which other tasks add to as well.
#[test]
fn contested_cells_get_their_terms_in_one_order() {
    let instances = 300_000;
    let mut random = Rng::with_seed(0);
    let x = random_numbers(&mut random, instances);
    type Cell = fn(instance: usize, write: usize) -> usize;
    let cells: [Cell; 5] = [
        |_, write| write,
        |instance, write| (instance + write) % 7,
        |instance, write| instance / 2 + write * 3000,
        |instance, write| (instance + write) % 100_000,
        |instance, write| instance / 3 + (instance * instance + write) % 5000,
    ];
    for cell in cells {
        let mut wanted = vec![0.0; instances];
        let mut writes = Vec::new();
        for write in 0..3 {
            let indices =
                Vec::from_iter((0..instances).map(|instance| cell(instance, write) as u32));
            indices.iter().zip(&x).for_each(|(&index, term)| wanted[index as usize] += term);
            let to = Access { buffer: 1, indices: Indices::new(indices) };
            writes.push(Write { source: 0, to, mode: Mode::Add });
        }
        let mut loops = elementwise(kernel(1, |_, x| x), 1, instances);
        let Step::Loop(each) = &mut loops.steps[0] else { unreachable!() };
        each.writes = writes;
        loops.steps.insert(0, filling(1, instances, 0.0));
        let got = on_any_threads(&compile(&loops), &x).concat();
        assert!(got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-9));
    }
}

#[test]
fn threads_can_call_loops_at_once_and_the_interpreter_can_stand_in() {
    let mut random = Rng::with_seed(1);
    let loops = random_loops(&mut random, 500, 50);
    let compiled = compile(&loops);
    let interpreted = CompiledLoops::with_steps(compiled.loops.clone(), None);
    assert!(!interpreted.is_native());
    thread::scope(|scope| {
        for x in [(); 3].map(|()| random_numbers(&mut random, 505)) {
            let compiled = &compiled;
            assert_eq!(call(&interpreted, &x), loops.evaluate(&[&x]).unwrap());
            let wanted = call(compiled, &x);
            scope.spawn(move || (0..300).for_each(|_| assert_eq!(call(compiled, &x), wanted)));
        }
    });
}

/// Result 0 has `kernel` of each element of the argument, with a row for each of its `results`.
fn elementwise(kernel: Function, results: usize, instances: usize) -> Loops {
    let write = |source| Write {
        source,
        to: strided(1, source * instances, 1, instances),
        mode: Mode::Set,
    };
    let reads = vec![strided(0, 0, 1, instances)];
    Loops {
        buffers: vec![
            Buffer { size: instances, role: Role::Argument(0) },
            Buffer { size: results * instances, role: Role::Result(0) },
        ],
        steps: vec![Step::Loop(Loop {
            kernel,
            instances,
            reads,
            writes: (0..results).map(write).collect(),
        })],
    }
}

#[test]
fn only_loops_of_a_thousand_instances_take_the_vector_routines() {
    let of_each = kernel(1, |_, x| {
        let angle = x[0] * 9.0;
        let growth = (x[0] + 2.0).map(Exp);
        let logarithm = (x[0] + 3.0).map(Log);
        vec![
            x[0].map(Exp),
            angle.map(Sin),
            angle.map(Cos),
            x[0].map(Cos),
            growth * logarithm + angle * angle,
        ]
    });
    let from_c = |x: f64| {
        let angle = x * 9.0;
        [
            x.exp(),
            angle.sin(),
            angle.cos(),
            x.cos(),
            (x + 2.0).exp() * (x + 3.0).ln() + angle * angle,
        ]
    };
    for (instances, most_ulp) in [(999, 0..=0), (1000, 1..=4)] {
        let x = random_numbers(&mut Rng::with_seed(0), instances);
        let got = call(&compile(&elementwise(of_each.clone(), 5, instances)), &x).concat();
        let wanted = (0..5).flat_map(|result| x.iter().map(move |&x| from_c(x)[result]));
        let errors =
            got.iter().zip(wanted).map(|(got, wanted)| got.to_bits().abs_diff(wanted.to_bits()));
        assert!(most_ulp.contains(&errors.max().unwrap()), "{instances} instances");
    }
}

#[test]
fn a_loop_can_be_stopped() {
    THREADS_IN_TEST.set(Some(1));
    let instances = 400_000;
    let compiled = compile(&elementwise(kernel(1, |_, x| vec![x[0] + 1.0]), 1, instances));
    let mut y = vec![UNSET; instances];
    let stop = || Err(io::Error::other("stop"));
    assert!(compiled.call(&[&vec![1.0; instances]], &mut [&mut y], stop).is_err());
    assert_eq!([y[0], y[instances - 1]], [2.0, UNSET]);
}

fn pattern(width: usize, rows: impl Iterator<Item = BTreeSet<u32>>) -> Arc<Pattern> {
    let mut pattern = Pattern { width, starts: vec![0], columns: Vec::new() };
    for row in rows {
        pattern.columns.extend(row);
        pattern.starts.push(pattern.columns.len() as u32);
    }
    Arc::new(pattern)
}

/// The argument times data that has zeros and infinities, added to ones.
fn random_product(random: &mut Rng, height: usize, skips_zeros: bool) -> Loops {
    let mut random_pattern = |height, width: usize| {
        let row = |_| (0..random.usize(..8)).map(|_| random.u32(..width as u32)).collect();
        pattern(width, (0..height).map(row))
    };
    let left = random_pattern(height, 40);
    let right = random_pattern(40, 30);
    let reached = |row| left.row(row).iter().flat_map(|&inner| right.row(inner as usize));
    let result = pattern(30, (0..height).map(|row| reached(row).copied().chain([3]).collect()));
    let number =
        |_| [0.0, f64::INFINITY, random.f64(), random.f64(), random.f64()][random.usize(..5)];
    let data = Role::Data(right.columns.iter().map(number).collect());

    let roles = [(&left, Role::Argument(0)), (&right, data), (&result, Role::Result(0))];
    let buffers = roles.map(|(pattern, role)| Buffer { size: pattern.columns.len(), role }).into();
    let ones = filling(2, result.columns.len(), 1.0);
    let [left, right, result] =
        [(0, left), (1, right), (2, result)].map(|(buffer, pattern)| Matrix { buffer, pattern });
    Loops {
        buffers,
        steps: vec![ones, Step::Product(Product { left, right, result, skips_zeros })],
    }
}

#[test]
fn products_have_the_bits_of_the_interpreter() {
    let mut random = Rng::with_seed(0);
    for height in [0, 1, 20, 30_000] {
        for skips_zeros in [false, true] {
            let loops = random_product(&mut random, height, skips_zeros);
            let x =
                Vec::from_iter((0..loops.buffers[0].size).map(|_| (random.f64() - 0.2).max(0.0)));
            let got = on_any_threads(&compile(&loops), &x);
            assert!(bits(&got[0]) == bits(&loops.evaluate(&[&x]).unwrap()[0]), "{height} rows");
        }
    }
}

fn fault(loops: Loops) -> &'static str {
    CheckedLoops::new(Arc::new(loops)).err().unwrap_or("none")
}

#[test]
fn faulty_loops_are_refused() {
    fn run(first: u32, step: i32, length: u32) -> Indices {
        Indices::Runs(vec![Run { first, step, length }])
    }
    type Damage = fn(&mut Loop, &mut [Buffer]);
    let damages: [(Damage, &str); 16] = [
        (|_, _| {}, "none"),
        (|each, _| each.reads[0].indices = run(1, 1, 4), "outside its buffer"),
        (|each, _| each.reads[0].indices = run(2, -1, 4), "outside its buffer"),
        (|each, _| each.reads[0].indices = run(SKIPPED, 0, 4), "outside its buffer"),
        (|each, _| each.writes[0].to.indices = run(SKIPPED, i32::MIN, 4), "outside its buffer"),
        (
            |each, _| each.writes[0].to.indices = Indices::Table(vec![0, 1, 2, 8]),
            "outside its buffer",
        ),
        (|each, _| each.instances = 5, "other instances"),
        (|each, _| each.reads.clear(), "other reads"),
        (|each, _| each.reads[0].buffer = 2, "no buffer"),
        (|each, _| each.reads[0].buffer = 1, "that it reads"),
        (|each, _| each.writes[0].to.buffer = 0, "writes an argument"),
        (|each, _| each.writes[0].source = 2, "no result"),
        (|each, _| each.writes[0].to.indices = run(1, 1, 4), "writes again"),
        (
            |each, _| each.writes.push(Write { mode: Mode::Add, ..each.writes[0].clone() }),
            "writes again",
        ),
        (|_, buffers| buffers[1].role = Role::Result(1), "has no buffer"),
        (|_, buffers| buffers[0].role = Role::Data([1.0].into()), "another size"),
    ];
    for (damage, wanted) in damages {
        let mut loops = elementwise(kernel(1, |_, x| vec![x[0]; 2]), 2, 4);
        let Step::Loop(each) = &mut loops.steps[0] else { unreachable!() };
        damage(each, &mut loops.buffers);
        let fault = fault(loops);
        assert!(fault.contains(wanted), "{fault}, not {wanted}");
    }
}

#[test]
fn faulty_products_are_refused() {
    fn changed(matrix: &mut Matrix) -> &mut Pattern {
        Arc::make_mut(&mut matrix.pattern)
    }
    type Damage = fn(&mut Product);
    let damages: [(Damage, &str); 6] = [
        (|product| product.left = product.result.clone(), "that it reads"),
        (|product| product.result.buffer = 0, "more nonzeros"),
        (|product| changed(&mut product.left).starts.clear(), "do not cover"),
        (|product| changed(&mut product.right).width = 2, "within its width"),
        (|product| changed(&mut product.left).width += 1, "do not fit"),
        (|product| product.result.pattern = pattern(30, (0..20).map(|_| [3].into())), "lacks"),
    ];
    for (damage, wanted) in damages {
        let mut loops = random_product(&mut Rng::with_seed(0), 20, false);
        let Step::Product(product) = &mut loops.steps[1] else { unreachable!() };
        damage(product);
        let fault = fault(loops);
        assert!(fault.contains(wanted), "{fault}, not {wanted}");
    }
}
