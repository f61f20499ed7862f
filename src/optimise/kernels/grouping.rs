//! Grouping components into kernels.
//!
//! Each component is written down as an [`Outline`]: its operations, without saying which inputs and
//! which passive values they are on. Components with equal outlines are instances of one kernel.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::components::Component;
use crate::derive::{Activity, Coordinates, Order, Request};
use crate::function::Operation::{self, Add, Mul, Pow};
use crate::function::{Arena, Argument, Array, Function, Node, NodeId, Output, Simplify};
use crate::optimise::circuit::Precision;

/// The position of the vector of inputs among a kernel's arguments.
const INPUTS: usize = 0;
/// The position of the vector of parameters among a kernel's arguments.
const PARAMETERS: usize = 1;
/// The position of the direction of a product among a kernel's arguments, if it has one.
const DIRECTION: usize = 2;

/// The small function that equal components have in common.
pub struct Kernel {
    /// Its function takes a vector of inputs, and a vector of the passive values as parameters.
    pub request: Request,
    /// The active operations of one instance, and at least 1.
    pub operations: usize,
    pub instances: Vec<Instance>,
}

/// One occurrence of a kernel: what it reads in the whole function, and where its entries go.
pub struct Instance {
    /// The node of the whole for each input of the kernel.
    inputs: Vec<NodeId>,
    /// The node of the whole for each parameter of the kernel.
    parameters: Vec<NodeId>,
    /// The node of the whole for each element of the kernel's direction, if it has one.
    direction: Vec<NodeId>,
    /// The operations of the whole that belong to this instance alone.
    pub intermediates: Vec<NodeId>,
    /// The row of the whole for each seed of the kernel.
    rows: Vec<usize>,
    /// The column of the whole for each input of the kernel.
    columns: Vec<usize>,
}

impl Kernel {
    pub fn operations_of_all_instances(&self) -> usize {
        self.operations * self.instances.len()
    }
}

impl Instance {
    /// The node of the whole that an element of the kernel's arguments stands for.
    pub fn element(&self, argument: usize, index: usize) -> NodeId {
        match argument {
            INPUTS => self.inputs[index],
            PARAMETERS => self.parameters[index],
            _ => self.direction[index],
        }
    }

    /// The nodes of the whole for the elements of all the kernel's arguments, one after the other.
    pub fn elements(&self) -> impl Iterator<Item = NodeId> {
        self.inputs.iter().chain(&self.parameters).chain(&self.direction).copied()
    }

    /// Makes it refer to another arena, which has these `copies` of the whole's nodes.
    pub fn move_to(&mut self, copies: &[Option<NodeId>]) {
        let lists =
            [&mut self.inputs, &mut self.parameters, &mut self.direction, &mut self.intermediates];
        for node in lists.into_iter().flatten() {
            *node = copies[*node].expect("the request needs it");
        }
    }

    /// Where an entry of the kernel's J v or H v is in that of the whole. Each is one row.
    pub fn in_whole_product(&self, (_, index): Coordinates, order: Order) -> Coordinates {
        match order {
            Order::First => (0, self.rows[index]),
            Order::Second => (0, self.columns[index]),
        }
    }

    /// Where an entry of the kernel's Jacobian, or of its Hessian's lower triangle, is in the whole.
    pub fn in_whole(&self, (row, column): Coordinates, order: Order) -> Coordinates {
        let column = self.columns[column];
        match order {
            Order::First => (self.rows[row], column),
            Order::Second => {
                let row = self.columns[row];
                (row.max(column), row.min(column))
            }
        }
    }
}

/// The kernels of the components of a request, in the order of their first instances.
pub fn kernels(
    request: &mut Request,
    components: &[Component],
    precision: Precision,
) -> Vec<Kernel> {
    let direction = request.load_direction();
    let whole = Whole::new(&request.function, precision);
    let mut groups: IndexMap<Outline, Vec<Occurrence>> = IndexMap::new();
    for component in components {
        let (outline, occurrence) = Outliner::outline(&whole, component);
        groups.entry(outline).or_default().push(occurrence);
    }
    let kernel = |(outline, occurrences): (Outline, _)| {
        outline.kernel(occurrences, request, direction.as_deref())
    };
    groups.into_iter().map(kernel).collect()
}

/// The operations of a component, with its inputs and its passive values left open.
#[derive(Default, PartialEq, Eq, Hash)]
struct Outline {
    steps: Vec<Step>,
    /// The position among the steps of each of the component's shares.
    seeds: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Step {
    /// The next input.
    Input,
    /// One use of a passive value. Two uses of one value are two steps, since they may differ in
    /// another instance.
    Passive,
    /// The bits of a constant that the rules or the search must see.
    Number(u64),
    Apply {
        operation: Operation,
        /// Positions of earlier steps.
        operands: Vec<usize>,
        /// Whether the whole function's results need the value, so that it costs a derivative nothing.
        is_computed: bool,
    },
}

/// What an [`Outline`] leaves open of one component.
#[derive(Default)]
struct Occurrence {
    /// The node of each [`Step::Input`].
    inputs: Vec<NodeId>,
    /// The column of each [`Step::Input`].
    columns: Vec<usize>,
    /// The node of each [`Step::Passive`].
    passives: Vec<NodeId>,
    /// The component's own operations.
    intermediates: Vec<NodeId>,
    /// The row of each seed.
    rows: Vec<usize>,
}

/// What is known about the nodes of the whole function.
struct Whole<'a> {
    arena: &'a Arena,
    activity: Activity,
    /// For each node, its [structural hash](structural_hashes).
    hashes: Vec<u64>,
    /// For each node, how often the function's results use it.
    uses: Vec<u32>,
    /// For each input, its first column.
    offsets: Vec<usize>,
    precision: Precision,
}

impl<'a> Whole<'a> {
    fn new(function: &'a Function, precision: Precision) -> Self {
        let arena = &function.arena;
        let activity = Activity::of(function);
        let hashes = structural_hashes(arena, &activity);
        let uses = arena.uses(function.roots());
        Self { arena, activity, hashes, uses, offsets: function.offsets(), precision }
    }
}

/// For each node, a number that depends on the active operations below it, but not on which inputs
/// and passive values those are on.
pub fn structural_hashes(arena: &Arena, activity: &Activity) -> Vec<u64> {
    const PASSIVE: u64 = 0;
    const INPUT: u64 = 1;
    const FIRST_OPERATION: u64 = 2;
    // The order of the hashes shapes the code, so it must not change with a library or a machine.
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut hashes: Vec<u64> = Vec::with_capacity(arena.len());
    for id in arena.ids() {
        hashes.push(match arena.applied(id) {
            _ if !activity.is_active(id) => PASSIVE,
            None => INPUT,
            Some((operation, operands)) => {
                let mut words = Vec::from_iter(operands.iter().map(|&operand| hashes[operand]));
                if matches!(operation, Add | Mul) {
                    words.sort_unstable();
                }
                words.into_iter().fold(FIRST_OPERATION + operation as u64, mix)
            }
        });
    }
    hashes
}

/// Writes down one component, in an order that depends only on its structure.
struct Outliner<'a> {
    whole: &'a Whole<'a>,
    outline: Outline,
    occurrence: Occurrence,
    /// The position among the steps of each active node so far.
    positions: FxHashMap<NodeId, usize>,
}

impl<'a> Outliner<'a> {
    fn outline(whole: &'a Whole<'a>, component: &Component) -> (Outline, Occurrence) {
        let mut outliner = Self {
            whole,
            outline: Outline::default(),
            occurrence: Occurrence::default(),
            positions: FxHashMap::default(),
        };
        outliner.occurrence.intermediates.clone_from(&component.intermediates);
        for share in &component.shares {
            outliner.add_with_operands(share.value);
            outliner.outline.seeds.push(outliner.positions[&share.value]);
            outliner.occurrence.rows.push(share.row);
        }
        (outliner.outline, outliner.occurrence)
    }

    /// Adds an active node after the active nodes below it, depth first.
    fn add_with_operands(&mut self, root: NodeId) {
        // A long chain of operations would overflow the call stack.
        let mut stack = vec![root];
        while let Some(&id) = stack.last() {
            let operands = self.ordered_operands(id);
            if let Some(&missing) = operands.iter().find(|&&operand| self.is_missing(operand)) {
                stack.push(missing);
                continue;
            }
            stack.pop();
            if !self.positions.contains_key(&id) {
                self.add(id, &operands);
            }
        }
    }

    fn is_missing(&self, id: NodeId) -> bool {
        self.whole.activity.is_active(id) && !self.positions.contains_key(&id)
    }

    /// The operands of a node. Those of a sum or a product are sorted by their structure, since
    /// `a * exp(b)` and `exp(b) * a` are one kernel.
    fn ordered_operands(&self, id: NodeId) -> Vec<NodeId> {
        let mut operands = self.whole.arena.operands(id).to_vec();
        if matches!(self.whole.arena.node(id), Node::Apply(Add | Mul, _)) {
            operands.sort_by_key(|&operand| {
                let position = self.positions.get(&operand).copied().unwrap_or(usize::MAX);
                (self.whole.hashes[operand], position)
            });
        }
        operands
    }

    /// Adds an active node whose active operands are all there.
    fn add(&mut self, id: NodeId, operands: &[NodeId]) {
        let step = match *self.whole.arena.node(id) {
            Node::Load { argument, index } => {
                self.occurrence.inputs.push(id);
                self.occurrence.columns.push(self.whole.offsets[argument] + index);
                Step::Input
            }
            Node::Apply(operation, _) => {
                let position = |operand: &NodeId| match self.positions.get(operand) {
                    Some(&position) => position,
                    None => self.add_passive(*operand, operation),
                };
                let operands = operands.iter().map(position).collect();
                Step::Apply { operation, operands, is_computed: self.whole.uses[id] > 0 }
            }
            Node::Number(_) | Node::Unknown(_) => unreachable!("code has no such active node"),
        };
        let position = self.push(step);
        self.positions.insert(id, position);
    }

    /// Adds one use of a passive value by the operation `user`, and returns its position.
    fn add_passive(&mut self, id: NodeId, user: Operation) -> usize {
        match self.whole.arena.as_number(id) {
            // The rule of a power depends on its constants, and the search must know of a constant
            // whose products could leave the range of the type.
            Some(number) if user == Pow || !self.whole.precision.is_moderate(number) => {
                self.push(Step::Number(number.to_bits()))
            }
            _ => {
                self.occurrence.passives.push(id);
                self.push(Step::Passive)
            }
        }
    }

    fn push(&mut self, step: Step) -> usize {
        self.outline.steps.push(step);
        self.outline.steps.len() - 1
    }
}

impl Outline {
    /// The kernel with these occurrences in `whole`, whose direction has the nodes `direction`.
    ///
    /// A passive step that is the same number in all of them is that constant. Passive steps that
    /// equal each other in all of them are one parameter.
    fn kernel(
        &self,
        occurrences: Vec<Occurrence>,
        whole: &Request,
        direction: Option<&[NodeId]>,
    ) -> Kernel {
        let mut arena = Arena::new(Simplify::Exactly);
        let mut nodes = Vec::new();
        let mut computed = Vec::new();
        let mut input_count = 0;
        let mut passive_count = 0;
        // Each parameter, as its node in every occurrence.
        let mut parameters: IndexSet<Vec<NodeId>> = IndexSet::new();
        for step in &self.steps {
            nodes.push(match step {
                Step::Input => {
                    let input = arena.load(INPUTS, input_count);
                    input_count += 1;
                    input
                }
                Step::Passive => {
                    let value_in = |occurrence: &Occurrence| occurrence.passives[passive_count];
                    let values = Vec::from_iter(occurrences.iter().map(value_in));
                    passive_count += 1;
                    let is_uniform = values.iter().all(|&value| value == values[0]);
                    match whole.function.arena.as_number(values[0]) {
                        Some(number) if is_uniform => arena.number(number),
                        _ => arena.load(PARAMETERS, parameters.insert_full(values).0),
                    }
                }
                &Step::Number(bits) => arena.number(f64::from_bits(bits)),
                Step::Apply { operation, operands, is_computed } => {
                    let operands = Vec::from_iter(operands.iter().map(|&step| nodes[step]));
                    let node = arena.apply(*operation, &operands);
                    if *is_computed {
                        computed.push(node);
                    }
                    node
                }
            });
        }

        let mut function = Function::new(whole.function.name(), arena);
        function.arguments = vec![
            Argument { array: Array::new("x", &[input_count]), is_input: true },
            Argument { array: Array::new("p", &[parameters.len()]), is_input: false },
        ];
        if direction.is_some() {
            let array = Array::new("v", &[input_count]);
            function.arguments.push(Argument { array, is_input: false });
        }
        function.results = vec![Output::filled(Array::new("y", &[computed.len()]), computed)];
        let seeds = self.seeds.iter().map(|&step| nodes[step]);
        let seeds = Output::filled(Array::new("seeds", &[self.seeds.len()]), seeds);

        let mut instances = Vec::new();
        for (index, occurrence) in occurrences.into_iter().enumerate() {
            let Occurrence { inputs, columns, intermediates, rows, .. } = occurrence;
            let parameters = parameters.iter().map(|values| values[index]).collect();
            let direction = columns.iter().filter_map(|&column| Some(direction?[column])).collect();
            instances.push(Instance {
                inputs,
                parameters,
                direction,
                intermediates,
                rows,
                columns,
            });
        }
        let operations = self.steps.iter().filter(|step| matches!(step, Step::Apply { .. }));
        Kernel {
            request: Request {
                function,
                order: whole.order,
                seeds,
                direction: direction.map(|_| DIRECTION),
            },
            operations: operations.count().max(1),
            instances,
        }
    }
}
