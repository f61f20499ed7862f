//! The text of an expression, with the brackets that it needs and no more.

use super::syntax::Choice;
use super::target::Target;
use crate::function::Operation::{self, *};

/// How tightly an expression binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Choice,
    Logic,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

/// The text of an expression, without brackets around it.
pub struct Expression {
    pub text: String,
    precedence: Precedence,
}

impl Expression {
    /// Text that never needs brackets, such as a name or a call.
    pub fn atom(text: String) -> Self {
        Self { text, precedence: Precedence::Atom }
    }

    /// A constant, rounded to the target's precision.
    pub fn number(target: Target, number: f64) -> Self {
        let number = target.precision.rounded(number);
        let magnitude = Self::atom((target.syntax().number)(number.abs(), target.precision));
        if number.is_sign_negative() { Self::prefix("-", &magnitude) } else { magnitude }
    }

    /// An operation that the target has, applied to its operands.
    pub fn apply(target: Target, operation: Operation, operands: &[&Self]) -> Self {
        let choice = target.syntax().choice;
        let has_logic_operators = choice != Choice::Call;
        match (operation, operands) {
            (Add, [a, b]) => Self::sum(a, "+", b),
            (Sub, [a, b]) => Self::sum(a, "-", b),
            (Mul, [a, b]) => Self::product(a, "*", b),
            (Div, [a, b]) => Self::product(a, "/", b),
            (Neg, [a]) => Self::prefix("-", a),
            (Less, [a, b]) => Self::comparison(a, "<", b),
            (LessOrEqual, [a, b]) => Self::comparison(a, "<=", b),
            (Greater, [a, b]) => Self::comparison(a, ">", b),
            (GreaterOrEqual, [a, b]) => Self::comparison(a, ">=", b),
            (Equal, [a, b]) => Self::comparison(a, "==", b),
            (NotEqual, [a, b]) => Self::comparison(a, "!=", b),
            (And, [a, b]) if has_logic_operators => Self::logic(a, "&&", b),
            (Or, [a, b]) if has_logic_operators => Self::logic(a, "||", b),
            (Not, [a]) if has_logic_operators => Self::prefix("!", a),
            (Select, &[test, a, b]) if choice == Choice::Operator => {
                let [test, a, b] = [test, a, b].map(|operand| operand.within(Precedence::Logic));
                Self { text: format!("{test} ? {a} : {b}"), precedence: Precedence::Choice }
            }
            (Select, [test, a, b]) if choice == Choice::Block => {
                let text = format!("if {} {{ {} }} else {{ {} }}", test.text, a.text, b.text);
                Self { text, precedence: Precedence::Choice }
            }
            _ => {
                let function = target.function(operation).expect("the language was checked");
                let texts: Vec<&str> = operands.iter().map(|operand| &operand.text[..]).collect();
                Self::atom(format!("{function}({})", texts.join(", ")))
            }
        }
    }

    /// A sum on the right keeps its brackets, since floating-point addition is not associative.
    fn sum(left: &Self, operator: &str, right: &Self) -> Self {
        let left = left.within(Precedence::Sum);
        let right = right.within(Precedence::Product);
        Self { text: format!("{left} {operator} {right}"), precedence: Precedence::Sum }
    }

    /// A product on the right keeps its brackets, since regrouping would change the rounding.
    fn product(left: &Self, operator: &str, right: &Self) -> Self {
        let left = left.within(Precedence::Product);
        let right = right.within(Precedence::Prefix);
        Self { text: format!("{left} {operator} {right}"), precedence: Precedence::Product }
    }

    fn comparison(left: &Self, operator: &str, right: &Self) -> Self {
        let left = left.within(Precedence::Sum);
        let right = right.within(Precedence::Sum);
        Self { text: format!("{left} {operator} {right}"), precedence: Precedence::Comparison }
    }

    /// Logic within logic always gets brackets, since compilers warn of `a || b && c`.
    fn logic(left: &Self, operator: &str, right: &Self) -> Self {
        let left = left.within(Precedence::Comparison);
        let right = right.within(Precedence::Comparison);
        Self { text: format!("{left} {operator} {right}"), precedence: Precedence::Logic }
    }

    fn prefix(operator: &str, operand: &Self) -> Self {
        let operand = operand.within(Precedence::Atom);
        Self { text: format!("{operator}{operand}"), precedence: Precedence::Prefix }
    }

    /// The text, in brackets unless it binds at least as tightly as `least`.
    fn within(&self, least: Precedence) -> String {
        if self.precedence < least { format!("({})", self.text) } else { self.text.clone() }
    }
}
