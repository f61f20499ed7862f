//! Instructions → statements.
//!
//! A value gets a statement and a name if the user named it, if it has several uses, or if its
//! expression has grown long. Any other value is written into the expression that uses it.

use super::chunks::Step;
use super::expression::Expression;
use super::instructions::{Instruction, instructions_with_nodes};
use super::names::LocalNames;
use super::need::{Need, needs};
use super::subscripts::Cells;
use super::syntax::{IndexVariable, Type};
use super::target::Target;
use crate::function::{Function, NodeId, Operation};

/// The most operations in an expression that is written into another. A higher number gives fewer
/// and longer lines, and does not change what is computed.
const MOST_INLINED_OPERATIONS: usize = 3;

/// The statements of one function, before it is cut.
#[derive(Default)]
pub struct Listing {
    /// Sorted by their need.
    pub statements: Vec<Statement>,
    pub locals: Vec<Local>,
}

/// A value that has a name. Statements refer to it by its index in [`Listing::locals`].
pub struct Local {
    pub name: String,
    pub kind: Type,
}

/// One line of code.
pub struct Statement {
    pub text: String,
    pub need: Need,
    /// The locals that it reads, from left to right.
    pub reads: Vec<usize>,
    /// The local that it defines, unless it is a store.
    pub defines: Option<usize>,
    /// The argument that it loads from, or the result that it stores into.
    pub array: Option<ArrayId>,
    /// What its index into that array refers to.
    pub index_variables: Vec<IndexVariable>,
}

/// An array of a function's signature, by its position. They sort in the signature's order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ArrayId {
    Argument(usize),
    Result(usize),
}

impl Listing {
    /// The target must have all the function's operations. All results after the first `required`
    /// are optional.
    pub fn new(function: &Function, required: usize, target: Target) -> Self {
        let mut listing = Self::without_zeros(function, required, target, None);
        listing.add_zeros(function, required, target);
        listing
    }

    /// The body of a loop, whose loads and stores go to `cells`. It sets no other element.
    pub fn of_loop(function: &Function, required: usize, target: Target, cells: &Cells) -> Self {
        Self::without_zeros(function, required, target, Some(cells))
    }

    fn without_zeros(
        function: &Function,
        required: usize,
        target: Target,
        cells: Option<&Cells>,
    ) -> Self {
        let instructions = instructions_with_nodes(function);
        let needs = needs(function, required);
        let need_of = |position: usize| match instructions[position] {
            (Instruction::Store { result, .. }, _) => Need::of_result(result, required),
            (_, node) => needs[node].expect("an instruction is live"),
        };
        let mut order: Vec<usize> = (0..instructions.len()).collect();
        order.sort_by_key(|&position| need_of(position));

        let mut writer = Writer {
            function,
            target,
            instructions: &instructions,
            uses: function.arena.uses(function.roots()),
            cells,
            names: cells
                .map_or_else(|| LocalNames::new(function), |_| LocalNames::unnamed(function)),
            values: instructions.iter().map(|_| None).collect(),
            listing: Self::default(),
        };
        for position in order {
            writer.write(position, need_of(position));
        }
        writer.listing
    }

    /// Sets the elements that no instruction stores, right after the loads or first in their block.
    fn add_zeros(&mut self, function: &Function, required: usize, target: Target) {
        let mut stores = Vec::new();
        for result in 0..function.results.len() {
            let need = Need::of_result(result, required);
            for text in zero_statements(function, result, target) {
                stores.push(Statement::store(text, need, Vec::new(), result));
            }
        }
        let loads = self.leading_loads();
        self.statements.splice(loads..loads, stores);
        self.statements.sort_by_key(|statement| statement.need);
    }

    /// Moves each load to just before its first use, or else before the first store, which may
    /// overlap it. A compiler moves no load past a call, and would have to save them all.
    pub fn delay_loads(&mut self) {
        // The loads define the first locals, so a local's index finds its load here.
        let loads = self.leading_loads();
        let mut delayed: Vec<_> = self.statements.drain(..loads).map(Some).collect();
        for statement in std::mem::take(&mut self.statements) {
            for &local in &statement.reads {
                self.statements.extend(delayed.get_mut(local).and_then(Option::take));
            }
            if let Some(ArrayId::Result(_)) = statement.array {
                self.statements.extend(delayed.drain(..).flatten());
            }
            self.statements.push(statement);
        }
    }

    /// The number of loads before the first other statement.
    fn leading_loads(&self) -> usize {
        let is_load =
            |statement: &&Statement| matches!(statement.array, Some(ArrayId::Argument(_)));
        self.statements.iter().take_while(is_load).count()
    }
}

impl Local {
    /// The statement that defines it as `value`.
    pub fn definition(&self, value: &Expression, target: Target) -> String {
        (target.syntax().define)(&self.name, self.kind, target.real(), &value.text)
    }
}

impl Statement {
    fn store(text: String, need: Need, reads: Vec<usize>, result: usize) -> Self {
        let array = Some(ArrayId::Result(result));
        Self { text, need, reads, defines: None, array, index_variables: Vec::new() }
    }
}

impl Step for Statement {
    fn reads(&self) -> &[usize] {
        &self.reads
    }

    fn defines(&self) -> &[usize] {
        self.defines.as_slice()
    }

    /// A local outlasts a call, since the compiler saves it.
    fn is_call(&self) -> bool {
        false
    }
}

/// How a value is written where it is an operand.
struct Operand {
    expression: Expression,
    /// The number of operations in the expression.
    operations: usize,
    /// The locals in the expression, from left to right.
    reads: Vec<usize>,
}

impl Operand {
    /// An expression without operations or locals.
    fn leaf(expression: Expression) -> Self {
        Self { expression, operations: 0, reads: Vec::new() }
    }
}

/// Writes instructions as statements, one at a time.
struct Writer<'a> {
    function: &'a Function,
    target: Target,
    instructions: &'a [(Instruction, NodeId)],
    /// The number of uses of each node.
    uses: Vec<u32>,
    /// Where the loads and stores go, in a loop.
    cells: Option<&'a Cells>,
    names: LocalNames,
    /// The value of each instruction that has been written, by its position.
    values: Vec<Option<Operand>>,
    listing: Listing,
}

impl Writer<'_> {
    /// Writes the instruction at `position`, whose operands have been written.
    fn write(&mut self, position: usize, need: Need) {
        let syntax = self.target.syntax();
        let (ref instruction, node) = self.instructions[position];
        match *instruction {
            Instruction::Load { argument, index } => {
                let array = &self.function.arguments[argument].array;
                let subscript = self.cells.map(|cells| &cells.reads[index]);
                let element = match subscript {
                    Some(subscript) => (syntax.load_at)(array, &subscript.text),
                    None => (syntax.load)(array, index),
                };
                self.values[position] = Some(Operand::leaf(Expression::atom(element)));
                let name = self.names.take_given(node).unwrap_or_else(|| self.names.temporary());
                let statement = self.define(position, name, need);
                statement.array = Some(ArrayId::Argument(argument));
                if let Some(subscript) = subscript {
                    statement.index_variables.clone_from(&subscript.variables);
                }
            }
            Instruction::Number(number) => {
                let number = Expression::number(self.target, number);
                self.values[position] = Some(Operand::leaf(number));
            }
            Instruction::Apply(operation, ref operands) => {
                self.values[position] = Some(self.apply(operation, operands));
                if let Some(name) = self.names.take_given(node) {
                    self.define(position, name, need);
                } else if self.uses[node] > 1 || self.is_too_long(position) {
                    let name = self.names.temporary();
                    self.define(position, name, need);
                }
            }
            Instruction::Store { result, index, value } => {
                let value = self.value(value);
                let array = &self.function.results[result].array;
                let write = self.cells.map(|cells| &cells.writes[index]);
                let text = &value.expression.text;
                let text = match write {
                    Some((subscript, mode)) => {
                        (syntax.store_at)(array, &subscript.text, *mode, text)
                    }
                    None => (syntax.store)(array, index, text),
                };
                let mut statement = Statement::store(text, need, value.reads.clone(), result);
                if let Some((subscript, _)) = write {
                    statement.index_variables.clone_from(&subscript.variables);
                }
                self.listing.statements.push(statement);
            }
        }
    }

    fn value(&self, position: usize) -> &Operand {
        self.values[position].as_ref().expect("an operand is written before its use")
    }

    fn apply(&self, operation: Operation, operands: &[usize]) -> Operand {
        let mut expressions = Vec::new();
        let mut operations = 1;
        let mut reads = Vec::new();
        for &position in operands {
            let operand = self.value(position);
            expressions.push(&operand.expression);
            operations += operand.operations;
            reads.extend(&operand.reads);
        }
        let expression = Expression::apply(self.target, operation, &expressions);
        Operand { expression, operations, reads }
    }

    /// Whether a value with one use needs a name for its length. One that is stored never does,
    /// since the store makes it no longer.
    fn is_too_long(&self, position: usize) -> bool {
        let next = self.instructions.get(position + 1);
        let is_stored = matches!(next, Some((Instruction::Store { .. }, _)));
        !is_stored && self.value(position).operations > MOST_INLINED_OPERATIONS
    }

    /// Adds the statement that names the value at `position`. Its users will read the name.
    fn define(&mut self, position: usize, name: String, need: Need) -> &mut Statement {
        let (_, node) = self.instructions[position];
        let kind = if self.function.arena.is_boolean(node) { Type::Boolean } else { Type::Real };
        let local = Local { name: name.clone(), kind };
        let index = self.listing.locals.len();

        let by_name = Operand { reads: vec![index], ..Operand::leaf(Expression::atom(name)) };
        let value = self.values[position].replace(by_name).expect("the value has been written");
        let text = local.definition(&value.expression, self.target);
        self.listing.locals.push(local);
        self.listing.statements.push(Statement {
            text,
            need,
            reads: value.reads,
            defines: Some(index),
            array: None,
            index_variables: Vec::new(),
        });
        self.listing.statements.last_mut().expect("it was just added")
    }
}

/// The statements that set the structural zeros of a result: one for each, or one for the whole array.
fn zero_statements(function: &Function, result: usize, target: Target) -> Vec<String> {
    let syntax = target.syntax();
    let array = &function.results[result].array;
    let entries = &function.results[result].entries;
    let zero = Expression::number(target, 0.0).text;
    let zeros = array.size() - entries.len();
    if syntax.most_single_zeros.is_none_or(|most| zeros > most) {
        return vec![(syntax.clear)(array, &zero)];
    }
    let is_zero = |index: &usize| entries.binary_search_by_key(index, |entry| entry.0).is_err();
    (0..array.size()).filter(is_zero).map(|index| (syntax.store)(array, index, &zero)).collect()
}
