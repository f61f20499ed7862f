//! Telling in constant time whether two gates are the same polynomial in the atoms.
//!
//! Each atom gets a pseudo-random residue modulo a prime, and sums and products are carried out on
//! the residues. Equal polynomials then have equal residues, however they are bracketed. Different
//! ones agree with a chance of at most their degree over the prime, which is about 2⁶³ (the lemma of
//! Schwartz and Zippel).

use super::residue::Residue;

/// An atom counts as a power of 1 up to this. A wider range gives fewer gates the same
/// [`Fingerprint::degree`], and lets the degree of a long product saturate sooner.
const HIGHEST_ATOM_DEGREE: u64 = 256;

/// What a gate computes: its polynomial in the atoms, evaluated at one pseudo-random point.
#[derive(Clone, Copy, Debug)]
pub struct Fingerprint {
    /// The value of the polynomial.
    pub signed: Residue,
    /// The value at a second point, with every minus read as a plus. It tells `(a + b) - b` from
    /// `a`, so that sharing a gate never brings in a cancellation or an infinity.
    pub unsigned: Residue,
    /// The degree of the polynomial, if each atom counts as a pseudo-random power. A gate cannot
    /// depend on one of a higher degree, which cuts the search for a cycle short.
    pub degree: u32,
}

impl Fingerprint {
    pub fn of_constant(residue: Residue) -> Self {
        Self { signed: residue, unsigned: residue, degree: 0 }
    }

    /// The fingerprint of a value that is no sum or product, and so is a new variable of the
    /// polynomials. `identity` tells it from all others. It takes the highest degree of its
    /// `operands`, or a pseudo-random one if there are none.
    pub fn of_variable(identity: &[u64], operands: &[Self]) -> Self {
        let signed = Residue::scrambled(identity);
        let unsigned = Residue::scrambled(&[signed.bits()]);
        let degree = match operands.iter().map(|operand| operand.degree).max() {
            Some(highest) => highest,
            None => 1 + (signed.bits() % HIGHEST_ATOM_DEGREE) as u32,
        };
        Self { signed, unsigned, degree }
    }

    pub fn negated(self) -> Self {
        Self { signed: -self.signed, ..self }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            signed: self.signed * other.signed,
            unsigned: self.unsigned * other.unsigned,
            degree: self.degree.saturating_add(other.degree),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            signed: self.signed + other.signed,
            unsigned: self.unsigned + other.unsigned,
            degree: self.degree.max(other.degree),
        }
    }

    /// A hash that a polynomial shares with its negative.
    pub fn key(self) -> u64 {
        self.signed.magnitude()
    }

    /// Whether both stand for one polynomial, up to its sign.
    pub fn matches(self, other: Self) -> bool {
        self.key() == other.key() && self.unsigned == other.unsigned
    }
}
