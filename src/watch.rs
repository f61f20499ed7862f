//! How a caller follows long work and ends it early.

use std::fmt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How far long work has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A search has found a better order or proved a better bound.
    #[non_exhaustive]
    Solving {
        /// The goal's quantity for the best order so far.
        best: u64,
        /// The proved lower bound on it.
        bound: u64,
    },
    /// A model file is being written.
    #[non_exhaustive]
    Writing {
        /// The file.
        path: &'a Path,
        /// The share of it that is done, from 0 to 1.
        share: f64,
    },
    /// The search for the cheapest code is under way.
    #[non_exhaustive]
    Coding {
        /// The share of its trials that is done, from 0 to 1.
        share: f64,
    },
}

type Listener = dyn Fn(Progress<'_>) + Send + Sync;

/// A handle for following long work and ending it early. Clones share one interrupt flag.
#[derive(Clone, Default)]
pub struct Watch {
    interrupt: Arc<AtomicBool>,
    listener: Option<Arc<Listener>>,
}

impl Watch {
    /// Calls `listener` as the work advances, from any thread.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// Setting this flag ends the work: a search returns its best so far, an export fails cleanly.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    pub(crate) fn interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    pub(crate) fn report(&self, progress: Progress<'_>) {
        if let Some(listener) = &self.listener {
            listener(progress);
        }
    }

    /// A stop that comes only with an interrupt.
    pub(crate) fn stop(&self) -> Stop<'_> {
        Stop { deadline: None, flag: Some(&self.interrupt), outer: None }
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").field("interrupted", &self.interrupted()).finish_non_exhaustive()
    }
}

/// When a piece of work must end: at a deadline, or once one of a chain of flags is set.
#[derive(Clone, Copy)]
pub(crate) struct Stop<'a> {
    deadline: Option<Instant>,
    flag: Option<&'a AtomicBool>,
    outer: Option<&'a Stop<'a>>,
}

impl<'a> Stop<'a> {
    pub(crate) const NEVER: Stop<'static> = Stop { deadline: None, flag: None, outer: None };

    /// This stop, or `time` from now if that is sooner.
    pub(crate) fn within(self, time: Duration) -> Self {
        let deadline =
            [self.deadline, Instant::now().checked_add(time)].into_iter().flatten().min();
        Self { deadline, ..self }
    }

    /// This stop, brought forward to leave `1 - share` of the time that is left.
    pub(crate) fn share(self, share: f64) -> Self {
        self.time_left().map_or(self, |left| self.within(left.mul_f64(share)))
    }

    /// This stop, or the moment `flag` is set.
    pub(crate) fn or_when(&'a self, flag: &'a AtomicBool) -> Self {
        Self { deadline: self.deadline, flag: Some(flag), outer: Some(self) }
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn flagged(&self) -> bool {
        self.flag.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.outer.is_some_and(Stop::flagged)
    }

    pub(crate) fn due(&self) -> bool {
        self.flagged() || self.time_left() == Some(Duration::ZERO)
    }
}
