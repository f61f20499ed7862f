//! Solver → checked point: reading any solver's solution file, and trusting none of it.

mod check;
mod formats;
mod lines;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, Result};
use crate::model::Program;

/// A solution file as its solver wrote it, not yet checked against a model.
pub(crate) struct Solution {
    /// The solver that writes this kind of file.
    pub solver: &'static str,
    pub claim: Claim,
    /// The claim in the file's own words.
    pub status: String,
    objective: Option<f64>,
    /// `None` if the file holds no point, whatever values it lists.
    values: Option<Vec<Value>>,
    /// Whether the file leaves out zeros.
    sparse: bool,
}

/// How a file says that its run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Optimal,
    Infeasible,
    /// A limit, an interrupt, or nothing said.
    Unproved,
}

struct Value {
    column: Column,
    level: f64,
    line: usize,
}

enum Column {
    Named(String),
    /// Counted from 1, in the order in which the model file brings them up.
    Numbered(usize),
}

impl Solution {
    /// Reads a file that is meant as a solution of `program`. Errors call it `shown`.
    pub(crate) fn read(
        path: &Path,
        program: &dyn Program,
        shown: &dyn std::fmt::Display,
    ) -> Result<Self> {
        let size = program.size();
        let limit = (size.columns + size.rows).saturating_mul(1000).saturating_add(64 << 20);
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(limit).read_to_end(&mut bytes))
            .map_err(|cause| Error::reading(path, &cause))?;
        if bytes.len() as u64 == limit {
            return Err(
                Error::input("it is far too large for a solution of this model").about(shown)
            );
        }
        Self::parse(&bytes).map_err(|error| error.about(shown))
    }

    /// Tells the format by the content.
    fn parse(bytes: &[u8]) -> Result<Self> {
        let (text, _, _) = encoding_rs::UTF_8.decode(bytes);
        formats::parse(&text)
    }

    pub(crate) fn has_point(&self) -> bool {
        self.values.is_some()
    }
}
