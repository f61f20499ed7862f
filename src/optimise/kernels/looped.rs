//! The kernels and their instances as [`Loops`].
//!
//! Instances of one kernel may still differ in how their parameters are computed, and in which
//! values they give. So each [`Task`] is written down as a [`Cone`], and those with equal cones
//! share a loop. The tasks that have few equals are unrolled into one step of their stage.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::FEWEST_INSTANCES;
use super::grouping::structural_hashes;
use super::searched::{Searched, Term};
use super::tasks::{Cell, Stage, Store, Task, Tasks};
use crate::derive::{Activity, Block, Content, Order};
use crate::function::Operation::{self, Add, Mul, Neg};
use crate::function::{Arena, Node, NodeId, Simplify};
use crate::loops::{Draft, DraftLoop, Indices, Loops, Region, kernel};

/// The steps of a cone, for each task and each node of the function, past which no loops are made.
/// Cones that overlap so much would take quadratic time, here and in the code.
const MOST_STEPS_PER_NODE: usize = 32;

/// The position among a [`Body`]'s arguments of the cells that it reads.
const CELLS: usize = 0;
/// The position among a [`Body`]'s arguments of the numbers that differ between its instances.
const DATA: usize = 1;

impl Searched {
    /// Loops that take the function's arguments, and give its results and then these blocks.
    ///
    /// They read no result, skip no write, and have no product. There are none if they would be
    /// too large.
    pub fn loops(&self, blocks: &[Block]) -> Option<Loops> {
        let function = &self.request.function;
        let tasks = Tasks::new(self);
        let mut draft = Draft::without_skips();
        let mut regions = BTreeMap::new();
        for (position, array) in function.arguments().enumerate() {
            regions.insert(Store::Argument(position), draft.argument(array.size()).ok()?);
        }
        for &(store, size) in &tasks.temporaries {
            regions.insert(store, draft.temporary(size).ok()?);
        }
        let mut results = Vec::new();
        for array in function.results().chain(blocks.iter().map(|block| &block.array)) {
            let region = draft.temporary(array.size()).ok()?;
            regions.insert(Store::Result(results.len()), region);
            results.push(region);
        }

        let task_count: usize = tasks.stages.iter().map(|stage| stage.tasks.len()).sum();
        let mut steps_left = MOST_STEPS_PER_NODE * (task_count + function.arena.len());
        let hashes = structural_hashes(&function.arena, &Activity::of(function));
        let whole = Whole { searched: self, blocks, cells: &tasks.cells, hashes, regions };
        for stage in &tasks.stages {
            let mut groups: IndexMap<Cone, Vec<Occurrence>> = IndexMap::new();
            for task in &stage.tasks {
                let (cone, occurrence) = ConeWriter::write(&whole, stage, task);
                steps_left = steps_left.checked_sub(cone.steps.len())?;
                groups.entry(cone).or_default().push(occurrence);
            }
            for body in self.bodies(&groups) {
                body.add_to(&mut draft)?;
            }
        }
        draft.finish(&results).ok()
    }

    /// The loops of one stage. Those of equal length are fused, since they often share operations,
    /// such as the sine and the cosine of one angle.
    fn bodies(&self, groups: &IndexMap<Cone, Vec<Occurrence>>) -> Vec<Body> {
        let mut bodies: IndexMap<usize, Body> = IndexMap::new();
        for (cone, occurrences) in groups {
            let length = if occurrences.len() < FEWEST_INSTANCES { 1 } else { occurrences.len() };
            let body = bodies.entry(length).or_insert_with(|| Body::new(length));
            for instances in occurrences.chunks(length) {
                body.add(self, cone, instances);
            }
        }
        bodies.into_values().collect()
    }
}

/// The operations of a task, with its cells and its numbers left open.
#[derive(Default, PartialEq, Eq, Hash)]
struct Cone {
    steps: Vec<Step>,
    /// The position of the kernel whose derivatives it adds, if any.
    kernel: Option<usize>,
    /// The position among the steps of each element of that kernel's arguments.
    elements: Vec<usize>,
    writes: Vec<(Written, Store)>,
}

/// Each use of a cell or a number is a step of its own, since two may differ in another task.
#[derive(PartialEq, Eq, Hash)]
enum Step {
    Read(Store),
    Number,
    /// The operands are positions of earlier steps.
    Apply(Operation, Vec<usize>),
}

#[derive(PartialEq, Eq, Hash)]
enum Written {
    /// The value of the step at this position.
    Step(usize),
    /// A node of the kernel's derivatives.
    Derivative(NodeId),
}

/// What a [`Cone`] leaves open of one task.
#[derive(Default)]
struct Occurrence {
    /// The address of each [`Step::Read`].
    reads: Vec<u32>,
    /// The value of each [`Step::Number`].
    numbers: Vec<f64>,
    /// The address of each write.
    writes: Vec<u32>,
}

/// The whole function, and where its values and derivatives are in a draft.
struct Whole<'a> {
    searched: &'a Searched,
    blocks: &'a [Block],
    /// For each node, the cell that holds it, if any.
    cells: &'a [Option<Cell>],
    /// For each node, its [structural hash](structural_hashes).
    hashes: Vec<u64>,
    regions: BTreeMap<Store, Region>,
}

impl Whole<'_> {
    fn address(&self, cell: Cell) -> u32 {
        self.regions[&cell.store].first + cell.index as u32
    }

    /// The cells of the blocks that a term is added to.
    fn cells_of(&self, term: &Term) -> Vec<Cell> {
        let mut cells = Vec::new();
        for (position, block) in (self.searched.request.function.results.len()..).zip(self.blocks) {
            if (block.content == Content::Hessian) == (term.order == Order::Second) {
                let cell = |index| Cell { store: Store::Result(position), index };
                cells.extend(block.indices(term.coordinates).map(cell));
            }
        }
        cells
    }
}

/// Writes down one task.
struct ConeWriter<'a> {
    whole: &'a Whole<'a>,
    arena: &'a Arena,
    /// The first store that the task cannot read.
    unfilled: Store,
    cone: Cone,
    occurrence: Occurrence,
    /// The position among the steps of each operation so far.
    positions: FxHashMap<NodeId, usize>,
}

impl<'a> ConeWriter<'a> {
    fn write(whole: &'a Whole<'a>, stage: &Stage, task: &Task) -> (Cone, Occurrence) {
        let searched = whole.searched;
        let mut writer = Self {
            whole,
            arena: &searched.request.function.arena,
            unfilled: stage.unfilled,
            cone: Cone::default(),
            occurrence: Occurrence::default(),
            positions: FxHashMap::default(),
        };
        if let Some((position, instance)) = task.instance {
            let kernel = &searched.kernels[position];
            let instance = &kernel.instances[instance];
            writer.cone.kernel = Some(position);
            writer.cone.elements = instance.elements().map(|id| writer.add_value(id)).collect();
            for term in searched.terms(&kernel.derivatives, instance) {
                for cell in whole.cells_of(&term) {
                    writer.add_write(Written::Derivative(term.node), cell);
                }
            }
        }
        for output in &task.outputs {
            let mut step = writer.add_value(output.value);
            if output.is_negated {
                step = writer.push(Step::Apply(Neg, vec![step]));
            }
            writer.add_write(Written::Step(step), output.cell);
        }
        (writer.cone, writer.occurrence)
    }

    /// Adds a node after the operations below it, depth first, and returns its position.
    fn add_value(&mut self, root: NodeId) -> usize {
        // A long chain of operations would overflow the call stack.
        let mut stack = Vec::from_iter(self.is_missing(root).then_some(root));
        while let Some(&id) = stack.last() {
            let (operation, operands) = self.ordered(id);
            if let Some(&missing) = operands.iter().find(|&&operand| self.is_missing(operand)) {
                stack.push(missing);
                continue;
            }
            stack.pop();
            let operands = operands.iter().map(|&operand| self.add_use(operand)).collect();
            let position = self.push(Step::Apply(operation, operands));
            self.positions.insert(id, position);
        }
        self.add_use(root)
    }

    /// The operation of a node, and its operands. Those of a sum or a product are sorted by their
    /// structure, since `a * exp(b)` and `exp(b) * a` can share a loop.
    fn ordered(&self, id: NodeId) -> (Operation, Vec<NodeId>) {
        let (operation, operands) = self.arena.applied(id).expect("only operations are missing");
        let mut operands = operands.to_vec();
        if matches!(operation, Add | Mul) {
            operands.sort_by_key(|&operand| {
                let applied = self.arena.applied(operand).map(|(operation, _)| operation as usize);
                let store = self.filled_cell(operand).map(|cell| cell.store);
                (self.whole.hashes[operand], applied, store)
            });
        }
        (operation, operands)
    }

    /// Whether the node is an operation that the task must compute, and has not yet.
    fn is_missing(&self, id: NodeId) -> bool {
        self.arena.applied(id).is_some()
            && self.filled_cell(id).is_none()
            && !self.positions.contains_key(&id)
    }

    fn filled_cell(&self, id: NodeId) -> Option<Cell> {
        self.whole.cells[id].filter(|cell| cell.store < self.unfilled)
    }

    /// The position of the step for one use of a node that is not missing.
    fn add_use(&mut self, id: NodeId) -> usize {
        if let Some(cell) = self.filled_cell(id) {
            self.occurrence.reads.push(self.whole.address(cell));
            self.push(Step::Read(cell.store))
        } else if let Some(number) = self.arena.as_number(id) {
            self.occurrence.numbers.push(number);
            self.push(Step::Number)
        } else {
            self.positions[&id]
        }
    }

    fn add_write(&mut self, written: Written, cell: Cell) {
        self.cone.writes.push((written, cell.store));
        self.occurrence.writes.push(self.whole.address(cell));
    }

    fn push(&mut self, step: Step) -> usize {
        self.cone.steps.push(step);
        self.cone.steps.len() - 1
    }
}

/// The body of a loop, while cones are added to it. Their equal operations become one node.
struct Body {
    instances: usize,
    arena: Arena,
    /// The addresses of each element of the argument [`CELLS`].
    reads: IndexSet<Indices>,
    /// For each element of the argument [`DATA`], the bits of its number in each instance.
    data: IndexSet<Vec<u64>>,
    writes: Vec<(NodeId, Indices)>,
}

impl Body {
    fn new(instances: usize) -> Self {
        Self {
            instances,
            arena: Arena::new(Simplify::Exactly),
            reads: IndexSet::new(),
            data: IndexSet::new(),
            writes: Vec::new(),
        }
    }

    /// Adds a cone, which has one occurrence for each instance.
    fn add(&mut self, searched: &Searched, cone: &Cone, occurrences: &[Occurrence]) {
        let mut nodes = Vec::new();
        let mut read_count = 0;
        let mut number_count = 0;
        for step in &cone.steps {
            nodes.push(match step {
                Step::Read(_) => {
                    let addresses = occurrences.iter().map(|each| each.reads[read_count]).collect();
                    read_count += 1;
                    self.arena.load(CELLS, self.reads.insert_full(Indices::new(addresses)).0)
                }
                Step::Number => {
                    let numbers = occurrences.iter().map(|each| each.numbers[number_count]);
                    let node = self.constant(&Vec::from_iter(numbers));
                    number_count += 1;
                    node
                }
                Step::Apply(operation, operands) => {
                    let operands = Vec::from_iter(operands.iter().map(|&step| nodes[step]));
                    self.apply(*operation, &operands)
                }
            });
        }

        let mut copies = Vec::new();
        if let Some(position) = cone.kernel {
            let elements = Vec::from_iter(cone.elements.iter().map(|&step| nodes[step]));
            copies = self.add_derivatives(searched, position, &elements);
        }
        for (position, (written, _)) in cone.writes.iter().enumerate() {
            let node = match *written {
                Written::Step(step) => nodes[step],
                Written::Derivative(node) => copies[node].expect("it is a root of the copy"),
            };
            let addresses = occurrences.iter().map(|each| each.writes[position]).collect();
            self.writes.push((node, Indices::new(addresses)));
        }
    }

    /// Copies the derivatives of a kernel, whose arguments have these elements. Returns the copies.
    fn add_derivatives(
        &mut self,
        searched: &Searched,
        kernel: usize,
        elements: &[NodeId],
    ) -> Vec<Option<NodeId>> {
        let derivatives = &searched.kernels[kernel].derivatives;
        let source = &derivatives.function.arena;
        let sizes = Vec::from_iter(derivatives.function.arguments().map(|array| array.size()));
        let mut copies = vec![None; source.len()];
        for id in source.live(derivatives.roots()) {
            copies[id] = Some(match *source.node(id) {
                Node::Load { argument, index } => {
                    elements[sizes[..argument].iter().sum::<usize>() + index]
                }
                Node::Apply(operation, _) => {
                    let operands =
                        source.operands(id).iter().filter_map(|&operand| copies[operand]);
                    self.apply(operation, &Vec::from_iter(operands))
                }
                ref number => self.arena.insert(number.clone()),
            });
        }
        copies
    }

    /// The node for an operation. One on constants is done now, also if they differ by instance.
    fn apply(&mut self, operation: Operation, operands: &[NodeId]) -> NodeId {
        let value_in = |instance| {
            let numbers = operands.iter().map(|&operand| self.number_in(operand, instance));
            Some(operation.value(&numbers.collect::<Option<Vec<_>>>()?))
        };
        match (0..self.instances).map(value_in).collect::<Option<Vec<_>>>() {
            Some(numbers) => self.constant(&numbers),
            None => self.arena.apply(operation, operands),
        }
    }

    /// The value of a node in one instance, if it is a constant.
    fn number_in(&self, id: NodeId, instance: usize) -> Option<f64> {
        match *self.arena.node(id) {
            Node::Load { argument: DATA, index } => {
                Some(f64::from_bits(self.data[index][instance]))
            }
            _ => self.arena.as_number(id),
        }
    }

    /// The node that has one of these numbers in each instance.
    fn constant(&mut self, numbers: &[f64]) -> NodeId {
        // Processors differ in the NaN that they make.
        let bits = |number: &f64| if number.is_nan() { f64::NAN } else { *number }.to_bits();
        let column = Vec::from_iter(numbers.iter().map(bits));
        match column.iter().all(|&each| each == column[0]) {
            true => self.arena.number(numbers[0]),
            false => self.arena.load(DATA, self.data.insert_full(column).0),
        }
    }

    /// Adds the loop and its data to a draft, unless that has no room for them.
    fn add_to(self, draft: &mut Draft) -> Option<()> {
        let cell_count = self.reads.len();
        let mut reads = Vec::from_iter(self.reads);
        for column in self.data {
            let region = draft.data(Vec::from_iter(column.into_iter().map(f64::from_bits))).ok()?;
            reads.push(Indices::strided(region.first, 1, self.instances));
        }
        let (roots, addresses): (Vec<_>, Vec<_>) = self.writes.into_iter().unzip();
        let mut arena = Arena::new(Simplify::Exactly);
        let copies = arena.copy(&self.arena, roots.iter().copied(), |arena, argument, index| {
            arena.load(0, if argument == DATA { cell_count + index } else { index })
        });
        let results = roots.iter().map(|&root| copies[root].expect("it is a root")).collect();
        draft.add_loop(DraftLoop {
            function: kernel(arena, reads.len(), results),
            instances: self.instances,
            reads,
            writes: addresses.into_iter().enumerate().collect(),
        });
        Some(())
    }
}
