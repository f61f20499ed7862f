//! A routine as a list of statements.

use rustc_hash::FxHashMap;

use super::expression::Speller;
use super::names::Identifiers;
use super::schedule::schedule;
use super::syntax::Syntax;
use crate::code::routine::{Array, Routine};
use crate::code::values::{Node, NodeId};

/// The most operations in one statement.
const LONGEST_EXPRESSION: usize = 6;

pub fn statements(routine: &Routine, names: &Identifiers, syntax: &Syntax) -> Vec<String> {
    let table = &routine.table;
    let uses = table.uses(routine.roots());
    let mut stores: FxHashMap<NodeId, Vec<(Array, usize)>> = FxHashMap::default();
    for (array, entries) in &routine.results {
        entries
            .iter()
            .for_each(|&(place, node)| stores.entry(node).or_default().push((*array, place)));
    }
    let (mut reads, mut computed, mut sizes) = (Vec::new(), Vec::new(), vec![0; table.len()]);
    for id in table.ids().filter(|&id| uses[id] > 0) {
        let size = 1 + table.operands(id).iter().map(|&operand| sizes[operand]).sum::<usize>();
        let stands_out = uses[id] > 1 || stores.contains_key(&id) || names.get(id).is_some();
        match *table.node(id) {
            Node::Read(array, index) => reads.push((array != "x", array, index, id)),
            Node::Number(_) => {}
            Node::Apply(..) if stands_out || 2 * size > LONGEST_EXPRESSION => computed.push(id),
            Node::Apply(..) => sizes[id] = size,
        }
    }
    reads.sort_unstable();

    let mut speller = Speller { syntax, table, bound: FxHashMap::default() };
    let mut lines = Vec::new();
    // All is read before anything is stored, so a result may overlap an argument.
    for &(_, array, index, id) in &reads {
        let name = names.get(id).cloned().unwrap_or_else(|| format!("{array}{index}"));
        lines.push((syntax.bind)(&name, false, &speller.expression(id)));
        speller.bound.insert(id, name);
    }
    for (array, entries) in &routine.results {
        lines.extend(zeros(*array, entries, syntax));
        let ready = entries.iter().filter(|(_, node)| table.applied(*node).is_none());
        lines
            .extend(ready.map(|&(at, node)| (syntax.store)(*array, at, &speller.expression(node))));
    }
    let mut temporaries = (0..).map(|number| format!("t{number}"));
    for id in schedule(routine).into_iter().filter(|id| computed.binary_search(id).is_ok()) {
        let (mut value, places) = (speller.expression(id), stores.remove(&id).unwrap_or_default());
        if uses[id] > 1 || places.is_empty() || names.get(id).is_some() {
            let name = names.get(id).cloned().or_else(|| temporaries.next()).unwrap_or_default();
            lines.push((syntax.bind)(&name, table.is_truth(id), &value));
            value.clone_from(&name);
            speller.bound.insert(id, name);
        }
        lines.extend(places.into_iter().map(|(array, place)| (syntax.store)(array, place, &value)));
    }
    lines
}

fn zeros(array: Array, entries: &[(usize, NodeId)], syntax: &Syntax) -> Vec<String> {
    if syntax.most_zeros.is_none_or(|most| array.len - entries.len() > most) {
        return vec![(syntax.clear)(array)];
    }
    let missing = |place: &usize| entries.binary_search_by_key(place, |entry| entry.0).is_err();
    (0..array.len).filter(missing).map(|place| (syntax.store)(array, place, "0.0")).collect()
}
