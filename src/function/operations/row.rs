//! The columns of the table of operations, and the macro that lets a row read like mathematics.

use std::ops::RangeInclusive;

use super::apply::Partial;
use crate::function::expr::Expr;

pub type Expansion = for<'b> fn(&[Expr<'b>]) -> Expr<'b>;

/// Each is half the second differential, as a sum of terms c·du·dv, written `[c, u, v]`.
pub type Forms<'b> = Vec<Vec<[Expr<'b>; 3]>>;

pub struct Row {
    pub arity: usize,
    pub value: fn(&[f64]) -> f64,
    /// The partial by each operand, from the operands and the result.
    pub partials: for<'b> fn(&[Expr<'b>], Expr<'b>) -> Vec<Partial<Expr<'b>>>,
    /// The forms of its second derivative. With none, one is derived from the partials.
    pub curvatures: for<'b> fn(&[Expr<'b>], Expr<'b>) -> Forms<'b>,
    /// The same value in other operations, for a language that lacks this one.
    pub expansion: Option<Expansion>,
    /// Its names in formulas, the plainest first.
    pub names: &'static str,
    pub c: Spelling,
    pub rust: Spelling,
    pub python: Spelling,
    pub kind: Type,
    /// The cycles that a processor takes for it, roughly. A call of the C library counts as 60.
    pub latency: u32,
    /// Operands at which it is defined and finite, for tests.
    pub domain: RangeInclusive<f64>,
}

#[derive(Clone, Copy)]
pub enum Spelling {
    /// As its plainest name.
    Same,
    As(&'static str),
    Missing,
}

/// Which of the operands and the result are booleans.
#[derive(Clone, Copy)]
pub enum Type {
    /// None.
    Real,
    /// The result.
    Comparison,
    /// All.
    Logic,
    /// The first operand.
    Choice,
}

impl Row {
    /// The columns that a row leaves out.
    pub const USUAL: Self = Self {
        arity: 0,
        value: |_| f64::NAN,
        partials: |_, _| Vec::new(),
        curvatures: |_, _| Vec::new(),
        expansion: None,
        names: "",
        c: Spelling::Same,
        rust: Spelling::Same,
        python: Spelling::Same,
        kind: Type::Real,
        latency: 60,
        domain: -3.0..=3.0,
    };
}

pub fn array<T: Copy, const N: usize>(operands: &[T]) -> [T; N] {
    operands.try_into().expect("as many operands as the operation takes")
}

/// Declares the enum `Operation`, and its method `row`.
///
/// In `value` the operands are numbers. In the rules after it they are expressions, as is the
/// result, and a plain number may stand for a constant. The other columns follow a semicolon.
macro_rules! operations {
    (result: $f:ident; $($(#[$doc:meta])* $name:ident $operands:tt {
        value: $value:expr,
        partials: [$($factor:expr),+]
        $(, shared: $shared:expr)?
        $(, guards: [$($guard:expr),+])?
        $(, curvatures: [$([$(($c:expr, $u:expr, $v:expr)),*]),+])?
        $(, expansion: $expansion:expr)?;
        $($column:ident: $entry:expr),+ $(,)?
    })+) => {
        /// An operation on real numbers. A boolean is 1 or 0, and any number but 0 counts as true.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Operation {
            $($(#[$doc])* $name,)+
        }

        impl Operation {
            /// Every operation. Later releases may add more.
            pub const ALL: &[Self] = &[$(Self::$name),+];

            pub(super) fn row(self) -> &'static Row {
                &ROWS[self as usize]
            }
        }

        // Not every rule needs every operand.
        #[allow(unused_variables, unused_mut, unused_assignments)]
        static ROWS: &[Row] = &[$(Row {
            arity: [$(stringify!($factor)),+].len(),
            value: |operands| {
                let $operands = array(operands);
                $value
            },
            partials: |operands, $f| {
                let $operands = array(operands);
                let one = 1.0.beside($f);
                let mut shared = one;
                $(shared = $shared;)?
                let mut partials = vec![$(Partial { factor: $factor.beside($f), shared, guard: one }),+];
                $(for (partial, guard) in partials.iter_mut().zip([$($guard.beside($f)),+]) {
                    partial.guard = guard;
                })?
                partials
            },
            $(curvatures: |operands, $f| {
                let $operands = array(operands);
                vec![$(vec![$([$c.beside($f), $u, $v]),*]),+]
            },)?
            $(expansion: Some(|operands| {
                let $operands = array(operands);
                $expansion
            }),)?
            $($column: $entry,)+
            ..Row::USUAL
        }),+];
    };
}

pub(super) use operations;
