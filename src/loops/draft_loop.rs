//! One loop of a draft, and the form that its kernel takes in [`Loops`](super::Loops).

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::indices::Indices;
use crate::function::{Arena, Argument, Array, Function, NodeId, Output, Simplify};

/// A function to run once for each instance, with the addresses of its arguments and results.
#[derive(Clone)]
pub struct DraftLoop {
    pub function: Function,
    pub instances: usize,
    /// The addresses of each element of all the function's arguments.
    pub reads: Vec<Indices>,
    /// An element among those of all the function's results, and the addresses that it is added to.
    pub writes: Vec<(usize, Indices)>,
}

impl DraftLoop {
    /// The loop that adds each cell of `from` to one of `to`.
    pub fn copying(from: Indices, to: Indices) -> Self {
        let mut arena = Arena::new(Simplify::Exactly);
        let value = arena.load(0, 0);
        let function = kernel(arena, 1, vec![value]);
        Self { function, instances: from.len(), reads: vec![from], writes: vec![(0, to)] }
    }

    /// This loop with a lowered kernel that has one argument and one result, and only what is written.
    pub(super) fn pruned(self) -> Self {
        let function = self.function.lowered();
        let values = BTreeMap::from_iter(function.entries());
        let mut roots = IndexSet::new();
        let mut writes = Vec::new();
        for (source, addresses) in self.writes {
            // An element without a value is 0, and adds nothing.
            if let Some(&value) = values.get(&source) {
                writes.push((roots.insert_full(value).0, addresses));
            }
        }

        let mut argument_starts = vec![0];
        for array in function.arguments() {
            argument_starts.push(argument_starts[argument_starts.len() - 1] + array.size());
        }
        let mut reads = IndexSet::new();
        let mut arena = Arena::new(Simplify::Exactly);
        let copies =
            arena.copy(&function.arena, roots.iter().copied(), |arena, argument, index| {
                arena.load(0, reads.insert_full(&self.reads[argument_starts[argument] + index]).0)
            });
        let results = roots.iter().map(|&root| copies[root].expect("it is a root")).collect();
        Self {
            function: kernel(arena, reads.len(), results),
            instances: self.instances,
            reads: reads.into_iter().cloned().collect(),
            writes,
        }
    }
}

/// A function of one vector of `reads` elements, which gives one vector.
pub fn kernel(mut arena: Arena, reads: usize, results: Vec<NodeId>) -> Function {
    let results = Vec::from_iter(results.into_iter().map(|node| arena.real(node)));
    Function {
        arguments: vec![Argument { array: Array::new("x", &[reads]), is_input: true }],
        results: vec![Output::filled(Array::new("y", &[results.len()]), results)],
        ..Function::new("kernel", arena)
    }
}
