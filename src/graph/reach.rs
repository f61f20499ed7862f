//! How many inputs reach each vertex, and how many outputs it reaches.

use std::collections::BinaryHeap;

use super::{Graph, Side, Vertex};
use crate::watch::Stop;

/// This many steps are taken even with no time left, so that most graphs have a cost to start from.
const A_MOMENT: u64 = 2_000_000;

/// For each vertex, the inputs that reach it (`Side::In`) or the outputs that it reaches.
///
/// Gives up after `most_steps` steps or at `stop`, since this can be quadratic in the graph.
pub(crate) fn ends_reached(
    graph: &Graph,
    side: Side,
    most_steps: u64,
    stop: Stop<'_>,
) -> Option<Vec<u64>> {
    // The heap yields the greatest key, and a vertex must follow all that feed it.
    let key = |vertex: Vertex| match side {
        Side::In => !vertex.index(),
        Side::Out => vertex.index(),
    };
    let mut counts = vec![0; graph.vertex_count()];
    let mut masks = vec![0u64; graph.vertex_count()];
    // A graph may be one of very many pieces, so a small one gets less.
    let (mut steps, moment) = (0, A_MOMENT.min(4 * graph.edge_count() as u64));
    let mut pending = BinaryHeap::new();
    for batch in graph.ends(side).collect::<Vec<_>>().chunks(64) {
        for (bit, &end) in batch.iter().enumerate() {
            masks[end] = 1 << bit;
            pending.push((key(end), end));
        }
        while let Some((_, vertex)) = pending.pop() {
            let mask = std::mem::take(&mut masks[vertex]);
            counts[vertex] += u64::from(mask.count_ones());
            for &next in graph.neighbours(vertex, side.opposite()) {
                if masks[next] == 0 {
                    pending.push((key(next), next));
                }
                masks[next] |= mask;
                steps += 1;
            }
        }
        if steps > most_steps || (steps > moment && stop.due()) {
            return None;
        }
    }
    Some(counts)
}

/// γ_k for each intermediate in turn: what it costs when it goes last.
pub(crate) fn gammas(graph: &Graph) -> Vec<u64> {
    let [inputs, outputs] = Side::BOTH
        .map(|side| ends_reached(graph, side, u64::MAX, Stop::NEVER).expect("no limit is set"));
    graph.z().map(|k| inputs[k] * outputs[k]).collect()
}
