//! Straight-line assignments → draft.
//!
//! [`lex`] cuts the text into tokens, [`parse`] evaluates them on a [`tape`] of distinct values,
//! and [`naming`] makes a vertex of each value that depends on an input.

mod lex;
mod lower;
mod naming;
mod parse;
mod passage;
mod tape;
mod vocabulary;

pub(super) use passage::Passage;

use super::draft::{Draft, Mention, Role};
use super::remark::{Parsed, Remark, listed, quoted, suggestion};
use tape::Tape;

/// Adds the vertices and edges of the formulas, whose key is at `at`, to a draft.
pub(super) fn trace(passages: &[Passage], at: usize, draft: &mut Draft) -> Parsed<()> {
    let [inputs, outputs] = [Role::Input, Role::Output].map(|role| {
        let list = draft.declared[role as usize].take().filter(|list| !list.is_empty());
        list.ok_or_else(|| {
            let key = role.key();
            Remark::at(
                at,
                format!("formulas need `{key}`; name the variables, as in `{key}: [a, b]`"),
            )
        })
    });
    let (inputs, outputs) = (inputs?, outputs?);
    let parameters = draft.parameters.clone();
    let mut tape = Tape::new(&inputs, &parameters)?;
    let mut tokens = 0;
    for passage in passages {
        parse::run(lex::Lexer::new(passage, &mut tokens), &mut tape)?;
    }
    warn_of_constants(&tape, &inputs, &mut draft.notes);
    draft.notes.extend(doubt_calls(&tape));
    lower::add_function(&tape, &inputs, &outputs, draft);
    let outputs = naming::add_vertices(&tape, &outputs, draft)?;
    if draft.edges.is_empty() {
        let constants = listed(tape.unknown_names().map(|(name, _)| name));
        let hint =
            if constants.is_empty() { constants } else { format!(", which lacks {constants}") };
        return Err(Remark::at(at, format!("no output depends on an input; check `inputs`{hint}")));
    }
    draft.declared = [Some(inputs), None, Some(outputs)];
    Ok(())
}

fn warn_of_constants(tape: &Tape, inputs: &[Mention], notes: &mut Vec<Remark>) {
    const ONE_BY_ONE: usize = 10;
    let mut unknown = tape.unknown_names();
    for (name, at) in unknown.by_ref().take(ONE_BY_ONE) {
        let known = inputs.iter().map(|input| input.name.as_str()).chain(tape.assigned_names());
        let hint = suggestion(name, known).map_or(String::new(), |hint| format!(" ({hint})"));
        let message = "is neither an input nor assigned, so it is taken as a constant";
        notes.push(Remark::at(at, format!("{} {message}{hint}", quoted(name))));
    }
    let others = listed(unknown.map(|(name, _)| name));
    if !others.is_empty() {
        notes.push(Remark::general(format!("these are taken as constants too: {others}")));
    }
}

/// `a(b + c)` and `x(1)` read as calls, which do not depend on `a` or `x`.
fn doubt_calls(tape: &Tape) -> Option<Remark> {
    let (name, at) = tape.calls().find(|&(name, _)| tape.current(name).is_some())?;
    let fix = "write a product with `*`, and an index as `x[1]`";
    Some(Remark::at(
        at,
        format!("{} is a variable, but is taken as a function here; {fix}", quoted(name)),
    ))
}
