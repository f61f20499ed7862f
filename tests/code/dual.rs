//! Dual numbers: a value and its derivatives, by the textbook's rules.

use std::collections::BTreeMap;
use std::f64::consts::{LN_2, LN_10, PI};

#[derive(Clone, Debug, Default)]
pub struct Dual {
    pub value: f64,
    /// For each input that it depends on: the derivative, and the sum of the sizes of its terms.
    pub slopes: BTreeMap<usize, (f64, f64)>,
}

impl Dual {
    pub fn constant(value: f64) -> Self {
        Self { value, slopes: BTreeMap::new() }
    }

    pub fn input(value: f64, index: usize) -> Self {
        Self { value, slopes: BTreeMap::from([(index, (1.0, 1.0))]) }
    }

    /// The result of an operator or a function.
    pub fn apply(name: &str, operands: &[Self]) -> Self {
        let (a, b) = (operands[0].value, operands.get(1).map_or(0.0, |b| b.value));
        let truth = |holds: bool| (f64::from(holds), vec![]);
        let sign = if a == 0.0 { a } else { a.signum() };
        let (value, partials) = match name {
            "where" => return operands[if a != 0.0 { 1 } else { 2 }].clone(),
            "min" => return operands[usize::from(b < a || a.is_nan())].clone(),
            "max" => return operands[usize::from(b > a || a.is_nan())].clone(),
            "+" => (a + b, vec![1.0, 1.0]),
            "-" => (a - b, vec![1.0, -1.0]),
            "*" => (a * b, vec![b, a]),
            "/" => (a / b, vec![1.0 / b, -(a / b) / b]),
            "negative" => (-a, vec![-1.0]),
            "**" | "pow" => {
                let by_base = if b == 0.0 { 0.0 } else { b * a.powf(b - 1.0) };
                let by_exponent = if a == 0.0 && b >= 0.0 { 0.0 } else { a.powf(b) * a.ln() };
                (a.powf(b), vec![by_base, by_exponent])
            }
            "fmod" => (a % b, vec![1.0, -((a - a % b) / b).round()]),
            "modulo" => {
                let apart = a % b != 0.0 && (a < 0.0) != (b < 0.0);
                let rest = if apart { a % b + b } else { (a % b).copysign(b) };
                (rest, vec![1.0, -((a - rest) / b).round()])
            }
            "sqrt" => (a.sqrt(), vec![0.5 / a.sqrt()]),
            "cbrt" => (a.cbrt(), vec![a.abs().powf(-2.0 / 3.0) / 3.0]),
            "hypot" => (a.hypot(b), vec![a / a.hypot(b), b / a.hypot(b)]),
            "exp" => (a.exp(), vec![a.exp()]),
            "exp2" => (a.exp2(), vec![LN_2 * a.exp2()]),
            "expm1" => (a.exp_m1(), vec![a.exp()]),
            "log" => (a.ln(), vec![1.0 / a]),
            "log1p" => (a.ln_1p(), vec![1.0 / (1.0 + a)]),
            "log2" => (a.log2(), vec![1.0 / (a * LN_2)]),
            "log10" => (a.log10(), vec![1.0 / (a * LN_10)]),
            "sin" => (a.sin(), vec![a.cos()]),
            "cos" => (a.cos(), vec![-a.sin()]),
            "tan" => (a.tan(), vec![a.cos().powi(-2)]),
            "asin" => (a.asin(), vec![a.mul_add(-a, 1.0).powf(-0.5)]),
            "acos" => (a.acos(), vec![-a.mul_add(-a, 1.0).powf(-0.5)]),
            "atan" => (a.atan(), vec![1.0 / (1.0 + a * a)]),
            "atan2" => (a.atan2(b), vec![b / (a * a + b * b), -a / (a * a + b * b)]),
            "sinh" => (a.sinh(), vec![a.cosh()]),
            "cosh" => (a.cosh(), vec![a.sinh()]),
            "tanh" => (a.tanh(), vec![a.cosh().powi(-2)]),
            "asinh" => (libm::asinh(a), vec![1.0 / a.hypot(1.0)]),
            "acosh" => (libm::acosh(a), vec![a.mul_add(a, -1.0).powf(-0.5)]),
            "atanh" => (libm::atanh(a), vec![1.0 / a.mul_add(-a, 1.0)]),
            "erf" => (libm::erf(a), vec![2.0 / PI.sqrt() * (-a * a).exp()]),
            "erfc" => (libm::erfc(a), vec![-2.0 / PI.sqrt() * (-a * a).exp()]),
            "abs" => (a.abs(), vec![sign]),
            "copysign" => (a.copysign(b), vec![sign * 1f64.copysign(b)]),
            "sign" => (sign, vec![]),
            "floor" => (a.floor(), vec![]),
            "ceil" => (a.ceil(), vec![]),
            "<" => truth(a < b),
            "<=" => truth(a <= b),
            ">" => truth(a > b),
            ">=" => truth(a >= b),
            "==" => truth(a == b),
            "!=" => truth(a != b),
            "logical_and" => truth(a != 0.0 && b != 0.0),
            "logical_or" => truth(a != 0.0 || b != 0.0),
            "logical_not" => truth(a == 0.0),
            _ => panic!("the reference does not know {name}"),
        };
        let mut result = Self::constant(value);
        for (operand, partial) in operands.iter().zip(partials) {
            for (&input, &(slope, size)) in &operand.slopes {
                let sum = result.slopes.entry(input).or_default();
                *sum = (sum.0 + partial * slope, sum.1 + partial.abs() * size);
            }
        }
        result
    }
}
