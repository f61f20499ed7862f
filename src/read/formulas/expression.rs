//! Tokens → operations on the tape, by operator precedence. Nothing recurses, so parentheses may
//! nest to any depth.

use super::cursor::Cursor;
use super::modules::split_module;
use super::operand::Operand;
use super::scope::Scope;
use super::stack::{Pending, Stack};
use super::symbols::Usage;
use super::token::{Gap, Kind, Precedence, Token};
use super::types;
use crate::function::Operation;
use crate::read::remark::{Parsed, Remark, quoted};

/// Reads up to the first token that cannot continue the expression.
pub(super) fn read<'a>(cursor: &mut Cursor<'a>, scope: &mut Scope<'a>) -> Parsed<Operand> {
    let mut parser = ExpressionParser { cursor, scope, stack: Stack::default() };
    loop {
        parser.operand()?;
        while parser.stack.depth > 0 && parser.cursor.take(Kind::Close(')')) {
            parser.stack.close(parser.scope)?;
        }
        if !parser.operator()? {
            break;
        }
    }
    if parser.stack.depth > 0 && !parser.cursor.peek().ends_statement() {
        return Err(parser.cursor.unexpected("an operator such as `*`, or `)`"));
    }
    parser.stack.finish(parser.scope)
}

struct ExpressionParser<'a, 'p> {
    cursor: &'p mut Cursor<'a>,
    scope: &'p mut Scope<'a>,
    stack: Stack<'a>,
}

impl<'a> ExpressionParser<'a, '_> {
    /// Reads signs and opening parentheses, up to a value.
    fn operand(&mut self) -> Parsed<()> {
        let first_operand = self.stack.values.len();
        while self.stack.values.len() == first_operand {
            if let Some((domain, name)) = types::take_cast(self.cursor, self.scope) {
                self.stack.wait(Pending::Cast(domain), name, 0);
                continue;
            }
            let (token, next) = (self.cursor.peek(), self.cursor.ahead(1));
            let pending = match token.kind {
                Kind::Name
                    if token.text == "not"
                        && next.gap == Gap::Blank
                        && next.kind.starts_value() =>
                {
                    Pending::Operator(Operation::Not, Precedence::Denial)
                }
                Kind::Name => {
                    self.name()?;
                    if self.stack.values.len() == first_operand && self.cursor.peek().text == ")" {
                        return Ok(());
                    }
                    continue;
                }
                Kind::Number { value, is_integer } => return self.number(value, is_integer),
                Kind::Open('(') => Pending::Parenthesis,
                Kind::Operator(Operation::Add, _) => {
                    self.cursor.skip(1);
                    continue;
                }
                Kind::Operator(Operation::Sub, _) => {
                    Pending::Operator(Operation::Neg, Precedence::Prefix)
                }
                Kind::Operator(Operation::Not, precedence) => {
                    Pending::Operator(Operation::Not, precedence)
                }
                _ => return Err(self.cursor.unexpected("a name, a number or `(`")),
            };
            self.cursor.skip(1);
            self.stack.wait(pending, token, 0);
        }
        Ok(())
    }

    fn number(&mut self, value: f64, is_integer: bool) -> Parsed<()> {
        let Token { text, at, .. } = self.cursor.advance();
        let suffix = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        if suffix.len() == 1 && !self.scope.hints.has_semicolon && self.scope.is_variable(suffix) {
            let fix = format!("for a product with {}, write `*`", quoted(suffix));
            let note = format!("{} is taken as a number with C's suffix; {fix}", quoted(text));
            self.scope.notes.push(Remark::at(at, note));
        }
        let id = self.scope.tape.number(value, at)?;
        self.stack
            .values
            .push(Operand { integer: is_integer.then_some(value), ..Operand::real(id) });
        Ok(())
    }

    /// A variable, an element, or the start of a call.
    fn name(&mut self) -> Parsed<()> {
        let token = self.cursor.advance();
        let (name, at) = (token.name(), token.at);
        types::skip_template(self.cursor, self.scope);
        let is_called = self.cursor.is_at_parenthesis();
        let symbol = if !is_called {
            refuse_loose_index(self.cursor, token)?;
            self.scope.symbol(name, Usage::Read, at)?
        } else if !self.scope.is_variable(name) {
            self.refuse_method(name, at)?;
            self.cursor.skip(1);
            self.stack.wait(Pending::Call, token, 0);
            return Ok(());
        } else if let Some(index) = self.cursor.round_index() {
            self.scope.symbol(&format!("{name}{index}"), Usage::Read, at)?
        } else {
            let fix = "write a product with `*`, and an index as a fixed number";
            let fault = format!("{} is a variable, but is called as a function", quoted(name));
            return Err(Remark::at(at, format!("{fault}; {fix}")));
        };
        self.stack.values.push(Operand::of_variable(self.scope, symbol, at)?);
        Ok(())
    }

    /// `t.exp()` looks like `np.exp()`, and taking it for that would drop the edge from `t`.
    fn refuse_method(&self, call: &str, at: usize) -> Parsed<()> {
        let Some(owner) = self.scope.active_owner(call, true) else { return Ok(()) };
        let function = format!("{}({})", split_module(call).1, self.scope.symbols.spelling(owner));
        let fix = format!("write it as a function, as in {}", quoted(&function));
        Err(Remark::at(at, format!("{} is a method of a variable; {fix}", quoted(call))))
    }

    /// Takes what joins the value so far to another, if that follows.
    fn operator(&mut self) -> Parsed<bool> {
        let token = self.cursor.peek();
        let word = if token.gap != Gap::Line || self.stack.depth > 0 { token.text } else { "" };
        let is_fortran = self.stack.depth > 0 || self.scope.hints.fortran;
        match (token.kind, word) {
            (Kind::Operator(Operation::Not, _), _) => return Ok(false),
            (Kind::Operator(operation, precedence), _) => self.binary(operation, precedence)?,
            (_, "/=") if is_fortran => self.binary(Operation::NotEqual, Precedence::Comparison)?,
            (_, "and") => self.binary(Operation::And, Precedence::Both)?,
            (_, "or") => self.binary(Operation::Or, Precedence::Either)?,
            (Kind::Question, _) | (_, "if") => {
                self.stack.reduce(self.scope, |other| other > Precedence::Choice)?;
                self.stack.wait(Pending::HalfChoice, token, 1);
            }
            (Kind::Colon, _) | (_, "else") => {
                self.stack.reduce(self.scope, |_| true)?;
                let opening = if token.kind == Kind::Colon { "?" } else { "if" };
                if !self.stack.complete_choice(opening) {
                    return Ok(false);
                }
            }
            (Kind::Comma, _) if self.stack.depth > 0 => {
                self.stack.reduce(self.scope, |_| true)?;
                if !self.stack.is_in_call() {
                    return Err(self.cursor.unexpected(INSTEAD_OF_COMMA));
                }
            }
            _ => return Ok(false),
        }
        self.cursor.skip(1);
        Ok(true)
    }

    fn binary(&mut self, operation: Operation, precedence: Precedence) -> Parsed<()> {
        let token = self.cursor.peek();
        let hints = self.scope.hints;
        if operation == Operation::Mod && !hints.python {
            let may_be_comment = (token.gap == Gap::Blank || hints.dotted) && self.stack.depth == 0;
            let other =
                if hints.fortran { "a component, write `.`" } else { "a comment, write `#`" };
            let note = || format!("`%` is taken as modulo; if it starts {other}");
            self.scope
                .notes
                .extend((may_be_comment || hints.fortran).then(|| Remark::at(token.at, note())));
        }
        // Powers group to the right, all else to the left.
        self.stack
            .reduce(self.scope, |other| other >= precedence && precedence != Precedence::Power)?;
        self.stack.wait(Pending::Operator(operation, precedence), token, 1);
        Ok(())
    }
}

pub(super) const INSTEAD_OF_COMMA: &str = "an operator; a decimal number is written as `0.5`";

/// A name holds its fixed indices, so a `[` after it starts some other kind.
pub(super) fn refuse_loose_index(cursor: &Cursor, name: Token) -> Parsed<()> {
    if cursor.peek().kind != Kind::Open('[') || cursor.peek().gap != Gap::None {
        return Ok(());
    }
    let fault = format!("the index of {} is not a fixed number from 0 up", quoted(name.text));
    Err(Remark::at(name.at, format!("{fault}; write each element out, as in `x[0]`")))
}
