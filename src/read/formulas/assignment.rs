//! The right side of `=`: one value, one for each of several targets, or the elements of an array.

use super::cursor::Cursor;
use super::language::or_set_key;
use super::list::{self, List};
use super::operand::Operand;
use super::scope::Scope;
use super::symbols::{Symbol, Usage};
use super::token::Kind;
use super::{element_types, expression, sharing, signature};
use crate::read::remark::{Parsed, Remark};

/// Works out every value before it assigns any, so that `a, b = b, a` swaps.
pub(super) fn run<'a>(
    cursor: &mut Cursor<'a>,
    scope: &mut Scope<'a>,
    targets: &[Symbol],
    at: usize,
) -> Parsed<()> {
    let names = targets;
    let list = list::take(cursor, scope.hints)?;
    let targets = match (&list, targets) {
        (Some(list), &[array]) => elements(scope, array, list, at)?,
        _ => targets.to_vec(),
    };
    let mut values = Vec::new();
    // For each value, the arrays and objects that it may be, and no copy of.
    let mut originals = Vec::new();
    let mut read = |cursor: &mut Cursor<'a>, scope: &mut Scope<'a>| {
        scope.expressions.target = targets[values.len().min(targets.len() - 1)];
        let first_read = scope.reads.len();
        let value = expression::read(cursor, scope)?;
        originals.push(sharing::originals(scope, value.id, first_read));
        values.push(value);
        Parsed::Ok(())
    };
    if let Some(list) = &list {
        for &(_, mut item) in &list.items {
            read(&mut item, scope)?;
            expect_end(&item)?;
        }
    } else if targets.len() > 1
        && cursor.peek().kind == Kind::Name
        && cursor.ahead(1).ends_statement()
    {
        values = unpack(cursor, scope, targets.len())?;
    } else {
        read(cursor, scope)?;
        while targets.len() > 1 && cursor.take(Kind::Comma) {
            read(cursor, scope)?;
        }
    }
    if values.len() != targets.len() {
        let (names, count) = (targets.len(), values.len());
        let fault =
            format!("{names} names from {} on get {count} value(s)", scope.quoted(targets[0]));
        return Err(Remark::at(at, format!("{fault}; give each name a formula of its own")));
    }
    for &name in names {
        scope.aliases.leave_group(name);
        scope.variables[name].is_list = false;
    }
    if let (Some(list), &[array]) = (&list, names) {
        element_types::record_list(
            scope,
            array,
            list,
            values.iter().map(|value| value.number_type),
        );
    }
    for (value, &target) in values.into_iter().zip(&targets) {
        value.store(scope, target, at)?;
    }
    for (originals, target) in originals.into_iter().zip(targets) {
        for original in originals {
            sharing::share(scope, original, target);
        }
    }
    Ok(())
}

pub(super) fn expect_end(inner: &Cursor) -> Parsed<()> {
    match inner.peek().kind {
        Kind::End => Ok(()),
        _ => Err(inner.unexpected("an operator such as `*`, a `,` or the closing bracket")),
    }
}

/// The elements that a list assigns.
fn elements(scope: &mut Scope, array: Symbol, list: &List, at: usize) -> Parsed<Vec<Symbol>> {
    let indices = list.items.iter().map(|(index, _)| index.clone());
    let elements = named(scope, array, indices, list.first_index, at)?;
    let new = elements.iter().filter(|&&element| !scope.is_known(element)).count();
    if scope.variables[array].elements.len() + new > elements.len() {
        let fault = format!("{} has had elements that this list lacks", scope.quoted(array));
        return Err(Remark::at(at, format!("{fault}; give the list a name of its own")));
    }
    Ok(elements)
}

/// The values in `a, b = x`.
fn unpack(cursor: &mut Cursor, scope: &mut Scope, count: usize) -> Parsed<Vec<Operand>> {
    let token = cursor.advance();
    let array = scope.symbol(token.name(), Usage::Read, token.at)?;
    let elements = match scope.variables[array].given {
        Some(_) => named(scope, array, (0..count).map(|place| vec![place]), None, token.at)?,
        None => signature::in_index_order(scope, array),
    };
    elements.into_iter().map(|it| Operand::of_variable(scope, it, token.at)).collect()
}

/// The elements at some indices that are counted from 0.
fn named(
    scope: &mut Scope,
    array: Symbol,
    indices: impl Iterator<Item = Vec<usize>>,
    first_index: Option<usize>,
    at: usize,
) -> Parsed<Vec<Symbol>> {
    let declared = scope.variables[array].axes.first().filter(|axis| axis.has_lower_bound).copied();
    let first = declared.map_or(first_index.or(scope.hints.first_index()), |axis| axis.first);
    let first = first.ok_or_else(|| {
        let fix = "write one assignment for each element";
        let fault = match declared {
            Some(_) => format!("is no fixed number from 0 up; {fix}"),
            None => or_set_key(format_args!("may be 0 or 1; {fix}")),
        };
        Remark::at(at, format!("the first index of {} {fault}", scope.quoted(array)))
    })?;
    let name = scope.symbols.spelling(array).to_owned();
    let (open, close) = if first == 0 && declared.is_none() { ('[', ']') } else { ('(', ')') };
    let element = |index: Vec<usize>| {
        let index = Vec::from_iter(index.iter().map(|place| (place + first).to_string()));
        scope.symbol(&format!("{name}{open}{}{close}", index.join(",")), Usage::Assigned, at)
    };
    indices.map(element).collect()
}
