//! Random choices that are the same on every machine. None draws a `usize`, whose width varies.

use fastrand::Rng;

use crate::optimise::circuit::OPERATION;

/// The rise in cost that one trial may accept, in quarters of an operation. It is k operations or
/// more with a chance of `odds` to the power k. This is the rule of Metropolis, drawn before the
/// trial is priced.
pub fn allowed_rise(odds: f64, rng: &mut Rng) -> u32 {
    let threshold = (odds * f64::from(u32::MAX)) as u32;
    let mut rise = 0;
    while rng.u32(..) < threshold {
        rise += OPERATION;
    }
    rise
}

/// A random index into a list that is not empty.
pub fn pick_index<T>(items: &[T], rng: &mut Rng) -> usize {
    rng.u32(..items.len() as u32) as usize
}

/// A random item, or `None` if the list is empty.
pub fn pick<T: Copy>(items: &[T], rng: &mut Rng) -> Option<T> {
    (!items.is_empty()).then(|| items[pick_index(items, rng)])
}

/// A random item, with a chance in proportion to the weight beside it. Some weight must be above 0.
pub fn pick_weighted<T: Copy>(items: &[(T, u32)], rng: &mut Rng) -> T {
    let total: u32 = items.iter().map(|&(_, weight)| weight).sum();
    let mut drawn = rng.u32(..total);
    for &(item, weight) in items {
        if drawn < weight {
            return item;
        }
        drawn -= weight;
    }
    unreachable!("the number drawn is below the sum of the weights")
}
