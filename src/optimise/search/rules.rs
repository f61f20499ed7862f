//! The rewrite rules: other bracketings of one sum or product, by the associative and distributive
//! laws.
//!
//! An elimination order is one way to bracket the sum over all paths of the graph. These rules reach
//! other ways too, such as those of edge and face elimination. A rule only proposes a bracketing.
//! Its caller hands that to [`Circuit::edit`], which prices it and keeps the circuit sound.
//!
//! # Adding a rule
//!
//! Write a [`Rule`] like [`distribute`], and list it in [`PRODUCT_RULES`] or [`SUM_RULES`].
//!
//! - Match operands with [`Rewriter::as_product`] and [`Rewriter::as_sum`], which see to signs and
//!   aliases. They give the two operands in random order, so a rule looks at one arrangement only,
//!   and meets the others in later trials.
//! - Build new operands with [`Rewriter::product`] and [`Rewriter::factored_sum`]. Returning `None`
//!   halfway is fine: gates made in vain are swept away.
//! - Return a sum as [`Gate::Sum`], and a product by [`Rewriter::product_gate`].
//! - The result must be the same polynomial, which nothing checks at run time. It must bring in no
//!   terms that cancel, as `a·a - b·b → (a + b)·(a - b)` does, since those can cost digits or turn an
//!   infinity into NaN.
//! - The first rule that gives a result wins. Half of the time, a sum tries [`factor_out`] before its
//!   list. Then the whole list is tried on `(a, b)`, and only then on `(b, a)`. So list a special
//!   case before the general rule, and let it toss a [`Rewriter::coin`] if the general one should
//!   still get its turn.
//!
//! The test below rewrites random gates. It checks that every rule gets a turn, keeps the value, and
//! brings in no terms that cancel. Any new rule changes the generated code, so judge it as
//! `docs/generator.md` says under "Checking a change".

use fastrand::Rng;

use crate::optimise::circuit::{Circuit, Gate, Wire};

/// Given the two operands of a gate, proposes another bracketing of that gate, or `None` if it does
/// not apply. It is tried with the operands in both orders, so it needs to match only one.
type Rule = fn(&mut Rewriter<'_>, Wire, Wire) -> Option<Gate>;

/// A rule, after the name by which the test reports it.
type NamedRule = (&'static str, Rule);

/// The rules for a product `a · b`, in the order in which they are tried.
const PRODUCT_RULES: &[NamedRule] =
    &[("distribute", distribute), ("reassociate_product", reassociate_product)];

/// The rules for a sum `a + b`, in the order in which they are tried. Half of the time,
/// [`factor_out`] comes before them.
const SUM_RULES: &[NamedRule] =
    &[("reassociate_sum", reassociate_sum), ("expand_and_reassociate", expand_and_reassociate)];

/// The name by which the test reports [`factor_out`].
const FACTOR_OUT: &str = "factor_out";

/// The levels of nested products in which [`factor_out`] looks for a common factor. More would find
/// deeper ones in a single rewrite, and each level doubles the gates to look at.
const FACTOR_DEPTH: usize = 2;

/// A random other bracketing of `target`, or `None` if it is no sum or product, or no rule applies.
/// The operands of the bracketing are in the circuit, but nothing uses them yet.
pub fn rewrite(circuit: &mut Circuit, target: Wire, rng: &mut Rng) -> Option<Gate> {
    rule_and_rewrite(circuit, target, rng).map(|(_, gate)| gate)
}

/// The name of the rule that [`rewrite`] applies, and its result.
fn rule_and_rewrite(
    circuit: &mut Circuit,
    target: Wire,
    rng: &mut Rng,
) -> Option<(&'static str, Gate)> {
    let mut rewriter = Rewriter { circuit, coins: rng.u64(..) };
    if let Some((a, b)) = rewriter.as_product(target) {
        return rewriter.apply_first(PRODUCT_RULES, a, b);
    }
    let (a, b) = rewriter.as_sum(target)?;
    if rewriter.coin()
        && let Some((common, bracket)) = factor_out(&mut rewriter, a, b)
    {
        return Some((FACTOR_OUT, rewriter.product_gate(common, bracket)?));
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
/// It is two rules in one step, so that the dearer bracketing between them need not be accepted.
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
        let left = rewriter.factored_sum(c, e)?;
        let right = rewriter.factored_sum(d, f)?;
        return Some(Gate::Sum(left, right));
    }
    let right = rewriter.factored_sum(d, b)?;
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
    /// The name and the result of the first of `rules` that applies to `a, b`, or else to `b, a`.
    fn apply_first(
        &mut self,
        rules: &[NamedRule],
        a: Wire,
        b: Wire,
    ) -> Option<(&'static str, Gate)> {
        for (first, second) in [(a, b), (b, a)] {
            for &(name, rule) in rules {
                if let Some(gate) = rule(self, first, second) {
                    return Some((name, gate));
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

    /// The wire of `a + b`, as an operand of a new bracketing. If both are products with a factor in
    /// common, it is taken out. `None` if that would make an extreme constant.
    fn factored_sum(&mut self, a: Wire, b: Wire) -> Option<Wire> {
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

    /// The wire of `a · b`, as an operand of a new bracketing. `None` if it would make an extreme
    /// constant.
    fn product(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        let (a, b) = self.with_constants_folded(a, b)?;
        Some(self.circuit.product(a, b))
    }

    /// The new bracketing `a · b`, for a rule to return. [`Rewriter::product`] would not do for
    /// that: it would find the target itself, which has that value. `None` if it would make an
    /// extreme constant.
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
    use std::collections::BTreeSet;

    use fastrand::Rng;

    use super::{FACTOR_OUT, PRODUCT_RULES, SUM_RULES, rule_and_rewrite};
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

    /// The value of a gate at positive atoms, with every minus read as a plus. Terms that cancel
    /// raise it. The unsigned fingerprints would not do, since they also differ where a rewrite
    /// removes such terms, as in `(x + 3) - 2 → x + 1`.
    fn unsigned_value(circuit: &Circuit, gate: Gate) -> f64 {
        let of_wire = |wire| unsigned_value(circuit, circuit.gate(wire));
        match gate {
            Gate::Constant(constant) => constant.value(),
            Gate::Value(node) => 1.5 + node.index() as f64,
            Gate::Sum(a, b) => of_wire(a) + of_wire(b),
            Gate::Product(a, b) => of_wire(a) * of_wire(b),
            _ => panic!("{gate} is no constant, atom, sum or product"),
        }
    }

    /// Rewrites a random gate, checks the result, and returns the name of the rule, if one applied.
    fn check_random_rewrite(random_seed: u64) -> Option<&'static str> {
        let mut rng = Rng::with_seed(random_seed);
        let (mut circuit, [x, y, z]) = Circuit::of_atoms();
        let two = circuit.sum(Wire::ONE, Wire::ONE);
        let three = circuit.sum(two, Wire::ONE);
        let target = random_wire(&mut circuit, &[x, y, z, two, three], 4, &mut rng).abs();
        let old_gate = circuit.gate(target);
        let (rule, new_gate) = rule_and_rewrite(&mut circuit, target, &mut rng)?;
        let rewrite = format!("with random seed {random_seed}, {old_gate} became {new_gate}");

        let rewritten = match new_gate {
            Gate::Sum(left, right) => circuit.sum(left, right),
            Gate::Product(left, right) => circuit.product(left, right),
            _ => panic!("{rule} gives no sum or product: {rewrite} in\n{circuit}"),
        };
        let difference = circuit.sum(rewritten, -target);
        assert!(difference.is_zero(), "{rule} changes the value: {rewrite} in\n{circuit}");

        let growth = unsigned_value(&circuit, new_gate) / unsigned_value(&circuit, old_gate);
        assert!(growth < 1.0 + 1e-12, "{rule} adds terms that cancel: {rewrite} in\n{circuit}");
        Some(rule)
    }

    #[test]
    fn every_rule_gets_a_turn_keeps_the_value_and_adds_no_terms_that_cancel() {
        let applied: BTreeSet<&str> = (0..20_000).filter_map(check_random_rewrite).collect();
        let listed = PRODUCT_RULES.iter().chain(SUM_RULES).map(|&(name, _)| name);
        for rule in listed.chain([FACTOR_OUT]) {
            assert!(applied.contains(rule), "{rule} never applied; an earlier rule may shadow it");
        }
    }
}
