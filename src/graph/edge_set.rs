//! A set of edges as bits, 64 heads to a word, so that a dense elimination joins 64 at a time.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::vertex::Vertex;

/// Some vertices that share a word.
#[derive(Clone, Copy)]
pub(super) struct Heads {
    word: u32,
    bits: u64,
}

impl Heads {
    fn of(head: Vertex) -> Self {
        Self { word: head.index() as u32 / 64, bits: 1 << (head.index() % 64) }
    }

    /// The words of a list in rising order.
    pub(super) fn packed(heads: &[Vertex]) -> Vec<Self> {
        let words = heads.chunk_by(|one, other| one.index() / 64 == other.index() / 64);
        let pack = |heads: &[Vertex]| Self {
            bits: heads.iter().map(|&head| Self::of(head).bits).sum(),
            ..Self::of(heads[0])
        };
        words.map(pack).collect()
    }

    pub(super) fn vertices(self) -> impl Iterator<Item = Vertex> {
        ones(self.bits).map(move |bit| Vertex::new(64 * self.word as usize + bit))
    }
}

/// The places of the bits that are set, from the lowest.
#[inline]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

#[derive(Clone, Default)]
pub(super) struct EdgeSet {
    words: FxHashMap<(Vertex, u32), u64>,
    len: u64,
}

impl EdgeSet {
    pub(super) fn len(&self) -> u64 {
        self.len
    }

    pub(super) fn contains(&self, tail: Vertex, head: Vertex) -> bool {
        let head = Heads::of(head);
        self.words.get(&(tail, head.word)).is_some_and(|bits| bits & head.bits != 0)
    }

    /// Joins `tail` to each of `heads`, and returns those that are new to it.
    pub(super) fn insert(&mut self, tail: Vertex, heads: Heads) -> Heads {
        let bits = self.words.entry((tail, heads.word)).or_default();
        let new = heads.bits & !*bits;
        *bits |= new;
        self.len += u64::from(new.count_ones());
        Heads { bits: new, ..heads }
    }

    /// The edge must be there.
    pub(super) fn remove(&mut self, (tail, head): (Vertex, Vertex)) {
        let head = Heads::of(head);
        if let Entry::Occupied(mut bits) = self.words.entry((tail, head.word)) {
            *bits.get_mut() &= !head.bits;
            if *bits.get() == 0 {
                bits.remove();
            }
        }
        self.len -= 1;
    }
}
