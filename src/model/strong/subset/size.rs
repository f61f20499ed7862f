//! The size of `subset`, from one search at each vertex. It needs no closure, so it can stop early.

use crate::graph::{Graph, Side, Vertex, Walk};
use crate::model::tally::{Tally, count};

/// Stops counting once there are more nonzeros than `most`.
pub(in crate::model) fn size(graph: &Graph, most: u64) -> Tally {
    let mut tally = Tally::with_columns(count(graph.z().len()));
    let mut walk = Walk::new(graph);
    for v in graph.vertices() {
        add_separator(graph, v, Side::In, walk.search(v, Side::In), &mut tally);
        add_separator(graph, v, Side::Out, walk.search(v, Side::Out), &mut tally);
        add_pairs(graph, v, &walk, &mut tally);
        if tally.nonzeros > most.into() {
            break;
        }
    }
    tally
}

/// (1) and (2) for the pairs that start at i.
fn add_pairs(graph: &Graph, i: Vertex, descendants: &Walk<'_>, tally: &mut Tally) {
    let has_s = |v| u128::from(graph.is_intermediate(v));
    let has_r = |j| u128::from(descendants.distance(j) > 1);
    for &j in descendants.reached() {
        tally.columns += 1 + has_r(j);
        tally.add(1, 1 + has_r(j) + has_s(i) + has_s(j));
        for &k in graph.neighbours(j, Side::In).iter().filter(|&&k| descendants.distance(k) > 0) {
            tally.add(has_r(j), has_r(j) * (2 + has_r(k)));
        }
    }
}

/// One block of (3).
fn add_separator(graph: &Graph, v: Vertex, side: Side, relatives: &Walk<'_>, tally: &mut Tally) {
    let has_u = |w| u128::from(relatives.distance(w) > 1);
    for &w in relatives.reached() {
        tally.columns += has_u(w);
        if !graph.is_intermediate(w) {
            tally.add(1, has_u(w) + 1 + u128::from(graph.is_intermediate(v)));
        }
        let debtors: u128 = graph.neighbours(w, side).iter().map(|&t| has_u(t)).sum();
        tally.add(debtors, debtors * (has_u(w) + 2));
    }
}
