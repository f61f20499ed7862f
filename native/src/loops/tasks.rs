//! A loop on all cores, with its additions in an order that is fixed beforehand.
//!
//! Two tasks must not add to one cell at once. Where a write adds to only a few cells, as a sum does,
//! each task has *partial sums* of its own for them, which are added up in the end. For all other
//! writes the tasks are coloured, such that no two of one colour share a cell, and the colours run
//! one after the other.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::ops::Range;
use std::sync::OnceLock;

use jacmip::loops::{Access, Buffer, Loop, Mode, Write};
use wide::bytemuck::cast_slice_mut;

use super::kernel::Kernel;
use super::memory::Memory;
use super::segments::{Segments, Stream, add_each};
use crate::Lanes;
use crate::threads::{for_each_task, task_count};

/// The instructions that a read or a write of one instance counts as.
const ACCESS_COST: usize = 2;

/// The instances that a task must have for each partial sum of a write. With fewer, clearing and
/// adding up the partial sums would be much of the work.
const INSTANCES_PER_PARTIAL_SUM: usize = 8;

/// A cache line. A wide vector that straddles two takes twice as long to load.
type Line = wide::f64x8;

thread_local! {
    /// The tile of each thread, which serves all loops.
    static TILE: RefCell<Vec<Line>> = const { RefCell::new(Vec::new()) };
}

/// A loop that is ready to run.
pub struct CompiledLoop {
    /// About the number of instructions of all instances.
    pub cost: usize,
    kernel: Kernel,
    instances: usize,
    /// The position, the buffer and the index of each read that all instances share.
    shared_reads: Vec<(usize, usize, usize)>,
    gathered: Segments,
    set: Segments,
    added: Segments,
    /// The writes that go to partial sums. Their buffers are positions in `partial_sums`.
    summed: Segments,
    partial_sums: Vec<PartialSums>,
    /// The tiles of each task.
    tasks: Vec<Range<usize>>,
    /// The tasks of each colour.
    colours: Vec<Vec<usize>>,
}

/// The partial sums of one write.
struct PartialSums {
    buffer: usize,
    /// The cells that they stand for.
    cells: Range<usize>,
    /// The position of the first among all partial sums of a task.
    start: usize,
}

impl CompiledLoop {
    /// `None` if there can be no machine code.
    pub fn new(each: &Loop, buffers: &[Buffer]) -> Option<Self> {
        let kernel = Kernel::new(each)?;
        let mut shared_reads = Vec::new();
        let mut gathered = Vec::new();
        for (position, &Access { buffer, ref indices }) in each.reads.iter().enumerate() {
            match kernel.read_rows[position] {
                Some(row) => gathered.push(Stream { row, buffer, indices }),
                None => {
                    let index = indices.shared().expect("a read with no row is shared");
                    shared_reads.push((position, buffer, index as usize));
                }
            }
        }

        let accesses = gathered.len() + each.writes.len();
        let cost = each.instances * (kernel.cost + accesses * ACCESS_COST);
        let tiles = each.instances.div_ceil(kernel.width);
        let count = task_count(cost).min(tiles);
        let tasks =
            Vec::from_iter((0..count).map(|task| task * tiles / count..(task + 1) * tiles / count));

        let most_sums =
            if count > 1 { each.instances / count / INSTANCES_PER_PARTIAL_SUM } else { 0 };
        let mut set = Vec::new();
        let mut added = Vec::new();
        let mut summed = Vec::new();
        let mut partial_sums = Vec::new();
        for &Write { source, to: Access { buffer, ref indices }, mode } in &each.writes {
            let Some(bounds) = indices.bounds() else { continue };
            let cells = *bounds.start() as usize..*bounds.end() as usize + 1;
            let stream = Stream { row: kernel.result_rows[source], buffer, indices };
            match mode {
                Mode::Set => set.push(stream),
                Mode::Add if cells.len() > most_sums => added.push(stream),
                Mode::Add => {
                    summed.push(Stream { buffer: partial_sums.len(), ..stream });
                    partial_sums.push(PartialSums { buffer, cells, start: end_of(&partial_sums) });
                }
            }
        }

        let [gathered, set, added, summed] = [gathered, set, added, summed]
            .map(|streams| Segments::new(&streams, each.instances, kernel.width));
        Some(Self {
            cost,
            instances: each.instances,
            colours: colours(&conflicts(&tasks, &added, buffers)),
            kernel,
            shared_reads,
            gathered,
            set,
            added,
            summed,
            partial_sums,
            tasks,
        })
    }

    /// Runs all instances, unless `poll` gives an error.
    ///
    /// # Safety
    ///
    /// The loop is one of [`CheckedLoops`](super::CheckedLoops), `memory` has their buffers, and
    /// nothing else uses it meanwhile.
    pub unsafe fn run<E>(
        &self,
        memory: &Memory<'_>,
        poll: &mut impl FnMut() -> Result<(), E>,
    ) -> Result<(), E> {
        let summing_tasks = if self.partial_sums.is_empty() { 0 } else { self.tasks.len() };
        let sums_by_task = vec![OnceLock::new(); summing_tasks];
        for tasks in &self.colours {
            let run = |position: usize| {
                let task = tasks[position];
                // SAFETY: only tasks of this colour run meanwhile, and each once.
                let sums =
                    TILE.with_borrow_mut(|tile| unsafe { self.run_task(task, tile, memory) });
                if let Some(kept) = sums_by_task.get(task) {
                    kept.get_or_init(|| sums);
                }
            };
            for_each_task(tasks.len(), self.cost / self.tasks.len() * tasks.len(), run, poll)?;
        }
        for sums in sums_by_task.iter().filter_map(OnceLock::get) {
            for PartialSums { buffer, cells, start } in &self.partial_sums {
                // SAFETY: the loop may write this buffer, and all its tasks have ended.
                let buffer = unsafe { &mut *memory.cells(*buffer) };
                add_each(&mut buffer[cells.clone()], &sums[*start..]);
            }
        }
        Ok(())
    }

    /// Runs a task, and gives its partial sums.
    ///
    /// # Safety
    ///
    /// As for [`run`](Self::run), but other tasks of its colour may run meanwhile.
    unsafe fn run_task(&self, task: usize, lines: &mut Vec<Line>, memory: &Memory<'_>) -> Vec<f64> {
        let length = (self.kernel.tile_length * size_of::<f64>()).div_ceil(size_of::<Line>());
        lines.resize(lines.len().max(length), Line::ZERO);
        let tile: &mut [Lanes] = cast_slice_mut(lines);
        let read = |&(position, buffer, index): &(usize, usize, usize)| {
            // SAFETY: the loop writes no buffer that it reads.
            (position, unsafe { (*memory.cells(buffer))[index] })
        };
        self.kernel.prepare(tile, self.shared_reads.iter().map(read));
        // Adding -0 changes nothing, not even the sign of a 0.
        let mut sums = vec![-0.0; end_of(&self.partial_sums)];
        let first_sum = sums.as_mut_ptr();
        let start_of_sums = |position: usize| {
            let PartialSums { cells, start, .. } = &self.partial_sums[position];
            first_sum.wrapping_add(*start).wrapping_sub(cells.start)
        };
        let start_of = |buffer| memory.cells(buffer).cast();

        let width = self.kernel.width;
        for index in self.tasks[task].clone() {
            // SAFETY: the indices have been checked, and the loop writes no buffer that it reads.
            unsafe { self.gathered.gather(index, cast_slice_mut(tile), start_of) };
            self.kernel.run(tile, width.min(self.instances - index * width));
            let numbers = cast_slice_mut(tile);
            // SAFETY: the indices have been checked. A cell that is set has no other write, one that
            // is added to has none in another task of this colour, and the partial sums are this task's.
            unsafe {
                self.set.set(index, numbers, start_of);
                self.added.add(index, numbers, start_of);
                self.summed.add(index, numbers, start_of_sums);
            }
        }
        sums
    }
}

/// The number of all partial sums of a task.
fn end_of(partial_sums: &[PartialSums]) -> usize {
    partial_sums.last().map_or(0, |last| last.start + last.cells.len())
}

/// For each task, a bit for each earlier one that adds to one of its cells. Its own may be set too.
fn conflicts(tasks: &[Range<usize>], added: &Segments, buffers: &[Buffer]) -> Vec<u64> {
    if tasks.len() == 1 {
        return vec![0];
    }
    // For each cell of each buffer that is added to, a bit for each task that has done so.
    let mut adders = vec![Vec::<u64>::new(); buffers.len()];
    let mut conflicts = Vec::new();
    for (task, tiles) in tasks.iter().enumerate() {
        let mut met = 0;
        added.for_each_cell(tiles.clone(), |buffer, index| {
            if adders[buffer].is_empty() {
                adders[buffer] = vec![0; buffers[buffer].size];
            }
            met |= adders[buffer][index];
            adders[buffer][index] |= 1 << task;
        });
        conflicts.push(met);
    }
    conflicts
}

/// Greedy colouring: each task joins the first colour that has none of its conflicts.
fn colours(conflicts: &[u64]) -> Vec<Vec<usize>> {
    let mut colours: Vec<Vec<usize>> = Vec::new();
    for (task, met) in conflicts.iter().enumerate() {
        match colours.iter_mut().find(|tasks| tasks.iter().all(|other| met & (1 << other) == 0)) {
            Some(tasks) => tasks.push(task),
            None => colours.push(vec![task]),
        }
    }
    colours
}
