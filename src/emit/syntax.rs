//! What differs between languages, apart from their templates.

use std::fmt::Display;

use super::identifiers::Reserved;
use crate::function::{Array, Operation};
use crate::loops::Mode;
use crate::optimise::Precision;

/// With up to this many zeros in a result, compiled code stores each by itself, and sets no element
/// twice. With more, one loop clears the whole array first, which keeps the code short.
pub const MOST_SINGLE_ZEROS: usize = 256;

/// How a language spells statements and expressions. `real` is always the name of a number's type.
pub struct Syntax {
    /// The language's name in a message.
    pub title: &'static str,
    /// The Handlebars template of a whole file.
    pub template: &'static str,
    pub reserved: Reserved,
    /// Whether an argument cannot have this name, though it is not reserved.
    pub is_taken: fn(name: &str) -> bool,
    /// What starts a comment that lasts to the end of the line.
    pub comment: &'static str,
    pub choice: Choice,
    /// The name of a number's type.
    pub real: fn(Precision) -> &'static str,
    /// A number without a sign, which may be infinite or NaN.
    pub number: fn(magnitude: f64, Precision) -> String,
    /// What is called for an operation that has no operator, if the language has it.
    pub function: fn(Operation, Precision) -> Option<String>,
    /// The statement that gives a name to a value.
    pub define: fn(name: &str, Type, real: &str, value: &str) -> String,
    /// The expression for an element of an argument.
    pub load: fn(&Array, index: usize) -> String,
    /// The statement that sets an element of a result.
    pub store: fn(&Array, index: usize, value: &str) -> String,
    /// The expression for the element of an array whose index by rows is `subscript`.
    pub load_at: fn(&Array, subscript: &str) -> String,
    /// The statement that sets or adds to the element of an array whose index by rows is `subscript`.
    pub store_at: fn(&Array, subscript: &str, Mode, value: &str) -> String,
    /// The line that opens a loop, whose counter runs from 0.
    pub open_loop: fn(counter: &str, turns: usize) -> String,
    /// The lines before and after the items of a constant table. Without `real`, they are indices.
    pub table: fn(name: &str, real: Option<&str>, length: usize) -> [String; 2],
    /// The statement that sets all elements of a result to zero.
    pub clear: fn(&Array, zero: &str) -> String,
    /// A result with more zeros than this is cleared as a whole. With `None`, every result is.
    pub most_single_zeros: Option<usize>,
    pub compiled: Option<Compiled>,
}

/// What only a compiled language has: declared types, optional results, and chunks.
pub struct Compiled {
    /// The declaration of an array in a function's signature.
    pub parameter: fn(&Array, Access, real: &str) -> String,
    /// The declaration of a counter or a table in a function's signature.
    pub index_parameter: fn(&IndexVariable) -> String,
    /// The statement that copies an array, if a result may overlap an argument in this language.
    pub copy: Option<fn(from: &Array, to: &Array) -> String>,
    /// The statement that puts an array on the stack.
    pub local_array: fn(&Array, real: &str) -> String,
    /// The line that opens a block, which runs only if an optional result is given.
    pub if_given: Opening,
    /// Like `if_given`, for a result that is tested more than once.
    pub if_given_again: Opening,
    /// The statement that must come before any `if_given_again`, if the language needs one.
    pub keep_optional: Option<fn(result: &str) -> String>,
    /// The line that opens a block, which runs only if none of the optional results is given.
    pub if_none_given: fn(results: &[&str]) -> String,
}

/// Gives the line that opens a block, for the name of an optional result.
pub type Opening = fn(result: &str) -> String;

/// A loop's counter, or a table of indices.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct IndexVariable {
    pub name: String,
    /// The number of its indices, if it is a table.
    pub length: Option<usize>,
}

/// How a language writes a choice between two values.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    /// `c ? a : b`
    Operator,
    /// `if c { a } else { b }`
    Block,
    /// `where(c, a, b)`. Such a language has calls for `and`, `or` and `not` too.
    Call,
}

/// The type of a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Real,
    Boolean,
}

/// What a function may do with an array that it is handed.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
    /// It is an optional result, which the caller may leave out.
    WriteIfGiven,
}

/// The fewest digits that give the same finite number back.
pub fn digits(number: f64, precision: Precision) -> String {
    match precision {
        Precision::Double => format!("{number:?}"),
        Precision::Single => format!("{:?}", number as f32),
    }
}

/// An element of an array that is laid out flat, or a scalar itself.
pub fn flat_element(array: &Array, index: impl Display) -> String {
    match array.shape() {
        [] => array.name().to_owned(),
        _ => format!("{}[{index}]", array.name()),
    }
}

/// The statement of C or Rust that changes an `element` of `array`. A scalar is behind a pointer.
pub fn assignment(array: &Array, element: &str, mode: Mode, value: &str) -> String {
    let operator = match mode {
        Mode::Set => "=",
        Mode::Add => "+=",
    };
    match array.shape() {
        [] => format!("*{element} {operator} {value};"),
        _ => format!("{element} {operator} {value};"),
    }
}
