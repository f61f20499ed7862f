//! What the scheduler asks of a way to find sequences or bounds.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use crate::error::Result;
use crate::watch::Stop;

/// A method offers what it finds to the record that it was made for.
pub(super) trait Method: Send {
    /// Works for one turn. An error ends this method with a warning, and the others go on.
    fn work(&mut self, turn: &Turn<'_>) -> Result<Outlook>;

    /// Its share of the time against the others', when the run is `elapsed` old. 0 is "not yet".
    fn claim(&self, elapsed: Duration) -> f64;

    /// Whether its next turn could use more threads than one.
    fn takes_threads(&self) -> bool {
        false
    }
}

pub(super) struct Turn<'a> {
    /// When to hand back, at the next point from which the work can go on.
    pub pause: Stop<'a>,
    /// When to give up, whatever is lost.
    pub stop: Stop<'a>,
    pub elapsed: Duration,
    pub lent_threads: &'a AtomicUsize,
}

impl Turn<'_> {
    /// The threads that the method may use now.
    pub(super) fn threads(&self) -> usize {
        1 + self.lent_threads.load(Relaxed)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outlook {
    GoesOn,
    /// It needs memory that others hold.
    Waits,
    /// It can do no more.
    Spent,
}

impl Outlook {
    pub(super) fn spent_if(is_spent: bool) -> Self {
        if is_spent { Self::Spent } else { Self::GoesOn }
    }
}
