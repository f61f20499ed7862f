//! The derivatives of log Γ, which no standard library has, in elementary operations.
//!
//! A negative argument is reflected, the recurrence moves it up by [`STEPS`], and there the
//! asymptotic series is exact to rounding.

use std::f64::consts::PI;

use super::table::Operation::*;
use crate::function::Builder;
use crate::function::expr::Expr;

const STEPS: u32 = 10;

/// B₂, B₄, … B₁₄
const BERNOULLI: [f64; 7] =
    [1.0 / 6.0, -1.0 / 30.0, 1.0 / 42.0, -1.0 / 30.0, 5.0 / 66.0, -691.0 / 2730.0, 7.0 / 6.0];

pub fn digamma_value(a: f64) -> f64 {
    digamma(Builder::new("digamma").number(a)).as_number().expect("constants are folded")
}

/// ψ(w) = log w − 1/(2w) − Σ B₂ₖ/(2k w²ᵏ), ψ(z) = ψ(z + 1) − 1/z, and ψ(a) = ψ(1 − a) − π/tan πa.
pub fn digamma(a: Expr<'_>) -> Expr<'_> {
    let (is_negative, z, angle) = reflected(a);
    let w = z + f64::from(STEPS);
    let far = w.map(Log) - 0.5 / w - series(1.0 / w, |k| BERNOULLI[k - 1] / (2 * k) as f64);
    let near = inverses(z).fold(far, |sum, inverse| sum - inverse);
    // At a pole the two sides have different signs.
    let past_pole = angle.with(Equal, 0.0).select(f64::NAN, near - PI / angle.map(Tan));
    is_negative.select(past_pole, near)
}

/// The derivative of each of those formulas.
pub fn trigamma(a: Expr<'_>) -> Expr<'_> {
    let (is_negative, z, angle) = reflected(a);
    let r = 1.0 / (z + f64::from(STEPS));
    let far = r * (1.0 + 0.5 * r + series(r, |k| BERNOULLI[k - 1]));
    let near = inverses(z).fold(far, |sum, inverse| sum + inverse * inverse);
    let pole = PI / angle.map(Sin);
    is_negative.select(pole * pole - near, near)
}

/// Whether a is negative, the argument to go on with, and πa less its whole half turns.
fn reflected(a: Expr<'_>) -> (Expr<'_>, Expr<'_>, Expr<'_>) {
    let is_negative = a.with(Less, 0.0);
    (is_negative, is_negative.select(1.0 - a, a), PI * (a - a.map(Rint)))
}

/// 1/(z + k) for each step, the smallest first.
fn inverses(z: Expr<'_>) -> impl Iterator<Item = Expr<'_>> {
    (1..STEPS).rev().map(move |step| z + f64::from(step)).chain([z]).map(|shifted| 1.0 / shifted)
}

/// Σ coefficient(k) r²ᵏ for k from 1, by Horner's rule.
fn series(r: Expr<'_>, coefficient: impl Fn(usize) -> f64) -> Expr<'_> {
    let terms = (1..=BERNOULLI.len()).rev();
    terms.fold(r.constant(0.0), |sum, k| (sum + coefficient(k)) * (r * r))
}
