//! The bounds that a declaration gives an array: `y[3]`, `x(0:2)`, `dimension(n, 2)`.

use super::cursor::Cursor;
use super::token::{Kind, Token};

#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// Unless it is negative or not known.
    pub first: Option<usize>,
    pub len: Option<usize>,
    /// Whether the declaration spells out the first index, as Fortran can.
    pub has_lower_bound: bool,
}

/// The value of a name, if it is a plain number.
pub(super) type Lookup<'l> = &'l dyn Fn(&str) -> Option<f64>;

impl Axis {
    pub(super) fn from_zero(len: usize) -> Self {
        Self { first: Some(0), len: Some(len), has_lower_bound: false }
    }

    /// `3`, `0:2` or `:`.
    fn read(tokens: &[Token], usual_first: usize, lookup: Lookup) -> Self {
        let fixed = |tokens: &[Token]| match *tokens {
            [Token { kind: Kind::Number(literal), .. }] => whole(literal.value),
            [name @ Token { kind: Kind::Name, .. }] => whole(lookup(name.name())?),
            _ => None,
        };
        let Some(colon) = tokens.iter().position(|token| token.kind == Kind::Colon) else {
            return Self { first: Some(usual_first), len: fixed(tokens), has_lower_bound: false };
        };
        let first = if colon == 0 { Some(usual_first) } else { fixed(&tokens[..colon]) };
        let ends = first.zip(fixed(&tokens[colon + 1..]));
        let len = ends.map(|(first, last)| (last + 1).saturating_sub(first));
        Self { first, len, has_lower_bound: colon > 0 }
    }
}

/// A number that can be an index or a length. A huge one is capped, so that sums cannot overflow.
pub(super) fn whole(number: f64) -> Option<usize> {
    (number.fract() == 0.0 && number >= 0.0).then_some(number.min(1e9) as usize)
}

/// The axes between a pair of brackets, of which `open` is the first.
pub(super) fn axes(open: Token, mut inner: Cursor, lookup: Lookup) -> Vec<Axis> {
    let (mut parts, mut depth) = (vec![Vec::new()], 0);
    while inner.peek().kind != Kind::End {
        let token = inner.advance();
        depth += i32::from(matches!(token.kind, Kind::Open(_)));
        depth -= i32::from(matches!(token.kind, Kind::Close(_)));
        match parts.last_mut() {
            Some(part) if depth > 0 || token.kind != Kind::Comma => part.push(token),
            _ => parts.push(Vec::new()),
        }
    }
    let usual_first = usize::from(open.kind == Kind::Open('('));
    parts.iter().map(|tokens| Axis::read(tokens, usual_first, lookup)).collect()
}

/// Those of a `dimension` before the `::` of the declaration that starts here.
pub(super) fn of_attribute(mut cursor: Cursor, lookup: Lookup) -> Vec<Axis> {
    loop {
        let (token, next) = (cursor.advance(), cursor.peek());
        if next.ends_statement() || matches!(next.kind, Kind::DoubleColon | Kind::Assign(_)) {
            return Vec::new();
        }
        if token.is("dimension") && cursor.is_at_parenthesis() {
            return cursor.bracketed().map_or(Vec::new(), |inner| axes(next, inner, lookup));
        }
    }
}

/// Whether some distinct indices, which have no gaps, leave out a part of the bounds.
pub(super) fn is_uncovered(axes: &[Axis], indices: &[&[usize]]) -> bool {
    let size = axes.iter().filter_map(|axis| axis.len).fold(1, usize::saturating_mul);
    let is_short = |(place, axis): (usize, &Axis)| {
        let along = indices.iter().filter_map(|index| index.get(place).copied());
        let ends = along.clone().min().zip(along.max());
        ends.is_some_and(|(least, most)| {
            axis.first.is_none_or(|first| least > first)
                || indices[0].len() == axes.len()
                    && axis.len.is_some_and(|len| most + 1 - least < len)
        })
    };
    indices.len() < size || axes.iter().enumerate().any(is_short)
}
