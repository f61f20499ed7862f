//! Types, where declarations, annotations and casts name them.

use super::binding::Declared;
use super::binding::NumberType::*;
use super::cursor::Cursor;
use super::kinds;
use super::modules::{has, split_module};
use super::scope::Scope;
use super::token::{Gap, Kind, Token};
use crate::function::Operation;
use crate::read::remark::{Parsed, Remark, quoted};

/// Words of a declaration that say nothing of the type.
const QUALIFIERS: &str = "const constexpr static volatile register inline extern let mut var local \
    global final parameter dimension save";
const TYPES: [(&str, Declared); 6] = [
    (
        "double real precision T Scalar real_t Float64 Number f64 casadi_real adouble",
        Declared::Number(Double),
    ),
    ("float Float32 f32", Declared::Number(Single)),
    ("int long signed integer int32_t int64_t Int32 Int64 i32 i64", Declared::Number(Integer)),
    ("short unsigned char size_t usize", Declared::Number(Wrapping)),
    ("bool logical", Declared::Truth),
    ("auto", Declared::Inferred),
];

fn type_of(word: Token, scope: &Scope) -> Declared {
    if let Some(&defined) = scope.typedefs.get(word.text) {
        return defined;
    }
    let word = Token { text: split_module(word.text).1, ..word };
    let known = TYPES.into_iter().find(|(words, _)| word.is(words));
    known.map_or(Declared::Other, |(_, declared)| declared)
}

/// The type that the words so far and one more name together.
fn with_word(declared: Option<Declared>, word: Token, scope: &Scope) -> Declared {
    match (declared, type_of(word, scope)) {
        _ if word.is(QUALIFIERS) => declared.unwrap_or_default(),
        // In `unsigned int` and `double long` the first word counts, and in `long double` the last.
        (Some(first @ Declared::Number(Wrapping | Double)), Declared::Number(Integer)) => first,
        (_, last) => last,
    }
}

/// Notes a `typedef float real` or a `using T = int`, if one starts here. Without it, such a usual name
/// is double precision.
pub(super) fn define(scope: &mut Scope, mut cursor: Cursor) {
    let keyword = cursor.advance();
    if !has("typedef using", keyword.text) {
        return;
    }
    let mut words = Vec::new();
    while !cursor.peek().ends_statement() {
        words.push(cursor.advance());
    }
    let (name, words) = match (keyword.text, &words[..]) {
        ("typedef", [words @ .., name]) => (name, words),
        ("using", [name, Token { kind: Kind::Assign(None), .. }, words @ ..]) => (name, words),
        _ => return,
    };
    let declared =
        words.iter().fold(None, |declared, &word| Some(with_word(declared, word, scope)));
    // A type of the user's own under a usual name, as in `using T = ad::Dual`, stands for a real number.
    if let Some(declared) = declared.filter(|&declared| declared != Declared::Other) {
        scope.typedefs.insert(name.text.to_owned(), declared);
    }
}

/// Takes what stands before the names in a declaration, such as `const double`, `real*8` or
/// `real(dp), intent(in) ::`, if this statement is one.
pub(super) fn take_declaration(cursor: &mut Cursor, scope: &Scope) -> Parsed<Option<Declared>> {
    let mut rest = *cursor;
    let (mut declared, mut is_constant) = (None, false);
    while rest.peek().kind == Kind::Name {
        let word = rest.advance();
        is_constant |= word.text == "const";
        let is_fortran = word.is("real integer logical precision");
        let mut is_single_kind = true;
        if is_fortran && rest.is_at_parenthesis() {
            is_single_kind = kinds::is_single(scope, rest.bracketed()?);
        } else if is_fortran && rest.peek().text == "*" {
            is_single_kind = rest.ahead(1).text == "4";
            rest.skip(2);
        }
        // A reference that can be assigned would change another variable.
        let name = rest.ahead(usize::from(is_constant && rest.peek().text == "&"));
        let has_names = is_fortran && skip_attributes(&mut rest);
        if !has_names && (name.kind != Kind::Name || name.gap == Gap::Line) {
            break;
        }
        let is_single = scope.hints.fortran && word.is("real") && is_single_kind;
        declared = Some(if is_single {
            Declared::Number(Single)
        } else {
            with_word(declared, word, scope)
        });
        *cursor = rest;
        if has_names {
            break;
        }
    }
    Ok(declared)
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
pub(super) fn take_annotation(cursor: &mut Cursor, scope: &Scope) -> Option<Declared> {
    let (colon, word) = (cursor.peek(), cursor.ahead(1));
    if !matches!(colon.kind, Kind::Colon | Kind::DoubleColon) || word.kind != Kind::Name {
        return None;
    }
    cursor.skip(2);
    // Python's `float` is double precision.
    Some(if word.text == "float" { Declared::Number(Double) } else { type_of(word, scope) })
}

/// Takes `(double)` or `static_cast<double>`, and returns the type with its name.
pub(super) fn take_cast<'a>(
    cursor: &mut Cursor<'a>,
    scope: &Scope,
) -> Option<(Declared, Token<'a>)> {
    if cursor.peek().text == "static_cast" {
        let mut rest = *cursor;
        rest.skip(1);
        let found = take_template(&mut rest, scope)?;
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
    let declared = type_of(word, scope);
    (has_value && declared != Declared::Other && !scope.is_variable(word.text)).then(|| {
        cursor.skip(3);
        (declared, word)
    })
}

/// The type that a call gives its result: by a template argument, which is taken, or by a kind,
/// as in `real(n, wp)`.
pub(super) fn take_call_type<'a>(
    cursor: &mut Cursor<'a>,
    scope: &Scope,
    function: Token<'a>,
) -> Parsed<Option<(Declared, Token<'a>)>> {
    if scope.hints.fortran && function.is("real") && cursor.is_at_parenthesis() {
        let is_single = kinds::is_last_argument_single(scope, cursor.clone().bracketed()?);
        return Ok(is_single.then_some((Declared::Number(Single), function)));
    }
    let Some((declared, word)) = take_template(cursor, scope) else { return Ok(None) };
    // These pick an argument, so a conversion that keeps the order may as well come after them.
    let picks = has("min max clamp", split_module(function.text).1) && declared != Declared::Truth;
    if !picks && declared != Declared::Number(Double) {
        let fault = format!("{} converts the arguments of this call", quoted(word.text));
        return Err(Remark::at(word.at, format!("{fault}; remove it, and cast each argument")));
    }
    Ok(Some((declared, word)))
}

/// Takes the `<double>` of `std::max<double>(a, b)`.
fn take_template<'a>(cursor: &mut Cursor<'a>, scope: &Scope) -> Option<(Declared, Token<'a>)> {
    let word = cursor.ahead(1);
    let is_template = [0, 2, 3].map(|place| cursor.ahead(place).text) == ["<", ">", "("]
        && type_of(word, scope) != Declared::Other
        && !scope.is_variable(word.text);
    is_template.then(|| {
        cursor.skip(3);
        (type_of(word, scope), word)
    })
}
