//! A small graph as rows of bits, on which a step takes some nanoseconds.

use super::{Graph, Removal, Side, Vertex, ones};

const MOST_VERTICES: usize = 1024;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct BitGraph {
    /// For each vertex, its predecessors and then its successors.
    rows: Vec<u64>,
    words: usize,
}

impl BitGraph {
    pub(crate) fn new(graph: &Graph) -> Option<Self> {
        if graph.vertex_count() > MOST_VERTICES {
            return None;
        }
        let words = graph.vertex_count().div_ceil(64).next_power_of_two();
        let mut rows = vec![0; 2 * graph.vertex_count() * words];
        for (vertex, side) in
            graph.vertices().flat_map(|vertex| Side::BOTH.map(|side| (vertex, side)))
        {
            for other in graph.neighbours(vertex, side) {
                rows[place(vertex.index(), side) * words + other.index() / 64] |=
                    1 << (other.index() % 64);
            }
        }
        Some(Self { rows, words })
    }

    /// Becomes `other`, which is a state of the same graph.
    pub(crate) fn reset_to(&mut self, other: &Self) {
        self.rows.copy_from_slice(&other.rows);
    }

    pub(crate) fn row(&self, vertex: Vertex, side: Side) -> &[u64] {
        &self.rows[place(vertex.index(), side) * self.words..][..self.words]
    }

    pub(super) fn degree(&self, vertex: Vertex, side: Side) -> u64 {
        self.row(vertex, side).iter().map(|word| u64::from(word.count_ones())).sum()
    }

    pub(crate) fn neighbours(&self, vertex: Vertex, side: Side) -> impl Iterator<Item = Vertex> {
        let words = self.row(vertex, side).iter().enumerate();
        words.flat_map(|(word, &bits)| ones(bits).map(move |bit| Vertex::new(64 * word + bit)))
    }

    /// Takes a step and returns its cost. An edge step does nothing, at a cost of 0, if its edge is
    /// absent or the last on its side: that one is the vertex step.
    pub(crate) fn take(&mut self, step: Removal) -> u64 {
        let mut cost = 0;
        self.take_all(&[step], |_, taken| cost = taken);
        cost
    }

    /// Takes the steps in turn, and tells `spent` of each and its cost.
    #[inline]
    pub(crate) fn take_all(&mut self, steps: &[Removal], mut spent: impl FnMut(Removal, u64)) {
        // With a constant width, the compiler unrolls and vectorises the loops.
        macro_rules! with_width {
            ($($width:literal)*) => {
                match self.words {
                    $($width => {
                        let rows = self.rows.as_chunks_mut::<$width>().0;
                        steps.iter().for_each(|&step| spent(step, take(rows, step)));
                    })*
                    _ => unreachable!("the width is a small power of two"),
                }
            };
        }
        with_width!(1 2 4 8 16);
    }
}

fn place(vertex: usize, side: Side) -> usize {
    2 * vertex + side as usize
}

#[inline(always)]
fn take<const WORDS: usize>(rows: &mut [[u64; WORDS]], step: Removal) -> u64 {
    let k = step.pivot.index();
    let (mut around, mut kept) = (Side::BOTH.map(|side| rows[place(k, side)]), [[0; WORDS]; 2]);
    // The neighbours on a side lose k unless it keeps them.
    let mut loses = [true; 2];
    if let Some((side, other)) = step.edge {
        let (word, bit) = (other.index() / 64, 1 << (other.index() % 64));
        kept = around;
        kept[side][word] &= !bit;
        if around[side][word] & bit == 0 || kept[side] == [0; WORDS] {
            return 0;
        }
        around[side] = [0; WORDS];
        around[side][word] = bit;
        loses[side.opposite()] = false;
    }
    let mut cost = 1;
    for side in Side::BOTH {
        let (back, lost, mut degree) = (side.opposite(), u64::from(loses[side]) << (k % 64), 0);
        for (word, &bits) in around[side].iter().enumerate() {
            for bit in ones(bits) {
                let row = &mut rows[place(64 * word + bit, back)];
                row.iter_mut().zip(around[back]).for_each(|(own, gained)| *own |= gained);
                row[k / 64] &= !lost;
                degree += 1;
            }
        }
        rows[place(k, side)] = kept[side];
        cost *= degree;
    }
    cost
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::brute::random_graph;
    use crate::graph::Elimination;

    #[test]
    fn steps_on_bits_cost_and_leave_what_a_replay_does() {
        for seed in 0..12 {
            let graph = random_graph(seed, 12, [4, 60, 250][seed as usize % 3]);
            let (mut bits, mut state) = (BitGraph::new(&graph).unwrap(), Elimination::new(&graph));
            let (mut rng, mut cost) = (fastrand::Rng::with_seed(seed), 0);
            while let Some(pivot) =
                rng.choice(Vec::from_iter(graph.z().filter(|&k| !state.is_gone(k))))
            {
                let side = Side::BOTH[rng.usize(..2)];
                let others = Vec::from_iter(bits.neighbours(pivot, side));
                let edge = (others.len() > 1 && rng.u8(..8) > 0)
                    .then(|| (side, others[rng.usize(..others.len())]));
                cost += bits.take(Removal { pivot, edge });
                state.take(Removal { pivot, edge });
                assert_eq!(cost, state.multiplications());
            }
            for x in graph.x() {
                assert_eq!(bits.neighbours(x, Side::Out).count(), state.degree(x, Side::Out));
            }
        }
    }
}
