//! A function as the list of the distinct values that it computes.

use super::operation::Operation;

/// A value's place in [`Function::values`].
pub(crate) type ValueId = usize;

/// A straight-line program from inputs and parameters to outputs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Function {
    /// In the declared order, the unused ones included.
    pub inputs: Vec<String>,
    /// What is passed in and not differentiated.
    pub parameters: Vec<String>,
    /// In the declared order, constants and copies of inputs included.
    pub outputs: Vec<(String, ValueId)>,
    /// Operands come before their results. Some values may feed no output.
    pub values: Vec<Value>,
    /// What a graph can do without but code cannot, such as the meaning of an unknown name.
    /// Each is a whole error message.
    pub obstacles: Vec<String>,
    /// What may give other numbers than the author meant, such as `1/2`. Each is a whole warning.
    pub doubts: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub term: Term,
    /// Its name in the user's terms, if it has one: the variable that holds it, or else that of
    /// its vertex, such as `t.mul`. No two values have the same.
    pub variable: Option<String>,
}

/// How a value comes about.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Input(usize),
    Parameter(usize),
    Number(f64),
    Apply(Operation, Vec<ValueId>),
    /// A call of a function whose meaning is not known. If an output needs it, there is an obstacle.
    UnknownCall(String, Vec<ValueId>),
    /// A constant known only by its name. The same holds.
    UnknownName(String),
}
