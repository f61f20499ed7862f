//! Signs of the language that formulas were pasted from. There is one grammar; these only settle
//! the few spellings on which languages disagree.

use super::lex::Lexed;
use super::modules::{has, split_module};
use super::token::{Gap, Kind, Token};
use super::vocabulary::{self, Meaning};
use crate::read::draft::Mention;

#[derive(Clone, Copy, Default)]
pub(super) struct Hints {
    pub c: bool,
    pub fortran: bool,
    pub python: bool,
    /// MATLAB or Julia, by their `.*`.
    pub dotted: bool,
    pub has_semicolon: bool,
    /// Whether there is any `x[0]`.
    has_index_zero: bool,
    /// Whether there is any `x(1)`.
    has_round_index: bool,
    has_square_index: bool,
}

impl Hints {
    pub(super) fn of<'a>(lexed: &Lexed, declared: impl Iterator<Item = &'a Mention>) -> Self {
        let mut hints = Self { fortran: lexed.has_fortran_marks, ..Self::default() };
        for mention in declared {
            hints.see_name(&mention.name);
            hints.has_round_index |= mention.name.ends_with(')');
        }
        for place in 0..lexed.tokens.len() {
            hints.see(&lexed.tokens[place..]);
        }
        hints
    }

    fn see(&mut self, tokens: &[Token]) {
        let kind = |place: usize| tokens.get(place).map_or(Kind::End, |token| token.kind);
        let text = tokens[0].text;
        match kind(0) {
            Kind::Name => {
                self.see_name(text);
                if kind(1) == Kind::Name && tokens[1].gap != Gap::Line {
                    let is_fortran = is_double_precision(tokens);
                    self.c |= has("double float auto", text) && !is_fortran;
                    self.fortran |=
                        is_fortran || tokens[0].is("implicit integer") || text == "REAL";
                }
                self.fortran |= tokens[0].is("parameter")
                    && [1, 2, 3].map(kind) == [Kind::Open('('), Kind::Name, Kind::Assign(None)];
                self.fortran |= kind(1) == Kind::DoubleColon && tokens[0].is("real parameter");
                self.has_round_index |= (kind(1), kind(3)) == (Kind::Open('('), Kind::Close(')'))
                    && matches!(kind(2), Kind::Number { is_integer: true, .. })
                    && matches!(vocabulary::function(text, 1), Meaning::Unknown);
            }
            Kind::Number { .. } => self.fortran |= text.contains(['d', 'D']) || text.contains("_w"),
            Kind::Operator(..) if text.len() > 1 && text.starts_with('.') => {
                self.fortran |= text.ends_with('.');
                self.dotted |= !text.ends_with('.');
            }
            Kind::Close(')') => self.fortran |= kind(1) == Kind::DoubleColon,
            Kind::Semicolon => self.has_semicolon = true,
            _ => {}
        }
    }

    fn see_name(&mut self, name: &str) {
        let (module, _) = split_module(name);
        self.python |= !module.is_empty() && has("np numpy jnp math torch sympy", module);
        self.c |= module == "std" || name.starts_with("M_PI");
        self.has_square_index |= name.ends_with(']');
        self.has_index_zero |= name.contains("[0");
    }

    /// The index of the first item of a list. If nothing is ever indexed, any will do.
    pub(super) fn first_index(self) -> Option<usize> {
        match self {
            _ if self.has_index_zero || self.python || self.c => Some(0),
            _ if self.dotted || self.fortran || self.has_round_index => Some(1),
            _ => (!self.has_square_index).then_some(0),
        }
    }
}

/// Tells Fortran's type from a variable named `precision` in C.
fn is_double_precision(tokens: &[Token]) -> bool {
    const ATTRIBUTES: &str = "parameter dimension intent save value target pointer allocatable \
        optional external public private";
    let [double, precision, next, more @ ..] = tokens else { return false };
    let declares = match next.kind {
        Kind::Name => next.gap != Gap::Line,
        Kind::Comma => more.first().is_some_and(|word| word.is(ATTRIBUTES)),
        kind => kind == Kind::DoubleColon,
    };
    double.is("double") && precision.is("precision") && declares
}
