//! The worker threads of a batch. They stay for the next, since starting one takes as long as
//! thousands of points.

use std::sync::{Arc, Mutex};
use std::{mem, process, thread};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The idle pool, and where it was made. A batch takes it out, so that none waits for another's threads.
///
/// The lock is never waited for: in a forked process, it may belong to a thread that is gone.
static IDLE_POOL: Mutex<Option<(Environment, ThreadPool)>> = Mutex::new(None);

/// What must not have changed for a pool to be used again.
#[derive(PartialEq)]
struct Environment {
    process: u32,
    /// The cores that the calling thread may run on, which the pool's threads inherit.
    #[cfg(target_os = "linux")]
    cores: Option<rustix::thread::CpuSet>,
}

impl Environment {
    fn current() -> Self {
        Self {
            process: process::id(),
            #[cfg(target_os = "linux")]
            cores: rustix::thread::sched_getaffinity(None).ok(),
        }
    }
}

/// Runs `on_caller` in this thread, and meanwhile `on_worker` on each of up to `wanted` other cores.
/// It returns when all have ended. There may be no workers, so `on_caller` must be able to do all.
pub fn with_workers<T>(
    wanted: usize,
    on_worker: impl Fn() + Sync,
    on_caller: impl FnOnce() -> T,
) -> T {
    if wanted == 0 {
        return on_caller();
    }
    let environment = Environment::current();
    let Some(pool) = take_idle_pool(&environment).or_else(new_pool) else { return on_caller() };
    let result = pool.in_place_scope(|scope| {
        // Each worker holds a reference, so their count tells how many are still at work.
        let shared = Arc::new(&on_worker);
        for _ in 0..wanted.min(pool.current_num_threads()) {
            let on_worker = Arc::clone(&shared);
            scope.spawn(move |_| on_worker());
        }
        let result = on_caller();
        // The workers are about to end too, and to sleep and be woken would take longer.
        while Arc::strong_count(&shared) > 1 {
            thread::yield_now();
        }
        result
    });
    if let Ok(mut idle) = IDLE_POOL.try_lock() {
        idle.get_or_insert((environment, pool));
    }
    result
}

/// The idle pool, if there is one that was made in this environment.
fn take_idle_pool(environment: &Environment) -> Option<ThreadPool> {
    let (origin, pool) = IDLE_POOL.try_lock().ok()?.take()?;
    if origin.process != environment.process {
        // A forked process has none of the pool's threads, so it can neither use nor end them.
        mem::forget(pool);
        return None;
    }
    (origin == *environment).then_some(pool)
}

/// A thread for each other core. `None` on a single core, or if the system gives no threads.
fn new_pool() -> Option<ThreadPool> {
    let other_cores = thread::available_parallelism().ok()?.get() - 1;
    if other_cores == 0 {
        return None;
    }
    ThreadPoolBuilder::new().num_threads(other_cores).build().ok()
}
