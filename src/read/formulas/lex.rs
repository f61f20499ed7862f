//! Formula text → tokens.

use super::Passage;
use crate::function::Operation;
use crate::read::limits;
use crate::read::remark::{Parsed, Remark, first_line, offset_in, quoted};

/// An operator. Its word names the vertices that it makes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Operator {
    pub word: &'static str,
    pub operation: Operation,
    pub precedence: u8,
}

impl Operator {
    pub(super) const ADD: Self = Self { word: "add", operation: Operation::Add, precedence: 2 };
    pub(super) const SUB: Self = Self { word: "sub", operation: Operation::Sub, precedence: 2 };
    pub(super) const MUL: Self = Self { word: "mul", operation: Operation::Mul, precedence: 3 };
    const DIV: Self = Self { word: "div", operation: Operation::Div, precedence: 3 };
    const MOD: Self = Self { word: "mod", operation: Operation::Mod, precedence: 3 };
    pub(super) const NEG: Self = Self { word: "neg", operation: Operation::Neg, precedence: 4 };
    pub(super) const POW: Self = Self { word: "pow", operation: Operation::Pow, precedence: 5 };

    const fn comparison(word: &'static str, operation: Operation) -> Self {
        Self { word, operation, precedence: 1 }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Name,
    /// A name with the `(` after it.
    Call,
    Number(f64),
    Operator(Operator),
    /// `=`, or `+=` and its like.
    Assign(Option<Operator>),
    Open,
    Close,
    Comma,
    Semicolon,
    End,
}

/// Longer signs come before those that they start with.
const SIGNS: [(&str, Kind); 26] = [
    ("**=", Kind::Assign(Some(Operator::POW))),
    ("+=", Kind::Assign(Some(Operator::ADD))),
    ("-=", Kind::Assign(Some(Operator::SUB))),
    ("*=", Kind::Assign(Some(Operator::MUL))),
    ("/=", Kind::Assign(Some(Operator::DIV))),
    ("**", Kind::Operator(Operator::POW)),
    ("<=", Kind::Operator(Operator::comparison("le", Operation::LessOrEqual))),
    (">=", Kind::Operator(Operator::comparison("ge", Operation::GreaterOrEqual))),
    ("==", Kind::Operator(Operator::comparison("eq", Operation::Equal))),
    ("!=", Kind::Operator(Operator::comparison("ne", Operation::NotEqual))),
    ("<", Kind::Operator(Operator::comparison("lt", Operation::Less))),
    (">", Kind::Operator(Operator::comparison("gt", Operation::Greater))),
    ("+", Kind::Operator(Operator::ADD)),
    ("-", Kind::Operator(Operator::SUB)),
    ("−", Kind::Operator(Operator::SUB)),
    ("*", Kind::Operator(Operator::MUL)),
    ("×", Kind::Operator(Operator::MUL)),
    ("·", Kind::Operator(Operator::MUL)),
    ("/", Kind::Operator(Operator::DIV)),
    ("%", Kind::Operator(Operator::MOD)),
    ("^", Kind::Operator(Operator::POW)),
    ("=", Kind::Assign(None)),
    ("(", Kind::Open),
    (")", Kind::Close),
    (",", Kind::Comma),
    (";", Kind::Semicolon),
];

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// As written, but a call's is just the name.
    pub text: &'a str,
    pub at: usize,
    pub starts_line: bool,
}

pub(super) struct Lexer<'a, 'c> {
    passage: &'a Passage<'a>,
    rest: &'a str,
    previous: Kind,
    /// The tokens so far, in all passages.
    count: &'c mut usize,
}

impl<'a, 'c> Lexer<'a, 'c> {
    pub(super) fn new(passage: &'a Passage<'a>, count: &'c mut usize) -> Self {
        Self { passage, rest: passage.text(), previous: Kind::Semicolon, count }
    }

    pub(super) fn next(&mut self) -> Parsed<Token<'a>> {
        let end_of_previous = self.place();
        let starts_line = self.skip_blanks_and_comments();
        let at = if self.rest.is_empty() { end_of_previous } else { self.place() };
        let (mut kind, len) = classify(self.rest).map_err(|message| Remark::at(at, message))?;
        let text;
        (text, self.rest) = self.rest.split_at(len);
        if let (Kind::Name, Some(arguments)) =
            (kind, self.rest.trim_start_matches([' ', '\t']).strip_prefix('('))
        {
            (kind, self.rest) = (Kind::Call, arguments);
        }
        self.previous = kind;
        *self.count += 1;
        limits::FORMULA_TOKENS.check(*self.count, at)?;
        Ok(Token { kind, text, at, starts_line })
    }

    fn place(&self) -> usize {
        self.passage.place(offset_in(self.passage.text(), self.rest))
    }

    /// Returns whether a line ended. `//` and `%` start a comment only where no operator could be.
    fn skip_blanks_and_comments(&mut self) -> bool {
        let mut starts_line = false;
        loop {
            let rest = self.rest.trim_start();
            starts_line |= self.rest[..self.rest.len() - rest.len()].contains('\n');
            self.rest = rest;
            let may_be_operator = !starts_line && self.previous != Kind::Semicolon;
            let is_foreign_comment = rest.starts_with("//") || rest.starts_with('%');
            if !(rest.starts_with('#') || is_foreign_comment && !may_be_operator) {
                return starts_line;
            }
            self.rest = &rest[first_line(rest).len()..];
        }
    }
}

/// The kind and the length of the token that a text starts with.
fn classify(text: &str) -> Result<(Kind, usize), String> {
    let Some(first) = text.chars().next() else { return Ok((Kind::End, 0)) };
    if starts_name(text) {
        return Ok((Kind::Name, name_len(text)));
    }
    if let Some((value, len)) = number(text) {
        return Ok((Kind::Number(value), len));
    }
    if text.starts_with("//") {
        return Err("`//` could be a comment or a division; write `#`, or `floor(a/b)`".into());
    }
    match SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
        Some(&(sign, kind)) => Ok((kind, sign.len())),
        None => Err(format!(
            "unexpected {}; formulas have names, numbers, `+ - * / ^` and calls such as `f(a, b)`",
            quoted(&first.to_string())
        )),
    }
}

fn starts_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// A name may have dotted parts and fixed indices: `np.sin`, `x[0]`, `a[1][2]`.
fn name_len(text: &str) -> usize {
    // Accents may follow as combining marks. `x²` is not a name, lest it pass for a constant.
    let continues = |c: char| {
        c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '₀'..='₉' | '\u{300}'..='\u{36f}')
    };
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(continues);
        let part = rest.strip_prefix('.').filter(|part| starts_name(part));
        let after_index = || {
            let index = rest.strip_prefix('[')?;
            index.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',').strip_prefix(']')
        };
        match part.or_else(after_index) {
            Some(more) => rest = more,
            None => return text.len() - rest.len(),
        }
    }
}

/// The value and the length of a leading number, such as `2`, `.5`, `1e-3` or Fortran's `1d0`.
fn number(text: &str) -> Option<(f64, usize)> {
    fn after_digits(text: &str) -> &str {
        text.trim_start_matches(|c: char| c.is_ascii_digit())
    }
    let mut rest = after_digits(text);
    rest = rest.strip_prefix('.').map_or(rest, after_digits);
    if let Some(exponent) = rest.strip_prefix(['e', 'E', 'd', 'D']) {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if digits.starts_with(|c: char| c.is_ascii_digit()) {
            rest = after_digits(digits);
        }
    }
    let len = text.len() - rest.len();
    Some((text[..len].replace(['d', 'D'], "e").parse().ok()?, len))
}
