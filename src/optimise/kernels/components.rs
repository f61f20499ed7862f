//! Finding the components of a function: the sets of operations that share no intermediate.
//!
//! A *closing sum*, such as that of the squares of a fit, would join them all: it is made of the
//! linear operations at the very end of a seed. But since it is linear, each component can take its
//! *share* of it, which is the sum with the terms of all other components left out.

use std::collections::BTreeMap;
use std::mem;

use petgraph::unionfind::UnionFind;

use crate::derive::{Activity, Order, Request};
use crate::function::Operation::{self, Add, Div, Mul, Neg, Sub};
use crate::function::{Arena, Node, NodeId};

/// The factors and signs that a closing sum may put on one term. Each is copied into the share of
/// every component, so more would split more functions, at more operations for each component.
const MOST_FACTORS: u8 = 6;

/// A component, given by what it adds to the seeds. Its operations are the active ones below those.
pub type Component = Vec<Share>;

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
    /// No component, since the term is an input itself.
    BareInputs,
}

/// A value, as the sum of the shares of its owners. A passive value has none.
type Shares = BTreeMap<Owner, NodeId>;

/// The components of a request in which equal values are one node. Their shares are added to its arena.
pub fn components(request: &mut Request) -> Vec<Component> {
    let activity = Activity::of(&request.function);
    let mut seeds = request.seeds.entries.clone();
    seeds.retain(|&(_, seed)| activity.is_active(seed));
    let arena = &mut request.function.arena;
    let mut survey = Survey::new(arena, activity, &seeds);
    survey.distribute_closing_sums(arena);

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
                Owner::Component(key) => components.entry(key).or_default().push(share),
                Owner::BareInputs => linear.push(vec![share]),
            }
        }
    }
    components.into_values().chain(linear).collect()
}

/// Which nodes are in closing sums, and how the other intermediates hang together.
struct Survey {
    activity: Activity,
    is_closing: Vec<bool>,
    /// Each set has the active intermediates of one component.
    joined: UnionFind<usize>,
    /// The shares of each node of a closing sum, until its one user takes them.
    shares: Vec<Shares>,
}

impl Survey {
    /// Walks from the seeds, which are pairs of a row and a value, to the inputs.
    fn new(arena: &Arena, activity: Activity, seeds: &[(usize, NodeId)]) -> Self {
        let mut is_closing = vec![false; arena.len()];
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
            let closing_factors = factors[id].filter(|&count| {
                count < MOST_FACTORS && uses[id] == 1 && is_linear(operation, operands, &activity)
            });
            is_closing[id] = closing_factors.is_some();
            for (index, &operand) in operands.iter().enumerate() {
                if !activity.is_active(operand) {
                    continue;
                }
                uses[operand] += 1;
                let is_scaled = !matches!((operation, index), (Add, _) | (Sub, 0));
                factors[operand] = closing_factors.map(|count| count + u8::from(is_scaled));
                if !is_closing[id] && arena.applied(operand).is_some() {
                    joined.union(id.index(), operand.index());
                }
            }
        }
        Self { activity, is_closing, joined, shares: vec![Shares::new(); arena.len()] }
    }

    /// Works out the shares of each node of a closing sum from those of its operands.
    fn distribute_closing_sums(&mut self, arena: &mut Arena) {
        for id in arena.ids() {
            let Some((operation, operands)) = arena.applied(id).filter(|_| self.is_closing[id])
            else {
                continue;
            };
            let operands = operands.to_vec();
            self.shares[id] = if matches!(operation, Add | Sub) {
                let left = self.take_shares(arena, operands[0]);
                let right = self.take_shares(arena, operands[1]);
                combined(arena, operation, left, right)
            } else {
                self.scaled(arena, operation, operands)
            };
        }
    }

    /// The shares of a product, quotient or negation: the operation on each share of its active operand.
    fn scaled(
        &mut self,
        arena: &mut Arena,
        operation: Operation,
        mut operands: Vec<NodeId>,
    ) -> Shares {
        let active = if self.activity.is_active(operands[0]) { 0 } else { 1 };
        let mut shares = self.take_shares(arena, operands[active]);
        for share in shares.values_mut() {
            operands[active] = *share;
            *share = arena.apply(operation, &operands);
        }
        shares
    }

    /// The shares of a seed or of an operand of a closing sum.
    fn take_shares(&mut self, arena: &Arena, id: NodeId) -> Shares {
        match arena.node(id) {
            _ if self.is_closing[id] => mem::take(&mut self.shares[id]),
            _ if !self.activity.is_active(id) => Shares::new(),
            Node::Load { .. } => Shares::from([(Owner::BareInputs, id)]),
            _ => Shares::from([(Owner::Component(self.joined.find(id.index())), id)]),
        }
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
