//! Where no language is named: the operators that the languages read differently.
//!
//! Each has one reading here, and gets a warning or an error that names the key `language`.

use std::f64::consts::PI;

use super::binding::NumberType;
use super::language::or_set_key;
use super::operand::Operand;
use super::scope::Scope;
use super::token::{Precedence, Token};
use crate::function::Operation::{self, *};
use crate::read::notes::Affects;
use crate::read::remark::{Parsed, Remark};

/// Returns the type to go on with: a fraction has had its warning, and is a real number now.
pub(super) fn check(
    scope: &mut Scope,
    (operation, precedence): (Operation, Precedence),
    sign: Token,
    operands: &[Operand],
    result: Operand,
) -> Parsed<NumberType> {
    let (left, right, at) = (operands[0], operands[operands.len() - 1], sign.at);
    if precedence == Precedence::Fraction && !(left.is_integer() && right.is_integer()) {
        let fault = "`//` makes a fraction of two integers; put it in `( )`";
        return Err(Remark::at(at, or_set_key(fault)));
    }
    let all = &scope.expressions;
    let are_truths = operands.iter().all(|operand| all.is_zero_or_one(operand.id));
    let (value, is_variable) = (all.constant(result.id), all.depends_on_input(result.id));
    let has_fraction = result.is_integer()
        && value.is_none_or(|it| it.fract() != 0.0)
        && (operation == Div
            || operation == Pow && all.constant(right.id).is_some_and(|it| it < 0.0));
    match sign.text.trim_start_matches('.') {
        _ if precedence == Precedence::Comparison && left.has_operator(precedence) => {
            let fault = "languages read a chain of comparisons differently; write `a < b && b < c`";
            scope.obstacle(result.id, at, or_set_key(fault));
        }
        "^" if are_truths && is_variable => {
            let fault = "`^` between truth values is no power in C or Python; write `!=`";
            scope.obstacle(result.id, at, or_set_key(fault));
        }
        "&" | "|" | "~" | "and" | "or" if !are_truths => {
            let fault = "languages differ on what this operator does to numbers; \
                         compare them, as in `a != 0`";
            scope.ambiguity(result.id, at, or_set_key(fault));
        }
        "//=" => {
            let fault = "`//=` is taken as a plain division, but Python rounds it down; write `/=`";
            scope.note(Affects::Both, at, or_set_key(fault));
        }
        "^" if right.has_operator(Precedence::Power) => {
            let fault =
                "`a^b^c` is taken as `a^(b^c)`, but MATLAB means `(a^b)^c`; add parentheses";
            let affects = if is_variable { Affects::Both } else { Affects::Values };
            scope.note(affects, at, or_set_key(fault));
        }
        _ => {
            let is_huge = result.is_integer() && value.is_some_and(|it| it.abs() >= 2f64.powi(63));
            let fault = other_value(scope, operation, sign, operands, [has_fraction, is_huge]);
            fault.into_iter().for_each(|fault| scope.doubt(result.id, at, or_set_key(fault)));
        }
    }
    Ok(if has_fraction { NumberType::Double } else { result.number_type })
}

/// Why some language gives the operator another value, and how to be clear.
fn other_value(
    scope: &Scope,
    operation: Operation,
    sign: Token,
    operands: &[Operand],
    [has_fraction, is_huge]: [bool; 2],
) -> Option<&'static str> {
    let hints = scope.hints;
    // Beside `&` and `|`, the languages agree only on the other of the two, and on what binds as
    // tightly as a sign.
    let is_loose = |operand: &Operand| {
        operand.operator.is_some_and(|it| !it.is_bitwise && it.precedence < Precedence::Prefix)
    };
    let is_truth = |operand: &Operand| {
        operand.number_type == NumberType::Boolean || scope.expressions.is_truth(operand.id)
    };
    let may_be_julia = hints.julia || hints.dotted && !hints.has_semicolon;
    let is_single = |operand: &Operand| operand.number_type == NumberType::Single;
    let is_pi = |operand: &Operand| scope.expressions.constant(operand.id) == Some(PI);
    let is_compound =
        |operand: &Operand| operand.operator.is_some_and(|it| it.precedence < Precedence::Prefix);
    Some(match (operation, sign.text) {
        (Div, "//") => {
            "`//` is taken as Julia's fraction, but Python rounds it down; write `/` or `floor(a/b)`"
        }
        (Div, _) if has_fraction => {
            "this division of integers keeps its fraction, so `1/2` is a half, \
             but C and Fortran make it 0; write `1.0/2`"
        }
        (Pow, _) if has_fraction => {
            "this power of integers keeps its fraction, but Fortran makes it 0; write `2.0**(-1)`"
        }
        (Pow, "^") if hints.c || hints.python => {
            "`^` is taken as a power, which it is not in C or Python; write `pow(a, b)`"
        }
        (Mod, _) => {
            "`%` takes the sign of the divisor, as in Python but not in C or Julia; \
             write `modulo(a, b)` or `fmod(a, b)`"
        }
        (And | Or, "&" | "|" | ".&" | ".|") if operands.iter().any(is_loose) => {
            "languages differ on how tightly `&` and `|` bind; put their operands in parentheses"
        }
        (And | Or, "&&" | "||") if may_be_julia && !operands.iter().all(is_truth) => {
            "this gives 0 or 1, but in Julia it gives its right side; compare, as in `b != 0`"
        }
        (Not, "~") if !hints.dotted && !hints.numpy => {
            "`~` is taken as \"not\", but flips the bits of an integer in C and Python; write `!`"
        }
        (Not, "not") if hints.c && operands.iter().any(is_compound) => {
            "`not` binds loosely here, as in Python but not in C++; add parentheses"
        }
        (Mul, _) if may_be_julia && operands.iter().any(is_truth) => {
            "a false factor keeps a NaN here, but not in Julia; write `ifelse`"
        }
        _ if may_be_julia && operands.iter().any(is_single) && operands.iter().any(is_pi) => {
            "`pi` keeps all its digits here, but Julia rounds it beside single precision"
        }
        (Mul | Pow, _) if is_huge && !hints.python => {
            "this integer keeps its size, but overflows in Julia; write it as `1e20`"
        }
        _ => return None,
    })
}
