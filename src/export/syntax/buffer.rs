//! A byte buffer for very many very short pieces.
//!
//! A copy of a fixed length is a couple of instructions, where one of a varying length is a call.
//! So short pieces are copied with what follows them, and the next piece overwrites the excess.

use std::ops::Range;

const SHORT: usize = 32;

/// Up to `N` bytes, padded to `N`.
#[derive(Clone, Copy)]
pub(super) struct Word<const N: usize> {
    padded: [u8; N],
    len: u32,
}

impl<const N: usize> Word<N> {
    pub(super) fn new(text: &[u8]) -> Self {
        let mut padded = [0; N];
        padded[..text.len()].copy_from_slice(text);
        Self { padded, len: text.len() as u32 }
    }

    /// Returns how many of the bytes written are the word's.
    #[inline(always)]
    pub(super) fn copy_to(&self, room: &mut [u8]) -> usize {
        room[..N].copy_from_slice(&self.padded);
        self.len as usize
    }
}

#[derive(Default)]
pub(super) struct Buffer {
    room: Vec<u8>,
    len: usize,
}

impl Buffer {
    /// Room that is never written to takes no memory.
    pub(super) fn with_room(bytes: usize) -> Self {
        Self { room: vec![0; bytes], len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.room[..self.len]
    }

    pub(super) fn byte(&self, at: usize) -> u8 {
        self.room[at]
    }

    pub(super) fn overwrite(&mut self, at: usize, byte: u8) {
        self.room[at] = byte;
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        self.room.resize(self.len + more + (1 << 12), 0);
    }

    /// Lends `N` bytes to `write`, and keeps as many as it returns.
    #[inline(always)]
    pub(super) fn fill<const N: usize>(&mut self, write: impl FnOnce(&mut [u8; N]) -> usize) {
        if self.room.len() < self.len + N {
            self.grow(N);
        }
        self.len += write(self.room[self.len..].first_chunk_mut().expect("there is room"));
    }

    #[inline(always)]
    pub(super) fn put(&mut self, text: impl AsRef<[u8]>) {
        let text = text.as_ref();
        if self.room.len() < self.len + text.len() {
            self.grow(text.len());
        }
        self.room[self.len..self.len + text.len()].copy_from_slice(text);
        self.len += text.len();
    }

    #[inline(always)]
    pub(super) fn put_part_of(&mut self, other: &Self, part: Range<usize>) {
        match other.room[part.start..].first_chunk::<SHORT>() {
            Some(padded) if part.len() <= SHORT => self.fill(|room| {
                *room = *padded;
                part.len()
            }),
            _ => self.put(&other.room[part]),
        }
    }

    #[inline(always)]
    pub(super) fn put_number(&mut self, number: i32) {
        match number {
            -9..=9 => self.fill(|room: &mut [u8; 2]| {
                let signs = usize::from(number < 0);
                room[0] = b'-';
                room[signs] = b'0' + number.unsigned_abs() as u8;
                signs + 1
            }),
            _ => self.put(itoa::Buffer::new().format(number)),
        }
    }
}
