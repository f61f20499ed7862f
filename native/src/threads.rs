//! The threads that help with a batch. They stay for the next, since starting one takes as long as
//! thousands of points.

use std::sync::{Arc, Mutex};
use std::{mem, process, thread};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// With the process that made it. A batch takes it out, so that none waits for another's threads.
///
/// It is never waited for: in a forked process, its lock may belong to a thread that is gone.
static SPARE: Mutex<Option<(u32, ThreadPool)>> = Mutex::new(None);

/// Runs `own` here, and meanwhile `help` on up to `wanted` other cores.
pub fn with_helpers<T>(wanted: usize, help: impl Fn() + Sync, own: impl FnOnce() -> T) -> T {
    let Some(pool) = (wanted > 0).then(|| spare_pool().or_else(new_pool)).flatten() else {
        return own();
    };
    let result = pool.in_place_scope(|scope| {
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
        spare.get_or_insert((process::id(), pool));
    }
    result
}

fn spare_pool() -> Option<ThreadPool> {
    let (owner, pool) = SPARE.try_lock().ok()?.take()?;
    if owner != process::id() {
        // A forked process has none of its threads, so it can neither use nor end them.
        mem::forget(pool);
        return None;
    }
    Some(pool)
}

/// `None` on a single core, or if the system gives no threads.
fn new_pool() -> Option<ThreadPool> {
    let others = thread::available_parallelism().ok()?.get() - 1;
    (others > 0).then(|| ThreadPoolBuilder::new().num_threads(others).build().ok())?
}
