//! A function: expressions, and the names of what goes in and comes out.

use std::collections::BTreeMap;

use super::arena::{Arena, NodeId};
use super::operations::Operation;
use super::signature::{Argument, Array, Output};

/// A straight-line program from arrays of numbers to arrays of numbers.
///
/// A [`Builder`](crate::Builder) makes one, and its [`derivative`](Self::derivative) is one again.
/// It prints as a list of its operations.
#[derive(Clone, Debug)]
pub struct Function {
    pub(crate) name: String,
    /// Some of its nodes may feed no result.
    pub(crate) arena: Arena,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) results: Vec<Output>,
    /// The names of values in the user's terms: the variable that holds one, or else its vertex,
    /// such as `t.mul`. No two are the same.
    pub(crate) variables: BTreeMap<NodeId, String>,
    /// The calls in the user's formulas that take several operations, by the node of their result.
    /// A rewritten function has none.
    pub(crate) calls: BTreeMap<NodeId, Call>,
}

/// A call such as `clip(x, 0, 1)`, which is one vertex however many operations it takes.
#[derive(Clone, Debug)]
pub(crate) struct Call {
    /// A name that means this function in every language.
    pub name: &'static str,
    pub arguments: Vec<NodeId>,
}

impl Function {
    pub(crate) fn new(name: &str, arena: Arena) -> Self {
        Self {
            name: name.to_owned(),
            arena,
            arguments: Vec::new(),
            results: Vec::new(),
            variables: BTreeMap::new(),
            calls: BTreeMap::new(),
        }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it takes, inputs and parameters alike.
    pub fn arguments(&self) -> impl ExactSizeIterator<Item = &Array> {
        self.arguments.iter().map(|argument| &argument.array)
    }

    /// What it gives.
    pub fn results(&self) -> impl ExactSizeIterator<Item = &Array> {
        self.results.iter().map(|result| &result.array)
    }

    /// The arguments that are differentiated by.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Array> {
        self.arguments.iter().filter(|argument| argument.is_input).map(|argument| &argument.array)
    }

    /// The arguments that are not differentiated by.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &Array> {
        self.arguments.iter().filter(|argument| !argument.is_input).map(|argument| &argument.array)
    }

    /// The elements of all inputs together, which are the columns of a Jacobian.
    pub(crate) fn input_count(&self) -> usize {
        self.inputs().map(Array::size).sum()
    }

    /// The elements of all results together, which are the rows of a Jacobian.
    pub(crate) fn output_count(&self) -> usize {
        self.results().map(Array::size).sum()
    }

    /// For each argument, where it starts among all inputs, or else among all parameters.
    pub(crate) fn offsets(&self) -> Vec<usize> {
        let mut inputs_end = 0;
        let mut parameters_end = 0;
        let mut offsets = Vec::new();
        for argument in &self.arguments {
            let end = if argument.is_input { &mut inputs_end } else { &mut parameters_end };
            offsets.push(*end);
            *end += argument.array.size();
        }
        offsets
    }

    /// The operands of a node as the user wrote them: the arguments of its [`Call`], if it has one.
    pub(crate) fn written_operands(&self, id: NodeId) -> &[NodeId] {
        self.calls.get(&id).map_or(self.arena.operands(id), |call| &call.arguments)
    }

    /// The stored elements of all results, numbered through.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, NodeId)> {
        let mut end = 0;
        self.results.iter().flat_map(move |result| {
            let start = end;
            end += result.array.size();
            result.entries.iter().map(move |&(index, node)| (start + index, node))
        })
    }

    /// The node of each stored element of all results.
    pub(crate) fn roots(&self) -> impl Iterator<Item = NodeId> {
        self.entries().map(|(_, node)| node)
    }

    /// The operation of each node that a result needs.
    pub(crate) fn operations(&self) -> impl Iterator<Item = Operation> {
        let live = self.arena.live(self.roots());
        live.filter_map(|id| Some(self.arena.applied(id)?.0))
    }

    /// This function with one more result, which holds these values.
    pub(crate) fn giving(&self, values: &[NodeId]) -> Self {
        let mut function = self.clone();
        let array = Array::new("", &[values.len()]);
        function.results.push(Output::filled(array, values.iter().copied()));
        function
    }

    /// The operations of its code.
    pub(crate) fn operation_count(&self) -> u64 {
        self.lowered().operations().filter(|operation| operation.is_counted()).count() as u64
    }
}
