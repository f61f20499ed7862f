//! The rewrite rules: other forms of one sum or product, by the associative and distributive laws.
//!
//! An elimination order is one way to bracket the sum over all paths of the graph. These rules reach
//! other ways too, such as those of edge and face elimination. A rule only proposes a form. Its
//! caller hands that to [`Circuit::edit`], which prices it and keeps the circuit sound.
//!
//! # Adding a rule
//!
//! Write a [`Rule`] like [`distribute`], and list it in [`PRODUCT_RULES`] or [`SUM_RULES`].
//!
//! - Match operands with [`Rewriter::as_product`] and [`Rewriter::as_sum`], which see to signs,
//!   aliases and the order of operands. Build new ones with [`Rewriter::product`] and
//!   [`Rewriter::sum`]. Returning `None` halfway is fine: gates made in vain are swept away.
//! - The new form must be the same polynomial, which nothing checks at run time. It must bring in no
//!   terms that cancel, as `a·a - b·b → (a + b)·(a - b)` does, since those can cost digits or turn an
//!   infinity into NaN.
//! - The first rule that gives a form wins. So list a special case before the general rule, and let
//!   it toss a [`Rewriter::coin`] if the general one should still get its turn.
//!
//! The test below checks the value of every listed rule on random circuits, and that each applies to
//! some. Any new rule changes the generated code, so judge it on all kernels and several seeds.

use fastrand::Rng;

use crate::optimise::circuit::{Circuit, Gate, Wire};

/// Given the two operands of a gate, proposes another form of that gate, or `None` if it does not
/// apply. It is tried with the operands in both orders, so it needs to match only one.
type Rule = fn(&mut Rewriter<'_>, Wire, Wire) -> Option<Gate>;

/// The rules for a product `a · b`, in the order in which they are tried.
const PRODUCT_RULES: &[Rule] = &[distribute, reassociate_product];

/// The rules for a sum `a + b`, in the order in which they are tried. Half of the time,
/// [`factor_out`] comes before them.
const SUM_RULES: &[Rule] = &[reassociate_sum, expand_and_reassociate];

/// The levels of nested products in which [`factor_out`] looks for a common factor. More would find
/// deeper ones in a single rewrite, and each level doubles the gates to look at.
const FACTOR_DEPTH: usize = 2;

/// A random other form of `target`, or `None` if it is no sum or product, or no rule applies.
/// The operands of the form are in the circuit, but nothing uses them yet.
pub fn rewrite(circuit: &mut Circuit, target: Wire, rng: &mut Rng) -> Option<Gate> {
    let mut rewriter = Rewriter { circuit, coins: rng.u64(..) };
    if let Some((a, b)) = rewriter.as_product(target) {
        return rewriter.apply_first(PRODUCT_RULES, a, b);
    }
    let (a, b) = rewriter.as_sum(target)?;
    if rewriter.coin()
        && let Some((common, bracket)) = factor_out(&mut rewriter, a, b)
    {
        return rewriter.product_gate(common, bracket);
    }
    rewriter.apply_first(SUM_RULES, a, b)
}

/// `(c + d)·b → c·b + d·b`
fn distribute(rewriter: &mut Rewriter<'_>, a: Wire, b: Wire) -> Option<Gate> {
    let (c, d) = rewriter.as_sum(a)?;
    let left = rewriter.product(c, b)?;
    let right = rewriter.product(d, b)?;
    Some(Gate::Sum(left, right))
}

/// `(c·d)·b → c·(d·b)`, or one time in four `(c·d)·(e·f) → (c·e)·(d·f)`
fn reassociate_product(rewriter: &mut Rewriter<'_>, a: Wire, b: Wire) -> Option<Gate> {
    let (c, d) = rewriter.as_product(a)?;
    if let Some((e, f)) = rewriter.as_product(b)
        && rewriter.one_in_four()
    {
        let left = rewriter.product(c, e)?;
        let right = rewriter.product(d, f)?;
        return rewriter.product_gate(left, right);
    }
    let right = rewriter.product(d, b)?;
    rewriter.product_gate(c, right)
}

/// `(c + d) + b → c + (d + b)`, or the variant that [`sum_of_three`] picks
fn reassociate_sum(rewriter: &mut Rewriter<'_>, a: Wire, b: Wire) -> Option<Gate> {
    let (c, d) = rewriter.as_sum(a)?;
    sum_of_three(rewriter, c, d, b)
}

/// `x·(c + d) + b → x·c + (x·d + b)`, or the variant that [`sum_of_three`] picks
///
/// It is two rules in one step, so that the dearer form between them need not be accepted.
fn expand_and_reassociate(rewriter: &mut Rewriter<'_>, a: Wire, b: Wire) -> Option<Gate> {
    let (x, bracket) = rewriter.as_product(a)?;
    let (c, d) = rewriter.as_sum(bracket)?;
    let first = rewriter.product(x, c)?;
    let second = rewriter.product(x, d)?;
    sum_of_three(rewriter, first, second, b)
}

/// `c + d + b` as `c + (d + b)`. If `b` is `e + f`, then one time in four as `(c + e) + (d + f)`.
fn sum_of_three(rewriter: &mut Rewriter<'_>, c: Wire, d: Wire, b: Wire) -> Option<Gate> {
    if let Some((e, f)) = rewriter.as_sum(b)
        && rewriter.one_in_four()
    {
        let left = rewriter.sum(c, e)?;
        let right = rewriter.sum(d, f)?;
        return Some(Gate::Sum(left, right));
    }
    let right = rewriter.sum(d, b)?;
    Some(Gate::Sum(c, right))
}

/// `x·c + x·d → x·(c + d)`, where `x` is a random factor of `a`. It returns `x` and the bracket.
///
/// A constant need not be a factor of `b`, since it can be divided out: `2·c + 6·d → 2·(c + 3·d)`.
fn factor_out(rewriter: &mut Rewriter<'_>, a: Wire, b: Wire) -> Option<(Wire, Wire)> {
    let common = rewriter.random_factor(a);
    let rest_of_b = if rewriter.circuit.is_constant(common) {
        let multiple = rewriter.circuit.as_multiple(b);
        let ratio = rewriter.circuit.ratio(multiple.constant, common)?;
        rewriter.product(ratio, multiple.rest)?
    } else {
        rewriter.without_factor(b, common, FACTOR_DEPTH)?
    };
    let rest_of_a = rewriter.without_factor(a, common, FACTOR_DEPTH)?;
    Some((common, rewriter.circuit.sum(rest_of_a, rest_of_b)))
}

/// What rules match and build with.
struct Rewriter<'a> {
    circuit: &'a mut Circuit,
    /// Random bits. One draw serves all the coins of a rewrite.
    coins: u64,
}

impl Rewriter<'_> {
    /// The form from the first of `rules` that applies to `a, b`, or else to `b, a`.
    fn apply_first(&mut self, rules: &[Rule], a: Wire, b: Wire) -> Option<Gate> {
        for (first, second) in [(a, b), (b, a)] {
            for rule in rules {
                if let Some(gate) = rule(self, first, second) {
                    return Some(gate);
                }
            }
        }
        None
    }

    /// True half of the time.
    fn coin(&mut self) -> bool {
        self.coins = self.coins.rotate_right(1);
        self.coins & 1 == 1
    }

    /// True a quarter of the time.
    fn one_in_four(&mut self) -> bool {
        self.coin() && self.coin()
    }

    /// Two wires whose product is `wire`, in random order, if its gate is a product.
    fn as_product(&mut self, wire: Wire) -> Option<(Wire, Wire)> {
        let Gate::Product(a, b) = self.circuit.gate(wire) else { return None };
        Some(self.shuffled(a.signed_by(wire), b))
    }

    /// Two wires whose sum is `wire`, in random order, if its gate is a sum.
    fn as_sum(&mut self, wire: Wire) -> Option<(Wire, Wire)> {
        let Gate::Sum(a, b) = self.circuit.gate(wire) else { return None };
        Some(self.shuffled(a.signed_by(wire), b.signed_by(wire)))
    }

    /// Both wires in random order, with aliases resolved.
    fn shuffled(&mut self, a: Wire, b: Wire) -> (Wire, Wire) {
        let a = self.circuit.resolved(a);
        let b = self.circuit.resolved(b);
        if self.coin() { (a, b) } else { (b, a) }
    }

    /// A random factor of `wire`, at most [`FACTOR_DEPTH`] products down. What is no product is its
    /// only factor.
    fn random_factor(&mut self, wire: Wire) -> Wire {
        let mut factor = wire;
        for _ in 0..FACTOR_DEPTH {
            let Some((inner, _)) = self.as_product(factor) else { break };
            factor = inner;
            if self.coin() {
                break;
            }
        }
        factor
    }

    /// The wire of `wire / factor`, if `factor` is found at most `depth` products down.
    fn without_factor(&mut self, wire: Wire, factor: Wire, depth: usize) -> Option<Wire> {
        if wire.abs() == factor.abs() {
            return Some(Wire::ONE.signed_by(wire).signed_by(factor));
        }
        let (a, b) = self.as_product(wire)?;
        if depth == 0 {
            return None;
        }
        if let Some(rest_of_a) = self.without_factor(a, factor, depth - 1) {
            return self.product(rest_of_a, b);
        }
        let rest_of_b = self.without_factor(b, factor, depth - 1)?;
        self.product(rest_of_b, a)
    }

    /// The wire of `a + b`, as an operand of a new form. If both are products with a factor in
    /// common, it is taken out. `None` if that would make an extreme constant.
    fn sum(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        if let (Some((c, d)), Some((e, f))) = (self.as_product(a), self.as_product(b)) {
            for (factor_of_a, rest_of_a) in [(c, d), (d, c)] {
                for (factor_of_b, rest_of_b) in [(e, f), (f, e)] {
                    if factor_of_a.abs() == factor_of_b.abs() {
                        let first = rest_of_a.signed_by(factor_of_a);
                        let second = rest_of_b.signed_by(factor_of_b);
                        let bracket = self.circuit.sum(first, second);
                        return self.product(factor_of_a.abs(), bracket);
                    }
                }
            }
        }
        Some(self.circuit.sum(a, b))
    }

    /// The wire of `a · b`, as an operand of a new form. `None` if it would make an extreme constant.
    fn product(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        let (a, b) = self.with_constants_folded(a, b)?;
        Some(self.circuit.product(a, b))
    }

    /// The new form `a · b`, for a rule to return. [`Rewriter::product`] would not do for that: it
    /// would find the target itself, which has that value. `None` if it would make an extreme constant.
    fn product_gate(&mut self, a: Wire, b: Wire) -> Option<Gate> {
        let (a, b) = self.with_constants_folded(a, b)?;
        Some(Gate::Product(a, b))
    }

    /// Two factors with the product `a · b`, in which constants that meet are one: `2·(3·x)` gives
    /// `6` and `x`. `None` if that constant is not moderate.
    fn with_constants_folded(&mut self, a: Wire, b: Wire) -> Option<(Wire, Wire)> {
        if a.is_unit() || b.is_unit() || a.is_zero() || b.is_zero() {
            return Some((a, b));
        }
        let (constant, other) = if self.circuit.is_constant(a) {
            (a, b)
        } else if self.circuit.is_constant(b) {
            (b, a)
        } else {
            return Some((a, b));
        };
        let multiple = self.circuit.as_multiple(other);
        let folded = self.circuit.product(constant, multiple.constant);
        self.circuit.is_moderate(folded).then_some((folded, multiple.rest))
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::{PRODUCT_RULES, Rewriter, Rule, SUM_RULES, factor_out};
    use crate::optimise::circuit::{Circuit, Gate, Wire};

    /// A random expression in `leaves`, with up to `depth` levels of sums and products.
    fn random_wire(circuit: &mut Circuit, leaves: &[Wire], depth: u32, rng: &mut Rng) -> Wire {
        let wire = if depth == 0 || rng.u32(..4) == 0 {
            leaves[rng.u32(..leaves.len() as u32) as usize]
        } else {
            let a = random_wire(circuit, leaves, depth - 1, rng);
            let b = random_wire(circuit, leaves, depth - 1, rng);
            if rng.bool() { circuit.sum(a, b) } else { circuit.product(a, b) }
        };
        if rng.bool() { -wire } else { wire }
    }

    /// Asserts that `rule` applies to some random operands, and keeps the value of `operation`.
    fn check_rule(name: &str, rule: Rule, operation: fn(&mut Circuit, Wire, Wire) -> Wire) {
        let mut applied = 0;
        for seed in 0..5000 {
            let mut rng = Rng::with_seed(seed);
            let (mut circuit, [x, y, z]) = Circuit::of_atoms();
            let two = circuit.sum(Wire::ONE, Wire::ONE);
            let three = circuit.sum(two, Wire::ONE);
            let leaves = [x, y, z, two, three];
            let a = random_wire(&mut circuit, &leaves, 3, &mut rng);
            let b = random_wire(&mut circuit, &leaves, 3, &mut rng);
            // No gate has the operand 0.
            if a.is_zero() || b.is_zero() {
                continue;
            }
            let mut rewriter = Rewriter { circuit: &mut circuit, coins: rng.u64(..) };
            let rewritten = match rule(&mut rewriter, a, b) {
                None => continue,
                Some(Gate::Sum(left, right)) => circuit.sum(left, right),
                Some(Gate::Product(left, right)) => circuit.product(left, right),
                Some(gate) => panic!("{name} gives {gate}, which is no sum or product"),
            };
            let original = operation(&mut circuit, a, b);
            let difference = circuit.sum(rewritten, -original);
            assert!(difference.is_zero(), "{name} turns {original} into {rewritten}:\n{circuit}");
            applied += 1;
        }
        assert!(applied > 0, "{name} never applied");
    }

    #[test]
    fn every_rule_keeps_the_value_of_its_gate() {
        for (index, &rule) in PRODUCT_RULES.iter().enumerate() {
            check_rule(&format!("PRODUCT_RULES[{index}]"), rule, Circuit::product);
        }
        for (index, &rule) in SUM_RULES.iter().enumerate() {
            check_rule(&format!("SUM_RULES[{index}]"), rule, Circuit::sum);
        }
        let factor_out: Rule = |rewriter, a, b| {
            let (common, bracket) = factor_out(rewriter, a, b)?;
            rewriter.product_gate(common, bracket)
        };
        check_rule("factor_out", factor_out, Circuit::sum);
    }
}
