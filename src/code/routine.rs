//! One function of the code, in no language yet.

use super::values::{NodeId, Table};

pub struct Routine {
    pub role: RoutineKind,
    pub table: Table,
    /// The arrays that it reads.
    pub arguments: Vec<Array>,
    /// The arrays that it fills, each with its entries by rising place. The other entries are 0.
    pub results: Vec<(Array, Vec<(usize, NodeId)>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RoutineKind {
    /// From `x` and `p` to `y`, and the Jacobian or the labels.
    Evaluate,
    Apply,
    ApplyTransposed,
}

#[derive(Clone, Copy)]
pub struct Array {
    pub name: &'static str,
    pub len: usize,
    /// Rows and columns, if it is a matrix.
    pub shape: Option<[usize; 2]>,
}

impl Array {
    pub fn vector(name: &'static str, len: usize) -> Self {
        Self { name, len, shape: None }
    }

    pub fn matrix(name: &'static str, rows: usize, columns: usize) -> Self {
        Self { name, len: rows * columns, shape: Some([rows, columns]) }
    }

    pub fn filled(self, nodes: &[NodeId]) -> (Self, Vec<(usize, NodeId)>) {
        (self, nodes.iter().copied().enumerate().collect())
    }
}

impl Routine {
    pub fn roots(&self) -> impl Iterator<Item = NodeId> {
        self.results.iter().flat_map(|(_, entries)| entries).map(|&(_, node)| node)
    }
}
