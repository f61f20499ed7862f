//! Loops as plain Python data, which is what a pickle of them holds.
//!
//! This is a stored format: the fields' names are the keys of dicts, and lists of numbers are bytes
//! in little-endian order. A change needs a new [`VERSION`], and the old ones must still be read.

use std::sync::Arc;

use jacmip::loops::{
    Access, Buffer, Indices, Loop, Loops, Matrix, Mode, Pattern, Product, Role, Run, Step, Write,
};
use jacmip::{Builder, Function, Operation};
use pyo3::prelude::*;

use crate::function::Program;

pub const VERSION: u32 = 1;

/// What is read, or else what is wrong with it.
type Restored<T> = Result<T, &'static str>;

#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct StoredLoops {
    buffers: Vec<StoredBuffer>,
    steps: Vec<StoredStep>,
}

/// `argument` and `result` are positions, and `temporary` is a size.
#[derive(FromPyObject, IntoPyObject)]
enum StoredBuffer {
    #[pyo3(from_item_all)]
    Argument { argument: usize, size: usize },
    #[pyo3(from_item_all)]
    Result { result: usize, size: usize },
    #[pyo3(from_item_all)]
    Temporary { temporary: usize },
    #[pyo3(from_item_all)]
    Data { data: Vec<u8> },
}

#[derive(FromPyObject, IntoPyObject)]
enum StoredStep {
    /// The kernel's values are numbered: first the reads, then the constants, then the operations.
    /// A write is its source, its cells, and whether it adds.
    #[pyo3(from_item_all)]
    Loop {
        constants: Vec<f64>,
        operations: Vec<(String, Vec<usize>)>,
        results: Vec<usize>,
        instances: usize,
        reads: Vec<StoredAccess>,
        writes: Vec<(usize, StoredAccess, bool)>,
    },
    #[pyo3(from_item_all)]
    Product { left: StoredMatrix, right: StoredMatrix, result: StoredMatrix, skips_zeros: bool },
}

#[derive(FromPyObject, IntoPyObject)]
enum StoredAccess {
    /// A run is its first index, its step and its length.
    #[pyo3(from_item_all)]
    Runs { buffer: usize, runs: Vec<u8> },
    #[pyo3(from_item_all)]
    Table { buffer: usize, table: Vec<u8> },
}

#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct StoredMatrix {
    buffer: usize,
    width: usize,
    starts: Vec<u8>,
    columns: Vec<u8>,
}

impl StoredLoops {
    pub fn new(loops: &Loops) -> PyResult<Self> {
        Ok(Self {
            buffers: loops.buffers.iter().map(StoredBuffer::new).collect(),
            steps: loops.steps.iter().map(StoredStep::new).collect::<PyResult<_>>()?,
        })
    }

    /// The loops, which are yet to be checked.
    pub fn restored(self) -> Restored<Loops> {
        Ok(Loops {
            buffers: self
                .buffers
                .into_iter()
                .map(StoredBuffer::restored)
                .collect::<Restored<_>>()?,
            steps: self.steps.into_iter().map(StoredStep::restored).collect::<Restored<_>>()?,
        })
    }
}

impl StoredBuffer {
    fn new(&Buffer { size, ref role }: &Buffer) -> Self {
        match *role {
            Role::Argument(argument) => Self::Argument { argument, size },
            Role::Result(result) => Self::Result { result, size },
            Role::Temporary => Self::Temporary { temporary: size },
            Role::Data(ref numbers) => Self::Data {
                data: numbers.iter().flat_map(|number| number.to_le_bytes()).collect(),
            },
        }
    }

    fn restored(self) -> Restored<Buffer> {
        Ok(match self {
            Self::Argument { argument, size } => Buffer { size, role: Role::Argument(argument) },
            Self::Result { result, size } => Buffer { size, role: Role::Result(result) },
            Self::Temporary { temporary } => Buffer { size: temporary, role: Role::Temporary },
            Self::Data { data } => {
                let numbers = grouped(&data, f64::from_le_bytes)?;
                Buffer { size: numbers.len(), role: Role::Data(numbers.into()) }
            }
        })
    }
}

impl StoredStep {
    fn new(step: &Step) -> PyResult<Self> {
        Ok(match step {
            Step::Loop(Loop { kernel, instances, reads, writes }) => {
                let Program { constants, steps, results, .. } = Program::of(kernel)?;
                let write = |Write { source, to, mode }: &Write| {
                    (*source, StoredAccess::new(to), *mode == Mode::Add)
                };
                Self::Loop {
                    constants,
                    operations: steps
                        .into_iter()
                        .map(|(name, operands)| (name.into(), operands))
                        .collect(),
                    results: results.concat(),
                    instances: *instances,
                    reads: reads.iter().map(StoredAccess::new).collect(),
                    writes: writes.iter().map(write).collect(),
                }
            }
            Step::Product(Product { left, right, result, skips_zeros }) => Self::Product {
                left: StoredMatrix::new(left),
                right: StoredMatrix::new(right),
                result: StoredMatrix::new(result),
                skips_zeros: *skips_zeros,
            },
        })
    }

    fn restored(self) -> Restored<Step> {
        Ok(match self {
            Self::Loop { constants, operations, results, instances, reads, writes } => {
                let write = |(source, to, adds): (usize, StoredAccess, bool)| {
                    Ok(Write {
                        source,
                        to: to.restored()?,
                        mode: if adds { Mode::Add } else { Mode::Set },
                    })
                };
                Step::Loop(Loop {
                    kernel: kernel(reads.len(), &constants, &operations, &results)?,
                    instances,
                    reads: reads
                        .into_iter()
                        .map(StoredAccess::restored)
                        .collect::<Restored<_>>()?,
                    writes: writes.into_iter().map(write).collect::<Restored<_>>()?,
                })
            }
            Self::Product { left, right, result, skips_zeros } => Step::Product(Product {
                left: left.restored()?,
                right: right.restored()?,
                result: result.restored()?,
                skips_zeros,
            }),
        })
    }
}

fn kernel(
    reads: usize,
    constants: &[f64],
    operations: &[(String, Vec<usize>)],
    results: &[usize],
) -> Restored<Function> {
    fn picked<T: Copy>(values: &[T], numbers: &[usize]) -> Restored<Vec<T>> {
        let found: Option<_> = numbers.iter().map(|&number| values.get(number).copied()).collect();
        found.ok_or("a kernel uses a value that it does not have")
    }
    let builder = Builder::new("kernel");
    let mut values = builder.input("x", &[reads]);
    values.extend(constants.iter().map(|&constant| builder.number(constant)));
    for (name, operands) in operations {
        let operation =
            Operation::from_name(name, operands.len()).ok_or("an operation is unknown")?;
        values.push(builder.apply(operation, &picked(&values, operands)?));
    }
    builder.output("y", &[results.len()], &picked(&values, results)?);
    Ok(builder.finish().expect("the output has the shape of its elements"))
}

impl StoredAccess {
    fn new(&Access { buffer, ref indices }: &Access) -> Self {
        match indices {
            Indices::Table(table) => Self::Table { buffer, table: bytes(table) },
            Indices::Runs(runs) => {
                let words = runs.iter().flat_map(|run| [run.first, run.step as u32, run.length]);
                Self::Runs { buffer, runs: bytes(&Vec::from_iter(words)) }
            }
        }
    }

    fn restored(self) -> Restored<Access> {
        Ok(match self {
            Self::Table { buffer, table } => {
                Access { buffer, indices: Indices::Table(words(&table)?) }
            }
            Self::Runs { buffer, runs } => {
                let run =
                    |[first, step, length]: [u32; 3]| Run { first, step: step as i32, length };
                Access { buffer, indices: Indices::Runs(grouped(&words(&runs)?, run)?) }
            }
        })
    }
}

impl StoredMatrix {
    fn new(Matrix { buffer, pattern }: &Matrix) -> Self {
        let Pattern { width, starts, columns } = &**pattern;
        Self { buffer: *buffer, width: *width, starts: bytes(starts), columns: bytes(columns) }
    }

    fn restored(self) -> Restored<Matrix> {
        let Self { buffer, width, starts, columns } = self;
        let pattern = Pattern { width, starts: words(&starts)?, columns: words(&columns)? };
        Ok(Matrix { buffer, pattern: Arc::new(pattern) })
    }
}

fn bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn words(bytes: &[u8]) -> Restored<Vec<u32>> {
    grouped(bytes, u32::from_le_bytes)
}

/// `join` of each `N` items in turn.
fn grouped<T: Copy, U, const N: usize>(
    items: &[T],
    join: impl Fn([T; N]) -> U,
) -> Restored<Vec<U>> {
    match items.as_chunks() {
        (groups, []) => Ok(groups.iter().copied().map(join).collect()),
        _ => Err("a list of numbers is cut short"),
    }
}
