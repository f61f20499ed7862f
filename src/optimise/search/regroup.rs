//! Improving the circuit itself, by the rewrite [rules](super::rules).
//!
//! Most gains take several rewrites of neighbouring gates, of which the first cost more. So the
//! rewrites come in *bursts*, each within one *region* of a few gates. A burst may climb a little,
//! and is then undone to the last point where the circuit was cheapest. The cost never rises from
//! one burst to the next.
//!
//! Annealing the whole circuit does worse: dear bracketings so outnumber cheap ones that it does not
//! find its way back.

use fastrand::Rng;

use super::phase::Phase;
use super::random::{allowed_rise, pick, pick_index, pick_weighted};
use super::rules::rewrite;
use crate::error::Result;
use crate::optimise::circuit::{Circuit, OPERATION, Wire};

/// The rewrites that one burst tries. Longer bursts find gains of more steps, and visit fewer regions.
const TRIALS_PER_BURST: u64 = 100;

/// The chance that a rewrite may cost one more operation. A higher one crosses more hills, and ends
/// more bursts with nothing to keep.
const ODDS: f64 = 0.1;

/// The most that a burst may raise the cost above its lowest, in quarters of an operation. From a
/// greater height it could reach more, but would less often get back down.
const HIGHEST_CLIMB: i64 = 2 * OPERATION as i64;

/// The gates that a region starts with, at most. In a larger one, the rewrites that a gain needs are
/// more likely to be there, and less likely to be drawn one after another.
const REGION_SIZE: usize = 8;

/// The random steps in which a region must grow to its size. They bound the time for a gate that has
/// few editable neighbours.
const MOST_GROWTH_STEPS: usize = 3 * REGION_SIZE;

/// A [`Map`] is drawn again once it has given one region for every this many editable gates. A higher
/// number draws it more often, which visits the whole circuit. A lower one lets it grow stale.
const GATES_PER_REGION: usize = 16;

/// Tries about `trials` rewrites, and leaves the circuit no dearer than it was.
/// [`Circuit::start_editing`] must have been called.
pub fn regroup(circuit: &mut Circuit, trials: u64, rng: &mut Rng, phase: Phase<'_>) -> Result<()> {
    let mut map = Map::default();
    let mut region = Vec::new();
    phase.repeat(trials / TRIALS_PER_BURST, |_| {
        map.pick_region(circuit, &mut region, rng);
        burst(circuit, &mut region, rng);
    })?;
    circuit.debug_check();
    Ok(())
}

/// Rewrites random gates of a region, and keeps the edits up to the last point of lowest cost. So it
/// also keeps edits that gain nothing, which lets the circuit drift among bracketings of equal cost.
fn burst(circuit: &mut Circuit, region: &mut Vec<Wire>, rng: &mut Rng) {
    // The cost above the lowest of this burst.
    let mut climb = 0;
    let mut edits_to_keep = 0;
    for _ in 0..TRIALS_PER_BURST {
        if region.is_empty() {
            break;
        }
        let index = pick_index(region, rng);
        let target = region[index];
        if !circuit.is_editable(target) {
            // An earlier edit has put it out of use, or made it an alias.
            region.swap_remove(index);
            continue;
        }
        if let Some(gate) = rewrite(circuit, target, rng) {
            let allowed = i64::from(allowed_rise(ODDS, rng)).min(HIGHEST_CLIMB - climb);
            if let Some(rise) = circuit.edit(target, gate, allowed) {
                climb = (climb + rise).max(0);
                if climb == 0 {
                    edits_to_keep = circuit.edit_count();
                }
                for operand in gate.operands() {
                    add_to_region(circuit, operand, region);
                }
            }
        }
        circuit.sweep();
    }
    circuit.undo_to(edits_to_keep);
    circuit.commit();
}

/// Adds a wire's gate to a region, if it is editable and not there yet.
fn add_to_region(circuit: &Circuit, wire: Wire, region: &mut Vec<Wire>) {
    let gate = wire.abs();
    if circuit.is_editable(gate) && !region.contains(&gate) {
        region.push(gate);
    }
}

/// A step from a gate to one nearby.
#[derive(Clone, Copy)]
enum Step {
    /// To a gate that uses it.
    User,
    /// To a gate that uses one of its operands.
    Sibling,
    /// To one of its operands.
    Operand,
}

/// The steps by which a region grows, each with its relative share of the draws.
const STEPS: &[(Step, u32)] = &[(Step::User, 1), (Step::Sibling, 1), (Step::Operand, 1)];

/// The users of each gate, which the circuit itself only counts. Edits make the map stale, which is
/// harmless, since it only guides the choice of regions.
#[derive(Default)]
struct Map {
    editable_gates: Vec<Wire>,
    /// For each gate, the editable gates that have it as an operand.
    users: Vec<Vec<Wire>>,
    /// The regions to pick before the map is drawn again.
    regions_left: usize,
}

impl Map {
    /// Makes `region` a random editable gate and some that are near it. It may come out empty.
    fn pick_region(&mut self, circuit: &Circuit, region: &mut Vec<Wire>, rng: &mut Rng) {
        if self.regions_left == 0 {
            self.draw(circuit);
        }
        self.regions_left -= 1;

        region.clear();
        if let Some(first) = pick(&self.editable_gates, rng) {
            add_to_region(circuit, first, region);
        }
        for _ in 0..MOST_GROWTH_STEPS {
            let Some(member) = pick(region, rng) else { break };
            if region.len() >= REGION_SIZE {
                break;
            }
            if let Some(nearby) = self.pick_nearby(circuit, member, rng) {
                add_to_region(circuit, nearby, region);
            }
        }
    }

    /// The gate that one random [`Step`] from a sum or a product leads to, if there is one.
    fn pick_nearby(&self, circuit: &Circuit, gate: Wire, rng: &mut Rng) -> Option<Wire> {
        let operand = circuit.gate(gate).operands().nth(usize::from(rng.bool()))?;
        let operand = circuit.resolved(operand);
        match pick_weighted(STEPS, rng) {
            Step::User => self.pick_user(gate, rng),
            Step::Sibling => self.pick_user(operand, rng),
            Step::Operand => Some(operand),
        }
    }

    fn pick_user(&self, wire: Wire, rng: &mut Rng) -> Option<Wire> {
        // A gate that is newer than the map may lie beyond it.
        pick(self.users.get(wire.index())?, rng)
    }

    /// Brings the map up to date.
    fn draw(&mut self, circuit: &Circuit) {
        self.editable_gates.clear();
        for users in &mut self.users {
            users.clear();
        }
        self.users.resize(circuit.len(), Vec::new());
        for gate in (0..circuit.len()).map(Wire::of) {
            if circuit.is_editable(gate) {
                self.editable_gates.push(gate);
                for operand in circuit.gate(gate).operands() {
                    self.users[circuit.resolved(operand).index()].push(gate);
                }
            }
        }
        self.regions_left = 1 + self.editable_gates.len() / GATES_PER_REGION;
    }
}
