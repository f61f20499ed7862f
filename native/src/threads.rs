//! The threads that help with a batch. They stay for the next, since starting one takes as long as
//! thousands of points.

use std::sync::{Arc, Mutex};
use std::{mem, process, thread};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The idle pool. A batch takes it out, so that none waits for another's threads.
///
/// The lock is never waited for: in a forked process, it may belong to a thread that is gone.
static SPARE: Mutex<Option<(Setting, ThreadPool)>> = Mutex::new(None);

/// What a pool is made for.
#[derive(PartialEq)]
struct Setting {
    process: u32,
    #[cfg(target_os = "linux")]
    cores: Option<rustix::thread::CpuSet>,
}

impl Setting {
    fn now() -> Self {
        Self {
            process: process::id(),
            #[cfg(target_os = "linux")]
            cores: rustix::thread::sched_getaffinity(None).ok(),
        }
    }
}

/// Runs `own` here, and meanwhile `help` on up to `wanted` other cores.
pub fn with_helpers<T>(wanted: usize, help: impl Fn() + Sync, own: impl FnOnce() -> T) -> T {
    if wanted == 0 {
        return own();
    }
    let setting = Setting::now();
    let Some(pool) = spare_pool(&setting).or_else(new_pool) else { return own() };
    let result = pool.in_place_scope(|scope| {
        // Its count tells how many are still at work.
        let helping = Arc::new(&help);
        for _ in 0..wanted.min(pool.current_num_threads()) {
            let help = Arc::clone(&helping);
            scope.spawn(move |_| help());
        }
        let result = own();
        // They are about to end too, and to sleep and be woken would take longer.
        while Arc::strong_count(&helping) > 1 {
            thread::yield_now();
        }
        result
    });
    if let Ok(mut spare) = SPARE.try_lock() {
        spare.get_or_insert((setting, pool));
    }
    result
}

fn spare_pool(setting: &Setting) -> Option<ThreadPool> {
    let (made_for, pool) = SPARE.try_lock().ok()?.take()?;
    if made_for.process != setting.process {
        // A forked process has none of its threads, so it can neither use nor end them.
        mem::forget(pool);
        return None;
    }
    (made_for == *setting).then_some(pool)
}

/// `None` on a single core, or if the system gives no threads.
fn new_pool() -> Option<ThreadPool> {
    let others = thread::available_parallelism().ok()?.get() - 1;
    (others > 0).then(|| ThreadPoolBuilder::new().num_threads(others).build().ok())?
}
