//! The fewest multiplications by a table over the eliminated sets. The graph that a set leaves does
//! not depend on the order.

use std::time::Duration;

use super::{Basis, Record};
use crate::graph::{Graph, Side, Vertex, ones};
use crate::watch::Stop;

/// The table for 26 intermediates takes 320 MiB.
const MOST_INTERMEDIATES: usize = 26;

/// Keeps every sum of costs within 32 bits.
const MOST_PRODUCTS: usize = 100_000_000;

/// A shortest path through the sets: a set costs the least over its last vertex.
pub(crate) struct SubsetTable<'a> {
    record: &'a Record<'a>,
    /// For each size, the graph that the latest set of that size leaves.
    by_size: Vec<[Sets; 2]>,
    /// For each set so far, its cost and its last vertex. They grow as the search goes on.
    costs: Vec<u32>,
    last: Vec<u8>,
}

/// Neighbour sets as rows of bits. There is a row for each intermediate, and they are the first bits.
///
/// The row of an eliminated vertex holds the neighbours that it would have had, had it gone last.
#[derive(Clone)]
struct Sets {
    bits: Vec<u64>,
    words: usize,
}

impl Sets {
    fn new(graph: &Graph, side: Side) -> Self {
        let p = graph.z().len();
        let words = (p + graph.ends(side).len()).div_ceil(64);
        let first_end = graph.ends(side).next().map_or(0, Vertex::index);
        let mut bits = Vec::new();
        for vertex in graph.z() {
            let start = bits.len();
            bits.resize(start + words, 0);
            for &other in graph.neighbours(vertex, side) {
                let bit = graph.place_in_z(other).unwrap_or_else(|| p + other.index() - first_end);
                bits[start + bit / 64] |= 1 << (bit % 64);
            }
        }
        Self { bits, words }
    }

    #[inline]
    fn degree(&self, row: usize) -> u32 {
        self.bits[row * self.words..][..self.words].iter().map(|word| word.count_ones()).sum()
    }

    /// Becomes `before` with k eliminated: whoever had k now has k's neighbours.
    fn eliminate(&mut self, before: &Self, k: usize) {
        #[inline(always)]
        fn rows(after: &mut [u64], before: &[u64], words: usize, k: usize) {
            let of_k = &before[k * words..][..words];
            for (after, before) in after.chunks_exact_mut(words).zip(before.chunks_exact(words)) {
                let had_k = (before[0] >> k & 1).wrapping_neg();
                (0..words).for_each(|word| after[word] = before[word] | (of_k[word] & had_k));
                after[0] &= !(1 << k);
            }
        }
        // With a constant width, the compiler unrolls and vectorises the loop.
        match self.words {
            1 => rows(&mut self.bits, &before.bits, 1, k),
            2 => rows(&mut self.bits, &before.bits, 2, k),
            words => rows(&mut self.bits, &before.bits, words, k),
        }
    }
}

impl<'a> SubsetTable<'a> {
    /// `None` if the table would be too large.
    pub(crate) fn new(record: &'a Record<'a>) -> Option<Self> {
        let (graph, p) = (record.graph, record.graph.z().len());
        if p > MOST_INTERMEDIATES || (p + graph.x().len()) * (p + graph.y().len()) > MOST_PRODUCTS {
            return None;
        }
        let by_size = vec![Side::BOTH.map(|side| Sets::new(graph, side))];
        Some(Self { record, by_size, costs: vec![0], last: vec![0] })
    }

    fn set_count(&self) -> usize {
        1 << self.record.graph.z().len()
    }

    /// Roughly how long the whole search takes.
    pub(crate) fn duration(&self) -> Duration {
        let words: usize = self.by_size[0].iter().map(|sets| sets.bits.len()).sum();
        Duration::from_nanos(2 * words as u64 * self.set_count() as u64)
    }

    pub(crate) fn bytes(&self) -> u64 {
        5 * self.set_count() as u64
    }

    /// Goes on until `pause`. Says whether the record has its optimal order and the proof.
    ///
    /// The sets come in rising order, each one elimination away from a set before it.
    pub(crate) fn run(&mut self, pause: Stop<'_>) -> bool {
        let (count, z) = (self.set_count(), self.record.graph.z().collect::<Vec<Vertex>>());
        let Self { by_size, costs, last, .. } = self;
        by_size.resize(z.len() + 1, by_size[0].clone());
        costs.reserve_exact(count - costs.len());
        last.reserve_exact(count - last.len());
        for set in costs.len()..count {
            // The last set of one member fewer was this one without its lowest member.
            let (smaller, rest) = by_size.split_at_mut(set.count_ones() as usize);
            for (after, before) in rest[0].iter_mut().zip(&smaller[smaller.len() - 1]) {
                after.eliminate(before, set.trailing_zeros() as usize);
            }
            let [tails, heads] = &rest[0];
            let with_last = |k: usize| {
                u64::from(costs[set ^ 1 << k] + tails.degree(k) * heads.degree(k)) << 8 | k as u64
            };
            let least = ones(set as u64).map(with_last).min().unwrap_or(0);
            costs.push((least >> 8) as u32);
            last.push(least as u8);
            if set % 256 == 0 && pause.due() {
                return false;
            }
        }
        let shrinking = std::iter::successors(Some(count - 1), |&set| Some(set ^ 1 << last[set]))
            .take_while(|&set| set != 0);
        let mut order: Vec<Vertex> = shrinking.map(|set| z[usize::from(last[set])]).collect();
        order.reverse();
        self.record.offer(&order);
        self.record.prove(costs[count - 1].into(), Basis::Graph);
        true
    }
}
