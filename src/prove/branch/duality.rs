//! A lower bound from any multipliers, in exact arithmetic.
//!
//! For y ≥ 0 and every x with Ax ≥ b, c·x ≥ b·y + (c − Aᵀy)·x. Each x_j lies in a known range, so the
//! right side has a least value that is easy to find. A poor y gives a weak bound, never a wrong one.

use super::descent::Range;
use super::matrix::Matrix;

/// Multipliers are rounded to multiples of 1 / `SCALE`.
const SCALE: i64 = 1 << 24;

/// Keeps the sum over a column far from overflow.
const LARGEST_MULTIPLIER: f32 = 4096.0;

/// A proved bound, in units of 1 / `SCALE`. Objectives are never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bound(u128);

impl Bound {
    pub(super) const ZERO: Self = Self(0);

    /// The objective of an order is whole, so its bound may be rounded up.
    pub(super) fn rounded_up(self) -> u64 {
        u64::try_from(self.0.div_ceil(SCALE as u128)).unwrap_or(u64::MAX)
    }

    pub(super) fn value(self) -> f64 {
        self.0 as f64 / SCALE as f64
    }
}

pub(super) fn bound(matrix: &Matrix, ranges: &[Range], multipliers: &[f32]) -> Bound {
    // The cast turns NaN into 0.
    let y: Vec<i64> = multipliers
        .iter()
        .map(|y| (y.clamp(0.0, LARGEST_MULTIPLIER) * SCALE as f32) as i64)
        .collect();
    let from_rows: i128 =
        matrix.sides.iter().zip(&y).map(|(&side, &y)| i128::from(side) * i128::from(y)).sum();
    let columns = matrix.columns.iter().zip(matrix.by_column.iter()).zip(ranges);
    let from_columns: i128 = columns
        .map(|((column, entries), range)| {
            let charged: i64 = entries.iter().map(|entry| entry.sign() * y[entry.index()]).sum();
            let reduced_cost = i64::from(column.cost) * SCALE - charged;
            let cheapest = if reduced_cost < 0 { range.upper } else { range.lower };
            i128::from(reduced_cost * cheapest as i64)
        })
        .sum();
    Bound(u128::try_from(from_rows + from_columns).unwrap_or(0))
}
