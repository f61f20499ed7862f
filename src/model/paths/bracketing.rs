//! The variables z of one path, by the positions of its vertices.

use crate::graph::Vertex;
use crate::model::algebra::{Var, column};
use crate::model::program::IndexLabel;

/// Positions a < b < c: the span from a to c is split at b.
type SplitAt = [usize; 3];

/// A path v_0 … v_L, with the columns that say how it is bracketed.
#[derive(Clone, Copy)]
pub(super) struct Bracketing<'p> {
    pub label: IndexLabel,
    pub vertices: &'p [Vertex],
    pub first_column: usize,
}

impl Bracketing<'_> {
    /// L
    pub(super) fn last(self) -> usize {
        self.vertices.len() - 1
    }

    pub(super) fn columns(self) -> usize {
        triples_among(self.vertices.len())
    }

    /// The spans (a, c) of two or more edges, in rising order.
    pub(super) fn spans(self) -> impl Iterator<Item = (usize, usize)> {
        let n = self.vertices.len();
        (0..n).flat_map(move |a| (a + 2..n).map(move |c| (a, c)))
    }

    /// Every split in rising order, which is the order of the columns.
    pub(super) fn splits(self) -> impl Iterator<Item = SplitAt> {
        let n = self.vertices.len();
        (0..n).flat_map(move |a| (a + 1..n).flat_map(move |b| (b + 1..n).map(move |c| [a, b, c])))
    }

    /// z_abc for each b.
    pub(super) fn splits_of(self, a: usize, c: usize) -> impl Iterator<Item = Var> {
        (a + 1..c).map(move |b| self.z([a, b, c]))
    }

    pub(super) fn z(self, [a, b, c]: SplitAt) -> Var {
        let n = self.vertices.len();
        let with_lower_a = triples_among(n) - triples_among(n - a);
        let with_lower_b = pairs_among(n - a - 1) - pairs_among(n - b);
        column(self.first_column + with_lower_a + with_lower_b + (c - b - 1))
    }

    pub(super) fn product(self, split: SplitAt) -> [Vertex; 3] {
        split.map(|position| self.vertices[position])
    }
}

fn pairs_among(n: usize) -> usize {
    n * (n - 1) / 2
}

fn triples_among(n: usize) -> usize {
    pairs_among(n) * (n - 2) / 3
}
