//! Calls: which function a name means in the file's language, and the type of its result.

use super::binding::NumberType::{self, *};
use super::element_types;
use super::expressions::Action;
use super::language::SourceLanguage::*;
use super::language::or_set_key;
use super::modules::{has, split_module};
use super::operand::Operand;
use super::scope::Scope;
use super::vocabulary::{self, Meaning};
use crate::function::{NodeId, Operation};
use crate::read::remark::{Parsed, quoted};

pub(super) fn call<'a>(
    scope: &mut Scope<'a>,
    name: &'a str,
    arguments: &[Operand],
    at: usize,
) -> Parsed<Operand> {
    let (hints, count) = (scope.hints, arguments.len());
    let are_integers = arguments.iter().all(|it| it.is_integer());
    let in_language = |language| match vocabulary::function(name, count, language) {
        _ if language == Some(C) && name == "abs" && !are_integers => {
            Meaning::Ambiguous("cuts off the fraction in C, but not in C++; write `fabs`")
        }
        meaning => meaning,
    };
    // Without the key, `mod` is that of the language that the formulas show, if they show one.
    let meaning = match (hints.language, hints.fortran, hints.dotted) {
        (None, true, false) if name.eq_ignore_ascii_case("mod") => in_language(Some(Fortran)),
        (None, false, true) if name.eq_ignore_ascii_case("mod") => in_language(Some(Julia)),
        (language, ..) => in_language(language),
    };
    let mut ids = Vec::from_iter(arguments.iter().map(|argument| argument.id));
    if hints.language == Some(C) && has_float_suffix(name) && meaning != Meaning::Unknown {
        for (id, argument) in ids.iter_mut().zip(arguments) {
            *id = argument.narrowed(scope, at)?.id;
        }
    }
    let call = meaning.as_call(&ids);
    let id = scope.expressions.apply(Action::Call(name), ids, at, |builder, all| {
        // Whichever way `round` goes at a tie, it has no derivative.
        let rounding = || {
            (split_module(name).1 == "round" && count == 1).then(|| all[0].map(Operation::Round))
        };
        meaning.build(all).or_else(rounding).unwrap_or_else(|| builder.unknown(name, Some(all)))
    })?;
    scope.expressions.calls.extend(call.map(|call| (id, call)));

    let fault = match meaning {
        Meaning::Ambiguous(fault) if hints.language.is_none() => Some(or_set_key(fault)),
        Meaning::Ambiguous(fault) => Some(fault.to_owned()),
        Meaning::WrongCount => Some("takes another number of arguments; check the call".to_owned()),
        Meaning::Unknown => Some("is an unknown function; write it out as a formula".to_owned()),
        _ => None,
    };
    if let Some(fault) = fault {
        scope.obstacle(id, at, format!("{} {fault}", quoted(name)));
    } else if hints.language.is_none() {
        let mut others = hints.shown().filter(|&it| in_language(Some(it)) != meaning);
        let fault = match others.next() {
            Some(other) => format!("may have another value in {other}, at least at 0 or NaN"),
            None if meaning != in_language(None) => "differs between languages".to_owned(),
            None => String::new(),
        };
        if !fault.is_empty() {
            let fix = "write a function that has one meaning, such as `fmod`, `fmax` or `fabs`";
            scope.doubt(id, at, or_set_key(format_args!("{} {fault}; {fix}", quoted(name))));
        }
    }
    if are_integers {
        check_numpy_integers(scope, name, id, arguments, at);
    }
    let may_make_array = meaning == Meaning::Unknown && !hints.c && !hints.fortran;
    let typed =
        || Vec::from_iter(arguments.iter().map(|argument| (argument.id, argument.number_type)));
    let of_array = may_make_array.then(|| element_types::of_call(scope, name, &typed())).flatten();
    let number_type = of_array.unwrap_or_else(|| result_type(scope, name, id, arguments));
    Operand::new(id, number_type).rounded(scope, at)
}

/// C's `sinf`, which takes and gives single precision.
fn has_float_suffix(name: &str) -> bool {
    name.ends_with('f') && !has("erf derf", split_module(name).1)
}

/// NumPy computes on integers and booleans in their own types, where the reader has real numbers.
fn check_numpy_integers(
    scope: &mut Scope,
    spelling: &str,
    id: NodeId,
    arguments: &[Operand],
    at: usize,
) {
    let (module, name) = split_module(spelling);
    let is_out_of_range = |value: f64| value.is_nan() || value.abs() >= 2f64.powi(63);
    let differs = match name {
        "reciprocal" => has("np numpy", module),
        "add" => arguments.iter().all(|argument| argument.number_type == Boolean),
        "power" | "square" | "multiply" | "floor_divide" | "mod" | "fmod" | "remainder" => {
            scope.expressions.constant(id).is_some_and(is_out_of_range)
        }
        _ => false,
    };
    if differs && has("np numpy jnp", module) {
        let fault = "has another value on integers; give it real numbers, as in `2.0`";
        scope.obstacle(id, at, format!("{} {fault}", quoted(spelling)));
    }
}

/// The functions of the languages themselves that give an integer for integers.
const GENERIC: &str = "abs min max clamp mod modulo sign merge ifelse";
/// Those that C and Fortran lack. The user's own may be templates, or take real numbers.
const PERHAPS_GENERIC: &str = "square sq abs2 clip sgn where if_else if_else_zero select muladd \
    add plus subtract minus sub multiply times mul negative uminus neg rem minimum maximum";

fn result_type(scope: &Scope, spelling: &str, id: NodeId, arguments: &[Operand]) -> NumberType {
    let (module, name) = split_module(spelling);
    let (hints, name) = (scope.hints, name.to_ascii_lowercase());
    // The condition of a choice has no say in its type.
    let typed = match arguments {
        [values @ .., _] if name == "merge" => values,
        [_, values @ ..] if has("ifelse if_else if_else_zero where select", &name) => values,
        all => all,
    };
    let widest = typed.iter().map(|it| it.number_type).max().unwrap_or_default();
    let may_be_fortran = module.is_empty() && hints.language.is_none_or(|it| it == Fortran);
    // C++ computes in double precision as soon as one argument is an integer.
    let keeps_single = hints.fortran
        || hints.language == Some(Julia)
        || has("std np numpy jnp", module) && typed.iter().all(|it| it.number_type == Single);
    let is_python = hints.language == Some(Python);
    match &*name {
        "single" | "float32" => Single,
        _ if hints.language == Some(Matlab) => Double,
        _ if scope.expressions.is_truth(id) => Boolean,
        "int" | "idint" | "ifix" | "nint" | "idnint" | "lround" => Integer,
        "floor" | "ceiling" if may_be_fortran => Integer,
        "floor" | "ceil" | "trunc" if is_python && module == "math" => Integer,
        "round" if is_python && module.is_empty() => Integer,
        "abs2" if hints.language == Some(Julia) => widest,
        "real" if hints.fortran && arguments.len() == 1 => Single,
        "float" if hints.c || hints.fortran => Single,
        "real" | "dble" | "double" | "float64" => Double,
        _ if widest.is_integer() && has(GENERIC, &name) => widest,
        _ if widest.is_integer() && (hints.c || hints.fortran) && has(PERHAPS_GENERIC, &name) => {
            widest.max(PresumedInteger)
        }
        _ if hints.c && has_float_suffix(&name) || keeps_single && widest == Single => Single,
        _ => Double,
    }
}
