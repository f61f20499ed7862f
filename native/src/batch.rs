//! Many points at once, on all cores.

use std::ops::Range;
use std::sync::Mutex;

use smallvec::SmallVec;

use crate::Lanes;
use crate::compiled::Compiled;
use crate::threads::with_helpers;

/// The instructions that a thread takes on at a time.
const CHUNK: usize = 50_000;

/// The instructions that are worth waking a thread.
const WORTH_A_THREAD: usize = 400_000;

/// The frames that a thread works on together.
const FRAMES: usize = 8;

/// An argument that differs among the points of a batch.
#[derive(Clone, Debug)]
pub struct Varying<'a> {
    /// The places of its elements among those of all arguments.
    pub elements: Range<usize>,
    /// Its elements at one point after another.
    pub rows: &'a [f64],
}

/// Some rows of each output.
type Rows<'a> = SmallVec<[&'a mut [f64]; 4]>;

/// Some points, and their rows.
type Chunk<'a> = (Range<usize>, Rows<'a>);

impl Compiled {
    /// Like [`call`](Self::call), for `points` rows of each output. What is `varying` replaces
    /// its part of the `arguments`.
    ///
    /// # Errors
    ///
    /// The first of `poll`, which this thread calls often.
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
        let length = CHUNK.div_ceil(self.cost().max(10)).next_multiple_of(2 * FRAMES);
        let chunks = (0..points).step_by(length).map(|first| -> Chunk<'_> {
            let points = first..points.min(first + length);
            (points.clone(), self.take_rows(outputs, points.len()))
        });
        let queue = Mutex::new(Some(chunks));
        let lock = || queue.lock().expect("no other thread has panicked");
        let mut frame = self.blank_frame();
        self.set_arguments(&mut frame, arguments);
        // Several frames save fetching the code, which is no gain if a frame is larger than that.
        let count = if frame.len() > self.cost() { 1 } else { FRAMES.min(points.div_ceil(2)) };
        let new_frames = || vec![frame.clone(); count];
        let work = |frames: &mut [Vec<Lanes>]| {
            let chunk = lock().as_mut().and_then(Iterator::next);
            chunk.map(|chunk| self.run_chunk(chunk, varying, frames)).is_some()
        };
        let help = || {
            let mut frames = new_frames();
            while work(&mut frames) {}
        };

        let threads = (points.saturating_mul(self.cost()) / WORTH_A_THREAD).min(points / length);
        with_helpers(threads.saturating_sub(1), help, || {
            let mut frames = new_frames();
            while work(&mut frames) {
                poll().inspect_err(|_| *lock() = None)?;
            }
            Ok(())
        })
    }

    fn run_chunk(&self, chunk: Chunk<'_>, varying: &[Varying<'_>], frames: &mut [Vec<Lanes>]) {
        let (points, mut outputs) = chunk;
        let lanes = 2 * frames.len();
        for first in points.clone().step_by(lanes) {
            let count = lanes.min(points.end - first);
            let frames = &mut frames[..count.div_ceil(2)];
            varying.iter().for_each(|it| it.set(frames, first..first + count));
            self.run(count, frames, &mut self.take_rows(&mut outputs, count));
        }
    }

    /// Splits the rows of so many points off each output.
    fn take_rows<'a>(&self, outputs: &mut [&'a mut [f64]], points: usize) -> Rows<'a> {
        let take = |(rest, size): (&mut &'a mut [f64], _)| rest.split_off_mut(..points * size);
        outputs.iter_mut().zip(&self.sizes).map(|it| take(it).expect("enough rows")).collect()
    }
}

impl Varying<'_> {
    /// Puts it into the frames, two of the points in each. A last point alone gets both lanes.
    fn set(&self, frames: &mut [Vec<Lanes>], points: Range<usize>) {
        let width = self.elements.len();
        let row = |point: usize| &self.rows[point.min(points.end - 1) * width..][..width];
        for (frame, first) in frames.iter_mut().zip(points.clone().step_by(2)) {
            let lanes = row(first).iter().zip(row(first + 1));
            let slots = frame[self.elements.clone()].iter_mut();
            slots.zip(lanes).for_each(|(slot, (&a, &b))| *slot = Lanes::new([a, b]));
        }
    }
}
