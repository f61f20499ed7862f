//! Code that stores the labels of the smallest graph, and applies that graph to vectors.

use indexmap::IndexSet;

use super::accumulate::{Label, LabelledEdge, Network};
use super::circuit::{Import, Wire};
use super::jacobian::evaluating;
use super::routine::{Array, Routine, RoutineKind};
use super::search::{Found, Modes, Search};
use super::summary::Scarcity;
use super::values::{NodeId, Table};
use crate::error::Result;
use crate::function::Function;
use crate::function::Operation::{Neg, Not};
use crate::graph::Goal;

pub struct Scarce {
    pub routines: Vec<Routine>,
    pub operations: u64,
    pub modes: Modes,
    pub scarcity: Scarcity,
}

/// An edge of the smallest graph, as the functions that apply it see it.
struct Stored {
    ends: [usize; 2],
    label: NodeId,
    guard: NodeId,
}

pub fn scarce(
    function: &Function,
    network: &Network,
    nonzeros: usize,
    search: Search<'_>,
) -> Result<Scarce> {
    let (mut found, mut modes) = search.part(0.6).labels(network, Goal::Edges)?;
    if found.left.len() > nonzeros {
        (found, modes) = search.part(0.6).labels(network, Goal::Multiplications)?;
    }
    let (labels, table, edges) = store(&mut found);
    let applying = |role, search| apply(network, &table, &edges, labels.len(), role, search);
    let (plain, apply) = applying(RoutineKind::Apply, search.part(0.2))?;
    let (transposed, apply_transposed) = applying(RoutineKind::ApplyTransposed, search.part(0.2))?;
    let scarcity = Scarcity { edges: edges.len(), labels: labels.len(), apply, apply_transposed };
    let labels = Array::vector("labels", labels.len()).filled(&labels);
    let routines = vec![evaluating(function, network, found.table, labels), plain, transposed];
    Ok(Scarce { routines, operations: found.operations, modes, scarcity })
}

/// The numbers to store, which leave out constants and repeats, and the edges in a table that reads them.
fn store(found: &mut Found) -> (Vec<NodeId>, Table, Vec<Stored>) {
    let (mut labels, mut reading) = (IndexSet::new(), Table::default());
    let mut read = |node: NodeId| {
        if let Some(number) = found.table.as_number(node) {
            return reading.number(number);
        }
        let (sign, node) = match found.table.applied(node) {
            Some((sign @ (Neg | Not), &[inner])) => (Some(sign), inner),
            _ => (None, node),
        };
        let is_truth = found.table.is_truth(node);
        let number = if is_truth { found.table.one_or_zero(node) } else { node };
        let stored = reading.read("labels", labels.insert_full(number).0);
        let stored = if is_truth { reading.truth(stored) } else { stored };
        sign.map_or(stored, |sign| reading.apply(sign, &[stored]))
    };
    let edges = (found.left.iter().zip(found.roots.chunks(2)))
        .map(|(edge, parts)| Stored {
            ends: [edge.tail, edge.head],
            label: read(parts[0]),
            guard: read(parts[1]),
        })
        .collect();
    (labels.into_iter().collect(), reading, edges)
}

/// The product with a vector is the Jacobian of the graph with one more input, which feeds the others.
fn apply(
    original: &Network,
    table: &Table,
    stored: &[Stored],
    labels: usize,
    role: RoutineKind,
    search: Search<'_>,
) -> Result<(Routine, u64)> {
    let count = original.vertex_count;
    let [inputs, outputs] = [original.intermediates.start, count - original.intermediates.end];
    let transposed = role == RoutineKind::ApplyTransposed;
    let (name, given, wanted) =
        if transposed { ("w", outputs, inputs) } else { ("v", inputs, outputs) };
    let place = |index: usize, len: usize| if transposed { len - 1 - index } else { index };

    let mut table = table.clone();
    let vector: Vec<NodeId> = (0..given).map(|index| table.read(name, index)).collect();
    let Import { mut circuit, wires } = Import::new(&table, &table.ids().collect::<Vec<_>>());
    let mut edge = |[a, b]: [usize; 2], label: NodeId, guard: Wire| LabelledEdge {
        tail: a.min(b),
        head: a.max(b),
        label: Label::of(&mut circuit, wires[label], guard),
    };
    let mut edges: Vec<LabelledEdge> = (vector.iter().enumerate())
        .map(|(index, &entry)| edge([0, 1 + place(index, given)], entry, Wire::TRUE))
        .collect();
    edges.extend(
        stored.iter().map(|old| {
            edge(old.ends.map(|end| 1 + place(end, count)), old.label, wires[old.guard])
        }),
    );
    circuit.seal();
    let (intermediates, values) = (1..1 + count - wanted, Vec::new());
    let mut network =
        Network { table, values, circuit, intermediates, vertex_count: 1 + count, edges };
    network.trim();

    let (found, _) = search.jacobian(&network)?;
    let places = found.left.iter().map(|edge| place(edge.head - network.intermediates.end, wanted));
    let mut entries: Vec<_> = places.zip(found.roots).collect();
    entries.sort_unstable();
    let routine = Routine {
        role,
        table: found.table,
        arguments: vec![Array::vector("labels", labels), Array::vector(name, given)],
        results: vec![(Array::vector("product", wanted), entries)],
    };
    Ok((routine, found.operations))
}
