//! Keeping the NaN of a branch that is not taken out of a host's reverse mode.
//!
//! CasADi's reverse mode multiplies an adjoint of 0 by the partials in such a branch, and masks the
//! product only in simple cases. So an operation with a pole gets a *safe operand* wherever its
//! derivative is not needed: `where(x > 0, sqrt(x), 0)` becomes `where(x > 0, sqrt(where(x > 0, x, 1)), 0)`.

use std::collections::BTreeSet;

use super::arena::{Arena, NodeId};
use super::definition::Function;
use super::operations::Operation::{self, *};
use super::simplify::Simplify;

/// The cases that a [`Need`] may list. Past them it keeps only the tests that all have in common,
/// which is cheaper to compute, but gives a safe operand in fewer of the branches that are not taken.
const MOST_CASES: usize = 8;

/// The tests that one case may list. Past them the whole need is computed, and becomes one test.
/// That keeps the work linear in a long chain of choices, but such a test merges with no other.
const MOST_TESTS: usize = 8;

/// An operand at which an operation can meet a pole or overflow.
struct Pole {
    index: usize,
    /// A value of that operand at which the partials are finite.
    safe_value: f64,
}

impl Pole {
    /// The list covers the operations that CasADi has.
    fn of(operation: Operation) -> Option<Self> {
        let (index, safe_value) = match operation {
            Sqrt | Log | Pow | Hypot | Atan2 => (0, 1.0),
            Div | Fmod | Remainder => (1, 1.0),
            Asin | Acos | Atanh | Log1p | Exp | Expm1 | Sinh | Cosh => (0, 0.0),
            Acosh => (0, 2.0),
            _ => return None,
        };
        Some(Self { index, safe_value })
    }
}

/// A boolean, and the value that it must have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Test {
    condition: NodeId,
    outcome: bool,
}

/// Tests that must all hold. A case with none always holds.
type Case = BTreeSet<Test>;

/// When something is needed: in any of these cases. It errs towards being needed.
#[derive(Clone, Default)]
struct Need {
    cases: BTreeSet<Case>,
}

impl Need {
    fn always() -> Self {
        Self { cases: BTreeSet::from([Case::new()]) }
    }

    fn is_always(&self) -> bool {
        self.cases.contains(&Case::new())
    }

    fn is_never(&self) -> bool {
        self.cases.is_empty()
    }

    /// Makes it hold also where `other` does.
    fn include(&mut self, other: Self) {
        self.cases.extend(other.cases);
        if self.cases.len() > MOST_CASES {
            let common = self.cases.iter().cloned().reduce(|common, case| &common & &case);
            self.cases = common.into_iter().collect();
            return;
        }
        // Two cases that differ only in the outcome of one test hold whatever that outcome is.
        let mut cases = self.cases.clone();
        for case in &self.cases {
            for test in case {
                let mut others = case.clone();
                others.remove(test);
                let mut opposite = others.clone();
                opposite.insert(Test { outcome: !test.outcome, ..*test });
                if self.cases.contains(&opposite) {
                    cases.insert(others);
                }
            }
        }
        // A case with all the tests of another adds nothing.
        let is_covered =
            |case: &Case| cases.iter().any(|other| other != case && other.is_subset(case));
        self.cases = cases.iter().filter(|case| !is_covered(case)).cloned().collect();
    }

    /// The need that holds where this one does and `test` passes.
    fn and(mut self, test: Test, arena: &mut Arena) -> Self {
        if self.cases.iter().any(|case| case.len() >= MOST_TESTS) {
            let whole = Test { condition: self.boolean(arena), outcome: true };
            self.cases = BTreeSet::from([Case::from([whole])]);
        }
        let with_test = |mut case: Case| {
            case.insert(test);
            case
        };
        Self { cases: self.cases.into_iter().map(with_test).collect() }
    }

    /// The expression that tells whether it holds.
    fn boolean(&self, arena: &mut Arena) -> NodeId {
        let mut any_case = arena.number(0.0);
        for case in &self.cases {
            let mut all_tests = arena.number(1.0);
            for &Test { condition, outcome } in case {
                let passes = if outcome { condition } else { arena.apply(Not, &[condition]) };
                all_tests = arena.apply(And, &[all_tests, passes]);
            }
            any_case = arena.apply(Or, &[any_case, all_tests]);
        }
        any_case
    }
}

impl Function {
    /// The same values, with a safe operand for each operation with a pole in a branch not taken.
    #[doc(hidden)]
    pub fn with_safe_operands(&self) -> Self {
        let (mut function, _) = self.simplified(Simplify::Exactly);
        if !function.operations().any(|operation| operation == Select) {
            return function;
        }
        let nodes = Vec::from_iter(function.arena.live(function.roots()));
        // For each original node, the one that computes it from safe operands.
        let mut safe = Vec::from_iter(function.arena.ids());
        let needs = derivative_needs(&mut function, &nodes);

        let arena = &mut function.arena;
        for id in nodes {
            let Some((operation, operands)) = arena.applied(id) else { continue };
            // A boolean keeps its original operands, since the safe ones are chosen by booleans.
            if operation.gives_truth() {
                continue;
            }
            let mut operands = Vec::from_iter(operands.iter().map(|&operand| safe[operand]));
            let need = &needs[id];
            if let Some(pole) = Pole::of(operation)
                && !need.is_never()
                && !need.is_always()
            {
                let is_needed = need.boolean(arena);
                let safe_value = arena.number(pole.safe_value);
                let operand = &mut operands[pole.index];
                *operand = arena.apply(Select, &[is_needed, *operand, safe_value]);
            }
            safe[id] = arena.apply(operation, &operands);
        }
        for (_, node) in function.results.iter_mut().flat_map(|result| &mut result.entries) {
            *node = safe[*node];
        }
        function
    }
}

/// For each node, when a result needs its derivative. `nodes` are the live ones, in rising order.
fn derivative_needs(function: &mut Function, nodes: &[NodeId]) -> Vec<Need> {
    let mut value_needs = vec![Need::default(); function.arena.len()];
    for root in function.roots() {
        value_needs[root] = Need::always();
    }
    let mut derivative_needs = value_needs.clone();

    let arena = &mut function.arena;
    for &id in nodes.iter().rev() {
        let Some((operation, operands)) = arena.applied(id) else { continue };
        let operands = operands.to_vec();
        for (index, &operand) in operands.iter().enumerate() {
            let mut value_need = value_needs[id].clone();
            let mut derivative_need = if operation.gives_truth() {
                Need::default()
            } else if Pole::of(operation).is_some() {
                // A condition may need this value where no derivative does. If the operations below
                // got safe operands there, all of them would be computed twice: safely, and as they are.
                value_needs[id].clone()
            } else {
                derivative_needs[id].clone()
            };
            if operation == Select && index > 0 {
                let is_taken = Test { condition: operands[0], outcome: index == 1 };
                value_need = value_need.and(is_taken, arena);
                derivative_need = derivative_need.and(is_taken, arena);
            }
            value_needs[operand].include(value_need);
            derivative_needs[operand].include(derivative_need);
        }
    }
    derivative_needs
}

#[cfg(test)]
mod tests {
    use crate::function::Operation::{Greater, Log, Sqrt};
    use crate::function::{Builder, Expr, Function};

    fn function_of(body: impl for<'b> Fn(Expr<'b>) -> Expr<'b>) -> Function {
        let builder = Builder::new("f");
        let x = builder.input("x", &[])[0];
        builder.output("y", &[], &[body(x)]);
        builder.finish().unwrap()
    }

    /// Whether every step is finite at `x`, including those of the branches that are not taken.
    fn is_finite_throughout(function: &Function, x: f64) -> bool {
        let steps = Vec::from_iter(function.arena.live(function.roots()));
        let results = function.giving(&steps).evaluate(&[&[x]]).unwrap();
        results[1].iter().all(|value| value.is_finite())
    }

    #[test]
    fn no_step_meets_a_pole_in_a_chain_of_choices_of_any_length() {
        for length in [1, 3, 30] {
            let function = function_of(|x| {
                (0..length).map(f64::from).fold(x, |otherwise, bound| {
                    x.with(Greater, bound).select((x - bound).map(Sqrt).map(Log), otherwise)
                })
            });
            let safe = function.with_safe_operands();
            assert!(!is_finite_throughout(&function, -1.0));
            for x in (-2..2 * length + 2).map(|half_steps| f64::from(half_steps) / 2.0) {
                assert!(is_finite_throughout(&safe, x), "{length} choices, at {x}");
                assert_eq!(safe.evaluate(&[&[x]]).unwrap(), function.evaluate(&[&[x]]).unwrap());
            }
        }
    }

    #[test]
    fn what_both_branches_need_keeps_its_operand() {
        let function = function_of(|x| {
            let root = x.map(Sqrt);
            x.with(Greater, 1.0).select(root * 2.0, root + 1.0)
        });
        assert_eq!(function.with_safe_operands().to_string(), function.to_string());
    }
}
