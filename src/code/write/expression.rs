//! One node as an expression, with the brackets that it needs and no more.

use rustc_hash::FxHashMap;

use super::syntax::{Choice, Syntax};
use crate::code::values::{Node, NodeId, Table};
use crate::function::Operation::{self, *};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Hold {
    Choice,
    Logic,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

pub struct Speller<'a> {
    pub syntax: &'a Syntax,
    pub table: &'a Table,
    /// The nodes that a statement has given a name so far.
    pub bound: FxHashMap<NodeId, String>,
}

impl Speller<'_> {
    pub fn expression(&self, node: NodeId) -> String {
        self.spell(node).0
    }

    /// In brackets unless it holds at least as tightly as `least`.
    fn operand(&self, node: NodeId, least: Hold) -> String {
        let (text, hold) = self.spell(node);
        if hold < least { format!("({text})") } else { text }
    }

    fn spell(&self, node: NodeId) -> (String, Hold) {
        match (self.bound.get(&node), self.table.node(node)) {
            (Some(name), _) => (name.clone(), Hold::Atom),
            (_, Node::Read(array, index)) => (format!("{array}[{index}]"), Hold::Atom),
            (_, Node::Number(bits)) => self.number(f64::from_bits(*bits)),
            (_, Node::Apply(operation, operands)) => self.applied(*operation, operands),
        }
    }

    fn number(&self, number: f64) -> (String, Hold) {
        let size = match number.abs() {
            f64::INFINITY => self.syntax.infinity.to_owned(),
            size if size.is_nan() => self.syntax.nan.to_owned(),
            size => format!("{size:?}"),
        };
        if number.is_sign_negative() {
            (format!("-{size}"), Hold::Sign)
        } else {
            (size, Hold::Atom)
        }
    }

    fn applied(&self, operation: Operation, operands: &[NodeId]) -> (String, Hold) {
        let at = |place: usize, least| self.operand(operands[place], least);
        let infix =
            |sign, hold, left, right| (format!("{} {sign} {}", at(0, left), at(1, right)), hold);
        let compare = |sign| infix(sign, Hold::Comparison, Hold::Sum, Hold::Sum);
        let logic = |sign| infix(sign, Hold::Logic, Hold::Comparison, Hold::Comparison);
        match (operation, &self.syntax.choice) {
            (Add, _) => infix("+", Hold::Sum, Hold::Sum, Hold::Product),
            (Sub, _) => infix("-", Hold::Sum, Hold::Sum, Hold::Product),
            (Mul, _) => infix("*", Hold::Product, Hold::Product, Hold::Sign),
            (Div, _) => infix("/", Hold::Product, Hold::Product, Hold::Sign),
            (Neg, _) => (format!("-{}", at(0, Hold::Atom)), Hold::Sign),
            (Less, _) => compare("<"),
            (LessOrEqual, _) => compare("<="),
            (Greater, _) => compare(">"),
            (GreaterOrEqual, _) => compare(">="),
            (Equal, _) => compare("=="),
            (NotEqual, _) => compare("!="),
            (And, Choice::Operator | Choice::Block) => logic("&&"),
            (Or, Choice::Operator | Choice::Block) => logic("||"),
            (Not, Choice::Operator | Choice::Block) => {
                (format!("!{}", at(0, Hold::Atom)), Hold::Sign)
            }
            (Select, Choice::Operator) => {
                let [condition, a, b] = [0, 1, 2].map(|place| at(place, Hold::Logic));
                (format!("{condition} ? {a} : {b}"), Hold::Choice)
            }
            (Select, Choice::Block) => {
                let [condition, a, b] = [0, 1, 2].map(|place| at(place, Hold::Choice));
                (format!("if {condition} {{ {a} }} else {{ {b} }}"), Hold::Choice)
            }
            _ => {
                let function = (self.syntax.function)(operation).expect("the language was checked");
                let operands: Vec<String> =
                    operands.iter().map(|&id| self.expression(id)).collect();
                (format!("{function}({})", operands.join(", ")), Hold::Atom)
            }
        }
    }
}
