//! The built expressions and the signature → a function with named and shaped arguments and results.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::scope::Scope;
use super::signature::{Port, Signature};
use super::symbols::Symbols;
use crate::function::{Argument, Array, Function, NodeId, Output};

pub(super) fn function(
    scope: &Scope,
    signature: &Signature,
    variables: BTreeMap<NodeId, String>,
) -> Function {
    let (mut arguments, mut places, mut taken) = (Vec::new(), HashMap::new(), HashSet::new());
    for (ports, is_input) in [(&signature.inputs, true), (&signature.parameters, false)] {
        for (array, run) in arrays(&scope.symbols, ports, &mut taken) {
            places.extend(
                run.iter().enumerate().map(|(index, it)| (it.symbol, (arguments.len(), index))),
            );
            arguments.push(Argument { array, is_input });
        }
    }
    let mut values = signature.values.iter().copied();
    let results = arrays(&scope.symbols, &signature.outputs, &mut HashSet::new())
        .into_iter()
        .map(|(array, run)| Output::filled(array, values.by_ref().take(run.len())))
        .collect();
    let mut function = scope.expressions.builder.function();
    function.arena.renumber_loads(|symbol| places[&symbol]);
    let calls = scope.expressions.calls.clone();
    Function { arguments, results, variables, calls, ..function }
}

/// Each scalar, and each run of elements of one array whose indices rise. `taken` has the names so far.
fn arrays<'p>(
    symbols: &Symbols,
    ports: &'p [Port],
    taken: &mut HashSet<String>,
) -> Vec<(Array, &'p [Port])> {
    let place = |port: &Port| symbols.place(port.symbol);
    let follows = |one: &Port, next: &Port| {
        place(one).zip(place(next)).is_some_and(|(one, next)| one.0 == next.0 && one.1 < next.1)
    };
    let array = |run: &'p [Port]| {
        let first = &run[0].mention.name;
        let Some((whole, _)) = place(&run[0]) else { return (Array::new(first, &[]), run) };
        // A second run of one array is called after its first element.
        let is_free = taken.insert(symbols.spelling(whole).to_owned());
        let name = if is_free { symbols.spelling(whole) } else { first };
        let indices = Vec::from_iter(run.iter().filter_map(|port| Some(place(port)?.1)));
        let elements = run.iter().map(|port| port.mention.name.clone()).collect();
        (Array::new(name, &shape(&indices)).naming(elements), run)
    };
    ports.chunk_by(follows).map(array).collect()
}

/// That of the box which the indices fill, or else of a vector.
fn shape(indices: &[&[usize]]) -> Vec<usize> {
    let extent = |axis: usize| {
        let along = indices.iter().filter_map(|index| index.get(axis));
        along.clone().max().zip(along.min()).map_or(1, |(last, first)| last - first + 1)
    };
    let shape = Vec::from_iter((0..indices[0].len()).map(extent));
    let size = shape.iter().fold(1, |size: usize, &length| size.saturating_mul(length));
    if size == indices.len() { shape } else { vec![indices.len()] }
}
