//! Formulas → the network of their partial derivatives.

use rustc_hash::FxHashMap;

use super::label::{Habit, Label};
use super::network::{LabelledEdge, Network};
use crate::code::circuit::{Import, Wire};
use crate::code::values::{Lowered, NodeId, partial};
use crate::function::{Function, Term};

/// An edge whose label is still a node, with the truth under which it holds.
type Draft = (usize, usize, NodeId, NodeId);

pub fn linearise(function: &Function, lowered: &Lowered) -> Network {
    let mut table = lowered.table.clone();
    let [zero, one] = [0.0, 1.0].map(|value| table.number(value));
    let mut count = function.inputs.len();
    let mut vertices: Vec<Option<usize>> = Vec::new();
    let mut drafts: Vec<Draft> = Vec::new();
    let mut seen = FxHashMap::default();
    for (value, &node) in function.values.iter().zip(&lowered.nodes) {
        vertices.push(match (&value.term, node) {
            (&Term::Input(index), _) => Some(index),
            (Term::Apply(operation, operands), Some(node)) => {
                *seen.entry((*operation, node)).or_insert_with(|| {
                    let nodes: Vec<_> =
                        operands.iter().filter_map(|&id| lowered.nodes[id]).collect();
                    let mut shared = None;
                    for (place, &operand) in operands.iter().enumerate() {
                        let Some(tail) = vertices[operand] else { continue };
                        let partial = partial(&mut table, *operation, &nodes, node, place);
                        if partial.own != zero && partial.condition != zero {
                            drafts.push((tail, count, partial.own, partial.condition));
                            shared = Some(partial.shared);
                        }
                    }
                    // The bracket before a shared factor is a vertex of its own.
                    if shared? != one {
                        drafts.push((count, count + 1, shared?, one));
                        count += 1;
                    }
                    count += 1;
                    Some(count - 1)
                })
            }
            _ => None,
        });
    }
    for (row, &(_, value)) in function.outputs.iter().enumerate() {
        drafts.extend(vertices[value].map(|tail| (tail, count + row, one, one)));
    }

    let Import { mut circuit, wires } = Import::new(&table, &lowered.outputs);
    let mut edges = Vec::new();
    drafts.sort_by_key(|&(tail, head, ..)| (head, tail));
    for parallel in drafts.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let label = |&(.., node, truth): &Draft| {
            let guard = if truth == one { Wire::TRUE } else { wires[truth] };
            Label::of(&mut circuit, wires[node], guard)
        };
        let mut terms = parallel.iter().map(label).collect();
        let label = Label::sum(&mut terms, Habit::Carry, &mut circuit);
        if !label.is_zero() {
            edges.push(LabelledEdge { tail: parallel[0].0, head: parallel[0].1, label });
        }
    }
    circuit.seal();
    let mut network = Network {
        table,
        values: lowered.outputs.clone(),
        circuit,
        intermediates: function.inputs.len()..count,
        vertex_count: count + function.outputs.len(),
        edges,
    };
    network.trim();
    network
}
