//! Table → circuit. Products and quotients are taken apart, and every other value is an atom.
//!
//! So a difference that the formulas take is never multiplied out, which would cost digits.

use super::constant::Constant;
use super::field::Residue;
use super::gate::{Gate, Wire};
use super::store::Circuit;
use crate::code::values::{NodeId, Table};
use crate::function::Operation::{Add, Div, Mul, Neg, Not, Sub};

/// A circuit with a wire for each node of a table.
pub struct Import {
    pub circuit: Circuit,
    pub wires: Vec<Wire>,
}

impl Import {
    /// What `computed` needs is free.
    pub fn new(table: &Table, computed: &[NodeId]) -> Self {
        let uses = table.uses(computed.iter().copied());
        let mut import = Self { circuit: Circuit::new(), wires: Vec::new() };
        for id in table.ids() {
            let wire = import.wire(table, id);
            import.wires.push(wire);
            if uses[id] > 0 && !wire.is_negative() && !import.circuit.is_constant(wire) {
                import.circuit.cells[wire.index()].computed.get_or_insert(id);
            }
        }
        import
    }

    fn wire(&mut self, table: &Table, id: NodeId) -> Wire {
        let plain = match (table.as_number(id), table.applied(id)) {
            (Some(0.0), _) => Some(Wire::ZERO),
            (Some(number), _) if number.is_finite() => {
                let size = number.abs();
                let wire = self.circuit.constant(Constant::new(size), Residue::of(size));
                wire.map(|wire| if number < 0.0 { -wire } else { wire })
            }
            (_, Some((Neg | Not, &[a]))) => Some(-self.wires[a]),
            (_, Some((Mul, &[a, b]))) => self.product(self.wires[a], self.wires[b]),
            (_, Some((Div, &[a, b]))) => self.quotient(table, a, b),
            (_, Some((Add, &[a, b]))) => Some(self.sum(id, self.wires[a], self.wires[b])),
            (_, Some((Sub, &[a, b]))) => Some(self.sum(id, self.wires[a], -self.wires[b])),
            _ => None,
        };
        plain.unwrap_or_else(|| self.atom(Gate::Value(id), [0, id.index() as u64], &[]))
    }

    /// `None` with an extreme constant, which must stay next to the value that it tames.
    fn product(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        let circuit = &mut self.circuit;
        let tame =
            |wire: Wire| wire.is_zero() || !circuit.is_constant(wire) || circuit.is_moderate(wire);
        (tame(a) && tame(b)).then(|| circuit.product(a, b))
    }

    fn quotient(&mut self, table: &Table, a: NodeId, mut b: NodeId) -> Option<Wire> {
        if table.as_number(b).is_some() {
            let reciprocal = self.circuit.reciprocal(self.wires[b])?;
            return self.product(self.wires[a], reciprocal);
        }
        // Divisors that differ by a constant share one reciprocal.
        let mut factor = Wire::ONE;
        while let Some((Mul, &[c, rest])) = table.applied(b) {
            let (c, rest) = if table.as_number(c).is_some() { (c, rest) } else { (rest, c) };
            let Some(ratio) = self.circuit.ratio(factor, self.wires[c]) else { break };
            (factor, b) = (ratio, rest);
        }
        let reciprocal = self.atom(Gate::Reciprocal(b), [1, b.index() as u64], &[]);
        let quotient = self.product(self.wires[a], reciprocal)?;
        self.product(factor, quotient)
    }

    /// An atom, which the derivative finds if it comes to add the same two terms.
    fn sum(&mut self, id: NodeId, a: Wire, b: Wire) -> Wire {
        let atom = self.atom(Gate::Value(id), [0, id.index() as u64], &[a, b]);
        let print = self.circuit.sum_print(a, b);
        let constant = self.circuit.is_constant(a) && self.circuit.is_constant(b);
        if !constant && self.circuit.find(print).is_none() {
            self.circuit.insert(Gate::Same(atom), print, 0);
        }
        atom
    }

    fn atom(&mut self, gate: Gate, words: [u64; 2], operands: &[Wire]) -> Wire {
        let print = self.circuit.opaque_print(&words, operands);
        self.circuit.find(print).unwrap_or_else(|| self.circuit.insert(gate, print, 1))
    }
}
