//! Lists on the right of `=`: `(a, b)`, `[a, b]`, `{a, b}`, `[a b; c d]`, `np.array([[a], [b]])`.

use super::cursor::Cursor;
use super::hints::Hints;
use super::language::SourceLanguage::{C, Fortran};
use super::language::or_set_key;
use super::modules::{has, split_module};
use super::token::{Gap, Kind, Precedence, Token};
use crate::read::remark::{Parsed, Remark, quoted};

/// The items of a list, by rows.
pub(super) struct List<'a> {
    /// Each with its index, counted from 0.
    pub items: Vec<(Vec<usize>, Cursor<'a>)>,
    /// The index of the first, where the list's own syntax tells it.
    pub first_index: Option<usize>,
    /// Whether a call such as `np.array` encloses it.
    pub is_array: bool,
}

/// Takes a list, if one is the whole right side.
pub(super) fn take<'a>(cursor: &mut Cursor<'a>, hints: Hints) -> Parsed<Option<List<'a>>> {
    const MAKERS: &str = "array asarray stack Matrix ImmutableDenseMatrix MutableDenseMatrix";
    let mut rest = *cursor;
    let start = rest.peek();
    let is_made = start.kind == Kind::Name
        && has(MAKERS, split_module(start.text).1)
        && [1, 2].map(|place| rest.ahead(place).text) == ["(", "["];
    let is_dealt = start.text == "deal" && rest.ahead(1).text == "(";
    rest.skip(usize::from(is_made || is_dealt));
    let Kind::Open(bracket) = rest.peek().kind else { return Ok(None) };
    let mut inner = rest.bracketed()?;
    if !rest.peek().ends_statement() && rest.peek().kind != Kind::Comma {
        return Ok(None);
    }
    if is_made {
        let mut arguments = inner;
        inner = arguments.bracketed()?;
        if arguments.peek().kind != Kind::End {
            return Err(arguments.unexpected("`)` after the list"));
        }
    }
    let has_commas = top_level(inner).any(|(_, token)| token.kind == Kind::Comma);
    // `(a, b)` is b in C, and a complex number in Fortran.
    let is_tuple = has_commas && !matches!(hints.language, Some(C | Fortran));
    if bracket == '(' && !is_made && !is_tuple {
        return Ok(None);
    }
    *cursor = rest;

    let at_blanks = bracket == '[' && is_cut_at_blanks(inner, has_commas, hints)?;
    let mut rows = split(inner, at_blanks);
    let is_matlab = rows.len() > 1 || at_blanks && rows.iter().any(|row| row.len() > 1);
    let is_row = |item: &Cursor| matches!(item.peek().kind, Kind::Open('[' | '{'));
    let is_nested = matches!(&rows[..], [items] if items.iter().all(is_row));
    if is_nested {
        rows = rows.remove(0).into_iter().map(inner_row).collect::<Parsed<_>>()?;
    }
    let width = rows.first().map_or(0, Vec::len);
    if width == 0 || rows.iter().any(|row| row.len() != width) {
        let message = "this list is empty or has rows of different lengths; fill it in";
        return Err(Remark::at(start.at, message));
    }
    let is_matrix = is_nested || rows.len() > 1 && width > 1;
    let index = |count| if is_matrix { vec![count / width, count % width] } else { vec![count] };
    let items = rows.into_iter().flatten().enumerate().map(|(count, item)| (index(count), item));
    let first_index = if is_made { Some(0) } else { is_matlab.then_some(1) };
    Ok(Some(List {
        items: items.collect(),
        first_index,
        is_array: is_made && has("array asarray stack", split_module(start.text).1),
    }))
}

/// In MATLAB and Julia, a sign after a blank or a line end may start an item. In Python it never does.
fn is_cut_at_blanks(all: Cursor, has_commas: bool, hints: Hints) -> Parsed<bool> {
    if hints.python || hints.fortran && (has_commas || hints.language.is_some()) {
        return Ok(false);
    }
    // A formatter that breaks a line before ` - b` also breaks it after each comma.
    let ends_line = |(place, token): (usize, Token)| {
        token.kind == Kind::Comma && all.ahead(place + 1).gap == Gap::Line
    };
    let is_formatted = !hints.dotted && top_level(all).any(ends_line);
    let is_doubtful = |&(place, _): &(usize, Token)| {
        let is_tight = all.ahead(place + 1).gap == Gap::None;
        place > 0
            && all.ahead(place - 1).kind.ends_value()
            && is_sign(all, place)
            && if is_tight { has_commas } else { !is_formatted }
    };
    match top_level(all).find(is_doubtful) {
        None => Ok(!has_commas),
        Some(_) if hints.dotted || hints.has_semicolon => Ok(true),
        Some((_, sign)) => {
            let fault =
                format!("this {} starts an item in MATLAB, but not in Python", quoted(sign.text));
            let fix = "put a `,` or a `;` before it, put the whole item in `( )`";
            Err(Remark::at(sign.at, or_set_key(format_args!("{fault}; {fix}"))))
        }
    }
}

/// To MATLAB, `[a -b]` has two items and `[a - b]` one, and a line always starts a row.
fn is_sign(all: Cursor, place: usize) -> bool {
    let (token, next) = (all.ahead(place), all.ahead(place + 1));
    matches!(token.kind, Kind::Operator(_, Precedence::Sum))
        && (token.gap == Gap::Line || token.gap == Gap::Blank && next.gap == Gap::None)
}

fn inner_row(mut item: Cursor) -> Parsed<Vec<Cursor>> {
    let mut rows = split(item.bracketed()?, false);
    if item.peek().kind != Kind::End || rows.len() > 1 {
        return Err(item.unexpected("a `,` after one row"));
    }
    Ok(rows.pop().unwrap_or_default())
}

/// The tokens that no bracket encloses, each with its place.
fn top_level(cursor: Cursor) -> impl Iterator<Item = (usize, Token)> {
    let mut depth = 0;
    let tokens = (0..).map(move |place| (place, cursor.ahead(place)));
    tokens.take_while(|(_, token)| token.kind != Kind::End).filter(move |(_, token)| {
        depth -= i32::from(matches!(token.kind, Kind::Close(_)));
        let is_outside = depth == 0;
        depth += i32::from(matches!(token.kind, Kind::Open(_)));
        is_outside
    })
}

/// Cuts at commas and semicolons and, as MATLAB does, perhaps at blanks and line ends.
fn split(all: Cursor, at_blanks: bool) -> Vec<Vec<Cursor>> {
    let mut rows = vec![Vec::new()];
    let (mut rest, mut start, mut end, mut after_value) = (all, 0, 0, false);
    for (place, token) in top_level(all) {
        let is_next = token.gap != Gap::None && token.kind.starts_value() || is_sign(all, place);
        let is_mark = matches!(token.kind, Kind::Comma | Kind::Semicolon);
        if is_mark || at_blanks && after_value && is_next {
            rows.last_mut().expect("there is a row").push(rest.split_off(place - start));
            rest.skip(usize::from(is_mark));
            start = place + usize::from(is_mark);
            if token.kind == Kind::Semicolon || !is_mark && token.gap == Gap::Line {
                rows.push(Vec::new());
            }
        }
        (end, after_value) = (place + 1, token.kind.ends_value());
    }
    rows.last_mut().expect("there is a row").extend((start < end).then_some(rest));
    rows.retain(|row| !row.is_empty());
    rows
}
