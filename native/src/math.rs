//! The functions that compiled code calls.
//!
//! Each takes a place for its results, and then both lanes of each operand as plain numbers, since
//! platforms differ in how they pass vectors.

use std::mem::MaybeUninit;

use jacmip::Operation;

/// The address of a function of one or two operands, by their names.
macro_rules! in_both_lanes {
    ($name:ident(a)) => {{
        extern "C" fn call(result: &mut MaybeUninit<[f64; 2]>, a0: f64, a1: f64) {
            result.write(in_each_lane([a0], [a1], |[a]| $name(a)));
        }
        call as *const ()
    }};
    ($name:ident(a, b)) => {{
        extern "C" fn call(result: &mut MaybeUninit<[f64; 2]>, a0: f64, a1: f64, b0: f64, b1: f64) {
            result.write(in_each_lane([a0, b0], [a1, b1], |[a, b]| $name(a, b)));
        }
        call as *const ()
    }};
}

/// Those of the platform's C library, so that the results are those of generated C to the bit.
macro_rules! from_c {
    ($($operation:ident: $name:ident($($operand:ident),+)),+ $(,)?) => {
        // SAFETY: C99 declares them so, and defines them for all numbers.
        #[allow(unsafe_code)]
        unsafe extern "C" {
            $(safe fn $name($($operand: f64),+) -> f64;)+
        }

        pub fn in_c(operation: Operation) -> Option<*const ()> {
            match operation {
                $(Operation::$operation => Some(in_both_lanes!($name($($operand),+))),)+
                _ => None,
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

/// Any operation, by its place in the table. It ignores the operands past its own.
pub extern "C" fn by_table(
    result: &mut MaybeUninit<[f64; 2]>,
    a0: f64,
    a1: f64,
    b0: f64,
    b1: f64,
    c0: f64,
    c1: f64,
    row: usize,
) {
    let operation = Operation::ALL[row];
    let value = |operands: [f64; 3]| operation.value(&operands[..operation.arity()]);
    result.write(in_each_lane([a0, b0, c0], [a1, b1, c1], value));
}

/// Gives the sines, then the cosines. Rust makes one call of both, where the platform has `sincos`.
pub extern "C" fn sin_cos(results: &mut MaybeUninit<[f64; 4]>, a0: f64, a1: f64) {
    let [first, second] = in_each_lane([a0], [a1], |[a]| a.sin_cos());
    results.write([first.0, second.0, first.1, second.1]);
}

/// The lanes are alike for a lone point, and for what a batch shares. Then one call serves both.
fn in_each_lane<const N: usize, T: Copy>(
    first: [f64; N],
    second: [f64; N],
    function: impl Fn([f64; N]) -> T,
) -> [T; 2] {
    let is_alike = first.iter().zip(&second).all(|(a, b)| a.to_bits() == b.to_bits());
    if is_alike { [function(first); 2] } else { [function(first), function(second)] }
}
