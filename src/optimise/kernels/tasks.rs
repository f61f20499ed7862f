//! Sharing out the values of a function among the instances of its kernels.
//!
//! An instance computes most of its values on the way to its derivatives. So it also gives each
//! output that needs no other instance, and adds its terms to each long sum. What is left is done
//! before or after the instances, in further [`Task`]s, and the values between them wait in a [`Store`].
//!
//! A task computes all that its outputs need, down to the cells that earlier stages have set. So the
//! choices here decide only how much is computed twice, and never what comes out.

use super::searched::Searched;
use super::sums::Sums;
use crate::derive::Activity;
use crate::function::{Arena, Node, NodeId};

/// The cycles up to which each task computes a passive value for itself, though others need it too.
/// That is about three products, and no quotient or call.
const MOST_REPEATED_CYCLES: u32 = 12;

/// An array of cells. They sort in the order in which they are filled.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Store {
    /// The function's argument at this position.
    Argument(usize),
    /// The values like those in `Shared` that others of them need.
    SharedEarly,
    /// The dear passive values that several tasks need.
    Shared,
    /// The values that instances hand on to later tasks.
    Handed,
    /// The *reductions*: the long sums, whose terms are added to one cell in any order.
    Sums,
    /// The function's result at this position.
    Result(usize),
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub store: Store,
    pub index: usize,
}

/// What one turn of a loop does.
#[derive(Default)]
pub struct Task {
    /// If it adds the derivatives of an instance, the position of its kernel, and its own in that.
    pub instance: Option<(usize, usize)>,
    pub outputs: Vec<TaskOutput>,
}

/// A value that is added to a cell, which starts as 0.
#[derive(Clone, Copy)]
pub struct TaskOutput {
    pub value: NodeId,
    pub is_negated: bool,
    pub cell: Cell,
}

/// Tasks that do not depend on each other.
pub struct Stage {
    pub tasks: Vec<Task>,
    /// The first store that is not yet filled. The tasks read only those before it.
    pub unfilled: Store,
}

/// All that a function and its derivatives take, as tasks.
pub struct Tasks {
    /// In the order in which they run.
    pub stages: Vec<Stage>,
    /// For each node, the cell that holds it, if any.
    pub cells: Vec<Option<Cell>>,
    /// The stores that live for one call, with the number of their cells.
    pub temporaries: Vec<(Store, usize)>,
}

/// What a value has to wait for.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    /// No instance.
    Arguments,
    /// Only the instance that has the task at this position.
    Instance(usize),
    /// Several instances.
    Instances,
    /// It is a reduction itself.
    Reduction,
    /// A reduction, and perhaps instances.
    AfterReduction,
}

impl Source {
    /// The source of an operation, with one more operand from the source `operand`.
    fn join(self, operand: Self) -> Self {
        match (self, operand) {
            (Self::AfterReduction, _) | (_, Self::Reduction | Self::AfterReduction) => {
                Self::AfterReduction
            }
            (Self::Arguments, only) | (only, Self::Arguments) => only,
            _ if self == operand => self,
            _ => Self::Instances,
        }
    }
}

impl Tasks {
    pub fn new(searched: &Searched) -> Self {
        let mut planner = Planner::new(searched);
        for (position, result) in searched.request.function.results.iter().enumerate() {
            for &(index, value) in &result.entries {
                planner.assign(output(value, Cell { store: Store::Result(position), index }));
            }
        }
        let sums = planner.assign_reductions();
        let handed = planner.hand_on();
        let [early, shared] = planner.share_passive_values();
        let temporaries = vec![
            (Store::SharedEarly, early.len()),
            (Store::Shared, shared.len()),
            (Store::Handed, handed),
            (Store::Sums, sums),
        ];
        let shared = shared.into_iter().map(|output| Task::giving(vec![output])).collect();
        let stages = vec![
            Stage { tasks: vec![Task::giving(early)], unfilled: Store::SharedEarly },
            Stage { tasks: shared, unfilled: Store::Shared },
            Stage { tasks: planner.with_instances, unfilled: Store::Handed },
            Stage { tasks: planner.after_instances, unfilled: Store::Sums },
            Stage { tasks: planner.after_reductions, unfilled: Store::Result(0) },
        ];
        Self { stages, cells: planner.cells, temporaries }
    }
}

impl Task {
    fn giving(outputs: Vec<TaskOutput>) -> Self {
        Self { instance: None, outputs }
    }

    /// The nodes of the whole that it needs: what its instance reads, and then its outputs.
    pub fn roots(&self, searched: &Searched) -> Vec<NodeId> {
        let mut roots = Vec::new();
        if let Some((kernel, instance)) = self.instance {
            roots.extend(searched.kernels[kernel].instances[instance].elements());
        }
        roots.extend(self.outputs.iter().map(|output| output.value));
        roots
    }
}

fn output(value: NodeId, cell: Cell) -> TaskOutput {
    TaskOutput { value, is_negated: false, cell }
}

struct Planner<'a> {
    searched: &'a Searched,
    arena: &'a Arena,
    sums: Sums<'a>,
    /// For each node, what it has to wait for.
    sources: Vec<Source>,
    cells: Vec<Option<Cell>>,
    /// A task for each instance, and then those that need none.
    with_instances: Vec<Task>,
    after_instances: Vec<Task>,
    after_reductions: Vec<Task>,
}

impl<'a> Planner<'a> {
    fn new(searched: &'a Searched) -> Self {
        let function = &searched.request.function;
        let arena = &function.arena;
        let mut with_instances = Vec::new();
        let mut sources = vec![Source::Arguments; arena.len()];
        for (kernel_position, kernel) in searched.kernels.iter().enumerate() {
            for (position, instance) in kernel.instances.iter().enumerate() {
                for &id in instance.intermediates.iter().filter(|&&id| arena.applied(id).is_some())
                {
                    sources[id] = Source::Instance(with_instances.len());
                }
                let instance = Some((kernel_position, position));
                with_instances.push(Task { instance, outputs: Vec::new() });
            }
        }

        let sums = Sums::new(arena, &arena.uses(function.roots()));
        let mut cells = vec![None; arena.len()];
        for id in arena.ids() {
            if let Node::Load { argument, index } = *arena.node(id) {
                cells[id] = Some(Cell { store: Store::Argument(argument), index });
            }
            if sources[id] == Source::Arguments {
                let operands = arena.operands(id).iter().map(|&operand| sources[operand]);
                sources[id] = match operands.fold(Source::Arguments, Source::join) {
                    Source::Arguments | Source::Instances if sums.is_long(id) => Source::Reduction,
                    source => source,
                };
            }
        }
        Self {
            searched,
            arena,
            sums,
            sources,
            cells,
            with_instances,
            after_instances: Vec::new(),
            after_reductions: Vec::new(),
        }
    }

    /// Gives an output to its instance, or else to a new task in the first stage that can have it.
    fn assign(&mut self, output: TaskOutput) {
        let stage = match self.sources[output.value] {
            Source::Instance(task) => return self.with_instances[task].outputs.push(output),
            Source::Arguments => &mut self.with_instances,
            Source::Instances => &mut self.after_instances,
            Source::Reduction | Source::AfterReduction => &mut self.after_reductions,
        };
        stage.push(Task::giving(vec![output]));
    }

    /// Gives a cell to each reduction that the last stage needs, and assigns its terms. Returns
    /// the number of those cells.
    fn assign_reductions(&mut self) -> usize {
        let mut reductions = self.frontier(&self.after_reductions);
        reductions.retain(|&id| self.sources[id] == Source::Reduction);
        for (index, &reduction) in reductions.iter().enumerate() {
            let cell = Cell { store: Store::Sums, index };
            self.cells[reduction] = Some(cell);
            let is_of_one_instance = |id: NodeId| matches!(self.sources[id], Source::Instance(_));
            for (value, is_negated) in self.sums.terms(reduction, is_of_one_instance) {
                self.assign(TaskOutput { value, is_negated, cell });
            }
        }
        reductions.len()
    }

    /// Has the instances store the values that later tasks need, and returns their number.
    fn hand_on(&mut self) -> usize {
        let mut handed = self.frontier(self.after_instances.iter().chain(&self.after_reductions));
        handed.retain(|&id| matches!(self.sources[id], Source::Instance(_)));
        for (index, &value) in handed.iter().enumerate() {
            let cell = Cell { store: Store::Handed, index };
            self.cells[value] = Some(cell);
            self.assign(output(value, cell));
        }
        handed.len()
    }

    /// The nodes, in rising order, where the outputs of these tasks meet those of earlier stages.
    fn frontier<'t>(&self, tasks: impl IntoIterator<Item = &'t Task>) -> Vec<NodeId> {
        let mut is_needed = vec![false; self.arena.len()];
        for output in tasks.into_iter().flat_map(|task| &task.outputs) {
            is_needed[output.value] = true;
        }
        let mut frontier = Vec::new();
        for id in self.arena.ids().rev() {
            match self.sources[id] {
                _ if !is_needed[id] => {}
                Source::Instances | Source::AfterReduction => {
                    self.arena.operands(id).iter().for_each(|&operand| is_needed[operand] = true);
                }
                _ => frontier.push(id),
            }
        }
        frontier.reverse();
        frontier
    }

    /// Gives cells to the dear passive values that several tasks need. Returns the outputs for
    /// [`Store::SharedEarly`] and those for [`Store::Shared`].
    fn share_passive_values(&mut self) -> [Vec<TaskOutput>; 2] {
        let mut early = Vec::new();
        let mut shared = Vec::new();
        for (value, is_early) in self.shared_passive_values().into_iter().rev() {
            let (store, outputs) = match is_early {
                true => (Store::SharedEarly, &mut early),
                false => (Store::Shared, &mut shared),
            };
            let cell = Cell { store, index: outputs.len() };
            self.cells[value] = Some(cell);
            outputs.push(output(value, cell));
        }
        [early, shared]
    }

    /// The dear passive values that several tasks need, in falling order, and for each whether
    /// another of them needs it.
    fn shared_passive_values(&self) -> Vec<(NodeId, bool)> {
        let mut users = vec![Users::None; self.arena.len()];
        let mut task_count = 0;
        for stage in [&self.with_instances, &self.after_instances, &self.after_reductions] {
            for task in stage {
                for root in task.roots(self.searched) {
                    users[root].add(Users::One(task_count));
                }
                task_count += 1;
            }
        }

        let activity = Activity::of(&self.searched.request.function);
        let cycles = cycles_from_scratch(self.arena);
        let mut is_below_shared = vec![false; self.arena.len()];
        let mut shared = Vec::new();
        for id in self.arena.ids().rev() {
            let is_shared = users[id] == Users::Several
                && !activity.is_active(id)
                && cycles[id] > MOST_REPEATED_CYCLES;
            if is_shared {
                shared.push((id, is_below_shared[id]));
                users[id] = Users::One(task_count + shared.len());
            }
            for &operand in self.arena.operands(id) {
                is_below_shared[operand] |= is_shared || is_below_shared[id];
                if is_shared || !self.is_loaded(operand, id) {
                    let of_user = users[id];
                    users[operand].add(of_user);
                }
            }
        }
        shared
    }

    /// Whether the task that computes `user` leaves its operand to another task.
    fn is_loaded(&self, operand: NodeId, user: NodeId) -> bool {
        match self.sources[user] {
            Source::Arguments | Source::Instance(_) => false,
            Source::Reduction => self.cells[user].is_some(),
            Source::Instances | Source::AfterReduction => self.cells[operand].is_some(),
        }
    }
}

/// The tasks that need a value.
#[derive(Clone, Copy, PartialEq)]
enum Users {
    None,
    One(usize),
    Several,
}

impl Users {
    fn add(&mut self, others: Self) {
        if *self == Self::None {
            *self = others;
        } else if others != Self::None && others != *self {
            *self = Self::Several;
        }
    }
}

/// For each node, the cycles of its operations one after the other, if none of them is shared.
fn cycles_from_scratch(arena: &Arena) -> Vec<u32> {
    let mut cycles: Vec<u32> = Vec::with_capacity(arena.len());
    for id in arena.ids() {
        let operands = arena.operands(id).iter().map(|&operand| cycles[operand]);
        cycles.push(operands.fold(arena.latency(id), u32::saturating_add));
    }
    cycles
}
