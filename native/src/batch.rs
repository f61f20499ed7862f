//! Many points at once, on all cores.
//!
//! The points are dealt out in *tasks*, which the threads take from one queue. Each point has rows
//! of its own in the outputs, so the results do not depend on which thread takes what.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard};

use smallvec::SmallVec;

use crate::compiled::Compiled;
use crate::threads::{TASK_COST, WORTH_A_THREAD, with_workers};
use crate::{Frame, LANES, Lanes};

/// The instructions that a point counts as at least, when tasks are sized. Even a point that
/// computes nothing has to be put into a frame.
const LEAST_POINT_COST: usize = 10;

/// The frames that a thread works on together. More of them share each fetch of the code, and take
/// more of the cache for data.
const FRAMES: usize = 8;

/// An argument that differs among the points of a batch.
#[derive(Clone, Debug)]
pub struct Varying<'a> {
    /// The indices of its elements among those of all arguments.
    pub elements: Range<usize>,
    /// Its elements at one point after another.
    pub rows: &'a [f64],
}

/// Consecutive points of a batch, with their rows of each output.
struct Task<'a> {
    points: Range<usize>,
    outputs: SmallVec<[&'a mut [f64]; 4]>,
}

impl Compiled {
    /// Fills `points` rows of each output, as [`call`](Self::call) fills one. All points share the
    /// `arguments`, except for the elements that are `varying`.
    ///
    /// # Errors
    ///
    /// The first error of `poll`, which this thread calls often. The batch then stops.
    ///
    /// # Panics
    ///
    /// If the arguments or the outputs have other sizes than it was made for.
    pub fn call_batch<E>(
        &self,
        points: usize,
        arguments: &[f64],
        varying: &[Varying<'_>],
        outputs: &mut [&mut [f64]],
        mut poll: impl FnMut() -> Result<(), E>,
    ) -> Result<(), E> {
        let point_cost = self.cost().max(LEAST_POINT_COST);
        let task_points = TASK_COST.div_ceil(point_cost).next_multiple_of(LANES * FRAMES);
        let threads =
            (points.saturating_mul(self.cost()) / WORTH_A_THREAD).min(points / task_points);

        let outputs = outputs.iter_mut().map(|rows| &mut **rows).collect();
        let remaining = Mutex::new(Task { points: 0..points, outputs });
        let next_task = || lock(&remaining).split_off(task_points, self);
        let on_worker = || {
            let mut frames = self.batch_frames(points, arguments);
            while let Some(task) = next_task() {
                self.run_task(task, varying, &mut frames);
            }
        };
        with_workers(threads.saturating_sub(1), on_worker, || {
            let mut frames = self.batch_frames(points, arguments);
            while let Some(task) = next_task() {
                self.run_task(task, varying, &mut frames);
                if let Err(error) = poll() {
                    lock(&remaining).points = 0..0;
                    return Err(error);
                }
            }
            Ok(())
        })
    }

    /// The frames of one thread, with the shared arguments set.
    fn batch_frames(&self, points: usize, arguments: &[f64]) -> Vec<Frame> {
        let mut frame = self.blank_frame();
        self.set_arguments(&mut frame, arguments);
        // Several frames save fetching the code, which is no gain if a frame is larger than that.
        let count = if frame.len() > self.cost() { 1 } else { FRAMES.min(points.div_ceil(LANES)) };
        vec![frame; count]
    }

    /// Runs a task, on as many points at a time as the frames hold.
    fn run_task(&self, mut task: Task<'_>, varying: &[Varying<'_>], frames: &mut [Frame]) {
        while let Some(Task { points, mut outputs }) = task.split_off(LANES * frames.len(), self) {
            let frames = &mut frames[..points.len().div_ceil(LANES)];
            for argument in varying {
                argument.set(frames, points.clone());
            }
            self.run(points.len(), frames, &mut outputs);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("no other thread has panicked")
}

impl Task<'_> {
    /// Takes up to `most` points off its front, with their rows. `None` if it has no points left.
    fn split_off(&mut self, most: usize, compiled: &Compiled) -> Option<Self> {
        if self.points.is_empty() {
            return None;
        }
        let count = most.min(self.points.len());
        let points = self.points.start..self.points.start + count;
        self.points.start = points.end;
        let mut outputs = SmallVec::new();
        for (output, rows) in self.outputs.iter_mut().enumerate() {
            let elements = count * compiled.row_size(output);
            outputs.push(rows.split_off_mut(..elements).expect("a row for each point"));
        }
        Some(Self { points, outputs })
    }
}

impl Varying<'_> {
    /// Puts its rows for `points` into the frames, two in each. A last point alone gets both lanes.
    fn set(&self, frames: &mut [Frame], points: Range<usize>) {
        let width = self.elements.len();
        let row = |point: usize| &self.rows[point * width..][..width];
        for (frame, first_point) in frames.iter_mut().zip(points.clone().step_by(LANES)) {
            let second_point = (first_point + 1).min(points.end - 1);
            let pairs = row(first_point).iter().zip(row(second_point));
            for (slot, (&first, &second)) in frame[self.elements.clone()].iter_mut().zip(pairs) {
                *slot = Lanes::new([first, second]);
            }
        }
    }
}
