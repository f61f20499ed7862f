//! What an operator computes, by the rules of the language that the file names.

use std::f64::consts::PI;

use super::binding::NumberType::{self, *};
use super::language::SourceLanguage::{self, *};
use super::operand::{Operand, Outermost};
use super::scope::Scope;
use super::token::{Precedence, Token};
use super::{calls, disputed};
use crate::function::NodeId;
use crate::function::Operation::{self, *};
use crate::read::notes::Affects;
use crate::read::remark::Parsed;

/// Carries out the operator that `sign` spells.
pub(super) fn operate(
    scope: &mut Scope,
    (operation, precedence): (Operation, Precedence),
    sign: Token,
    operands: &[Operand],
) -> Parsed<Operand> {
    let operands = &in_common_precision(scope, operation, operands, sign.at)?[..];
    let ids = Vec::from_iter(operands.iter().map(|operand| operand.id));
    let right = operands[operands.len() - 1];
    let mut number_type = result_type(scope, operation, sign, operands);
    let id = match scope.hints.language {
        Some(language) => {
            let id = by_language(scope, language, (operation, number_type), sign, operands)?;
            if language != Python {
                check_range(scope, language, Operand::new(id, number_type), operands, sign.at);
            }
            if matches!(operation, Add | Sub | Mod) {
                check_digits(scope, Operand::new(id, number_type), operands, sign.at);
            }
            if matches!(language, Matlab | Python) {
                check_precision(scope, id, operands, sign.at);
            }
            id
        }
        None => {
            let result =
                Operand::new(scope.expressions.operate(operation, &ids, sign.at)?, number_type);
            number_type = disputed::check(scope, (operation, precedence), sign, operands, result)?;
            result.id
        }
    };
    if scope.hints.numpy && operation == Add && ids.iter().all(|&it| scope.expressions.is_truth(it))
    {
        let message =
            "this sum of truth values may be 2, but NumPy's is 1; write `|`, or `1.0*` before one";
        scope.doubt(id, sign.at, message);
    }
    // `a^-b^c` is a chain of powers too.
    let is_power = operation == Neg && right.has_operator(Precedence::Power);
    let precedence = if is_power { Precedence::Power } else { precedence };
    let outermost = Outermost { precedence, is_bitwise: is_bitwise(sign), right: right.id };
    Operand { id, number_type, operator: Some(outermost) }.rounded(scope, sign.at)
}

/// Beside a number in single precision, an integer is converted to that, and so is Julia's `pi`.
fn in_common_precision(
    scope: &mut Scope,
    operation: Operation,
    operands: &[Operand],
    at: usize,
) -> Parsed<Vec<Operand>> {
    let language = scope.hints.language;
    let mut operands = operands.to_vec();
    if matches!(language, Some(C | Fortran | Julia))
        && !matches!(operation, Select | Pow | And | Or)
        && operands.iter().any(|operand| operand.number_type == Single)
    {
        for operand in &mut operands {
            let is_pi =
                language == Some(Julia) && scope.expressions.constant(operand.id) == Some(PI);
            if operand.is_integer() || is_pi && operand.operator.is_none() {
                *operand = operand.narrowed(scope, at)?;
            }
        }
    }
    Ok(operands)
}

fn is_bitwise(sign: Token) -> bool {
    matches!(sign.text.trim_start_matches('.'), "&" | "|" | "~")
}

fn result_type(scope: &Scope, operation: Operation, sign: Token, all: &[Operand]) -> NumberType {
    // The condition of a choice has no say in its type.
    let typed = &all[usize::from(operation == Select)..];
    let widest = typed.iter().map(|it| it.number_type).max().unwrap_or_default();
    let is_negative = scope.expressions.constant(all[all.len() - 1].id).is_some_and(|it| it < 0.0);
    match (scope.hints.language, operation) {
        (Some(Matlab), _) => Double,
        (Some(Julia | Python), And | Or) => widest,
        _ if operation.gives_truth() => Boolean,
        (Some(Python), _) if !widest.is_integer() => Double,
        (_, _) if !widest.is_integer() => widest,
        (Some(Python), Div) if sign.text.starts_with("//") => Integer,
        (Some(Julia | Python), Div) => Double,
        (_, Div) if matches!(sign.text, "./" | "//") => Double,
        (_, Pow) if is_negative && (sign.text != "**" || !scope.hints.fortran) => Double,
        (Some(Julia), Mul | Select) => widest,
        (Some(Julia), Pow) => all[0].number_type,
        _ => widest.max(Integer),
    }
}

fn by_language(
    scope: &mut Scope,
    language: SourceLanguage,
    (operation, number_type): (Operation, NumberType),
    sign: Token,
    operands: &[Operand],
) -> Parsed<NodeId> {
    let (left, at) = (operands[0], sign.at);
    let (a, b) = (left.id, operands[operands.len() - 1].id);
    let ids = Vec::from_iter(operands.iter().map(|operand| operand.id));
    let all = &mut scope.expressions;
    let are_truths = all.is_zero_or_one(a) && all.is_zero_or_one(b);
    let is_boolean = |operand: &Operand| operand.number_type == Boolean;
    let chained = left.operator.filter(|it| it.precedence == Precedence::Comparison);
    match (language, operation, chained) {
        (C | Fortran, Div | Pow, _)
            if number_type.is_integer()
                && (operation == Div || all.constant(b).is_none_or(|it| it < 0.0)) =>
        {
            if number_type == PresumedInteger {
                let message = "this loses its fraction, since an undeclared name from `i` to `n`, \
                               or a function of integers, is taken for an integer; \
                               declare the names, add `implicit none`, or divide real numbers";
                scope.note(Affects::Both, at, message);
            }
            let exact = scope.expressions.operate(operation, &ids, at)?;
            scope.expressions.operate(Trunc, &[exact], at)
        }
        (C | Julia, Mod, _) => all.operate(Fmod, &ids, at),
        (Python, Div, _) if sign.text.starts_with("//") => {
            calls::call(scope, "floor_divide", operands, at).map(|result| result.id)
        }
        (
            Julia | Python,
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual,
            Some(it),
        ) => {
            let link = all.operate(operation, &[it.right, b], at)?;
            all.operate(And, &[a, link], at)
        }
        // Julia's `false * NaN` is 0.
        (Julia, Mul, _) if number_type != Boolean && operands.iter().any(is_boolean) => {
            let (truth, value) = if is_boolean(&left) { (a, b) } else { (b, a) };
            let zero = all.number(0.0, at)?;
            all.operate(Select, &[truth, value, zero], at)
        }
        // `and` and `or` give one of their operands.
        (Julia | Python, And | Or, _) if !is_bitwise(sign) && !are_truths => {
            all.operate(Select, &if operation == And { [a, b, a] } else { [a, a, b] }, at)
        }
        (C | Julia | Python, _, _) if is_bitwise(sign) => {
            let id = all.operate(operation, &ids, at)?;
            if !are_truths || operation == Not && (language == C || !all.is_truth(a)) {
                let fault = format!("`{}` works on the bits of integers in {language}", sign.text);
                scope.obstacle(id, at, format!("{fault}; write comparisons and logic"));
            } else if operation == Not && language == Python && !scope.hints.numpy {
                scope.doubt(
                    id,
                    at,
                    "`~` is taken as NumPy's \"not\", but `~True` is -2; write `not`",
                );
            }
            Ok(id)
        }
        _ => all.operate(operation, &ids, at),
    }
}

/// Real numbers stand in for integers, which is right only as long as these do not overflow.
fn check_range(
    scope: &mut Scope,
    language: SourceLanguage,
    result: Operand,
    all: &[Operand],
    at: usize,
) {
    let constant = |operand: &Operand| scope.expressions.constant(operand.id);
    let is_within =
        |operand: &Operand, bits| constant(operand).is_none_or(|it| it.abs() < 2f64.powi(bits));
    // An operand past 32 bits shows a wider type.
    let bits = if language == Julia || !all.iter().all(|it| is_within(it, 31)) { 63 } else { 31 };
    let may_be_negative = |operand: &Operand| constant(operand).is_none_or(|it| it < 0.0);
    let is_wrapping =
        all.iter().all(|it| it.is_integer()) && all.iter().any(|it| it.number_type == Wrapping);
    if result.is_integer() && !is_within(&result, bits)
        || is_wrapping && all.iter().chain([&result]).any(may_be_negative)
    {
        scope.obstacle(result.id, at, "this integer may overflow; compute it in real numbers");
    }
}

/// A real number lacks the last digits of a huge integer, and a difference or a remainder shows them.
fn check_digits(scope: &mut Scope, result: Operand, operands: &[Operand], at: usize) {
    let is_huge = |operand: &Operand| {
        scope.expressions.constant(operand.id).is_some_and(|value| value.abs() >= 2f64.powi(53))
    };
    if result.is_integer() && !is_huge(&result) && operands.iter().any(is_huge) {
        let message = "this takes the last digits of an integer past 2^53, which real numbers lack; \
                       write its value";
        scope.doubt(result.id, at, message);
    }
}

/// MATLAB and NumPy keep a constant in single precision through arithmetic with plain numbers.
fn check_precision(scope: &mut Scope, result: NodeId, operands: &[Operand], at: usize) {
    let has_more_digits = |value: f64| value.is_finite() && f64::from(value as f32) != value;
    if operands.iter().any(|operand| operand.number_type == Single)
        && scope.expressions.constant(result).is_some_and(has_more_digits)
    {
        let message = "this constant is computed in double precision, but has an operand in \
                       single precision; convert the whole constant, or no part of it";
        scope.doubt(result, at, message);
    }
}
