//! Formula text → tokens.

use super::language::SourceLanguage::{self, C, Fortran};
use super::language::or_set_key;
use super::passage::Passage;
use super::scanner::{Lexed, Scanner};
use super::token::{Gap, Kind, Precedence, Token, classify};
use super::{leading, signs};
use crate::function::Operation;
use crate::read::remark::{Parsed, Remark, quoted};

pub(super) fn lex<'a>(
    passages: &'a [Passage],
    language: Option<SourceLanguage>,
) -> Parsed<Lexed<'a>> {
    let mut lexed = Lexed::default();
    for passage in passages {
        let mut scanner = Scanner::new(passage, language, &mut lexed);
        while scanner.previous != Kind::End {
            scanner.token()?;
        }
        scanner.check_right_edge();
    }
    Ok(lexed)
}

impl<'a> Scanner<'a, '_> {
    fn token(&mut self) -> Parsed<()> {
        let end_of_previous = self.place();
        let gap = self.skip_gap()?;
        let at = if self.rest.is_empty() { end_of_previous } else { self.place() };
        let found = match self.language {
            Some(language) => signs::classify(self.rest, language),
            None => classify(self.rest),
        };
        let (kind, len) = found.map_err(|message| Remark::at(at, message))?;
        let (text, after) = self.rest.split_at(len);
        let token = Token { kind, text, at, gap };
        if gap == Gap::Line {
            self.start_line(token, after)?;
        }
        match kind {
            Kind::Open(bracket) => self.brackets.push(bracket),
            Kind::Close(_) => _ = self.brackets.pop(),
            Kind::Assign(_) => self.has_assign = true,
            Kind::Comma => self.expects_punctuation |= self.brackets.is_empty() && !self.has_assign,
            Kind::Question => self.expects_punctuation = true,
            Kind::Operator(..) if self.language.is_none() => self.check_sign(token, after)?,
            _ => {}
        }
        self.skip(len);
        if kind != Kind::End && self.line_length > self.right_edge.0 {
            self.right_edge = (self.line_length, at);
        }
        // Julia's `sin.(x)`.
        if kind == Kind::Name && self.rest.starts_with(".(") {
            self.skip(1);
        }
        self.push(token)
    }

    /// Fixed form ends at column 72, unless the compiler is told otherwise.
    fn check_right_edge(&mut self) {
        let Some(margin) = self.margin else { return };
        let (edge, at) = self.right_edge;
        let shows_free_form = ["::", "&\n"].iter().any(|it| self.passage.text().contains(it));
        let may_be_fixed_form =
            self.is_fixed_form || self.language == Some(Fortran) && margin >= 6 && !shows_free_form;
        if may_be_fixed_form && edge + 6 > margin + 72 {
            let fault = "this counts, though fixed-form Fortran ignores what stands past column 72";
            self.lexed.notes.push(Remark::at(at, format!("{fault}; remove it, or break the line")));
        }
    }

    fn start_line(&mut self, token: Token, after: &str) -> Parsed<()> {
        (self.has_assign, self.expects_punctuation) = (false, false);
        let column = self.column();
        if token.kind == Kind::Name && self.is_complete() {
            self.lower_margin(column);
        }
        // Only in C does a statement that could end go on past the end of its line.
        let goes_on = matches!(token.kind, Kind::Operator(it, _) if it != Operation::Not)
            && self.brackets.is_empty()
            && self.previous.ends_value()
            && !self.passage.is_one_line();
        match self.language {
            Some(language) if goes_on && language != C => {
                let fault = format!("in {language}, the statement ends before this line");
                let fix = format!("move {} to the line before", quoted(token.text));
                return Err(Remark::at(token.at, format!("{fault}; {fix}")));
            }
            Some(_) => {}
            None => {
                let is_outdented = column >= 5 && self.margin > Some(column + 1);
                let note = leading::check_mark(self.previous, token, after, is_outdented)?;
                let is_sign = matches!(token.kind, Kind::Operator(_, Precedence::Sum));
                self.lexed.leading_signs.extend((goes_on && is_sign).then_some(token.at));
                self.lexed.notes.extend(note);
            }
        }
        Ok(())
    }

    /// Refuses or warns of `//`, `++` and `--`, where no language is named.
    fn check_sign(&mut self, token: Token, after: &str) -> Parsed<()> {
        let kind_of =
            |text: &str| classify(text.trim_start_matches(' ')).map_or(Kind::End, |it| it.0);
        let is_integer = |kind| matches!(kind, Kind::Number(literal) if literal.is_integer());
        if token.text == "//" && !(is_integer(self.previous) && is_integer(kind_of(after))) {
            let fault = "`//` could be a comment or a division; write `#` or `floor(a/b)`";
            return Err(Remark::at(token.at, or_set_key(fault)));
        }
        let second = after.strip_prefix(token.text).filter(|_| matches!(token.text, "+" | "-"));
        let Some(next) = second.map(kind_of) else { return Ok(()) };
        let starts_statement = self.previous == Kind::Semicolon;
        let after_value = self.previous.ends_value() && token.gap != Gap::Line;
        let fault = format!("`{0}{0}` is two signs here, but changes a variable in C", token.text);
        let fix = "write the change as a formula, or put a blank between the signs";
        let remark = Remark::at(token.at, or_set_key(format_args!("{fault}; {fix}")));
        match (after_value, next) {
            (false, Kind::Name | Kind::Open('(')) if starts_statement => return Err(remark),
            (false, Kind::Name | Kind::Open('(')) | (true, Kind::Operator(_, Precedence::Sum)) => {
                self.lexed.notes.push(remark);
            }
            (true, Kind::Operator(Operation::Not, _)) => {}
            (true, Kind::Operator(..) | Kind::Semicolon | Kind::Close(_) | Kind::Comma) => {
                return Err(remark);
            }
            _ => {}
        }
        Ok(())
    }
}
