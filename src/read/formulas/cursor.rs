//! A place in a run of tokens.

use super::token::{Gap, Kind, Token};
use crate::read::remark::{Parsed, Remark, quoted};

/// Its last token is never taken, and reads as [`Kind::End`].
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    tokens: &'a [Token<'a>],
}

impl<'a> Cursor<'a> {
    pub(super) fn new(tokens: &'a [Token<'a>]) -> Self {
        Self { tokens }
    }

    pub(super) fn ahead(&self, count: usize) -> Token<'a> {
        let last = self.tokens.len() - 1;
        if count < last {
            self.tokens[count]
        } else {
            Token { kind: Kind::End, ..self.tokens[last] }
        }
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.skip(1);
        token
    }

    pub(super) fn skip(&mut self, count: usize) {
        self.tokens = &self.tokens[count.min(self.tokens.len() - 1)..];
    }

    pub(super) fn take(&mut self, kind: Kind) -> bool {
        let is_there = self.peek().kind == kind;
        self.skip(usize::from(is_there));
        is_there
    }

    pub(super) fn take_name(&mut self) -> Parsed<Token<'a>> {
        if self.peek().kind != Kind::Name {
            return Err(self.unexpected("a variable's name, as in `y = a*b`"));
        }
        Ok(self.advance())
    }

    /// The next tokens, as a cursor of their own.
    pub(super) fn split_off(&mut self, count: usize) -> Self {
        let front = Self::new(&self.tokens[..=count]);
        self.skip(count);
        front
    }

    /// Whether a `(` follows on the same line.
    pub(super) fn is_at_parenthesis(&self) -> bool {
        self.peek().kind == Kind::Open('(') && self.peek().gap != Gap::Line
    }

    /// Takes a bracket, and all up to the one that closes it. Returns what is between them.
    pub(super) fn bracketed(&mut self) -> Parsed<Self> {
        let open = self.advance();
        let mut depth = 1;
        for count in 0.. {
            match self.ahead(count).kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth > 1 => depth -= 1,
                Kind::Close(close) if close == closing(open) => {
                    let inner = self.split_off(count);
                    self.skip(1);
                    return Ok(inner);
                }
                Kind::Close(_) | Kind::End => break,
                _ => {}
            }
        }
        Err(never_closed(open))
    }

    /// Takes `(1)` or `(1, 2)` if it follows, and returns it as text.
    pub(super) fn round_index(&mut self) -> Option<String> {
        let mut index = String::from(self.is_at_parenthesis().then_some("(")?);
        for count in (1..).step_by(2) {
            let (number, after) = (self.ahead(count), self.ahead(count + 1));
            if number.kind == Kind::End || !number.text.bytes().all(|it| it.is_ascii_digit()) {
                break;
            }
            let blank = if count > 1 && number.gap != Gap::None { " " } else { "" };
            index.extend([blank, number.text, after.text]);
            match after.kind {
                Kind::Comma => {}
                Kind::Close(')') => {
                    self.skip(count + 2);
                    return Some(index);
                }
                _ => break,
            }
        }
        None
    }

    pub(super) fn unexpected(&self, expected: &str) -> Remark {
        let token = self.peek();
        let found = match token.text {
            "" => "the formula ends".to_owned(),
            text => format!("unexpected {}", quoted(text)),
        };
        Remark::at(token.at, format!("{found}; expected {expected}"))
    }
}

fn closing(open: Token) -> char {
    match open.kind {
        Kind::Open('[') => ']',
        Kind::Open('{') => '}',
        _ => ')',
    }
}

pub(super) fn never_closed(open: Token) -> Remark {
    let sign = if open.kind == Kind::Name { "(" } else { open.text };
    Remark::at(open.at, format!("this `{sign}` is never closed; add a `{}`", closing(open)))
}
