//! Which vertices are inputs, intermediates and outputs: as declared, or else by their edges.

use petgraph::Direction::{Incoming, Outgoing};

use super::links::Links;
use crate::read::draft::{Draft, Id, Mention, Names, Role};
use crate::read::remark::{Parsed, Remark, quoted, suggestion};

pub(super) struct Roles {
    role_of: Vec<Option<Role>>,
    /// For each role, its list in the file, if there is one.
    declared: [Option<Vec<Id>>; 3],
}

impl Roles {
    /// Takes the declared lists out of the draft, adding the vertices that only they name.
    pub(super) fn declared(draft: &mut Draft) -> Parsed<Self> {
        let mut roles = Self { role_of: Vec::new(), declared: Default::default() };
        for role in Role::ALL {
            if let Some(mentions) = draft.declared[role as usize].take() {
                let ids = mentions.iter().map(|m| roles.declare(m, role, &mut draft.vertices));
                roles.declared[role as usize] = Some(ids.collect::<Parsed<_>>()?);
            }
        }
        roles.role_of.resize(draft.vertices.len(), None);
        Ok(roles)
    }

    fn declare(&mut self, mention: &Mention, role: Role, names: &mut Names) -> Parsed<Id> {
        let id = names.id(&mention.name, mention.at)?;
        self.role_of.resize(names.len(), None);
        let Some(earlier) = self.role_of[id].replace(role) else { return Ok(id) };
        let (name, key) = (quoted(&mention.name), role.key());
        let message = if earlier == role {
            format!("{name} is listed twice under `{key}`; remove one")
        } else {
            format!("{name} is listed under both `{}` and `{key}`; keep one", earlier.key())
        };
        Err(Remark::at(mention.at, message))
    }

    /// Gives every other vertex the role that its edges suggest, and checks the declared ones.
    pub(super) fn infer(&mut self, links: &Links, names: &Names) -> Parsed<()> {
        for node in links.node_indices() {
            let id = node.index();
            let in_edge = links.edges_directed(node, Incoming).next().map(|edge| *edge.weight());
            let is_sink = links.edges_directed(node, Outgoing).next().is_none();
            // Where inputs or outputs are declared, other sources and sinks are strays.
            let suggested = match (in_edge, is_sink) {
                (None, false) if !self.is_declared(Role::Input) => Role::Input,
                (Some(_), true) if !self.is_declared(Role::Output) => Role::Output,
                _ => Role::Intermediate,
            };
            match (self.role_of[id], in_edge) {
                (None, _) if self.is_declared(suggested) => return Err(self.undeclared(id, names)),
                (None, _) => self.role_of[id] = Some(suggested),
                (Some(Role::Input), Some(at)) => {
                    let name = quoted(names.name(id));
                    let fix = "remove the edge, or take it out of `inputs`";
                    return Err(Remark::at(at, format!("the input {name} has an in-edge; {fix}")));
                }
                (Some(Role::Intermediate), _) if suggested != Role::Intermediate => {
                    let lacks = if is_sink { "out-edge" } else { "in-edge" };
                    let message = format!(
                        "the intermediate {} has no {lacks}; add one, or move it to `{}`",
                        quoted(names.name(id)),
                        suggested.key()
                    );
                    return Err(Remark::at(names.place(id), message));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn undeclared(&self, id: Id, names: &Names) -> Remark {
        let declared = self.declared.iter().flatten().flatten().map(|&other| names.name(other));
        let message = format!(
            "undeclared vertex {}; list it under `inputs`, `intermediates` or `outputs`{}",
            quoted(names.name(id)),
            suggestion(names.name(id), declared).map_or(String::new(), |s| format!(", or {s}"))
        );
        Remark::at(names.place(id), message)
    }

    pub(super) fn is_declared(&self, role: Role) -> bool {
        self.declared[role as usize].is_some()
    }

    pub(super) fn has(&self, id: Id, role: Role) -> bool {
        self.role_of[id] == Some(role)
    }

    /// The kept vertices in a role: in declared order, or else in order of first appearance.
    pub(super) fn members(&self, role: Role, kept: &[bool]) -> Vec<Id> {
        match &self.declared[role as usize] {
            Some(ids) => ids.iter().copied().filter(|&id| kept[id]).collect(),
            None => (0..kept.len()).filter(|&id| kept[id] && self.has(id, role)).collect(),
        }
    }
}
