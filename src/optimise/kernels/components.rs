//! Finding the components of a function: the sets of operations that share no intermediate.
//!
//! A *closing sum*, such as that of the squares of a fit, would join them all: it is made of the
//! linear operations at the very end of a seed. But since it is linear, each component can take its
//! *share* of it, which is the sum with the terms of all other components left out.

use std::collections::BTreeMap;
use std::mem;

use petgraph::unionfind::UnionFind;

use super::hubs::Hubs;
use super::sums::FEWEST_TERMS;
use crate::derive::{Activity, Order, Request};
use crate::function::Operation::{self, Add, Div, Mul, Neg, Sub};
use crate::function::{Arena, Node, NodeId};

/// The factors and signs that a closing sum may put on one term. Each is copied into the share of
/// every component, so more would split more functions, at more operations for each component.
const MOST_FACTORS: u8 = 6;

/// How far a function is cut up.
#[derive(Clone, Copy, PartialEq)]
pub enum Cutting {
    /// No operation is in two components, but for the factors of closing sums.
    Plain,
    /// Each component has a copy of the [hubs](super::hubs) that it uses, and long sums of inputs
    /// are cut too. That takes a few more operations, and gives many equal components.
    ForLoops,
}

/// A component, given by what it adds to the seeds. Its operations are the active ones below those.
#[derive(Default)]
pub struct Component {
    pub shares: Vec<Share>,
    /// Its operations, without those of closing sums and of hubs.
    pub intermediates: Vec<NodeId>,
}

/// What a component adds to the seed of one row, as far as derivatives go.
#[derive(Clone, Copy)]
pub struct Share {
    pub row: usize,
    pub value: NodeId,
}

/// To whom a term of a closing sum belongs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Owner {
    /// The component that this node represents in [`Survey::joined`].
    Component(usize),
    /// No component, since the term is an input itself, or a hub.
    BareInputs,
    /// The bare inputs in this one term of a long sum.
    BareInputsOf(NodeId),
}

/// A value, as the sum of the shares of its owners. A passive value has none.
type Shares = BTreeMap<Owner, NodeId>;

/// The components of a request in which equal values are one node. Their shares are added to its arena.
pub fn components(request: &mut Request, cutting: Cutting) -> Vec<Component> {
    let activity = Activity::of(&request.function);
    let mut seeds = request.seeds.entries.clone();
    seeds.retain(|&(_, seed)| activity.is_active(seed));
    let arena = &mut request.function.arena;
    let hubs = match cutting {
        Cutting::Plain => Hubs::default(),
        Cutting::ForLoops => Hubs::new(arena, &activity, seeds.iter().map(|&(_, seed)| seed)),
    };
    let mut survey = Survey::new(arena, activity, hubs, &seeds);
    survey.distribute_closing_sums(arena, cutting);

    let mut components: BTreeMap<usize, Component> = BTreeMap::new();
    // The bare inputs of each row are a component of their own.
    let mut linear = Vec::new();
    for (row, seed) in seeds {
        let mut shares = survey.take_shares(arena, seed);
        // If one component fills a row of a Jacobian, it takes the row's bare inputs too, which
        // saves adding the two up.
        let has_one_component = shares.len() == 2 && shares.contains_key(&Owner::BareInputs);
        if request.order == Order::First && has_one_component {
            shares.remove(&Owner::BareInputs);
            shares.values_mut().for_each(|share| *share = seed);
        }
        for (owner, value) in shares {
            let share = Share { row, value };
            match owner {
                Owner::Component(key) => components.entry(key).or_default().shares.push(share),
                Owner::BareInputs | Owner::BareInputsOf(_) => {
                    linear.push(Component { shares: vec![share], intermediates: Vec::new() });
                }
            }
        }
    }
    for id in (0..survey.joined.len()).map(NodeId::new) {
        if let Some(component) = components.get_mut(&survey.joined.find_mut(id.index())) {
            component.intermediates.push(id);
        }
    }
    components.into_values().chain(linear).collect()
}

/// Which nodes are in closing sums, and how the other intermediates hang together.
struct Survey {
    activity: Activity,
    hubs: Hubs,
    is_closing: Vec<bool>,
    /// For each node of a closing sum, whether an active factor is put on it. Its passive terms then
    /// have a derivative too, and count as bare inputs.
    has_active_factor: Vec<bool>,
    /// Each set has the active intermediates of one component.
    joined: UnionFind<usize>,
    /// The shares of each node of a closing sum, until its one user takes them.
    shares: Vec<Shares>,
}

impl Survey {
    /// Walks from the seeds, which are pairs of a row and a value, to the inputs.
    fn new(arena: &Arena, activity: Activity, hubs: Hubs, seeds: &[(usize, NodeId)]) -> Self {
        let mut is_closing = vec![false; arena.len()];
        let mut has_active_factor = vec![false; arena.len()];
        let mut joined = UnionFind::new(arena.len());
        // For each node, how often a seed or an operation on the way to one uses it.
        let mut uses = vec![0u32; arena.len()];
        // For each node whose user is in a closing sum, the factors between it and its seed.
        let mut factors = vec![Some(0); arena.len()];
        for &(_, seed) in seeds {
            uses[seed] += 1;
        }
        for id in arena.ids().rev() {
            let Some((operation, operands)) = arena.applied(id).filter(|_| uses[id] > 0) else {
                continue;
            };
            if hubs.operations.contains(&id) {
                continue;
            }
            let is_scaled_sum = hubs.scaled_sums.contains_key(&id);
            let may_close = is_scaled_sum || is_linear(operation, operands, &activity);
            let closing_factors =
                factors[id].filter(|&count| count < MOST_FACTORS && uses[id] == 1 && may_close);
            is_closing[id] = closing_factors.is_some();
            for (index, &operand) in operands.iter().enumerate() {
                if !activity.is_active(operand) {
                    continue;
                }
                uses[operand] += 1;
                has_active_factor[operand] = is_scaled_sum || has_active_factor[id];
                let is_scaled = !matches!((operation, index), (Add, _) | (Sub, 0));
                factors[operand] = closing_factors.map(|count| count + u8::from(is_scaled));
                if !is_closing[id]
                    && arena.applied(operand).is_some()
                    && !hubs.operations.contains(&operand)
                {
                    joined.union(id.index(), operand.index());
                }
            }
        }
        Self {
            activity,
            hubs,
            is_closing,
            has_active_factor,
            joined,
            shares: vec![Shares::new(); arena.len()],
        }
    }

    /// Works out the shares of each node of a closing sum from those of its operands.
    fn distribute_closing_sums(&mut self, arena: &mut Arena, cutting: Cutting) {
        // For each node of a closing sum, the number of its terms that are bare inputs.
        let mut bare_counts = vec![0; arena.len()];
        for id in arena.ids() {
            let Some((operation, operands)) = arena.applied(id).filter(|_| self.is_closing[id])
            else {
                continue;
            };
            let operands = operands.to_vec();
            for &operand in &operands {
                let is_bare = self.is_bare(arena, operand) || self.is_kept_passive(operand, id);
                bare_counts[id] += bare_counts[operand] + u32::from(is_bare);
            }
            self.shares[id] = if matches!(operation, Add | Sub) {
                let mut left = self.take_term(arena, operands[0], id);
                let mut right = self.take_term(arena, operands[1], id);
                if cutting == Cutting::ForLoops && bare_counts[id] >= FEWEST_TERMS {
                    set_apart(&mut left, operands[0]);
                    set_apart(&mut right, operands[1]);
                }
                combined(arena, operation, left, right)
            } else {
                let active = if self.activity.is_active(operands[0]) { 0 } else { 1 };
                let sum = self.hubs.scaled_sums.get(&id).copied().unwrap_or(active);
                self.scaled(arena, operation, operands, sum)
            };
        }
    }

    /// The shares of a product, quotient or negation: the operation on each share of the operand at `index`.
    fn scaled(
        &mut self,
        arena: &mut Arena,
        operation: Operation,
        mut operands: Vec<NodeId>,
        index: usize,
    ) -> Shares {
        let mut shares = self.take_shares(arena, operands[index]);
        for share in shares.values_mut() {
            operands[index] = *share;
            *share = arena.apply(operation, &operands);
        }
        shares
    }

    /// The shares of an operand of `sum`, which is a sum or a difference.
    fn take_term(&mut self, arena: &Arena, term: NodeId, sum: NodeId) -> Shares {
        match self.is_kept_passive(term, sum) {
            true => Shares::from([(Owner::BareInputs, term)]),
            false => self.take_shares(arena, term),
        }
    }

    /// Whether a term of `sum` is passive, and gets an active factor.
    fn is_kept_passive(&self, term: NodeId, sum: NodeId) -> bool {
        self.has_active_factor[sum] && !self.activity.is_active(term)
    }

    /// The shares of a seed or of an operand of a closing sum.
    fn take_shares(&mut self, arena: &Arena, id: NodeId) -> Shares {
        if self.is_closing[id] {
            mem::take(&mut self.shares[id])
        } else if self.is_bare(arena, id) {
            Shares::from([(Owner::BareInputs, id)])
        } else if self.activity.is_active(id) {
            Shares::from([(Owner::Component(self.joined.find(id.index())), id)])
        } else {
            Shares::new()
        }
    }

    /// Whether the node is an input or a hub.
    fn is_bare(&self, arena: &Arena, id: NodeId) -> bool {
        let is_load = matches!(arena.node(id), Node::Load { .. });
        self.activity.is_active(id) && (is_load || self.hubs.operations.contains(&id))
    }
}

/// Keeps the bare inputs among the shares of `term` from being added to those of other terms.
fn set_apart(shares: &mut Shares, term: NodeId) {
    if let Some(share) = shares.remove(&Owner::BareInputs) {
        shares.insert(Owner::BareInputsOf(term), share);
    }
}

/// Whether an operation is linear in its active operands.
fn is_linear(operation: Operation, operands: &[NodeId], activity: &Activity) -> bool {
    match (operation, operands) {
        (Mul, &[left, right]) => !activity.is_active(left) || !activity.is_active(right),
        (Div, &[_, divisor]) => !activity.is_active(divisor),
        _ => matches!(operation, Add | Sub | Neg),
    }
}

/// The shares of the sum or the difference of two values.
fn combined(
    arena: &mut Arena,
    operation: Operation,
    mut left: Shares,
    mut right: Shares,
) -> Shares {
    // Merging the smaller into the larger keeps a long sum from taking quadratic time.
    if operation == Add && left.len() < right.len() {
        mem::swap(&mut left, &mut right);
    }
    for (owner, right_share) in right {
        let share = match left.get(&owner) {
            Some(&left_share) => arena.apply(operation, &[left_share, right_share]),
            None if operation == Sub => arena.apply(Neg, &[right_share]),
            None => right_share,
        };
        left.insert(owner, share);
    }
    left
}
