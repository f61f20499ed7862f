//! The expressions of the formulas, which go straight into a [`Builder`].
//!
//! The builder shares nothing itself. Here, what is spelt alike on the same operands is one
//! expression, so `sin(x)` twice is one vertex, and `sin(x)` with `np.sin(x)` two.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::symbols::Symbol;
use crate::function::{Builder, Call, Expr, Node, NodeId, Operation, Simplify};
use crate::read::limits;
use crate::read::remark::{Parsed, Remark};

/// What makes one vertex. A call may take several operations, as `clip` does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Action<'a> {
    Operator(Operation),
    Call(&'a str),
}

/// Where an action on some operands is first written.
pub(super) struct Occurrence {
    pub id: NodeId,
    /// The variable whose formula has it.
    pub target: Symbol,
    pub at: usize,
}

pub(super) struct Expressions<'a> {
    pub builder: Builder,
    /// In the order of their nodes.
    pub actions: IndexMap<(Action<'a>, Vec<NodeId>), Occurrence>,
    /// The calls that may take several operations, by the node of their result.
    pub calls: BTreeMap<NodeId, Call>,
    /// The inputs, parameters and named constants that are read.
    pub names: IndexMap<Symbol, NodeId>,
    /// By their bits.
    numbers: FxHashMap<u64, NodeId>,
    /// For each node, whether an input is among what it is computed from, with a derivative or not.
    depends_on_input: Vec<bool>,
    /// For each node, whether an unknown name or function is among what it is computed from.
    is_opaque: Vec<bool>,
    constants: Vec<Option<f64>>,
    /// The variable being assigned.
    pub target: Symbol,
    /// Values for which no code can be written, and why.
    pub obstacles: Vec<(NodeId, Remark)>,
    /// Values that may not be what their author meant, and why.
    pub doubts: Vec<(NodeId, Remark)>,
}

impl<'a> Expressions<'a> {
    pub(super) fn new() -> Self {
        Self {
            builder: Builder::simplifying("", Simplify::Nothing),
            actions: IndexMap::new(),
            calls: BTreeMap::new(),
            names: IndexMap::new(),
            numbers: FxHashMap::default(),
            depends_on_input: Vec::new(),
            is_opaque: Vec::new(),
            constants: Vec::new(),
            target: 0,
            obstacles: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// Records the value of a name that is read for the first time.
    pub(super) fn add_name(&mut self, symbol: Symbol, id: NodeId, is_input: bool) {
        self.catch_up();
        self.depends_on_input[id] = is_input;
        self.names.insert(symbol, id);
    }

    pub(super) fn number(&mut self, value: f64, at: usize) -> Parsed<NodeId> {
        let new = || self.builder.number(value).id();
        let id = *self.numbers.entry(value.to_bits()).or_insert_with(new);
        self.catch_up();
        self.check_size(at).map(|()| id)
    }

    pub(super) fn operate(
        &mut self,
        operation: Operation,
        operands: &[NodeId],
        at: usize,
    ) -> Parsed<NodeId> {
        let mut operands = operands.to_vec();
        if matches!(operation, Operation::Add | Operation::Mul) {
            operands.sort_unstable();
        }
        self.apply(Action::Operator(operation), operands, at, |it, all| it.apply(operation, all))
    }

    /// `build` runs unless the action has had these operands before.
    pub(super) fn apply(
        &mut self,
        action: Action<'a>,
        operands: Vec<NodeId>,
        at: usize,
        build: impl for<'b> FnOnce(&'b Builder, &[Expr<'b>]) -> Expr<'b>,
    ) -> Parsed<NodeId> {
        let occurrence = self.actions.entry((action, operands)).or_insert_with_key(|(_, ids)| {
            let operands = Vec::from_iter(ids.iter().map(|&id| self.builder.expr(id)));
            Occurrence { id: build(&self.builder, &operands).id(), target: self.target, at }
        });
        let id = occurrence.id;
        self.catch_up();
        self.check_size(at).map(|()| id)
    }

    /// Works out what is known of the nodes that are new.
    fn catch_up(&mut self) {
        let arena = self.builder.arena().borrow();
        for id in (self.constants.len()..arena.len()).map(NodeId::new) {
            let operands = arena.operands(id).iter();
            self.depends_on_input.push(operands.clone().any(|&it| self.depends_on_input[it]));
            let is_unknown = matches!(arena.node(id), Node::Unknown(_));
            self.is_opaque
                .push(is_unknown || operands.clone().any(|&operand| self.is_opaque[operand]));
            let values = operands.map(|&it| self.constants[it]).collect::<Option<Vec<_>>>();
            let computed = arena.applied(id).zip(values).map(|((it, _), all)| it.value(&all));
            self.constants.push(arena.as_number(id).or(computed));
        }
    }

    fn check_size(&self, at: usize) -> Parsed<()> {
        limits::VERTICES.check(self.actions.len() + self.names.len() + self.numbers.len(), at)
    }

    pub(super) fn depends_on_input(&self, id: NodeId) -> bool {
        self.depends_on_input[id]
    }

    /// Whether the reader cannot compute it. Only such a value can be a whole array.
    pub(super) fn is_opaque(&self, id: NodeId) -> bool {
        self.is_opaque[id]
    }

    /// The value, if it is computed from numbers alone.
    pub(super) fn constant(&self, id: NodeId) -> Option<f64> {
        self.constants[id]
    }

    /// Whether it is the result of a comparison or of logic.
    pub(super) fn is_truth(&self, id: NodeId) -> bool {
        self.builder.expr(id).is_truth()
    }

    pub(super) fn is_zero_or_one(&self, id: NodeId) -> bool {
        self.is_truth(id) || matches!(self.constant(id), Some(0.0 | 1.0))
    }

    /// The name and the arguments of a call.
    pub(super) fn call(&self, id: NodeId) -> Option<(&str, &[NodeId])> {
        let place = self.actions.binary_search_by_key(&id, |_, it| it.id).ok()?;
        match self.actions.get_index(place)?.0 {
            (Action::Call(name), arguments) => Some((name, arguments)),
            _ => None,
        }
    }
}
