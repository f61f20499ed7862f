//! Fortran's implicit types: an undeclared name has its type from its first letter.

use super::binding::{Declared, NumberType};
use super::cursor::Cursor;
use super::token::{Kind, Token};

const SINGLE: Declared = Declared::Number(NumberType::Single);

#[derive(Default)]
pub(super) struct ImplicitTypes {
    /// For each letter, what an `implicit` statement says.
    letters: [Option<Declared>; 26],
    has_statement: bool,
}

impl ImplicitTypes {
    pub(super) fn of(&self, name: &str) -> Declared {
        let letter = letter(name).filter(|_| !name.contains(['%', '.']));
        match letter.map(|letter| (letter, self.letters[letter])) {
            Some((_, Some(declared))) => declared,
            Some((8..=13, None)) if self.has_statement => Declared::Number(NumberType::Integer),
            Some((8..=13, None)) => Declared::Number(NumberType::PresumedInteger),
            _ => Declared::Nothing,
        }
    }

    /// Takes what follows `implicit`: `none`, or `real*8 (a-h, o-z), integer (i)`.
    pub(super) fn take_statement(
        &mut self,
        cursor: &mut Cursor,
        is_single_kind: impl Fn(Cursor) -> bool,
    ) {
        self.has_statement = true;
        let mut declared = Declared::Other;
        while !cursor.peek().ends_statement() {
            let token = cursor.peek();
            if token.kind != Kind::Open('(') {
                declared = self.after_word(cursor.advance()).unwrap_or(declared);
                if declared == SINGLE && token.text == "*" && cursor.peek().text != "4" {
                    declared = Declared::Nothing;
                }
                continue;
            }
            let mut rest = *cursor;
            let Ok(ranges) = rest.bracketed() else {
                cursor.skip(1);
                continue;
            };
            *cursor = rest;
            // Earlier parentheses hold a kind.
            if cursor.peek().ends_statement() || cursor.peek().kind == Kind::Comma {
                self.declare(ranges, declared);
            } else if declared == SINGLE && !is_single_kind(ranges) {
                declared = Declared::Nothing;
            }
        }
    }

    fn after_word(&mut self, word: Token) -> Option<Declared> {
        if word.is("none") {
            self.letters = [Some(Declared::Nothing); 26];
        }
        (word.kind == Kind::Name).then(|| match () {
            () if word.is("real") => SINGLE,
            () if word.is("double precision doubleprecision") => Declared::Nothing,
            () if word.is("integer") => Declared::Number(NumberType::Integer),
            () if word.is("logical") => Declared::Truth,
            () => Declared::Other,
        })
    }

    fn declare(&mut self, mut ranges: Cursor, declared: Declared) {
        while ranges.peek().kind != Kind::End {
            let first = letter(ranges.advance().text);
            let is_range = ranges.peek().text == "-";
            let last = if is_range { letter(ranges.ahead(1).text) } else { first };
            for letter in first.zip(last).into_iter().flat_map(|(first, last)| first..=last) {
                self.letters[letter] = Some(declared);
            }
        }
    }
}

/// The first letter of a name, as a number from 0.
fn letter(name: &str) -> Option<usize> {
    let first = name.bytes().next().filter(u8::is_ascii_alphabetic)?;
    Some(usize::from(first.to_ascii_lowercase() - b'a'))
}
