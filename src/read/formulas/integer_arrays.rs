//! Arrays of integers in Python and MATLAB, which cut off the fraction of what is assigned to them.

use super::language::SourceLanguage::{C, Fortran};
use super::modules::{has, split_module};
use super::operand::Operand;
use super::scope::Scope;
use super::symbols::Symbol;
use super::token::{Kind, Token};

const INTEGER_TYPES: &str =
    "int int_ intp int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 bool bool_";

/// Notes whether the right side that `tokens` spell made an array of integers. `values` are the
/// items of its list, or else its one value.
pub(super) fn record(scope: &mut Scope, array: Symbol, tokens: &[Token], values: &[Operand]) {
    let is_real = |token: &Token| match token.kind {
        Kind::Number(literal) => !literal.is_integer(),
        Kind::Name => scope.is_variable(token.name()) && !is_integer_variable(scope, token.name()),
        _ => false,
    };
    let maker = tokens.first().map_or("", |token| split_module(token.text).1);
    let holds_integers = match (maker, tokens) {
        _ if matches!(scope.hints.language, Some(C | Fortran)) => false,
        ("array" | "asarray" | "stack", [_, _, first, ..]) if first.text == "[" => {
            values.iter().all(|value| value.is_integer())
        }
        // `np.full(n, 0)` takes its type from the 0.
        ("full", [.., fill, _]) if fill.kind != Kind::Name => !is_real(fill),
        ("arange", _) => !tokens.iter().any(is_real),
        (_, [.., last, _]) if is_integer_type(last.text) => true,
        _ => {
            is_integer_type(maker)
                || !tokens.iter().any(|token| matches!(token.kind, Kind::Operator(..)))
                    && tokens.iter().any(|token| is_integer_array(scope, token.name()))
        }
    };
    scope.variables[array].holds_integers = holds_integers;
}

/// Refuses a real number as an element of such an array.
pub(super) fn check_element(scope: &mut Scope, element: Symbol, value: Operand, at: usize) {
    let Some((array, _)) = scope.symbols.place(element) else { return };
    let is_whole = value.is_integer()
        || scope.expressions.constant(value.id).is_some_and(|it| it.fract() == 0.0);
    if scope.variables[array].holds_integers && !is_whole {
        let fault = "is an array of integers, which cuts off the fraction";
        let fix = "make it of real numbers, as in `np.array([0.0, 0.0])`";
        scope.ambiguity(value.id, at, format!("{} {fault}; {fix}", scope.quoted(array)));
    }
}

fn is_integer_type(spelling: &str) -> bool {
    has(INTEGER_TYPES, split_module(spelling).1)
}

fn is_integer_variable(scope: &Scope, name: &str) -> bool {
    let number_type = scope.symbols.find(name).and_then(|it| scope.variables[it].number_type);
    number_type.is_some_and(|it| it.is_integer())
}

/// Also of the `v` in `v.copy`.
fn is_integer_array(scope: &Scope, spelling: &str) -> bool {
    let name = spelling.split('.').next().unwrap_or(spelling);
    scope.symbols.find(name).is_some_and(|it| scope.variables[it].holds_integers)
}
