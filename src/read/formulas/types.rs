//! Types, where declarations, annotations and casts name them.

use super::cursor::Cursor;
use super::modules::split_module;
use super::scope::{Domain, Scope};
use super::token::{Gap, Kind, Token};
use crate::function::Operation;
use crate::read::remark::Parsed;

/// Words of a declaration that say nothing of the type.
const QUALIFIERS: &str = "const constexpr static volatile register inline extern let mut var local \
    global final parameter dimension save";
const REALS: &str = "double float real precision T Scalar real_t Float64 Float32 Number f64 \
    f32 casadi_real adouble";
const INTEGERS: &str = "int long short unsigned signed char integer size_t int32_t int64_t Int32 \
    Int64 i32 i64 usize";

fn domain_of(word: Token) -> Domain {
    let word = Token { text: split_module(word.text).1, ..word };
    let known = [
        (REALS, Domain::Real),
        (INTEGERS, Domain::Integer),
        ("bool logical", Domain::Truth),
        ("auto", Domain::Inferred),
    ];
    known.into_iter().find(|(words, _)| word.is(words)).map_or(Domain::Other, |(_, domain)| domain)
}

/// Takes what stands before the names in a declaration, such as `const double`, `real*8` or
/// `real(dp), intent(in) ::`, if this statement is one.
pub(super) fn take_declaration(cursor: &mut Cursor) -> Parsed<Option<Domain>> {
    let mut rest = *cursor;
    let (mut domain, mut is_constant) = (None, false);
    while rest.peek().kind == Kind::Name {
        let word = rest.advance();
        is_constant |= word.text == "const";
        let is_fortran = word.is("real integer logical precision");
        if is_fortran && rest.is_at_parenthesis() {
            rest.bracketed()?;
        } else if is_fortran && rest.peek().text == "*" {
            rest.skip(2);
        }
        // A reference that can be assigned would change another variable.
        rest.skip(usize::from(is_constant && rest.peek().text == "&"));
        let has_names = is_fortran && skip_attributes(&mut rest);
        if !has_names && (rest.peek().kind != Kind::Name || rest.peek().gap == Gap::Line) {
            break;
        }
        let named = Some(domain_of(word)).filter(|_| !word.is(QUALIFIERS));
        // In `long double`, the last word counts.
        domain = named.or(domain).or(Some(Domain::Real));
        *cursor = rest;
        if has_names {
            break;
        }
    }
    Ok(domain)
}

/// Skips `, parameter ::`, and says whether there was a `::`.
fn skip_attributes(cursor: &mut Cursor) -> bool {
    let mut rest = *cursor;
    while rest.take(Kind::Comma) && rest.take(Kind::Name) {
        if rest.is_at_parenthesis() && rest.bracketed().is_err() {
            return false;
        }
    }
    let is_there = rest.take(Kind::DoubleColon);
    *cursor = if is_there { rest } else { *cursor };
    is_there
}

/// Takes Python's `: float` or Julia's `::Float64`.
pub(super) fn take_annotation(cursor: &mut Cursor) -> Option<Domain> {
    let (colon, word) = (cursor.peek(), cursor.ahead(1));
    if !matches!(colon.kind, Kind::Colon | Kind::DoubleColon) || word.kind != Kind::Name {
        return None;
    }
    cursor.skip(2);
    Some(domain_of(word))
}

/// Takes `(double)` or `static_cast<double>`, and returns the type with its name.
pub(super) fn take_cast<'a>(cursor: &mut Cursor<'a>, scope: &Scope) -> Option<(Domain, Token<'a>)> {
    if cursor.peek().text == "static_cast" {
        let mut rest = *cursor;
        rest.skip(1);
        let found = skip_template(&mut rest, scope)?;
        *cursor = rest;
        return Some(found);
    }
    let (word, next) = (cursor.ahead(1), cursor.ahead(3));
    if (cursor.peek().kind, cursor.ahead(2).kind) != (Kind::Open('('), Kind::Close(')')) {
        return None;
    }
    // `(T) - x` is a difference.
    let has_value = next.kind.starts_value() && next.gap != Gap::Line && !next.is("if else and or")
        || matches!(next.kind, Kind::Operator(Operation::Sub, _)) && word.is("double float int");
    let domain = domain_of(word);
    (has_value && domain != Domain::Other && !scope.is_variable(word.text)).then(|| {
        cursor.skip(3);
        (domain, word)
    })
}

/// Skips the `<double>` of `std::max<double>(a, b)`.
pub(super) fn skip_template<'a>(
    cursor: &mut Cursor<'a>,
    scope: &Scope,
) -> Option<(Domain, Token<'a>)> {
    let word = cursor.ahead(1);
    let is_template = [0, 2, 3].map(|place| cursor.ahead(place).text) == ["<", ">", "("]
        && domain_of(word) != Domain::Other
        && !scope.is_variable(word.text);
    is_template.then(|| {
        cursor.skip(3);
        (domain_of(word), word)
    })
}
