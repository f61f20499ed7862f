//! What stands between two tokens: blanks, comments, and the marks that continue a line.
//!
//! `%`, `!`, `&` and `//` are operators in one language and no code in another. Without the key
//! `language`, what stands before them decides.

use super::comment::{self, Directive};
use super::language::SourceLanguage::*;
use super::language::or_set_key;
use super::leading::{self, Reading};
use super::scanner::Scanner;
use super::token::{DEFINE, Gap, Kind, Token, classify};
use crate::read::remark::{Parsed, Remark, first_line, offset_in};

impl Scanner<'_, '_> {
    pub(super) fn skip_gap(&mut self) -> Parsed<Gap> {
        let start = self.offset();
        let (mut starts_line, mut mark) = (start == 0, None);
        loop {
            let continues = mark.is_some();
            let blanks = self.rest.len() - self.rest.trim_start().len();
            starts_line |= self.rest[..blanks].contains('\n');
            self.skip(blanks);
            if let Some(spans_lines) = self.skip_block_comment(starts_line)? {
                starts_line |= spans_lines;
            } else if self.rest.starts_with('#') {
                self.skip_hash_line(starts_line)?;
            } else if self.starts_comment(starts_line, mark, self.offset() > start) {
                self.skip_comment();
            } else if let Some(len) = self.julia_macro_len() {
                self.skip(len);
            } else if let Some(len) = self.continuation_len(starts_line) {
                self.lexed.has_fortran_marks |= !self.rest.starts_with(['.', '\\']);
                self.is_fixed_form |= starts_line && self.is_in_column(6);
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

    /// If one starts here, says whether it spans lines.
    fn skip_block_comment(&mut self, starts_line: bool) -> Parsed<Option<bool>> {
        let (len, at) = (comment::block_len(self.rest, starts_line, self.language), self.place());
        let len = len.map_err(|message| Remark::at(at, message))?;
        if self.language.is_none()
            && let Some(fault) = comment::other_extent(self.rest, len)
        {
            self.lexed.notes.push(Remark::at(at, or_set_key(fault)));
        }
        let Some(len) = len else { return Ok(None) };
        let block = &self.rest[..len];
        self.skip(len);
        Ok(Some(block.contains('\n')))
    }

    fn skip_hash_line(&mut self, starts_line: bool) -> Parsed<()> {
        let (line, at) = (first_line(self.rest), self.place());
        let directive = starts_line.then(|| comment::directive(line, self.language));
        match directive.unwrap_or(Directive::Harmless) {
            Directive::Harmless => {}
            Directive::Doubtful => {
                let message = "`# endif` and its `# if` are taken as comments, \
                               so the formulas between them count; remove the two";
                self.lexed.notes.push(Remark::at(at, or_set_key(message)));
            }
            Directive::Refused(message) => return Err(Remark::at(at, message)),
            Directive::Number(name) => {
                self.skip(offset_in(line, name) + name.len());
                self.push(Token { kind: Kind::Name, text: name, at, gap: Gap::Line })?;
                let kind = Kind::Assign(None);
                return self.push(Token { kind, text: DEFINE, at, gap: Gap::Blank });
            }
        }
        self.skip_line();
        Ok(())
    }

    fn skip_comment(&mut self) {
        if self.rest.starts_with(['c', 'C']) {
            self.lower_margin(self.column() + 6);
        }
        self.is_fixed_form |= self.rest.starts_with(['c', 'C', '*']);
        self.lexed.has_fortran_marks |= self.rest.starts_with(['!', 'c', 'C']);
        // C joins lines before it looks for comments.
        if self.language.is_none()
            && self.rest.starts_with("//")
            && first_line(self.rest).ends_with('\\')
        {
            let fault = "the line after this comment counts, but not in C; remove the `\\`";
            self.lexed.notes.push(Remark::at(self.place(), or_set_key(fault)));
        }
        while self.language == Some(C) && first_line(self.rest).ends_with('\\') {
            self.skip(self.rest.len().min(first_line(self.rest).len() + 1));
        }
        self.skip_line();
    }

    /// `mark` is what continued the line before, if anything did.
    fn starts_comment(&mut self, starts_line: bool, mark: Option<char>, after_gap: bool) -> bool {
        match self.language {
            Some(C) => self.rest.starts_with("//"),
            Some(Matlab) => self.rest.starts_with('%'),
            Some(Julia | Python) => false,
            _ if starts_line && self.is_fixed_form_comment(mark.is_some()) => true,
            Some(Fortran) => self.rest.starts_with('!') && !(starts_line && self.is_in_column(6)),
            None => {
                self.looks_like_comment(starts_line, mark.is_some(), after_gap)
                    && !(starts_line && self.is_leading_operator(mark))
            }
        }
    }

    /// In fixed-form Fortran, which counts from 1.
    fn is_in_column(&self, column: usize) -> bool {
        self.column() + 1 >= column && self.margin == Some(self.column() + 7 - column)
    }

    fn is_fixed_form_comment(&self, continues: bool) -> bool {
        match self.rest.as_bytes() {
            [b'c' | b'C', ..] if comment::is_fortran_remark(self.rest) => {
                self.is_complete() && !continues || self.is_in_column(1)
            }
            [b'c' | b'C', ..] => self.language.is_some() && self.is_in_column(1),
            [b'*', ..] => self.is_in_column(1),
            _ => false,
        }
    }

    fn looks_like_comment(&self, starts_line: bool, continues: bool, after_gap: bool) -> bool {
        let may_start_statement = starts_line || self.previous == Kind::Semicolon;
        let after_value = self.previous.ends_value();
        match self.rest.as_bytes() {
            [b'/', b'/', ..] => may_start_statement,
            [b'%', ..] if may_start_statement || !after_value => true,
            [b'%', ..] => {
                self.brackets.is_empty()
                    && !self.expects_punctuation
                    && comment::is_prose(&self.rest[1..])
            }
            [b'!', b'=', more @ ..] => {
                may_start_statement && (!after_value || more.starts_with(b"="))
            }
            // Directly after a value, it may be a factorial.
            [b'!', ..] if after_value && !after_gap => {
                self.rest[1..].trim_start_matches(' ').starts_with(char::is_alphabetic)
            }
            [b'!', ..] => after_value || continues || self.previous == Kind::Semicolon,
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
        let is_fortran = self.language.is_some();
        match mark {
            '.' if self.rest.starts_with("...") => Some(first_line(self.rest).len()),
            '\\' if after.starts_with('\n') => Some(1),
            _ if !self.may_be(Fortran) => None,
            '&' if self.rest.starts_with("&&") => None,
            '&' if starts_line || after.starts_with(['\n', '!']) => {
                // Between two values, it is NumPy's "and".
                let next = classify(after.trim_start()).map_or(Kind::End, |it| it.0);
                let is_call = self.previous == Kind::Name && next == Kind::Open('(');
                let joins_values = self.previous.ends_value() && next.starts_value() && !is_call;
                let is_negation = !starts_line && after.starts_with("!(");
                (is_fortran || !joins_values && !is_negation).then_some(1)
            }
            '@' | '$' if starts_line => Some(1),
            ')' | ']' | '}' | '(' | '[' => None,
            _ => (starts_line && self.is_in_column(6) && !mark.is_alphabetic()).then_some(1),
        }
    }
}
