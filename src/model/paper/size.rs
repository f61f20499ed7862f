//! The size of the paper's models, family by family, without generating a row.

use crate::graph::{Closure, Graph, Side};
use crate::model::kind::Model;
use crate::model::tally::{Tally, count};

pub(in crate::model) fn size(model: Model, graph: &Graph, closure: &Closure) -> Tally {
    let (p, pairs) = (count(graph.z().len()), count(closure.len()));
    let relatives = |v, side| count(closure.relatives(v, side).len());
    let ends_in_z: u128 = graph.z().map(|k| relatives(k, Side::In) + relatives(k, Side::Out)).sum();
    let triples: u128 = graph.z().map(|k| relatives(k, Side::In) * relatives(k, Side::Out)).sum();
    // One term for each pair and step; c_ij(t−1) is a constant at the first step.
    let (each, each_but_first) = (pairs * p, pairs * (p - 1));

    let mut tally = Tally::with_columns(p * p + 3 * each);
    tally.add(2 * p, 2 * p * p); // (6) and (7), or (19) and (20)
    tally.add(4 * each, 4 * each + 3 * each_but_first + 2 * ends_in_z * p); // (9)
    tally.add(4 * each, 10 * each + 2 * each_but_first); // (11)
    let generated = match model {
        Model::M0 | Model::Scarcity => triples * p,
        _ => triples * p - rows_too_early(graph, closure),
    };
    tally.add(generated, 3 * generated); // (10), (15) or the first line of (22)
    if matches!(model, Model::M2 | Model::M3) {
        tally.add(1 + p, (pairs + p) * (1 + p * (p + 1) / 2)); // (16) and (17)
    }
    if model == Model::M3 {
        let rows = p * (p - 1) / 2 * (p - 1);
        let inner = closure
            .pairs()
            .filter(|ij| graph.is_intermediate(ij.tail) && graph.is_intermediate(ij.head));
        tally.add(rows, 2 * rows + count(inner.count()) * p.saturating_sub(2)); // (18)
    }
    if model == Model::Scarcity {
        let squares = |v| relatives(v, Side::In).pow(2) + relatives(v, Side::Out).pow(2);
        tally.columns += each;
        tally.add(p - 1, 2 * p * (p - 1)); // (21)
        tally.add(2 * each, 2 * each + p * graph.vertices().map(squares).sum::<u128>()); // the rest of (22)
        tally.add(3 * each, 5 * each + 2 * each_but_first); // (23)
    }
    tally
}

/// The rows of (10) that (15) leaves out: l_ij − 2 steps for each k between i and j.
fn rows_too_early(graph: &Graph, closure: &Closure) -> u128 {
    let pairs = closure.pairs().zip(closure.counts_between(graph));
    pairs.map(|(ij, between)| count(between * ij.distance.saturating_sub(2))).sum()
}
