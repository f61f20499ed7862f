//! The kernels of a function on arrays, with the cells that each instance reads and adds to.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::cones::{self, Cone, Cut, Node};
use super::graph::{ArrayGraph, Content, Handle};
use crate::error::Result;
use crate::function::{Arena, Argument, Array, Function, NodeId, Operation, Output, Simplify};
use crate::loops::{Draft, DraftLoop, Indices, Locator, Loops, Region};

/// A small function, and where its instances are in the whole.
pub(super) struct Kernel {
    /// Its arguments are `x` and `p`, and its result is `y`.
    pub function: Function,
    pub instances: usize,
    /// The addresses of each element of `x`. A derivative reaches it in some instance.
    pub inputs: Vec<Indices>,
    /// The addresses of each element of `p`.
    pub parameters: Vec<Indices>,
    /// The addresses that each element of `y` is added to.
    pub outputs: Vec<Indices>,
}

/// A function on arrays as kernels, in stages. Each stage stores values for the later ones.
pub struct Kernels {
    /// The buffers of the arguments, the data, the stages and the result. It has no steps.
    pub(super) memory: Draft,
    /// Each comes after all that store what it reads.
    pub(super) kernels: Vec<Kernel>,
    /// The arguments that are differentiated by.
    pub(super) inputs: Vec<Region>,
    /// The stored values that a derivative reaches, with a region for each stage.
    pub(super) stages: Vec<Region>,
    pub(super) result: Region,
    /// Whether some kernel chooses between branches, of which the other may be NaN.
    pub(super) has_choices: bool,
}

impl Kernels {
    /// The kernels that compute the elements of `result`. With `drops_zeros`, `0 * x` is 0.
    ///
    /// # Errors
    ///
    /// If a handle is not of this graph, or the memory would be too large.
    pub fn new(
        name: &str,
        graph: &ArrayGraph,
        result: &[Handle],
        drops_zeros: bool,
    ) -> Result<Self> {
        graph.checked_blocks(&Indices::Table(result.to_vec()))?;
        let mut cut = cones::cut(graph, result);
        cut.cones.sort_by_key(|cone| std::cmp::Reverse(cone.depth));
        let mut memory = Draft::default();
        let placement = Placement::new(graph, &cut, &mut memory)?;
        let result = memory.temporary(result.len())?;
        let simplify = if drops_zeros { Simplify::AlsoZeros } else { Simplify::Exactly };
        let kernel = |cone| placement.kernel(name, cone, result, simplify);
        let kernels = Vec::from_iter(cut.cones.into_iter().map(kernel));
        let chooses = |kernel: &Kernel| kernel.function.operations().any(Operation::has_guards);
        let has_choices = kernels.iter().any(chooses);
        let Placement { inputs, stages, .. } = placement;
        Ok(Self { memory, kernels, inputs, stages, result, has_choices })
    }

    /// The loops that give the result, from the graph's arguments.
    ///
    /// # Errors
    ///
    /// If the memory would be too large.
    pub fn values(&self) -> Result<Loops> {
        let mut draft = self.memory.clone();
        for kernel in &self.kernels {
            draft.add_loop(kernel.running(kernel.function.clone()));
        }
        draft.finish(&[self.result])
    }
}

impl Kernel {
    /// The loop for a function that starts with this kernel's arguments and results.
    pub fn running(&self, function: Function) -> DraftLoop {
        DraftLoop {
            function,
            instances: self.instances,
            reads: self.inputs.iter().chain(&self.parameters).cloned().collect(),
            writes: self.outputs.iter().cloned().enumerate().collect(),
        }
    }
}

/// Where the blocks that kernels read are in memory.
struct Placement<'g> {
    graph: &'g ArrayGraph,
    /// For each block, the address of its first element, if it has any.
    addresses: Vec<u32>,
    inputs: Vec<Region>,
    stages: Vec<Region>,
}

impl<'g> Placement<'g> {
    fn new(graph: &'g ArrayGraph, cut: &Cut, memory: &mut Draft) -> Result<Self> {
        let mut addresses = vec![0; graph.blocks.len()];
        let mut inputs = Vec::new();
        // Single numbers share a buffer, so that a read of many spans only one.
        let mut numbers = Vec::new();
        let mut blocks_of_numbers = Vec::new();
        for (position, block) in graph.blocks.iter().enumerate() {
            match &block.content {
                Content::Argument => {
                    let region = memory.argument(block.size)?;
                    addresses[position] = region.first;
                    inputs.extend(block.is_active.then_some(region));
                }
                Content::Data(data) if block.size == 1 => {
                    numbers.push(data[0]);
                    blocks_of_numbers.push(position);
                }
                Content::Data(data) => addresses[position] = memory.data(data.clone())?.first,
                Content::Apply(..) | Content::Sums { .. } => {}
            }
        }
        for (address, position) in memory.data(numbers)?.addresses().zip(blocks_of_numbers) {
            addresses[position] = address;
        }

        let mut by_stage: BTreeMap<(usize, bool), Vec<usize>> = BTreeMap::new();
        for (&position, &depth) in &cut.stored {
            by_stage.entry((depth, graph.blocks[position].is_active)).or_default().push(position);
        }
        let mut stages = Vec::new();
        for ((_, is_active), blocks) in by_stage.into_iter().rev() {
            let region =
                memory.temporary(blocks.iter().map(|&block| graph.blocks[block].size).sum())?;
            let mut next = region.first;
            for position in blocks {
                addresses[position] = next;
                next += graph.blocks[position].size as u32;
            }
            stages.extend(is_active.then_some(region));
        }
        Ok(Self { graph, addresses, inputs, stages })
    }

    fn kernel(&self, name: &str, cone: Cone, result: Region, simplify: Simplify) -> Kernel {
        let mut arena = Arena::new(simplify);
        // The reads that a derivative reaches, and then the others.
        let mut reads = [IndexSet::new(), IndexSet::new()];
        let mut values: Vec<Option<NodeId>> = vec![None; cone.nodes.len()];
        let value_of = |mut node: usize, values: &[Option<NodeId>]| {
            while let Node::Alias(other) = cone.nodes[node] {
                node = other;
            }
            values[node].expect("an operand is read, or is of an earlier block")
        };
        let mut in_order = Vec::from_iter(0..cone.nodes.len());
        in_order.sort_by_key(|&node| match cone.nodes[node] {
            Node::Apply { block, .. } => Some(block),
            Node::Read(_) | Node::Alias(_) => None,
        });
        for node in in_order {
            values[node] = match &cone.nodes[node] {
                Node::Alias(_) => None,
                Node::Read(handles) => Some(self.read(handles, &mut arena, &mut reads)),
                Node::Apply { operation, operands, .. } => {
                    let operands = operands.iter().map(|&operand| value_of(operand, &values));
                    Some(arena.apply(*operation, &Vec::from_iter(operands)))
                }
            };
        }

        let mut results = Vec::new();
        let mut outputs = Vec::new();
        for root in &cone.roots {
            results.push(arena.real(value_of(root.node, &values)));
            let first = root.block.map_or(result.first, |block| self.addresses[block]);
            outputs.push(root.indices.moved(0, first));
        }
        let [inputs, parameters] = reads.map(Vec::from_iter);
        let argument =
            |name, size, is_input| Argument { array: Array::new(name, &[size]), is_input };
        let function = Function {
            arguments: vec![
                argument("x", inputs.len(), true),
                argument("p", parameters.len(), false),
            ],
            results: vec![Output::filled(Array::new("y", &[results.len()]), results)],
            ..Function::new(name, arena)
        };
        Kernel { function, instances: cone.instances, inputs, parameters, outputs }
    }

    /// A kernel's node for these handles: a constant if all instances have the same, or else a load.
    fn read(
        &self,
        handles: &Indices,
        arena: &mut Arena,
        reads: &mut [IndexSet<Indices>; 2],
    ) -> NodeId {
        let positions = handles.ranges_met(&self.graph.starts);
        let blocks = || positions.iter().map(|&position| &self.graph.blocks[position]);
        if blocks().all(|block| matches!(block.content, Content::Data(_))) {
            let distinct = handles.shared().map_or_else(|| handles.to_vec(), |handle| vec![handle]);
            let numbers = self.graph.constants(&distinct).expect("all are data");
            if numbers.iter().all(|number| number.to_bits() == numbers[0].to_bits()) {
                return arena.number(numbers[0]);
            }
        }
        let addresses = match positions[..] {
            [position] => handles.moved(self.graph.starts[position], self.addresses[position]),
            _ => {
                let mut locator = Locator::new(&self.graph.starts);
                handles.map(|handle| {
                    let position = locator.find(handle);
                    self.addresses[position] + (handle - self.graph.starts[position])
                })
            }
        };
        let argument = usize::from(!blocks().any(|block| block.is_active));
        arena.load(argument, reads[argument].insert_full(addresses).0)
    }
}
