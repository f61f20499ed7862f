//! Safe Rust, on arrays of fixed size.

use super::c;
use super::identifiers::Reserved;
use super::syntax::{Access, Choice, Compiled, MOST_SINGLE_ZEROS, Syntax, assignment, digits};
use crate::function::{Array, Operation};
use crate::loops::Mode;
use crate::optimise::Precision::{self, Double, Single};

pub const RUST: Syntax = Syntax {
    title: "Rust",
    template: include_str!("../../templates/code/rust.hbs"),
    reserved: Reserved(include_str!("../../templates/code/rust.reserved")),
    is_taken: |_| false,
    comment: "//",
    choice: Choice::Block,
    real,
    number,
    function,
    define: |name, _, _, value| format!("let {name} = {value};"),
    load: element,
    store: |array, index, value| assignment(array, &element(array, index), Mode::Set, value),
    load_at: |array, subscript| flattened_element(array, ".as_flattened()", subscript),
    store_at: |array, subscript, mode, value| {
        assignment(array, &flattened_element(array, ".as_flattened_mut()", subscript), mode, value)
    },
    open_loop: |counter, turns| format!("for {counter} in 0..{turns} {{"),
    // A reference to a constant array is to static memory, and takes no stack.
    table: |name, real, length| {
        [format!("let {name}: &[{}; {length}] = &[", real.unwrap_or("usize")), "];".to_owned()]
    },
    clear,
    most_single_zeros: Some(MOST_SINGLE_ZEROS),
    compiled: Some(Compiled {
        parameter,
        index_parameter: |variable| match variable.length {
            Some(length) => format!("{}: &[usize; {length}]", variable.name),
            None => format!("{}: usize", variable.name),
        },
        copy: None,
        local_array: |array, real| {
            format!("let {} = &mut [0.0_{real}; {}];", array.name(), array.size())
        },
        if_given: |result| format!("if let Some({result}) = {result} {{"),
        if_given_again: |result| format!("if let Some({result}) = &mut {result} {{"),
        keep_optional: Some(|result| format!("let mut {result} = {result};")),
        if_none_given: |results| format!("if {}.is_none() {{", results.join(".is_none() && ")),
    }),
};

/// Rust without the standard library. The crate `libm` has the functions of C, under their names.
pub const RUST_WITH_LIBM: Syntax = Syntax {
    function: |operation, precision| Some(format!("libm::{}", c::function(operation, precision)?)),
    ..RUST
};

fn real(precision: Precision) -> &'static str {
    match precision {
        Double => "f64",
        Single => "f32",
    }
}

fn number(magnitude: f64, precision: Precision) -> String {
    match precision {
        _ if magnitude.is_nan() => format!("{}::NAN", real(precision)),
        _ if magnitude.is_infinite() => format!("{}::INFINITY", real(precision)),
        Double => digits(magnitude, precision),
        // A choice between two bare numbers could be taken for an f64.
        Single => digits(magnitude, precision) + "_f32",
    }
}

/// The table of operations has the name of a method of `f64`, or a whole path.
fn function(operation: Operation, precision: Precision) -> Option<String> {
    let name = operation.spellings().rust?;
    let real = real(precision);
    Some(if name.contains("::") { name.replace("f64", real) } else { format!("{real}::{name}") })
}

/// An element of nested arrays, such as `a[1][2]`.
fn element(array: &Array, index: usize) -> String {
    let mut element = array.name().to_owned();
    for index_on_axis in array.indices(index) {
        element += &format!("[{index_on_axis}]");
    }
    element
}

/// An element of nested arrays by its index by rows. `flatten` is the call that joins two axes.
fn flattened_element(array: &Array, flatten: &str, subscript: &str) -> String {
    match array.shape().len() {
        0 => array.name().to_owned(),
        axes => format!("{}{}[{subscript}]", array.name(), flatten.repeat(axes - 1)),
    }
}

fn clear(array: &Array, zero: &str) -> String {
    let flatten = ".flatten()".repeat(array.shape().len() - 1);
    format!("{}.iter_mut(){flatten}.for_each(|entry| *entry = {zero});", array.name())
}

fn parameter(array: &Array, access: Access, real: &str) -> String {
    let name = array.name();
    let mut nested = real.to_owned();
    for length in array.shape().iter().rev() {
        nested = format!("[{nested}; {length}]");
    }
    match (access, array.shape()) {
        (Access::Read, []) => format!("{name}: {nested}"),
        (Access::Read, _) => format!("{name}: &{nested}"),
        (Access::Write, _) => format!("{name}: &mut {nested}"),
        (Access::WriteIfGiven, _) => format!("{name}: Option<&mut {nested}>"),
    }
}
