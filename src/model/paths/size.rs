//! The size of `paths`, without listing a path.

use crate::graph::{Closure, Graph, Side, Vertex};
use crate::model::tally::{Tally, count};

pub(in crate::model) fn size(graph: &Graph, closure: &Closure) -> Tally {
    let mut tally = size_of_paths(graph);
    tally.columns += graph.z().map(|k| count(products_at(closure, k))).sum::<u128>();
    tally
}

pub(super) fn products_at(closure: &Closure, k: Vertex) -> usize {
    Side::BOTH.map(|side| closure.relatives(k, side).len()).into_iter().product()
}

/// All but the columns m, in one pass over the edges.
///
/// A path of L edges has C(L, 2) spans and C(L, 2) + C(L, 3) splits. A split stands in its span's
/// row, twice in (3), and in the row of each half that is a span; C(L, 3) have one on each side.
pub(in crate::model) fn size_of_paths(graph: &Graph) -> Tally {
    // For each vertex, Σ C(L, r) over the paths that reach it, for r from 0 to 3.
    let mut sums = vec![[0_u64; 4]; graph.vertex_count()];
    graph.x().for_each(|x| sums[x][0] = 1);
    for head in graph.z().chain(graph.y()) {
        for &tail in graph.neighbours(head, Side::In) {
            let before = sums[tail];
            for (r, sum) in sums[head].iter_mut().enumerate() {
                let with_last_edge = r.checked_sub(1).map_or(0, |fewer| before[fewer]);
                *sum = sum.saturating_add(before[r]).saturating_add(with_last_edge);
            }
        }
    }
    let [spans, triples] = [2, 3].map(|r| graph.y().map(|y| u128::from(sums[y][r])).sum::<u128>());
    let splits = spans + triples;
    Tally { columns: splits, rows: spans + splits, nonzeros: 3 * splits + 2 * triples }
}
