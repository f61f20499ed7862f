//! A function as a list of instructions, which both text and machine code are made from.

use std::fmt;

use rustc_hash::FxHashMap;

use super::schedule::schedule;
use crate::function::{Function, Node, NodeId, Operation};

/// One step of a [`Function`]. A value is named by the position of the instruction that gives it,
/// and is printed with a `%`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Instruction {
    /// Gives an element of an argument.
    Load {
        /// The argument's position among the arguments.
        argument: usize,
        /// The element's index in the argument, by rows.
        index: usize,
    },
    /// Gives a constant.
    Number(f64),
    /// Gives the result of an operation on earlier values. A boolean goes only where one is wanted.
    Apply(Operation, Vec<usize>),
    /// Sets an element of a result, and gives nothing.
    Store {
        /// The result's position among the results.
        result: usize,
        /// The element's index in the result, by rows.
        index: usize,
        /// The value to store, which is no boolean.
        value: usize,
    },
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Load { argument, index } => write!(f, "load argument{argument}[{index}]"),
            Self::Number(number) => write!(f, "number {number:?}"),
            Self::Apply(operation, operands) => {
                write!(f, "{operation}")?;
                operands.iter().try_for_each(|operand| write!(f, " %{operand}"))
            }
            Self::Store { result, index, value } => {
                write!(f, "store %{value} in result{result}[{index}]")
            }
        }
    }
}

impl Function {
    /// Its steps, in an order that suits a processor. The elements that none stores are 0.
    ///
    /// All loads come first, so a result may overlap an argument.
    ///
    /// ```
    /// let builder = jacmip::Builder::new("f");
    /// let x = builder.input("x", &[2]);
    /// builder.output("y", &[1], &[x[0] / x[1] + 2.0]);
    /// let instructions = builder.finish()?.instructions();
    /// let lines: Vec<_> = (0..).zip(instructions).map(|(n, step)| format!("%{n}: {step}")).collect();
    /// assert_eq!(lines, [
    ///     "%0: load argument0[0]",
    ///     "%1: load argument0[1]",
    ///     "%2: number 2.0",
    ///     "%3: divide %0 %1",
    ///     "%4: add %3 %2",
    ///     "%5: store %4 in result0[0]",
    /// ]);
    /// # Ok::<(), jacmip::Error>(())
    /// ```
    pub fn instructions(&self) -> Vec<Instruction> {
        instructions_with_nodes(self).into_iter().map(|(instruction, _)| instruction).collect()
    }
}

/// The instructions of a function, each with the node that it gives or stores.
pub(super) fn instructions_with_nodes(function: &Function) -> Vec<(Instruction, NodeId)> {
    let mut list = InstructionList::new(function);
    let leaves = leaves(function);
    for &leaf in &leaves {
        list.push_node(leaf);
    }
    list.push_stores(&leaves);
    for node in schedule(function) {
        list.push_node(node);
        list.push_stores(&[node]);
    }
    list.instructions
}

/// The loads that a function needs, in the order of its arguments, and then its constants.
fn leaves(function: &Function) -> Vec<NodeId> {
    let arena = &function.arena;
    let live = arena.live(function.roots());
    let mut leaves: Vec<_> = live.filter(|&node| arena.applied(node).is_none()).collect();
    leaves.sort_by_key(|&leaf| match *arena.node(leaf) {
        Node::Load { argument, index } => (argument, index),
        _ => (usize::MAX, 0),
    });
    leaves
}

/// The instructions of a function, while they are being listed.
struct InstructionList<'a> {
    function: &'a Function,
    instructions: Vec<(Instruction, NodeId)>,
    /// For each node that is listed, the position of its instruction.
    positions: Vec<usize>,
    /// The result and the index of each element that a node is stored in.
    destinations: FxHashMap<NodeId, Vec<(usize, usize)>>,
}

impl<'a> InstructionList<'a> {
    fn new(function: &'a Function) -> Self {
        let mut destinations: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (result, output) in function.results.iter().enumerate() {
            for &(index, node) in &output.entries {
                destinations.entry(node).or_default().push((result, index));
            }
        }
        let positions = vec![0; function.arena.len()];
        Self { function, instructions: Vec::new(), positions, destinations }
    }

    /// Lists a node whose operands are listed already.
    fn push_node(&mut self, node: NodeId) {
        let arena = &self.function.arena;
        let instruction = match *arena.node(node) {
            Node::Load { argument, index } => Instruction::Load { argument, index },
            Node::Number(bits) => Instruction::Number(f64::from_bits(bits)),
            Node::Apply(operation, _) => {
                let operands = arena.operands(node).iter().map(|&operand| self.positions[operand]);
                Instruction::Apply(operation, operands.collect())
            }
            Node::Unknown(_) => unreachable!("formulas with an unknown name give no function"),
        };
        self.positions[node] = self.instructions.len();
        self.instructions.push((instruction, node));
    }

    /// Lists the stores of these nodes, in the order of the results' elements.
    fn push_stores(&mut self, nodes: &[NodeId]) {
        let mut stores = Vec::new();
        for &node in nodes {
            for (result, index) in self.destinations.remove(&node).unwrap_or_default() {
                stores.push((result, index, node));
            }
        }
        stores.sort_unstable();
        for (result, index, node) in stores {
            let value = self.positions[node];
            self.instructions.push((Instruction::Store { result, index, value }, node));
        }
    }
}
