//! Python, over an array module `xp`.

use super::syntax::{Choice, Syntax, c_name};
use crate::function::Operation::*;

pub const PYTHON: Syntax = Syntax {
    title: "Python",
    template: include_str!("../../../templates/code/python.hbs"),
    reserved: include_str!("../../../templates/code/python.reserved"),
    comment: "#",
    infinity: "numpy.inf",
    nan: "numpy.nan",
    choice: Choice::Call,
    function: |operation| {
        let name = c_name(operation);
        Some(match operation {
            Erf | Erfc => format!("_special(xp, \"{name}\")"),
            Asin | Acos | Atan | Atan2 | Asinh | Acosh | Atanh => format!("xp.arc{}", &name[1..]),
            And | Or | Not => format!("xp.logical_{name}"),
            Pow => "xp.power".to_owned(),
            Select => "xp.where".to_owned(),
            _ => format!("xp.{name}"),
        })
    },
    bind: |name, _, value| format!("{name} = {value}"),
    store: |array, place, value| format!("{}[{place}] = {value}", array.name),
    clear: |array| format!("{} = [0.0] * {}", array.name, array.len),
    most_zeros: None,
};
