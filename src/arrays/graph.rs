//! A function whose operations are on whole arrays.
//!
//! Every element of every array has a number, its *handle*. An operation on n elements is one
//! *block*, which owns n consecutive handles and knows those of its operands. So slices, gathers,
//! `roll` and `concatenate` need no rule and leave no trace: the tracer applies them to the handles.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::function::Operation;
use crate::loops::{Indices, Locator};

/// The number of one element in an [`ArrayGraph`]. Operands have lower numbers than their results.
pub type Handle = u32;

/// The elements of all blocks together. Each can take 12 bytes here, and 8 more at a point.
pub const MOST_ELEMENTS: usize = 500_000_000;

/// One operand of each element of a block.
#[derive(Clone, Debug)]
pub enum Operand {
    /// The handles from `first` on, each `step` after the one before. A step of 0 broadcasts.
    Strided {
        /// That of the block's first element.
        first: Handle,
        /// The difference from one to the next.
        step: i32,
    },
    /// A handle for each element.
    Table(Vec<Handle>),
}

/// What the elements of a block are.
#[derive(Clone, Debug)]
pub(super) enum Content {
    /// The function's next argument.
    Argument,
    Data(Arc<[f64]>),
    Apply(Operation, Vec<Operand>),
    /// Each element is the sum of the `terms` that have its index in `targets`, in any order.
    Sums {
        terms: Vec<Handle>,
        targets: Vec<u32>,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub first: Handle,
    pub size: usize,
    pub content: Content,
    /// Whether a derivative may reach some element from an input.
    pub is_active: bool,
    /// About the operations that one element takes, from arguments, data and sums.
    pub cost: usize,
}

/// The blocks of a function, each after those of its operands.
#[derive(Clone, Debug, Default)]
pub struct ArrayGraph {
    pub(super) blocks: Vec<Arc<Block>>,
    /// The first handle of each block.
    pub(super) starts: Vec<Handle>,
    /// The handle of each single constant, by its bits.
    numbers: FxHashMap<u64, Handle>,
}

impl Operand {
    /// These handles, as a stride if they are one.
    pub fn new(handles: &[Handle]) -> Self {
        let first = handles.first().copied().unwrap_or(0);
        let step = handles.get(1).map_or(0, |second| second.wrapping_sub(first));
        match handles.windows(2).all(|pair| pair[1].wrapping_sub(pair[0]) == step) {
            true => Self::Strided { first, step: step as i32 },
            false => Self::Table(handles.to_vec()),
        }
    }

    /// The operand of the element at `index`.
    pub(super) fn at(&self, index: u32) -> Handle {
        match self {
            &Self::Strided { first, step } => first.wrapping_add(index.wrapping_mul(step as u32)),
            Self::Table(handles) => handles[index as usize],
        }
    }

    /// The operands of the elements at these indices.
    pub(super) fn at_each(&self, indices: &Indices) -> Indices {
        match *self {
            Self::Strided { first, step: 0 } => Indices::strided(first, 0, indices.len()),
            Self::Strided { first, step: 1 } => indices.moved(0, first),
            _ => indices.map(|index| self.at(index)),
        }
    }
}

impl Block {
    pub fn handles(&self) -> Range<Handle> {
        self.first..self.first + self.size as Handle
    }
}

impl ArrayGraph {
    /// The number of handles so far.
    pub fn len(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.handles().end as usize)
    }

    /// Whether there is no handle yet.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of operations on single numbers that all blocks stand for.
    pub fn operation_count(&self) -> usize {
        let count = |block: &Arc<Block>| match &block.content {
            Content::Argument | Content::Data(_) => 0,
            Content::Apply(..) => block.size,
            Content::Sums { terms, .. } => terms.len(),
        };
        self.blocks.iter().map(count).sum()
    }

    /// Adds the function's next argument. Like each method that adds a block, it gives the first handle.
    ///
    /// # Errors
    ///
    /// Each such method fails if the graph gets too large, or a handle is not of this graph.
    pub fn argument(&mut self, size: usize, is_input: bool) -> Result<Handle> {
        self.push(size, Content::Argument, is_input, 0)
    }

    /// Adds constants.
    pub fn data(&mut self, numbers: impl Into<Arc<[f64]>>) -> Result<Handle> {
        let numbers = numbers.into();
        self.push(numbers.len(), Content::Data(numbers), false, 0)
    }

    /// The handle of one constant.
    pub fn number(&mut self, value: f64) -> Result<Handle> {
        if let Some(&known) = self.numbers.get(&value.to_bits()) {
            return Ok(known);
        }
        let handle = self.data([value])?;
        self.numbers.insert(value.to_bits(), handle);
        Ok(handle)
    }

    /// Adds an operation on `size` elements. On constants alone it is carried out.
    ///
    /// # Panics
    ///
    /// If it takes another number of operands, or a table has another length than `size`.
    pub fn apply(
        &mut self,
        operation: Operation,
        size: usize,
        operands: Vec<Operand>,
    ) -> Result<Handle> {
        assert_eq!(operands.len(), operation.arity(), "the operands of {operation}");
        self.check_room(size)?;
        let mut is_constant = true;
        let mut is_active = false;
        let mut cost = 1;
        for (index, operand) in operands.iter().enumerate() {
            let handles = match operand {
                &Operand::Strided { first, step } => Indices::strided(first, step, size),
                Operand::Table(handles) => Indices::Table(handles.clone()),
            };
            assert_eq!(handles.len(), size, "an operand for each element");
            let blocks = self.checked_blocks(&handles)?;
            is_constant &= blocks.iter().all(|block| matches!(block.content, Content::Data(_)));
            is_active |=
                operation.has_derivative(index) && blocks.iter().any(|block| block.is_active);
            cost += blocks.iter().map(|block| block.cost).max().unwrap_or(0);
        }
        if is_constant {
            return self.folded(operation, size, &operands);
        }
        // Shared operands were counted again for each use, but no element needs a block twice.
        let cost = cost.min(self.blocks.len());
        self.push(size, Content::Apply(operation, operands), is_active, cost)
    }

    /// Adds `size` sums. Each of the `terms` is added to the sum that has its index in `targets`.
    ///
    /// # Panics
    ///
    /// If the two lists have other lengths, or a target is not below `size`.
    pub fn sums(&mut self, size: usize, terms: &[Handle], targets: &[u32]) -> Result<Handle> {
        assert_eq!(terms.len(), targets.len(), "a target for each term");
        assert!(targets.iter().all(|&target| (target as usize) < size), "a target is a sum");
        let blocks = self.checked_blocks(&Indices::Table(terms.to_vec()))?;
        let is_active = blocks.iter().any(|block| block.is_active);
        let mut pairs = Vec::from_iter(terms.iter().copied().zip(targets.iter().copied()));
        for block in blocks {
            match &block.content {
                Content::Data(numbers) => pairs.retain(|&(term, _)| {
                    !block.handles().contains(&term)
                        || numbers[(term - block.first) as usize] != 0.0
                }),
                Content::Sums { .. } => splice(&mut pairs, block),
                Content::Argument | Content::Apply(..) => {}
            }
        }
        let (terms, targets) = pairs.into_iter().unzip();
        self.push(size, Content::Sums { terms, targets }, is_active, 0)
    }

    /// The values of these handles, if all are constants.
    pub fn constants(&self, handles: &[Handle]) -> Option<Vec<f64>> {
        let mut locator = Locator::new(&self.starts);
        let constant = |&handle: &Handle| {
            let block = &self.blocks[locator.find(handle)];
            let Content::Data(numbers) = &block.content else { return None };
            numbers.get((handle - block.first) as usize).copied()
        };
        handles.iter().map(constant).collect()
    }

    /// Whether a derivative may reach any of these handles.
    pub fn is_active(&self, handles: &[Handle]) -> bool {
        let mut locator = Locator::new(&self.starts);
        handles.iter().any(|&handle| self.blocks[locator.find(handle)].is_active)
    }

    /// Appends to `values`, which has those of the handles so far, the values of all later ones.
    ///
    /// `arguments` has the elements of each argument. One that is missing there counts as NaN.
    pub fn evaluate(&self, arguments: &[Vec<f64>], values: &mut Vec<f64>) {
        let first_new = self.starts.partition_point(|&start| (start as usize) < values.len());
        for (position, block) in self.blocks.iter().enumerate().skip(first_new) {
            match &block.content {
                Content::Argument => {
                    let earlier = self.blocks[..position].iter();
                    let index =
                        earlier.filter(|other| matches!(other.content, Content::Argument)).count();
                    values.extend(arguments.get(index).into_iter().flatten());
                    values.resize(block.handles().end as usize, f64::NAN);
                }
                Content::Data(numbers) => values.extend_from_slice(numbers),
                Content::Apply(operation, operands) => {
                    for index in 0..block.size as u32 {
                        let value_of = |handle| values[handle as usize];
                        values.push(value(*operation, operands, index, value_of));
                    }
                }
                Content::Sums { terms, targets } => {
                    values.resize(block.handles().end as usize, 0.0);
                    for (&term, &target) in terms.iter().zip(targets) {
                        values[(block.first + target) as usize] += values[term as usize];
                    }
                }
            }
        }
    }

    /// The block that owns a handle.
    pub(super) fn block_of(&self, handle: Handle) -> &Block {
        &self.blocks[Locator::new(&self.starts).find(handle)]
    }

    /// The blocks that own these handles.
    pub(super) fn checked_blocks(&self, handles: &Indices) -> Result<Vec<&Block>> {
        if handles.bounds().is_some_and(|bounds| *bounds.end() as usize >= self.len()) {
            return Err(Error::input("an array belongs to another trace"));
        }
        let positions = handles.ranges_met(&self.starts);
        Ok(positions.into_iter().map(|position| &*self.blocks[position]).collect())
    }

    fn folded(
        &mut self,
        operation: Operation,
        size: usize,
        operands: &[Operand],
    ) -> Result<Handle> {
        let mut locator = Locator::new(&self.starts);
        let mut constant = |handle| {
            let block = &self.blocks[locator.find(handle)];
            let Content::Data(numbers) = &block.content else { unreachable!("all are constants") };
            numbers[(handle - block.first) as usize]
        };
        let values = (0..size as u32).map(|index| value(operation, operands, index, &mut constant));
        let values = Vec::from_iter(values);
        self.data(values)
    }

    fn check_room(&self, size: usize) -> Result<()> {
        if size > MOST_ELEMENTS - self.len() {
            return Err(Error::input(format!(
                "the function computes over {MOST_ELEMENTS} array elements in all; \
                 take a smaller problem, or differentiate one step of it at a time"
            )));
        }
        Ok(())
    }

    fn push(
        &mut self,
        size: usize,
        content: Content,
        is_active: bool,
        cost: usize,
    ) -> Result<Handle> {
        self.check_room(size)?;
        let first = self.len() as Handle;
        self.starts.push(first);
        self.blocks.push(Arc::new(Block { first, size, content, is_active, cost }));
        Ok(first)
    }
}

/// The value of the element at `index` of a block, from `value_of` its operands.
fn value(
    operation: Operation,
    operands: &[Operand],
    index: u32,
    mut value_of: impl FnMut(Handle) -> f64,
) -> f64 {
    let mut numbers = [0.0; 3];
    for (number, operand) in numbers.iter_mut().zip(operands) {
        *number = value_of(operand.at(index));
    }
    operation.value(&numbers[..operands.len()])
}

/// Replaces the terms that are sums of `inner` by their own terms, unless one is used twice.
///
/// One `np.add.at` after another is then one block, and needs no value stored between them.
fn splice(pairs: &mut Vec<(Handle, u32)>, inner: &Block) {
    let Content::Sums { terms, targets } = &inner.content else { return };
    let mut outer_targets = vec![None; inner.size];
    for &(term, target) in pairs.iter().filter(|(term, _)| inner.handles().contains(term)) {
        if outer_targets[(term - inner.first) as usize].replace(target).is_some() {
            return;
        }
    }
    pairs.retain(|(term, _)| !inner.handles().contains(term));
    for (&term, &target) in terms.iter().zip(targets) {
        pairs.extend(outer_targets[target as usize].map(|outer| (term, outer)));
    }
}
