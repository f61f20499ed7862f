//! Function → circuit. Products and quotients are taken apart, and every other value is an atom.
//!
//! Sums and differences are atoms too. So a difference that the formulas take is never multiplied
//! out, which would cost digits.

use super::Circuit;
use super::constant::Constant;
use super::fingerprint::Fingerprint;
use super::gate::{Gate, Wire};
use super::precision::Precision;
use super::residue::Residue;
use crate::function::Operation::{Add, Div, Mul, Neg, Not, Sqrt, Sub};
use crate::function::{Arena, Function, NodeId};

/// A circuit with a wire for each node of a function's arena.
pub struct Import {
    pub circuit: Circuit,
    /// Indexed by node.
    pub wires: Vec<Wire>,
}

/// A polynomial in the atoms, and a simpler wire that has its value.
struct Identity {
    polynomial: Fingerprint,
    value: Wire,
}

impl Import {
    /// Imports every node of the arena, which also holds the labels of the edges. The nodes that
    /// the function's results need cost nothing, since they are computed anyway.
    pub fn new(function: &Function, precision: Precision) -> Self {
        let arena = &function.arena;
        let uses = arena.uses(function.roots());
        let mut import = Self { circuit: Circuit::new(precision), wires: Vec::new() };
        for node in arena.ids() {
            let is_free = uses[node] > 0;
            // Single precision has so few exponents that regrouping the user's own products may overflow.
            let stays_whole =
                precision == Precision::Single && is_free && is_product_of_variables(arena, node);
            let taken_apart = if stays_whole { None } else { import.take_apart(arena, node) };
            let wire = taken_apart.unwrap_or_else(|| import.value_atom(arena, node));
            import.wires.push(wire);
            if is_free && !wire.is_negative() && !import.circuit.is_constant(wire) {
                import.circuit.cells[wire.index()].free_node.get_or_insert(node);
            }
        }
        for node in arena.ids() {
            for identity in import.identities(arena, node) {
                import.add_identity(identity);
            }
        }
        import
    }

    /// The wire of a number, a negation, a product or a quotient. `None` if the node must be an atom.
    fn take_apart(&mut self, arena: &Arena, node: NodeId) -> Option<Wire> {
        if let Some(number) = arena.as_number(node) {
            return self.number(number);
        }
        match arena.applied(node)? {
            (Neg | Not, &[operand]) => Some(-self.wires[operand]),
            (Mul, &[a, b]) => self.product(self.wires[a], self.wires[b]),
            (Div, &[dividend, divisor]) => self.quotient(arena, dividend, divisor),
            _ => None,
        }
    }

    /// The wire of a number, unless it is NaN or out of the precision's range.
    fn number(&mut self, number: f64) -> Option<Wire> {
        if number == 0.0 {
            return Some(Wire::ZERO);
        }
        if !number.is_finite() {
            return None;
        }
        let wire = self.circuit.constant(Constant::new(number.abs()), Residue::of(number))?;
        Some(if number < 0.0 { -wire } else { wire })
    }

    /// The wire of `a * b`, unless a factor is an extreme constant. Such a constant must stay next
    /// to the value that it scales into range.
    fn product(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        let circuit = &mut self.circuit;
        let is_movable =
            |wire: Wire| wire.is_zero() || !circuit.is_constant(wire) || circuit.is_moderate(wire);
        (is_movable(a) && is_movable(b)).then(|| circuit.product(a, b))
    }

    /// The wire of a quotient, as a product with a reciprocal, unless it has an extreme constant.
    fn quotient(&mut self, arena: &Arena, dividend: NodeId, mut divisor: NodeId) -> Option<Wire> {
        if arena.as_number(divisor).is_some() {
            let reciprocal = self.circuit.constant_reciprocal(self.wires[divisor])?;
            return self.product(self.wires[dividend], reciprocal);
        }
        // a / (c · b) = (1 / c) · a · (1 / b), so divisors that differ by a constant share a reciprocal.
        let mut scale = Wire::ONE;
        while let Some((Mul, &[a, b])) = arena.applied(divisor) {
            let (constant, rest) = if arena.as_number(a).is_some() { (a, b) } else { (b, a) };
            let Some(ratio) = self.circuit.ratio(scale, self.wires[constant]) else { break };
            scale = ratio;
            divisor = rest;
        }
        let fingerprint = reciprocal_fingerprint(divisor);
        let reciprocal = self.circuit.find_or_insert(Gate::Reciprocal(divisor), fingerprint);
        let quotient = self.product(self.wires[dividend], reciprocal)?;
        self.product(scale, quotient)
    }

    /// The atom for the value of a node.
    fn value_atom(&mut self, arena: &Arena, node: NodeId) -> Wire {
        let identity = [AtomKind::Value as u64, node.index() as u64];
        let fingerprint = match arena.applied(node) {
            // It gets the degree of the sum of its operands' wires, for which it may stand in.
            Some((Add | Sub, &[a, b])) => {
                Fingerprint::of_variable(&identity, &[self.fingerprint(a), self.fingerprint(b)])
            }
            _ => Fingerprint::of_variable(&identity, &[]),
        };
        self.circuit.find_or_insert(Gate::Value(node), fingerprint)
    }

    /// What the operation of a node says about polynomials in its operands and its result.
    fn identities(&self, arena: &Arena, node: NodeId) -> Vec<Identity> {
        let mut identities = Vec::new();
        let mut add = |polynomial, value| identities.push(Identity { polynomial, value });
        let result = self.wires[node];
        match arena.applied(node) {
            Some((Add, &[a, b])) => add(self.fingerprint(a).plus(self.fingerprint(b)), result),
            Some((Sub, &[a, b])) => {
                add(self.fingerprint(a).plus(self.fingerprint(b).negated()), result);
            }
            Some((Sqrt, &[a])) => {
                // √a · √a = a
                add(self.fingerprint(node).times(self.fingerprint(node)), self.wires[a]);
                // a · (1 / √a) = √a
                if let Some(reciprocal) = self.existing_reciprocal(node) {
                    add(self.fingerprint(a).times(reciprocal), result);
                }
            }
            Some((Div, &[a, b])) if arena.as_number(b).is_none() => {
                // (a / b) · b = a
                add(self.fingerprint(node).times(self.fingerprint(b)), self.wires[a]);
                // b · (1 / b) = 1
                if let Some(reciprocal) = self.existing_reciprocal(b) {
                    add(self.fingerprint(b).times(reciprocal), Wire::ONE);
                }
            }
            _ => {}
        }
        identities
    }

    /// Lists an alias under the polynomial's fingerprint. A sum or a product that comes out as that
    /// polynomial then finds the simpler value. The reverse never happens.
    fn add_identity(&mut self, Identity { polynomial, value }: Identity) {
        let is_constant = polynomial.degree == 0 || polynomial.signed == Residue::ZERO;
        if !is_constant && self.circuit.find(polynomial).is_none() {
            self.circuit.insert(Gate::Alias(value), polynomial);
        }
    }

    /// The fingerprint of the wire of a node that is imported already.
    fn fingerprint(&self, node: NodeId) -> Fingerprint {
        self.circuit.fingerprint(self.wires[node])
    }

    /// The fingerprint of `1 / node`, if something divides by that node.
    fn existing_reciprocal(&self, node: NodeId) -> Option<Fingerprint> {
        let wire = self.circuit.find(reciprocal_fingerprint(node))?;
        Some(self.circuit.fingerprint(wire))
    }
}

/// Keeps the fingerprints of a node's two atoms apart.
enum AtomKind {
    Value,
    Reciprocal,
}

fn reciprocal_fingerprint(node: NodeId) -> Fingerprint {
    Fingerprint::of_variable(&[AtomKind::Reciprocal as u64, node.index() as u64], &[])
}

/// Whether the node is a product or a quotient that does more than scale a value by a number.
fn is_product_of_variables(arena: &Arena, node: NodeId) -> bool {
    let is_variable = |operand| arena.as_number(operand).is_none();
    match arena.applied(node) {
        Some((Mul, &[a, b])) => is_variable(a) && is_variable(b),
        Some((Div, &[_, divisor])) => is_variable(divisor),
        _ => false,
    }
}
