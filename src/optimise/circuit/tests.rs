//! A small circuit through its stages, and each invariant broken in turn.

use super::{Circuit, Edit, Gate, Import, OPERATION, Precision, State, Wire};
use crate::function::{Arena, Function, Simplify};

impl Circuit {
    /// A sealed circuit of `N` atoms, and their wires.
    pub fn of_atoms<const N: usize>() -> (Self, [Wire; N]) {
        let mut arena = Arena::new(Simplify::Exactly);
        let nodes: [_; N] = std::array::from_fn(|index| arena.load(0, index));
        let Import { mut circuit, wires } =
            Import::new(&Function::new("atoms", arena), Precision::Double);
        circuit.seal();
        (circuit, nodes.map(|node| wires[node]))
    }
}

/// The circuit of `a * b - a * c`, ready for edits.
struct Example {
    circuit: Circuit,
    atoms: [Wire; 3],
    /// The gate of `a * b`.
    product: Wire,
    root: Wire,
}

impl Example {
    fn new() -> Self {
        let (mut circuit, atoms) = Circuit::of_atoms();
        let [a, b, c] = atoms;
        let product = circuit.product(a, b);
        let other_product = circuit.product(a, c);
        let root = circuit.sum(product, -other_product);
        circuit.set_roots(vec![root]);
        circuit.start_editing();
        Self { circuit, atoms, product, root }
    }

    /// Edits the root into `a * (b - c)`, and returns the rise in cost.
    fn factor(&mut self, allowed_rise: i64) -> Option<i64> {
        let [a, b, c] = self.atoms;
        let bracket = self.circuit.sum(b, -c);
        let rise = self.circuit.edit(self.root, Gate::Product(a, bracket), allowed_rise);
        self.circuit.sweep();
        rise
    }
}

#[test]
fn equal_polynomials_are_one_gate_unless_terms_cancel() {
    let Example { mut circuit, atoms: [a, b, c], root, .. } = Example::new();
    let bracket = circuit.sum(c, -b);
    assert_eq!(circuit.product(bracket, a), -root);
    let with_b = circuit.sum(a, b);
    assert_ne!(circuit.sum(with_b, -b), a);
}

#[test]
fn a_circuit_prints_its_gates_in_use() {
    let mut example = Example::new();
    example.factor(0);
    let expected = "g2 = %0\ng3 = %1\ng4 = %2\ng8 = g3 + -g4\ng7 = g2 * g8\nroots: g7\ncost: 5\n";
    assert_eq!(example.circuit.to_string(), expected);
}

#[test]
fn an_edit_is_priced_and_can_be_refused_or_undone() {
    let mut example = Example::new();
    let before = example.circuit.to_string();
    let gain = -i64::from(OPERATION);

    assert_eq!(example.factor(gain - 1), None);
    assert_eq!(example.circuit.check(), Ok(()));
    assert_eq!(example.circuit.to_string(), before);

    assert_eq!(example.factor(gain), Some(gain));
    assert_eq!(example.circuit.check(), Ok(()));
    assert!(!example.circuit.is_used(example.product));

    example.circuit.undo_to(0);
    assert_eq!(example.circuit.check(), Ok(()));
    assert_eq!(example.circuit.to_string(), before);
}

#[test]
fn an_edit_that_closes_a_cycle_is_refused() {
    let Example { mut circuit, atoms: [a, _, c], product, root } = Example::new();
    let other_product = circuit.product(a, c);
    // It is true that a·b = root + a·c, but the root is computed from a·b.
    assert_eq!(circuit.edit(product, Gate::Sum(root, other_product), i64::MAX), None);
    assert_eq!(circuit.check(), Ok(()));
}

#[test]
fn each_broken_invariant_is_caught() {
    let assert_caught = |fault: &str, damage: fn(&mut Circuit, Wire)| {
        let Example { mut circuit, product, .. } = Example::new();
        damage(&mut circuit, product);
        let found = circuit.check().expect_err(fault);
        assert!(found.contains(fault), "{found}");
    };
    assert_caught("the table disagrees", |circuit, wire| circuit.unlink(wire.index()));
    assert_caught("in its chain twice", |circuit, wire| circuit.link(wire.index()));
    assert_caught("the lists disagree", |circuit, wire| circuit.vacant.push(wire.index() as u32));
    assert_caught("its uses or the lists", |circuit, wire| {
        circuit.unlink(wire.index());
        circuit.cells[wire.index()].state = State::Hidden;
        circuit.hidden.push(wire.index() as u32);
    });
    assert_caught("counts 2 uses", |circuit, wire| circuit.cells[wire.index()].uses += 1);
    assert_caught("on a cycle", |circuit, wire| {
        let cyclic = Gate::Alias(circuit.roots[0]);
        circuit.retain_operands(cyclic);
        circuit.release_operands(circuit.gate(wire));
        circuit.cells[wire.index()].gate = cyclic;
    });
    assert_caught("is charged 0", |circuit, wire| circuit.cells[wire.index()].cost = 0);
    assert_caught("lower degree", |circuit, wire| {
        circuit.cells[wire.index()].fingerprint.degree = 0;
    });
    assert_caught("cannot be undone", |circuit, wire| {
        circuit.journal.push(Edit { target: Wire::ONE, old_gate: Gate::Alias(wire), old_cost: 0 });
    });
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "the circuit is broken: g5 counts 2 uses, but has 1")]
fn a_debug_build_exports_no_broken_circuit() {
    let Example { mut circuit, product, .. } = Example::new();
    circuit.cells[product.index()].uses += 1;
    super::export(&circuit, &mut Arena::new(Simplify::Exactly));
}
