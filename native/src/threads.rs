//! The worker threads of a batch or a loop. They stay for the next, since starting one takes as long as
//! thousands of points.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex};
use std::{mem, process, thread};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The instructions in a task. With fewer, the threads meet more often at the queue. With more, they
/// end less evenly, and the work stops less promptly.
pub const TASK_COST: usize = 50_000;

/// The instructions that each thread must get for waking it to be worth the time.
pub const WORTH_A_THREAD: usize = 400_000;

/// The most tasks of a step of loops. That keeps the cores of a workstation busy, and a set of tasks
/// fits in a `u64`.
pub const MOST_TASKS: usize = 64;

#[cfg(test)]
thread_local! {
    /// Lets a test have this many threads, on any number of cores.
    pub static THREADS_IN_TEST: std::cell::Cell<Option<usize>> = const { std::cell::Cell::new(None) };
}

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
    #[cfg(test)]
    threads: Option<usize>,
}

impl Environment {
    fn current() -> Self {
        Self {
            process: process::id(),
            #[cfg(target_os = "linux")]
            cores: rustix::thread::sched_getaffinity(None).ok(),
            #[cfg(test)]
            threads: THREADS_IN_TEST.get(),
        }
    }
}

/// The number of tasks into which a step of `cost` instructions is cut. It never depends on the
/// number of cores, since the order of additions depends on it.
pub fn task_count(cost: usize) -> usize {
    if cost < 2 * WORTH_A_THREAD { 1 } else { (cost / TASK_COST).min(MOST_TASKS) }
}

/// Calls `run` with each number below `tasks`, on as many threads as their `cost` is worth.
///
/// The threads start far apart. Neighbouring tasks fill the same pages, and the system would clear a
/// new page once for each thread that waits for it.
///
/// # Errors
///
/// The first error of `poll`, which this thread calls after each of its tasks. No more are started then.
pub fn for_each_task<E>(
    tasks: usize,
    cost: usize,
    run: impl Fn(usize) + Sync,
    poll: &mut impl FnMut() -> Result<(), E>,
) -> Result<(), E> {
    let is_taken = &[const { AtomicBool::new(false) }; MOST_TASKS][..tasks];
    let taken_from = |first: usize| {
        (first..tasks).chain(0..first).filter(move |&task| !is_taken[task].swap(true, Relaxed))
    };
    let workers = AtomicUsize::new(1);
    let on_worker = || {
        // In 256ths. Reversed bits give 1/2, 1/4, 3/4 and so on, which are spread however many come.
        let fraction = (workers.fetch_add(1, Relaxed) as u8).reverse_bits();
        taken_from(tasks * usize::from(fraction) / 256).for_each(&run);
    };
    let threads = (cost / WORTH_A_THREAD).min(tasks);
    with_workers(threads.saturating_sub(1), on_worker, || {
        for task in taken_from(0) {
            run(task);
            poll().inspect_err(|_| is_taken.iter().for_each(|flag| flag.store(true, Relaxed)))?;
        }
        Ok(())
    })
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
    let cores = thread::available_parallelism().ok()?.get();
    #[cfg(test)]
    let cores = THREADS_IN_TEST.get().unwrap_or(cores);
    let other_cores = cores - 1;
    if other_cores == 0 {
        return None;
    }
    ThreadPoolBuilder::new().num_threads(other_cores).build().ok()
}
