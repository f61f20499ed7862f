//! A whole source file, from its language's template.

use handlebars::{Handlebars, no_escape};
use serde_json::{Value, json};

use super::heading::{heading, wrapped};
use super::listing::statements;
use super::names::{Identifiers, identifier};
use super::syntax::{Syntax, c_name};
use super::{c, python, rust};
use crate::code::options::{CodeOptions, Language};
use crate::code::routine::{Array, Routine, RoutineKind};
use crate::code::summary::Code;
use crate::code::values::{Lowered, Node};
use crate::error::{Error, Result};
use crate::function::Operation::{self, Erf, Erfc, Select};

fn syntax(language: Language) -> &'static Syntax {
    match language {
        Language::C => &c::C,
        Language::Rust => &rust::RUST,
        Language::Python => &python::PYTHON,
    }
}

/// Fails if the language lacks a function that the values need. No derivative needs another such.
pub fn check(lowered: &Lowered, language: Language) -> Result<()> {
    let (syntax, table) = (syntax(language), &lowered.table);
    let uses = table.uses(lowered.outputs.iter().copied());
    let mut needed = table.ids().filter(|&id| uses[id] > 0).filter_map(|id| table.applied(id));
    match needed.find(|&(operation, _)| (syntax.function)(operation).is_none()) {
        Some((lacking, _)) => Err(Error::input(format!(
            "{} has no `{}` without a dependency; write the code in another language",
            syntax.title,
            c_name(lacking)
        ))),
        None => Ok(()),
    }
}

pub fn function_name(graph_name: &str, language: Language) -> String {
    identifier(graph_name, syntax(language).reserved)
}

pub fn text(
    code: &Code,
    description: &str,
    routines: &[Routine],
    names: &Identifiers,
    options: &CodeOptions,
) -> String {
    let syntax = syntax(code.language);
    let heading = heading(code, description, options);
    let comment = |line| format!("{} {line}", syntax.comment).trim_end().to_owned();
    let list = |pick: fn(&(usize, usize)) -> usize| {
        let words: Vec<_> = code.nonzeros.iter().map(|entry| format!("{},", pick(entry))).collect();
        wrapped("", words.iter().map(String::as_str))
    };
    let uses = |wanted: &[Operation]| routines.iter().any(|routine| applies(routine, wanted));
    let context = json!({
        "heading": heading.into_iter().map(comment).collect::<Vec<_>>(),
        "name": code.name,
        "capitals": code.name.to_uppercase(),
        "labels": code.scarcity.map(|graph| json!({ "count": graph.labels })),
        "pattern": options.sparse.then(|| json!({
            "count": code.nonzeros.len(),
            "lists": [
                { "name": "rows", "capitals": "ROWS", "lines": list(|entry| entry.0) },
                { "name": "columns", "capitals": "COLUMNS", "lines": list(|entry| entry.1) },
            ],
        })),
        "has_erf": uses(&[Erf, Erfc]),
        "routines": routines.iter().map(|one| routine(one, code, names, syntax)).collect::<Vec<_>>(),
    });
    let mut registry = Handlebars::new();
    registry.set_strict_mode(true);
    registry.register_escape_fn(no_escape);
    // A checkout may have changed the ends of the template's lines.
    let template = syntax.template.replace('\r', "");
    registry.render_template(&template, &context).expect("the built-in templates fit their data")
}

fn routine(routine: &Routine, code: &Code, names: &Identifiers, syntax: &Syntax) -> Value {
    let unnamed = &Identifiers::default();
    let (suffix, purpose, names) = match routine.role {
        RoutineKind::Evaluate if code.scarcity.is_some() => {
            ("", "The values, and the labels at `x`.", names)
        }
        RoutineKind::Evaluate => ("", "The values and their Jacobian at `x`.", names),
        RoutineKind::Apply => ("_apply", "The Jacobian times `v`.", unnamed),
        RoutineKind::ApplyTransposed => {
            ("_apply_transposed", "The transposed Jacobian times `w`.", unnamed)
        }
    };
    let (table, uses) = (&routine.table, routine.table.uses(routine.roots()));
    let is_read = |name| {
        table
            .ids()
            .any(|id| uses[id] > 0 && matches!(table.node(id), Node::Read(at, _) if *at == name))
    };
    let array = |array: &Array, used: bool| {
        let shape = array.shape.map(|[rows, columns]| json!({ "rows": rows, "columns": columns }));
        let optional = array.name == "p" && array.len == 0;
        json!({ "name": array.name, "length": array.len, "shape": shape, "used": used, "optional": optional })
    };
    json!({
        "name": format!("{}{suffix}", code.name),
        "purpose": purpose,
        "arguments": routine.arguments.iter().map(|one| array(one, is_read(one.name))).collect::<Vec<_>>(),
        "results": routine.results.iter().map(|(one, _)| array(one, one.len > 0)).collect::<Vec<_>>(),
        "has_choice": applies(routine, &[Select]),
        "statements": statements(routine, names, syntax),
    })
}

fn applies(routine: &Routine, wanted: &[Operation]) -> bool {
    let (table, uses) = (&routine.table, routine.table.uses(routine.roots()));
    let mut applied = table.ids().filter(|&id| uses[id] > 0).filter_map(|id| table.applied(id));
    applied.any(|(operation, _)| wanted.contains(&operation))
}
