//! The rules of the table, applied to the nodes of an arena.

use super::table::Operation;
use crate::function::arena::{Arena, NodeId};
use crate::function::expr::Expr;

/// The derivative by one operand: `factor · shared` where `guard` holds, and elsewhere exactly 0.
#[derive(Clone, Copy)]
pub struct Partial<T = NodeId> {
    /// The factor that is particular to this operand, such as −f for b in (da − f·db)/b.
    pub factor: T,
    /// The factor that all operands have in common, such as 1/b in (da − f·db)/b.
    pub shared: T,
    pub guard: T,
}

impl Arena {
    /// The derivative of `result`, which is `operation` on `operands`, by each of them.
    pub fn partials(
        &mut self,
        operation: Operation,
        operands: &[NodeId],
        result: NodeId,
    ) -> Vec<Partial> {
        let mut partials = self.building(&[&[result], operands].concat(), |nodes| {
            let as_nodes = |partial: Partial<Expr<'_>>| Partial {
                factor: partial.factor.id(),
                shared: partial.shared.id(),
                guard: partial.guard.id(),
            };
            let partials = (operation.row().partials)(&nodes[1..], nodes[0]);
            Vec::from_iter(partials.into_iter().map(as_nodes))
        });
        for partial in &mut partials {
            partial.factor = self.real(partial.factor);
            partial.guard = self.boolean(partial.guard);
        }
        partials
    }

    /// The forms of the second derivative that the row states, each as its terms `[c, u, v]`.
    pub fn curvatures(
        &mut self,
        operation: Operation,
        operands: &[NodeId],
        result: NodeId,
    ) -> Vec<Vec<[NodeId; 3]>> {
        self.building(&[&[result], operands].concat(), |nodes| {
            let forms = (operation.row().curvatures)(&nodes[1..], nodes[0]);
            forms.iter().map(|form| form.iter().map(|term| term.map(Expr::id)).collect()).collect()
        })
    }
}
