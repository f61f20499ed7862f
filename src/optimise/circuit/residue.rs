//! Exact arithmetic modulo a prime, in which [fingerprints](super::fingerprint) are computed.

use std::ops::{Add, Mul, Neg};

/// A safe prime with no pattern in its bits, so that no two likely constants are congruent. It is
/// below 2⁶³, so that the sum of two residues fits in 64 bits.
const PRIME: u64 = 0x78dd_e6e5_fd29_fd9b;

/// The inverse of [`PRIME`] modulo 2⁶⁴, by Newton's method.
const PRIME_INVERSE: u64 = {
    let mut inverse = PRIME;
    while PRIME.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(PRIME.wrapping_mul(inverse)));
    }
    inverse
};

/// A number modulo [`PRIME`]. It is stored times 2⁶⁴ (Montgomery's form), so that a product needs
/// no division.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residue(u64);

impl Residue {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self::of_integer(1);
    const TWO: Self = Self::of_integer(2);
    const HALF: Self = Self::of_integer(PRIME / 2 + 1);

    const fn of_integer(integer: u64) -> Self {
        Self((((integer as u128) << 64) % PRIME as u128) as u64)
    }

    /// The residue of the absolute value of a finite number. It is exact, since a double is an
    /// integer times a power of two.
    pub fn of(number: f64) -> Self {
        const DIGITS: i32 = f64::MANTISSA_DIGITS as i32;
        let (fraction, exponent) = libm::frexp(number.abs());
        let mantissa = libm::ldexp(fraction, DIGITS) as u64;
        let exponent = exponent - DIGITS;
        let base = if exponent < 0 { Self::HALF } else { Self::TWO };
        Self::of_integer(mantissa) * base.power(u64::from(exponent.unsigned_abs()))
    }

    /// A residue that looks random and depends only on `words`, by the mixer of SplitMix64.
    pub fn scrambled(words: &[u64]) -> Self {
        let mut state = 0u64;
        for word in words {
            state = (state ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
            state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
            state ^= state >> 31;
        }
        Self(state % PRIME)
    }

    /// One over the residue, by Fermat's little theorem. It takes about a hundred products.
    pub fn inverse(self) -> Self {
        self.power(PRIME - 2)
    }

    fn power(self, exponent: u64) -> Self {
        let bit_count = u64::BITS - exponent.leading_zeros();
        let mut power = Self::ONE;
        for bit in (0..bit_count).rev() {
            power = power * power;
            if (exponent >> bit) & 1 == 1 {
                power = power * self;
            }
        }
        power
    }

    /// The stored bits, for hashing.
    pub fn bits(self) -> u64 {
        self.0
    }

    /// A number that a residue shares with its negative, and with no other residue.
    pub fn magnitude(self) -> u64 {
        self.0.min(PRIME - self.0)
    }
}

impl Add for Residue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        // Below the prime, the difference wraps around and loses. This spares a branch.
        Self(sum.min(sum.wrapping_sub(PRIME)))
    }
}

impl Neg for Residue {
    type Output = Self;

    fn neg(self) -> Self {
        Self(if self.0 == 0 { 0 } else { PRIME - self.0 })
    }
}

impl Mul for Residue {
    type Output = Self;

    /// Montgomery's reduction: subtracts the multiple of the prime that clears the low 64 bits of
    /// the product, and keeps the high ones.
    fn mul(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        let multiplier = (product as u64).wrapping_mul(PRIME_INVERSE);
        let multiple = u128::from(multiplier) * u128::from(PRIME);
        let difference = ((product >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        // A negative difference has wrapped around, and adding the prime wraps it back.
        Self(difference.min(difference.wrapping_add(PRIME)))
    }
}

#[cfg(test)]
mod tests {
    use super::Residue;

    #[test]
    fn residues_follow_the_arithmetic_of_exact_numbers() {
        let of = Residue::of;
        assert_eq!(of(0.375) * of(1024.0), of(384.0));
        assert_eq!(of(0.75) + -of(0.5), of(4.0).inverse());
        assert_eq!(of(5e-324) * of(libm::ldexp(1.0, 1000)), of(libm::ldexp(1.0, -74)));
        assert_ne!(of(0.1) * of(10.0), Residue::ONE);
    }
}
