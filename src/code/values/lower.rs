//! Formulas → the operations that every language has.

use super::table::{NodeId, Table};
use crate::function::Operation::{self, *};
use crate::function::{Function, Term};

/// A whole power up to this one is multiplied out, as Fortran, CasADi and JAX do.
const HIGHEST_PRODUCT: f64 = 16.0;

/// A function's values as nodes.
pub struct Lowered {
    pub table: Table,
    /// The number that each of the function's values is, if an output needs it.
    pub nodes: Vec<Option<NodeId>>,
    pub outputs: Vec<NodeId>,
}

impl Lowered {
    /// The function must have no obstacle.
    pub fn new(function: &Function) -> Self {
        let mut needed = vec![false; function.values.len()];
        function.outputs.iter().for_each(|&(_, value)| needed[value] = true);
        for (id, value) in function.values.iter().enumerate().rev() {
            if let (true, Term::Apply(_, operands)) = (needed[id], &value.term) {
                operands.iter().for_each(|&operand| needed[operand] = true);
            }
        }
        let mut table = Table::default();
        let mut nodes: Vec<Option<NodeId>> = Vec::new();
        for (value, needed) in function.values.iter().zip(needed) {
            nodes.push(needed.then(|| match &value.term {
                Term::Input(index) => table.read("x", *index),
                Term::Parameter(index) => table.read("p", *index),
                Term::Number(number) => table.number(*number),
                Term::Apply(operation, operands) => {
                    let operands: Vec<_> = operands.iter().filter_map(|&id| nodes[id]).collect();
                    table.lower(*operation, &operands)
                }
                Term::UnknownCall(name, _) | Term::UnknownName(name) => {
                    unreachable!("the unknown {name} is an obstacle")
                }
            }));
        }
        let outputs = function.outputs.iter().filter_map(|&(_, value)| nodes[value]).collect();
        Self { table, nodes, outputs }
    }
}

impl Table {
    /// Any operation, from numbers to a number.
    pub fn lower(&mut self, operation: Operation, operands: &[NodeId]) -> NodeId {
        let result = match (operation, operands) {
            (Pow, &[base, exponent]) => self.power(base, exponent),
            (Mod, &[a, b]) => self.modulo(a, b),
            (Sign, &[a]) => self.sign(a),
            (Select, &[condition, a, b]) => {
                let condition = self.truth(condition);
                self.apply(Select, &[condition, a, b])
            }
            (And | Or | Not, _) => {
                let truths: Vec<NodeId> = operands.iter().map(|&id| self.truth(id)).collect();
                self.apply(operation, &truths)
            }
            _ => self.apply(operation, operands),
        };
        if self.is_truth(result) { self.one_or_zero(result) } else { result }
    }

    /// Whether a number is not 0.
    pub fn truth(&mut self, number: NodeId) -> NodeId {
        let [one, zero] = [1.0, 0.0].map(|value| self.number(value));
        match self.applied(number) {
            Some((Select, &[truth, a, b])) if [a, b] == [one, zero] => truth,
            _ => self.apply(NotEqual, &[number, zero]),
        }
    }

    pub fn one_or_zero(&mut self, truth: NodeId) -> NodeId {
        let [one, zero] = [1.0, 0.0].map(|value| self.number(value));
        self.apply(Select, &[truth, one, zero])
    }

    fn power(&mut self, base: NodeId, exponent: NodeId) -> NodeId {
        match self.as_number(exponent).filter(|_| self.as_number(base).is_none()) {
            Some(0.5) => self.apply(Sqrt, &[base]),
            Some(whole) if whole.abs() <= HIGHEST_PRODUCT && whole == f64::from(whole as i32) => {
                let (one, product) = (self.number(1.0), self.product(base, whole.abs() as u32));
                if whole < 0.0 { self.apply(Div, &[one, product]) } else { product }
            }
            _ => self.apply(Pow, &[base, exponent]),
        }
    }

    fn product(&mut self, base: NodeId, factors: u32) -> NodeId {
        if factors == 0 {
            return self.number(1.0);
        }
        let odd = factors % 2 == 1;
        let part = self.product(base, if odd { factors - 1 } else { factors / 2 });
        self.apply(Mul, &[part, if odd { base } else { part }])
    }

    fn modulo(&mut self, a: NodeId, b: NodeId) -> NodeId {
        let (zero, rest) = (self.number(0.0), self.apply(Fmod, &[a, b]));
        let [below, above] = [Less, Greater].map(|side| self.apply(side, &[rest, zero]));
        let [rising, falling] = [Greater, Less].map(|side| self.apply(side, &[b, zero]));
        let apart = [[below, rising], [above, falling]].map(|both| self.apply(And, &both));
        let (apart, moved) = (self.apply(Or, &apart), self.apply(Add, &[rest, b]));
        let signed = self.apply(CopySign, &[rest, b]);
        self.apply(Select, &[apart, moved, signed])
    }

    /// A zero or a NaN is its own sign.
    fn sign(&mut self, a: NodeId) -> NodeId {
        let [minus, zero, plus] = [-1.0, 0.0, 1.0].map(|value| self.number(value));
        let [below, above] = [Less, Greater].map(|side| self.apply(side, &[a, zero]));
        let unless_above = self.apply(Select, &[below, minus, a]);
        self.apply(Select, &[above, plus, unless_above])
    }
}
