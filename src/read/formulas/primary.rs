//! The smallest parts of an expression: a number, a variable, or the start of a call.

use super::binding::NumberType;
use super::cursor::Cursor;
use super::language::or_set_key;
use super::modules::split_module;
use super::number::{self, Form, Literal};
use super::operand::Operand;
use super::operators::operate;
use super::scope::Scope;
use super::stack::{Pending, Stack};
use super::symbols::{Symbol, Usage};
use super::token::{Gap, Kind, Precedence, Token};
use super::types;
use crate::read::notes::Affects;
use crate::read::remark::{Parsed, Remark, quoted};

pub(super) fn number(scope: &mut Scope, token: Token, literal: Literal) -> Parsed<Operand> {
    let (Token { text, at, .. }, hints) = (token, scope.hints);
    let id = scope.expressions.number(literal.value, at)?;
    if hints.language.is_none() {
        let suffix = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        if suffix.len() == 1 && !hints.has_semicolon && scope.is_variable(suffix) {
            let fix = format!("for a product with {}, write `*`", quoted(suffix));
            let note = format!("{} is taken as a number with C's suffix; {fix}", quoted(text));
            scope.note(Affects::Both, at, or_set_key(note));
        }
        number::other_reading(text, literal).into_iter().for_each(|it| scope.doubt(id, at, it));
    }
    let kind = text.split_once('_').and_then(|(_, kind)| scope.kinds.is_single(kind));
    let number_type = match literal.form {
        Form::Single | Form::Double if kind == Some(true) => NumberType::Single,
        Form::Single if kind == Some(false) => NumberType::Double,
        Form::Integer => NumberType::Integer,
        Form::Unsigned => NumberType::Wrapping,
        Form::Plain if hints.fortran => NumberType::Single,
        Form::Single => NumberType::Single,
        Form::Plain | Form::Double => NumberType::Double,
    };
    Operand::new(id, number_type).rounded(scope, at)
}

/// Takes a variable or an element, with any `++` or `--` beside it, or else the start of a call.
pub(super) fn name<'a>(
    cursor: &mut Cursor<'a>,
    scope: &mut Scope<'a>,
    stack: &mut Stack<'a>,
) -> Parsed<()> {
    let before = take_increment(cursor);
    let token = cursor.take_name()?;
    let (name, at) = (token.name(), token.at);
    if let Some((declared, word)) = types::take_call_type(cursor, scope, token)? {
        stack.wait(Pending::Cast(declared), word, 0);
    }
    let symbol = if !cursor.is_at_parenthesis() {
        refuse_loose_index(cursor, token)?;
        scope.symbol(name, Usage::Read, at)?
    } else if !scope.is_variable(name) && before.is_none() {
        refuse_method(scope, name, at)?;
        cursor.skip(1);
        stack.wait(Pending::Call, token, 0);
        return Ok(());
    } else if let Some(index) = cursor.round_index() {
        scope.symbol(&format!("{name}{index}"), Usage::Read, at)?
    } else {
        let fix = "write a product with `*`, and an index as a fixed number";
        let fault = format!("{} is a variable, but is called as a function", quoted(name));
        return Err(Remark::at(at, format!("{fault}; {fix}")));
    };
    let mut value = Operand::of_variable(scope, symbol, at)?;
    if let Some(sign) = before.or_else(|| take_increment(cursor)) {
        if stack.is_conditional() {
            let fault = format!("this {} depends on a condition", quoted(sign.text));
            return Err(Remark::at(sign.at, format!("{fault}; write the change as a formula")));
        }
        increment(scope, symbol, value, sign)?;
        value = if before.is_some() { Operand::of_variable(scope, symbol, at)? } else { value };
    }
    stack.values.push(value);
    Ok(())
}

fn take_increment<'a>(cursor: &mut Cursor<'a>) -> Option<Token<'a>> {
    matches!(cursor.peek().kind, Kind::Increment(_)).then(|| cursor.advance())
}

fn increment(scope: &mut Scope, symbol: Symbol, value: Operand, sign: Token) -> Parsed<()> {
    let Kind::Increment(operation) = sign.kind else { return Ok(()) };
    let target = std::mem::replace(&mut scope.expressions.target, symbol);
    let one = Operand::new(scope.expressions.number(1.0, sign.at)?, NumberType::Integer);
    let changed = operate(scope, (operation, Precedence::Sum), sign, &[value, one])?;
    changed.store(scope, symbol, sign.at)?;
    scope.expressions.target = target;
    Ok(())
}

/// `t.exp()` looks like `np.exp()`, and taking it for that would drop the edge from `t`.
fn refuse_method(scope: &Scope, call: &str, at: usize) -> Parsed<()> {
    let Some(owner) = scope.active_owner(call, true) else { return Ok(()) };
    let function = format!("{}({})", split_module(call).1, scope.symbols.spelling(owner));
    let fix = format!("write it as a function, as in {}", quoted(&function));
    Err(Remark::at(at, format!("{} is a method of a variable; {fix}", quoted(call))))
}

/// A name holds its fixed indices, so a `[` after it starts some other kind.
pub(super) fn refuse_loose_index(cursor: &Cursor, name: Token) -> Parsed<()> {
    if cursor.peek().kind != Kind::Open('[') || cursor.peek().gap != Gap::None {
        return Ok(());
    }
    let fault = format!("the index of {} is not a fixed number from 0 up", quoted(name.text));
    Err(Remark::at(name.at, format!("{fault}; write each element out, as in `x[0]`")))
}
