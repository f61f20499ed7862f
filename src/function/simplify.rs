//! The simplifier, which every new expression passes through.

use super::arena::{Arena, Node, NodeId};
use super::operations::Operation::{self, *};

/// The highest whole exponent that is multiplied out, as Fortran, CasADi and JAX do. Products are
/// much faster than `pow`, but each one rounds.
const HIGHEST_PRODUCT: f64 = 16.0;

/// How many operations deep a product is searched for the first |a| of `|a| * b / c * |a|`.
const DEEPEST_FACTOR: u32 = 4;

/// How much an arena changes what it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simplify {
    /// Nothing is changed or shared, since each operation of a user's formulas is a vertex.
    Nothing,
    /// Only what changes no bit of a result.
    Exactly,
    /// Also `x + 0` and `0 * x`, so that the zeros of a constant matrix cost nothing.
    AlsoZeros,
    /// Also small whole powers, which are one vertex but several products.
    AlsoPowers,
}

impl Arena {
    /// The node for an operation on `operands`, as simple as this arena makes it.
    ///
    /// Booleans and numbers are converted into each other where the operation needs it.
    pub fn apply(&mut self, operation: Operation, operands: &[NodeId]) -> NodeId {
        let arity = operation.arity();
        assert_eq!(operands.len(), arity, "the operands of {operation}");
        if self.simplify == Simplify::Nothing {
            return self.insert(Node::applying(operation, operands));
        }
        // Arrays, since this runs for every node, and a `Vec` would allocate.
        let mut typed = [operands[0]; 3];
        let mut numbers = [None; 3];
        for (index, &id) in operands.iter().enumerate() {
            typed[index] =
                if operation.takes_boolean(index) { self.boolean(id) } else { self.real(id) };
            numbers[index] = self.as_number(typed[index]);
        }
        let operands = &typed[..arity];
        let known = &numbers[..arity];
        if known.iter().all(Option::is_some) {
            return self.number(operation.value(&numbers.map(Option::unwrap_or_default)[..arity]));
        }
        self.simpler(operation, operands, known)
            .unwrap_or_else(|| self.insert(Node::applying(operation, operands)))
    }

    /// The boolean that tells whether a number is not 0. A boolean stays as it is.
    pub fn boolean(&mut self, id: NodeId) -> NodeId {
        self.as_boolean(id).unwrap_or_else(|| {
            let zero = self.number(0.0);
            self.apply(NotEqual, &[id, zero])
        })
    }

    /// The boolean that a node is, or that it gives as 1 or 0.
    fn as_boolean(&self, id: NodeId) -> Option<NodeId> {
        match self.applied(id)? {
            (Select, &[condition, a, b]) => {
                let is_one_or_zero =
                    self.as_number(a) == Some(1.0) && self.as_number(b) == Some(0.0);
                is_one_or_zero.then_some(condition)
            }
            (operation, _) => operation.gives_truth().then_some(id),
        }
    }

    /// A boolean as 1 or 0. A number stays as it is.
    pub fn real(&mut self, id: NodeId) -> NodeId {
        if !self.is_boolean(id) || self.simplify == Simplify::Nothing {
            return id;
        }
        let one = self.number(1.0);
        let zero = self.number(0.0);
        self.apply(Select, &[id, one, zero])
    }

    /// A simpler node with the same value, if a rule finds one. `numbers` has the constant operands.
    fn simpler(
        &mut self,
        operation: Operation,
        operands: &[NodeId],
        numbers: &[Option<f64>],
    ) -> Option<NodeId> {
        let zeros = self.simplify == Simplify::AlsoZeros;
        let powers = self.simplify == Simplify::AlsoPowers;
        if let Some(smooth) = self.without_abs(operation, operands, numbers) {
            return Some(smooth);
        }
        Some(match (operation, operands, numbers) {
            (Add | Sub, &[a, _], [_, Some(0.0)]) | (Add, &[_, a], [Some(0.0), _]) if zeros => a,
            (Mul, _, [Some(0.0), _] | [_, Some(0.0)]) if zeros => self.number(0.0),
            (Pow, &[base, _], &[_, Some(exponent)]) if powers => self.power(base, exponent)?,
            (Mul | Div | Pow, &[a, _], [_, Some(1.0)]) | (Mul, &[_, a], [Some(1.0), _]) => a,
            (Mul | Div, &[a, _], [_, Some(-1.0)]) | (Mul, &[_, a], [Some(-1.0), _]) => {
                self.apply(Neg, &[a])
            }
            (Neg | Not, &[a], _) => match self.applied(a)? {
                (inner, &[original]) if inner == operation => original,
                _ => return None,
            },
            (Select, &[_, _, b], [Some(0.0), ..]) => b,
            (Select, &[_, a, _], [Some(_), ..]) => a,
            (Select, &[_, a, b], _) if a == b => a,
            (And | Or, &[a, _], &[_, Some(known)]) | (And | Or, &[_, a], &[Some(known), _]) => {
                if (known != 0.0) == (operation == And) {
                    a
                } else {
                    self.number(known)
                }
            }
            _ if operation.gives_truth()
                && numbers.iter().flatten().any(|number| number.is_nan()) =>
            {
                self.number(f64::from(operation == NotEqual))
            }
            (NotEqual, &[a, _], [_, Some(0.0)]) if self.as_boolean(a).is_some() => {
                self.as_boolean(a)?
            }
            // The operation commutes, and may be there already with its operands the other way round.
            (Add | Mul | Equal | NotEqual | And | Or, &[a, b], _) => {
                self.find(&Node::applying(operation, &[b, a]))?
            }
            _ => return None,
        })
    }

    /// An even power of |a| as that of a. The value is the same, and the kink at 0 is gone, which
    /// would give the second derivative 0 there.
    fn without_abs(
        &mut self,
        operation: Operation,
        operands: &[NodeId],
        numbers: &[Option<f64>],
    ) -> Option<NodeId> {
        match (operation, operands, numbers) {
            (Pow, &[base, exponent], &[_, Some(power)]) if power % 2.0 == 0.0 => {
                let (abs, signed) = self.find_abs_factor(base, DEEPEST_FACTOR, &|_| true)?;
                let base = self.with_factor(base, abs, signed, DEEPEST_FACTOR)?;
                Some(self.apply(Pow, &[base, exponent]))
            }
            (Mul, &[left, right], _) => {
                let is_in_right = |abs| {
                    self.find_abs_factor(right, DEEPEST_FACTOR, &|other| other == abs).is_some()
                };
                let (abs, signed) = self.find_abs_factor(left, DEEPEST_FACTOR, &is_in_right)?;
                let left = self.with_factor(left, abs, signed, DEEPEST_FACTOR)?;
                let right = self.with_factor(right, abs, signed, DEEPEST_FACTOR)?;
                Some(self.apply(Mul, &[left, right]))
            }
            _ => None,
        }
    }

    /// A product with `new` for one of its factors `old`, if it has one within `depth` operations.
    fn with_factor(
        &mut self,
        product: NodeId,
        old: NodeId,
        new: NodeId,
        depth: u32,
    ) -> Option<NodeId> {
        if product == old {
            return Some(new);
        }
        let depth = depth.checked_sub(1)?;
        let (operation, operands) = self.applied(product)?;
        let mut operands = operands.to_vec();
        (0..leading_factors(operation)).find_map(|index| {
            operands[index] = self.with_factor(operands[index], old, new, depth)?;
            Some(self.apply(operation, &operands))
        })
    }

    /// A factor |a| of a product, within `depth` operations, that `is_wanted`. Gives it and a.
    fn find_abs_factor(
        &self,
        product: NodeId,
        depth: u32,
        is_wanted: &dyn Fn(NodeId) -> bool,
    ) -> Option<(NodeId, NodeId)> {
        match self.applied(product)? {
            (Abs, &[signed]) => is_wanted(product).then_some((product, signed)),
            (operation, operands) => {
                let depth = depth.checked_sub(1)?;
                let mut factors = operands[..leading_factors(operation)].iter();
                factors.find_map(|&factor| self.find_abs_factor(factor, depth, is_wanted))
            }
        }
    }

    /// A power as a square root or as products, if its exponent allows that.
    fn power(&mut self, base: NodeId, exponent: f64) -> Option<NodeId> {
        if exponent == 0.5 {
            return Some(self.apply(Sqrt, &[base]));
        }
        (exponent.abs() <= HIGHEST_PRODUCT && exponent == exponent.trunc()).then(|| {
            let one = self.number(1.0);
            let product = self.product(base, exponent.abs() as u32);
            if exponent < 0.0 { self.apply(Div, &[one, product]) } else { product }
        })
    }

    /// The product of so many factors `base`, by repeated squaring.
    fn product(&mut self, base: NodeId, factors: u32) -> NodeId {
        if factors == 0 {
            return self.number(1.0);
        }
        if factors % 2 == 1 {
            let others = self.product(base, factors - 1);
            self.apply(Mul, &[others, base])
        } else {
            let half = self.product(base, factors / 2);
            self.apply(Mul, &[half, half])
        }
    }
}

/// How many of an operation's operands, from the first on, are factors of its result.
fn leading_factors(operation: Operation) -> usize {
    match operation {
        Mul => 2,
        Div | Neg => 1,
        _ => 0,
    }
}
