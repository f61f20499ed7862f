//! Constants in double-double arithmetic, so that no rounding piles up while the search multiplies
//! them into one another and divides them out again.

use super::residue::Residue;

/// The number `high + low`, with twice the digits of a double.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// The nearest double.
    high: f64,
    /// The error of rounding to `high`.
    low: f64,
    /// The inverse of the constant's residue, if it is known. Computing one is slow, so it is
    /// carried through products. A sum loses it.
    inverse_residue: Option<Residue>,
}

impl Constant {
    /// `value` must be finite and not negative.
    pub(super) fn new(value: f64) -> Self {
        Self { high: value, low: 0.0, inverse_residue: Some(Residue::of(value).inverse()) }
    }

    /// The exact sum of a number and a much smaller correction.
    fn corrected(number: f64, correction: f64, inverse_residue: Option<Residue>) -> Self {
        let high = number + correction;
        let low = correction - (high - number);
        Self { high, low, inverse_residue }
    }

    /// The nearest double, which is what the generated code has.
    pub fn value(self) -> f64 {
        self.high
    }

    /// The inverse of the constant's residue, if it is known without computing it.
    pub(super) fn inverse_residue(self) -> Option<Residue> {
        self.inverse_residue
    }

    pub(super) fn negated(self) -> Self {
        let inverse_residue = self.inverse_residue.map(|inverse| -inverse);
        Self { high: -self.high, low: -self.low, inverse_residue }
    }

    pub(super) fn times(self, other: Self) -> Self {
        let product = self.high * other.high;
        let rounding_error = libm::fma(self.high, other.high, -product);
        let cross_terms = self.high * other.low + self.low * other.high;
        let inverse_residue = self.inverse_residue.zip(other.inverse_residue).map(|(a, b)| a * b);
        Self::corrected(product, rounding_error + cross_terms, inverse_residue)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        // Knuth's two-sum.
        let sum = self.high + other.high;
        let other_rounded = sum - self.high;
        let self_rounded = sum - other_rounded;
        let rounding_error = (self.high - self_rounded) + (other.high - other_rounded);
        Self::corrected(sum, rounding_error + (self.low + other.low), None)
    }

    /// One over the constant, by a step of Newton's method. `residue` is that of `self`.
    pub(super) fn reciprocal(self, residue: Residue) -> Self {
        let guess = 1.0 / self.high;
        let relative_error = libm::fma(-self.high, guess, 1.0) - self.low * guess;
        Self::corrected(guess, guess * relative_error, Some(residue))
    }
}
