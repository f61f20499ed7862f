//! The store of expressions. By hash-consing, an equal operation on equal operands is one node.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use super::operations::Operation;
use super::simplify::Simplify;

/// The number of an expression within its [`Builder`](crate::Builder), for bindings that cannot
/// hold an [`Expr`](crate::Expr). Operands have lower numbers than their results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// An element of an argument.
    Load {
        argument: usize,
        index: usize,
    },
    /// The bits of a number, so that 0 and −0 differ.
    Number(u64),
    /// Past the operation's arity, the first operand is repeated.
    Apply(Operation, [NodeId; 3]),
    Unknown(Box<Unknown>),
}

/// A call or a constant of which only the name is known. It has a graph, but no value and no code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unknown {
    pub name: String,
    /// `None` for a constant.
    pub operands: Option<Vec<NodeId>>,
}

/// The nodes of some expressions, each after its operands. Nodes are only ever added.
#[derive(Clone, Debug)]
pub struct Arena {
    nodes: Vec<Node>,
    /// The inverse of `nodes`. It is empty if nothing is shared.
    ids: FxHashMap<Node, NodeId>,
    pub(super) simplify: Simplify,
}

impl Node {
    pub(super) fn applying(operation: Operation, operands: &[NodeId]) -> Self {
        Self::Apply(operation, [0, 1, 2].map(|index| *operands.get(index).unwrap_or(&operands[0])))
    }
}

impl Arena {
    pub fn new(simplify: Simplify) -> Self {
        Self { nodes: Vec::new(), ids: FxHashMap::default(), simplify }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.len() as u32).map(NodeId)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }

    pub fn operands(&self, id: NodeId) -> &[NodeId] {
        match self.node(id) {
            Node::Apply(operation, operands) => &operands[..operation.arity()],
            Node::Unknown(unknown) => unknown.operands.as_deref().unwrap_or_default(),
            Node::Load { .. } | Node::Number(_) => &[],
        }
    }

    pub fn applied(&self, id: NodeId) -> Option<(Operation, &[NodeId])> {
        match self.node(id) {
            Node::Apply(operation, operands) => Some((*operation, &operands[..operation.arity()])),
            _ => None,
        }
    }

    pub fn as_number(&self, id: NodeId) -> Option<f64> {
        match *self.node(id) {
            Node::Number(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// Whether the node is a boolean, which typed languages keep apart from numbers.
    pub fn is_boolean(&self, id: NodeId) -> bool {
        self.applied(id).is_some_and(|(operation, _)| operation.gives_truth())
    }

    /// Liveness: how often each node is used on the way to `roots`, each of which is one use.
    pub fn uses(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<u32> {
        let mut uses = vec![0; self.len()];
        for root in roots {
            uses[root] += 1;
        }
        for id in self.ids().rev() {
            if uses[id] > 0 {
                self.operands(id).iter().for_each(|&operand| uses[operand] += 1);
            }
        }
        uses
    }

    /// The nodes that `roots` need, each after its operands.
    pub fn live<R: IntoIterator<Item = NodeId>>(
        &self,
        roots: R,
    ) -> impl DoubleEndedIterator<Item = NodeId> + use<R> {
        let uses = self.uses(roots);
        self.ids().filter(move |&id| uses[id] > 0)
    }

    /// The cycles that a processor takes from the node's operands to its value, roughly.
    pub fn latency(&self, id: NodeId) -> u32 {
        self.applied(id).map_or(0, |(operation, _)| operation.latency())
    }

    /// The cycle in which each node is ready, if any number of them can be under way at once.
    pub fn arrivals(&self) -> Vec<u32> {
        let mut arrivals = Vec::with_capacity(self.len());
        for id in self.ids() {
            let start = self.operands(id).iter().map(|&operand| arrivals[operand]).max();
            arrivals.push(start.unwrap_or(0) + self.latency(id));
        }
        arrivals
    }

    pub fn load(&mut self, argument: usize, index: usize) -> NodeId {
        self.insert(Node::Load { argument, index })
    }

    /// Gives each load the argument and the index that `renumbered` returns for its present argument.
    pub fn renumber_loads(&mut self, renumbered: impl Fn(usize) -> (usize, usize)) {
        debug_assert_eq!(self.simplify, Simplify::Nothing, "shared nodes cannot change");
        for node in &mut self.nodes {
            if let Node::Load { argument, index } = node {
                (*argument, *index) = renumbered(*argument);
            }
        }
    }

    pub fn number(&mut self, value: f64) -> NodeId {
        // Processors differ in the NaN that they make.
        self.insert(Node::Number(if value.is_nan() { f64::NAN } else { value }.to_bits()))
    }

    pub(super) fn find(&self, node: &Node) -> Option<NodeId> {
        self.ids.get(node).copied()
    }

    /// Adds a node without simplifying it, or returns the equal one that the arena has.
    pub fn insert(&mut self, node: Node) -> NodeId {
        let new = NodeId(self.len() as u32);
        let id = match self.simplify {
            Simplify::Nothing => new,
            _ => *self.ids.entry(node.clone()).or_insert(new),
        };
        if id == new {
            self.nodes.push(node);
        }
        id
    }
}

impl NodeId {
    /// The inverse of [`index`](Self::index).
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The number, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T> Index<NodeId> for Vec<T> {
    type Output = T;

    fn index(&self, id: NodeId) -> &T {
        &self[id.index()]
    }
}

impl<T> Index<NodeId> for [T] {
    type Output = T;

    fn index(&self, id: NodeId) -> &T {
        &self[id.index()]
    }
}

impl<T> IndexMut<NodeId> for Vec<T> {
    fn index_mut(&mut self, id: NodeId) -> &mut T {
        &mut self[id.index()]
    }
}
