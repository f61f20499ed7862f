//! The matrix by columns, which MPS needs, in four bytes for each term beside the rows' names.

use rustc_hash::FxHashMap;

use super::buffer::Buffer;
use super::names::MatrixSpeller;
use crate::model::{Program, Row};

/// The most rows of an MPS file: the places of their names must fit in 32 bits.
pub(crate) const MAX_MPS_ROWS: u64 = 90_000_000;

/// Where a row's record starts in [`RowNames`]. It is even, which leaves a bit for a sign.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct RowPlace(u32);

/// One record for each row: the length of its name, its right side, and the name.
pub(super) struct RowNames {
    records: Buffer,
    /// The right sides that do not fit in a byte.
    wide_sides: FxHashMap<RowPlace, i32>,
}

const WIDE: i8 = i8::MIN;

impl RowNames {
    pub(super) fn new(program: &dyn Program) -> Self {
        Self {
            records: Buffer::with_room(32 * program.size().rows as usize),
            wide_sides: FxHashMap::default(),
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, speller: &MatrixSpeller, row: &Row<'_>) -> RowPlace {
        let start = self.records.len();
        let place = RowPlace(u32::try_from(start).expect("rows are limited"));
        let rhs = i8::try_from(row.rhs).unwrap_or(WIDE);
        if rhs == WIDE {
            self.wide_sides.insert(place, row.rhs);
        }
        self.records.put([0, rhs as u8]);
        speller.row(row.name, &mut self.records);
        let len = self.records.len() - start - 2;
        self.records.overwrite(start, len as u8);
        self.records.fill(|_: &mut [u8; 1]| len % 2);
        place
    }

    #[inline(always)]
    pub(super) fn put(&self, RowPlace(start): RowPlace, into: &mut Buffer) {
        let start = start as usize;
        into.put_part_of(
            &self.records,
            start + 2..start + 2 + usize::from(self.records.byte(start)),
        );
    }

    fn places(&self) -> impl Iterator<Item = RowPlace> {
        let next = |&start: &usize| {
            Some(start + 2 + usize::from(self.records.byte(start)).next_multiple_of(2))
        };
        let within = move |start: &usize| next(start).filter(|&next| next < self.records.len());
        std::iter::successors(Some(0), within).map(|start| RowPlace(start as u32))
    }

    /// The rows whose right side is not zero.
    pub(super) fn right_sides(&self) -> impl Iterator<Item = (RowPlace, i32)> {
        self.places().filter_map(|place| match self.records.byte(place.0 as usize + 1) as i8 {
            0 => None,
            WIDE => Some((place, self.wide_sides[&place])),
            rhs => Some((place, rhs.into())),
        })
    }
}

pub(super) struct Transposed {
    /// Each term's row, plus 1 if its coefficient is negative.
    entries: Vec<u32>,
    ends: Vec<u32>,
    /// For the few columns that have them, the coefficients other than 1 and −1.
    weights: FxHashMap<usize, FxHashMap<RowPlace, i32>>,
}

impl Transposed {
    /// Generates the rows a second time, which is cheaper than having kept them.
    pub(super) fn new(program: &dyn Program, names: &RowNames, column_lengths: Vec<u32>) -> Self {
        let (mut next_free, mut total) = (column_lengths, 0);
        for slot in &mut next_free {
            total += std::mem::replace(slot, total);
        }
        let mut entries = vec![0; total as usize];
        let mut weights = FxHashMap::<_, FxHashMap<_, _>>::default();
        let mut places = names.places();
        let generated = program.rows(&mut |row| {
            let place = places.next().expect("the rows are the same each time");
            for term in row.terms {
                let slot = &mut next_free[term.column as usize];
                entries[*slot as usize] = place.0 + u32::from(term.coefficient < 0);
                *slot += 1;
                if term.coefficient.abs() != 1 {
                    weights
                        .entry(term.column as usize)
                        .or_default()
                        .insert(place, term.coefficient);
                }
            }
            Ok(())
        });
        generated.expect("nothing halts");
        Self { entries, ends: next_free, weights }
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> impl ExactSizeIterator<Item = (RowPlace, i32)> {
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        let weights = self.weights.get(&column);
        self.entries[start as usize..self.ends[column] as usize].iter().map(move |&entry| {
            let place = RowPlace(entry & !1);
            let weight = weights.and_then(|weights| weights.get(&place).copied());
            (place, weight.unwrap_or(1 - 2 * (entry & 1) as i32))
        })
    }
}
