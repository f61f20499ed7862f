//! Checking what [`Loops`] promise. The machine code checks no index, and loops may come from a file.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use jacmip::Array;
use jacmip::loops::{
    Access, Indices, Loop, Loops, Matrix, Mode, Pattern, Product, Role, Run, SKIPPED, Step,
};

/// The most cells of a buffer, instances of a loop and columns of a matrix. An index has 31 bits.
const LARGEST_COUNT: usize = i32::MAX as usize;

/// The outcome of a check, with what is wrong.
type Checked<T = ()> = Result<T, &'static str>;

/// Loops that are safe to run.
///
/// Each index lies in its buffer. A step writes only temporaries and results, and none that it reads.
/// A cell that a loop sets is written only once in that loop.
#[derive(Clone)]
pub struct CheckedLoops(Arc<Loops>);

impl CheckedLoops {
    /// Checks them.
    ///
    /// # Errors
    ///
    /// The first fault, in words.
    pub fn new(loops: Arc<Loops>) -> Checked<Self> {
        check_buffers(&loops)?;
        for step in &loops.steps {
            match step {
                Step::Loop(each) => check_loop(&loops, each)?,
                Step::Product(product) => check_product(&loops, product)?,
            }
        }
        Ok(Self(loops))
    }
}

impl Deref for CheckedLoops {
    type Target = Loops;

    fn deref(&self) -> &Loops {
        &self.0
    }
}

fn require(condition: bool, fault: &'static str) -> Checked {
    if condition { Ok(()) } else { Err(fault) }
}

fn check_buffers(loops: &Loops) -> Checked {
    let mut arguments = Vec::new();
    let mut results = Vec::new();
    for buffer in &loops.buffers {
        require(buffer.size <= LARGEST_COUNT, "a buffer is too large")?;
        match &buffer.role {
            &Role::Argument(position) => arguments.push(position),
            &Role::Result(position) => results.push(position),
            Role::Data(numbers) => require(numbers.len() == buffer.size, "data has another size")?,
            Role::Temporary => {}
        }
    }
    for mut positions in [arguments, results] {
        positions.sort_unstable();
        let is_complete = positions.iter().copied().eq(0..positions.len());
        require(is_complete, "an argument or a result has no buffer, or two")?;
    }
    Ok(())
}

fn size_of_buffer(loops: &Loops, buffer: usize) -> Checked<usize> {
    Ok(loops.buffers.get(buffer).ok_or("a step names no buffer")?.size)
}

/// Checks a buffer that exists, and that a step writes. `read` has the buffers that it reads, sorted.
fn check_written(loops: &Loops, buffer: usize, read: &[usize]) -> Checked {
    let is_writable = matches!(loops.buffers[buffer].role, Role::Temporary | Role::Result(_));
    require(is_writable, "a step writes an argument or data")?;
    require(read.binary_search(&buffer).is_err(), "a step writes a buffer that it reads")
}

fn check_loop(loops: &Loops, each: &Loop) -> Checked {
    require(each.instances <= LARGEST_COUNT, "a loop is too long")?;
    let argument_sizes = each.kernel.arguments().map(Array::size);
    require(argument_sizes.eq([each.reads.len()]), "a kernel takes other reads")?;
    for read in &each.reads {
        check_access(loops, read, each.instances, false)?;
    }
    let mut read_buffers = Vec::from_iter(each.reads.iter().map(|read| read.buffer));
    read_buffers.sort_unstable();
    let sources: usize = each.kernel.results().map(Array::size).sum();
    for write in &each.writes {
        require(write.source < sources, "a write names no result of its kernel")?;
        check_access(loops, &write.to, each.instances, true)?;
        check_written(loops, write.to.buffer, &read_buffers)?;
    }
    check_set_cells(loops, each)
}

fn check_access(loops: &Loops, access: &Access, instances: usize, may_skip: bool) -> Checked {
    let size = size_of_buffer(loops, access.buffer)?;
    let is_valid = |index: u32| ((index as usize) < size) | (may_skip & (index == SKIPPED));
    let is_valid_run = |&Run { first, step, length }: &Run| {
        let last = i64::from(first) + i64::from(step) * (i64::from(length) - 1);
        let stays_inside = first != SKIPPED && (0..size as i64).contains(&last);
        length > 0 && is_valid(first) && (step == 0 || stays_inside)
    };
    let are_valid = match &access.indices {
        Indices::Runs(runs) => runs.iter().all(is_valid_run),
        Indices::Table(table) => table.iter().copied().all(is_valid),
    };
    require(are_valid, "an index lies outside its buffer")?;
    require(access.indices.len() == instances, "a loop has other instances than indices")
}

/// Checks that nothing else in a loop writes a cell that it sets. Two threads would race for it.
fn check_set_cells(loops: &Loops, each: &Loop) -> Checked {
    let mut set_cells = HashMap::new();
    let mut is_contested = false;
    let writes = |mode| each.writes.iter().filter(move |write| write.mode == mode);
    for Access { buffer, indices } in writes(Mode::Set).map(|write| &write.to) {
        let no_cells = || FixedBitSet::with_capacity(loops.buffers[*buffer].size);
        let cells = set_cells.entry(buffer).or_insert_with(no_cells);
        indices.for_each(|cell| is_contested |= cell != SKIPPED && cells.put(cell as usize));
    }
    for Access { buffer, indices } in writes(Mode::Add).map(|write| &write.to) {
        if let Some(cells) = set_cells.get(buffer) {
            indices.for_each(|cell| is_contested |= cells.contains(cell as usize));
        }
    }
    require(!is_contested, "a loop sets a cell that it writes again")
}

fn check_product(loops: &Loops, Product { left, right, result, .. }: &Product) -> Checked {
    for Matrix { buffer, pattern } in [left, right, result] {
        check_pattern(pattern)?;
        let fits = pattern.columns.len() <= size_of_buffer(loops, *buffer)?;
        require(fits, "a matrix has more nonzeros than its buffer has cells")?;
    }
    let read_buffers = [left.buffer.min(right.buffer), left.buffer.max(right.buffer)];
    check_written(loops, result.buffer, &read_buffers)?;

    let [left, right, result] = [left, right, result].map(|matrix| &*matrix.pattern);
    let shapes_fit = left.width == right.height()
        && result.height() == left.height()
        && result.width == right.width;
    require(shapes_fit, "the shapes of a product do not fit")?;
    // For each column, one more than the last row of the result that had it.
    let mut latest_rows = vec![0; result.width];
    for row in 0..result.height() {
        for &column in result.row(row) {
            latest_rows[column as usize] = row + 1;
        }
        let mut columns = left.row(row).iter().flat_map(|&inner| right.row(inner as usize));
        let has_all = columns.all(|&column| latest_rows[column as usize] == row + 1);
        require(has_all, "a product has an entry that its result lacks")?;
    }
    Ok(())
}

fn check_pattern(pattern: &Pattern) -> Checked {
    let Pattern { width, starts, columns } = pattern;
    let has_rows = starts.first() == Some(&0)
        && starts.is_sorted()
        && starts.last().map(|&end| end as usize) == Some(columns.len());
    require(has_rows, "the rows of a matrix do not cover its nonzeros")?;
    let rises = |row| pattern.row(row).is_sorted_by(|a, b| a < b);
    let has_columns = *width <= LARGEST_COUNT
        && columns.iter().all(|&column| (column as usize) < *width)
        && (0..pattern.height()).all(rises);
    require(has_columns, "the columns of a matrix do not rise within its width")
}
