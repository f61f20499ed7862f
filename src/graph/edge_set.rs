//! A set of edges as bits, 64 heads to a word, so that a dense elimination joins 64 at a time.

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

#[derive(Clone)]
pub(super) struct EdgeSet {
    /// For each tail, its words in rising order. None is empty.
    rows: Vec<Vec<Heads>>,
    len: u64,
}

impl EdgeSet {
    /// From each vertex's successors, in rising order.
    pub(super) fn new(successors: &[Vec<Vertex>]) -> Self {
        Self {
            rows: successors.iter().map(|heads| Heads::packed(heads)).collect(),
            len: successors.iter().map(|heads| heads.len() as u64).sum(),
        }
    }

    pub(super) fn len(&self) -> u64 {
        self.len
    }

    fn find(&self, tail: Vertex, heads: Heads) -> Result<usize, usize> {
        self.rows[tail].binary_search_by_key(&heads.word, |other| other.word)
    }

    pub(super) fn contains(&self, tail: Vertex, head: Vertex) -> bool {
        let head = Heads::of(head);
        self.find(tail, head).is_ok_and(|place| self.rows[tail][place].bits & head.bits != 0)
    }

    /// Joins `tail` to each of `heads`, and returns those that are new to it.
    pub(super) fn insert(&mut self, tail: Vertex, heads: Heads) -> Heads {
        let place = self.find(tail, heads).unwrap_or_else(|place| {
            self.rows[tail].insert(place, Heads { bits: 0, ..heads });
            place
        });
        let bits = &mut self.rows[tail][place].bits;
        let new = heads.bits & !*bits;
        *bits |= new;
        self.len += u64::from(new.count_ones());
        Heads { bits: new, ..heads }
    }

    pub(super) fn remove(&mut self, (tail, head): (Vertex, Vertex)) {
        let head = Heads::of(head);
        let place = self.find(tail, head).expect("the edge is there");
        let row = &mut self.rows[tail];
        row[place].bits &= !head.bits;
        if row[place].bits == 0 {
            row.remove(place);
        }
        self.len -= 1;
    }

    pub(super) fn remove_all_from(&mut self, tail: Vertex) {
        let row = std::mem::take(&mut self.rows[tail]);
        self.len -= row.iter().map(|heads| u64::from(heads.bits.count_ones())).sum::<u64>();
    }
}
