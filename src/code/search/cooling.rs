//! The temperature of an annealing run, without a call to the system's maths library.

use std::ops::Range;

use fastrand::Rng;

use crate::error::{Error, Result};
use crate::watch::{Progress, Watch};

/// How often a run lowers its temperature, reports, and looks for an interrupt.
const STEPS: u64 = 256;

/// The part of the whole search that one run is.
#[derive(Clone)]
pub struct Leg<'a> {
    pub watch: &'a Watch,
    pub shares: Range<f64>,
}

impl Leg<'_> {
    pub fn part(&self, part: Range<f64>) -> Self {
        let at = |share: f64| self.shares.start + share * (self.shares.end - self.shares.start);
        Self { shares: at(part.start)..at(part.end), ..*self }
    }

    pub fn check(&self) -> Result<()> {
        if self.watch.interrupted() { Err(Error::interrupted()) } else { Ok(()) }
    }

    /// Calls `trial` with the rise in cost that it may accept. The odds of accepting a rise of 1
    /// fall from the first of `odds` to the second.
    pub fn cool(
        &self,
        trials: u64,
        odds: [f64; 2],
        rng: &mut Rng,
        mut trial: impl FnMut(&mut Rng, u32),
    ) -> Result<()> {
        let steps = trials.min(STEPS);
        for step in 0..steps {
            let share = step as f64 / steps as f64;
            self.watch.report(Progress::Coding { share: self.part(share..1.0).shares.start });
            let odds = odds[0] * libm::pow(odds[1] / odds[0], share);
            let threshold = (odds * f64::from(u32::MAX)) as u32;
            for _ in 0..trials / steps {
                self.check()?;
                let mut allowed = 0;
                while rng.u32(..) < threshold {
                    allowed += 1;
                }
                trial(rng, allowed);
            }
        }
        Ok(())
    }
}

/// A number below `count`, the same for every width of `usize`.
pub fn below(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..count as u32) as usize
}
