//! The names of the vertices, in the user's terms.
//!
//! A value takes the first of these that it has: the name of an input, of an output, of a
//! variable that ends up holding it, `t.2` for the second of several values of `t`, and `t.mul`
//! for a product within the formula for `t`.

use std::collections::{BTreeMap, HashMap};

use super::binding::Given;
use super::expressions::Action;
use super::scope::Scope;
use super::signature::{Port, Signature};
use super::symbols::Symbol;
use super::{modules, token};
use crate::function::NodeId;
use crate::read::draft::{Draft, Mention, unused_name};
use crate::read::edges::{Located, Vertices};
use crate::read::remark::Parsed;

pub(super) struct Named {
    /// The name of each value that a variable holds or that is computed from an input.
    pub variables: BTreeMap<NodeId, String>,
    /// A node has one if it is an input, or an operator or a call that is spelt with one.
    pub vertices: Vertices,
}

/// Gives the draft its inputs and outputs, and a vertex for each value that is computed from an input.
/// One that has no derivative gets a name too, so that no other name depends on that.
pub(super) fn add_vertices(
    scope: &Scope,
    signature: &Signature,
    draft: &mut Draft,
) -> Parsed<Named> {
    let expressions = &scope.expressions;
    let mut naming = Naming { scope, uses: HashMap::new() };
    let mut variables = variable_names(scope);
    let inputs = Vec::from_iter(signature.inputs.iter().map(|port| port.mention.clone()));
    let outputs = Vec::from_iter(signature.outputs.iter().map(|port| naming.output(port)));
    let output_of: HashMap<_, _> = signature.values.iter().zip(&outputs).rev().collect();
    let mut of_node = vec![None; expressions.builder.len()];
    for Port { symbol, mention } in &signature.inputs {
        let id = draft.vertices.id(&mention.name, mention.at)?;
        if let Some(&node) = expressions.names.get(symbol) {
            of_node[node] = Some(Located { id, at: mention.at });
        }
    }
    for ((action, _), value) in &expressions.actions {
        if !expressions.depends_on_input(value.id) {
            continue;
        }
        let own_name = variables.get(&value.id).cloned();
        let id = if let Some(output) = output_of.get(&value.id) {
            let vertex = draft.vertices.id(&output.name, value.at)?;
            let other_name = own_name.filter(|name| *name != output.name);
            draft.value_names.extend(other_name.map(|name| (vertex, name)));
            vertex
        } else {
            let name = own_name.unwrap_or_else(|| naming.step(value.target, *action));
            let name = unused_name(name, |name| draft.vertices.find(name).is_some());
            let vertex = draft.vertices.id(&name, value.at)?;
            variables.insert(value.id, name);
            vertex
        };
        of_node[value.id] = Some(Located { id, at: value.at });
    }
    let mut vertices = Vertices { of_node, outputs: Vec::new() };
    for Mention { name, at } in &outputs {
        vertices.outputs.push(Located { id: draft.vertices.id(name, *at)?, at: *at });
    }
    draft.declared = [Some(inputs), None, Some(outputs)];
    Ok(Named { variables, vertices })
}

/// For each value that some variable held, its best name.
fn variable_names(scope: &Scope) -> BTreeMap<NodeId, String> {
    let mut names = BTreeMap::new();
    let variables =
        || scope.assigned.iter().map(|&it| (scope.symbols.spelling(it), &scope.variables[it]));
    for (name, variable) in variables().filter(|(_, variable)| variable.given.is_none()) {
        if let Some(&last) = variable.values.last() {
            names.entry(last).or_insert_with(|| name.to_owned());
        }
    }
    for (name, variable) in variables() {
        for (earlier, &value) in variable.values.iter().enumerate() {
            let numbered = || format!("{}.{}", name.replace(',', "_"), earlier + 1);
            names.entry(value).or_insert_with(numbered);
        }
    }
    names
}

/// A user's name as part of a generated one: short, and free of commas.
fn stem(name: &str) -> String {
    name.chars().take(32).map(|c| if c == ',' { '_' } else { c }).collect()
}

struct Naming<'s, 'a> {
    scope: &'s Scope<'a>,
    /// How often each generated name was asked for.
    uses: HashMap<String, usize>,
}

impl Naming<'_, '_> {
    fn output(&self, Port { symbol, mention }: &Port) -> Mention {
        match self.scope.variables[*symbol].given {
            Some(Given::Input) => {
                Mention { name: self.free(format!("{}.out", mention.name)), ..*mention }
            }
            _ => mention.clone(),
        }
    }

    fn step(&mut self, target: Symbol, action: Action) -> String {
        let word = match action {
            Action::Operator(operation) => token::word(operation),
            Action::Call(function) => modules::split_module(function).1,
        };
        let name = format!("{}.{}", stem(self.scope.symbols.spelling(target)), stem(word));
        let uses = self.uses.entry(name.clone()).or_default();
        *uses += 1;
        let name = if *uses == 1 { name } else { format!("{name}{uses}") };
        self.free(name)
    }

    fn free(&self, name: String) -> String {
        unused_name(name, |name| self.scope.symbols.find(name).is_some())
    }
}
