//! A product of sparse matrices, by Gustavson's method: row by row, in a dense accumulator.
//!
//! Each row belongs to one task, and its terms are added in the order of the interpreter.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Mutex;

use jacmip::loops::Product;

use super::memory::Memory;
use crate::threads::{for_each_task, task_count};

/// The instructions that a term counts as, and also a row or a nonzero of the result.
const TERM_COST: usize = 5;

thread_local! {
    /// A number for each column. A row sets those that it needs, so it is never cleared.
    static ACCUMULATOR: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// A product that is ready to run.
pub struct CompiledProduct {
    /// About the number of its instructions.
    pub cost: usize,
    product: Product,
    /// The rows of each task.
    tasks: Vec<Range<usize>>,
}

impl CompiledProduct {
    pub fn new(product: &Product) -> Self {
        let Product { left, right, result, .. } = product;
        let row_cost = |row| {
            let inner = left.pattern.row(row).iter();
            let terms: usize = inner.map(|&inner| right.pattern.span(inner as usize).len()).sum();
            (1 + terms + result.pattern.span(row).len()) * TERM_COST
        };
        let height = result.pattern.height();
        let cost: usize = (0..height).map(row_cost).sum();
        let task_cost = cost.div_ceil(task_count(cost));

        let mut tasks = Vec::new();
        let mut first_row = 0;
        let mut collected = 0;
        for row in 0..height {
            collected += row_cost(row);
            if collected >= task_cost || row + 1 == height {
                tasks.push(first_row..row + 1);
                first_row = row + 1;
                collected = 0;
            }
        }
        Self { cost, product: product.clone(), tasks }
    }

    /// Adds the product to its result, unless `poll` gives an error.
    ///
    /// # Safety
    ///
    /// The product is one of [`CheckedLoops`](super::CheckedLoops), `memory` has their buffers, and
    /// nothing else uses it meanwhile.
    #[allow(unsafe_code)]
    pub unsafe fn run<E>(
        &self,
        memory: &Memory<'_>,
        poll: &mut impl FnMut() -> Result<(), E>,
    ) -> Result<(), E> {
        let Product { left, right, result, .. } = &self.product;
        // SAFETY: the factors are only read.
        let factors = [left, right].map(|factor| unsafe { &*memory.cells(factor.buffer) });
        // SAFETY: the result may be written, and its buffer is that of neither factor.
        let mut rest = unsafe { &mut *memory.cells(result.buffer) };
        let starts = &result.pattern.starts;
        let mut cells_by_task = Vec::new();
        for rows in &self.tasks {
            let count = (starts[rows.end] - starts[rows.start]) as usize;
            cells_by_task
                .push(Mutex::new(rest.split_off_mut(..count).expect("a cell for each nonzero")));
        }
        let run = |task: usize| {
            let mut cells = cells_by_task[task].lock().expect("only this task takes the lock");
            ACCUMULATOR.with_borrow_mut(|accumulator| {
                accumulator.resize(accumulator.len().max(result.pattern.width), 0.0);
                self.add_rows(self.tasks[task].clone(), factors, &mut cells, accumulator);
            });
        };
        for_each_task(self.tasks.len(), self.cost, run, poll)
    }

    /// Adds some rows of the product to `cells`, which are the nonzeros of those rows of the result.
    fn add_rows(
        &self,
        rows: Range<usize>,
        [left_cells, right_cells]: [&[f64]; 2],
        mut cells: &mut [f64],
        accumulator: &mut [f64],
    ) {
        let Product { left, right, result, skips_zeros } = &self.product;
        for row in rows {
            let columns = result.pattern.row(row);
            let row_cells = cells.split_off_mut(..columns.len()).expect("a cell for each nonzero");
            for (&column, &cell) in columns.iter().zip(&*row_cells) {
                accumulator[column as usize] = cell;
            }
            for (&inner, &a) in
                left.pattern.row(row).iter().zip(&left_cells[left.pattern.span(row)])
            {
                let span = right.pattern.span(inner as usize);
                for (&column, &b) in
                    right.pattern.columns[span.clone()].iter().zip(&right_cells[span])
                {
                    if !(*skips_zeros && (a == 0.0 || b == 0.0)) {
                        accumulator[column as usize] += a * b;
                    }
                }
            }
            for (&column, cell) in columns.iter().zip(row_cells) {
                *cell = accumulator[column as usize];
            }
        }
    }
}
