//! Statements: assignments and declarations are carried out, and control flow is refused.

use super::binding::Declared;
use super::cursor::Cursor;
use super::declarators::declarators;
use super::expression::{self, INSTEAD_OF_COMMA};
use super::language::SourceLanguage;
use super::operand::Operand;
use super::operators::operate;
use super::primary::refuse_loose_index;
use super::scope::Scope;
use super::sharing::Original;
use super::symbols::{Symbol, Usage};
use super::token::{DEFINE, Kind, Precedence, Token};
use super::{assignment, bounds, kinds, sharing, types};
use crate::read::remark::{Parsed, Remark, quoted};

/// Words that start what straight-line code cannot have, with the fault and its fix.
const REFUSED: [(&str, &str); 5] = [
    (
        "if else elif elseif endif switch case select where try",
        "starts a branch; write the choice as a value, as in `y = c ? a : b`",
    ),
    (
        "for while do enddo forall parfor goto break continue",
        "belongs to a loop; write each pass out",
    ),
    (
        "def function subroutine void program module template class struct fn",
        "starts a definition; paste only the assignments inside it",
    ),
    (
        "return end begin contains",
        "is no assignment; remove it, and name the results under `outputs`",
    ),
    ("call", "may change its arguments; write an assignment for each result"),
];

/// Runs every statement of one passage.
pub(super) fn run<'a>(mut cursor: Cursor<'a>, scope: &mut Scope<'a>) -> Parsed<()> {
    while cursor.peek().kind != Kind::End {
        if cursor.take(Kind::Semicolon) {
            continue;
        }
        statement(&mut cursor, scope)?;
        // MATLAB parts statements by commas too.
        let (next, after) = (cursor.ahead(1), cursor.ahead(2));
        let is_next = next.ends_statement() || matches!(after.kind, Kind::Assign(_));
        if !(cursor.peek().ends_statement() || is_next && cursor.take(Kind::Comma)) {
            return Err(match cursor.peek() {
                Token { kind: Kind::Comma, .. } => cursor.unexpected(INSTEAD_OF_COMMA),
                Token { kind: Kind::Close(')'), at, .. } => {
                    Remark::at(at, "this `)` closes nothing; remove it, or add its `(`")
                }
                _ => cursor.unexpected("an operator such as `*`, or a new line"),
            });
        }
    }
    Ok(())
}

fn statement<'a>(cursor: &mut Cursor<'a>, scope: &mut Scope<'a>) -> Parsed<()> {
    let (first, second) = (cursor.peek(), cursor.ahead(1));
    if [first, second].iter().any(|token| matches!(token.kind, Kind::Increment(_))) {
        return expression::read(cursor, scope).map(drop);
    }
    // No word is reserved: `end = 2*x` is a formula.
    if !matches!(second.kind, Kind::Assign(_) | Kind::Comma) {
        if let Some((_, fault)) = REFUSED.iter().find(|(words, _)| first.is(words)) {
            return Err(Remark::at(first.at, format!("{} {fault}", quoted(first.text))));
        }
        if first.is("implicit") && second.kind == Kind::Name {
            cursor.skip(1);
            let mut implicit = std::mem::take(&mut scope.implicit);
            implicit.take_statement(cursor, |kind| kinds::is_single(scope, kind));
            scope.implicit = implicit;
            return Ok(());
        }
        types::define(scope, *cursor);
        if first.is("import from using use") && second.kind == Kind::Name {
            cursor.skip(1);
            while !cursor.peek().ends_statement() {
                kinds::define(scope, *cursor);
                cursor.skip(1);
            }
            return Ok(());
        }
        if first.is("parameter") && second.kind == Kind::Open('(') {
            cursor.skip(1);
            let mut inner = cursor.bracketed()?;
            declarators(&mut inner, scope, None, &[])?;
            return assignment::expect_end(&inner);
        }
    }
    // Julia's `const s, c = a, b` declares nothing but a tuple.
    if first.is("const local global")
        && second.kind == Kind::Name
        && cursor.ahead(2).kind == Kind::Comma
    {
        cursor.skip(1);
        return assignments(cursor, scope);
    }
    let start = *cursor;
    let Some(common_type) = types::take_declaration(cursor, scope)? else {
        return assignments(cursor, scope);
    };
    let dimension = bounds::of_attribute(start, &|name| scope.number(name));
    declarators(cursor, scope, Some(common_type), &dimension)
}

/// `y = …`, `y += …`, `a = b = …` or `s, c = …`.
fn assignments<'a>(cursor: &mut Cursor<'a>, scope: &mut Scope<'a>) -> Parsed<()> {
    let at = cursor.peek().at;
    let targets = if matches!(cursor.peek().kind, Kind::Open('(' | '[')) {
        let mut inner = cursor.bracketed()?;
        let targets = targets(&mut inner, scope)?;
        assignment::expect_end(&inner)?;
        targets
    } else {
        targets(cursor, scope)?
    };
    let sign = cursor.peek();
    match (sign.kind, &targets[..]) {
        (Kind::Assign(Some(operation)), &[target]) => {
            cursor.skip(1);
            scope.expressions.target = target;
            let change = expression::read(cursor, scope)?;
            let operands = [Operand::of_variable(scope, target, at)?, change];
            let value = operate(scope, (operation, Precedence::Product), sign, &operands)?;
            // Julia's `+=` makes a new array.
            if scope.hints.language == Some(SourceLanguage::Julia) && !sign.text.starts_with('.') {
                scope.aliases.leave_group(target);
            }
            sharing::in_place(scope, target, |scope| value.store(scope, target, at))
        }
        (Kind::Assign(None), &[target]) if sign.text == ".=" => {
            cursor.skip(1);
            sharing::in_place(scope, target, |scope| assignment::run(cursor, scope, &targets, at))
        }
        (Kind::Assign(None), _) => {
            cursor.skip(1);
            if sign.text == DEFINE {
                scope.variables[targets[0]].declared = Declared::Inferred;
            }
            let mut chain = targets.clone();
            while targets.len() == 1 && cursor.ahead(1).kind == Kind::Assign(None) {
                chain.push(target(cursor, scope)?);
                cursor.skip(1);
            }
            if targets.len() > 1 {
                return assignment::run(cursor, scope, &targets, at);
            }
            // In C, each variable converts the value before the one to its left gets it.
            let is_c = scope.hints.language == Some(SourceLanguage::C);
            if is_c {
                chain.reverse();
            }
            assignment::run(cursor, scope, &chain[..1], at)?;
            (1..chain.len()).try_for_each(|place| {
                let source = chain[if is_c { place - 1 } else { 0 }];
                Operand::of_variable(scope, source, at)?.store(scope, chain[place], at)?;
                scope.aliases.leave_group(chain[place]);
                sharing::share(scope, Original { name: source, is_view: false }, chain[place]);
                Ok(())
            })
        }
        _ => Err(cursor.unexpected("`=`, as in `y = a*b`")),
    }
}

fn targets(cursor: &mut Cursor, scope: &mut Scope) -> Parsed<Vec<Symbol>> {
    let mut targets = vec![target(cursor, scope)?];
    while cursor.take(Kind::Comma) {
        targets.push(target(cursor, scope)?);
    }
    Ok(targets)
}

fn target(cursor: &mut Cursor, scope: &mut Scope) -> Parsed<Symbol> {
    // C hands a result back through a pointer.
    cursor.skip(usize::from(cursor.peek().text == "*"));
    let token = cursor.take_name()?;
    refuse_loose_index(cursor, token)?;
    let name = token.name().to_owned() + &cursor.round_index().unwrap_or_default();
    if cursor.is_at_parenthesis() {
        let fault = format!("{} is called or defined here, or has no fixed index", quoted(&name));
        return Err(Remark::at(token.at, format!("{fault}; write `y = f(a)` or `y(1) = a`")));
    }
    let symbol = scope.symbol(&name, Usage::Assigned, token.at)?;
    if let Some(declared) = types::take_annotation(cursor, scope) {
        scope.variables[symbol].declared = declared;
    }
    Ok(symbol)
}
