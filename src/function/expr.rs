//! A handle on an expression, with operators, so that a function or a rule reads like its formula.

use std::cell::RefCell;
use std::{fmt, ops, ptr};

use super::arena::{Arena, NodeId};
use super::operations::Operation::{self, *};

/// An expression of a [`Builder`](crate::Builder).
///
/// The operators `+ - * /` and `& | !` take expressions and numbers, and
/// [`map`](Self::map) and [`with`](Self::with) apply any other [`Operation`]. A boolean counts as 1
/// or 0, and any number but 0 as true. Mixing the expressions of two builders panics.
#[derive(Clone, Copy)]
pub struct Expr<'b> {
    arena: &'b RefCell<Arena>,
    id: NodeId,
}

/// An expression or a number.
pub trait Operand<'b> {
    fn beside(self, other: Expr<'b>) -> Expr<'b>;
}

impl<'b> Operand<'b> for Expr<'b> {
    fn beside(self, _: Self) -> Self {
        self
    }
}

impl<'b> Operand<'b> for f64 {
    fn beside(self, other: Expr<'b>) -> Expr<'b> {
        Expr::new(other.arena, other.arena.borrow_mut().number(self))
    }
}

impl<'b> Expr<'b> {
    pub(crate) fn new(arena: &'b RefCell<Arena>, id: NodeId) -> Self {
        Self { arena, id }
    }

    pub(crate) fn applying(operation: Operation, operands: &[Self]) -> Self {
        assert_eq!(operands.len(), operation.arity(), "the operands of {operation}");
        let arena = operands[0].arena;
        let ids = [0, 1, 2].map(|index| operands[index.min(operands.len() - 1)].id_in(arena));
        Self::new(arena, arena.borrow_mut().apply(operation, &ids[..operands.len()]))
    }

    pub(super) fn id_in(self, arena: &RefCell<Arena>) -> NodeId {
        assert!(ptr::eq(self.arena, arena), "an expression belongs to another builder");
        self.id
    }

    /// A number in the same builder.
    pub(crate) fn constant(self, value: f64) -> Self {
        value.beside(self)
    }

    /// The number by which [`Builder::expr`](crate::Builder::expr) finds it again.
    pub fn id(self) -> NodeId {
        self.id
    }

    /// Its value, if that is a constant.
    pub fn as_number(self) -> Option<f64> {
        self.arena.borrow().as_number(self.id)
    }

    /// Whether it is the result of a comparison or of logic.
    pub fn is_truth(self) -> bool {
        self.arena.borrow().is_boolean(self.id)
    }

    /// An operation of one operand, as in `x.map(Operation::Sin)`. Any other panics.
    pub fn map(self, operation: Operation) -> Self {
        Self::applying(operation, &[self])
    }

    /// An operation of two operands, as in `x.with(Operation::Pow, 3.0)`. Any other panics.
    pub fn with(self, operation: Operation, second: impl Operand<'b>) -> Self {
        Self::applying(operation, &[self, second.beside(self)])
    }

    /// One of two values, by this condition. No NaN of the other reaches a derivative.
    pub fn select(self, if_true: impl Operand<'b>, if_false: impl Operand<'b>) -> Self {
        Self::applying(Select, &[self, if_true.beside(self), if_false.beside(self)])
    }

    /// The same value, with no derivative.
    pub fn stop_gradient(self) -> Self {
        self.map(StopGradient)
    }

    /// The same value, with a derivative of your own: the sum of `partial` · d`operand` over the
    /// pairs `(operand, partial)`. A second derivative differentiates the partials.
    pub fn with_derivative(self, terms: &[(Self, Self)]) -> Self {
        terms.iter().fold(self.stop_gradient(), |sum, &(operand, partial)| {
            Self::applying(AddSlope, &[sum, operand, partial])
        })
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $operation:ident),*) => {$(
        impl<'b, T: Operand<'b>> ops::$operator<T> for Expr<'b> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                self.with($operation, other)
            }
        }

        impl<'b> ops::$operator<Expr<'b>> for f64 {
            type Output = Expr<'b>;

            fn $method(self, other: Expr<'b>) -> Expr<'b> {
                self.beside(other).with($operation, other)
            }
        }
    )*};
}

operators!(Add add Add, Sub sub Sub, Mul mul Mul, Div div Div, BitAnd bitand And, BitOr bitor Or);

impl ops::Neg for Expr<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(Neg)
    }
}

impl ops::Not for Expr<'_> {
    type Output = Self;

    fn not(self) -> Self {
        self.map(Not)
    }
}

impl fmt::Debug for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "%{}", self.id.index())
    }
}
