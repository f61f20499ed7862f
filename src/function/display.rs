//! A function as text for people, in static single assignment form.

use std::fmt;

use super::arena::{Node, NodeId};
use super::definition::Function;
use super::signature::Array;

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments = listed(self.arguments.iter().map(|argument| {
            let role = if argument.is_input { "" } else { "parameter " };
            format!("{role}{}", shaped(&argument.array))
        }));
        let results = listed(self.results().map(shaped));
        writeln!(f, "function {}({arguments}) -> ({results})", self.name)?;
        self.write_operations(f, self.arena.live(self.roots()))?;
        for result in &self.results {
            for &(index, node) in &result.entries {
                writeln!(f, "  {} = {}", result.array.element(index), self.shown(node))?;
            }
        }
        Ok(())
    }
}

impl Function {
    /// Writes a line for each of `nodes` that is computed, such as `%3 = sin(x)`.
    pub(crate) fn write_operations(
        &self,
        f: &mut fmt::Formatter<'_>,
        nodes: impl Iterator<Item = NodeId>,
    ) -> fmt::Result {
        for id in nodes {
            let name = match self.arena.node(id) {
                Node::Apply(operation, _) => operation.name(),
                Node::Unknown(unknown) => &unknown.name,
                Node::Load { .. } | Node::Number(_) => continue,
            };
            let operands = listed(self.arena.operands(id).iter().map(|&id| self.shown(id)));
            write!(f, "  {} = {name}({operands})", self.shown(id))?;
            if let Some(variable) = self.variables.get(&id) {
                write!(f, "  # {variable}")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }

    /// A node as an operand: an element's name, a number, or `%3` for what is computed.
    pub(crate) fn shown(&self, id: NodeId) -> String {
        match *self.arena.node(id) {
            Node::Load { argument, index } => self.arguments[argument].array.element(index),
            Node::Number(bits) => format!("{:?}", f64::from_bits(bits)),
            Node::Apply(..) | Node::Unknown(_) => format!("%{}", id.index()),
        }
    }
}

fn shaped(array: &Array) -> String {
    match array.shape() {
        [] => array.name().to_owned(),
        shape => format!("{}{shape:?}", array.name()),
    }
}

fn listed(words: impl Iterator<Item = String>) -> String {
    words.collect::<Vec<_>>().join(", ")
}
