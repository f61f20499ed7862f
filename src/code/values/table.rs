//! The expressions of a piece of code, in which an equal operation on equal operands is one node.

use std::ops::{Index, IndexMut};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::fold::fold;
use crate::function::Operation::{self, *};

/// Operands have lower ids than their results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// An element of an argument.
    Read(&'static str, usize),
    /// The bits of a number, so that 0 and −0 differ.
    Number(u64),
    Apply(Operation, Vec<NodeId>),
}

/// It only simplifies what changes no bit of a result.
#[derive(Clone, Default)]
pub struct Table {
    nodes: IndexSet<Node, FxBuildHasher>,
}

impl Table {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.len() as u32).map(NodeId)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn operands(&self, id: NodeId) -> &[NodeId] {
        self.applied(id).map_or(&[], |(_, operands)| operands)
    }

    pub fn applied(&self, id: NodeId) -> Option<(Operation, &[NodeId])> {
        match self.node(id) {
            Node::Apply(operation, operands) => Some((*operation, operands)),
            _ => None,
        }
    }

    pub fn as_number(&self, id: NodeId) -> Option<f64> {
        match *self.node(id) {
            Node::Number(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// Whether the node is a truth value, which typed languages keep apart from numbers.
    pub fn is_truth(&self, id: NodeId) -> bool {
        self.applied(id).is_some_and(|(op, _)| compares(op) || matches!(op, And | Or | Not))
    }

    /// Whether the node counts as an operation. A change of sign does not, nor does `not`.
    pub fn is_operation(&self, id: NodeId) -> bool {
        self.applied(id).is_some_and(|(operation, _)| !matches!(operation, Neg | Not))
    }

    /// How often each node is used on the way to `roots`, each of which is one use.
    pub fn uses(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<u32> {
        let mut uses = vec![0; self.len()];
        roots.into_iter().for_each(|root| uses[root] += 1);
        for id in self.ids().rev() {
            if uses[id] > 0 {
                self.operands(id).iter().for_each(|&operand| uses[operand] += 1);
            }
        }
        uses
    }

    pub fn read(&mut self, array: &'static str, index: usize) -> NodeId {
        self.insert(Node::Read(array, index))
    }

    pub fn number(&mut self, value: f64) -> NodeId {
        // Processors differ in the NaN that they make.
        self.insert(Node::Number(if value.is_nan() { f64::NAN } else { value }.to_bits()))
    }

    pub fn apply(&mut self, operation: Operation, operands: &[NodeId]) -> NodeId {
        let numbers: Vec<Option<f64>> = operands.iter().map(|&id| self.as_number(id)).collect();
        if let Some(all) = numbers.iter().copied().collect::<Option<Vec<f64>>>() {
            return self.number(fold(operation, &all));
        }
        match (operation, operands, &numbers[..]) {
            (Mul | Div, &[a, _], [_, Some(1.0)]) | (Mul, &[_, a], [Some(1.0), _]) => a,
            (Mul | Div, &[a, _], [_, Some(-1.0)]) | (Mul, &[_, a], [Some(-1.0), _]) => {
                self.apply(Neg, &[a])
            }
            (Neg | Not, &[a], _) if self.applied(a).is_some_and(|inner| inner.0 == operation) => {
                self.operands(a)[0]
            }
            (Select, &[_, a, b], &[Some(truth), ..]) => [b, a][usize::from(truth != 0.0)],
            (Select, &[_, a, b], _) if a == b => a,
            (And | Or, &[a, _], &[_, Some(truth)]) | (And | Or, &[_, a], &[Some(truth), _]) => {
                if (truth != 0.0) == (operation == And) {
                    a
                } else {
                    self.number(truth)
                }
            }
            _ if compares(operation) && numbers.iter().flatten().any(|number| number.is_nan()) => {
                self.number(f64::from(operation == NotEqual))
            }
            (Add | Mul | Equal | NotEqual | And | Or, &[a, b], _) => {
                match self.nodes.get_index_of(&Node::Apply(operation, vec![b, a])) {
                    Some(mirrored) => NodeId(mirrored as u32),
                    None => self.insert(Node::Apply(operation, vec![a, b])),
                }
            }
            _ => self.insert(Node::Apply(operation, operands.to_vec())),
        }
    }

    fn insert(&mut self, node: Node) -> NodeId {
        NodeId(self.nodes.insert_full(node).0 as u32)
    }
}

fn compares(operation: Operation) -> bool {
    matches!(operation, Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual)
}

impl NodeId {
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

impl<T> IndexMut<NodeId> for Vec<T> {
    fn index_mut(&mut self, id: NodeId) -> &mut T {
        &mut self[id.index()]
    }
}
