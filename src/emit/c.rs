//! C99, which is also valid C++ and CUDA.

use super::identifiers::Reserved;
use super::syntax::{
    Access, Choice, Compiled, MOST_SINGLE_ZEROS, Syntax, Type, assignment, digits, flat_element,
};
use crate::function::{Array, Operation};
use crate::loops::Mode;
use crate::optimise::Precision::{self, Double, Single};

/// The macros of the standard headers and of `windows.h` that are not all capitals or are a single
/// letter, and the variables of CUDA.
const FOREIGN_NAMES: &str = "I complex imaginary noreturn stdin stdout stderr near far small \
                             interface threadIdx blockIdx blockDim gridDim warpSize";

/// The variable of the loop that clears or copies an array.
const COUNTER: &str = "i";

pub const C: Syntax = Syntax {
    title: "C",
    template: include_str!("../../templates/code/c.hbs"),
    reserved: Reserved(include_str!("../../templates/code/c.reserved")),
    is_taken,
    comment: "//",
    choice: Choice::Operator,
    real: |precision| match precision {
        Double => "double",
        Single => "float",
    },
    number,
    function,
    define: |name, kind, real, value| match kind {
        Type::Real => format!("const {real} {name} = {value};"),
        Type::Boolean => format!("const int {name} = {value};"),
    },
    load: flat_element,
    store: |array, index, value| assignment(array, &flat_element(array, index), Mode::Set, value),
    load_at: |array, subscript| flat_element(array, subscript),
    store_at: |array, subscript, mode, value| {
        assignment(array, &flat_element(array, subscript), mode, value)
    },
    open_loop: |counter, turns| format!("{} {{", loop_head(counter, turns)),
    // A table is within its function, since CUDA's device code cannot see one of the file.
    table: |name, real, length| {
        [format!("static const {} {name}[{length}] = {{", real.unwrap_or("int")), "};".to_owned()]
    },
    clear,
    most_single_zeros: Some(MOST_SINGLE_ZEROS),
    compiled: Some(Compiled {
        parameter,
        index_parameter: |variable| match variable.length {
            Some(_) => format!("const int *{}", variable.name),
            None => format!("long {}", variable.name),
        },
        copy: Some(copy),
        local_array: |array, real| format!("{real} {}[{}];", array.name(), array.size()),
        if_given,
        if_given_again: if_given,
        keep_optional: None,
        if_none_given: |results| format!("if (!{}) {{", results.join(" && !")),
    }),
};

/// The function of `math.h` for an operation.
pub fn function(operation: Operation, precision: Precision) -> Option<String> {
    let name = operation.spellings().c?;
    Some(match precision {
        Double => name.to_owned(),
        Single => format!("{name}f"),
    })
}

fn number(magnitude: f64, precision: Precision) -> String {
    match precision {
        Double if magnitude.is_nan() => "(double)NAN".to_owned(),
        Single if magnitude.is_nan() => "NAN".to_owned(),
        Double if magnitude.is_infinite() => "HUGE_VAL".to_owned(),
        Single if magnitude.is_infinite() => "HUGE_VALF".to_owned(),
        Double => digits(magnitude, precision),
        Single => digits(magnitude, precision) + "f",
    }
}

fn clear(array: &Array, zero: &str) -> String {
    format!("{} {}[{COUNTER}] = {zero};", loop_head(COUNTER, array.size()), array.name())
}

fn copy(from: &Array, to: &Array) -> String {
    let head = loop_head(COUNTER, from.size());
    format!("{head} {}[{COUNTER}] = {}[{COUNTER}];", to.name(), from.name())
}

fn loop_head(counter: &str, turns: usize) -> String {
    format!("for (long {counter} = 0; {counter} < {turns}; {counter}++)")
}

fn if_given(result: &str) -> String {
    format!("if ({result}) {{")
}

fn parameter(array: &Array, access: Access, real: &str) -> String {
    let name = array.name();
    match (access, array.shape()) {
        (Access::Read, []) => format!("{real} {name}"),
        (Access::Read, _) => format!("const {real} *{name}"),
        (Access::Write | Access::WriteIfGiven, _) => format!("{real} *{name}"),
    }
}

fn is_taken(name: &str) -> bool {
    // Any name in capitals may be a macro of a header that was included before.
    let has_lower_case = name.contains(|character: char| character.is_ascii_lowercase());
    let may_be_macro = name.len() > 1 && !has_lower_case;
    let is_foreign = FOREIGN_NAMES.split_whitespace().any(|foreign| foreign == name);
    may_be_macro || is_foreign || name == COUNTER || may_be_called(name)
}

/// Whether generated code may call a function of this name, which an argument would hide.
fn may_be_called(name: &str) -> bool {
    let mut functions = Operation::ALL.iter().flat_map(|&operation| {
        Precision::ALL.iter().filter_map(move |&precision| function(operation, precision))
    });
    functions.any(|function| function == name)
}
