//! The memory that the methods of one run share.

use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

pub(super) struct Memory {
    pub total: u64,
    free: AtomicU64,
}

/// Gives its bytes back when it is dropped.
pub(super) struct Lease<'a> {
    memory: &'a Memory,
    pub bytes: u64,
}

impl Memory {
    pub(super) fn new(total: u64) -> Self {
        Self { total, free: total.into() }
    }

    /// `None` while others hold too much.
    pub(super) fn lease(&self, bytes: u64) -> Option<Lease<'_>> {
        self.free.fetch_update(SeqCst, SeqCst, |free| free.checked_sub(bytes)).ok()?;
        Some(Lease { memory: self, bytes })
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.memory.free.fetch_add(self.bytes, SeqCst);
    }
}
