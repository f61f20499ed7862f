//! Which calls need which values, if the caller may leave results out.

use crate::function::Function;

/// The calls that need a value or a statement.
///
/// An operand is needed whenever its user is. So code that is sorted by need, with a stable sort,
/// still has each value after its operands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// Every call computes it, since a required result needs it, or several optional ones do.
    Always,
    /// Only a call that asks for the optional result at this position.
    Only(usize),
}

impl Need {
    /// The need of the stores into a result. All results after the first `required` are optional.
    pub fn of_result(result: usize, required: usize) -> Self {
        if result < required { Self::Always } else { Self::Only(result) }
    }

    /// The need of a value with this user, whose other users so far give it `earlier`.
    fn join(self, earlier: Option<Self>) -> Self {
        if earlier.is_none_or(|earlier| earlier == self) { self } else { Self::Always }
    }
}

/// The need of each node, or `None` if it is dead. All results after the first `required` are optional.
pub fn needs(function: &Function, required: usize) -> Vec<Option<Need>> {
    let arena = &function.arena;
    let mut needs = vec![None; arena.len()];
    for (result, output) in function.results.iter().enumerate() {
        for &(_, node) in &output.entries {
            needs[node] = Some(Need::of_result(result, required).join(needs[node]));
        }
    }
    for node in arena.ids().rev() {
        let Some(need) = needs[node] else { continue };
        for &operand in arena.operands(node) {
            needs[operand] = Some(need.join(needs[operand]));
        }
        // All loads stay ahead of all stores, since a result may overlap an argument.
        if arena.applied(node).is_none() {
            needs[node] = Some(Need::Always);
        }
    }
    needs
}
