//! The operations. [`table`] has one [`row`] for each, and these methods read it.

mod apply;
mod exact;
mod gamma;
mod row;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use row::{Expansion, Row, Spelling, Type};
pub use table::Operation;

use super::arena::Arena;
use super::simplify::Simplify;

/// The function that each language calls, if it has one.
pub struct Spellings {
    /// In `math.h`.
    pub c: Option<&'static str>,
    /// A path, or else a method of `f64`.
    pub rust: Option<&'static str>,
    /// In NumPy, or with `special.` before it in SciPy.
    pub python: Option<&'static str>,
}

impl Operation {
    /// Its plainest name in formulas.
    pub fn name(self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    /// All its names in formulas: those of C, Fortran, NumPy, JAX, CasADi and others, in lower case.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.row().names.split(' ')
    }

    /// The operation that has this name and so many operands.
    pub fn from_name(name: &str, arity: usize) -> Option<Self> {
        let fits = |operation: &Self| {
            operation.arity() == arity && operation.names().any(|other| other == name)
        };
        Self::ALL.iter().copied().find(fits)
    }

    /// The name of the function of NumPy, or of `scipy.special`, that computes it.
    pub fn numpy_name(self) -> Option<&'static str> {
        self.spellings().python.map(|name| name.trim_start_matches("special."))
    }

    /// The number of its operands.
    pub fn arity(self) -> usize {
        self.row().arity
    }

    /// Its value, which is the same on every machine. A boolean is 1 or 0.
    ///
    /// # Panics
    ///
    /// If it takes another number of operands.
    pub fn value(self, operands: &[f64]) -> f64 {
        (self.row().value)(operands)
    }

    /// A range of operands in which it is defined and finite, for tests.
    pub fn domain(self) -> RangeInclusive<f64> {
        self.row().domain.clone()
    }

    /// Whether it is a comparison or logic.
    pub fn gives_truth(self) -> bool {
        matches!(self.row().kind, Type::Comparison | Type::Logic)
    }

    /// Whether the operand at `index` is a boolean.
    pub(crate) fn takes_boolean(self, index: usize) -> bool {
        matches!((self.row().kind, index), (Type::Logic, _) | (Type::Choice, 0))
    }

    /// Whether it counts as an operation of the code. A change of sign does not, nor does `not`.
    pub(crate) fn is_counted(self) -> bool {
        !matches!(self, Self::Neg | Self::Not)
    }

    /// The cycles that a processor takes for it, roughly.
    pub(crate) fn latency(self) -> u32 {
        self.row().latency
    }

    pub(crate) fn spellings(self) -> Spellings {
        let spelt = |spelling| match spelling {
            Spelling::Same => Some(self.name()),
            Spelling::As(name) => Some(name),
            Spelling::Missing => None,
        };
        let Row { c, rust, python, .. } = *self.row();
        Spellings { c: spelt(c), rust: spelt(rust), python: spelt(python) }
    }

    /// How to compute it where a language lacks it.
    pub(crate) fn expansion(self) -> Option<Expansion> {
        self.row().expansion
    }

    /// Whether the partial by the operand at `index` can be other than 0.
    pub(crate) fn has_derivative(self, index: usize) -> bool {
        static BY_OPERATION: LazyLock<Vec<Vec<bool>>> = LazyLock::new(|| {
            Operation::ALL.iter().map(|operation| operation.nonzero_partials()).collect()
        });
        BY_OPERATION[self as usize][index]
    }

    /// Whether it is a choice, such as `where` or `max`: some partial counts only where its guard holds.
    pub(crate) fn has_guards(self) -> bool {
        let (arena, partials) = self.partials_on_loads();
        partials.iter().any(|partial| arena.as_number(partial.guard).is_none())
    }

    /// For each operand, whether the row states another partial than 0.
    fn nonzero_partials(self) -> Vec<bool> {
        let (arena, partials) = self.partials_on_loads();
        partials.iter().map(|partial| arena.as_number(partial.factor) != Some(0.0)).collect()
    }

    /// The row's partials for operands of which nothing is known, and the arena that holds them.
    fn partials_on_loads(self) -> (Arena, Vec<apply::Partial>) {
        let mut arena = Arena::new(Simplify::Exactly);
        let operands = Vec::from_iter((0..self.arity()).map(|index| arena.load(0, index)));
        let result = arena.apply(self, &operands);
        let partials = arena.partials(self, &operands, result);
        (arena, partials)
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
