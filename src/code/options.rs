//! What code to write.

use std::path::Path;

use crate::error::{Error, Result};
use crate::graph::Goal;
use crate::keyword::keywords;
use crate::watch::Watch;

keywords! {
    /// A language that code is written in.
    pub enum Language {
        /// C99, which is also valid C++.
        C = "c",
        /// Safe Rust on arrays of fixed size.
        Rust = "rust",
        /// Python over NumPy or another array module.
        Python = "python",
    }
}

impl Language {
    /// The language that a file's suffix stands for, if any.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "c" | "h" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "hxx" => Some(Self::C),
            "rs" => Some(Self::Rust),
            "py" => Some(Self::Python),
            _ => None,
        }
    }
}

/// What code to write. The default is C for the values and the dense Jacobian.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeOptions {
    /// The language.
    pub language: Language,
    /// With [`Goal::Edges`], the code stores the labels of the smallest graph instead of the
    /// Jacobian, and has two more functions that apply them to a vector.
    pub goal: Goal,
    /// Store only the structural nonzeros of the Jacobian, and write their pattern.
    pub sparse: bool,
    /// The number of trials, as a multiple of the default, which takes a few seconds.
    pub effort: f64,
    /// Seeds the search.
    pub seed: u64,
    /// The file of formulas, for the command in the heading. Its folder is left out.
    pub source: Option<String>,
    /// Follows the search. An interrupt makes it fail, since half a search is not repeatable.
    pub watch: Watch,
}

impl Default for CodeOptions {
    fn default() -> Self {
        Self {
            language: Language::C,
            goal: Goal::Multiplications,
            sparse: false,
            effort: 1.0,
            seed: 0,
            source: None,
            watch: Watch::default(),
        }
    }
}

impl CodeOptions {
    pub(super) fn check(&self) -> Result<()> {
        if !(0.0..=1e6).contains(&self.effort) {
            return Err(Error::input(format!(
                "the effort {} is not between 0 and 1000000; the default is 1",
                self.effort
            )));
        }
        if self.sparse && self.goal == Goal::Edges {
            return Err(Error::input(
                "the goal edges stores labels and no Jacobian, so it cannot be sparse; leave out one of the two",
            ));
        }
        Ok(())
    }
}
