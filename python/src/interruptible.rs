//! Long work that lets other Python threads run, and that Ctrl-C ends.

use std::convert::Infallible;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, thread};

use jacmip::Watch;
use pyo3::prelude::*;

use crate::error::OrRaise;

const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

/// The instructions from which on a call releases the GIL, so that other threads can run. Fewer take
/// less time than it can take to get the GIL back.
const WORTH_RELEASING: usize = 20_000;

/// Work that has not stopped by then is left to end in the background.
const TIME_TO_CLEAN_UP: Duration = Duration::from_millis(600);

/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Python runs signal handlers only in its main thread, so the work gets another while this one asks.
pub fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Watch) -> jacmip::Result<T> + Send + 'static,
) -> PyResult<T> {
    let watch = Watch::default();
    let interrupt = watch.interrupt_flag();
    let (working, done) = mpsc::channel::<Infallible>();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let _hangs_up_when_done = working;
        work(watch)
    })?;
    py.detach(move || {
        while done.recv_timeout(BETWEEN_CHECKS) == Err(RecvTimeoutError::Timeout) {
            if let Err(raised) = check_signals() {
                interrupt.store(true, Ordering::SeqCst);
                let _ = done.recv_timeout(TIME_TO_CLEAN_UP);
                return Err(raised);
            }
        }
        worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)).or_raise()
    })
}

/// Runs `work` of `cost` instructions in this thread, without the GIL if that takes long.
pub fn detached_if_long<T: Send>(
    py: Python<'_>,
    cost: usize,
    work: impl FnOnce() -> T + Send,
) -> T {
    if cost < WORTH_RELEASING { work() } else { py.detach(work) }
}

/// A function to call often, which looks for Ctrl-C now and then.
pub fn polling() -> impl FnMut() -> PyResult<()> {
    let mut checked = Instant::now();
    move || {
        if checked.elapsed() > BETWEEN_CHECKS {
            check_signals()?;
            checked = Instant::now();
        }
        Ok(())
    }
}

/// Runs Python's signal handlers. An interpreter that is shutting down has none.
pub fn check_signals() -> PyResult<()> {
    Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))
}
