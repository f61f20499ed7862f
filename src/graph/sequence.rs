//! The steps of an elimination sequence, by name and by id.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Graph, Side, Vertex};
use crate::error::{Error, Result};
use crate::keyword::keywords;

keywords! {
    /// What the steps of a sequence may remove.
    pub enum Eliminate {
        /// Whole vertices only.
        Vertices = "vertices",
        /// Single edges as well, which can be cheaper.
        Edges = "edges",
    }
}

/// One step of a sequence. In JSON it is `["vertex", k]`, `["front", i, k]` or `["back", k, j]`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Vec<String>", try_from = "Vec<String>")]
#[non_exhaustive]
pub enum Move {
    /// Eliminates k.
    Vertex(String),
    /// Removes the edge (i, k), and joins i to each successor of k.
    Front(String, String),
    /// Removes the edge (k, j), and joins each predecessor of k to j.
    Back(String, String),
}

impl From<Move> for Vec<String> {
    fn from(step: Move) -> Self {
        match step {
            Move::Vertex(k) => vec!["vertex".into(), k],
            Move::Front(i, k) => vec!["front".into(), i, k],
            Move::Back(k, j) => vec!["back".into(), k, j],
        }
    }
}

impl TryFrom<Vec<String>> for Move {
    type Error = Error;

    fn try_from(words: Vec<String>) -> Result<Self> {
        match &words[..] {
            [kind, k] if kind == "vertex" => Ok(Self::Vertex(k.clone())),
            [kind, i, k] if kind == "front" => Ok(Self::Front(i.clone(), k.clone())),
            [kind, k, j] if kind == "back" => Ok(Self::Back(k.clone(), j.clone())),
            _ => Err(Error::input(r#"a step is ["vertex", k], ["front", i, k] or ["back", k, j]"#)),
        }
    }
}

/// A [`Move`] in terms of ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Removal {
    /// The intermediate k whose edges are multiplied.
    pub pivot: Vertex,
    /// The side and the other end of the one edge that goes. With `None` they all go.
    pub edge: Option<(Side, Vertex)>,
}

impl From<Vertex> for Removal {
    fn from(pivot: Vertex) -> Self {
        Self { pivot, edge: None }
    }
}

impl Removal {
    pub(crate) fn each(order: &[Vertex]) -> Vec<Self> {
        order.iter().copied().map(Self::from).collect()
    }

    /// The same step on a graph that numbers its vertices otherwise.
    pub(crate) fn renumbered(self, id: impl Fn(Vertex) -> Vertex) -> Self {
        Self { pivot: id(self.pivot), edge: self.edge.map(|(side, other)| (side, id(other))) }
    }

    pub(crate) fn named(self, graph: &Graph) -> Move {
        let name = |vertex| graph.name_of(vertex).to_owned();
        match self.edge {
            None => Move::Vertex(name(self.pivot)),
            Some((Side::In, i)) => Move::Front(name(i), name(self.pivot)),
            Some((Side::Out, j)) => Move::Back(name(self.pivot), name(j)),
        }
    }
}

pub(crate) fn ids_by_name(graph: &Graph) -> FxHashMap<&str, Vertex> {
    graph.vertices().map(|vertex| (graph.name_of(vertex), vertex)).collect()
}

/// The steps in terms of ids. Whether each can be taken shows only in a replay.
pub(crate) fn sequence_ids(graph: &Graph, sequence: &[Move]) -> Result<Vec<Removal>> {
    let ids = ids_by_name(graph);
    let resolve = |(step, place): (&Move, usize)| {
        let id = |name: &String| {
            ids.get(&name[..]).copied().ok_or_else(|| {
                Error::input(format!(
                    "step {place} names {name:?}, which is no vertex of the graph"
                ))
            })
        };
        Ok(match step {
            Move::Vertex(k) => id(k)?.into(),
            Move::Front(i, k) => Removal { pivot: id(k)?, edge: Some((Side::In, id(i)?)) },
            Move::Back(k, j) => Removal { pivot: id(k)?, edge: Some((Side::Out, id(j)?)) },
        })
    };
    sequence.iter().zip(1..).map(resolve).collect()
}
