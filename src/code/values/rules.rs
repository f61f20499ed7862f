//! The derivative of each operation.

use std::cell::RefCell;
use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LOG2_E, LOG10_E};
use std::ops;

use super::table::{NodeId, Table};
use crate::function::Operation::{self, *};

/// The derivative by one operand: `own · shared` where `condition` holds, and elsewhere exactly 0.
pub struct Partial {
    pub own: NodeId,
    /// The factor that all operands have in common, such as 1/b in (da − f·db)/b.
    pub shared: NodeId,
    pub condition: NodeId,
}

/// The derivative of `result`, which is `operation` on `operands`, by the operand in `place`.
pub fn partial(
    table: &mut Table,
    operation: Operation,
    operands: &[NodeId],
    result: NodeId,
    place: usize,
) -> Partial {
    let exponent = operands.get(1).and_then(|&id| table.as_number(id));
    let table = &RefCell::new(table);
    let term = |id| Expression { table, id };
    let number = |value: f64| term(table.borrow_mut().number(value));
    let (a, b, f) = (term(operands[0]), term(operands[operands.len().min(2) - 1]), term(result));
    let (zero, one) = (number(0.0), number(1.0));
    let (mut shared, mut condition) = (one, one);
    let own = match (operation, place) {
        (Add, _) | (Sub | Mod | Fmod, 0) => one,
        (Sub | Neg, _) => -one,
        (Mul, _) => [b, a][place],
        (Div, _) => {
            shared = one / b;
            [one, -f][place]
        }
        // f/a spares a second power, but is 0/0 at 0 unless the exponent is negative.
        (Pow, 0) => match exponent {
            Some(0.0) => zero,
            Some(0.5) => b / f,
            Some(..0.0) => b * (f / a),
            _ => b.with(Equal, zero).select(zero, b * a.with(Pow, b - one)),
        },
        (Pow, _) => f * a.with(Equal, zero).select(zero, a.map(Log)),
        (Mod | Fmod, _) => (f - a) / b,
        (Sqrt, _) => number(0.5) / f,
        (Cbrt, _) => one / (number(3.0) * (f * f)),
        (Hypot, _) => [a, b][place] / f,
        (Exp, _) => f,
        (Exp2, _) => number(LN_2) * f,
        (Expm1, _) => a.map(Exp),
        (Log, _) => one / a,
        (Log1p, _) => one / (one + a),
        (Log2, _) => number(LOG2_E) / a,
        (Log10, _) => number(LOG10_E) / a,
        (Sin, _) => a.map(Cos),
        (Cos, _) => -a.map(Sin),
        (Tan, _) => one + f * f,
        // Near ±1, 1 − a² would lose the digits that this product keeps.
        (Asin, _) => one / ((one - a) * (one + a)).map(Sqrt),
        (Acos, _) => -one / ((one - a) * (one + a)).map(Sqrt),
        (Atan, _) => one / (one + a * a),
        (Atan2, _) => {
            shared = one / (a * a + b * b);
            [b, -a][place]
        }
        (Sinh, _) => a.map(Cosh),
        (Cosh, _) => a.map(Sinh),
        (Tanh, _) => one - f * f,
        (Asinh, _) => one / (a * a + one).map(Sqrt),
        (Acosh, _) => one / ((a - one) * (a + one)).map(Sqrt),
        (Atanh, _) => one / ((one - a) * (one + a)),
        (Erf, _) => number(FRAC_2_SQRT_PI) * (-(a * a)).map(Exp),
        (Erfc, _) => number(-FRAC_2_SQRT_PI) * (-(a * a)).map(Exp),
        (Abs, _) => a.map(Sign),
        (CopySign, 0) => a.map(Sign) * one.with(CopySign, b),
        (Min | Max, _) => {
            let first = f.with(Equal, a);
            condition = [first, first.map(Not)][place];
            one
        }
        (Select, 1 | 2) => {
            condition = [a, a.map(Not)][place - 1];
            one
        }
        (Select | CopySign | Sign | Floor | Ceil | And | Or | Not, _)
        | (Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual, _) => zero,
    };
    let condition = table.borrow_mut().truth(condition.id);
    Partial { own: own.id, shared: shared.id, condition }
}

/// A node with operators, so that a rule reads like its formula.
#[derive(Clone, Copy)]
struct Expression<'a, 't> {
    table: &'a RefCell<&'t mut Table>,
    id: NodeId,
}

impl Expression<'_, '_> {
    fn apply(self, operation: Operation, operands: &[NodeId]) -> Self {
        Self { id: self.table.borrow_mut().lower(operation, operands), ..self }
    }

    fn map(self, operation: Operation) -> Self {
        self.apply(operation, &[self.id])
    }

    fn with(self, operation: Operation, other: Self) -> Self {
        self.apply(operation, &[self.id, other.id])
    }

    fn select(self, if_true: Self, if_false: Self) -> Self {
        self.apply(Select, &[self.id, if_true.id, if_false.id])
    }
}

macro_rules! operators {
    ($($operation:ident $method:ident),*) => {$(
        impl ops::$operation for Expression<'_, '_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.with($operation, other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl ops::Neg for Expression<'_, '_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(Neg)
    }
}
