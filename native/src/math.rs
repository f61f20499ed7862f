//! The functions that compiled code calls.
//!
//! Each takes the address for its results, and then both lanes of each operand as plain numbers,
//! since platforms differ in how they pass vectors. So `a1` is the operand `a` in lane 1.

use std::mem::MaybeUninit;

use jacmip::Operation;

/// The operands that [`by_table`] takes, which no operation exceeds.
pub const TABLE_OPERANDS: usize = 3;

/// The address of a wrapper that applies the C function `name(a)` or `name(a, b)` in both lanes.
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

/// Declares functions of the platform's C library, and defines `from_c_library` to find them. With
/// these, the results are those of generated C to the bit.
macro_rules! from_c {
    ($($operation:ident: $name:ident($($operand:ident),+)),+ $(,)?) => {
        // SAFETY: C99 declares them so, and defines them for all numbers.
        #[allow(unsafe_code)]
        unsafe extern "C" {
            $(safe fn $name($($operand: f64),+) -> f64;)+
        }

        /// The address to call for an operation, if the C library computes it.
        pub fn from_c_library(operation: Operation) -> Option<*const ()> {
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

/// Computes the operation `Operation::ALL[row]`. It ignores the operands past that operation's arity.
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
    let value = |operands: [f64; TABLE_OPERANDS]| operation.value(&operands[..operation.arity()]);
    result.write(in_each_lane([a0, b0, c0], [a1, b1, c1], value));
}

/// Gives the sines, then the cosines. Rust makes one call of both, where the platform has `sincos`.
pub extern "C" fn sin_cos(results: &mut MaybeUninit<[f64; 4]>, a0: f64, a1: f64) {
    let [(sin0, cos0), (sin1, cos1)] = in_each_lane([a0], [a1], |[a]| a.sin_cos());
    results.write([sin0, sin1, cos0, cos1]);
}

/// `function` of the operands in the first lane, and of those in the second. The lanes are alike for
/// a lone point, and for what a batch shares. Then one call serves both.
fn in_each_lane<const N: usize, T: Copy>(
    first: [f64; N],
    second: [f64; N],
    function: impl Fn([f64; N]) -> T,
) -> [T; 2] {
    let is_alike = first.iter().zip(&second).all(|(a, b)| a.to_bits() == b.to_bits());
    if is_alike { [function(first); 2] } else { [function(first), function(second)] }
}
