//! The level above [`Function`]: small functions, each run in a loop over its instances.
//!
//! [`Loops`] is what the back ends take. It leaves them no decision: each step says which buffers it
//! reads and writes, and nothing needs to be initialised. A `Draft` is the easy way to make one.

mod draft;
mod draft_loop;
mod evaluate;
mod indices;
mod initialise;
mod invariants;
mod pattern;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

pub(crate) use draft::{Draft, Region};
pub(crate) use draft_loop::{DraftLoop, kernel};
pub(crate) use indices::Locator;
pub use indices::{Indices, Run, SKIPPED};
pub use pattern::Pattern;

use crate::function::Function;

/// A program from arrays to arrays, as steps on buffers of numbers.
///
/// No step reads a buffer that it writes, and none reads a cell before a step has set it.
#[derive(Clone, Debug)]
pub struct Loops {
    /// The memory. Steps name a buffer by its position here.
    pub buffers: Vec<Buffer>,
    /// What is done, in this order.
    pub steps: Vec<Step>,
}

/// An array of numbers. Its elements are called *cells*.
#[derive(Clone, Debug)]
pub struct Buffer {
    /// The number of its cells.
    pub size: usize,
    /// Whose it is.
    pub role: Role,
}

/// Where a [`Buffer`] comes from.
#[derive(Clone, Debug)]
pub enum Role {
    /// The caller's argument at this position. It is only read.
    Argument(usize),
    /// Constants. They are only read.
    Data(Arc<[f64]>),
    /// Memory that lives for one call.
    Temporary,
    /// The caller's result at this position. The steps set all its cells, and may read them again.
    Result(usize),
}

/// One step of [`Loops`].
#[derive(Clone, Debug)]
pub enum Step {
    /// A kernel on each of its instances.
    Loop(Loop),
    /// A product of sparse matrices.
    Product(Product),
}

/// A kernel with its instances, which are independent but for the cells that they add to.
#[derive(Clone, Debug)]
pub struct Loop {
    /// Its one argument has an element for each read, and its one result those that are written.
    pub kernel: Function,
    /// How often it is run.
    pub instances: usize,
    /// Where each element of the kernel's argument comes from. No index is [`SKIPPED`].
    pub reads: Vec<Access>,
    /// Where the elements of the kernel's result go. One may go to several cells.
    pub writes: Vec<Write>,
}

/// One cell of a buffer for each instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Access {
    /// The buffer's position.
    pub buffer: usize,
    /// The cell of each instance.
    pub indices: Indices,
}

/// What each instance does with one element of its result.
#[derive(Clone, Debug)]
pub struct Write {
    /// The element of the kernel's result.
    pub source: usize,
    /// Its cell. An instance whose index is [`SKIPPED`] writes nothing.
    pub to: Access,
    /// Whether it replaces the cell's value.
    pub mode: Mode,
}

/// How a [`Write`] changes its cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Nothing else in this loop writes that cell.
    Set,
    /// Other instances and writes may add to that cell too, in any fixed order.
    Add,
}

/// `result += left · right`. The result's pattern has all entries of the product.
#[derive(Clone, Debug)]
pub struct Product {
    /// The left factor.
    pub left: Matrix,
    /// The right factor.
    pub right: Matrix,
    /// What the product is added to.
    pub result: Matrix,
    /// Whether a term with a factor of 0 is left out, also if the other is infinite or NaN. That
    /// keeps the NaN of a branch that is not taken out of the result.
    pub skips_zeros: bool,
}

/// A sparse matrix whose nonzeros are the cells of a buffer.
#[derive(Clone, Debug)]
pub struct Matrix {
    /// The buffer's position.
    pub buffer: usize,
    /// The row and the column of each cell.
    pub pattern: Arc<Pattern>,
}

impl Loops {
    /// The operations of all instances of all kernels. A term of a product counts as two.
    pub fn operation_count(&self) -> u64 {
        let count = |step: &Step| match step {
            Step::Loop(each) => each.kernel.operation_count() * each.instances as u64,
            Step::Product(product) => 2 * product.left.pattern.terms(&product.right.pattern),
        };
        self.steps.iter().map(count).sum()
    }
}

/// One line for each step, which names a buffer by its role and its position.
impl fmt::Display for Loops {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |buffer: usize| match self.buffers[buffer].role {
            Role::Argument(position) => format!("argument{position}"),
            Role::Data(_) => format!("data{buffer}"),
            Role::Temporary => format!("temporary{buffer}"),
            Role::Result(position) => format!("result{position}"),
        };
        let names = |mut buffers: Vec<usize>| {
            buffers.sort_unstable();
            buffers.dedup();
            Vec::from_iter(buffers.into_iter().map(name)).join(", ")
        };
        for step in &self.steps {
            match step {
                Step::Loop(Loop { kernel, instances, reads, writes }) => writeln!(
                    f,
                    "{instances} times: {} reads of [{}], {} operations, {} writes to [{}]",
                    reads.len(),
                    names(reads.iter().map(|read| read.buffer).collect()),
                    kernel.operation_count(),
                    writes.len(),
                    names(writes.iter().map(|write| write.to.buffer).collect()),
                )?,
                Step::Product(Product { left, right, result, .. }) => writeln!(
                    f,
                    "{} += {} · {}, in {} terms",
                    name(result.buffer),
                    name(left.buffer),
                    name(right.buffer),
                    left.pattern.terms(&right.pattern),
                )?,
            }
        }
        Ok(())
    }
}
