//! Rust.

use super::syntax::{Choice, Syntax, c_name};
use crate::function::Operation::*;

pub const RUST: Syntax = Syntax {
    title: "Rust",
    template: include_str!("../../../templates/code/rust.hbs"),
    reserved: include_str!("../../../templates/code/rust.reserved"),
    comment: "//",
    infinity: "f64::INFINITY",
    nan: "f64::NAN",
    choice: Choice::Block,
    function: |operation| {
        let name = match operation {
            Erf | Erfc => return None,
            Fmod => return Some("<f64 as core::ops::Rem>::rem".to_owned()),
            Pow => "powf",
            Expm1 => "exp_m1",
            Log => "ln",
            Log1p => "ln_1p",
            Abs => "abs",
            Min => "min",
            Max => "max",
            _ => &c_name(operation),
        };
        Some(format!("f64::{name}"))
    },
    bind: |name, _, value| format!("let {name} = {value};"),
    store: |array, place, value| match array.shape {
        Some([_, columns]) => {
            format!("{}[{}][{}] = {value};", array.name, place / columns, place % columns)
        }
        None => format!("{}[{place}] = {value};", array.name),
    },
    clear: |array| match array.shape {
        Some(_) => format!("{}.iter_mut().for_each(|row| row.fill(0.0));", array.name),
        None => format!("{}.fill(0.0);", array.name),
    },
    most_zeros: Some(256),
};
