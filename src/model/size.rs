//! How large a model is, found without building it.

use super::kind::{Model, Purpose};
use super::strong::{OrderModel, subset_size};
use super::tally::{Size, Tally, count, narrow};
use super::{paper, paths};
use crate::graph::{Closure, Graph};

impl Model {
    pub(crate) fn size(self, graph: &Graph, closure: &Closure, purpose: Purpose) -> Size {
        let tally = match self {
            _ if self.is_trivial_on(graph) => Tally { columns: 1, rows: 1, nonzeros: 1 },
            Self::Order => OrderModel::new(graph, closure, purpose).size(),
            Self::Subset => subset_size(graph, u64::MAX),
            Self::Paths => paths::size(graph, closure),
            _ => paper::size(self, graph, closure),
        };
        tally.into()
    }

    /// Whether the simplex method would be slow on the relaxation of this model at this size.
    pub(crate) fn is_slow_by_simplex(self, size: Size) -> bool {
        self == Self::Order && size.nonzeros > 100_000
    }

    /// Whether the exported model has more than `limit` nonzeros, where that can be told without its closure.
    /// If it cannot, the closure is small. So this is quick on any graph.
    pub(crate) fn exceeds_at_a_glance(self, graph: &Graph, limit: u64) -> Option<bool> {
        let p = count(graph.z().len());
        // The nonzeros that the model has whatever the edges are, and the most pairs that it has room for.
        let (fixed, most_pairs) = match self {
            _ if self.is_trivial_on(graph) => return None,
            Self::Subset => return Some(subset_size(graph, limit).nonzeros > limit.into()),
            Self::Paths => return Some(paths::size_of_paths(graph).nonzeros > limit.into()),
            // (4) has 7 nonzeros for each pair that is no edge.
            Self::Order => {
                (p * (p - 1) * p.saturating_sub(2), limit / 7 + graph.edge_count() as u64)
            }
            _ => (2 * p * p, limit / narrow(14 * p)),
        };
        (narrow(fixed) > limit || Closure::exceeds(graph, most_pairs)).then_some(true)
    }
}
