//! C99, and C++.

use super::syntax::{Choice, Syntax, c_name};

pub const C: Syntax = Syntax {
    title: "C",
    template: include_str!("../../../templates/code/c.hbs"),
    reserved: include_str!("../../../templates/code/c.reserved"),
    comment: "//",
    infinity: "HUGE_VAL",
    nan: "(double)NAN",
    choice: Choice::Operator,
    function: |operation| Some(c_name(operation)),
    bind: |name, truth, value| {
        format!("const {} {name} = {value};", if truth { "int" } else { "double" })
    },
    store: |array, place, value| format!("{}[{place}] = {value};", array.name),
    clear: |array| format!("for (long i = 0; i < {}; i++) {}[i] = 0.0;", array.len, array.name),
    most_zeros: Some(256),
};
