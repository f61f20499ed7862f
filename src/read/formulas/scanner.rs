//! A place in the text of a passage, with what the lexer remembers of the statement so far.

use super::language::SourceLanguage;
use super::passage::Passage;
use super::token::{Kind, Token};
use crate::read::limits;
use crate::read::remark::{Parsed, Remark, first_line, offset_in};

/// The tokens of all passages. Those of each passage close with [`Kind::End`].
#[derive(Default)]
pub(super) struct Lexed<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Whether a comment or a continuation was Fortran's.
    pub has_fortran_marks: bool,
    /// Each `%` or `//` that was taken as a comment but may be an operator, with its place.
    pub doubtful_comments: Vec<(&'static str, usize)>,
    /// The place of each `+` or `-` that starts a line, and was taken to continue the one before.
    pub leading_signs: Vec<usize>,
    pub notes: Vec<Remark>,
}

pub(super) struct Scanner<'a, 'l> {
    pub passage: &'a Passage<'a>,
    pub language: Option<SourceLanguage>,
    pub rest: &'a str,
    pub lexed: &'l mut Lexed<'a>,
    pub previous: Kind,
    /// Those that are open.
    pub brackets: Vec<char>,
    /// Whether this line has had its `=`.
    pub has_assign: bool,
    /// Whether this line has several targets or a `?`, so that it may go on with a `,` or a `:`.
    pub expects_punctuation: bool,
    /// The least column, from 0, at which a statement has started or may start by a `C` comment.
    /// In fixed-form Fortran that is column 7, and the marks of continued lines stand just before it.
    pub margin: Option<usize>,
    /// Whether a comment or a continued line has been in fixed form.
    pub is_fixed_form: bool,
    /// The column, from 1, that the tokens reach, and the place of the token that reaches it.
    pub right_edge: (usize, usize),
    /// The column, from 1, of the last character that was read.
    pub line_length: usize,
}

impl<'a, 'l> Scanner<'a, 'l> {
    pub(super) fn new(
        passage: &'a Passage<'a>,
        language: Option<SourceLanguage>,
        lexed: &'l mut Lexed<'a>,
    ) -> Self {
        Self {
            passage,
            language,
            rest: passage.text(),
            lexed,
            previous: Kind::Semicolon,
            brackets: Vec::new(),
            has_assign: false,
            expects_punctuation: false,
            margin: None,
            is_fixed_form: false,
            right_edge: (0, 0),
            line_length: passage.column(0),
        }
    }

    pub(super) fn push(&mut self, token: Token<'a>) -> Parsed<()> {
        self.previous = token.kind;
        self.lexed.tokens.push(token);
        limits::FORMULA_TOKENS.check(self.lexed.tokens.len(), token.at)
    }

    /// Whether the key `language` is absent, or names this one.
    pub(super) fn may_be(&self, language: SourceLanguage) -> bool {
        self.language.is_none_or(|named| named == language)
    }

    pub(super) fn offset(&self) -> usize {
        offset_in(self.passage.text(), self.rest)
    }

    /// The offset in the file.
    pub(super) fn place(&self) -> usize {
        self.passage.place(self.offset())
    }

    pub(super) fn column(&self) -> usize {
        self.passage.column(self.offset())
    }

    pub(super) fn lower_margin(&mut self, column: usize) {
        self.margin = Some(self.margin.map_or(column, |margin| margin.min(column)));
    }

    /// Whether the statement so far could end here.
    pub(super) fn is_complete(&self) -> bool {
        self.brackets.is_empty() && (self.previous.ends_value() || self.previous == Kind::Semicolon)
    }

    pub(super) fn skip(&mut self, len: usize) {
        let (skipped, rest) = self.rest.split_at(len);
        self.line_length = match skipped.rsplit_once('\n') {
            Some((_, line)) => line.len(),
            None => self.line_length + len,
        };
        self.rest = rest;
    }

    pub(super) fn skip_line(&mut self) {
        self.skip(first_line(self.rest).len());
    }
}
