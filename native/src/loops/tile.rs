//! Where the values of a kernel are in a tile.
//!
//! A tile starts with a [`Frame`](crate::Frame), which has what all instances share, and the values
//! that wait within one chunk. Then come the rows. Each chunk loops over all instances of the tile
//! before the next starts, so a value that a later chunk needs has a row too.

use std::collections::{HashMap, HashSet};

use jacmip::chunks::{Plan, PlannedStep, Transfer};
use jacmip::loops::Loop;

use crate::LANES;
use crate::steps::Step;
use crate::threads::TASK_COST;
use crate::translate::Location;

/// The numbers that a tile's rows and the cells that it writes should come to. That is 128 KB, which
/// the second cache holds. Tiles for the first cache were a sixth slower, since their rows are short.
const TILE_NUMBERS: usize = 16_384;

/// The fewest instances in a full tile. With fewer, starting on a row takes longer than the row.
const NARROWEST_TILE: usize = 32;

/// The most instances in a tile. More gain nothing.
const WIDEST_TILE: usize = 512;

/// The numbers in a cache line.
const LINE: usize = 8;

/// Where an element of a kernel's result comes from.
#[derive(Clone, Copy)]
pub enum Source {
    /// A step stores it.
    Stored,
    /// It is this read or constant, and so takes no code.
    Fixed(usize),
    Zero,
}

/// What a row holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Content {
    /// A read, or the values that pass from chunk to chunk through this slot.
    Slot(usize),
    /// Those values of a slot whose operands are in its usual row. A routine cannot work in place.
    SpareSlot(usize),
    /// One number for all instances: this fixed value, or else 0.
    Shared(Option<usize>),
    /// This element of the result.
    Result(usize),
}

/// The layout of a tile. Its positions count numbers, not [`Lanes`](crate::Lanes).
pub struct Tile {
    /// The instances in a full tile.
    pub width: usize,
    /// The numbers in a tile.
    pub length: usize,
    /// Where the row of each element of the result starts.
    pub result_rows: Vec<usize>,
    /// What the row of each value holds, if the value has one of its own.
    contents: HashMap<usize, Content>,
    /// Where each row starts.
    starts: HashMap<Content, usize>,
}

impl Tile {
    /// `is_routine` tells which steps work on whole rows. Each of those is alone in its chunk.
    pub fn new(
        each: &Loop,
        plan: &Plan<'_, Step>,
        sources: &[Source],
        is_routine: impl Fn(&Step) -> bool,
    ) -> Self {
        let mut contents = HashMap::new();
        let mut rows = Vec::new();
        for (position, read) in each.reads.iter().enumerate() {
            if read.indices.shared().is_none() {
                contents.insert(position, Content::Slot(position));
                rows.push(Content::Slot(position));
            }
        }
        let passed_on = values_passed_on(plan);
        for PlannedStep { step, saves, .. } in plan.chunks.iter().flatten() {
            let mut operands = Vec::new();
            if is_routine(step) {
                operands
                    .extend(step.operands.iter().map(|&operand| content_of(&contents, operand)));
            }
            for &Transfer { value, slot } in
                saves.iter().filter(|save| passed_on.contains(&save.value))
            {
                let is_in_use = operands.contains(&Content::Slot(slot));
                let content =
                    if is_in_use { Content::SpareSlot(slot) } else { Content::Slot(slot) };
                contents.insert(value, content);
                rows.push(content);
            }
            rows.extend(operands);
        }
        let results =
            Vec::from_iter(sources.iter().enumerate().map(|(index, source)| match *source {
                Source::Stored => Content::Result(index),
                Source::Fixed(value) => content_of(&contents, value),
                Source::Zero => Content::Shared(None),
            }));
        rows.extend(&results);

        let mut distinct = HashSet::new();
        rows.retain(|&content| distinct.insert(content));
        let widest =
            full_width(rows.len(), each.writes.len(), plan.chunks.iter().map(Vec::len).sum());
        let width = widest.min(each.instances.max(1).next_multiple_of(LANES));
        // Rows that are a power of two apart would compete for a few sets of the cache.
        let stride = if width == widest { width + LINE } else { width };
        let first = (plan.slots * LANES).next_multiple_of(LINE);
        let length = first + rows.len() * stride;
        let starts: HashMap<_, _> = rows.into_iter().zip((first..).step_by(stride)).collect();
        let result_rows = results.iter().map(|content| starts[content]).collect();
        Self { width, length, result_rows, contents, starts }
    }

    /// Where the row of a value starts, unless it is the same for all instances or stays in its chunk.
    pub fn varying_row(&self, value: usize) -> Option<usize> {
        self.contents.get(&value).map(|content| self.starts[content])
    }

    /// Where the row of a routine's operand or result starts.
    pub fn row(&self, value: usize) -> usize {
        self.starts[&content_of(&self.contents, value)]
    }

    /// Where each row starts that has one number throughout, with its fixed value, if that is not 0.
    pub fn shared_rows(&self) -> Vec<(usize, Option<usize>)> {
        let if_shared = |(content, &start): (&Content, &usize)| match *content {
            Content::Shared(value) => Some((start, value)),
            _ => None,
        };
        self.starts.iter().filter_map(if_shared).collect()
    }

    /// Where a chunk loads or saves a value.
    pub fn locate(&self, Transfer { value, slot }: Transfer) -> Location {
        self.varying_row(value).map_or(Location::Slot(slot), |row| Location::Row(row / LANES))
    }
}

/// The instances in a full tile of so many `rows`, for a kernel of so many `steps`.
fn full_width(rows: usize, writes: usize, steps: usize) -> usize {
    let fitting = TILE_NUMBERS / (rows + writes).max(1);
    // A task has whole tiles, so a long kernel in wide ones would leave cores idle.
    let affordable = TASK_COST / steps.max(1);
    let width = fitting.min(affordable).clamp(NARROWEST_TILE, WIDEST_TILE);
    width - width % NARROWEST_TILE
}

/// The row of a value that is fixed, or that one chunk passes on to another.
fn content_of(contents: &HashMap<usize, Content>, value: usize) -> Content {
    contents.get(&value).copied().unwrap_or(Content::Shared(Some(value)))
}

/// The values that any chunk loads without having saved them itself.
fn values_passed_on(plan: &Plan<'_, Step>) -> HashSet<usize> {
    let mut passed_on = HashSet::new();
    for chunk in &plan.chunks {
        let saved: HashSet<_> =
            chunk.iter().flat_map(|step| &step.saves).map(|save| save.value).collect();
        let loaded = chunk.iter().flat_map(|step| &step.loads).map(|load| load.value);
        passed_on.extend(loaded.filter(|value| !saved.contains(value)));
    }
    passed_on
}
