//! Python, over an array module `xp`.

use super::identifiers::Reserved;
use super::syntax::{Choice, Syntax, digits, flat_element};
use crate::function::{Array, Operation};
use crate::loops::Mode;
use crate::optimise::Precision;

/// How the table of operations marks a function that is in `scipy.special`, and not in NumPy.
pub const SPECIAL_PREFIX: &str = "special.";

/// The variables of the template's own code.
const TEMPLATE_NAMES: [&str; 4] = ["xp", "batch", "dtype", "entries"];

pub const PYTHON: Syntax = Syntax {
    title: "Python",
    template: include_str!("../../templates/code/python.hbs"),
    reserved: Reserved(include_str!("../../templates/code/python.reserved")),
    is_taken: |name| TEMPLATE_NAMES.contains(&name),
    comment: "#",
    choice: Choice::Call,
    real: |precision| match precision {
        Precision::Double => "float64",
        Precision::Single => "float32",
    },
    number,
    function: |operation, _| function(operation),
    define: |name, _, _, value| format!("{name} = {value}"),
    load: |array, index| format!("_scalar({})", flat_element(array, index)),
    store: |array, index, value| format!("{}[{index}] = {value}", array.name()),
    load_at: |array, subscript| format!("_scalar({})", flat_element(array, subscript)),
    store_at,
    // An argument or the function itself may be called `range`.
    open_loop: |counter, turns| format!("for {counter} in numpy.arange({turns}).tolist():"),
    table: |name, _, _| [format!("{name} = ("), ")".to_owned()],
    // It also creates the list, so every result needs it.
    clear: |array, zero| format!("{} = [{zero}] * {}", array.name(), array.size()),
    most_single_zeros: None,
    compiled: None,
};

fn store_at(array: &Array, subscript: &str, mode: Mode, value: &str) -> String {
    let element = format!("{}[{subscript}]", array.name());
    match mode {
        Mode::Set => format!("{element} = {value}"),
        // With `+=`, the array of a batch would change in place, and could not broadcast.
        Mode::Add => format!("{element} = {value} + {element}"),
    }
}

fn number(magnitude: f64, precision: Precision) -> String {
    if magnitude.is_nan() {
        "numpy.nan".to_owned()
    } else if magnitude.is_infinite() {
        "numpy.inf".to_owned()
    } else {
        digits(magnitude, precision)
    }
}

fn function(operation: Operation) -> Option<String> {
    // `trunc` is written out, since an array module of the user's own need not have it.
    if operation == Operation::Trunc {
        return None;
    }
    let name = operation.spellings().python?;
    Some(match name.strip_prefix(SPECIAL_PREFIX) {
        Some(special) => format!("_special(xp, \"{special}\")"),
        None => format!("xp.{name}"),
    })
}
