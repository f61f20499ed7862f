//! Running trials while reporting progress and looking out for an interrupt.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Error, Result};
use crate::watch::{Progress, Watch};

/// The most steps in one run of trials. After each step the progress is reported, and an annealer
/// cools. More steps make both smoother, and take more reports.
const MOST_STEPS: u64 = 128;

/// The progress of the whole search, in ticks. Integers let threads add to it atomically.
const TOTAL_TICKS: f64 = 1e12;

/// A stretch of the search, which stands for some share of the progress bar.
#[derive(Clone, Copy)]
pub struct Phase<'a> {
    pub watch: &'a Watch,
    /// The progress of all phases on all threads, out of [`TOTAL_TICKS`].
    ticks: &'a AtomicU64,
    /// This phase's share of the whole search, from 0 to 1.
    share: f64,
}

impl<'a> Phase<'a> {
    /// The phase that is the whole search. `ticks` must start at 0.
    pub fn whole(watch: &'a Watch, ticks: &'a AtomicU64) -> Self {
        Self { watch, ticks, share: 1.0 }
    }

    /// A phase that is `share` of this one, from 0 to 1.
    pub fn portion(self, share: f64) -> Self {
        Self { share: self.share * share, ..self }
    }

    /// Fails if the user has interrupted the search.
    pub fn check_interrupt(self) -> Result<()> {
        if self.watch.interrupted() { Err(Error::interrupted()) } else { Ok(()) }
    }

    /// Spends the phase on `trials` calls of `trial`, rounded down to equal steps. Each call gets
    /// the share of the steps that are done, from 0 to below 1.
    pub fn repeat(self, trials: u64, mut trial: impl FnMut(f64)) -> Result<()> {
        let steps = trials.clamp(1, MOST_STEPS);
        let ticks_per_step = (self.share * TOTAL_TICKS) as u64 / steps;
        for step in 0..steps {
            for _ in 0..trials / steps {
                self.check_interrupt()?;
                trial(step as f64 / steps as f64);
            }
            let ticks = self.ticks.fetch_add(ticks_per_step, Ordering::Relaxed) + ticks_per_step;
            self.watch.report(Progress::Coding { share: (ticks as f64 / TOTAL_TICKS).min(1.0) });
        }
        Ok(())
    }
}
