//! The type of number that code computes in, which bounds the constants that the search may make.

use crate::keyword::keywords;

keywords! {
    /// The floating-point type that code computes in.
    pub enum Precision {
        /// 64 bits.
        Double = "double",
        /// 32 bits.
        Single = "single",
    }
}

impl Precision {
    /// The nearest number of this type.
    pub(crate) fn rounded(self, constant: f64) -> f64 {
        match self {
            Self::Double => constant,
            Self::Single => f64::from(constant as f32),
        }
    }

    /// Whether a constant neither overflows nor underflows.
    pub(crate) fn holds(self, constant: f64) -> bool {
        match self {
            Self::Double => constant.is_normal(),
            Self::Single => (constant as f32).is_normal(),
        }
    }

    /// Whether a constant is near enough to 1 for the search to move it from one factor to another.
    ///
    /// The range is a fifth of the type's exponents, which leaves the rest to the values that the
    /// constant meets. A wider one would fold more constants, and overflow on less extreme inputs.
    pub(in crate::optimise) fn is_moderate(self, constant: f64) -> bool {
        match self {
            Self::Double => (1e-60..1e60).contains(&constant.abs()),
            Self::Single => (1e-7..1e7).contains(&constant.abs()),
        }
    }
}
