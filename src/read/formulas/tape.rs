//! The distinct values that the formulas compute, and the variables that hold them.

use indexmap::IndexMap;

use super::lex::Operator;
use crate::read::draft::Mention;
use crate::read::limits;
use crate::read::remark::{Parsed, Remark, quoted};

/// A value's place on the tape. Operands come before their results.
pub(super) type ValueId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Action<'a> {
    Operator(Operator),
    Call(&'a str),
}

/// How a value comes about. Equal terms are one value, which is what shares subexpressions.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Term<'a> {
    /// An input, or a constant known only by its name.
    Name(&'a str),
    /// The bits of a number.
    Number(u64),
    Result(Action<'a>, Vec<ValueId>),
}

pub(super) struct Value<'a> {
    pub depends_on_input: bool,
    /// The variable whose formula first computes it.
    pub target: &'a str,
    pub at: usize,
}

pub(super) struct Tape<'a> {
    /// The inputs come first.
    pub values: IndexMap<Term<'a>, Value<'a>>,
    /// For each assigned variable, its values in turn.
    pub variables: IndexMap<&'a str, Vec<ValueId>>,
    /// The variable being assigned.
    target: &'a str,
    /// How many values are inputs and parameters.
    declared: usize,
}

impl<'a> Tape<'a> {
    pub(super) fn new(inputs: &'a [Mention], parameters: &'a [Mention]) -> Parsed<Self> {
        let mut tape =
            Self { values: IndexMap::new(), variables: IndexMap::new(), target: "", declared: 0 };
        for input in inputs {
            tape.record(Term::Name(&input.name), true, input.at)?;
        }
        for Mention { name, at } in parameters {
            if tape.current(name).is_some() {
                return Err(Remark::at(*at, format!("{} is listed twice; keep one", quoted(name))));
            }
            tape.record(Term::Name(name), false, *at)?;
        }
        tape.declared = tape.values.len();
        Ok(tape)
    }

    pub(super) fn begin(&mut self, target: &'a str) {
        self.target = target;
    }

    pub(super) fn assign(&mut self, value: ValueId, at: usize) -> Parsed<()> {
        let read_earlier = self.values.get(&Term::Name(self.target));
        if let Some(constant) = read_earlier.filter(|value| !value.depends_on_input) {
            let name = quoted(self.target);
            let fix = "assign it first, or list it under `inputs`";
            return Err(Remark::at(
                constant.at,
                format!("{name} is used before it is assigned; {fix}"),
            ));
        }
        self.variables.entry(self.target).or_default().push(value);
        limits::VERTICES.check(self.variables.len(), at)
    }

    /// What a variable or an input holds now.
    pub(super) fn current(&self, name: &'a str) -> Option<ValueId> {
        match self.variables.get(name) {
            Some(values) => values.last().copied(),
            None => self.values.get_index_of(&Term::Name(name)),
        }
    }

    pub(super) fn depends_on_input(&self, name: &'a str) -> bool {
        self.current(name).is_some_and(|value| self.values[value].depends_on_input)
    }

    pub(super) fn look_up(&mut self, name: &'a str, at: usize) -> Parsed<ValueId> {
        self.current(name).map_or_else(|| self.record(Term::Name(name), false, at), Ok)
    }

    pub(super) fn number(&mut self, number: f64, at: usize) -> Parsed<ValueId> {
        self.record(Term::Number(number.to_bits()), false, at)
    }

    pub(super) fn apply(
        &mut self,
        action: Action<'a>,
        mut operands: Vec<ValueId>,
        at: usize,
    ) -> Parsed<ValueId> {
        if matches!(action, Action::Operator(Operator::ADD | Operator::MUL)) {
            operands.sort_unstable();
        }
        let depends_on_input = operands.iter().any(|&id| self.values[id].depends_on_input);
        self.record(Term::Result(action, operands), depends_on_input, at)
    }

    fn record(&mut self, term: Term<'a>, depends_on_input: bool, at: usize) -> Parsed<ValueId> {
        let entry = self.values.entry(term);
        let id = entry.index();
        entry.or_insert(Value { depends_on_input, target: self.target, at });
        limits::VERTICES.check(self.values.len(), at)?;
        Ok(id)
    }

    /// The names that are neither inputs nor assigned, each with the place of its first use.
    pub(super) fn unknown_names(&self) -> impl Iterator<Item = (&'a str, usize)> {
        self.values.iter().skip(self.declared).filter_map(|(term, value)| match term {
            Term::Name(name) if super::vocabulary::constant(name).is_none() => {
                Some((*name, value.at))
            }
            _ => None,
        })
    }

    /// The functions that are called, each with the place of the call.
    pub(super) fn calls(&self) -> impl Iterator<Item = (&'a str, usize)> {
        self.values.iter().filter_map(|(term, value)| match term {
            Term::Result(Action::Call(name), _) => Some((*name, value.at)),
            _ => None,
        })
    }

    pub(super) fn assigned_names(&self) -> impl Iterator<Item = &'a str> {
        self.variables.keys().copied()
    }
}
