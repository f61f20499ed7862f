//! Fortran's kinds, as far as they say whether a real number is in single precision.

use super::binding::{Declared, NumberType};
use super::cursor::Cursor;
use super::number::{Form, is_single_kind};
use super::scope::Scope;
use super::symbols::Symbol;
use super::token::{Kind, Token};

/// Notes a `wp = kind(1.0)` or a `wp => real32`, if one starts here.
pub(super) fn define(scope: &mut Scope, mut cursor: Cursor) {
    let name = cursor.advance();
    if scope.hints.fortran && name.kind == Kind::Name && cursor.take(Kind::Assign(None)) {
        cursor.skip(usize::from(cursor.peek().text == ">"));
        let is_single = is_single(scope, cursor);
        scope.kinds.define(name.text, is_single);
    }
}

/// A kind that is computed, as in `wp = dp/2`, is a number of bytes.
pub(super) fn define_by_value(scope: &mut Scope, name: Symbol) {
    let value = scope.variables[name].values.last();
    if let Some(bytes) = value.and_then(|&value| scope.expressions.constant(value))
        && scope.hints.fortran
    {
        scope.kinds.define(scope.symbols.spelling(name), bytes == 4.0);
    }
}

/// Whether the kind that starts here is single precision.
pub(super) fn is_single(scope: &Scope, mut cursor: Cursor) -> bool {
    skip_keyword(&mut cursor);
    let word = cursor.advance();
    if !cursor.is_at_parenthesis() {
        return is_single_by_name(scope, word.text);
    }
    let Ok(mut arguments) = cursor.bracketed() else { return false };
    if word.is("kind") {
        return has_single_precision(scope, arguments);
    }
    // Single precision has 6 digits, and exponents up to 37.
    let mut fits = word.is("selected_real_kind");
    for usual_most in [6.0, 37.0] {
        let keyword = skip_keyword(&mut arguments);
        let most = keyword.map_or(usual_most, |it| if it.is("p") { 6.0 } else { 37.0 });
        let token = arguments.advance();
        fits &= match token.kind {
            Kind::Number(literal) => literal.value <= most,
            Kind::End => true,
            _ if token.is("precision range") => {
                arguments.bracketed().is_ok_and(|value| has_single_precision(scope, value))
            }
            _ => scope.number(token.text).is_some_and(|value| value <= most),
        };
        arguments.take(Kind::Comma);
    }
    fits
}

/// Of the arguments of `real(x, kind)`.
pub(super) fn is_last_argument_single(scope: &Scope, mut arguments: Cursor) -> bool {
    while arguments.peek().kind != Kind::End {
        if matches!(arguments.peek().kind, Kind::Open(_)) {
            _ = arguments.bracketed();
        } else if arguments.advance().kind == Kind::Comma {
            return is_single(scope, arguments);
        }
    }
    false
}

fn is_single_by_name(scope: &Scope, name: &str) -> bool {
    scope.kinds.is_single(name).unwrap_or_else(|| is_single_kind(name))
}

fn has_single_precision(scope: &Scope, mut cursor: Cursor) -> bool {
    cursor.skip(usize::from(matches!(cursor.peek().kind, Kind::Operator(..))));
    let value = cursor.peek();
    match (value.kind, value.text.split_once('_')) {
        (Kind::Number(_), Some((_, kind))) => is_single_by_name(scope, kind),
        (Kind::Number(literal), None) => literal.form != Form::Double,
        _ => scope.symbols.find(value.text).is_some_and(|variable| {
            scope.variables[variable].declared == Declared::Number(NumberType::Single)
        }),
    }
}

/// Takes the `kind =` before an argument.
fn skip_keyword<'a>(cursor: &mut Cursor<'a>) -> Option<Token<'a>> {
    let keyword = Some(cursor.peek()).filter(|_| cursor.ahead(1).kind == Kind::Assign(None))?;
    cursor.skip(2);
    Some(keyword)
}
