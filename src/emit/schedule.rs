//! The order in which a function's operations are computed, by list scheduling.
//!
//! Compilers keep most of the order that they are given, and a processor looks only so far ahead.
//! So what leads to a division, a root or a call goes first, and the rest fills the waits. The rest
//! keeps the arena's order, in which each result follows its operands closely and few values are alive.
//!
//! What is scheduled are [`Tree`]s, on a model of a processor that knows only the latency of each
//! operation and how many it starts in a cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::function::Operation::Mul;
use crate::function::{Arena, Function, NodeId};

/// The operations that the modelled processor starts in one cycle. The higher it is, the more other
/// work is moved into each wait, and the more values are alive at once.
const OPERATIONS_PER_CYCLE: u64 = 2;

/// The wait, in cycles, that a processor is trusted to fill by itself. A tree that is not urgent may
/// come this much before its operands are ready. A higher number keeps more of the arena's order,
/// and risks more stalls.
const HIDDEN_WAIT: u64 = 10;

/// An operation that is stored or has several uses, with the operations that only it needs. They
/// stay together, since a compiler puts them next to each other wherever they stand.
struct Tree {
    /// Each after its operands, so the root is last.
    nodes: Vec<NodeId>,
    /// The trees that read its root, once for each read.
    users: Vec<usize>,
    /// The number of its reads of trees that are not yet scheduled.
    missing_operands: usize,
    /// The cycle in which the scheduled trees that it reads are all finished.
    earliest_start: u64,
    /// The cycles from its last operand to its root.
    duration: u64,
    /// The priority of its root, from [`urgencies`].
    urgency: u32,
}

/// The function's operations, each after its operands.
pub fn schedule(function: &Function) -> Vec<NodeId> {
    let mut scheduler = Scheduler::new(trees(function));
    while let Some(tree) = scheduler.choose() {
        scheduler.issue(tree);
    }
    scheduler.order
}

struct Scheduler {
    trees: Vec<Tree>,
    /// The trees whose operands are all scheduled, by the cycle in which they become ready.
    waiting: BinaryHeap<Reverse<(u64, usize)>>,
    /// The trees that can start now: the most urgent first, and then in the arena's order.
    ready: BinaryHeap<(u32, Reverse<usize>)>,
    /// The time so far, as the number of operations that could have been started in it.
    clock: u64,
    order: Vec<NodeId>,
}

impl Scheduler {
    fn new(trees: Vec<Tree>) -> Self {
        let mut waiting = BinaryHeap::new();
        for (index, tree) in trees.iter().enumerate() {
            if tree.missing_operands == 0 {
                waiting.push(Reverse((tree.ready_cycle(), index)));
            }
        }
        Self { trees, waiting, ready: BinaryHeap::new(), clock: 0, order: Vec::new() }
    }

    /// The index of the tree to go next. If none is ready, the clock moves on until one is.
    fn choose(&mut self) -> Option<usize> {
        while let Some(&Reverse((cycle, index))) = self.waiting.peek() {
            let ready_time = cycle * OPERATIONS_PER_CYCLE;
            if ready_time > self.clock && !self.ready.is_empty() {
                break;
            }
            self.clock = self.clock.max(ready_time);
            self.waiting.pop();
            self.ready.push((self.trees[index].urgency, Reverse(index)));
        }
        let (_, Reverse(index)) = self.ready.pop()?;
        Some(index)
    }

    /// Appends a tree to the order, and tells its users when it will be finished.
    fn issue(&mut self, index: usize) {
        let tree = &mut self.trees[index];
        let start = tree.earliest_start.max(self.clock / OPERATIONS_PER_CYCLE);
        let end = start + tree.duration;
        self.clock += tree.nodes.len() as u64;
        self.order.append(&mut tree.nodes);
        for user_index in std::mem::take(&mut tree.users) {
            let user = &mut self.trees[user_index];
            user.earliest_start = user.earliest_start.max(end);
            user.missing_operands -= 1;
            if user.missing_operands == 0 {
                self.waiting.push(Reverse((user.ready_cycle(), user_index)));
            }
        }
    }
}

impl Tree {
    /// The first cycle in which it may be chosen.
    fn ready_cycle(&self) -> u64 {
        match self.urgency {
            0 => self.earliest_start.saturating_sub(HIDDEN_WAIT),
            _ => self.earliest_start,
        }
    }
}

/// The live operations of a function as trees, in the arena's order of their roots.
fn trees(function: &Function) -> Vec<Tree> {
    let arena = &function.arena;
    let uses = arena.uses(function.roots());
    let urgencies = urgencies(arena, &uses);
    let arrivals = arena.arrivals();
    let mut is_root: Vec<bool> = uses.iter().map(|&count| count > 1).collect();
    for stored in function.roots() {
        is_root[stored] = true;
    }

    let mut trees: Vec<Tree> = Vec::new();
    let mut tree_of_root: Vec<Option<usize>> = vec![None; arena.len()];
    for root in arena.ids().filter(|&node| is_root[node] && arena.applied(node).is_some()) {
        let index = trees.len();
        let mut nodes = Vec::new();
        let mut missing_operands = 0;
        let mut last_arrival = 0;
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            if let Some(operand_tree) = tree_of_root[node] {
                trees[operand_tree].users.push(index);
                missing_operands += 1;
                last_arrival = arrivals[node].max(last_arrival);
            } else if arena.applied(node).is_some() {
                nodes.push(node);
                stack.extend(arena.operands(node));
            }
        }
        nodes.reverse();
        tree_of_root[root] = Some(index);
        trees.push(Tree {
            nodes,
            users: Vec::new(),
            missing_operands,
            earliest_start: 0,
            duration: u64::from(arrivals[root] - last_arrival),
            urgency: urgencies[root],
        });
    }
    trees
}

/// For each node that is or leads to an operation slower than a product, the cycles on the longest
/// path from its start to the function's end. For all other nodes 0.
fn urgencies(arena: &Arena, uses: &[u32]) -> Vec<u32> {
    let mut cycles_to_end = vec![0; arena.len()];
    let mut is_urgent = vec![false; arena.len()];
    for node in arena.ids().rev().filter(|&node| uses[node.index()] > 0) {
        cycles_to_end[node] += arena.latency(node);
        is_urgent[node] |= arena.latency(node) > Mul.latency();
        for &operand in arena.operands(node) {
            cycles_to_end[operand] = cycles_to_end[node].max(cycles_to_end[operand]);
            is_urgent[operand] |= is_urgent[node];
        }
    }
    arena.ids().map(|node| if is_urgent[node] { cycles_to_end[node] } else { 0 }).collect()
}
