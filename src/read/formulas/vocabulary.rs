//! The one table of what functions mean, as the usual languages spell them.

use std::f64::consts;

use super::modules::{has, in_known_module};
use crate::function::Operation::{self, *};
use Recipe::{Apply, Argument, Number};

/// A function in terms of operations.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Recipe {
    Argument(usize),
    Number(f64),
    Apply(Operation, &'static [Recipe]),
}

/// What a call computes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// One operation on all the arguments.
    Direct(Operation),
    /// An operation on two or more arguments, from the left.
    Fold(Operation),
    Composed(Recipe),
    /// Languages disagree, and this says how to be clear.
    Ambiguous(&'static str),
    /// The function is known, but takes another number of arguments.
    WrongCount,
    Unknown,
}

const ARRAY_MODULES: &str = "np numpy jnp jax.numpy anp torch";

/// The spellings, the number of arguments, and the operation.
const DIRECT: [(&str, usize, Operation); 48] = [
    ("add plus", 2, Add),
    ("subtract minus", 2, Sub),
    ("multiply times", 2, Mul),
    ("divide true_divide rdivide", 2, Div),
    ("negative uminus", 1, Neg),
    ("pow power float_power realpow constpow", 2, Pow),
    ("modulo", 2, Mod),
    ("fmod rem dmod amod", 2, Fmod),
    ("sqrt dsqrt realsqrt", 1, Sqrt),
    ("cbrt", 1, Cbrt),
    ("exp dexp", 1, Exp),
    ("exp2", 1, Exp2),
    ("expm1", 1, Expm1),
    ("log ln dlog alog reallog", 1, Log),
    ("log1p", 1, Log1p),
    ("log2", 1, Log2),
    ("log10 dlog10 alog10", 1, Log10),
    ("sin dsin", 1, Sin),
    ("cos dcos", 1, Cos),
    ("tan dtan", 1, Tan),
    ("asin arcsin dasin", 1, Asin),
    ("acos arccos dacos", 1, Acos),
    ("atan arctan datan", 1, Atan),
    ("atan2 arctan2 datan2 atan", 2, Atan2),
    ("sinh dsinh", 1, Sinh),
    ("cosh dcosh", 1, Cosh),
    ("tanh dtanh", 1, Tanh),
    ("asinh arcsinh dasinh", 1, Asinh),
    ("acosh arccosh dacosh", 1, Acosh),
    ("atanh arctanh datanh", 1, Atanh),
    ("erf derf", 1, Erf),
    ("erfc derfc", 1, Erfc),
    ("abs fabs dabs absolute", 1, Abs),
    ("sign sgn", 1, Sign),
    ("copysign sign dsign", 2, CopySign),
    ("floor", 1, Floor),
    ("ceil ceiling", 1, Ceil),
    ("less lt", 2, Less),
    ("less_equal le", 2, LessOrEqual),
    ("greater gt", 2, Greater),
    ("greater_equal ge", 2, GreaterOrEqual),
    ("equal eq", 2, Equal),
    ("not_equal ne", 2, NotEqual),
    ("logical_and logic_and and", 2, And),
    ("logical_or logic_or or", 2, Or),
    ("logical_not logic_not not", 1, Not),
    ("where if_else ifelse select", 3, Select),
    ("hypot", 2, Hypot),
];

const FOLDED: [(&str, Operation); 3] = [
    ("min fmin minimum dmin1 amin1", Min),
    ("max fmax maximum dmax1 amax1", Max),
    ("hypot", Hypot),
];

const A: Recipe = Argument(0);
const B: Recipe = Argument(1);
const C: Recipe = Argument(2);
const ONE: Recipe = Number(1.0);
/// A conversion is a vertex, so it needs a value of its own.
const SAME: Recipe = Apply(Mul, &[A, ONE]);
const INVERSE: Recipe = Apply(Div, &[ONE, A]);
const LOG_A: Recipe = Apply(Log, &[A]);
const LOG_B: Recipe = Apply(Log, &[B]);
const LOG_TO_BASE: Recipe = Apply(Div, &[LOG_A, LOG_B]);
const RADIANS: Recipe = Apply(Mul, &[A, Number(consts::PI / 180.0)]);

const COMPOSED: [(&str, usize, Recipe); 28] = [
    ("float double dble real float64 float32 single", 1, SAME),
    // Fortran's second argument is the kind.
    ("real", 2, SAME),
    ("square sq abs2", 1, Apply(Mul, &[A, A])),
    ("reciprocal inv", 1, INVERSE),
    ("rsqrt", 1, Apply(Div, &[ONE, Apply(Sqrt, &[A])])),
    ("exp10", 1, Apply(Pow, &[Number(10.0), A])),
    ("sec", 1, Apply(Div, &[ONE, Apply(Cos, &[A])])),
    ("csc", 1, Apply(Div, &[ONE, Apply(Sin, &[A])])),
    ("cot cotan", 1, Apply(Div, &[ONE, Apply(Tan, &[A])])),
    ("sech", 1, Apply(Div, &[ONE, Apply(Cosh, &[A])])),
    ("csch", 1, Apply(Div, &[ONE, Apply(Sinh, &[A])])),
    ("coth", 1, Apply(Div, &[ONE, Apply(Tanh, &[A])])),
    ("asec", 1, Apply(Acos, &[INVERSE])),
    ("acsc", 1, Apply(Asin, &[INVERSE])),
    ("acot", 1, Apply(Atan, &[INVERSE])),
    ("asech", 1, Apply(Acosh, &[INVERSE])),
    ("acsch", 1, Apply(Asinh, &[INVERSE])),
    ("acoth", 1, Apply(Atanh, &[INVERSE])),
    ("radians deg2rad", 1, RADIANS),
    ("degrees rad2deg", 1, Apply(Mul, &[A, Number(180.0 / consts::PI)])),
    ("sind", 1, Apply(Sin, &[RADIANS])),
    ("cosd", 1, Apply(Cos, &[RADIANS])),
    ("tand", 1, Apply(Tan, &[RADIANS])),
    ("trunc fix aint dint", 1, Apply(Mul, &[Apply(Sign, &[A]), Apply(Floor, &[Apply(Abs, &[A])])])),
    ("fma muladd", 3, Apply(Add, &[Apply(Mul, &[A, B]), C])),
    ("clip clamp", 3, Apply(Min, &[Apply(Max, &[A, B]), C])),
    ("merge", 3, Apply(Select, &[C, A, B])),
    ("if_else_zero", 2, Apply(Select, &[A, B, Number(0.0)])),
];

/// The meaning of a call with so many arguments. Letter case does not count, as in Fortran.
pub(super) fn function(spelling: &str, count: usize) -> Meaning {
    let Some((module, name)) = in_known_module(spelling) else { return Meaning::Unknown };
    let name = name.to_ascii_lowercase();
    if let Some(meaning) = by_language(module, &name, count) {
        return meaning;
    }
    // C has `sinf` and `sinl` beside `sin`.
    let plain = name.strip_suffix(['f', 'l']).map(|plain| in_tables(plain, count));
    match (in_tables(&name, count), plain) {
        (Meaning::Unknown, Some(meaning @ (Meaning::Direct(_) | Meaning::Fold(_)))) => meaning,
        (meaning, _) => meaning,
    }
}

/// The plainest name of an operation, as a function.
pub(super) fn name_of(operation: Operation) -> &'static str {
    let direct = DIRECT.iter().map(|&(names, _, it)| (names, it));
    direct.chain(FOLDED).find(|&(_, it)| it == operation).map_or("", |(names, _)| first(names))
}

/// Each composed function: its plainest name, its number of arguments, and its recipe.
pub(super) fn recipes() -> impl Iterator<Item = (&'static str, usize, Recipe)> {
    let plain = COMPOSED.iter().map(|&(names, count, recipe)| (first(names), count, recipe));
    plain.chain([("math.log", 2, LOG_TO_BASE)])
}

fn first(words: &str) -> &str {
    words.split(' ').next().unwrap_or(words)
}

/// The spellings that mean one thing here and another there.
fn by_language(module: &str, name: &str, count: usize) -> Option<Meaning> {
    let is_for_arrays = has(ARRAY_MODULES, module);
    Some(match (name, count) {
        ("log", 2) if has("math sp sym sympy mpmath", module) => Meaning::Composed(LOG_TO_BASE),
        ("log", 2) if module == "Base" => Meaning::Composed(Apply(Div, &[LOG_B, LOG_A])),
        ("log", 2) => Meaning::Ambiguous(
            "has its base last in Python and first in Julia; write `log(x)/log(base)`",
        ),
        ("mod", 2) if !module.is_empty() => Meaning::Direct(Mod),
        ("remainder", 2) if is_for_arrays => Meaning::Direct(Mod),
        ("mod" | "remainder", 2) => Meaning::Ambiguous(
            "differs between languages; write `fmod(a, b)` for the sign of a, \
             or `modulo(a, b)` for that of b",
        ),
        ("min" | "max", 2..) if is_for_arrays && module != "torch" => {
            Meaning::Ambiguous("takes an axis as its second argument; write `minimum` or `maximum`")
        }
        // A further argument is where NumPy puts the result.
        ("sign" | "atan", 2) | ("minimum" | "maximum" | "fmin" | "fmax" | "hypot", 3..)
            if is_for_arrays =>
        {
            Meaning::WrongCount
        }
        ("clamp", 3) if module.ends_with("lax") => {
            Meaning::Composed(Apply(Min, &[Apply(Max, &[B, A]), C]))
        }
        _ => return None,
    })
}

fn in_tables(name: &str, count: usize) -> Meaning {
    let direct = DIRECT.iter().map(|&(names, n, it)| (names, n == count, Meaning::Direct(it)));
    let folded = FOLDED.iter().map(|&(names, it)| (names, count >= 2, Meaning::Fold(it)));
    let composed =
        COMPOSED.iter().map(|&(names, n, it)| (names, n == count, Meaning::Composed(it)));
    let mut found = Meaning::Unknown;
    for (_, fits, meaning) in direct.chain(folded).chain(composed).filter(|row| has(row.0, name)) {
        if fits {
            return meaning;
        }
        found = Meaning::WrongCount;
    }
    found
}
