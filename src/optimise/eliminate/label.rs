//! What an edge carries, and how such labels multiply and add.
//!
//! A label is more than a wire, since two things are worth putting off:
//!
//! - Its constant factor. In `(2·a) · (3·b) = 6·(a·b)` the constants fold at no cost, and one product
//!   with a constant at the end of a path does for the whole path.
//! - Its guard, the condition under which the edge counts. A guard is not a factor of 0 or 1, since
//!   0 · NaN is NaN. It travels through products, and becomes a choice only when labels with
//!   different guards are added. So no order lets a NaN out of a branch that is not taken.

use std::fmt;

use crate::optimise::circuit::{Circuit, Wire};

/// The number `factor · wire` where `guard` holds, and elsewhere exactly 0, even if `wire` is NaN.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// A constant, which also carries the sign.
    pub factor: Wire,
    /// Never negative, and [`Wire::ONE`] if the number is a constant.
    pub wire: Wire,
    /// A boolean.
    pub guard: Wire,
    /// Whether `wire` is already 0 where the guard fails, so that applying the guard takes no choice.
    is_masked: bool,
}

/// What is done with the constant factors of some labels when they are summed up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factoring {
    /// Keep the factor apart, in the hope that it folds with later ones.
    Carry,
    /// Multiply the factor into the wire and apply the guard, once for all later products.
    Absorb,
    /// If a wire is itself a multiple of a constant, move that constant to the factor too.
    Extract,
}

impl Label {
    pub const ZERO: Self = Self::constant(Wire::ZERO);
    pub const ONE: Self = Self::constant(Wire::ONE);

    /// The label of a constant wire, which holds everywhere.
    pub const fn constant(factor: Wire) -> Self {
        Self { factor, wire: Wire::ONE, guard: Wire::TRUE, is_masked: false }
    }

    /// The label that is `value` where `guard` holds.
    pub fn new(value: Wire, guard: Wire, circuit: &mut Circuit) -> Self {
        let label = Self { guard, ..Self::ONE }.with_value(Wire::ONE, value, circuit);
        // A value that the function computes anyway is free as it is.
        if circuit.free_node(value).is_some() { label } else { label.extracted(circuit) }
    }

    /// Whether the label is 0 everywhere, so that its edge can be dropped.
    pub fn is_zero(self) -> bool {
        self.factor.is_zero() || self.guard == Wire::FALSE
    }

    /// Whether the label is one constant everywhere.
    pub fn is_constant(self) -> bool {
        self.wire == Wire::ONE && self.guard == Wire::TRUE
    }

    /// One wire for the label's number, with the factor and the guard applied.
    pub fn value(self, circuit: &mut Circuit) -> Wire {
        self.with_guard_applied(circuit).value_where_guarded(circuit)
    }

    /// One wire for `factor · wire`, which may be anything where the guard fails.
    pub fn value_where_guarded(self, circuit: &mut Circuit) -> Wire {
        circuit.product(self.factor, self.wire)
    }

    /// The label with this guard and mask, and the number `factor · wire`. `factor` must be a
    /// constant. `wire` may be negative or a constant, and then gives its sign or itself to the factor.
    fn with_value(self, factor: Wire, wire: Wire, circuit: &mut Circuit) -> Self {
        if !circuit.is_constant(wire) {
            return Self { factor: factor.signed_by(wire), wire: wire.abs(), ..self };
        }
        let product = circuit.product(factor, wire);
        if circuit.is_constant(product) {
            Self { factor: product, wire: Wire::ONE, ..self }
        } else {
            // The product is out of range, so it stays a gate.
            Self { factor: Wire::ONE.signed_by(product), wire: product.abs(), ..self }
        }
    }

    /// An equal label whose guard is always true. That takes a choice, unless it is masked.
    fn with_guard_applied(self, circuit: &mut Circuit) -> Self {
        if self.guard == Wire::TRUE || self.is_masked {
            return Self { guard: Wire::TRUE, is_masked: false, ..self };
        }
        if self.wire == Wire::ONE {
            // Choosing between the constant and 0 spares the product with it.
            let chosen = circuit.choice(self.guard, self.factor, Wire::ZERO);
            return Self::ONE.with_value(Wire::ONE, chosen, circuit);
        }
        let chosen = circuit.choice(self.guard, self.wire, Wire::ZERO);
        Self::ONE.with_value(self.factor, chosen, circuit)
    }

    /// An equal label whose wire is 0 where the guard fails. It keeps its guard, which a later
    /// product with a NaN still needs.
    fn masked(self, circuit: &mut Circuit) -> Self {
        if self.guard == Wire::TRUE {
            return self;
        }
        Self { guard: self.guard, is_masked: true, ..self.with_guard_applied(circuit) }
    }

    /// An equal label with the factor multiplied into the wire. A constant stays as it is.
    fn absorbed(self, circuit: &mut Circuit) -> Self {
        let value = self.value_where_guarded(circuit);
        self.with_value(Wire::ONE, value, circuit)
    }

    /// An equal label with a constant moved from the wire to the factor, if that stays moderate.
    fn extracted(self, circuit: &mut Circuit) -> Self {
        let multiple = circuit.as_multiple(self.wire);
        let factor = circuit.product(self.factor, multiple.constant);
        if circuit.is_moderate(factor) {
            Self { factor, wire: multiple.rest, ..self }
        } else {
            self
        }
    }

    /// The product of two labels, which counts where both do.
    pub fn times(self, other: Self, circuit: &mut Circuit) -> Self {
        let guard = match (self.guard, other.guard) {
            (Wire::TRUE, guard) | (guard, Wire::TRUE) => guard,
            (a, b) => circuit.and(a, b),
        };
        // A 0 stays 0 in a product with a constant, but not with a variable, which may be NaN.
        let is_masked =
            (self.is_masked && other.is_constant()) || (other.is_masked && self.is_constant());
        let product = Self { guard, is_masked, ..Self::ONE };

        let factor = circuit.product(self.factor, other.factor);
        if circuit.is_moderate(factor) {
            let wire = circuit.product(self.wire, other.wire);
            return product.with_value(factor, wire, circuit);
        }
        // The factors together are too extreme to carry, so each stays with its wire.
        let first = self.value_where_guarded(circuit);
        let second = other.value_where_guarded(circuit);
        let wire = circuit.product(first, second);
        product.with_value(Wire::ONE, wire, circuit)
    }

    /// The sum of `terms`, which are the labels of parallel edges. It uses the list as scratch space.
    pub fn sum(terms: &mut Vec<Self>, factoring: Factoring, circuit: &mut Circuit) -> Self {
        if factoring == Factoring::Extract {
            for term in terms.iter_mut() {
                *term = term.extracted(circuit);
            }
        }
        let total = if let [only] = terms[..] {
            only
        } else if terms.iter().all(|term| term.guard == terms[0].guard) {
            Self::sum_with_one_guard(terms, factoring, circuit)
        } else {
            Self::sum_with_several_guards(terms, factoring, circuit)
        };
        if factoring == Factoring::Absorb { total.absorbed(circuit).masked(circuit) } else { total }
    }

    /// The sum of terms whose guards differ. Each guard is applied to its terms, with as few choices
    /// as possible, and the sum counts wherever one of the terms does.
    fn sum_with_several_guards(
        terms: &mut Vec<Self>,
        factoring: Factoring,
        circuit: &mut Circuit,
    ) -> Self {
        // Equal guards become neighbours, and a guard's opposite comes next to it.
        terms.sort_by_key(|term| (circuit.key(term.guard), term.guard));
        merge_runs(
            terms,
            |a, b| a.guard == b.guard,
            |run| Self::sum_with_one_guard(&mut run.to_vec(), factoring, circuit),
        );
        // Each guard now has one term, so a run of several is a guard and its opposite, and no more.
        merge_runs(
            terms,
            |a, b| a.guard == -b.guard,
            |pair| Self::sum_with_opposite_guards(pair[0], pair[1], circuit),
        );
        let mut no_guard_holds = Wire::TRUE;
        for term in terms.iter_mut() {
            no_guard_holds = circuit.and(no_guard_holds, -term.guard);
            *term = term.with_guard_applied(circuit);
        }
        let sum = Self::sum_with_one_guard(terms, factoring, circuit);
        Self { guard: -no_guard_holds, is_masked: true, ..sum }
    }

    /// The sum of two labels of which exactly one counts. It is one choice, and no addition.
    fn sum_with_opposite_guards(mut first: Self, mut second: Self, circuit: &mut Circuit) -> Self {
        if first.factor.abs() != second.factor.abs() {
            first = first.absorbed(circuit);
            second = second.absorbed(circuit);
        }
        let have_one_factor = first.factor.abs() == second.factor.abs();
        let common = if have_one_factor { first.factor.abs() } else { Wire::ONE };
        let without_common = |label: Self| {
            if label.factor.abs() == common {
                label.wire.signed_by(label.factor)
            } else {
                // It kept a factor when it was absorbed, so it is that constant.
                label.factor
            }
        };
        let chosen = circuit.choice(first.guard, without_common(first), without_common(second));
        Self::ONE.with_value(common, chosen, circuit)
    }

    /// The sum of terms that all have the same guard, with few products by constants:
    ///
    /// 1. Terms with one wire are merged: `2·a + 3·a = 5·a`.
    /// 2. Terms with one factor are merged: `2·a - 2·b = 2·(a - b)`.
    /// 3. The first term's factor is taken out of them all: `2·a + 6·b = 2·(a + 3·b)`.
    fn sum_with_one_guard(
        terms: &mut Vec<Self>,
        factoring: Factoring,
        circuit: &mut Circuit,
    ) -> Self {
        let Some(&Self { guard, .. }) = terms.first() else { return Self::ZERO };
        let is_masked = terms.iter().all(|term| term.is_masked);
        let sum = Self { guard, is_masked, ..Self::ONE };

        terms.sort_by_key(|term| circuit.key(term.wire));
        merge_runs(terms, |a, b| a.wire == b.wire, |run| sum.with_factors_added(run, circuit));

        // A variable with the factor ±1 sorts first, since then no factor has to be taken out.
        terms.sort_by_key(|term| {
            (term.wire == Wire::ONE, !term.factor.is_unit(), circuit.key(term.factor))
        });
        merge_runs(
            terms,
            |a, b| a.factor.abs() == b.factor.abs(),
            |run| sum.with_wires_added(run, circuit),
        );

        let first_factor = match terms[..] {
            [] => return Self::ZERO,
            [only] => return Self { is_masked, ..only },
            [first, ..] => first.factor.abs(),
        };
        let takes_factor_out = factoring != Factoring::Absorb
            && first_factor != Wire::ONE
            && terms.iter().all(|term| circuit.ratio(term.factor, first_factor).is_some());
        let mut wire = Wire::ZERO;
        for term in terms.iter() {
            let factor = if takes_factor_out {
                circuit.ratio(term.factor, first_factor).expect("every ratio is moderate")
            } else {
                term.factor
            };
            let scaled = circuit.product(factor, term.wire);
            wire = circuit.sum(wire, scaled);
        }
        let common = if takes_factor_out { first_factor } else { Wire::ONE };
        sum.with_value(common, wire, circuit)
    }

    /// The label with this guard and mask, and the sum of `terms`, which all have one wire.
    fn with_factors_added(self, terms: &[Self], circuit: &mut Circuit) -> Self {
        let wire = terms[0].wire;
        let mut factor = Wire::ZERO;
        for term in terms {
            factor = circuit.sum(factor, term.factor);
        }
        if circuit.is_constant(factor) {
            return Self { factor, wire, ..self };
        }
        // The sum of the factors is out of range, so it stays a gate.
        let product = circuit.product(factor, wire);
        self.with_value(Wire::ONE, product, circuit)
    }

    /// The label with this guard and mask, and the sum of `terms`, whose factors differ only in sign.
    fn with_wires_added(self, terms: &[Self], circuit: &mut Circuit) -> Self {
        let mut wire = Wire::ZERO;
        for term in terms {
            wire = circuit.sum(wire, term.wire.signed_by(term.factor));
        }
        self.with_value(terms[0].factor.abs(), wire, circuit)
    }
}

/// Replaces each run of several terms by their `merge`, in place, and drops the terms that are 0.
/// A run goes on as long as `belongs(its first term, the next term)` holds.
fn merge_runs(
    terms: &mut Vec<Label>,
    belongs: impl Fn(Label, Label) -> bool,
    mut merge: impl FnMut(&[Label]) -> Label,
) {
    let mut kept = 0;
    let mut start = 0;
    while start < terms.len() {
        let mut end = start + 1;
        while end < terms.len() && belongs(terms[start], terms[end]) {
            end += 1;
        }
        let merged = match &terms[start..end] {
            [only] => *only,
            run => merge(run),
        };
        if !merged.is_zero() {
            terms[kept] = merged;
            kept += 1;
        }
        start = end;
    }
    terms.truncate(kept);
}

/// Prints the label in wires, such as `g3 * g7 if g5`. It leaves out a factor of 1 and a true guard.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.wire == Wire::ONE {
            write!(f, "{}", self.factor)?;
        } else if self.factor.is_unit() {
            write!(f, "{}", self.wire.signed_by(self.factor))?;
        } else {
            write!(f, "{} * {}", self.factor, self.wire)?;
        }
        if self.guard != Wire::TRUE {
            write!(f, " if {}", self.guard)?;
        }
        Ok(())
    }
}
