//! An arithmetic circuit: the sums and products that make up the derivatives.
//!
//! Its leaves are constants and *atoms*. An atom is a value that the circuit never looks into, such
//! as `sin(x)`, `x - y` or `1 / y`: [`Import`] takes only products and quotients apart. So each gate
//! is a polynomial in the atoms, and has a [`fingerprint`] of that polynomial. Asking for a sum or a
//! product returns the gate with the same fingerprint if there is one, however it was bracketed.
//! That is how two ways of accumulating one derivative come to share their gates.
//!
//! A circuit goes through these stages:
//!
//! 1. [`Import`] gives each node of the function a wire, and [`Circuit::seal`] fixes those gates.
//! 2. An elimination adds gates, and [`Circuit::set_roots`] names the results, which gives the cost.
//!    [`Circuit::reset`] goes back to the sealed gates, for the next elimination.
//! 3. After [`Circuit::start_editing`], [`Circuit::edit`] gives single gates another bracketing, in
//!    place. Edits can be undone until they are committed.
//! 4. [`export`] turns the gates in use into nodes of the function's arena.

mod constant;
mod cost;
mod export;
mod fingerprint;
mod gate;
mod import;
mod precision;
mod residue;
#[cfg(test)]
mod tests;

use std::{fmt, mem};

use crate::function::NodeId;
use constant::Constant;
use cost::{CHOICE, NEW_CONSTANT};
pub(super) use cost::{HAZARD, OPERATION};
pub(super) use export::export;
use fingerprint::Fingerprint;
pub(super) use gate::{Gate, Wire};
pub(super) use import::Import;
pub use precision::Precision;
use residue::Residue;

/// The buckets of a new hash table, a power of two. The table doubles whenever it is half full, so
/// this only trades the memory of a small circuit against its first few doublings.
const FIRST_BUCKET_COUNT: usize = 256;

/// Ends the chain of a bucket. It is the index of [`Wire::ZERO`], which is never looked up.
const END_OF_CHAIN: u32 = 0;

/// The gates that an edit may visit to show that it closes no cycle. If they do not suffice, the
/// edit is refused. More would refuse fewer sound edits, and make the slowest edits slower.
const LONGEST_CYCLE_SEARCH: usize = 32;

/// Gates that are shared by their fingerprints, with counts of their uses and a journal of edits.
///
/// A gate is *free* if the function computes it anyway, and *needed* if it is in use and not free.
/// The cost of the circuit is that of its needed gates. All costs are in quarters of an operation.
///
/// # Invariants
///
/// These hold between any two calls. [`Circuit::check`] tests them.
///
/// 1. **Table.** The chain of each bucket holds exactly the [`State::Listed`] cells whose
///    fingerprints belong in it, apart from [`Wire::ZERO`].
/// 2. **States.** A cell that is sealed or in use is listed. Any other cell is on the list for its
///    state: `unswept`, `hidden` or `vacant`. Only vacant cells are in `vacant`, once each.
/// 3. **Uses.** The uses of a cell are the times that it is a root or an operand of a needed gate.
/// 4. **No cycles.** No needed gate depends on itself. Until editing starts, operands even have
///    lower indices than their gates.
/// 5. **Costs and degrees.** A needed gate that is not sealed has the cost of its present
///    bracketing, and no operand of a higher degree.
/// 6. **Journal.** An edit that can be undone names no sealed gate as its target, and no vacant cell.
///
/// One more is up to the callers of [`Circuit::edit`]: a gate keeps its value for life. It also
/// keeps the fingerprint of its first bracketing. That of a later bracketing may differ, since
/// [`Import`] knows identities such as `sqrt(x) * sqrt(x) = x`, which polynomials do not have.
#[derive(Clone)]
pub struct Circuit {
    precision: Precision,
    /// Indexed by [`Wire::index`].
    cells: Vec<Cell>,
    /// The hash table: the first cell of each chain. Its length is a power of two.
    buckets: Vec<u32>,
    /// The cells below this index are sealed: they are never edited, hidden or dropped.
    sealed_count: usize,
    /// The wires that the generated code must compute.
    roots: Vec<Wire>,
    /// The cells that were made, or lost their last use, since the last [`Circuit::sweep`].
    unswept: Vec<u32>,
    /// The cells that were hidden since the last [`Circuit::commit`]. Some may be in use again.
    hidden: Vec<u32>,
    /// The cells that new gates may take.
    vacant: Vec<u32>,
    /// The edits since the last [`Circuit::commit`], oldest first.
    journal: Vec<Edit>,
    /// Scratch space for walks over the gates. It is empty between calls.
    stack: Vec<Wire>,
}

/// A gate, and what the circuit knows about it.
#[derive(Clone, Copy, Debug)]
struct Cell {
    gate: Gate,
    fingerprint: Fingerprint,
    /// The function's node with this value, if the gate is free. Then it costs nothing, and does not
    /// use its operands.
    free_node: Option<NodeId>,
    /// The [`cost`] of this gate alone, if it is needed.
    cost: u32,
    uses: u32,
    state: State,
    /// The next cell in the chain of its bucket, or [`END_OF_CHAIN`].
    next: u32,
}

impl Cell {
    fn is_needed(&self) -> bool {
        self.uses > 0 && self.free_node.is_none()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// In the hash table, where a new sum or product can find it.
    Listed,
    /// Out of use and out of the table, but intact, since an undo may bring it back.
    Hidden,
    /// Without a gate, so a new one may take the cell.
    Vacant,
}

/// What is needed to undo one edit.
#[derive(Clone, Copy, Debug)]
struct Edit {
    target: Wire,
    old_gate: Gate,
    old_cost: u32,
}

/// A value written as `constant * rest`.
#[derive(Clone, Copy)]
pub struct Multiple {
    /// It carries the sign.
    pub constant: Wire,
    /// Never negative.
    pub rest: Wire,
}

// Reading gates.
impl Circuit {
    /// The number of cells. Every wire has a lower index.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    fn cell(&self, wire: Wire) -> &Cell {
        &self.cells[wire.index()]
    }

    /// The gate behind a wire. The caller must apply the wire's sign.
    pub fn gate(&self, wire: Wire) -> Gate {
        self.cell(wire).gate
    }

    /// The function's node with the value of `wire.abs()`, if the gate is free.
    pub fn free_node(&self, wire: Wire) -> Option<NodeId> {
        self.cell(wire).free_node
    }

    /// A number that stands for what the wire computes, up to its sign. Unlike the wire's index, it
    /// does not depend on when the gate was made, so sorting by it gives every plan the same order.
    pub fn key(&self, wire: Wire) -> u64 {
        self.cell(wire).fingerprint.key()
    }

    /// The wire at the end of a chain of [`Gate::Alias`], which is `wire` itself if it is no alias.
    pub fn resolved(&self, mut wire: Wire) -> Wire {
        while let Gate::Alias(other) = self.cell(wire).gate {
            wire = other.signed_by(wire);
        }
        wire
    }

    pub fn is_constant(&self, wire: Wire) -> bool {
        matches!(self.cell(wire).gate, Gate::Constant(_))
    }

    /// Whether the wire is a constant that may be moved about: see [`Precision::is_moderate`].
    pub fn is_moderate(&self, wire: Wire) -> bool {
        self.as_constant(wire).is_some_and(|constant| self.precision.is_moderate(constant.value()))
    }

    /// The wire as a constant times the rest. It looks one gate deep, and gives ±1 if it finds none.
    pub fn as_multiple(&self, wire: Wire) -> Multiple {
        let (constant, rest) = match self.cell(wire).gate {
            Gate::Constant(_) => return Multiple { constant: wire, rest: Wire::ONE },
            Gate::Product(a, b) if self.is_moderate(a) && !self.is_constant(b) => (a, b),
            Gate::Product(a, b) if self.is_moderate(b) && !self.is_constant(a) => (b, a),
            _ => (Wire::ONE, wire.abs()),
        };
        Multiple { constant: constant.signed_by(wire).signed_by(rest), rest: rest.abs() }
    }

    /// The value of a constant wire, with the wire's sign.
    fn as_constant(&self, wire: Wire) -> Option<Constant> {
        let Gate::Constant(constant) = self.cell(wire).gate else { return None };
        Some(if wire.is_negative() { constant.negated() } else { constant })
    }

    /// The fingerprint of a wire, with the wire's sign.
    fn fingerprint(&self, wire: Wire) -> Fingerprint {
        let fingerprint = self.cell(wire).fingerprint;
        if wire.is_negative() { fingerprint.negated() } else { fingerprint }
    }
}

// Making gates. Constants are folded, and a gate that is there already is used again.
impl Circuit {
    /// A circuit with only the constants 0 and 1.
    pub fn new(precision: Precision) -> Self {
        let mut circuit = Self {
            precision,
            cells: Vec::new(),
            buckets: vec![END_OF_CHAIN; FIRST_BUCKET_COUNT],
            sealed_count: 0,
            roots: Vec::new(),
            unswept: Vec::new(),
            hidden: Vec::new(),
            vacant: Vec::new(),
            journal: Vec::new(),
            stack: Vec::new(),
        };
        for (value, residue) in [(0.0, Residue::ZERO), (1.0, Residue::ONE)] {
            circuit.insert(Gate::Constant(Constant::new(value)), Fingerprint::of_constant(residue));
        }
        circuit
    }

    /// The wire of `a * b`. It may be an existing gate of another bracketing with that value.
    pub fn product(&mut self, a: Wire, b: Wire) -> Wire {
        if let Some(folded) = self.fold_product(a, b) {
            return folded;
        }
        let fingerprint = self.fingerprint(a).times(self.fingerprint(b));
        self.find_or_insert(Gate::Product(a, b), fingerprint)
    }

    /// The wire of `a * b`, if that takes no operation: a factor is 0 or ±1, or both are constants
    /// and their product is in range.
    fn fold_product(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        if a.is_unit() || b.is_zero() {
            return Some(b.signed_by(a));
        }
        if b.is_unit() || a.is_zero() {
            return Some(a.signed_by(b));
        }
        let first = self.as_constant(a)?;
        let second = self.as_constant(b)?;
        let fingerprint = self.fingerprint(a).times(self.fingerprint(b));
        self.find(fingerprint).or_else(|| self.constant(first.times(second), fingerprint.signed))
    }

    /// The wire of `a + b`. It may be an existing gate of another bracketing with that value.
    pub fn sum(&mut self, a: Wire, b: Wire) -> Wire {
        if let Some(folded) = self.fold_sum(a, b) {
            return folded;
        }
        let fingerprint = self.fingerprint(a).plus(self.fingerprint(b));
        self.find_or_insert(Gate::Sum(a, b), fingerprint)
    }

    /// The wire of `a + b`, if that takes no operation: a term is 0, the terms cancel, or both are
    /// constants and their sum is in range.
    fn fold_sum(&mut self, a: Wire, b: Wire) -> Option<Wire> {
        if a.is_zero() {
            return Some(b);
        }
        if b.is_zero() {
            return Some(a);
        }
        let residue = self.fingerprint(a).signed + self.fingerprint(b).signed;
        if residue == Residue::ZERO {
            return Some(Wire::ZERO);
        }
        let first = self.as_constant(a)?;
        let second = self.as_constant(b)?;
        self.constant(first.plus(second), residue)
    }

    /// The constant `dividend / divisor`, if both are constants and the quotient is moderate.
    pub fn ratio(&mut self, dividend: Wire, divisor: Wire) -> Option<Wire> {
        let reciprocal = self.constant_reciprocal(divisor)?;
        let ratio = self.fold_product(dividend, reciprocal)?;
        self.is_moderate(ratio).then_some(ratio)
    }

    /// The constant `1 / wire`, if `wire` is a constant and its reciprocal is in range.
    fn constant_reciprocal(&mut self, wire: Wire) -> Option<Wire> {
        if wire.is_unit() {
            return Some(wire);
        }
        let constant = self.as_constant(wire)?;
        let residue = self.fingerprint(wire).signed;
        let inverse = constant.inverse_residue().unwrap_or_else(|| residue.inverse());
        self.constant(constant.reciprocal(residue), inverse)
    }

    /// The wire of a constant with this residue, unless it overflows or underflows the precision.
    fn constant(&mut self, constant: Constant, residue: Residue) -> Option<Wire> {
        if constant.value() < 0.0 {
            return self.constant(constant.negated(), -residue).map(|wire| -wire);
        }
        if !self.precision.holds(constant.value()) {
            return None;
        }
        Some(self.find_or_insert(Gate::Constant(constant), Fingerprint::of_constant(residue)))
    }

    /// The wire of the boolean `a and b`. With negated wires it also serves as `or`.
    pub fn and(&mut self, a: Wire, b: Wire) -> Wire {
        if let Some(folded) = self.fold_and(a, b).or_else(|| self.fold_and(b, a)) {
            return folded;
        }
        let operands = [self.fingerprint(a), self.fingerprint(b)];
        // Sorted, so that `b and a` is the same gate.
        let mut identity = operands.map(|operand| operand.signed.bits());
        identity.sort_unstable();
        self.find_or_insert(Gate::And(a, b), Fingerprint::of_variable(&identity, &operands))
    }

    /// The wire of `a and b`, if a law of logic gives it without a gate. It tries one order of the
    /// operands only.
    fn fold_and(&self, a: Wire, b: Wire) -> Option<Wire> {
        if a == Wire::TRUE || a == b {
            return Some(b);
        }
        if a == Wire::FALSE || a == -b {
            return Some(Wire::FALSE);
        }
        let Gate::And(c, d) = self.gate(b) else { return None };
        if a == -c || a == -d {
            // Where `a` holds, `c and d` fails.
            return Some(if b.is_negative() { a } else { Wire::FALSE });
        }
        if !b.is_negative() {
            return (a == c || a == d).then_some(b);
        }
        // To be in neither branch of a nested condition is to fail the outer one:
        // not (outer and not inner) and not (outer and inner) = not outer.
        if a.is_negative()
            && let Gate::And(e, f) = self.gate(a)
        {
            for (outer, inner) in [(c, d), (d, c)] {
                if (e == outer && f == -inner) || (f == outer && e == -inner) {
                    return Some(-outer);
                }
            }
        }
        None
    }

    /// The wire of `if condition { if_true } else { if_false }`.
    pub fn choice(&mut self, condition: Wire, if_true: Wire, if_false: Wire) -> Wire {
        if condition.is_negative() {
            return self.choice(-condition, if_false, if_true);
        }
        if condition == Wire::TRUE || if_true == if_false {
            return if_true;
        }
        // The sign of the first value that is not 0 moves out, so a choice and its negative are one gate.
        let sign = if if_true.is_zero() { if_false } else { if_true };
        let if_true = if_true.signed_by(sign);
        let if_false = if_false.signed_by(sign);
        let operands = [condition, if_true, if_false].map(|wire| self.fingerprint(wire));
        let [test, first, second] = operands;
        let identity = [test.signed, first.signed, first.unsigned, second.signed, second.unsigned];
        let fingerprint = Fingerprint::of_variable(&identity.map(Residue::bits), &operands);
        let gate = Gate::Choice { condition, if_true, if_false };
        self.find_or_insert(gate, fingerprint).signed_by(sign)
    }

    /// The [`cost`] of a gate alone, without that of its operands.
    fn cost_of(&self, gate: Gate) -> u32 {
        let magnitude = |wire| self.as_constant(wire).map(|constant| constant.value().abs());
        match gate {
            Gate::Constant(_) if self.sealed_count > 0 => NEW_CONSTANT,
            Gate::Constant(_) | Gate::Alias(_) => 0,
            Gate::Product(a, b) => match (magnitude(a), magnitude(b)) {
                // It would have been folded, if it were in range.
                (Some(_), Some(_)) => HAZARD,
                // A factor such as 0.1 · 10 is not exactly 1, but is once it is rounded.
                (Some(1.0), _) | (_, Some(1.0)) => 0,
                _ => OPERATION,
            },
            Gate::Choice { .. } => CHOICE,
            Gate::Value(_) | Gate::Reciprocal(_) | Gate::Sum(..) | Gate::And(..) => OPERATION,
        }
    }

    /// Fixes the present gates for good: they survive [`Circuit::reset`], and are never edited.
    pub fn seal(&mut self) {
        self.sealed_count = self.len();
    }

    /// Drops the roots, and every gate that is not sealed. Editing must not have started.
    pub fn reset(&mut self) {
        debug_assert!(self.vacant.is_empty() && self.hidden.is_empty() && self.journal.is_empty());
        // The newest cell of a chain is its first, so this order finds each at once.
        for index in (self.sealed_count..self.len()).rev() {
            self.unlink(index);
        }
        self.cells.truncate(self.sealed_count);
        for cell in &mut self.cells {
            cell.uses = 0;
        }
        self.roots.clear();
        self.unswept.clear();
    }
}

// The hash table, whose chains run through the cells.
impl Circuit {
    fn find_or_insert(&mut self, gate: Gate, fingerprint: Fingerprint) -> Wire {
        self.find(fingerprint).unwrap_or_else(|| self.insert(gate, fingerprint))
    }

    /// The wire with this fingerprint, if a listed gate computes it or its negative.
    fn find(&self, fingerprint: Fingerprint) -> Option<Wire> {
        let mut index = self.buckets[self.bucket(fingerprint)];
        while index != END_OF_CHAIN {
            let cell = &self.cells[index as usize];
            if cell.fingerprint.matches(fingerprint) {
                let wire = self.resolved(Wire::of(index as usize));
                let has_same_sign = cell.fingerprint.signed == fingerprint.signed;
                return Some(if has_same_sign { wire } else { -wire });
            }
            index = cell.next;
        }
        None
    }

    /// Adds a gate, which has no uses yet, without looking for an equal one.
    fn insert(&mut self, gate: Gate, fingerprint: Fingerprint) -> Wire {
        let cell = Cell {
            gate,
            fingerprint,
            free_node: None,
            cost: self.cost_of(gate),
            uses: 0,
            state: State::Listed,
            next: END_OF_CHAIN,
        };
        let index = match self.vacant.pop() {
            Some(index) => {
                self.cells[index as usize] = cell;
                index as usize
            }
            None => {
                if 2 * self.len() > self.buckets.len() {
                    self.double_table();
                }
                self.cells.push(cell);
                self.len() - 1
            }
        };
        self.link(index);
        self.unswept.push(index as u32);
        Wire::of(index)
    }

    fn double_table(&mut self) {
        self.buckets = vec![END_OF_CHAIN; 2 * self.buckets.len()];
        for index in 0..self.len() {
            if self.cells[index].state == State::Listed {
                self.link(index);
            }
        }
    }

    fn bucket(&self, fingerprint: Fingerprint) -> usize {
        let mask = self.buckets.len() as u64 - 1;
        (fingerprint.key() & mask) as usize
    }

    /// Puts a cell at the front of its bucket's chain.
    fn link(&mut self, index: usize) {
        let bucket = self.bucket(self.cells[index].fingerprint);
        self.cells[index].next = self.buckets[bucket];
        self.buckets[bucket] = index as u32;
    }

    /// Takes a cell out of its bucket's chain.
    fn unlink(&mut self, index: usize) {
        let bucket = self.bucket(self.cells[index].fingerprint);
        let next = self.cells[index].next;
        let mut previous = self.buckets[bucket] as usize;
        if previous == index {
            self.buckets[bucket] = next;
            return;
        }
        while self.cells[previous].next as usize != index {
            previous = self.cells[previous].next as usize;
        }
        self.cells[previous].next = next;
    }
}

// Which gates the roots need, and what those cost.
impl Circuit {
    /// Names the wires that the code must compute, counts all uses, and returns the circuit's cost.
    /// It may be called once between two calls of [`Circuit::reset`].
    pub fn set_roots(&mut self, roots: Vec<Wire>) -> u64 {
        debug_assert!(self.roots.is_empty(), "the roots are set already");
        for root in &roots {
            self.cells[root.index()].uses += 1;
        }
        self.roots = roots;
        // Operands have lower indices, so a cell's count is final when its turn comes.
        let mut cost = 0;
        for index in (0..self.len()).rev() {
            let cell = &self.cells[index];
            if cell.is_needed() {
                cost += u64::from(cell.cost);
                for operand in cell.gate.operands() {
                    self.cells[operand.index()].uses += 1;
                }
            }
        }
        cost
    }

    /// The [`cost`] of all needed gates. It visits every cell.
    pub fn cost(&self) -> u64 {
        self.needed_cells().map(|cell| u64::from(cell.cost)).sum()
    }

    /// The share of [`Circuit::cost`] that a count of operations misses: what new constants cost,
    /// and what choices cost beyond one operation.
    pub fn surcharge(&self) -> u64 {
        let mut surcharge = 0;
        for cell in self.needed_cells() {
            surcharge += u64::from(match cell.gate {
                Gate::Constant(_) => cell.cost,
                Gate::Choice { .. } => cell.cost - OPERATION,
                _ => 0,
            });
        }
        surcharge
    }

    fn needed_cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| cell.is_needed())
    }

    /// Whether the wire's gate is a root, or an operand of a needed gate. Free gates use nothing.
    pub fn is_used(&self, wire: Wire) -> bool {
        self.cell(wire).uses > 0
    }

    /// The gates in use, each after the operands that it needs.
    pub fn topological_order(&self) -> Vec<Wire> {
        let mut order = Vec::new();
        let mut is_ordered = vec![false; self.len()];
        let mut stack: Vec<Wire> = self.roots.iter().rev().map(|root| root.abs()).collect();
        while let Some(&wire) = stack.last() {
            let cell = self.cell(wire);
            if cell.is_needed()
                && let Some(operand) = cell.gate.operands().find(|wire| !is_ordered[wire.index()])
            {
                stack.push(operand.abs());
                continue;
            }
            stack.pop();
            if !is_ordered[wire.index()] {
                is_ordered[wire.index()] = true;
                order.push(wire);
            }
        }
        order
    }

    /// Adds a use to each operand of `gate`, and so on down wherever that is the first use. Returns
    /// the cost of the gates that are newly needed. Hidden ones among them are listed again.
    fn retain_operands(&mut self, gate: Gate) -> i64 {
        let mut added_cost = 0;
        push_operands(gate, &mut self.stack);
        while let Some(wire) = self.stack.pop() {
            let cell = &mut self.cells[wire.index()];
            cell.uses += 1;
            if cell.uses == 1 && cell.free_node.is_none() {
                added_cost += i64::from(cell.cost);
                push_operands(cell.gate, &mut self.stack);
                if cell.state == State::Hidden {
                    cell.state = State::Listed;
                    self.link(wire.index());
                }
            }
        }
        added_cost
    }

    /// Takes a use from each operand of `gate`, and so on down wherever that was the last use.
    /// Returns the cost of the gates that are no longer needed, and leaves them to the next sweep.
    fn release_operands(&mut self, gate: Gate) -> i64 {
        let mut saved_cost = 0;
        push_operands(gate, &mut self.stack);
        while let Some(wire) = self.stack.pop() {
            let cell = &mut self.cells[wire.index()];
            cell.uses -= 1;
            if cell.uses == 0 && cell.free_node.is_none() {
                saved_cost += i64::from(cell.cost);
                push_operands(cell.gate, &mut self.stack);
                self.unswept.push(wire.index() as u32);
            }
        }
        saved_cost
    }
}

fn push_operands(gate: Gate, stack: &mut Vec<Wire>) {
    for operand in gate.operands() {
        stack.push(operand);
    }
}

// Editing. A gate keeps its value, so nothing that uses it has to change, and the change in cost
// follows from the counts of uses alone.
impl Circuit {
    /// Drops the gates that the roots do not need. Call it after [`Circuit::set_roots`], and before
    /// the first [`Circuit::edit`].
    pub fn start_editing(&mut self) {
        self.unswept.clear();
        self.unswept.extend(0..self.cells.len() as u32);
        self.sweep();
        self.commit();
        self.debug_check();
    }

    /// Whether [`Circuit::edit`] may change the gate: a sum or a product, in use and not sealed.
    pub fn is_editable(&self, wire: Wire) -> bool {
        let cell = self.cell(wire);
        wire.index() >= self.sealed_count
            && cell.uses > 0
            && matches!(cell.gate, Gate::Product(..) | Gate::Sum(..))
    }

    /// Gives `target` the bracketing `gate`, and returns by how much the circuit's cost rose, which is
    /// negative for a gain. It refuses, and returns `None`, if the rise would be above
    /// `allowed_rise` or the edit might close a cycle. Both rises are in quarters of an operation.
    ///
    /// `target` must be editable and not negative. `gate` must have the same value, which nothing
    /// here checks. Whatever the outcome, follow it with [`Circuit::sweep`].
    pub fn edit(&mut self, target: Wire, gate: Gate, allowed_rise: i64) -> Option<i64> {
        debug_assert!(self.is_editable(target) && !target.is_negative());
        let folded = match gate {
            Gate::Product(a, b) => self.fold_product(a, b),
            Gate::Sum(a, b) => self.fold_sum(a, b),
            _ => None,
        };
        let gate = folded.map_or(gate, Gate::Alias);
        let cost = self.cost_of(gate);
        let old_gate = self.gate(target);
        let old_cost = self.cell(target).cost;

        // Retaining comes first, so that what both bracketings use never drops out.
        let added = self.retain_operands(gate) + i64::from(cost);
        let saved = self.release_operands(old_gate) + i64::from(old_cost);
        let rise = added - saved;
        if rise > allowed_rise || !self.stays_acyclic(target, gate) {
            self.retain_operands(old_gate);
            self.release_operands(gate);
            return None;
        }
        let cell = &mut self.cells[target.index()];
        cell.gate = gate;
        cell.cost = cost;
        self.journal.push(Edit { target, old_gate, old_cost });
        Some(rise)
    }

    /// Whether `target` can surely take the bracketing `gate` without depending on itself, and
    /// without an operand of a higher degree. In doubt it says no.
    ///
    /// Sharing makes a cycle possible: an operand of the new bracketing may be an existing gate that
    /// is computed from `target`.
    fn stays_acyclic(&mut self, target: Wire, gate: Gate) -> bool {
        let degree = self.fingerprint(target).degree;
        if gate.operands().any(|operand| self.fingerprint(operand).degree > degree) {
            return false;
        }
        push_operands(gate, &mut self.stack);
        for _ in 0..LONGEST_CYCLE_SEARCH {
            let Some(wire) = self.stack.pop() else { return true };
            if wire.abs() == target {
                break;
            }
            let is_independent = wire.index() < self.sealed_count
                || self.fingerprint(wire).degree < degree
                || self.is_just_below(wire, target);
            if !is_independent {
                push_operands(self.gate(wire), &mut self.stack);
            }
        }
        self.stack.clear();
        false
    }

    /// Whether `wire` is an operand of `target`, or an operand of one of those. Such a gate cannot
    /// depend on `target`, since the circuit has no cycle before the edit.
    fn is_just_below(&self, wire: Wire, target: Wire) -> bool {
        let is_wire = |other: Wire| other.abs() == wire.abs();
        let mut operands = self.gate(target).operands();
        operands.any(|operand| is_wire(operand) || self.gate(operand).operands().any(is_wire))
    }

    /// Hides the gates that were made in vain or have lost their last use. Otherwise a later sum or
    /// product would find such a gate, and get its old bracketing in place of the one that was asked
    /// for.
    pub fn sweep(&mut self) {
        while let Some(index) = self.unswept.pop() {
            let is_sealed = (index as usize) < self.sealed_count;
            let cell = &mut self.cells[index as usize];
            if cell.uses == 0 && cell.state == State::Listed && !is_sealed {
                cell.state = State::Hidden;
                self.unlink(index as usize);
                self.hidden.push(index);
            }
        }
    }

    /// The number of edits since the last [`Circuit::commit`].
    pub fn edit_count(&self) -> usize {
        self.journal.len()
    }

    /// Undoes the newest edits, until [`Circuit::edit_count`] is `edit_count`.
    pub fn undo_to(&mut self, edit_count: usize) {
        while self.journal.len() > edit_count
            && let Some(Edit { target, old_gate, old_cost }) = self.journal.pop()
        {
            let cell = &mut self.cells[target.index()];
            let undone = mem::replace(&mut cell.gate, old_gate);
            cell.cost = old_cost;
            self.retain_operands(old_gate);
            self.release_operands(undone);
        }
        self.sweep();
    }

    /// Makes the edits final, and vacates the cells of hidden gates. From then on, a wire to a hidden
    /// gate may name a new one.
    pub fn commit(&mut self) {
        self.journal.clear();
        while let Some(index) = self.hidden.pop() {
            let cell = &mut self.cells[index as usize];
            if cell.state == State::Hidden {
                cell.state = State::Vacant;
                self.vacant.push(index);
            }
        }
    }
}

// Checking the invariants.
impl Circuit {
    /// In a debug build, panics if an invariant is broken. It visits every cell, so it belongs
    /// between the stages of a search and not in their loops.
    #[track_caller]
    pub fn debug_check(&self) {
        if cfg!(debug_assertions)
            && let Err(fault) = self.check()
        {
            panic!("the circuit is broken: {fault}");
        }
    }

    /// Describes the first broken invariant of [`Circuit`], if there is one.
    fn check(&self) -> Result<(), String> {
        self.check_table()?;
        self.check_states()?;
        self.check_uses()?;
        self.check_no_cycles()?;
        self.check_costs_and_degrees()?;
        self.check_journal()
    }

    fn wires_and_cells(&self) -> impl Iterator<Item = (Wire, &Cell)> {
        self.cells.iter().enumerate().map(|(index, cell)| (Wire::of(index), cell))
    }

    fn check_table(&self) -> Result<(), String> {
        let mut is_linked = vec![false; self.len()];
        for (bucket, &first) in self.buckets.iter().enumerate() {
            let mut index = first;
            while index != END_OF_CHAIN {
                let wire = Wire::of(index as usize);
                if is_linked[wire.index()] || self.bucket(self.fingerprint(wire)) != bucket {
                    return Err(format!("{wire} is in the wrong chain, or in its chain twice"));
                }
                is_linked[wire.index()] = true;
                index = self.cell(wire).next;
            }
        }
        for (wire, cell) in self.wires_and_cells() {
            if !wire.is_zero() && is_linked[wire.index()] != (cell.state == State::Listed) {
                return Err(format!("{wire} is {:?}, but the table disagrees", cell.state));
            }
        }
        Ok(())
    }

    fn check_states(&self) -> Result<(), String> {
        let occurrences = |list: &[u32]| {
            let mut counts = vec![0u32; self.len()];
            for &index in list {
                counts[index as usize] += 1;
            }
            counts
        };
        let unswept = occurrences(&self.unswept);
        let hidden = occurrences(&self.hidden);
        let vacant = occurrences(&self.vacant);
        for (wire, cell) in self.wires_and_cells() {
            let index = wire.index();
            let must_stay = index < self.sealed_count || cell.uses > 0;
            let is_in_order = match cell.state {
                State::Listed => vacant[index] == 0 && (must_stay || unswept[index] > 0),
                State::Hidden => vacant[index] == 0 && !must_stay && hidden[index] > 0,
                State::Vacant => vacant[index] == 1 && !must_stay,
            };
            if !is_in_order {
                return Err(format!(
                    "{wire} is {:?}, but its uses or the lists disagree",
                    cell.state
                ));
            }
        }
        Ok(())
    }

    fn check_uses(&self) -> Result<(), String> {
        let mut uses = vec![0; self.len()];
        let operands = self.needed_cells().flat_map(|cell| cell.gate.operands());
        for wire in operands.chain(self.roots.iter().copied()) {
            uses[wire.index()] += 1;
        }
        for (wire, cell) in self.wires_and_cells() {
            let actual = uses[wire.index()];
            if cell.uses != actual {
                return Err(format!("{wire} counts {} uses, but has {actual}", cell.uses));
            }
        }
        Ok(())
    }

    /// Releases the roots on a copy of the counts. Only a cycle can keep a gate in use after that.
    fn check_no_cycles(&self) -> Result<(), String> {
        let mut uses: Vec<u32> = self.cells.iter().map(|cell| cell.uses).collect();
        let mut stack = self.roots.clone();
        while let Some(wire) = stack.pop() {
            uses[wire.index()] -= 1;
            if uses[wire.index()] == 0 && self.free_node(wire).is_none() {
                push_operands(self.gate(wire), &mut stack);
            }
        }
        match uses.iter().rposition(|&count| count > 0) {
            Some(index) => Err(format!("{} is on a cycle, or below one", Wire::of(index))),
            None => Ok(()),
        }
    }

    fn check_costs_and_degrees(&self) -> Result<(), String> {
        let unsealed = self.wires_and_cells().skip(self.sealed_count);
        for (wire, cell) in unsealed.filter(|(_, cell)| cell.is_needed()) {
            let actual = self.cost_of(cell.gate);
            if cell.cost != actual {
                return Err(format!("{wire} is charged {}, but costs {actual}", cell.cost));
            }
            for operand in cell.gate.operands() {
                if self.fingerprint(operand).degree > cell.fingerprint.degree {
                    return Err(format!("{wire} has a lower degree than its operand {operand}"));
                }
            }
        }
        Ok(())
    }

    fn check_journal(&self) -> Result<(), String> {
        let is_vacant = |wire| self.cell(wire).state == State::Vacant;
        for &Edit { target, old_gate, .. } in &self.journal {
            let is_sealed = target.index() < self.sealed_count;
            if is_sealed || is_vacant(target) || old_gate.operands().any(is_vacant) {
                return Err(format!("the edit of {target} cannot be undone"));
            }
        }
        Ok(())
    }
}

/// Prints a line for each gate in use, operands first, and then the roots and the cost in
/// operations. A circuit without roots prints all its gates.
impl fmt::Display for Circuit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wires = if self.roots.is_empty() {
            (0..self.len()).map(Wire::of).collect()
        } else {
            self.topological_order()
        };
        for wire in wires.into_iter().filter(|wire| !wire.is_zero() && !wire.is_unit()) {
            let cell = self.cell(wire);
            match cell.free_node {
                Some(_) => writeln!(f, "{wire} = {}  (free)", cell.gate)?,
                None => writeln!(f, "{wire} = {}", cell.gate)?,
            }
        }
        if !self.roots.is_empty() {
            let roots: Vec<String> = self.roots.iter().map(Wire::to_string).collect();
            writeln!(f, "roots: {}", roots.join(", "))?;
            writeln!(f, "cost: {}", self.cost() as f64 / f64::from(OPERATION))?;
        }
        Ok(())
    }
}
