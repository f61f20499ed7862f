//! The operations that are computed lane by lane.

use jacmip::Operation;

use crate::Lanes;

/// Those of the platform's C library, so that the results are those of generated C to the bit.
macro_rules! from_c {
    ($($operation:ident: $name:ident($($operand:ident),+)),+ $(,)?) => {
        // SAFETY: C99 declares them so, and defines them for all numbers.
        #[allow(unsafe_code)]
        unsafe extern "C" {
            $(safe fn $name($($operand: f64),+) -> f64;)+
        }

        fn value(operation: Operation, operands: &[f64]) -> f64 {
            match (operation, operands) {
                $((Operation::$operation, &[$($operand),+, ..]) => $name($($operand),+),)+
                _ => operation.value(&operands[..operation.arity()]),
            }
        }
    };
}

// `cbrt` is not among them, since Rust links its own under that name.
from_c! {
    Pow: pow(a, b), Fmod: fmod(a, b), Remainder: remainder(a, b), Hypot: hypot(a, b),
    Round: round(a), Erf: erf(a), Erfc: erfc(a), Lgamma: lgamma(a),
    Exp: exp(a), Exp2: exp2(a), Expm1: expm1(a),
    Log: log(a), Log1p: log1p(a), Log2: log2(a), Log10: log10(a),
    Sin: sin(a), Cos: cos(a), Tan: tan(a),
    Asin: asin(a), Acos: acos(a), Atan: atan(a), Atan2: atan2(a, b),
    Sinh: sinh(a), Cosh: cosh(a), Tanh: tanh(a),
    Asinh: asinh(a), Acosh: acosh(a), Atanh: atanh(a),
}

/// Any operation. It ignores the operands past its own.
pub fn apply(operation: Operation, operands: [Lanes; 3]) -> Lanes {
    Lanes::new(in_each_lane(operands, |numbers| value(operation, &numbers)))
}

/// The compiler makes one call of both, where the platform has `sincos`.
pub fn sin_cos(angle: Lanes) -> [Lanes; 2] {
    let [first, second] = in_each_lane([angle], |[angle]| angle.sin_cos());
    [Lanes::new([first.0, second.0]), Lanes::new([first.1, second.1])]
}

/// Lanes are alike for a lone point, and for what a batch shares. Then one call serves both.
fn in_each_lane<const N: usize, T: Copy>(
    operands: [Lanes; N],
    function: impl Fn([f64; N]) -> T,
) -> [T; 2] {
    let lane = |lane: usize| std::array::from_fn(|place| operands[place].as_array()[lane]);
    let (first, second) = (lane(0), lane(1));
    let is_alike = first.iter().zip(&second).all(|(a, b)| a.to_bits() == b.to_bits());
    if is_alike { [function(first); 2] } else { [function(first), function(second)] }
}
