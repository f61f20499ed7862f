//! The usual named constants.

use std::f64::consts;

use super::modules::{has, in_known_module};

const CONSTANTS: [(&str, f64); 18] = [
    ("pi Pi PI π M_PI", consts::PI),
    ("ℯ M_E", consts::E),
    ("M_PI_2", consts::FRAC_PI_2),
    ("M_PI_4", consts::FRAC_PI_4),
    ("M_1_PI", consts::FRAC_1_PI),
    ("M_2_PI", consts::FRAC_2_PI),
    ("M_2_SQRTPI", consts::FRAC_2_SQRT_PI),
    ("M_SQRT2", consts::SQRT_2),
    ("M_SQRT1_2", consts::FRAC_1_SQRT_2),
    ("M_LN2", consts::LN_2),
    ("M_LN10", consts::LN_10),
    ("M_LOG2E", consts::LOG2_E),
    ("M_LOG10E", consts::LOG10_E),
    ("inf Inf INFINITY HUGE_VAL", f64::INFINITY),
    ("nan NaN NAN", f64::NAN),
    ("DBL_EPSILON", f64::EPSILON),
    ("true True", 1.0),
    ("false False", 0.0),
];

/// Without their module, these are as likely to be an eccentricity or a time constant.
const MODULE_CONSTANTS: [(&str, f64); 4] =
    [("e E", consts::E), ("tau", consts::TAU), ("sqrt2", consts::SQRT_2), ("ln2", consts::LN_2)];

pub(super) fn value(spelling: &str) -> Option<f64> {
    let (module, name) = in_known_module(spelling)?;
    // There, `e` is the elementary charge.
    let has_more = !module.is_empty() && module != "scipy.constants";
    let more = MODULE_CONSTANTS.iter().filter(|_| has_more);
    CONSTANTS.iter().chain(more).find(|(names, _)| has(names, name)).map(|&(_, value)| value)
}
