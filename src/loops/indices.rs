//! An index for each instance of a loop.

use std::ops::RangeInclusive;

/// Stands for no index: the instance leaves out that write.
pub const SKIPPED: u32 = u32::MAX;

/// The mean length of runs below which a table is taken instead. A run takes the memory of three
/// indices, and starting one takes about as long as looking up eight.
const SHORTEST_MEAN_RUN: usize = 8;

/// The indices `first`, `first + step` and so on. If `first` is [`SKIPPED`], `step` is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    /// The first index.
    pub first: u32,
    /// The difference from one index to the next. It is 0 in a run of one.
    pub step: i32,
    /// The number of indices, which is not 0.
    pub length: u32,
}

/// A list of indices. On a grid they are mostly strides, which take no memory to speak of.
///
/// Two that [`new`](Self::new) has made are equal if their lists are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Indices {
    /// One run after the other.
    Runs(Vec<Run>),
    /// Each index by itself.
    Table(Vec<u32>),
}

impl Run {
    /// Its index at a position from 0.
    pub fn at(self, position: u32) -> u32 {
        self.first.wrapping_add(position.wrapping_mul(self.step as u32))
    }

    /// The longest run at the start of a list that is not empty.
    fn starting(indices: &[u32]) -> Self {
        let first = indices[0];
        let step = match indices.get(1) {
            Some(&second) if (first == SKIPPED) == (second == SKIPPED) => {
                i32::try_from(i64::from(second) - i64::from(first)).ok()
            }
            _ => None,
        };
        let Some(step) = step else { return Self { first, step: 0, length: 1 } };
        let continues = |pair: &&[u32]| {
            i64::from(pair[1]) - i64::from(pair[0]) == i64::from(step)
                && (step == 0 || pair[1] != SKIPPED)
        };
        Self { first, step, length: 1 + indices.windows(2).take_while(continues).count() as u32 }
    }
}

impl Indices {
    /// These indices, as runs if they are mostly strides.
    pub fn new(indices: Vec<u32>) -> Self {
        let most_runs = indices.len().div_ceil(SHORTEST_MEAN_RUN);
        let mut runs = Vec::new();
        let mut rest = &indices[..];
        while !rest.is_empty() {
            if runs.len() == most_runs {
                return Self::Table(indices);
            }
            let run = Run::starting(rest);
            rest = &rest[run.length as usize..];
            runs.push(run);
        }
        Self::Runs(runs)
    }

    /// `length` indices from `first` on, each `step` after the one before.
    pub fn strided(first: u32, step: i32, length: usize) -> Self {
        let step = if length == 1 { 0 } else { step };
        let run = Run { first, step, length: length as u32 };
        Self::Runs(if length == 0 { Vec::new() } else { vec![run] })
    }

    /// The number of indices.
    pub fn len(&self) -> usize {
        match self {
            Self::Runs(runs) => runs.iter().map(|run| run.length as usize).sum(),
            Self::Table(table) => table.len(),
        }
    }

    /// Whether there is no index.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The index of all instances, if they have the same.
    pub fn shared(&self) -> Option<u32> {
        match self {
            Self::Runs(runs) if runs.len() == 1 && runs[0].step == 0 => Some(runs[0].first),
            _ => None,
        }
    }

    /// Calls `visit` with each index in turn, [`SKIPPED`] included.
    pub fn for_each(&self, mut visit: impl FnMut(u32)) {
        match self {
            Self::Table(table) => table.iter().copied().for_each(visit),
            Self::Runs(runs) => {
                for run in runs {
                    (0..run.length).for_each(|position| visit(run.at(position)));
                }
            }
        }
    }

    /// Each index by itself.
    pub fn to_vec(&self) -> Vec<u32> {
        match self {
            Self::Table(table) => table.clone(),
            Self::Runs(runs) => {
                let mut table = Vec::with_capacity(self.len());
                for run in runs {
                    table.extend((0..run.length).map(|position| run.at(position)));
                }
                table
            }
        }
    }

    /// From the least index to the greatest, or `None` if all are [`SKIPPED`].
    pub fn bounds(&self) -> Option<RangeInclusive<u32>> {
        let mut least = SKIPPED;
        let mut greatest = 0;
        let mut include = |index: u32| {
            least = least.min(index);
            greatest = greatest.max(if index == SKIPPED { 0 } else { index });
        };
        match self {
            Self::Table(table) => table.iter().copied().for_each(include),
            Self::Runs(runs) => {
                for run in runs {
                    include(run.first);
                    include(run.at(run.length - 1));
                }
            }
        }
        (least != SKIPPED).then_some(least..=greatest)
    }

    /// `change` of each index that is not [`SKIPPED`].
    pub(crate) fn map(&self, mut change: impl FnMut(u32) -> u32) -> Self {
        let mut changed = |index| if index == SKIPPED { SKIPPED } else { change(index) };
        if let Some(index) = self.shared() {
            return Self::strided(changed(index), 0, self.len());
        }
        let mut table = self.to_vec();
        table.iter_mut().for_each(|index| *index = changed(*index));
        Self::new(table)
    }

    /// These indices after a move that takes the index `from` to `to`. Runs stay as they are.
    pub(crate) fn moved(&self, from: u32, to: u32) -> Self {
        let moved = |index: u32| match index {
            SKIPPED => SKIPPED,
            _ => index.wrapping_sub(from).wrapping_add(to),
        };
        match self {
            Self::Table(table) => Self::Table(table.iter().copied().map(moved).collect()),
            Self::Runs(runs) => {
                Self::Runs(runs.iter().map(|run| Run { first: moved(run.first), ..*run }).collect())
            }
        }
    }

    /// `combine` of each instance's index here and in `other`, unless either is [`SKIPPED`].
    pub(crate) fn zip(&self, other: &Self, mut combine: impl FnMut(u32, u32) -> u32) -> Self {
        let mut combined = |own, others| match (own, others) {
            (SKIPPED, _) | (_, SKIPPED) => SKIPPED,
            _ => combine(own, others),
        };
        if let (Some(own), Some(others)) = (self.shared(), other.shared()) {
            return Self::strided(combined(own, others), 0, self.len());
        }
        let mut table = self.to_vec();
        let mut position = 0;
        other.for_each(|index| {
            table[position] = combined(table[position], index);
            position += 1;
        });
        Self::new(table)
    }

    /// The positions of the ranges that hold these indices, in rising order.
    ///
    /// `starts` has the first index of each range, in rising order, and each ends at the next.
    pub(crate) fn ranges_met(&self, starts: &[u32]) -> Vec<usize> {
        let Some(bounds) = self.bounds() else { return Vec::new() };
        let mut locator = Locator::new(starts);
        let lowest = locator.find(*bounds.start());
        if lowest == locator.find(*bounds.end()) {
            return vec![lowest];
        }
        let mut met = rustc_hash::FxHashSet::default();
        let mut latest = None;
        self.for_each(|index| {
            let range = (index != SKIPPED).then(|| locator.find(index));
            if range != latest {
                met.extend(range);
                latest = range;
            }
        });
        let mut met = Vec::from_iter(met);
        met.sort_unstable();
        met
    }
}

/// Finds the range that holds an index, at once if it is that of the index before.
pub(crate) struct Locator<'a> {
    /// The first index of each range, in rising order. Each ends where the next starts.
    starts: &'a [u32],
    latest: usize,
}

impl<'a> Locator<'a> {
    pub fn new(starts: &'a [u32]) -> Self {
        Self { starts, latest: 0 }
    }

    /// The position of the range that holds `index`. It is never that of an empty one.
    pub fn find(&mut self, index: u32) -> usize {
        let end = self.starts.get(self.latest + 1).copied().unwrap_or(u32::MAX);
        if !(self.starts[self.latest]..end).contains(&index) {
            self.latest = self.starts.partition_point(|&start| start <= index) - 1;
        }
        self.latest
    }
}
