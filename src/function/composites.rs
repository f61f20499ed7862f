//! The functions that are made of operations, for the reader of formulas and for the tracers.

use std::f64::consts;

use super::Operation::{self, *};
use super::{Arena, Expr, Node, Simplify};

/// A function that is one vertex, but may take several operations.
#[derive(Clone, Copy)]
pub(crate) struct Composite {
    /// Its names in formulas, with spaces between them and the plainest first.
    pub names: &'static str,
    pub arity: usize,
    pub build: for<'b> fn(&[Expr<'b>]) -> Expr<'b>,
}

impl Composite {
    pub(crate) fn name(self) -> &'static str {
        self.names.split(' ').next().unwrap_or_default()
    }
}

/// One value of a composite function.
#[doc(hidden)]
pub enum CompositeStep {
    Argument(usize),
    Number(f64),
    /// An operation on the values of earlier steps.
    Apply(Operation, Vec<usize>),
}

/// The steps of a function such as `floor_divide`, for a tracer to take. The last gives its value.
#[doc(hidden)]
pub fn composite_steps(name: &str, arity: usize) -> Option<Vec<CompositeStep>> {
    let is_wanted = |composite: &&Composite| {
        composite.arity == arity && composite.names.split(' ').any(|other| other == name)
    };
    let composite =
        COMPOSITES.iter().chain(&[LOG_TO_BASE, ARRAY_CLIP, MATLAB_MOD]).find(is_wanted)?;
    let mut arena = Arena::new(Simplify::Nothing);
    let arguments = Vec::from_iter((0..arity).map(|index| arena.load(0, index)));
    let result = arena.building(&arguments, |arguments| (composite.build)(arguments).id());
    let step = |id| match *arena.node(id) {
        Node::Load { index, .. } => CompositeStep::Argument(index),
        Node::Number(bits) => CompositeStep::Number(f64::from_bits(bits)),
        Node::Apply(operation, _) => {
            let operands = arena.operands(id).iter().map(|operand| operand.index());
            CompositeStep::Apply(operation, operands.collect())
        }
        Node::Unknown(_) => unreachable!("a composite is made of known operations"),
    };
    Some(arena.ids().take(result.index() + 1).map(step).collect())
}

impl PartialEq for Composite {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

const RADIANS: f64 = consts::PI / 180.0;

const fn composite(
    names: &'static str,
    arity: usize,
    build: for<'b> fn(&[Expr<'b>]) -> Expr<'b>,
) -> Composite {
    Composite { names, arity, build }
}

pub(crate) const LOG_TO_BASE: Composite =
    composite("math.log", 2, |x| x[0].map(Log) / x[1].map(Log));
pub(crate) const ARRAY_CLIP: Composite =
    composite("jax.numpy.clip", 3, |x| x[0].with(Maximum, x[1]).with(Minimum, x[2]));
pub(crate) const MATLAB_MOD: Composite =
    composite("matlab.mod", 2, |x| x[1].with(Equal, 0.0).select(x[0], x[0].with(Mod, x[1])));
pub(crate) const FIRST_MIN: Composite = composite("builtins.min", 2, |x| first_min(x[0], x[1]));
pub(crate) const FIRST_MAX: Composite = composite("builtins.max", 2, |x| first_max(x[0], x[1]));

/// Those that are known by their plain names.
pub(crate) const COMPOSITES: &[Composite] = &[
    // A conversion is a vertex, so it needs a value of its own.
    composite("float double dble real float64 float32 single", 1, |x| x[0] * 1.0),
    // Fortran's second argument is the kind.
    composite("real", 2, |x| x[0] * 1.0),
    composite("square sq abs2", 1, |x| x[0] * x[0]),
    composite("reciprocal inv", 1, |x| 1.0 / x[0]),
    composite("rsqrt", 1, |x| 1.0 / x[0].map(Sqrt)),
    composite("exp10", 1, |x| x[0].constant(10.0).with(Pow, x[0])),
    composite("sec", 1, |x| 1.0 / x[0].map(Cos)),
    composite("csc", 1, |x| 1.0 / x[0].map(Sin)),
    composite("cot cotan", 1, |x| 1.0 / x[0].map(Tan)),
    composite("coth", 1, |x| 1.0 / x[0].map(Tanh)),
    composite("asec", 1, |x| (1.0 / x[0]).map(Acos)),
    composite("acsc", 1, |x| (1.0 / x[0]).map(Asin)),
    composite("asech", 1, |x| (1.0 / x[0]).map(Acosh)),
    composite("acsch", 1, |x| (1.0 / x[0]).map(Asinh)),
    composite("acoth", 1, |x| (1.0 / x[0]).map(Atanh)),
    composite("radians deg2rad", 1, |x| x[0] * RADIANS),
    composite("degrees rad2deg", 1, |x| x[0] * (180.0 / consts::PI)),
    composite("sind", 1, |x| (x[0] * RADIANS).map(Sin)),
    composite("cosd", 1, |x| (x[0] * RADIANS).map(Cos)),
    composite("tand", 1, |x| (x[0] * RADIANS).map(Tan)),
    composite("muladd", 3, |x| x[0] * x[1] + x[2]),
    composite("clip clamp", 3, |x| first_min(first_max(x[0], x[1]), x[2])),
    composite("floor_divide", 2, |x| floor_divide(x[0], x[1])),
    composite("merge", 3, |x| x[2].select(x[0], x[1])),
    composite("if_else_zero", 2, |x| x[0].select(x[1], 0.0)),
];

/// The `min` of C++ and Python, which keeps a unless b is less. So a NaN counts only in a.
fn first_min<'b>(a: Expr<'b>, b: Expr<'b>) -> Expr<'b> {
    b.with(Less, a).select(b, a)
}

fn first_max<'b>(a: Expr<'b>, b: Expr<'b>) -> Expr<'b> {
    b.with(Greater, a).select(b, a)
}

/// NumPy's `//` goes by the remainder, so `1 // 0.1` is 9 though `1 / 0.1` rounds to 10.
fn floor_divide<'b>(a: Expr<'b>, b: Expr<'b>) -> Expr<'b> {
    let rest = a.with(Fmod, b);
    let is_above =
        rest.with(Less, 0.0) & b.with(Greater, 0.0) | rest.with(Greater, 0.0) & b.with(Less, 0.0);
    let whole = ((a - rest) / b).map(Rint) - is_above.select(1.0, 0.0);
    // Rounded, so that it has no derivative either.
    let quotient = (a / b).map(Trunc);
    let signed = whole.with(Equal, 0.0).select(a.constant(0.0).with(CopySign, quotient), whole);
    b.with(Equal, 0.0).select(quotient, signed)
}
