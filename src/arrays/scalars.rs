//! Between operations on arrays and those on single numbers.
//!
//! A tracer keeps single numbers in a [`Builder`], which shares and simplifies them. Where an array
//! uses one, its expression is copied into the graph, in blocks of one element. Where a number is an
//! element of an array, the builder has it as a load.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::graph::{ArrayGraph, Content, Handle, Operand};
use crate::error::{Error, Result};
use crate::function::Operation::Add;
use crate::function::{Arena, Argument, Array, Builder, Function, Node, NodeId, Output, Simplify};

/// The handles of a builder's expressions in an [`ArrayGraph`].
#[derive(Clone, Debug, Default)]
pub struct Scalars {
    /// For each of the builder's arguments, the handle that the index of a load counts from.
    starts: Vec<Handle>,
    /// The builder's argument whose loads stand for any element of the graph, by its handle.
    elements: Option<usize>,
    /// The expressions that have been copied.
    handles: FxHashMap<NodeId, Handle>,
}

impl Scalars {
    /// Notes that the builder's next argument is the graph's from this handle on.
    pub fn add_argument(&mut self, first: Handle) {
        self.starts.push(first);
    }

    /// Whether the builder has an element of an array, so that only the graph gives its function.
    pub fn has_elements(&self) -> bool {
        self.elements.is_some()
    }

    /// The expression for an element of the graph.
    pub fn expression(&mut self, graph: &ArrayGraph, builder: &Builder, handle: Handle) -> NodeId {
        if let Some(constants) = graph.constants(&[handle]) {
            return builder.number(constants[0]).id();
        }
        let argument = *self.elements.get_or_insert_with(|| {
            builder.input("elements", &[0]);
            self.starts.push(0);
            self.starts.len() - 1
        });
        builder.arena().borrow_mut().load(argument, handle as usize)
    }

    /// The handle of an expression, which is copied into the graph if need be.
    ///
    /// # Errors
    ///
    /// If the graph gets too large.
    pub fn handle(
        &mut self,
        graph: &mut ArrayGraph,
        builder: &Builder,
        id: NodeId,
    ) -> Result<Handle> {
        let arena = builder.arena().borrow();
        let mut pending = vec![id];
        while let Some(&next) = pending.last() {
            if self.handles.contains_key(&next) {
                pending.pop();
                continue;
            }
            let operands = arena.operands(next);
            if let Some(&missing) = operands.iter().find(|id| !self.handles.contains_key(id)) {
                pending.push(missing);
                continue;
            }
            let handle = match *arena.node(next) {
                Node::Load { argument, index } => self.starts[argument] + index as Handle,
                Node::Number(bits) => graph.number(f64::from_bits(bits))?,
                Node::Apply(operation, _) => {
                    let operand = |id| Operand::Strided { first: self.handles[id], step: 0 };
                    graph.apply(operation, 1, operands.iter().map(operand).collect())?
                }
                Node::Unknown(_) => return Err(Error::input("an unknown function has no value")),
            };
            self.handles.insert(next, handle);
        }
        Ok(self.handles[&id])
    }
}

impl ArrayGraph {
    /// The function of single numbers that gives these handles, unless it has over `most_nodes`.
    ///
    /// Its arguments are `x` with all inputs and `p` with all parameters, and its result is `y`.
    pub fn unrolled(
        &self,
        name: &str,
        result: &[Handle],
        drops_zeros: bool,
        most_nodes: usize,
    ) -> Option<Function> {
        let needed = self.needed_by(result, most_nodes)?;
        let mut arena =
            Arena::new(if drops_zeros { Simplify::AlsoZeros } else { Simplify::Exactly });
        let mut nodes: FxHashMap<Handle, NodeId> = FxHashMap::default();
        let mut needed = &needed[..];
        // The inputs and the parameters so far.
        let mut counts = [0, 0];
        for block in &self.blocks {
            let of_block;
            (of_block, needed) =
                needed.split_at(needed.partition_point(|&handle| handle < block.handles().end));
            let argument = usize::from(!block.is_active);
            for &handle in of_block {
                let index = handle - block.first;
                let node = match &block.content {
                    Content::Argument => arena.load(argument, counts[argument] + index as usize),
                    Content::Data(numbers) => arena.number(numbers[index as usize]),
                    Content::Apply(operation, operands) => {
                        let operands = operands.iter().map(|operand| nodes[&operand.at(index)]);
                        arena.apply(*operation, &Vec::from_iter(operands))
                    }
                    Content::Sums { .. } => continue,
                };
                nodes.insert(handle, node);
            }
            match &block.content {
                Content::Argument => counts[argument] += block.size,
                Content::Sums { terms, targets } if !of_block.is_empty() => {
                    let mut addends =
                        FxHashMap::from_iter(of_block.iter().map(|&sum| (sum, Vec::new())));
                    for (term, target) in terms.iter().zip(targets) {
                        if let Some(addends) = addends.get_mut(&(block.first + target)) {
                            addends.push(nodes[term]);
                        }
                    }
                    for sum in of_block {
                        nodes.insert(*sum, pairwise_sum(&mut arena, &addends[sum]));
                    }
                }
                _ => {}
            }
        }
        let values = Vec::from_iter(result.iter().map(|handle| arena.real(nodes[handle])));
        let argument =
            |name, size, is_input| Argument { array: Array::new(name, &[size]), is_input };
        Some(Function {
            arguments: vec![argument("x", counts[0], true), argument("p", counts[1], false)],
            results: vec![Output::filled(Array::new("y", &[result.len()]), values)],
            ..Function::new(name, arena)
        })
    }

    /// The handles that those of `result` depend on, in rising order, unless they are over `most`.
    fn needed_by(&self, result: &[Handle], most: usize) -> Option<Vec<Handle>> {
        (result.len() <= most).then_some(())?;
        let mut pending = BTreeSet::from_iter(result.iter().copied());
        let mut needed = Vec::new();
        while let Some(&last) = pending.last() {
            let block = self.block_of(last);
            let of_block = pending.split_off(&block.first);
            needed.extend(of_block.iter().rev());
            match &block.content {
                Content::Argument | Content::Data(_) => {}
                Content::Apply(_, operands) => {
                    for operand in operands {
                        pending
                            .extend(of_block.iter().map(|handle| operand.at(handle - block.first)));
                    }
                }
                Content::Sums { terms, targets } => {
                    let pairs = terms.iter().zip(targets);
                    let wanted =
                        pairs.filter(|(_, target)| of_block.contains(&(block.first + *target)));
                    let wanted = Vec::from_iter(wanted.map(|(&term, _)| term).take(most + 1));
                    (wanted.len() <= most).then_some(())?;
                    pending.extend(wanted);
                }
            }
            (needed.len() + pending.len() <= most).then_some(())?;
        }
        needed.reverse();
        Some(needed)
    }
}

/// A sum by halves, whose rounding error grows only with the logarithm of its length.
fn pairwise_sum(arena: &mut Arena, terms: &[NodeId]) -> NodeId {
    match terms {
        [] => arena.number(0.0),
        [term] => *term,
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            let halves = [pairwise_sum(arena, left), pairwise_sum(arena, right)];
            arena.apply(Add, &halves)
        }
    }
}
