//! The text of the indices at which a loop reads and writes.
//!
//! A stride is a formula in the loop's counter. Any other list of indices is looked up in a table,
//! and lists that differ only by a constant share one.

use indexmap::IndexMap;

use super::names::FreshNames;
use super::syntax::IndexVariable;
use crate::loops::{Indices, Mode, Run};

/// The index of a cell, which may differ from one turn of a loop to the next.
#[derive(Clone)]
pub struct Subscript {
    pub text: String,
    /// What the text refers to.
    pub variables: Vec<IndexVariable>,
}

/// Where a loop's body loads and stores. The index of a load or a store is a position here.
#[derive(Default)]
pub struct Cells {
    pub reads: Vec<Subscript>,
    pub writes: Vec<(Subscript, Mode)>,
}

/// Writes the subscripts of all loops of one function.
pub struct SubscriptWriter {
    pub counter: String,
    /// The name of each table so far. The least index in a table is 0.
    pub tables: IndexMap<Vec<u32>, String>,
}

impl SubscriptWriter {
    pub fn new(names: &mut FreshNames) -> Self {
        Self { counter: names.take("i"), tables: IndexMap::new() }
    }

    /// The subscript for indices of which none is skipped.
    pub fn write(&mut self, indices: &Indices, names: &mut FreshNames) -> Subscript {
        let counter = &self.counter;
        let mut variables = vec![IndexVariable { name: counter.clone(), length: None }];
        if let Some(index) = indices.shared() {
            return Subscript { text: index.to_string(), variables: Vec::new() };
        }
        if let Indices::Runs(runs) = indices
            && let [Run { first, step, .. }] = runs[..]
        {
            let distance = match step.abs() {
                1 => counter.clone(),
                stride => format!("{stride} * {counter}"),
            };
            let text =
                if step < 0 { format!("{first} - {distance}") } else { plus(distance, first) };
            return Subscript { text, variables };
        }
        let least = *indices.bounds().expect("a loop has instances").start();
        let table = indices.moved(least, 0).to_vec();
        let name = self.tables.entry(table).or_insert_with(|| names.take("indices"));
        variables.push(IndexVariable { name: name.clone(), length: Some(indices.len()) });
        Subscript { text: plus(format!("{name}[{counter}]"), least), variables }
    }
}

fn plus(text: String, offset: u32) -> String {
    if offset == 0 { text } else { format!("{text} + {offset}") }
}
