//! Function → function: the same values, in other operations or with another signature.

use std::borrow::Cow;
use std::cell::RefCell;
use std::mem;

use super::arena::{Arena, Node, NodeId, Unknown};
use super::definition::Function;
use super::expr::Expr;
use super::operations::Operation;
use super::signature::{Argument, Array, Output};
use super::simplify::Simplify;

impl Arena {
    /// Copies what `roots` need from `source`, and returns the copy of each such node.
    /// `load` stands in for an element of an argument.
    pub fn copy(
        &mut self,
        source: &Self,
        roots: impl IntoIterator<Item = NodeId>,
        load: impl FnMut(&mut Self, usize, usize) -> NodeId,
    ) -> Vec<Option<NodeId>> {
        self.copy_by(source, roots, load, Self::apply)
    }

    /// Like [`copy`](Self::copy), but `apply` stands in for each operation.
    fn copy_by(
        &mut self,
        source: &Self,
        roots: impl IntoIterator<Item = NodeId>,
        mut load: impl FnMut(&mut Self, usize, usize) -> NodeId,
        apply: impl Fn(&mut Self, Operation, &[NodeId]) -> NodeId,
    ) -> Vec<Option<NodeId>> {
        let mut copies = vec![None; source.len()];
        let mut operands = Vec::new();
        for id in source.live(roots) {
            operands.clear();
            operands.extend(source.operands(id).iter().filter_map(|&operand| copies[operand]));
            copies[id] = Some(match source.node(id) {
                &Node::Load { argument, index } => load(self, argument, index),
                &Node::Number(bits) => self.insert(Node::Number(bits)),
                &Node::Apply(operation, _) => apply(self, operation, &operands),
                Node::Unknown(unknown) => {
                    let operands = unknown.operands.as_ref().map(|_| operands.clone());
                    let name = unknown.name.clone();
                    self.insert(Node::Unknown(Box::new(Unknown { name, operands })))
                }
            });
        }
        copies
    }

    /// Runs `build` on these nodes as expressions with operators.
    pub fn building<T>(&mut self, nodes: &[NodeId], build: impl FnOnce(&[Expr<'_>]) -> T) -> T {
        let cell = RefCell::new(mem::replace(self, Self::new(Simplify::Nothing)));
        let built = build(&Vec::from_iter(nodes.iter().map(|&id| Expr::new(&cell, id))));
        *self = cell.into_inner();
        built
    }
}

impl Function {
    /// This function in operations that C has. Rules for its derivative are left out.
    pub fn lowered(&self) -> Self {
        self.expanding(|operation| operation.spellings().c.is_none())
    }

    /// This function, with each operation that is `lacking` written out in others, if it can be.
    pub(crate) fn expanding(&self, lacking: impl Fn(Operation) -> bool) -> Self {
        let apply = |arena: &mut Arena, operation: Operation, operands: &[NodeId]| {
            let is_constant = operands.iter().all(|&id| arena.as_number(id).is_some());
            match operation.expansion().filter(|_| lacking(operation) && !is_constant) {
                Some(expand) => arena.building(operands, |operands| expand(operands).id()),
                None => arena.apply(operation, operands),
            }
        };
        let mut arena = Arena::new(Simplify::AlsoPowers);
        let copies = arena.copy_by(&self.arena, self.roots(), Arena::load, apply);
        self.moved(arena, &copies)
    }

    /// This function, simplified, and the node there of each one that is live here.
    pub(crate) fn simplified(&self, simplify: Simplify) -> (Self, Vec<Option<NodeId>>) {
        let mut arena = Arena::new(simplify);
        let copies = arena.copy(&self.arena, self.roots(), Arena::load);
        (self.moved(arena, &copies), copies)
    }

    /// This function with `a * a` for `|a| * |a|`, whose kink would give the second derivative 0 at 0.
    /// Only a function that was never simplified, as one from formulas is, can have it.
    pub(crate) fn without_squared_abs(&self) -> Cow<'_, Self> {
        let is_abs = |id| matches!(self.arena.applied(id), Some((Operation::Abs, _)));
        if self.arena.simplify == Simplify::Nothing && self.arena.ids().any(is_abs) {
            Cow::Owned(self.simplified(Simplify::Exactly).0)
        } else {
            Cow::Borrowed(self)
        }
    }

    /// This function as one of two vectors: `x` holds all inputs and `p` all parameters. Its one
    /// result `y` holds all results.
    pub fn flattened(&self) -> Self {
        let mut arena = Arena::new(self.arena.simplify);
        let offsets = self.offsets();
        let copies = arena.copy(&self.arena, self.roots(), |arena, argument, index| {
            let vector = if self.arguments[argument].is_input { 0 } else { 1 };
            arena.load(vector, offsets[argument] + index)
        });
        let moved = self.moved(arena, &copies);
        let array = Array::joining("y", self.results());
        Self {
            arguments: vec![
                Argument { array: Array::joining("x", self.inputs()), is_input: true },
                Argument { array: Array::joining("p", self.parameters()), is_input: false },
            ],
            results: vec![Output { array, entries: moved.entries().collect() }],
            ..moved
        }
    }

    /// This function in another arena, which has these `copies` of its nodes.
    fn moved(&self, arena: Arena, copies: &[Option<NodeId>]) -> Self {
        let mut moved = Self::new(&self.name, arena);
        moved.arguments = self.arguments.clone();
        moved.results = self.results.clone();
        for (_, node) in moved.results.iter_mut().flat_map(|result| &mut result.entries) {
            *node = moved.arena.real(copies[*node].expect("a result is live"));
        }
        for (&id, name) in &self.variables {
            if let Some(copy) = copies[id] {
                moved.variables.entry(copy).or_insert_with(|| name.clone());
            }
        }
        moved
    }
}
