//! Text on its way out: one thread formats while another writes.

use std::io::{self, Write};
use std::ops::{Deref, DerefMut};
use std::sync::mpsc::{self, Receiver, SyncSender};

use super::buffer::Buffer;
use crate::model::Halt;
use crate::watch::Stop;

/// Small enough to stay in the cache, large enough to make few system calls.
const CHUNK: usize = 1 << 18;
const CHUNKS_IN_FLIGHT: usize = 8;

/// Who follows the writing of a file.
#[derive(Clone, Copy)]
pub(crate) struct Overseer<'a> {
    pub stop: Stop<'a>,
    /// Hears what share of the work is done.
    pub on_progress: &'a dyn Fn(f64),
}

/// A [`Buffer`] that is passed on in chunks.
pub(super) struct Stream<'a> {
    chunk: Buffer,
    full: SyncSender<Buffer>,
    empty: Receiver<Buffer>,
    work_done: u64,
    work: u64,
    overseer: Overseer<'a>,
}

impl Stream<'_> {
    /// Books `work` as done, and passes the text on if there is enough of it.
    #[inline(always)]
    pub(super) fn advance(&mut self, work: usize) -> Result<(), Halt> {
        self.work_done += work as u64;
        if self.chunk.len() < CHUNK { Ok(()) } else { self.pass_on() }
    }

    #[cold]
    fn pass_on(&mut self) -> Result<(), Halt> {
        (self.overseer.on_progress)(self.work_done as f64 / self.work as f64);
        if self.overseer.stop.due() {
            return Err(Halt);
        }
        let next = self.empty.try_recv().unwrap_or_else(|_| Buffer::with_room(CHUNK + CHUNK / 8));
        self.full.send(std::mem::replace(&mut self.chunk, next)).map_err(|_| Halt)
    }
}

impl Deref for Stream<'_> {
    type Target = Buffer;

    fn deref(&self) -> &Buffer {
        &self.chunk
    }
}

impl DerefMut for Stream<'_> {
    fn deref_mut(&mut self) -> &mut Buffer {
        &mut self.chunk
    }
}

/// Sends what `format` produces to `out`. A halt comes back as [`io::ErrorKind::Interrupted`].
pub(super) fn stream(
    out: &mut (dyn Write + Send),
    work: u64,
    overseer: Overseer<'_>,
    format: impl FnOnce(&mut Stream<'_>) -> Result<(), Halt>,
) -> io::Result<()> {
    let (full, to_write) = mpsc::sync_channel::<Buffer>(CHUNKS_IN_FLIGHT);
    let (written, empty) = mpsc::channel();
    std::thread::scope(|scope| {
        let writer = scope.spawn(move || {
            for mut chunk in to_write {
                out.write_all(chunk.bytes())?;
                chunk.clear();
                // The formatter may have finished, and then needs no more buffers.
                let _ = written.send(chunk);
            }
            io::Result::Ok(())
        });
        let mut stream =
            Stream { chunk: Buffer::default(), full, empty, work_done: 0, work, overseer };
        let formatted = format(&mut stream).and_then(|()| stream.pass_on());
        drop(stream);
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        formatted.map_err(|Halt| io::ErrorKind::Interrupted.into())
    })
}
