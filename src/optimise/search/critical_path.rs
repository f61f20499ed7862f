//! Shortening the critical path, the longest chain of operations that wait for each other.
//!
//! A processor runs independent operations at once, so `(a + b) + (c + d)` is ready sooner than
//! `((a + b) + c) + d`. Each gate in turn, operands first, tries some rewrites. It takes those that
//! make its value ready sooner and do not raise the cost.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::phase::Phase;
use super::rules::rewrite;
use crate::error::Result;
use crate::function::Arena;
use crate::function::Operation::{Div, Mul};
use crate::optimise::circuit::{Circuit, Gate, Wire};

/// The passes over all gates. A rewrite is local, so more passes balance longer chains, and each
/// takes as long as the first.
const PASSES: usize = 4;

/// The rewrites that a gate tries in one pass. They are random, so with fewer it misses more
/// bracketings.
const TRIALS_PER_GATE: usize = 8;

/// The levels of new gates below a bracketing that are followed to find when it is ready. A deeper
/// bracketing counts as never ready. More levels would refuse fewer bracketings, and each can double
/// the time.
const DEEPEST_UNTIMED: usize = 5;

/// Rewrites gates so that they are ready sooner, at no higher cost. `arena` holds the circuit's
/// atoms. [`Circuit::start_editing`] must have been called.
pub fn shorten_critical_path(
    circuit: &mut Circuit,
    arena: &Arena,
    rng: &mut Rng,
    phase: Phase<'_>,
) -> Result<()> {
    let mut arrivals = Arrivals { of_nodes: arena.arrivals(), of_gates: FxHashMap::default() };
    for _ in 0..PASSES {
        arrivals.of_gates.clear();
        for wire in circuit.topological_order() {
            phase.check_interrupt()?;
            hasten(circuit, wire, &arrivals, rng);
            if circuit.is_used(wire) {
                arrivals.record(circuit, wire);
            }
            circuit.commit();
        }
    }
    circuit.debug_check();
    Ok(())
}

/// Tries some rewrites of one gate, and takes each that is ready sooner at no higher cost.
fn hasten(circuit: &mut Circuit, wire: Wire, arrivals: &Arrivals, rng: &mut Rng) {
    if !circuit.is_editable(wire) {
        return;
    }
    for _ in 0..TRIALS_PER_GATE {
        let arrival = arrivals.of_bracketing(circuit, circuit.gate(wire), 0);
        if let Some(gate) = rewrite(circuit, wire, rng)
            && arrivals.of_bracketing(circuit, gate, 0) < arrival
        {
            circuit.edit(wire, gate, 0);
        }
        circuit.sweep();
    }
}

/// The *arrival* of a value is the cycle in which it is ready, if every operation starts as soon as
/// its operands are.
struct Arrivals {
    /// For each node of the arena.
    of_nodes: Vec<u32>,
    /// For the gates that this pass has finished. They go by [`Circuit::key`], since the index of a
    /// gate that drops out may go to another.
    of_gates: FxHashMap<u64, u32>,
}

impl Arrivals {
    /// Notes the arrival of a gate that this pass will not change again.
    fn record(&mut self, circuit: &Circuit, wire: Wire) {
        let arrival = self.of_wire(circuit, wire, 1);
        self.of_gates.insert(circuit.key(wire), arrival);
    }

    /// The arrival of a wire that is `depth` levels below the bracketing that is being timed.
    fn of_wire(&self, circuit: &Circuit, wire: Wire, depth: usize) -> u32 {
        if let Some(node) = circuit.free_node(wire) {
            return self.of_nodes[node];
        }
        if let Some(&arrival) = self.of_gates.get(&circuit.key(wire)) {
            return arrival;
        }
        if depth > DEEPEST_UNTIMED {
            return u32::MAX;
        }
        self.of_bracketing(circuit, circuit.gate(wire), depth)
    }

    /// The arrival of a gate of this bracketing, from those of its operands. `depth` is 0 for the
    /// bracketing that is being timed, and counts the levels below it.
    fn of_bracketing(&self, circuit: &Circuit, gate: Gate, depth: usize) -> u32 {
        let operands = gate.operands().map(|operand| self.of_wire(circuit, operand, depth + 1));
        let start = operands.max().unwrap_or(0);
        match gate {
            Gate::Value(node) => self.of_nodes[node],
            Gate::Reciprocal(node) => self.of_nodes[node] + Div.latency(),
            Gate::Constant(_) | Gate::Alias(_) => start,
            // All these count as long as a product.
            Gate::Product(..) | Gate::Sum(..) | Gate::And(..) | Gate::Choice { .. } => {
                start.saturating_add(Mul.latency())
            }
        }
    }
}
