//! Activity analysis: which values have a derivative, and through which operands.
//!
//! A value is *active* if a derivative reaches it from an input, and otherwise *passive*. A
//! comparison, a rounding and the condition of a choice hand no derivative on, so they make no edge.

use crate::function::{Arena, Argument, Builder, Function, Node, NodeId, Operation};

/// How each node of an arena depends on the inputs.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Activity {
    dependences: Vec<Dependence>,
}

/// A value takes the strongest dependence that any of its operands hands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Dependence {
    /// On no input, or only through a boolean or `stop_gradient`.
    Cut,
    /// Through an operation whose partial is 0 wherever it exists, such as `floor`.
    PiecewiseConstant,
    /// A derivative reaches it.
    Differentiable,
}

impl Activity {
    pub(crate) fn of(function: &Function) -> Self {
        let mut activity = Self::default();
        activity.add_new_nodes(&function.arena, &function.arguments);
        activity
    }

    /// Analyses the nodes that `builder` has got since the last call.
    pub fn catch_up(&mut self, builder: &Builder) {
        self.add_new_nodes(&builder.arena().borrow(), &builder.arguments());
    }

    fn add_new_nodes(&mut self, arena: &Arena, arguments: &[Argument]) {
        for id in (self.dependences.len()..arena.len()).map(NodeId::new) {
            let dependence = match *arena.node(id) {
                Node::Load { argument, .. } if arguments[argument].is_input => {
                    Dependence::Differentiable
                }
                _ => self.through_operands(arena, id),
            };
            self.dependences.push(dependence);
        }
    }

    fn through_operands(&self, arena: &Arena, id: NodeId) -> Dependence {
        let mut strongest = Dependence::Cut;
        for (index, &operand) in arena.operands(id).iter().enumerate() {
            let handed_on = self.dependences[operand].min(most_handed_on(arena, id, index));
            strongest = strongest.max(handed_on);
        }
        strongest
    }

    /// Whether a derivative reaches the node from an input.
    pub(crate) fn is_active(&self, id: NodeId) -> bool {
        self.dependences[id] == Dependence::Differentiable
    }

    /// Whether the node is active, or piecewise constant like `floor(x)`.
    ///
    /// A tracer applies its host's custom rules to both kinds, since the host has a tangent for both.
    pub fn may_be_active(&self, id: NodeId) -> bool {
        self.dependences.get(id.index()).is_some_and(|&found| found > Dependence::Cut)
    }

    /// The operands through which a derivative reaches a node, each after its index among all operands.
    pub(crate) fn active_operands(
        &self,
        arena: &Arena,
        id: NodeId,
    ) -> impl Iterator<Item = (usize, NodeId)> {
        let operands = arena.operands(id).iter().copied().enumerate();
        operands.filter(move |&(index, operand)| {
            self.is_active(operand)
                && most_handed_on(arena, id, index) == Dependence::Differentiable
        })
    }

    /// The vertices of `solve`'s graph with an edge to the vertex `head`, some perhaps repeated.
    ///
    /// Its vertices are the inputs and the named values. A value with no name is a step within a
    /// vertex, such as the cosine in `sec`.
    pub(crate) fn tails(&self, function: &Function, head: NodeId) -> Vec<NodeId> {
        let arena = &function.arena;
        let mut tails = Vec::new();
        let mut steps = vec![head];
        while let Some(step) = steps.pop() {
            for (_, operand) in self.active_operands(arena, step) {
                let is_input = matches!(arena.node(operand), Node::Load { .. });
                if is_input || function.variables.contains_key(&operand) {
                    tails.push(operand);
                } else {
                    steps.push(operand);
                }
            }
        }
        tails
    }
}

/// The strongest dependence that a node can take over from its operand at `index`.
fn most_handed_on(arena: &Arena, id: NodeId, index: usize) -> Dependence {
    let Some((operation, _)) = arena.applied(id) else {
        // A call of an unknown function is taken to have a derivative by every operand.
        return Dependence::Differentiable;
    };
    if operation.has_derivative(index) {
        Dependence::Differentiable
    } else if operation.gives_truth() || operation == Operation::StopGradient {
        Dependence::Cut
    } else {
        Dependence::PiecewiseConstant
    }
}

#[cfg(test)]
mod tests {
    use super::Activity;
    use crate::function::Builder;
    use crate::function::Operation::{Floor, Less, Sin};

    #[test]
    fn a_rounded_input_is_passive_but_may_be_active_for_a_tracer() {
        let builder = Builder::new("f");
        let x = builder.input("x", &[])[0];
        let p = builder.parameter("p", &[])[0];
        let mut activity = Activity::default();
        for (value, is_active, may_be_active) in [
            (p.map(Sin), false, false),
            (x.map(Sin) * p, true, true),
            (x.map(Floor) * p, false, true),
            (x.stop_gradient() * p, false, false),
            (x.with(Less, p).select(p, 1.0), false, false),
            (x.with(Less, p).select(p, x), true, true),
            (p.with_derivative(&[(x, p)]), true, true),
        ] {
            activity.catch_up(&builder);
            assert_eq!(activity.is_active(value.id()), is_active, "{value:?}");
            assert_eq!(activity.may_be_active(value.id()), may_be_active, "{value:?}");
        }
    }
}
