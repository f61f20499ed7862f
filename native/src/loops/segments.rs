//! Gathering and scattering: moving numbers between the buffers and the rows of a tile.
//!
//! The indices of a loop are cut into *segments* beforehand, and sorted by tile. So a tile reads one
//! short stretch of memory to find its cells, however many reads and writes the loop has.

#![allow(unsafe_code)]

use std::ops::Range;
use std::slice;

use jacmip::loops::{Indices, SKIPPED};

/// The sums that a row is added up in side by side, so that none waits for the one before.
const SIDE_SUMS: usize = 8;

/// A read or a write, with its row.
pub struct Stream<'a> {
    /// Where the row starts in a tile.
    pub row: usize,
    pub buffer: usize,
    pub indices: &'a Indices,
}

/// Some reads or writes of a loop, tile by tile. What is [`SKIPPED`] mostly has no segment.
pub struct Segments {
    segments: Vec<Segment>,
    /// The position of each tile's first segment, and then the number of all.
    tile_starts: Vec<usize>,
    /// The indices of all segments that are no strides.
    table: Vec<u32>,
}

/// Consecutive numbers of a row, and the cell of each.
struct Segment {
    /// The position of the first number in the tile.
    start: u32,
    length: u32,
    buffer: u32,
    cells: Cells,
}

#[derive(Clone, Copy)]
enum Cells {
    Strided {
        first: u32,
        step: i32,
    },
    /// The indices from this position of the table on. Some may be [`SKIPPED`].
    Listed(usize),
}

impl Segments {
    /// Each of the `streams` has an index for each instance. A tile has `width` instances.
    pub fn new(streams: &[Stream<'_>], instances: usize, width: usize) -> Self {
        let mut all = Self { segments: Vec::new(), tile_starts: vec![0], table: Vec::new() };
        // For each stream, its first run that is not used up, and the instance at which that starts.
        let mut cursors = vec![(0, 0); streams.len()];
        for first in (0..instances).step_by(width) {
            for (stream, cursor) in streams.iter().zip(&mut cursors) {
                all.push(stream, first..instances.min(first + width), cursor);
            }
            all.tile_starts.push(all.segments.len());
        }
        all
    }

    /// Appends the segments of a stream for the instances of one tile.
    fn push(&mut self, stream: &Stream<'_>, tile: Range<usize>, cursor: &mut (usize, usize)) {
        let segment = |instances: Range<usize>, cells| Segment {
            start: u32::try_from(stream.row + instances.start - tile.start).expect("a small tile"),
            length: instances.len() as u32,
            buffer: stream.buffer as u32,
            cells,
        };
        match stream.indices {
            Indices::Table(table) => {
                let indices = &table[tile.clone()];
                if indices.iter().any(|&index| index != SKIPPED) {
                    self.segments.push(segment(tile.clone(), Cells::Listed(self.table.len())));
                    self.table.extend_from_slice(indices);
                }
            }
            Indices::Runs(runs) => {
                let (position, run_start) = cursor;
                let mut instance = tile.start;
                while instance < tile.end {
                    let run = runs[*position];
                    let run_end = *run_start + run.length as usize;
                    let end = run_end.min(tile.end);
                    if run.first != SKIPPED {
                        let first = run.at((instance - *run_start) as u32);
                        let cells = Cells::Strided { first, step: run.step };
                        self.segments.push(segment(instance..end, cells));
                    }
                    if end == run_end {
                        *position += 1;
                        *run_start = run_end;
                    }
                    instance = end;
                }
            }
        }
    }

    fn of_tiles(&self, tiles: Range<usize>) -> &[Segment] {
        &self.segments[self.tile_starts[tiles.start]..self.tile_starts[tiles.end]]
    }

    /// Calls `visit` with the position within the segment and the index of each cell that is not skipped.
    #[inline(always)]
    fn for_each_index(&self, segment: &Segment, mut visit: impl FnMut(usize, usize)) {
        let length = segment.length as usize;
        match segment.cells {
            Cells::Strided { first, step } => {
                for position in 0..length {
                    visit(position, (first as isize + position as isize * step as isize) as usize);
                }
            }
            Cells::Listed(start) => {
                for (position, &index) in self.table[start..][..length].iter().enumerate() {
                    if index != SKIPPED {
                        visit(position, index as usize);
                    }
                }
            }
        }
    }

    /// Calls `visit` with the buffer and the index of each cell of these tiles.
    pub fn for_each_cell(&self, tiles: Range<usize>, mut visit: impl FnMut(usize, usize)) {
        for segment in self.of_tiles(tiles) {
            self.for_each_index(segment, |_, index| visit(segment.buffer as usize, index));
        }
    }

    /// Copies the cells of a tile into its `numbers`.
    ///
    /// # Safety
    ///
    /// `start_of` gives the address of each buffer's cell 0. The cells of this tile lie in their
    /// buffers, and no other thread writes them.
    pub unsafe fn gather(
        &self,
        tile: usize,
        numbers: &mut [f64],
        start_of: impl Fn(usize) -> *mut f64,
    ) {
        for segment in self.of_tiles(tile..tile + 1) {
            let row = &mut numbers[segment.start as usize..][..segment.length as usize];
            let cells = start_of(segment.buffer as usize);
            // SAFETY: these are cells of this tile.
            unsafe {
                match segment.cells {
                    Cells::Strided { first, step: 1 } => {
                        row.copy_from_slice(slice::from_raw_parts(
                            cells.add(first as usize),
                            row.len(),
                        ));
                    }
                    _ => self.for_each_index(segment, |position, index| {
                        row[position] = *cells.add(index)
                    }),
                }
            }
        }
    }

    /// Sets the cells of a tile to its `numbers`.
    ///
    /// # Safety
    ///
    /// `start_of` gives the address of each buffer's cell 0. The cells of this tile lie in their
    /// buffers and may be written, and no other thread touches them.
    pub unsafe fn set(&self, tile: usize, numbers: &[f64], start_of: impl Fn(usize) -> *mut f64) {
        for segment in self.of_tiles(tile..tile + 1) {
            let row = &numbers[segment.start as usize..][..segment.length as usize];
            let cells = start_of(segment.buffer as usize);
            // SAFETY: these are cells of this tile.
            unsafe {
                match segment.cells {
                    Cells::Strided { first, step: 1 } => {
                        cells.add(first as usize).copy_from_nonoverlapping(row.as_ptr(), row.len());
                    }
                    _ => self.for_each_index(segment, |position, index| {
                        *cells.add(index) = row[position]
                    }),
                }
            }
        }
    }

    /// Adds the `numbers` of a tile to its cells.
    ///
    /// # Safety
    ///
    /// As for [`set`](Self::set), but that cell 0 need not exist.
    pub unsafe fn add(&self, tile: usize, numbers: &[f64], start_of: impl Fn(usize) -> *mut f64) {
        for segment in self.of_tiles(tile..tile + 1) {
            let row = &numbers[segment.start as usize..][..segment.length as usize];
            let cells = start_of(segment.buffer as usize);
            let cell = |index: usize| cells.wrapping_add(index);
            // SAFETY: these are cells of this tile.
            unsafe {
                match segment.cells {
                    Cells::Strided { first, step: 0 } => *cell(first as usize) += sum(row),
                    Cells::Strided { first, step: 1 } => {
                        add_each(slice::from_raw_parts_mut(cell(first as usize), row.len()), row);
                    }
                    _ => self
                        .for_each_index(segment, |position, index| *cell(index) += row[position]),
                }
            }
        }
    }
}

/// Adds each term to the sum at its position.
pub fn add_each(sums: &mut [f64], terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += term;
    }
}

fn sum(terms: &[f64]) -> f64 {
    let (groups, rest) = terms.as_chunks::<SIDE_SUMS>();
    let mut sums = [-0.0; SIDE_SUMS];
    for group in groups {
        add_each(&mut sums, group);
    }
    sums.iter().chain(rest).sum()
}
