//! The names that a declaration lists, with their bounds and their first values.

use super::binding::Declared;
use super::bounds::{self, Axis};
use super::cursor::Cursor;
use super::scope::Scope;
use super::symbols::{Usage, split_index};
use super::token::{Gap, Kind};
use super::{assignment, kinds, sharing, types};
use crate::read::remark::{Parsed, Remark, quoted};

/// `t = a*b, u, v[3]`, after a type and its `dimension`.
pub(super) fn declarators<'a>(
    cursor: &mut Cursor<'a>,
    scope: &mut Scope<'a>,
    common_type: Option<Declared>,
    dimension: &[Axis],
) -> Parsed<()> {
    loop {
        let is_reference = cursor.peek().text == "&";
        cursor.skip(usize::from(is_reference));
        let first_read = scope.reads.len();
        kinds::define(scope, *cursor);
        let token = cursor.take_name()?;
        let (name, sizes) = split_index(token.name());
        let symbol = scope.symbol(name, Usage::Assigned, token.at)?;
        let mut axes = Vec::from_iter(sizes.into_iter().map(Axis::from_zero));
        while matches!(cursor.peek().kind, Kind::Open('(' | '[')) && cursor.peek().gap != Gap::Line
        {
            // C++ would read `double t(a*b)` as an assignment, and both would read a header.
            if cursor.is_at_parenthesis()
                && !scope.hints.fortran
                && cursor.clone().round_index().is_none()
            {
                let fix = "paste only assignments, as in `double t = a*b`";
                let fault = format!("{} is declared with arguments", quoted(name));
                return Err(Remark::at(token.at, format!("{fault}; {fix}")));
            }
            let (open, inner) = (cursor.peek(), cursor.bracketed()?);
            axes.extend(bounds::axes(open, inner, &|name| scope.number(name)));
        }
        let has_size = !axes.is_empty();
        if has_size || !dimension.is_empty() {
            scope.variables[symbol].axes = if has_size { axes } else { dimension.to_vec() };
        }
        let annotated = types::take_annotation(cursor, scope);
        if let Some(declared) = annotated.or(common_type).filter(|&it| it != Declared::Nothing) {
            scope.variables[symbol].declared = declared;
        }
        let has_value = cursor.take(Kind::Assign(None));
        if cursor.peek().kind == Kind::Open('{') && !has_size && !has_value {
            let mut inner = cursor.bracketed()?;
            assignment::run(&mut inner, scope, &[symbol], token.at)?;
            assignment::expect_end(&inner)?;
        } else if has_value {
            assignment::run(cursor, scope, &[symbol], token.at)?;
        } else if common_type == Some(Declared::Other) {
            // Any two words would pass for a declaration.
            return Err(cursor.unexpected("`=`, as in `y = a*b`"));
        }
        kinds::define_by_value(scope, symbol);
        if is_reference {
            let read = scope.reads.split_off(first_read);
            sharing::refer(scope, symbol, &read);
        }
        if !cursor.take(Kind::Comma) {
            return Ok(());
        }
    }
}
