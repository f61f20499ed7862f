//! Formula text → tokens, without the comments and the marks that continue a line.
//!
//! `%`, `!`, `&` and `//` are operators in one language and no code in another. What stands before
//! them decides.

use super::comment::{self, Directive};
use super::leading::{self, Reading};
use super::passage::Passage;
use super::token::{Gap, Kind, Precedence, Token, classify};
use crate::read::limits;
use crate::read::remark::{Parsed, Remark, first_line, offset_in};

/// The text of the `=` that stands for a `#define`.
pub(super) const DEFINE: &str = "#define";

/// The tokens of all passages. Those of each passage close with [`Kind::End`].
#[derive(Default)]
pub(super) struct Lexed<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Whether a comment or a continuation was Fortran's.
    pub has_fortran_marks: bool,
    /// Each `%` or `//` that was taken as a comment but may be an operator, with its place.
    pub doubtful_comments: Vec<(&'static str, usize)>,
    pub notes: Vec<Remark>,
}

pub(super) fn lex<'a>(passages: &'a [Passage]) -> Parsed<Lexed<'a>> {
    let mut lexed = Lexed::default();
    for passage in passages {
        let mut lexer = Lexer {
            passage,
            rest: passage.text(),
            lexed: &mut lexed,
            previous: Kind::Semicolon,
            brackets: Vec::new(),
            has_assign: false,
            expects_marks: false,
            margin: None,
        };
        while lexer.previous != Kind::End {
            lexer.token()?;
        }
    }
    Ok(lexed)
}

struct Lexer<'a, 'l> {
    passage: &'a Passage<'a>,
    rest: &'a str,
    lexed: &'l mut Lexed<'a>,
    previous: Kind,
    /// Those that are open.
    brackets: Vec<char>,
    /// Whether this line has had its `=`.
    has_assign: bool,
    /// Whether it has several targets or a `?`, so that a `,` or a `:` is no sign of prose.
    expects_marks: bool,
    /// The least column at which a statement has started, or may start by a `C` comment: 7 in
    /// fixed-form Fortran.
    margin: Option<usize>,
}

impl<'a> Lexer<'a, '_> {
    fn token(&mut self) -> Parsed<()> {
        let end_of_previous = self.place();
        let gap = self.skip_gap()?;
        let at = if self.rest.is_empty() { end_of_previous } else { self.place() };
        let (kind, len) = classify(self.rest).map_err(|message| Remark::at(at, message))?;
        if gap == Gap::Line {
            (self.has_assign, self.expects_marks) = (false, false);
            let column = self.column();
            if kind == Kind::Name && self.is_complete() {
                self.lower_margin(column);
            }
            let is_outdented = column >= 5 && self.margin > Some(column + 1);
            let (text, after) = self.rest.split_at(len);
            let token = Token { kind, text, at, gap };
            let note = leading::check_mark(self.previous, token, after, is_outdented)?;
            self.lexed.notes.extend(note);
        }
        match kind {
            Kind::Open(bracket) => self.brackets.push(bracket),
            Kind::Close(_) => _ = self.brackets.pop(),
            Kind::Assign(_) => self.has_assign = true,
            Kind::Comma => self.expects_marks |= self.brackets.is_empty() && !self.has_assign,
            Kind::Question => self.expects_marks = true,
            Kind::Operator(_, Precedence::Fraction) if !self.is_between_integers(len) => {
                let message = "`//` could be a comment or a division; write `#`, or `floor(a/b)`";
                return Err(Remark::at(at, message));
            }
            _ => {}
        }
        let text;
        (text, self.rest) = self.rest.split_at(len);
        // Julia's `sin.(x)`.
        if kind == Kind::Name && self.rest.starts_with(".(") {
            self.skip(1);
        }
        self.push(Token { kind, text, at, gap })
    }

    fn push(&mut self, token: Token<'a>) -> Parsed<()> {
        self.previous = token.kind;
        self.lexed.tokens.push(token);
        limits::FORMULA_TOKENS.check(self.lexed.tokens.len(), token.at)
    }

    fn is_between_integers(&self, len: usize) -> bool {
        let next = classify(self.rest[len..].trim_start_matches(' ')).map_or(Kind::End, |it| it.0);
        [self.previous, next].iter().all(|it| matches!(it, Kind::Number { is_integer: true, .. }))
    }

    fn offset(&self) -> usize {
        offset_in(self.passage.text(), self.rest)
    }

    fn place(&self) -> usize {
        self.passage.place(self.offset())
    }

    fn column(&self) -> usize {
        self.passage.column(self.offset())
    }

    fn lower_margin(&mut self, column: usize) {
        self.margin = Some(self.margin.map_or(column, |margin| margin.min(column)));
    }

    /// Whether the statement so far could end here.
    fn is_complete(&self) -> bool {
        self.brackets.is_empty() && (self.previous.ends_value() || self.previous == Kind::Semicolon)
    }

    fn skip(&mut self, len: usize) {
        self.rest = &self.rest[len..];
    }

    fn skip_line(&mut self) {
        self.skip(first_line(self.rest).len());
    }

    fn skip_gap(&mut self) -> Parsed<Gap> {
        let start = self.offset();
        let (mut starts_line, mut mark) = (start == 0, None);
        loop {
            let continues = mark.is_some();
            let blanks = self.rest.len() - self.rest.trim_start().len();
            starts_line |= self.rest[..blanks].contains('\n');
            self.skip(blanks);
            let block = comment::block_len(self.rest, starts_line);
            if let Some(len) = block.map_err(|message| Remark::at(self.place(), message))? {
                starts_line |= self.rest[..len].contains('\n');
                self.skip(len);
            } else if self.rest.starts_with('#') {
                self.skip_hash_line(starts_line)?;
            } else if self.starts_comment(starts_line, continues, self.offset() > start)
                && !(starts_line && self.is_leading_operator(mark))
            {
                if self.rest.starts_with(['c', 'C']) {
                    self.lower_margin(self.column() + 6);
                }
                self.lexed.has_fortran_marks |= self.rest.starts_with(['!', 'c', 'C']);
                self.skip_line();
            } else if let Some(len) = self.julia_macro_len() {
                self.skip(len);
            } else if let Some(len) = self.continuation_len(starts_line) {
                self.lexed.has_fortran_marks |= !self.rest.starts_with(['.', '\\']);
                // What follows the mark of fixed form is code, whatever it looks like.
                (starts_line, mark) = (false, self.rest.chars().next());
                self.skip(len);
            } else {
                return Ok(match starts_line && !continues {
                    true => Gap::Line,
                    false if self.offset() > start => Gap::Blank,
                    false => Gap::None,
                });
            }
        }
    }

    fn skip_hash_line(&mut self, starts_line: bool) -> Parsed<()> {
        let (line, at) = (first_line(self.rest), self.place());
        match if starts_line { comment::directive(line) } else { Directive::Harmless } {
            Directive::Harmless => {}
            Directive::Doubtful => {
                let message = "`# endif` and its `# if` are taken as comments, \
                               so the formulas between them count";
                self.lexed.notes.push(Remark::at(at, message));
            }
            Directive::Refused(message) => return Err(Remark::at(at, message)),
            Directive::Number(name) => {
                self.skip(offset_in(line, name) + name.len());
                self.push(Token { kind: Kind::Name, text: name, at, gap: Gap::Line })?;
                return self.push(Token {
                    kind: Kind::Assign(None),
                    text: DEFINE,
                    at,
                    gap: Gap::Blank,
                });
            }
        }
        self.skip_line();
        Ok(())
    }

    fn starts_comment(&self, starts_line: bool, continues: bool, follows_blank: bool) -> bool {
        let is_free = starts_line || self.previous == Kind::Semicolon;
        let after_value = self.previous.ends_value();
        let in_first_column = || starts_line && self.margin == Some(self.column() + 6);
        match self.rest.as_bytes() {
            [b'/', b'/', ..] => is_free,
            [b'%', ..] if is_free || !after_value => true,
            [b'%', ..] => {
                self.brackets.is_empty()
                    && !self.expects_marks
                    && comment::is_prose(&self.rest[1..])
            }
            [b'!', b'=', more @ ..] => is_free && (!after_value || more.starts_with(b"=")),
            // Directly after a value, it may be a factorial.
            [b'!', ..] if after_value && !follows_blank => {
                self.rest[1..].trim_start_matches(' ').starts_with(char::is_alphabetic)
            }
            [b'!', ..] => after_value || continues || self.previous == Kind::Semicolon,
            [b'c' | b'C', ..] if starts_line && comment::is_fortran_remark(self.rest) => {
                self.is_complete() && !continues || in_first_column()
            }
            [b'*', ..] => in_first_column(),
            _ => false,
        }
    }

    /// Whether what looks like a line of comment goes on with the formula before it.
    fn is_leading_operator(&mut self, mark: Option<char>) -> bool {
        if !self.previous.ends_value() || self.brackets.is_empty() && mark.is_none() {
            return false;
        }
        let reading = leading::reading(self.rest, self.brackets.last().copied(), mark);
        if let Reading::Doubtful(sign) = reading {
            self.lexed.doubtful_comments.push((sign, self.place()));
        }
        reading == Reading::Operator
    }

    /// These change nothing for scalars.
    fn julia_macro_len(&self) -> Option<usize> {
        let macros = ["@. ", "@inbounds ", "@fastmath ", "@views "];
        macros.into_iter().find(|name| self.rest.starts_with(name)).map(str::len)
    }

    /// The length of a mark that joins two lines, at the end of one or the start of the other.
    fn continuation_len(&self, starts_line: bool) -> Option<usize> {
        let mark = self.rest.chars().next().filter(|c| c.is_ascii_graphic())?;
        let after = self.rest[1..].trim_start_matches([' ', '\t']);
        let in_sixth_column = || {
            let column = self.column();
            column >= 5 && self.margin == Some(column + 1) && !mark.is_alphabetic()
        };
        match mark {
            '.' if self.rest.starts_with("...") => Some(first_line(self.rest).len()),
            '\\' if after.starts_with('\n') => Some(1),
            '&' if self.rest.starts_with("&&") => None,
            '&' if starts_line || after.starts_with(['\n', '!']) => {
                // Between two values, it is NumPy's "and".
                let next = classify(after.trim_start()).map_or(Kind::End, |it| it.0);
                let is_call = self.previous == Kind::Name && next == Kind::Open('(');
                let joins_values = self.previous.ends_value() && next.starts_value() && !is_call;
                let is_negation = !starts_line && after.starts_with("!(");
                (!joins_values && !is_negation).then_some(1)
            }
            '@' | '$' if starts_line => Some(1),
            ')' | ']' | '}' | '(' | '[' => None,
            _ => (starts_line && in_sixth_column()).then_some(1),
        }
    }
}
