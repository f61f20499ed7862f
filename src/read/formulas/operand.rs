//! A value with its type, and how it is converted on its way into and out of a variable.

use super::binding::NumberType::{self, *};
use super::binding::{Declared, Given};
use super::element_types;
use super::language::SourceLanguage::*;
use super::language::or_set_key;
use super::modules::has;
use super::scope::Scope;
use super::symbols::Symbol;
use super::token::Precedence;
use crate::function::{NodeId, Operation};
use crate::read::notes::Affects;
use crate::read::remark::Parsed;

#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub id: NodeId,
    pub number_type: NumberType,
    /// Its last operator, unless parentheses enclose it.
    pub operator: Option<Outermost>,
}

/// What the next operator must know of the one that made its operand.
#[derive(Clone, Copy)]
pub(super) struct Outermost {
    pub precedence: Precedence,
    /// Whether it is `&` or `|`, which the languages bind differently.
    pub is_bitwise: bool,
    /// Its right operand, which a chain of comparisons takes again.
    pub right: NodeId,
}

impl Operand {
    pub(super) fn new(id: NodeId, number_type: NumberType) -> Self {
        Self { id, number_type, operator: None }
    }

    pub(super) fn is_integer(self) -> bool {
        self.number_type.is_integer()
    }

    pub(super) fn has_operator(self, precedence: Precedence) -> bool {
        self.operator.is_some_and(|it| it.precedence == precedence)
    }

    pub(super) fn of_variable(scope: &mut Scope, symbol: Symbol, at: usize) -> Parsed<Self> {
        let variable = &scope.variables[symbol];
        let is_boolean = variable.given.is_none()
            && has("true false True False", scope.symbols.spelling(symbol));
        let by_declaration = match declared(scope, symbol) {
            _ if is_boolean => Boolean,
            // A name such as `inf` is no variable.
            (_, true) if variable.given.is_none() => Double,
            (Declared::Number(Integer), true) if variable.given == Some(Given::Input) => {
                PresumedInteger
            }
            (Declared::Number(number_type), _) => number_type,
            _ => Double,
        };
        let number_type = variable.element_type.or(variable.number_type).unwrap_or(by_declaration);
        let id = scope.read(symbol, at)?;
        let named_type = element_types::named(scope.symbols.spelling(symbol));
        if let Some(named_type) = named_type.filter(|_| !scope.is_known(symbol)) {
            scope.type_names.insert(id);
            return Ok(Self::new(id, named_type));
        }
        Ok(Self::new(id, number_type))
    }

    /// A constant in single precision has lost digits. Other values keep the precision of the code.
    pub(super) fn rounded(self, scope: &mut Scope, at: usize) -> Parsed<Self> {
        let constant = scope.expressions.constant(self.id).filter(|_| self.number_type == Single);
        let rounded = constant.map(|value| f64::from(value as f32));
        let Some(rounded) = rounded.filter(|it| Some(*it) != constant && !it.is_nan()) else {
            return Ok(self);
        };
        if scope.hints.language.is_some() {
            return Ok(Self { id: scope.expressions.number(rounded, at)?, ..self });
        }
        let fault = "this constant keeps all its digits, but its language has it in single \
                     precision; write it in double precision";
        scope.doubt(self.id, at, or_set_key(fault));
        Ok(Self { number_type: Double, ..self })
    }

    /// As an operand of arithmetic in single precision, which rounds a constant first.
    pub(super) fn narrowed(self, scope: &mut Scope, at: usize) -> Parsed<Self> {
        let id = Self::new(self.id, Single).rounded(scope, at)?.id;
        Ok(if id == self.id && self.is_integer() {
            self
        } else {
            Self { id, number_type: Single, ..self }
        })
    }

    /// Assigns it, as the variable's type converts it.
    pub(super) fn store(self, scope: &mut Scope, symbol: Symbol, at: usize) -> Parsed<()> {
        if let declared @ Declared::Inferred = &mut scope.variables[symbol].declared {
            *declared = match self.number_type {
                Boolean => Declared::Truth,
                number_type => Declared::Number(number_type),
            };
        }
        element_types::record(scope, symbol, self.id, self.number_type);
        let number_type = element_types::converted(scope, symbol, self.id, self.number_type, at);
        let element = Self { number_type, ..self }.rounded(scope, at)?;
        let value = element.converted(scope, symbol, at)?.rounded(scope, at)?;
        scope.variables[symbol].number_type = Some(value.number_type);
        scope.assign(symbol, value.id, at)
    }

    fn converted(self, scope: &mut Scope, symbol: Symbol, at: usize) -> Parsed<Self> {
        let (language, id) = (scope.hints.language, self.id);
        let converts = matches!(language, Some(C | Fortran));
        let (declared, is_implicit) = declared(scope, symbol);
        let constant = scope.expressions.constant(id);
        let is_whole =
            self.is_integer() || is_implicit && constant.is_some_and(|it| it.fract() == 0.0);
        let fault = match declared {
            _ if matches!(language, Some(Matlab | Python)) => return Ok(self),
            Declared::Nothing if language == Some(Julia) => return Ok(self),
            Declared::Nothing | Declared::Inferred => return Ok(Self::new(id, Double)),
            Declared::Number(Wrapping)
                if !is_whole
                    || converts && !constant.is_some_and(|it| (0.0..128.0).contains(&it)) =>
            {
                "is an unsigned or a short integer, which wraps around; declare it `int` or `double`"
            }
            Declared::Number(number_type) if !number_type.is_integer() || is_whole => {
                return Ok(Self::new(id, number_type));
            }
            Declared::Number(number_type) => return self.cut(scope, symbol, number_type, at),
            Declared::Truth if scope.expressions.is_zero_or_one(id) => {
                return Ok(Self::new(id, Boolean));
            }
            Declared::Truth if converts => {
                let zero = scope.expressions.number(0.0, at)?;
                let truth = scope.expressions.operate(Operation::NotEqual, &[id, zero], at)?;
                return Ok(Self::new(truth, Boolean));
            }
            Declared::Truth => {
                let fault = "is a truth value, but gets a number; compare it, as in `a != 0`";
                let message = format!("{} {fault}", scope.quoted(symbol));
                scope.ambiguity(
                    id,
                    at,
                    if language.is_none() { or_set_key(message) } else { message },
                );
                return Ok(Self::new(id, Double));
            }
            Declared::Other => {
                "is of a type that is not known to be a real number; declare it `double`"
            }
        };
        scope.obstacle(id, at, format!("{} {fault}", scope.quoted(symbol)));
        Ok(Self::new(id, Double))
    }

    /// A real number on its way into an integer variable.
    fn cut(
        self,
        scope: &mut Scope,
        symbol: Symbol,
        number_type: NumberType,
        at: usize,
    ) -> Parsed<Self> {
        let name = scope.quoted(symbol);
        match (scope.hints.language, declared(scope, symbol).1) {
            (Some(C | Fortran), _) => {
                if number_type == PresumedInteger {
                    let fault = "has no declaration, so it is an integer and loses its fraction";
                    let fix = "declare it, or add an `implicit` statement";
                    scope.note(Affects::Both, at, format!("{name} {fault}; {fix}"));
                }
                let whole = scope.expressions.operate(Operation::Trunc, &[self.id], at)?;
                return Ok(Self::new(whole, number_type));
            }
            (Some(_), _) => {
                scope.obstacle(
                    self.id,
                    at,
                    format!("{name} is an integer; write `trunc` or `floor`"),
                );
            }
            (None, true) => {
                let fault = "keeps its fraction, but is an integer by Fortran's implicit types";
                let message = or_set_key(format_args!("{name} {fault}; declare it"));
                scope.note(Affects::Both, at, message);
            }
            (None, false) => {
                let fault = "is an integer, which cuts off the fraction; declare it `double`";
                scope.ambiguity(self.id, at, or_set_key(format_args!("{name} {fault}")));
            }
        }
        Ok(Self::new(self.id, Double))
    }
}

/// The type of a variable or its array, and whether that is one of Fortran's implicit types.
fn declared(scope: &Scope, symbol: Symbol) -> (Declared, bool) {
    let whole = scope.symbols.place(symbol).map_or(symbol, |(array, _)| array);
    match scope.variables[whole].declared {
        Declared::Nothing if scope.hints.fortran => {
            (scope.implicit.of(scope.symbols.spelling(whole)), true)
        }
        declared => (declared, false),
    }
}
