//! The code, and what is known about it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::derive::Derivative;
use crate::emit::Language;
use crate::error::Result;
use crate::files::Staged;
use crate::optimise::Scarcity;

/// Source code for a function and its derivatives. As JSON, it is all but the text.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Code {
    /// The source file's content.
    #[serde(skip)]
    pub text: String,
    /// The function's name: that of the graph, changed only if the language cannot take it.
    pub name: String,
    /// The language.
    pub language: Language,
    /// What it gives beside the values.
    pub derivative: Derivative,
    /// The names of the entries of `x`.
    pub inputs: Vec<String>,
    /// The names of the entries of `p`.
    pub parameters: Vec<String>,
    /// The names of the entries of `y`.
    pub outputs: Vec<String>,
    /// The row and column of each structural nonzero of the Jacobian, or of the lower triangle of
    /// the Hessian, by rows and from 0. A product counts as one row. For the goal of edges, the list
    /// is empty past 20 million, and [`Scarcity::nonzeros`] has their number.
    pub nonzeros: Vec<(usize, usize)>,
    /// The operations of the function, values included. A change of sign is none.
    pub operations: u64,
    /// The operations that forward mode would take, unless that is too large to build.
    pub forward: Option<u64>,
    /// The operations that reverse mode would take, unless that is too large to build.
    pub reverse: Option<u64>,
    /// The smallest graph, for the goal of edges.
    pub scarcity: Option<Scarcity>,
    /// What may not be as the author meant, one sentence each.
    pub warnings: Vec<String>,
}

impl Code {
    /// Writes the text to a file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        Staged::replace(path.as_ref(), self.text.as_bytes())
    }
}
