//! Notes on DOT files whose picture shows another graph than their edges.

use std::collections::{BTreeMap, BTreeSet};

use crate::read::draft::{Draft, Id};
use crate::read::remark::{Remark, listed, quoted};

#[derive(Default)]
pub(super) struct Doubts {
    /// On the first edge with each misleading attribute.
    attributes: BTreeMap<String, Remark>,
    /// For each vertex, its ports, and whether an edge leaves each.
    ports: BTreeMap<Id, BTreeMap<String, bool>>,
}

impl Doubts {
    pub(super) fn see_edge_attribute(&mut self, key: &str, value: &str, at: usize) {
        let effect = match (key, value) {
            ("dir", "back" | "both" | "none") => "every edge counts in the direction written",
            ("color", "transparent" | "invis" | "none") | ("penwidth", "0") => {
                "an invisible edge counts too"
            }
            ("style", _) if value.contains("invis") => "an invisible edge counts too",
            _ => return,
        };
        let note = || {
            Remark::at(at, format!("{} is ignored: {effect}", quoted(&format!("{key}={value}"))))
        };
        self.attributes.entry(key.to_owned()).or_insert_with(note);
    }

    pub(super) fn see_port(&mut self, vertex: Id, port: String, is_tail: bool) {
        *self.ports.entry(vertex).or_default().entry(port).or_default() |= is_tail;
    }

    pub(super) fn into_notes(self, text: &str, draft: &Draft) -> Vec<Remark> {
        let on_ports = self.port_note(text, draft);
        let mut notes = Vec::from_iter(self.attributes.into_values().chain(on_ports));
        notes.sort_by_key(|note| note.at);
        notes
    }

    /// The ports of an operation are its operands. Those of a record may be several values.
    fn port_note(&self, text: &str, draft: &Draft) -> Option<Remark> {
        if self.ports.is_empty() {
            return None;
        }
        let is_field = |port: &&str| {
            [format!("<{port}>"), format!("=\"{port}\""), format!("='{port}'")]
                .iter()
                .any(|it| text.contains(it))
        };
        let compass = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"];
        let sides = Vec::from_iter(compass.into_iter().filter(|port| !is_field(port)));
        let tails: BTreeSet<Id> = draft.edges.iter().map(|edge| edge.tail).collect();
        let heads: BTreeSet<Id> = draft.edges.iter().map(|edge| edge.head).collect();
        let several = self.ports.iter().filter(|&(id, ports)| {
            let is_end = !tails.contains(id) || !heads.contains(id);
            let values = ports
                .iter()
                .filter(|&(port, &is_tail)| (is_end || is_tail) && !sides.contains(&&**port));
            values.count() > 1
        });
        let ids = Vec::from_iter(several.map(|(&id, _)| id));
        let names = listed(ids.iter().map(|&id| draft.vertices.name(id)));
        let fix = "if the ports are different values, give each a node of its own";
        let message = format!("ports are ignored, so each of {names} is one vertex; {fix}");
        Some(Remark::at(draft.vertices.place(*ids.first()?), message))
    }
}
