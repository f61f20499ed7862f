//! A kernel as machine code on the rows of a tile.
//!
//! A tile starts with a [`Frame`](crate::Frame), which has what all instances share, and the values
//! that wait within one chunk. Then come the rows. Each chunk loops over all instances of the tile
//! before the next starts, so a value that a later chunk needs has a row too.

use std::collections::{HashMap, HashSet};

use jacmip::Array;
use jacmip::Operation::{Cos, Sin};
use jacmip::chunks::{PlannedStep, Step as _, Transfer, plan};
use jacmip::loops::Loop;
use wide::bytemuck::cast_slice_mut;

use crate::machine::LoopCode;
use crate::program::rules;
use crate::steps::{Action, Step, Steps};
use crate::translate::Location;
use crate::vector_math::{Routine, routine};
use crate::{LANES, Lanes, Output};

/// The instances from which on a loop takes the routines of `vector_math`. Shorter loops have the
/// bits of generated C.
const FEWEST_FOR_VECTOR_MATH: usize = 1000;

/// The numbers that a tile's rows and the cells that it writes should come to. That is 32 KB, which
/// the fastest cache holds.
const TILE_NUMBERS: usize = 4096;

/// The fewest and the most instances in a full tile. With fewer, starting on a row takes longer than
/// the row itself. More gain nothing.
const NARROWEST_TILE: usize = 32;
const WIDEST_TILE: usize = 256;

/// The numbers in a cache line.
const LINE: usize = 8;

/// The instructions that a call of the C library counts as.
const CALL_COST: usize = 20;

/// A loop's kernel. Positions in a tile count numbers, not [`Lanes`].
pub struct Kernel {
    /// The instances in a full tile.
    pub width: usize,
    /// About the number of instructions for one instance.
    pub cost: usize,
    /// Where the row of each read starts, unless all instances share the read.
    pub read_rows: Vec<Option<usize>>,
    /// Where the row of each element of the result starts.
    pub result_rows: Vec<usize>,
    /// The length of a tile in [`Lanes`].
    tile_length: usize,
    /// The fixed values that come after the reads.
    constants: Vec<f64>,
    /// The rows of results that are alike for all instances, each with its fixed value, if it is not 0.
    shared_rows: Vec<(usize, Option<usize>)>,
    passes: Vec<Pass>,
    /// `None` if the kernel only copies.
    code: Option<LoopCode>,
}

/// One run along the rows of a tile.
enum Pass {
    /// The compiled chunk at this position.
    Chunk(usize),
    /// Routines of `vector_math` on the row at `operand`, each with the row for its results.
    Routines { operand: usize, routines: Vec<(Routine, usize)> },
}

/// What a row holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Content {
    /// A read, or the values that pass from chunk to chunk through this slot.
    Slot(usize),
    /// This element of the result.
    Result(usize),
}

impl Kernel {
    /// `None` if there can be no machine code.
    pub fn new(each: &Loop) -> Option<Self> {
        let results = each.kernel.results().map(Array::size).sum();
        let output = Output { size: results, entries: (0..results).zip(0..).collect() };
        let mut steps = Steps::new(&each.kernel.lowered(), &[output]);
        let copies = take_copies(&mut steps);
        let varying_reads =
            (0..each.reads.len()).filter(|&read| each.reads[read].indices.shared().is_none());
        let mut in_rows: HashSet<usize> = varying_reads.collect();

        let takes_routines = |step: &Step| {
            let varies = |value| value >= steps.fixed_values.len() || in_rows.contains(&value);
            each.instances >= FEWEST_FOR_VECTOR_MATH
                && !routines_for(step).is_empty()
                && varies(step.operands[0])
        };
        let sections = steps.list.chunk_by(|a, b| !takes_routines(a) && !takes_routines(b));
        let plan = plan(sections, rules(&steps));
        let is_routines =
            Vec::from_iter(plan.chunks.iter().map(|chunk| takes_routines(chunk[0].step)));

        let mut rows = Rows::default();
        for read in (0..each.reads.len()).filter(|read| in_rows.contains(read)) {
            rows.add(Content::Slot(read));
        }
        let result_contents = Vec::from_iter((0..results).map(|index| match copies.get(&index) {
            Some(&read) if in_rows.contains(&read) => Content::Slot(read),
            _ => Content::Result(index),
        }));
        result_contents.iter().for_each(|&content| rows.add(content));
        for Transfer { value, slot } in loads_across_chunks(&plan.chunks, steps.fixed_values.len())
        {
            in_rows.insert(value);
            rows.add(Content::Slot(slot));
        }
        let width = rows.lay_out(plan.slots, each);
        let row_of = |transfer: &Transfer| rows.start(Content::Slot(transfer.slot));

        let mut passes = Vec::new();
        let mut chunks = Vec::new();
        for (chunk, is_routines) in plan.chunks.into_iter().zip(is_routines) {
            if is_routines {
                let PlannedStep { loads, step, saves } = &chunk[0];
                let routines = routines_for(step).into_iter().zip(saves.iter().map(row_of));
                passes.push(Pass::Routines {
                    operand: row_of(&loads[0]),
                    routines: routines.collect(),
                });
            } else {
                passes.push(Pass::Chunk(chunks.len()));
                chunks.push(chunk);
            }
        }
        let result_rows =
            Vec::from_iter(result_contents.iter().map(|&content| rows.start(content)));
        let locate = |transfer: Transfer| match in_rows.contains(&transfer.value) {
            true => Location::Row(row_of(&transfer) / LANES),
            false => Location::Slot(transfer.slot),
        };
        let in_lanes = Vec::from_iter(result_rows.iter().map(|row| row / LANES));
        let code = match chunks.is_empty() {
            true => None,
            false => Some(LoopCode::new(&chunks, locate, &in_lanes, width / LANES)?),
        };

        let stored: HashSet<usize> = steps.list.iter().filter_map(stored_index).collect();
        let is_shared = |index: &usize| {
            !stored.contains(index) && result_contents[*index] == Content::Result(*index)
        };
        let with_value = |index| (result_rows[index], copies.get(&index).copied());
        let read_row = |read| in_rows.contains(&read).then(|| rows.start(Content::Slot(read)));
        Some(Self {
            width,
            cost: steps.list.iter().map(|step| if step.is_call() { CALL_COST } else { 1 }).sum(),
            read_rows: (0..each.reads.len()).map(read_row).collect(),
            shared_rows: (0..results).filter(is_shared).map(with_value).collect(),
            result_rows,
            tile_length: rows.end() / LANES,
            constants: steps.fixed_values[each.reads.len()..].to_vec(),
            passes,
            code,
        })
    }

    /// Makes `tile` long enough, and sets what all instances share. `shared_reads` has the position
    /// and the value of each read that has no row.
    pub fn prepare(&self, tile: &mut Vec<Lanes>, shared_reads: impl Iterator<Item = (usize, f64)>) {
        if tile.len() < self.tile_length {
            tile.resize(self.tile_length, Lanes::ZERO);
        }
        let constants = (self.read_rows.len()..).zip(self.constants.iter().copied());
        for (slot, value) in shared_reads.chain(constants) {
            tile[slot] = Lanes::splat(value);
        }
        for &(row, slot) in &self.shared_rows {
            let value = slot.map_or(Lanes::ZERO, |slot| tile[slot]);
            tile[row / LANES..][..self.width / LANES].fill(value);
        }
    }

    /// Fills the rows of the results from those of the reads, for the first `instances` of a tile.
    pub fn run(&self, tile: &mut [Lanes], instances: usize) {
        for pass in &self.passes {
            match pass {
                &Pass::Chunk(chunk) => {
                    let code = self.code.as_ref().expect("chunks have been compiled");
                    code.run(chunk, tile, instances.div_ceil(LANES));
                }
                Pass::Routines { operand, routines } => {
                    let numbers: &mut [f64] = cast_slice_mut(tile);
                    // A result may go to the operand's own row.
                    let operands = &mut [0.0; WIDEST_TILE][..instances];
                    operands.copy_from_slice(&numbers[*operand..][..instances]);
                    for &(routine, row) in routines {
                        routine(operands, &mut numbers[row..][..instances]);
                    }
                }
            }
        }
    }
}

/// The rows of a tile.
#[derive(Default)]
struct Rows {
    positions: HashMap<Content, usize>,
    /// Where the first starts.
    first: usize,
    /// From the start of one to that of the next.
    stride: usize,
}

impl Rows {
    /// Adds a row, unless there is one with that content.
    fn add(&mut self, content: Content) {
        let next = self.positions.len();
        self.positions.entry(content).or_insert(next);
    }

    /// Puts the rows after a frame of so many `slots`, and gives the instances in a full tile.
    fn lay_out(&mut self, slots: usize, each: &Loop) -> usize {
        let fitting = TILE_NUMBERS / (self.positions.len() + each.writes.len()).max(1);
        let widest = fitting.clamp(NARROWEST_TILE, WIDEST_TILE) / NARROWEST_TILE * NARROWEST_TILE;
        let width = widest.min(each.instances.max(1).next_multiple_of(LANES));
        self.first = slots * LANES;
        // Rows that are a power of two apart would compete for a few sets of the cache.
        self.stride = if width == widest { width + LINE } else { width };
        width
    }

    fn start(&self, content: Content) -> usize {
        self.first + self.positions[&content] * self.stride
    }

    fn end(&self) -> usize {
        self.first + self.positions.len() * self.stride
    }
}

/// The element of the result that a step stores, if it is a store.
fn stored_index(step: &Step) -> Option<usize> {
    match step.action {
        Action::Store { index, .. } => Some(index),
        _ => None,
    }
}

/// Removes the stores of fixed values, which need no code. Gives the value of each such element.
fn take_copies(steps: &mut Steps) -> HashMap<usize, usize> {
    let mut copies = HashMap::new();
    steps.list.retain(|step| match stored_index(step) {
        Some(index) if step.operands[0] < steps.fixed_values.len() => {
            copies.insert(index, step.operands[0]);
            false
        }
        _ => true,
    });
    copies
}

/// The routine of `vector_math` for each result of a step, or none.
fn routines_for(step: &Step) -> Vec<Routine> {
    match step.action {
        Action::Call(operation) => routine(operation).into_iter().collect(),
        Action::SinCos => [Sin, Cos].into_iter().filter_map(routine).collect(),
        _ => Vec::new(),
    }
}

/// The loads of values that an earlier chunk has computed.
fn loads_across_chunks(
    chunks: &[Vec<PlannedStep<'_, Step>>],
    fixed_values: usize,
) -> Vec<Transfer> {
    let mut across = Vec::new();
    for chunk in chunks {
        let defined: HashSet<_> = chunk.iter().flat_map(|planned| planned.step.defines()).collect();
        let loads = chunk.iter().flat_map(|planned| &planned.loads);
        across.extend(
            loads.filter(|load| load.value >= fixed_values && !defined.contains(&load.value)),
        );
    }
    across
}
