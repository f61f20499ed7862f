//! What an edge carries, and how labels multiply and add.

use crate::code::circuit::{Circuit, Wire};

/// `factor · wire` where `guard` holds, and elsewhere exactly 0, even if `wire` is NaN there.
///
/// Carrying the constant factor along makes signs and products of constants free. Carrying the
/// guard along keeps a branch that is not taken out of the result, in every order.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub factor: Wire,
    /// Never negative.
    pub wire: Wire,
    pub guard: Wire,
    /// Whether `wire` is 0 by itself where the guard fails.
    masked: bool,
}

/// What becomes of the constants in the labels on one side of a vertex, just before it goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Habit {
    #[default]
    Carry,
    /// Multiply them in.
    Absorb,
    /// Take out one more, if the wire is itself a multiple.
    Extract,
}

impl Label {
    pub const ONE: Self = Self::new(Wire::ONE, Wire::ONE, Wire::TRUE);
    const ZERO: Self = Self::new(Wire::ZERO, Wire::ONE, Wire::TRUE);

    pub const fn new(factor: Wire, wire: Wire, guard: Wire) -> Self {
        Self { factor, wire, guard, masked: false }
    }

    pub fn of(circuit: &mut Circuit, wire: Wire, guard: Wire) -> Self {
        let label = Self { guard, ..Self::ONE }.holding(circuit, Wire::ONE, wire);
        if circuit.computed(wire).is_some() { label } else { label.extracted(circuit) }
    }

    /// The same guard on `factor · wire`, where `wire` may be negative or constant.
    fn holding(self, circuit: &mut Circuit, factor: Wire, wire: Wire) -> Self {
        if circuit.is_constant(wire) {
            let product = circuit.product(factor, wire);
            return match circuit.is_constant(product) {
                true => Self { factor: product, wire: Wire::ONE, ..self },
                false => Self { factor: Wire::ONE.signed_by(product), wire: product.abs(), ..self },
            };
        }
        Self { factor: factor.signed_by(wire), wire: wire.abs(), ..self }
    }

    pub fn is_zero(self) -> bool {
        self.factor.is_zero() || self.guard == Wire::FALSE
    }

    pub fn is_constant(self) -> bool {
        self.wire == Wire::ONE && self.guard == Wire::TRUE
    }

    /// The number that the label stands for.
    pub fn value(self, circuit: &mut Circuit) -> Wire {
        let label = self.without_guard(circuit);
        circuit.product(label.factor, label.wire)
    }

    fn without_guard(self, circuit: &mut Circuit) -> Self {
        if self.guard == Wire::TRUE || self.masked {
            return Self::new(self.factor, self.wire, Wire::TRUE);
        }
        let (factor, wire) = if self.wire == Wire::ONE {
            (Wire::ONE, self.factor)
        } else {
            (self.factor, self.wire)
        };
        let chosen = circuit.choice(self.guard, wire, Wire::ZERO);
        Self::ONE.holding(circuit, factor, chosen)
    }

    fn absorbed(self, circuit: &mut Circuit) -> Self {
        let product = circuit.product(self.factor, self.wire);
        self.holding(circuit, Wire::ONE, product)
    }

    fn extracted(self, circuit: &mut Circuit) -> Self {
        let (inner, wire) = circuit.split(self.wire);
        let factor = circuit.product(self.factor, inner);
        if circuit.is_moderate(factor) { Self { factor, wire, ..self } } else { self }
    }

    pub fn times(self, other: Self, circuit: &mut Circuit) -> Self {
        let guard = match (self.guard, other.guard) {
            (Wire::TRUE, guard) | (guard, Wire::TRUE) => guard,
            (a, b) => circuit.both(a, b),
        };
        let masked = self.masked && other.is_constant() || other.masked && self.is_constant();
        let label = Self { guard, masked, ..Self::ONE };
        let factor = circuit.product(self.factor, other.factor);
        let (factor, [a, b]) = match circuit.is_moderate(factor) {
            true => (factor, [self.wire, other.wire]),
            false => (Wire::ONE, [self, other].map(|one| circuit.product(one.factor, one.wire))),
        };
        let wire = circuit.product(a, b);
        label.holding(circuit, factor, wire)
    }

    /// The sum of `terms`, which it uses as scratch space.
    pub fn sum(terms: &mut Vec<Self>, habit: Habit, circuit: &mut Circuit) -> Self {
        if habit == Habit::Extract {
            terms.iter_mut().for_each(|term| *term = term.extracted(circuit));
        }
        let total = match terms[..] {
            [only] => only,
            _ if terms.iter().all(|term| term.guard == terms[0].guard) => {
                Self::alike_sum(terms, habit, circuit)
            }
            _ => Self::guarded_sum(terms, habit, circuit),
        };
        if habit == Habit::Absorb { total.absorbed(circuit) } else { total }
    }

    /// Each guard is applied to its own terms, and the sum holds wherever one of them does.
    fn guarded_sum(terms: &mut Vec<Self>, habit: Habit, circuit: &mut Circuit) -> Self {
        terms.sort_by_key(|term| (circuit.rank(term.guard), term.guard));
        merge_runs(
            terms,
            |a, b| a.guard == b.guard,
            |run| Self::alike_sum(&mut run.to_vec(), habit, circuit),
        );
        merge_runs(terms, |a, b| a.guard == -b.guard, |run| run[0].or_else(run[1], circuit));
        let mut never = Wire::TRUE;
        for term in terms.iter_mut() {
            never = circuit.both(never, -term.guard);
            *term = term.without_guard(circuit);
        }
        Self { guard: -never, masked: true, ..Self::alike_sum(terms, habit, circuit) }
    }

    /// The sum of two labels with opposite guards.
    fn or_else(self, other: Self, circuit: &mut Circuit) -> Self {
        let (a, b) = match self.factor.abs() == other.factor.abs() {
            true => (self, other),
            false => (self.absorbed(circuit), other.absorbed(circuit)),
        };
        let common = if a.factor.abs() == b.factor.abs() { a.factor.abs() } else { Wire::ONE };
        let [a, b] = [a, b].map(|label| match label.factor.abs() == common {
            true => label.wire.signed_by(label.factor),
            false => label.factor,
        });
        let chosen = circuit.choice(self.guard, a, b);
        Self::ONE.holding(circuit, common, chosen)
    }

    /// Of labels with one guard. Equal wires and equal factors are gathered, and one factor is taken out.
    fn alike_sum(terms: &mut Vec<Self>, habit: Habit, circuit: &mut Circuit) -> Self {
        let Some(&first) = terms.first() else { return Self::ZERO };
        let label = Self { masked: terms.iter().all(|term| term.masked), ..first };
        terms.sort_by_key(|term| circuit.rank(term.wire));
        merge_runs(
            terms,
            |a, b| a.wire == b.wire,
            |run| {
                let factor = run.iter().fold(Wire::ZERO, |sum, term| circuit.sum(sum, term.factor));
                match circuit.is_constant(factor) {
                    true => Self { factor, ..run[0] },
                    false => {
                        let product = circuit.product(factor, run[0].wire);
                        label.holding(circuit, Wire::ONE, product)
                    }
                }
            },
        );
        terms.sort_by_key(|term| {
            (term.wire == Wire::ONE, !term.factor.is_unit(), circuit.rank(term.factor))
        });
        merge_runs(
            terms,
            |a, b| a.factor.abs() == b.factor.abs(),
            |run| {
                let signed = run.iter().map(|term| term.wire.signed_by(term.factor));
                let wire = signed.fold(Wire::ZERO, |sum, wire| circuit.sum(sum, wire));
                label.holding(circuit, run[0].factor.abs(), wire)
            },
        );
        let lead = match terms[..] {
            [] => return Self::ZERO,
            [only] => return Self { masked: label.masked, ..only },
            _ if habit == Habit::Absorb => Wire::ONE,
            _ => terms[0].factor.abs(),
        };
        let divides = lead != Wire::ONE
            && terms.iter().all(|term| circuit.ratio(term.factor, lead).is_some());
        let wire = terms.iter().fold(Wire::ZERO, |sum, term| {
            let ratio = divides.then(|| circuit.ratio(term.factor, lead)).flatten();
            let scaled = circuit.product(ratio.unwrap_or(term.factor), term.wire);
            circuit.sum(sum, scaled)
        });
        label.holding(circuit, if divides { lead } else { Wire::ONE }, wire)
    }
}

/// Replaces each run of several terms that `belong` together by one, and drops the zeros.
fn merge_runs(
    terms: &mut Vec<Label>,
    belong: impl Fn(Label, Label) -> bool,
    mut merge: impl FnMut(&[Label]) -> Label,
) {
    let (mut start, mut kept) = (0, 0);
    while start < terms.len() {
        let more =
            terms[start + 1..].iter().take_while(|&&next| belong(terms[start], next)).count();
        terms[kept] = if more == 0 { terms[start] } else { merge(&terms[start..=start + more]) };
        kept += usize::from(!terms[kept].is_zero());
        start += more + 1;
    }
    terms.truncate(kept);
}
