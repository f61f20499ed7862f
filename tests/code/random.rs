//! Seeded random formulas, with much sharing, and with branches that are often NaN.

use fastrand::Rng;

use super::reference::Formulas;

const CONSTANTS: [&str; 10] =
    ["1.0", "2.0", "0.5", "3.0", "0.1", "10.0", "(-1.0)", "0.3", "0.0", "1.7"];
const SMOOTH: [&str; 7] = ["sin", "cos", "tanh", "atan", "asinh", "abs", "-"];
const PARTIAL: [&str; 5] = ["sqrt", "log", "asin", "log1p", "acosh"];

/// Formulas in `x0` to `x3` and the parameter `k`, and some points.
pub fn formulas(seed: u64) -> (Formulas, Vec<Vec<f64>>) {
    let mut rng = Rng::with_seed(seed);
    let mut names: Vec<String> = ["k", "x0", "x1", "x2", "x3"].map(str::to_owned).to_vec();
    let mut text = String::new();
    let branches = rng.bool();
    for number in 0..rng.usize(4..24) {
        let [a, b, c, d] = [(); 4].map(|()| match rng.u8(..8) {
            0 => rng.choice(CONSTANTS).unwrap().to_owned(),
            1..4 => rng.choice(&names[names.len() - 3..]).unwrap().clone(),
            _ => rng.choice(&names).unwrap().clone(),
        });
        let constant = rng.choice(CONSTANTS).unwrap();
        let smooth = rng.choice(SMOOTH).unwrap();
        let partial = rng.choice(PARTIAL).unwrap();
        let formula = match rng.u8(..if branches { 18 } else { 12 }) {
            0 => format!("{a} + {b}"),
            1 => format!("{a} - {b}"),
            2 | 3 => format!("{a} * {b}"),
            4 => format!("{a} * {b} - {c} * {d}"),
            5 => format!("{constant} * {a} + {b}"),
            6 => format!("{constant} * ({a} + {b} * {c})"),
            7 => format!("{a} / (2.0 * (1.5 + {b} * {b}))"),
            8 => format!("{a} / 3.0 + {b} / (2.5 + cos({c}))"),
            9 => format!("{a}**{}", rng.u8(..4)),
            10 | 11 => format!("{smooth}({a})"),
            12 => format!("max({a}, {b})"),
            13 => format!("min({partial}({a} + 0.0625), {b})"),
            14 => format!("where({a} > 0.0625, {b} * sqrt({a}), {c})"),
            15 => format!("where(x0 < x1, {a}, {b})"),
            16 => format!("where(x0 < x1, where(x2 > 0.0, log(x2) * {a}, {b}), {constant} * {c})"),
            _ => format!("where(logical_or(x3 < 0.0, k > x0), {a}, {b} * sqrt(x3)) + (x1 > 0.0)"),
        };
        text += &format!("t{number} = {formula}\n");
        names.push(format!("t{number}"));
    }
    let last = &names[names.len() - 1];
    let [a, b] = [(); 2].map(|()| rng.choice(&names).unwrap());
    text += &format!("y0 = {last} + x0\ny1 = {a} * {last}\ny2 = {b}\n");
    let points = (0..4).map(|_| (0..5).map(|_| 3.0 * rng.f64() - 1.5).collect()).collect();
    (Formulas::new("x0 x1 x2 x3", "k", "y0 y1 y2", &text), points)
}
