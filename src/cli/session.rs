//! Long work: it shows progress on a terminal, and a signal ends it in good order.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use jacmip::{Progress, Watch};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::console::visible;
use super::failure::Outcome;

/// Work that ends sooner than this shows nothing.
const QUIET_AT_FIRST: Duration = Duration::from_millis(300);

const TIME_TO_CLEAN_UP: Duration = Duration::from_millis(500);

const BAR_WIDTH: usize = 30;

pub struct Session {
    pub watch: Watch,
    line: ProgressBar,
    over: Arc<AtomicBool>,
}

impl Session {
    /// Until the session is dropped, a signal only asks the library to stop, so that it can clean up.
    pub fn begin() -> Outcome<Self> {
        let style = ProgressStyle::with_template("{elapsed:>3}  {wide_msg}")
            .expect("the template is valid");
        let line = ProgressBar::new_spinner().with_style(style);
        let (shown, started) = (line.clone(), Instant::now());
        let watch = Watch::default().on_progress(move |progress| {
            if started.elapsed() > QUIET_AT_FIRST && !shown.is_hidden() {
                shown.set_message(describe(progress));
            }
        });
        let over = Arc::new(AtomicBool::new(false));
        for signal in ending_signals() {
            flag::register_conditional_default(signal, Arc::clone(&over))?;
            flag::register(signal, watch.interrupt_flag())?;
        }
        // Caught, this signal becomes an error of the write that passed the limit on file size.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        relent_after_interrupt(watch.interrupt_flag(), Arc::clone(&over));
        Ok(Self { watch, line, over })
    }

    pub fn interrupted(&self) -> bool {
        self.watch.interrupt_flag().load(Ordering::SeqCst)
    }

    /// Shows what is being worked on, for work that reports no progress of its own.
    pub fn announce(&self, what: String) {
        self.line.set_message(visible(what));
        self.line.enable_steady_tick(QUIET_AT_FIRST);
    }

    /// Runs `print` with the progress line out of the way.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.line.suspend(print)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.line.finish_and_clear();
        self.over.store(true, Ordering::SeqCst);
    }
}

fn ending_signals() -> Vec<i32> {
    let mut signals = vec![SIGINT, SIGTERM];
    #[cfg(unix)]
    signals.extend((!ignores_hangups()).then_some(signal_hook::consts::SIGHUP));
    signals
}

/// Under `nohup` a hangup must stay ignored. Linux tells; elsewhere, `nohup` takes the terminal away.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or_else(
        || !std::io::IsTerminal::is_terminal(&std::io::stderr()),
        |ignored| ignored & 1 == 1,
    )
}

/// Some work cannot stop, such as a long replay. Once cleaning up has had its time, a signal kills.
fn relent_after_interrupt(interrupted: Arc<AtomicBool>, over: Arc<AtomicBool>) {
    thread::spawn(move || {
        while !over.load(Ordering::SeqCst) && !interrupted.load(Ordering::SeqCst) {
            thread::sleep(TIME_TO_CLEAN_UP / 10);
        }
        thread::sleep(TIME_TO_CLEAN_UP);
        over.store(true, Ordering::SeqCst);
    });
}

fn describe(progress: Progress<'_>) -> String {
    match progress {
        Progress::Solving { best, bound, .. } => {
            format!(
                "best order {best}, bound {bound}, gap {}  (Ctrl-C stops with the best)",
                best.saturating_sub(bound)
            )
        }
        Progress::Writing { path, share, .. } => {
            format!("{:3.0}%  {}", 100.0 * share, visible(path.to_string_lossy()))
        }
        Progress::Coding { share, .. } => {
            let done = "#".repeat((share * BAR_WIDTH as f64) as usize);
            format!("[{done:-<BAR_WIDTH$}] {:3.0}%  searching for the cheapest code", 100.0 * share)
        }
    }
}
