//! A kernel as passes along the rows of a tile: chunks of machine code, and between them the routines
//! of [`vector_math`](crate::vector_math), which have wider vectors.

use std::collections::HashMap;

use jacmip::Array;
use jacmip::Operation::{Cos, Sin};
use jacmip::chunks::{Step as _, plan};
use jacmip::loops::Loop;
use wide::bytemuck::cast_slice_mut;

use super::tile::{Source, Tile};
use crate::machine::LoopCode;
use crate::program::{LONGEST_CHUNK, rules};
use crate::steps::{Action, Step, Steps};
use crate::vector_math::{Routine, routine};
use crate::{LANES, Lanes, Output};

/// The instances from which on a loop takes routines. Shorter loops have the bits of generated C.
const FEWEST_FOR_ROUTINES: usize = 1000;

/// The instructions that a call of the C library counts as.
const CALL_COST: usize = 20;

/// A loop's kernel. Positions in a tile count numbers, not [`Lanes`].
pub struct Kernel {
    /// The instances in a full tile.
    pub width: usize,
    /// About the number of instructions for one instance.
    pub cost: usize,
    /// The numbers in a tile.
    pub tile_length: usize,
    /// Where the row of each read starts, unless all instances share the read.
    pub read_rows: Vec<Option<usize>>,
    /// Where the row of each element of the result starts.
    pub result_rows: Vec<usize>,
    /// The fixed values that come after the reads.
    constants: Vec<f64>,
    /// As [`Tile::shared_rows`] gives them.
    shared_rows: Vec<(usize, Option<usize>)>,
    passes: Vec<Pass>,
    /// `None` if no pass is a chunk, as in a kernel that only copies.
    code: Option<LoopCode>,
}

enum Pass {
    /// The compiled chunk at this position.
    Chunk(usize),
    /// A routine, with the rows of its first and last operand, and another for its result.
    Routine { routine: Routine, operands: [usize; 2], result: usize },
}

impl Kernel {
    /// `None` if there can be no machine code.
    pub fn new(each: &Loop) -> Option<Self> {
        let size = each.kernel.results().map(Array::size).sum();
        let output = Output { size, entries: (0..size).zip(0..).collect() };
        let mut steps = Steps::new(&each.kernel.lowered(), &[output]);
        let sources = take_copies(&mut steps, size);
        let is_routine =
            |step: &Step| each.instances >= FEWEST_FOR_ROUTINES && !routines(step).is_empty();
        steps.list = with_routines_together(steps.list, is_routine);
        let sections = steps.list.chunk_by(|a, b| !is_routine(a) && !is_routine(b));
        let plan = plan(sections, rules(&steps));
        let tile = Tile::new(each, &plan, &sources, is_routine);

        let mut passes = Vec::new();
        let mut chunks = Vec::new();
        for chunk in plan.chunks {
            let step @ Step { operands, results, .. } = chunk[0].step;
            if is_routine(step) {
                let operands =
                    [operands[0], operands[operands.len() - 1]].map(|value| tile.row(value));
                for (routine, &result) in routines(step).into_iter().zip(results) {
                    passes.push(Pass::Routine { routine, operands, result: tile.row(result) });
                }
            } else {
                passes.push(Pass::Chunk(chunks.len()));
                chunks.push(chunk);
            }
        }
        let mut code = None;
        if !chunks.is_empty() {
            let result_rows = Vec::from_iter(tile.result_rows.iter().map(|row| row / LANES));
            let locate = |transfer| tile.locate(transfer);
            code = Some(LoopCode::new(&chunks, locate, &result_rows, tile.width / LANES)?);
        }
        Some(Self {
            width: tile.width,
            cost: steps.list.iter().map(|step| if step.is_call() { CALL_COST } else { 1 }).sum(),
            tile_length: tile.length,
            read_rows: (0..each.reads.len()).map(|read| tile.varying_row(read)).collect(),
            constants: steps.fixed_values[each.reads.len()..].to_vec(),
            shared_rows: tile.shared_rows(),
            result_rows: tile.result_rows,
            passes,
            code,
        })
    }

    /// Sets what all instances share. `shared_reads` has the position and the value of each read that
    /// has no row.
    pub fn prepare(&self, tile: &mut [Lanes], shared_reads: impl Iterator<Item = (usize, f64)>) {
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
            match *pass {
                Pass::Chunk(chunk) => {
                    let code = self.code.as_ref().expect("chunks have been compiled");
                    code.run(chunk, tile, instances.div_ceil(LANES));
                }
                Pass::Routine { routine, operands, result } => {
                    let (before, rest) = cast_slice_mut(tile).split_at_mut(result);
                    let (results, after) = rest.split_at_mut(instances);
                    let row = |start: usize| match start.checked_sub(result + instances) {
                        Some(start) => &after[start..][..instances],
                        None => &before[start..][..instances],
                    };
                    routine(operands.map(row), results);
                }
            }
        }
    }
}

/// Removes the stores that need no code, and gives the source of each of the result's elements.
fn take_copies(steps: &mut Steps, elements: usize) -> Vec<Source> {
    let mut sources = vec![Source::Zero; elements];
    steps.list.retain(|step| {
        let Action::Store { index, .. } = step.action else { return true };
        let value = step.operands[0];
        let is_computed = value >= steps.fixed_values.len();
        sources[index] = if is_computed { Source::Stored } else { Source::Fixed(value) };
        is_computed
    });
    sources
}

/// The routine for each result of a step, or none.
fn routines(step: &Step) -> Vec<Routine> {
    match step.action {
        Action::Inline(operation) | Action::Call(operation) => Vec::from_iter(routine(operation)),
        Action::SinCos => [Sin, Cos].into_iter().filter_map(routine).collect(),
        Action::Store { .. } => Vec::new(),
    }
}

/// These steps, with routines that do not depend on each other side by side. Each routine ends a
/// chunk, and then all values must leave their registers.
///
/// A step stays within its stretch of [`LONGEST_CHUNK`], so that few more values have to wait.
fn with_routines_together(steps: Vec<Step>, is_routine: impl Fn(&Step) -> bool) -> Vec<Step> {
    let mut keys = Vec::new();
    for (position, stretch) in steps.chunks(LONGEST_CHUNK).enumerate() {
        keys.extend(levels(stretch, &is_routine).into_iter().map(|level| (position, level)));
    }
    let mut keyed = Vec::from_iter(keys.into_iter().zip(steps));
    keyed.sort_by_key(|&(key, _)| key);
    keyed.into_iter().map(|(_, step)| step).collect()
}

/// A level for each step, which is never below that of an operand. Routines have odd levels, as low as
/// can be. Other steps have even ones, as high as their users allow, so that their values need no rows.
fn levels(steps: &[Step], is_routine: impl Fn(&Step) -> bool) -> Vec<usize> {
    let mut levels = Vec::new();
    // For each value, the first even level that can use it.
    let mut ready = HashMap::new();
    for step in steps {
        let earliest = step.operands.iter().filter_map(|operand| ready.get(operand).copied()).max();
        let level = earliest.unwrap_or(0) + usize::from(is_routine(step));
        ready.extend(step.results.iter().map(|&result| (result, level.next_multiple_of(2))));
        levels.push(level);
    }
    // For each value, the last even level that can compute it.
    let mut due: HashMap<usize, usize> = HashMap::new();
    for (step, level) in steps.iter().zip(&mut levels).rev() {
        if !is_routine(step) {
            let latest = step.results.iter().filter_map(|result| due.get(result).copied()).min();
            *level = latest.unwrap_or(*level);
        }
        let even = *level - *level % 2;
        for &operand in &step.operands {
            due.entry(operand).and_modify(|due| *due = even.min(*due)).or_insert(even);
        }
    }
    levels
}
