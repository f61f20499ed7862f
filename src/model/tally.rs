//! The dimensions of a model, and how they are summed.

use serde::{Deserialize, Serialize};

/// The dimensions of a model's matrix, without the objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Size {
    /// The variables.
    pub columns: u64,
    /// The constraints.
    pub rows: u64,
    /// The terms of all constraints.
    pub nonzeros: u64,
}

/// A size being summed, wide enough for models that nobody could write.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub columns: u128,
    pub rows: u128,
    pub nonzeros: u128,
}

pub(super) const fn count(number: usize) -> u128 {
    number as u128
}

impl Tally {
    pub(super) fn with_columns(columns: u128) -> Self {
        Self { columns, rows: 0, nonzeros: 0 }
    }

    pub(super) fn add(&mut self, rows: u128, nonzeros: u128) {
        self.rows += rows;
        self.nonzeros += nonzeros;
    }

    pub(super) fn add_copies(&mut self, copies: u128, other: Self) {
        self.columns += copies * other.columns;
        self.add(copies * other.rows, copies * other.nonzeros);
    }
}

pub(super) fn narrow(number: u128) -> u64 {
    u64::try_from(number).unwrap_or(u64::MAX)
}

impl From<Tally> for Size {
    fn from(Tally { columns, rows, nonzeros }: Tally) -> Self {
        Self { columns: narrow(columns), rows: narrow(rows), nonzeros: narrow(nonzeros) }
    }
}
