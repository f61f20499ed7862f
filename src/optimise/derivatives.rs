//! The entries of a derivative, as expressions.

use super::eliminate::{Labelled, pattern};
use super::search::{Modes, Search};
use crate::derive::{Block, Content, Coordinates, Request, linearise};
use crate::error::Result;
use crate::function::{Function, NodeId};

/// What a search has found for a [`Request`]. An entry that is not listed is 0.
pub struct Derivatives {
    /// The function of the request. Its arena also holds the entries.
    pub function: Function,
    /// The entries of the Jacobian, or of the gradient or a product as one row, by rows.
    pub first: Vec<(Coordinates, NodeId)>,
    /// The entries of the lower triangle of the Hessian, by rows.
    pub second: Vec<(Coordinates, NodeId)>,
    /// The structural nonzeros of the highest derivative, by rows. They do not depend on the search.
    pub nonzeros: Vec<Coordinates>,
    /// The operations that forward mode and reverse mode would take instead.
    pub modes: Modes,
}

impl Derivatives {
    /// Finds the derivatives by one search on the whole linearised graph.
    pub(super) fn of_whole(request: &Request, search: Search<'_>) -> Result<Self> {
        let graph = Labelled::new(linearise(request), search.precision);
        // The graph of a product has one input, so its Jacobian is the transpose of the row wanted.
        let oriented = |(row, column)| match request.direction {
            Some(_) => (column, row),
            None => (row, column),
        };
        let nonzeros = Vec::from_iter(pattern(&graph)?.into_iter().map(oriented));
        let (best, modes) = search.derivatives(&graph, nonzeros.len())?;
        let mut first = Vec::new();
        let mut second = Vec::new();
        // An edge that is left joins an input to an output, or as a curvature edge to an input.
        for (edge, node) in best.edges.iter().zip(best.roots) {
            match edge.head.checked_sub(graph.intermediates.end) {
                Some(row) => first.push((oriented((row, edge.tail)), node)),
                None => second.push(((edge.head, edge.tail), node)),
            }
        }
        let function = Function { arena: best.arena, ..graph.function };
        Ok(Self { function, first, second, nonzeros, modes })
    }

    /// The nodes of all entries, of the first order and then of the second.
    pub(super) fn roots(&self) -> impl Iterator<Item = NodeId> {
        self.first.iter().chain(&self.second).map(|&(_, node)| node)
    }

    /// The operations that the values and all entries take together.
    pub(super) fn operation_count(&self) -> u64 {
        self.function.giving(&Vec::from_iter(self.roots())).operation_count()
    }

    /// Makes the entries further results of the function.
    pub fn add_results(&mut self, blocks: &[Block]) {
        for block in blocks {
            let matrix = match block.content {
                Content::Jacobian { .. } | Content::Gradient { .. } | Content::Product { .. } => {
                    &self.first
                }
                Content::Hessian => &self.second,
            };
            self.function.results.push(block.filled(matrix));
        }
    }
}
