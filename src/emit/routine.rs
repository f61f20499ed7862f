//! One public function of a file, and what a template is told about it.

use serde::Serialize;

use super::body::{Body, BodyWriter, Callee};
use super::listing::ArrayId;
use super::looped::Looped;
use super::python::SPECIAL_PREFIX;
use super::syntax::Access;
use super::target::Target;
use crate::error::Result;
use crate::function::{Function, Operation};

/// A function that a file offers to its user.
pub struct Routine {
    pub name: String,
    /// A sentence for its comment.
    pub purpose: &'static str,
    pub function: Function,
    /// The function as loops, if it is to be written so.
    pub looped: Option<Looped>,
    /// The number of results that a caller must ask for. A compiled language lets it leave out the rest.
    pub required: usize,
}

/// A routine as text. The templates read its fields by name.
#[derive(Serialize)]
pub struct RoutineText {
    name: String,
    purpose: &'static str,
    arguments: Vec<ArrayText>,
    results: Vec<ArrayText>,
    /// Whether it has a `where`, both of whose branches Python computes.
    has_choice: bool,
    /// Whether it calls a special function, which NumPy lacks.
    pub has_special: bool,
    /// Whether an argument is a scalar or a matrix, and not a vector.
    pub has_shaped: bool,
    pub has_callees: bool,
    callees: Vec<Callee>,
    statements: Vec<String>,
    /// The bytes of stack that it needs at most, roughly.
    #[serde(skip)]
    pub stack_bytes: usize,
    /// How many of the callees are chunks.
    #[serde(skip)]
    pub chunks: usize,
}

/// An argument or a result as text. The templates read its fields by name.
#[derive(Serialize)]
struct ArrayText {
    name: String,
    /// The number of its elements.
    length: usize,
    shape: Vec<usize>,
    is_vector: bool,
    /// The shape as a tuple of Python.
    tuple: String,
    /// Its declaration in the signature, in a compiled language.
    declared: Option<String>,
    /// Whether a statement reads or sets it. Compilers warn of one that none does.
    used: bool,
    /// Whether Python lets a caller omit it: it is not the first, and it and all arguments after it
    /// are empty.
    has_default: bool,
}

impl Routine {
    /// In a compiled language it is cut if it has more than `split` statements, unless that is 0.
    pub(super) fn text(&self, target: Target, split: usize) -> Result<RoutineText> {
        let function = &target.lowered(&self.function);
        target.check_derived(function)?;
        let is_compiled = target.syntax().compiled.is_some();
        let writer = BodyWriter {
            name: &self.name,
            function,
            required: if is_compiled { self.required } else { function.results.len() },
            target,
            split: (is_compiled && split > 0).then_some(split),
        };
        let body =
            self.looped.as_ref().map_or_else(|| writer.write(), |looped| looped.body(writer));
        let describe = |array| ArrayText::new(array, writer, &body);
        Ok(RoutineText {
            name: self.name.clone(),
            purpose: self.purpose,
            arguments: (0..function.arguments.len()).map(ArrayId::Argument).map(describe).collect(),
            results: (0..function.results.len()).map(ArrayId::Result).map(describe).collect(),
            has_choice: function.operations().any(|operation| operation == Operation::Select),
            has_special: function.operations().any(is_special),
            has_shaped: function.arguments().any(|array| array.shape().len() != 1),
            has_callees: !body.callees.is_empty(),
            stack_bytes: writer.stack_bytes(&body),
            chunks: body.chunks,
            callees: body.callees,
            statements: body.statements,
        })
    }
}

impl ArrayText {
    fn new(id: ArrayId, writer: BodyWriter<'_>, body: &Body) -> Self {
        let BodyWriter { function, required, target, .. } = writer;
        let array = match id {
            ArrayId::Argument(argument) => &function.arguments[argument].array,
            ArrayId::Result(result) => &function.results[result].array,
        };
        let access = match id {
            ArrayId::Argument(_) => Access::Read,
            ArrayId::Result(result) if result < required => Access::Write,
            ArrayId::Result(_) => Access::WriteIfGiven,
        };
        let last_needed = function.arguments.iter().rposition(|argument| argument.array.size() > 0);
        let compiled = target.syntax().compiled.as_ref();
        Self {
            name: array.name().to_owned(),
            length: array.size(),
            shape: array.shape().to_vec(),
            is_vector: array.shape().len() == 1,
            tuple: python_tuple(array.shape()),
            declared: compiled.map(|syntax| (syntax.parameter)(array, access, target.real())),
            used: body.used_arrays.contains(&id),
            has_default: id > ArrayId::Argument(last_needed.unwrap_or(0)),
        }
    }
}

fn is_special(operation: Operation) -> bool {
    operation.spellings().python.is_some_and(|name| name.starts_with(SPECIAL_PREFIX))
}

fn python_tuple(lengths: &[usize]) -> String {
    match lengths {
        [length] => format!("({length},)"),
        _ => format!("({})", Vec::from_iter(lengths.iter().map(usize::to_string)).join(", ")),
    }
}
