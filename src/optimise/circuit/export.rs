//! Circuit → nodes of an arena.
//!
//! Two things that a circuit leaves open need a decision here. A sign is carried along until a
//! difference absorbs it, and becomes a negation only as a last resort. A product with a reciprocal
//! becomes a division, unless many products share that reciprocal.

use rustc_hash::FxHashSet;

use super::Circuit;
use super::gate::{Gate, Wire};
use crate::function::Operation::{Add, And, Div, Mul, Neg, Not, Or, Select, Sub};
use crate::function::{Arena, NodeId};

/// The most divisions by one divisor. With more uses, its reciprocal is computed once and multiplied
/// by, which is one operation more for several slow ones fewer.
const MOST_DIVISIONS: u32 = 2;

/// The levels of operands in which a negation looks for a difference or a number to absorb it.
/// More levels would spare a few more negations, and each can double the nodes that are visited.
const NEGATION_DEPTH: usize = 6;

/// Adds the gates in use to the arena that the circuit was imported from, and returns the node of
/// each root.
pub fn export(circuit: &Circuit, arena: &mut Arena) -> Vec<NodeId> {
    circuit.debug_check();
    let mut exporter = Exporter {
        circuit,
        arena,
        exported: vec![None; circuit.len()],
        used_once: FxHashSet::default(),
        is_needed_as_value: needed_as_values(circuit),
    };
    for wire in circuit.topological_order() {
        exporter.export_gate(wire);
    }
    circuit.roots.iter().map(|&root| exporter.node(root)).collect()
}

/// For each gate, whether some use needs its value. Only a reciprocal can do without one, if all
/// its uses are products that can divide.
fn needed_as_values(circuit: &Circuit) -> Vec<bool> {
    let is_reciprocal = |wire| matches!(circuit.gate(wire), Gate::Reciprocal(_));
    let mut is_needed = vec![false; circuit.len()];
    for root in &circuit.roots {
        is_needed[root.index()] = true;
    }
    for cell in circuit.needed_cells() {
        match cell.gate {
            Gate::Product(a, b) if a.abs() != b.abs() => {
                // Of two reciprocals, one has to be the dividend.
                if is_reciprocal(a) && is_reciprocal(b) {
                    is_needed[a.index()] = true;
                }
            }
            gate => {
                for operand in gate.operands() {
                    is_needed[operand.index()] = true;
                }
            }
        }
    }
    is_needed
}

/// A node, or its negative if that has not been computed yet.
#[derive(Clone, Copy)]
struct SignedNode {
    node: NodeId,
    is_negated: bool,
}

impl SignedNode {
    fn positive(node: NodeId) -> Self {
        Self { node, is_negated: false }
    }
}

struct Exporter<'a> {
    circuit: &'a Circuit,
    arena: &'a mut Arena,
    /// What each gate has become, by its index.
    exported: Vec<Option<SignedNode>>,
    /// The sums and products that have one use. Computing the negative of one in its stead costs no
    /// more.
    used_once: FxHashSet<NodeId>,
    /// The result of [`needed_as_values`].
    is_needed_as_value: Vec<bool>,
}

impl Exporter<'_> {
    /// Makes the node of a gate whose operands have theirs.
    fn export_gate(&mut self, wire: Wire) {
        let cell = self.circuit.cell(wire);
        let signed = match cell.free_node {
            Some(node) => SignedNode::positive(node),
            None => self.translate(cell.gate),
        };
        let is_arithmetic = matches!(cell.gate, Gate::Product(..) | Gate::Sum(..)) && cell.cost > 0;
        if is_arithmetic && cell.uses == 1 && cell.free_node.is_none() {
            self.used_once.insert(signed.node);
        }
        self.exported[wire.index()] = Some(signed);
    }

    fn translate(&mut self, gate: Gate) -> SignedNode {
        match gate {
            Gate::Constant(constant) => SignedNode::positive(self.arena.number(constant.value())),
            Gate::Value(node) => SignedNode::positive(node),
            Gate::Reciprocal(node) => {
                let one = self.arena.number(1.0);
                SignedNode::positive(self.arena.apply(Div, &[one, node]))
            }
            Gate::Alias(wire) => self.signed(wire),
            Gate::Product(a, b) => self.product(a, b),
            Gate::Sum(a, b) => self.sum(a, b),
            Gate::And(a, b) => self.and(a, b),
            Gate::Choice { condition, if_true, if_false } => {
                let condition = self.signed(condition);
                let if_true = self.node(if_true);
                let if_false = self.node(if_false);
                let operands = if condition.is_negated {
                    [condition.node, if_false, if_true]
                } else {
                    [condition.node, if_true, if_false]
                };
                SignedNode::positive(self.arena.apply(Select, &operands))
            }
        }
    }

    fn product(&mut self, mut a: Wire, mut b: Wire) -> SignedNode {
        // A divisor goes last, and failing that a constant goes first.
        if self.divisor(b).is_none() && (self.divisor(a).is_some() || self.circuit.is_constant(b)) {
            std::mem::swap(&mut a, &mut b);
        }
        let first = self.signed(a);
        let second = self.signed(b);
        let node = match self.divisor(b) {
            Some(divisor) => self.arena.apply(Div, &[first.node, divisor]),
            None => self.arena.apply(Mul, &[first.node, second.node]),
        };
        SignedNode { node, is_negated: first.is_negated != second.is_negated }
    }

    /// The node to divide by, if `factor` is a reciprocal that is not worth computing.
    fn divisor(&self, factor: Wire) -> Option<NodeId> {
        let cell = self.circuit.cell(factor);
        let Gate::Reciprocal(divisor) = cell.gate else { return None };
        let is_computed = cell.uses > MOST_DIVISIONS
            || cell.free_node.is_some()
            || self.is_needed_as_value[factor.index()];
        (!is_computed).then_some(divisor)
    }

    fn sum(&mut self, a: Wire, b: Wire) -> SignedNode {
        let a = self.signed(a);
        let b = self.signed(b);
        if a.is_negated == b.is_negated {
            let node = self.arena.apply(Add, &[a.node, b.node]);
            return SignedNode { node, is_negated: a.is_negated };
        }
        let operands = if b.is_negated { [a.node, b.node] } else { [b.node, a.node] };
        SignedNode::positive(self.arena.apply(Sub, &operands))
    }

    fn and(&mut self, a: Wire, b: Wire) -> SignedNode {
        let first = self.signed(a);
        let second = self.signed(b);
        if first.is_negated && second.is_negated {
            // De Morgan's law spares both negations.
            let node = self.arena.apply(Or, &[first.node, second.node]);
            return SignedNode { node, is_negated: true };
        }
        let operands = [self.node(a), self.node(b)];
        SignedNode::positive(self.arena.apply(And, &operands))
    }

    /// The value of a wire whose gate is exported, with the sign still to be applied.
    fn signed(&self, wire: Wire) -> SignedNode {
        let gate = self.exported[wire.index()].expect("operands come first");
        // The negative of 0 is 0 here, and never −0.
        let is_negated = gate.is_negated != wire.is_negative() && !wire.is_zero();
        SignedNode { node: gate.node, is_negated }
    }

    /// The value of a wire whose gate is exported, with the sign applied.
    fn node(&mut self, wire: Wire) -> NodeId {
        let SignedNode { node, is_negated } = self.signed(wire);
        if !is_negated {
            return node;
        }
        if self.arena.is_boolean(node) {
            return self.arena.apply(Not, &[node]);
        }
        self.free_negative(node, NEGATION_DEPTH).unwrap_or_else(|| self.arena.apply(Neg, &[node]))
    }

    /// The negative of `node`, if it takes no more operations than `node` does. That is so if a
    /// number or a difference at most `depth` levels down can take the sign.
    fn free_negative(&mut self, node: NodeId, depth: usize) -> Option<NodeId> {
        if let Some(number) = self.arena.as_number(node) {
            return Some(self.arena.number(-number));
        }
        let (operation, &[a, b]) = self.arena.applied(node)? else { return None };
        if depth == 0 || !self.used_once.contains(&node) {
            return None;
        }
        if operation == Sub {
            return Some(self.arena.apply(Sub, &[b, a]));
        }
        let (operation, operands) = match (operation, self.free_negative(a, depth - 1)) {
            (Add, Some(minus_a)) => (Sub, [minus_a, b]),
            (Add, None) => (Sub, [self.free_negative(b, depth - 1)?, a]),
            (Mul | Div, Some(minus_a)) => (operation, [minus_a, b]),
            (Mul | Div, None) => (operation, [a, self.free_negative(b, depth - 1)?]),
            _ => return None,
        };
        Some(self.arena.apply(operation, &operands))
    }
}
