//! Eliminations that provably keep the optimum. `docs/reductions.md` has the proofs.

use super::{DisjointPaths, Elimination, Graph, Side, Vertex};
use crate::graph::Goal;
use crate::watch::Stop;

/// Applies the rules for `goal` until none applies, or `stop` is due.
pub(crate) fn reduce<'g>(graph: &'g Graph, goal: Goal, stop: Stop<'_>) -> Elimination<'g> {
    let mut state = Elimination::new(graph);
    let mut paths = DisjointPaths::new(graph);
    let mut remaining: Vec<Vertex> = graph.z().collect();
    loop {
        let before = remaining.len();
        for &k in remaining.iter().take_while(|_| !stop.due()) {
            if Side::BOTH
                .into_iter()
                .any(|side| may_go_first(goal, &state, &mut paths, k, side, stop))
            {
                state.eliminate(k);
            }
        }
        remaining.retain(|&k| !state.is_gone(k));
        if remaining.len() == before {
            return state;
        }
        // Gains spread inwards from both ends, so the passes alternate in direction.
        remaining.reverse();
    }
}

/// Whether k, by having a single neighbour on `side`, may be eliminated at once.
fn may_go_first(
    goal: Goal,
    state: &Elimination<'_>,
    paths: &mut DisjointPaths,
    k: Vertex,
    side: Side,
    stop: Stop<'_>,
) -> bool {
    if state.degree(k, side) != 1 {
        return false;
    }
    let other = state.neighbours(k, side).next().expect("the degree is 1");
    let beside_an_end = !state.graph().is_intermediate(other);
    let in_series = !beside_an_end && state.degree(other, side.opposite()) == 1;
    let cost = state.degree(k, side.opposite());
    let mut never_below_cost = |vertex, side| paths.cut(state, vertex, side, cost, stop) == cost;
    match goal {
        Goal::Edges => beside_an_end || in_series,
        Goal::Multiplications if beside_an_end => never_below_cost(k, side.opposite()),
        Goal::Multiplications => {
            in_series && never_below_cost(other, side) && never_below_cost(k, side.opposite())
        }
    }
}
