//! The slow operations, on many numbers at once, in the widest vectors of the processor.
//!
//! Quotients and square roots are exact. `exp`, `log`, `sin` and `cos` are within 2 ulp of the C
//! library: each reduces its argument to a short interval, and sums a Taylor series there. None has a
//! branch, so that the compiler can vectorise it. None fuses a product with a sum, so the bits do not
//! depend on the processor. Where one would be inexact it gives NaN, and the C library is asked instead.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, LOG2_E};

use jacmip::Operation;

/// Sets each of the `results` from the operands at its position. Most ignore the second operand.
pub type Routine = fn(operands: [&[f64]; 2], results: &mut [f64]);

/// 1.5 · 2⁵². Adding it rounds a small number to an integer, which the sum has in its lowest bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// ln 2 as a sum. The first term has 32 bits, so its product with an exponent is exact.
const LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];

/// π/2 as a sum. The first two terms have 33 bits, so their products with up to 2²⁰ are exact.
const HALF_PI: [f64; 3] =
    [1.570_796_326_734_125_6, 6.077_100_506_303_966e-11, 2.022_266_248_795_950_6e-21];

/// The largest angle that is reduced by [`HALF_PI`].
const LARGEST_ANGLE: f64 = 1e6;

/// The least remainder of an angle whose digits all survive the error of [`HALF_PI`].
const LEAST_REMAINDER: f64 = 1e-9;

/// The routine for an operation, if it has one.
pub fn routine(operation: Operation) -> Option<Routine> {
    Some(match operation {
        Operation::Div => |x, y| map_in_widest_vectors(x, y, |a, b| a / b),
        Operation::Sqrt => |x, y| map_in_widest_vectors(x, y, |a, _| a.sqrt()),
        Operation::Exp => |x, y| map_in_widest_vectors(x, y, |a, _| exp(a)),
        Operation::Log => |x, y| map_or_else(x, y, log, f64::ln),
        Operation::Sin => |x, y| map_or_else(x, y, shifted_sin::<0>, f64::sin),
        Operation::Cos => |x, y| map_or_else(x, y, shifted_sin::<1>, f64::cos),
        _ => return None,
    })
}

/// Takes `quick` of each first operand, and `exact` where that gives NaN.
fn map_or_else(x: [&[f64]; 2], y: &mut [f64], quick: impl Fn(f64) -> f64, exact: fn(f64) -> f64) {
    map_in_widest_vectors(x, y, |a, _| quick(a));
    // Without an early exit, this search is vectorised too.
    if y.iter().fold(false, |has_nan, result| has_nan | result.is_nan()) {
        for (result, &operand) in y.iter_mut().zip(x[0]).filter(|(result, _)| result.is_nan()) {
            *result = exact(operand);
        }
    }
}

/// [`map`], as compiled for this processor.
#[allow(unsafe_code)]
fn map_in_widest_vectors(x: [&[f64]; 2], y: &mut [f64], function: impl Fn(f64, f64) -> f64) {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f")]
        fn with_avx512(x: [&[f64]; 2], y: &mut [f64], function: impl Fn(f64, f64) -> f64) {
            map(x, y, function);
        }
        #[target_feature(enable = "avx2")]
        fn with_avx2(x: [&[f64]; 2], y: &mut [f64], function: impl Fn(f64, f64) -> f64) {
            map(x, y, function);
        }
        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has those instructions.
            return unsafe { with_avx512(x, y, function) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has those instructions.
            return unsafe { with_avx2(x, y, function) };
        }
    }
    map(x, y, function);
}

/// Sets each of the results to `function` of its operands.
#[inline(always)]
fn map([first, second]: [&[f64]; 2], results: &mut [f64], function: impl Fn(f64, f64) -> f64) {
    for ((result, &a), &b) in results.iter_mut().zip(first).zip(second) {
        *result = function(a, b);
    }
}

/// 2ᵏ eʳ, where x = k ln 2 + r.
#[inline(always)]
fn exp(x: f64) -> f64 {
    // Past these, the result is 0 or infinite anyway.
    let x = x.clamp(-746.0, 710.0);
    let k = (x * LOG2_E + ROUNDER) - ROUNDER;
    let r = (x - k * LN_2[0]) - k * LN_2[1];
    let series = polynomial(r, const { inverse_factorials::<12>(2, 1) });
    // 2ᵏ itself may be out of range where the result is not.
    let half = (0.5 * k + ROUNDER) - ROUNDER;
    (1.0 + (r + r * r * series)) * power_of_two(half) * power_of_two(k - half)
}

/// 2ᵏ for a whole k from -1022 to 1023.
#[inline(always)]
fn power_of_two(k: f64) -> f64 {
    f64::from_bits(((k + ROUNDER).to_bits() << MANTISSA_BITS).wrapping_add(1f64.to_bits()))
}

/// k ln 2 + ln(1 + f), where x = 2ᵏ (1 + f). The latter is 2 atanh(s) with s = f / (2 + f).
#[inline(always)]
fn log(x: f64) -> f64 {
    // The exponent of x √2, so that 1 + f lies from √½ to √2.
    let exponent = x.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) as i64 >> MANTISSA_BITS;
    let f = f64::from_bits(x.to_bits().wrapping_sub((exponent as u64) << MANTISSA_BITS)) - 1.0;
    let k = f64::from_bits(ROUNDER.to_bits().wrapping_add_signed(exponent)) - ROUNDER;
    let s = f / (2.0 + f);
    let divisors = [3.0, 5.0, 7.0, 9.0, 11.0, 13.0, 15.0, 17.0, 19.0, 21.0, 23.0, 25.0];
    let series = s * s * polynomial(s * s, divisors.map(|divisor| 2.0 / divisor));
    // 2s is f - h + s h. Then the largest term is f, which is exact.
    let h = 0.5 * f * f;
    let result = k * LN_2[0] + (f - (h - (s * (h + series) + k * LN_2[1])));
    if (f64::MIN_POSITIVE..=f64::MAX).contains(&x) { result } else { f64::NAN }
}

/// sin(x + `QUARTERS` π/2). That is ± sin r or ± cos r, where x = k π/2 + r.
#[inline(always)]
fn shifted_sin<const QUARTERS: u64>(x: f64) -> f64 {
    let rounded = x * FRAC_2_PI + ROUNDER;
    let k = rounded - ROUNDER;
    let (rough, error) = sum_with_error(x - k * HALF_PI[0], -k * HALF_PI[1]);
    let (r, tail) = sum_with_error(rough, error - k * HALF_PI[2]);

    let square = r * r;
    let sine_series = polynomial(-square, const { inverse_factorials::<8>(3, 2) });
    let cosine_series = polynomial(-square, const { inverse_factorials::<8>(4, 2) });
    let (rough_cosine, error) = sum_with_error(1.0, -0.5 * square);
    let sine = r + (tail * rough_cosine - r * square * sine_series);
    let cosine = rough_cosine + (error + (square * square * cosine_series - r * tail));

    let quadrant = rounded.to_bits().wrapping_add(QUARTERS);
    let unsigned = if quadrant & 1 == 0 { sine } else { cosine };
    let result = if quadrant & 2 == 0 { unsigned } else { -unsigned };
    if (x.abs() <= LARGEST_ANGLE) & (r.abs() >= LEAST_REMAINDER) { result } else { f64::NAN }
}

/// Dekker's sum: a + b, and what rounding took from it. `a` is the larger, or else the sum is exact.
#[inline(always)]
fn sum_with_error(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    (sum, (a - sum) + b)
}

/// The constant term comes first. Each four terms are summed by Estrin's scheme, and those sums by
/// Horner's, since that alone would have each operation wait for the one before.
#[inline(always)]
fn polynomial<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
    const { assert!(N.is_multiple_of(4)) };
    let square = x * x;
    let four_terms = |c: &[f64]| (c[0] + c[1] * x) + square * (c[2] + c[3] * x);
    let mut sum = four_terms(&coefficients[N - 4..]);
    for group in (0..N / 4 - 1).rev() {
        sum = sum * (square * square) + four_terms(&coefficients[4 * group..]);
    }
    sum
}

/// 1/first!, 1/(first + step)! and so on.
const fn inverse_factorials<const N: usize>(first: usize, step: usize) -> [f64; N] {
    let mut inverses = [0.0; N];
    let mut factorial = 1.0;
    let mut n = 1;
    while n < first + N * step {
        factorial *= n as f64;
        if n >= first && (n - first).is_multiple_of(step) {
            inverses[(n - first) / step] = 1.0 / factorial;
        }
        n += 1;
    }
    inverses
}

#[cfg(test)]
mod tests {
    use std::f64::consts::FRAC_PI_2;

    use super::*;

    /// Any bits, numbers of each usual size, and the neighbours of each zero and each threshold.
    fn operands() -> Vec<f64> {
        let mut random = fastrand::Rng::with_seed(0);
        let mut operands = vec![0.0, 1.0, f64::INFINITY, f64::NAN, f64::MAX, f64::MIN_POSITIVE];
        operands.extend([5e-324, 709.782_712_893_384, 745.133_219_101_941_1, LARGEST_ANGLE]);
        for _ in 0..50_000 {
            operands.push(f64::from_bits(random.u64(..)));
            operands.extend([1.0, 8.0, 750.0, 2e6].map(|scale| scale * random.f64()));
            let small = (random.f64() - 0.5) * 0.5f64.powi(random.i32(0..60));
            let bits = random.u32(1..21);
            let quarters = f64::from(random.u32(..1 << bits));
            operands.extend([small, 1.0 + small, quarters * FRAC_PI_2 + small]);
        }
        let neighbours = operands.into_iter().flat_map(|x| [x, x.next_up()]);
        neighbours.flat_map(|x| [x, -x]).collect()
    }

    #[test]
    fn each_series_is_within_two_ulp_of_the_c_library_and_has_its_special_values() {
        use Operation::{Cos, Exp, Log, Sin};
        let operands = operands();
        let mut results = vec![0.0; operands.len()];
        let from_c = [f64::exp, f64::ln, f64::sin, f64::cos];
        for (operation, from_c) in [Exp, Log, Sin, Cos].into_iter().zip(from_c) {
            routine(operation).unwrap()([&operands; 2], &mut results);
            for (&x, &got) in operands.iter().zip(&results) {
                let wanted = from_c(x);
                let ulp = if wanted.is_finite() && wanted != 0.0 { 2 } else { 0 };
                let is_close = got.to_bits().abs_diff(wanted.to_bits()) <= ulp;
                let is_right = if wanted.is_nan() { got.is_nan() } else { is_close };
                assert!(is_right, "{operation} of {x:e}: {got:e}, not {wanted:e}");
            }
        }
    }
}
