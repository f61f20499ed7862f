//! Tape → function: each spelling becomes the operations that it stands for.

use std::collections::HashMap;

use super::constants;
use super::scope::Scope;
use super::signature::{Port, Signature};
use super::tape::{Action, Origin};
use super::vocabulary::{self, Meaning, Recipe};
use crate::function::{Function, Operation, Term, Value, ValueId};
use crate::read::draft::Draft;
use crate::read::remark::{Remark, quoted};

/// Gives the draft its function, with the obstacles and doubts of the values that outputs need.
pub(super) fn add_function(
    scope: Scope,
    signature: Signature,
    names: HashMap<ValueId, String>,
    draft: &mut Draft,
) {
    let mut given = HashMap::new();
    for (ports, term) in [
        (&signature.inputs, Term::Input as fn(usize) -> Term),
        (&signature.parameters, Term::Parameter),
    ] {
        given.extend(ports.iter().enumerate().map(|(place, port)| (port.symbol, term(place))));
    }
    let mut lowering = Lowering { scope: &scope, values: Vec::new(), obstacles: Vec::new() };
    let mut lowered: Vec<ValueId> = Vec::with_capacity(scope.tape.values.len());
    for (origin, record) in &scope.tape.values {
        lowered.push(match origin {
            Origin::Name(symbol) => match given.remove(symbol) {
                Some(term) => lowering.push(term),
                None => lowering.constant(scope.symbols.spelling(*symbol), record.at),
            },
            Origin::Number(bits) => lowering.push(Term::Number(f64::from_bits(*bits))),
            Origin::Result(action, operands) => {
                let operands = operands.iter().map(|&id| lowered[id]).collect();
                match *action {
                    Action::Operator(operation) => lowering.push(Term::Apply(operation, operands)),
                    Action::Call(name) => lowering.call(name, operands, record.at),
                }
            }
        });
    }
    let Lowering { mut values, mut obstacles, .. } = lowering;
    for (id, name) in names {
        values[lowered[id]].variable = Some(name);
    }

    let spelt = |ports: Vec<Port>| ports.into_iter().map(|port| port.mention.name).collect();
    let outputs = signature.outputs.into_iter().map(|(port, id)| (port.mention.name, lowered[id]));
    let function = Function {
        inputs: spelt(signature.inputs),
        parameters: spelt(signature.parameters),
        outputs: outputs.collect(),
        values,
        ..Function::default()
    };
    let on_function = |(id, remark): (ValueId, Remark)| (lowered[id], remark);
    obstacles.extend(scope.tape.obstacles.into_iter().map(on_function));
    let doubts = scope.tape.doubts.into_iter().map(on_function).collect();
    let is_needed = needed(&function);
    [draft.obstacles, draft.doubts] = [obstacles, doubts].map(|mut remarks: Vec<_>| {
        remarks.sort_by_key(|(_, remark)| remark.at);
        remarks.into_iter().filter(|&(id, _)| is_needed[id]).map(|(_, remark)| remark).collect()
    });
    draft.obstacles.splice(..0, signature.obstacles);
    draft.function = Some(function);
}

/// For each value, whether an output needs it.
pub(super) fn needed(function: &Function) -> Vec<bool> {
    let mut is_needed = vec![false; function.values.len()];
    function.outputs.iter().for_each(|&(_, id)| is_needed[id] = true);
    for (id, value) in function.values.iter().enumerate().rev() {
        if let (true, Term::Apply(_, operands) | Term::UnknownCall(_, operands)) =
            (is_needed[id], &value.term)
        {
            operands.iter().for_each(|&operand| is_needed[operand] = true);
        }
    }
    is_needed
}

struct Lowering<'s, 'a> {
    scope: &'s Scope<'a>,
    values: Vec<Value>,
    obstacles: Vec<(ValueId, Remark)>,
}

impl Lowering<'_, '_> {
    fn push(&mut self, term: Term) -> ValueId {
        self.values.push(Value { term, variable: None });
        self.values.len() - 1
    }

    fn unknown(&mut self, term: Term, name: &str, fault: &str, at: usize) -> ValueId {
        let id = self.push(term);
        self.obstacles.push((id, Remark::at(at, format!("{} {fault}", quoted(name)))));
        id
    }

    fn constant(&mut self, name: &str, at: usize) -> ValueId {
        let fault = "has no value; assign it, or list it under `parameters` or `inputs`";
        match constants::value(name) {
            Some(number) => self.push(Term::Number(number)),
            None => self.unknown(Term::UnknownName(name.to_owned()), name, fault, at),
        }
    }

    fn call(&mut self, name: &str, arguments: Vec<ValueId>, at: usize) -> ValueId {
        let hints = self.scope.hints;
        let is_mod = name.eq_ignore_ascii_case("mod") && arguments.len() == 2;
        let meaning = match (hints.fortran, hints.dotted) {
            (true, false) if is_mod => Meaning::Direct(Operation::Fmod),
            (false, true) if is_mod => Meaning::Direct(Operation::Mod),
            _ => vocabulary::function(name, arguments.len()),
        };
        let fault = match meaning {
            Meaning::Direct(operation) => return self.push(Term::Apply(operation, arguments)),
            Meaning::Fold(operation) => {
                let fold = |left, &right| self.push(Term::Apply(operation, vec![left, right]));
                return arguments[1..].iter().fold(arguments[0], fold);
            }
            Meaning::Composed(recipe) => return self.follow(recipe, &arguments),
            Meaning::Ambiguous(fault) => fault,
            Meaning::WrongCount => "takes another number of arguments; check the call",
            Meaning::Unknown => "is an unknown function; write it out as a formula",
        };
        self.unknown(Term::UnknownCall(name.to_owned(), arguments), name, fault, at)
    }

    fn follow(&mut self, recipe: Recipe, arguments: &[ValueId]) -> ValueId {
        match recipe {
            Recipe::Argument(place) => arguments[place],
            Recipe::Number(number) => self.push(Term::Number(number)),
            Recipe::Apply(operation, parts) => {
                let operands = parts.iter().map(|&part| self.follow(part, arguments)).collect();
                self.push(Term::Apply(operation, operands))
            }
        }
    }
}
