//! Tape → function: each spelling becomes the operations that it stands for.

use super::tape::{self, Action, Tape};
use super::vocabulary::{self, Meaning, Recipe};
use crate::function::{Function, Term, Value, ValueId};
use crate::read::draft::{Draft, Mention};
use crate::read::remark::{Remark, quoted};

pub(super) fn add_function(
    tape: &Tape,
    inputs: &[Mention],
    outputs: &[Mention],
    draft: &mut Draft,
) {
    let names = |list: &[Mention]| list.iter().map(|it| it.name.clone()).collect::<Vec<_>>();
    let mut function = Function {
        inputs: names(inputs),
        parameters: names(&draft.parameters),
        ..Function::default()
    };
    let results: Vec<_> =
        outputs.iter().filter_map(|it| Some((it, tape.current(&it.name)?))).collect();
    let mut is_needed = vec![false; tape.values.len()];
    results.iter().for_each(|&(_, id)| is_needed[id] = true);
    for (id, term) in tape.values.keys().enumerate().rev() {
        if let (true, tape::Term::Result(_, operands)) = (is_needed[id], term) {
            operands.iter().for_each(|&operand| is_needed[operand] = true);
        }
    }
    let mut lowered: Vec<ValueId> = Vec::new();
    for (id, (term, value)) in tape.values.iter().enumerate() {
        let mut obstacle = |name: &str, fault: &str| {
            if is_needed[id] {
                draft.obstacles.push(Remark::at(value.at, format!("{} {fault}", quoted(name))));
            }
        };
        lowered.push(match term {
            tape::Term::Name(_) if id < inputs.len() => push(&mut function, Term::Input(id)),
            tape::Term::Name(_) if id < inputs.len() + function.parameters.len() => {
                push(&mut function, Term::Parameter(id - inputs.len()))
            }
            tape::Term::Name(name) => {
                let term = vocabulary::constant(name).map_or_else(
                    || {
                        obstacle(name, "has no value; assign it, or list it under `parameters`");
                        Term::UnknownName((*name).to_owned())
                    },
                    Term::Number,
                );
                push(&mut function, term)
            }
            tape::Term::Number(bits) => push(&mut function, Term::Number(f64::from_bits(*bits))),
            tape::Term::Result(action, operands) => {
                let operands: Vec<_> = operands.iter().map(|&id| lowered[id]).collect();
                let (name, meaning) = match *action {
                    Action::Operator(it) => (it.word, Meaning::Direct(it.operation)),
                    Action::Call(name) => (name, vocabulary::function(name, operands.len())),
                };
                let mut unknown = |fault| {
                    obstacle(name, fault);
                    Term::UnknownCall(name.to_owned(), operands.clone())
                };
                match meaning {
                    Meaning::Direct(it) => push(&mut function, Term::Apply(it, operands)),
                    Meaning::Fold(it) => operands[1..].iter().fold(operands[0], |left, &right| {
                        push(&mut function, Term::Apply(it, vec![left, right]))
                    }),
                    Meaning::Composed(recipe) => follow(&mut function, recipe, &operands),
                    Meaning::Ambiguous(fault) => push(&mut function, unknown(fault)),
                    Meaning::WrongCount => push(
                        &mut function,
                        unknown("takes another number of arguments; check the call"),
                    ),
                    Meaning::Unknown => push(
                        &mut function,
                        unknown("is an unknown function; write it out as a formula"),
                    ),
                }
            }
        });
    }
    for (variable, values) in &tape.variables {
        for &id in values {
            function.values[lowered[id]].variable.get_or_insert_with(|| (*variable).to_owned());
        }
    }
    function.outputs = results.iter().map(|&(it, id)| (it.name.clone(), lowered[id])).collect();
    draft.function = Some(function);
}

fn push(function: &mut Function, term: Term) -> ValueId {
    function.values.push(Value { term, variable: None });
    function.values.len() - 1
}

fn follow(function: &mut Function, recipe: Recipe, arguments: &[ValueId]) -> ValueId {
    match recipe {
        Recipe::Argument(place) => arguments[place],
        Recipe::Number(number) => push(function, Term::Number(number)),
        Recipe::Apply(operation, parts) => {
            let operands = parts.iter().map(|&part| follow(function, part, arguments)).collect();
            push(function, Term::Apply(operation, operands))
        }
    }
}
