//! The table of operations. A new elementary function is one more row.
//!
//! `partials` has the derivative by each operand, in which `f` is the result. `shared` multiplies
//! them all, and each counts only where its entry of `guards` holds.
//!
//! `curvatures` may be left out, since the second derivative follows from the partials. It is for
//! forms that are cheaper or keep more digits, and the search starts with the first. A form is half
//! the second differential, and its term `(c, u, v)` stands for c·du·dv.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LOG2_E, LOG10_E};

use super::apply::Partial;
use super::exact::{self, extreme, power_by_base, power_by_exponent, share, square};
use super::gamma::{digamma, digamma_value, trigamma};
use super::row::Spelling::{As, Missing};
use super::row::Type::{Choice, Comparison, Logic};
use super::row::{Row, array, operations};
use crate::function::expr::Operand;
use Operation::*;

operations! {
    result: f;

    /// a + b
    Add [a, b] { value: a + b, partials: [1.0, 1.0]; names: "add plus", latency: 3 }
    /// a − b
    Sub [a, b] { value: a - b, partials: [1.0, -1.0]; names: "subtract minus sub", latency: 3 }
    /// a · b
    Mul [a, b] { value: a * b, partials: [b, a]; names: "multiply times mul", latency: 3 }
    /// a / b
    Div [a, b] {
        value: a / b, partials: [1.0, -f], shared: 1.0 / b,
        curvatures: [[(-1.0 / b, b, f)], [(f / b / b, b, b), (-1.0 / b / b, a, b)]];
        names: "divide true_divide rdivide", latency: 13, domain: 0.2..=3.0,
    }
    /// −a
    Neg [a] { value: -a, partials: [-1.0]; names: "negative uminus neg", latency: 1 }
    /// a · b + c, rounded once.
    Fma [a, b, c] {
        value: libm::fma(a, b, c), partials: [b, a, 1.0], expansion: a * b + c;
        names: "fma", rust: As("mul_add"), python: Missing, latency: 4,
    }
    /// a to the power b.
    Pow [a, b] {
        value: libm::pow(a, b), partials: [power_by_base(a, b, f), power_by_exponent(a, b, f)];
        names: "pow power float_power realpow constpow", rust: As("powf"), python: As("power"),
        domain: 0.2..=3.0, curvatures: exact::power_curvatures,
    }
    /// Python's `%`, with the sign of the divisor.
    Mod [a, b] {
        value: exact::modulo_value(a, b), partials: [1.0, (f - a) / b],
        curvatures: [[]], expansion: exact::modulo(a, b);
        names: "modulo", c: Missing, rust: Missing, python: As("remainder"),
    }
    /// C's `fmod`, with the sign of the dividend.
    Fmod [a, b] {
        value: libm::fmod(a, b), partials: [1.0, (f - a) / b],
        curvatures: [[]];
        names: "fmod rem dmod amod", rust: As("<f64 as core::ops::Rem>::rem"),
    }
    /// C's `remainder`: a less the nearest multiple of b.
    Remainder [a, b] {
        value: libm::remainder(a, b), partials: [1.0, (f - a) / b],
        curvatures: [[]], expansion: exact::remainder(a, b);
        names: "ieee_remainder ieee_rem", c: As("remainder"), rust: Missing, python: Missing,
    }

    /// √a
    Sqrt [a] {
        value: libm::sqrt(a), partials: [0.5 / f],
        curvatures: [[(-0.5 / f, f, f)], [(-0.125 / f / f / f, a, a)], [(-0.25 / f / f, a, f)]];
        names: "sqrt dsqrt realsqrt", latency: 20, domain: 0.2..=3.0,
    }
    /// The real cube root.
    Cbrt [a] { value: libm::cbrt(a), partials: [1.0 / (3.0 * (f * f))]; names: "cbrt", domain: 0.2..=3.0 }
    /// √(a² + b²), without overflow.
    Hypot [a, b] {
        value: libm::hypot(a, b), partials: [a / f, b / f],
        curvatures: [[(0.5 * square(b / f) / f, a, a), (0.5 * square(a / f) / f, b, b), (-(a / f) * (b / f) / f, a, b)]];
        names: "hypot",
    }
    /// eᵃ
    Exp [a] {
        value: libm::exp(a), partials: [f],
        curvatures: [[(0.5, a, f)], [(0.5 * f, a, a)]];
        names: "exp dexp",
    }
    /// 2ᵃ
    Exp2 [a] { value: libm::exp2(a), partials: [LN_2 * f]; names: "exp2" }
    /// eᵃ − 1
    Expm1 [a] {
        value: libm::expm1(a), partials: [a.map(Exp)],
        curvatures: [[(0.5, a, f)], [(0.5 * a.map(Exp), a, a)]];
        names: "expm1", rust: As("exp_m1"),
    }
    /// The natural logarithm.
    Log [a] {
        value: libm::log(a), partials: [1.0 / a],
        curvatures: [[(-0.5, f, f)], [(-0.5 / a / a, a, a)], [(-0.5 / a, a, f)]];
        names: "log ln dlog alog reallog", rust: As("ln"), domain: 0.2..=3.0,
    }
    /// log(1 + a)
    Log1p [a] {
        value: libm::log1p(a), partials: [1.0 / (1.0 + a)],
        curvatures: [[(-0.5, f, f)], [(-0.5 / (1.0 + a), a, f)]];
        names: "log1p", rust: As("ln_1p"), domain: -0.8..=3.0,
    }
    /// The logarithm to base 2.
    Log2 [a] { value: libm::log2(a), partials: [LOG2_E / a]; names: "log2", domain: 0.2..=3.0 }
    /// The logarithm to base 10.
    Log10 [a] {
        value: libm::log10(a), partials: [LOG10_E / a];
        names: "log10 dlog10 alog10", domain: 0.2..=3.0,
    }

    /// The sine.
    Sin [a] { value: libm::sin(a), partials: [a.map(Cos)]; names: "sin dsin" }
    /// The cosine.
    Cos [a] { value: libm::cos(a), partials: [-a.map(Sin)]; names: "cos dcos" }
    /// The tangent.
    Tan [a] {
        value: libm::tan(a), partials: [1.0 + f * f],
        curvatures: [[(f, a, f)], [(f * (1.0 + f * f), a, a)]];
        names: "tan dtan", domain: -1.3..=1.3,
    }
    /// The inverse sine.
    Asin [a] {
        // Near ±1, 1 − a² would lose the digits that this product keeps.
        value: libm::asin(a), partials: [1.0 / ((1.0 - a) * (1.0 + a)).map(Sqrt)],
        curvatures: [[(0.5 * a / ((1.0 - a) * (1.0 + a)).map(Sqrt), f, f)]];
        names: "asin arcsin dasin", python: As("arcsin"), domain: -0.9..=0.9,
    }
    /// The inverse cosine.
    Acos [a] {
        value: libm::acos(a), partials: [-1.0 / ((1.0 - a) * (1.0 + a)).map(Sqrt)],
        curvatures: [[(-0.5 * a / ((1.0 - a) * (1.0 + a)).map(Sqrt), f, f)]];
        names: "acos arccos dacos", python: As("arccos"), domain: -0.9..=0.9,
    }
    /// The inverse tangent.
    Atan [a] {
        value: libm::atan(a), partials: [1.0 / (1.0 + a * a)],
        curvatures: [[(-a, f, f)], [(-a / (1.0 + a * a), a, f)]];
        names: "atan arctan datan", python: As("arctan"),
    }
    /// The angle of the point (x, y), from y and x.
    Atan2 [a, b] {
        value: libm::atan2(a, b), partials: [b, -a], shared: 1.0 / (a * a + b * b),
        curvatures: [[(-a / (a * a + b * b), a, f), (-b / (a * a + b * b), b, f)]];
        names: "atan2 arctan2 datan2 atan", python: As("arctan2"), domain: 0.2..=3.0,
    }
    /// atan(1/a), whose derivative at 0 the chain rule would make NaN.
    Acot [a] {
        value: libm::atan(1.0 / a), partials: [-1.0 / (1.0 + a * a)],
        curvatures: [[(a, f, f)]], expansion: (1.0 / a).map(Atan);
        names: "acot", c: Missing, rust: Missing, python: Missing, domain: 0.2..=3.0,
    }

    /// The hyperbolic sine.
    Sinh [a] { value: libm::sinh(a), partials: [a.map(Cosh)]; names: "sinh dsinh" }
    /// The hyperbolic cosine.
    Cosh [a] { value: libm::cosh(a), partials: [a.map(Sinh)]; names: "cosh dcosh" }
    /// The hyperbolic tangent.
    Tanh [a] {
        value: libm::tanh(a), partials: [1.0 - f * f],
        curvatures: [[(-f, a, f)], [(-f * (1.0 - f * f), a, a)]];
        names: "tanh dtanh",
    }
    /// 1/cosh(a), whose derivative far from 0 the chain rule would make NaN.
    Sech [a] {
        value: 1.0 / libm::cosh(a), partials: [-(f * a.map(Tanh))], expansion: 1.0 / a.map(Cosh);
        names: "sech", c: Missing, rust: Missing, python: Missing,
    }
    /// 1/sinh(a), whose derivative far from 0 the chain rule would make NaN.
    Csch [a] {
        value: 1.0 / libm::sinh(a), partials: [-(f / a.map(Tanh))], expansion: 1.0 / a.map(Sinh);
        names: "csch", c: Missing, rust: Missing, python: Missing, domain: 0.2..=3.0,
    }
    /// The inverse hyperbolic sine.
    Asinh [a] {
        value: libm::asinh(a), partials: [1.0 / (a * a + 1.0).map(Sqrt)],
        curvatures: [[(-0.5 * a / (a * a + 1.0).map(Sqrt), f, f)]];
        names: "asinh arcsinh dasinh", python: As("arcsinh"),
    }
    /// The inverse hyperbolic cosine.
    Acosh [a] {
        value: libm::acosh(a), partials: [1.0 / ((a - 1.0) * (a + 1.0)).map(Sqrt)],
        curvatures: [[(-0.5 * a / ((a - 1.0) * (a + 1.0)).map(Sqrt), f, f)]];
        names: "acosh arccosh dacosh", python: As("arccosh"), domain: 1.2..=3.0,
    }
    /// The inverse hyperbolic tangent.
    Atanh [a] {
        value: libm::atanh(a), partials: [1.0 / ((1.0 - a) * (1.0 + a))],
        curvatures: [[(a, f, f)]];
        names: "atanh arctanh datanh", python: As("arctanh"), domain: -0.9..=0.9,
    }
    /// The error function.
    Erf [a] {
        value: libm::erf(a), partials: [FRAC_2_SQRT_PI * (-(a * a)).map(Exp)],
        curvatures: [[(-a, a, f)]];
        names: "erf derf", rust: Missing, python: As("special.erf"),
    }
    /// 1 − erf(a)
    Erfc [a] {
        value: libm::erfc(a), partials: [-FRAC_2_SQRT_PI * (-(a * a)).map(Exp)],
        curvatures: [[(-a, a, f)]];
        names: "erfc derfc", rust: Missing, python: As("special.erfc"),
    }
    /// log |Γ(a)|
    Lgamma [a] {
        value: libm::lgamma(a), partials: [a.map(Digamma)];
        names: "lgamma gammaln loggamma log_gamma", rust: Missing, python: As("special.gammaln"),
        domain: 0.2..=3.0,
    }
    /// The derivative of log |Γ(a)|.
    Digamma [a] {
        value: digamma_value(a), partials: [trigamma(a)], expansion: digamma(a);
        names: "digamma", c: Missing, rust: Missing, python: Missing, domain: 0.2..=3.0,
    }

    /// |a|, with the derivative 0 at 0.
    Abs [a] {
        value: a.abs(), partials: [a.map(Sign)];
        names: "abs fabs dabs absolute", c: As("fabs"), python: As("fabs"), latency: 1,
    }
    /// The size of a, with the sign of b.
    CopySign [a, b] {
        value: a.copysign(b), partials: [a.map(Sign) * b.constant(1.0).with(CopySign, b), 0.0];
        names: "copysign sign dsign", latency: 1,
    }
    /// C's `fmin`: a NaN is passed over. At a tie, a gets the derivative.
    Min [a, b] {
        value: if a <= b || b.is_nan() { a } else { b },
        partials: [1.0, 1.0], guards: [f.with(Equal, a), !f.with(Equal, a)];
        names: "min fmin dmin1 amin1", c: As("fmin"), python: As("fmin"),
    }
    /// C's `fmax`: a NaN is passed over. At a tie, a gets the derivative.
    Max [a, b] {
        value: if a >= b || b.is_nan() { a } else { b },
        partials: [1.0, 1.0], guards: [f.with(Equal, a), !f.with(Equal, a)];
        names: "max fmax dmax1 amax1", c: As("fmax"), python: As("fmax"),
    }
    /// The `minimum` of NumPy and JAX: a NaN is handed on. At a tie, each gets half the derivative.
    Minimum [a, b] {
        value: if a < b || a.is_nan() { a } else { b },
        partials: [share(a, b), share(a, b)], guards: [f.with(Equal, a), f.with(Equal, b)],
        expansion: extreme(a, Less, b);
        names: "minimum", c: Missing, rust: Missing, latency: 4,
    }
    /// The `maximum` of NumPy and JAX: a NaN is handed on. At a tie, each gets half the derivative.
    Maximum [a, b] {
        value: if a > b || a.is_nan() { a } else { b },
        partials: [share(a, b), share(a, b)], guards: [f.with(Equal, a), f.with(Equal, b)],
        expansion: extreme(a, Greater, b);
        names: "maximum", c: Missing, rust: Missing, latency: 4,
    }
    /// The `fmin` of CasADi: a NaN is passed over. At a tie, each gets half the derivative.
    NanMin [a, b] {
        value: Min.value(&[a, b]),
        partials: [share(a, b), share(a, b)], guards: [f.with(Equal, a), f.with(Equal, b)],
        expansion: a.with(Min, b);
        names: "nanminimum", c: Missing, rust: Missing, python: As("fmin"),
    }
    /// The `fmax` of CasADi: a NaN is passed over. At a tie, each gets half the derivative.
    NanMax [a, b] {
        value: Max.value(&[a, b]),
        partials: [share(a, b), share(a, b)], guards: [f.with(Equal, a), f.with(Equal, b)],
        expansion: a.with(Max, b);
        names: "nanmaximum", c: Missing, rust: Missing, python: As("fmax"),
    }

    /// −1, 0 or 1.
    Sign [a] {
        value: if a == 0.0 { a } else { a.signum() }, partials: [0.0], expansion: exact::sign(a);
        names: "sign sgn", c: Missing, rust: Missing, latency: 7,
    }
    /// The whole number below.
    Floor [a] { value: libm::floor(a), partials: [0.0]; names: "floor" }
    /// The whole number above.
    Ceil [a] { value: libm::ceil(a), partials: [0.0]; names: "ceil ceiling" }
    /// The whole number towards 0.
    Trunc [a] {
        value: libm::trunc(a), partials: [0.0], expansion: a.map(Abs).map(Floor).with(CopySign, a);
        names: "trunc fix aint dint",
    }
    /// The nearest whole number, and of two the even one.
    Rint [a] { value: libm::rint(a), partials: [0.0]; names: "rint nearbyint", rust: As("round_ties_even") }
    /// The nearest whole number, and of two the one away from 0.
    Round [a] {
        value: libm::round(a), partials: [0.0], expansion: exact::round_away(a);
        names: "round_away anint dnint", c: As("round"), rust: As("round"), python: Missing,
    }

    /// a < b
    Less [a, b] { value: f64::from(a < b), partials: [0.0, 0.0]; names: "less lt", kind: Comparison, latency: 1 }
    /// a ≤ b
    LessOrEqual [a, b] {
        value: f64::from(a <= b), partials: [0.0, 0.0];
        names: "less_equal le", kind: Comparison, latency: 1,
    }
    /// a > b
    Greater [a, b] {
        value: f64::from(a > b), partials: [0.0, 0.0];
        names: "greater gt", kind: Comparison, latency: 1,
    }
    /// a ≥ b
    GreaterOrEqual [a, b] {
        value: f64::from(a >= b), partials: [0.0, 0.0];
        names: "greater_equal ge", kind: Comparison, latency: 1,
    }
    /// a = b
    Equal [a, b] {
        value: f64::from(a == b), partials: [0.0, 0.0];
        names: "equal eq", kind: Comparison, latency: 1,
    }
    /// a ≠ b
    NotEqual [a, b] {
        value: f64::from(a != b), partials: [0.0, 0.0];
        names: "not_equal ne", kind: Comparison, latency: 1,
    }
    /// Whether both are true.
    And [a, b] {
        value: f64::from(a != 0.0 && b != 0.0), partials: [0.0, 0.0];
        names: "logical_and logic_and and", kind: Logic, latency: 1,
    }
    /// Whether either is true.
    Or [a, b] {
        value: f64::from(a != 0.0 || b != 0.0), partials: [0.0, 0.0];
        names: "logical_or logic_or or", kind: Logic, latency: 1,
    }
    /// Whether a is false.
    Not [a] { value: f64::from(a == 0.0), partials: [0.0]; names: "logical_not logic_not not", kind: Logic, latency: 1 }
    /// b if a is true, and else c.
    Select [a, b, c] {
        value: if a != 0.0 { b } else { c }, partials: [0.0, 1.0, 1.0], guards: [1.0, a, !a];
        names: "where if_else ifelse select", kind: Choice, latency: 3,
    }

    /// a, with no derivative.
    StopGradient [a] {
        value: a, partials: [0.0], expansion: a;
        names: "stop_gradient", c: Missing, rust: Missing, python: Missing, latency: 0,
    }
    /// a, with the differential da + c·db. See [`Expr::with_derivative`](crate::Expr::with_derivative).
    AddSlope [a, b, c] {
        value: a, partials: [1.0, c, 0.0],
        curvatures: [[(0.5, b, c)]], expansion: a;
        names: "add_slope", c: Missing, rust: Missing, python: Missing, latency: 0,
    }
}
