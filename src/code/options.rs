//! What code to write.

use std::sync::atomic::AtomicU64;

use crate::derive::Derivative;
use crate::emit::{Language, Target};
use crate::error::{Error, Result};
use crate::graph::Goal;
use crate::keyword::keywords;
use crate::optimise::{Phase, Precision, Search};
use crate::watch::Watch;

keywords! {
    /// How a function takes its inputs and gives its results.
    pub enum Arguments {
        /// In the vectors `x`, `p` and `y`, and one matrix.
        Flat = "flat",
        /// Each name is an argument of its own, and each input has its own block of derivatives.
        /// In C and Rust a block may be left out, and what only it needs is then skipped.
        Named = "named",
    }
}

/// What code to write. The default is C for the values and the dense Jacobian.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeOptions {
    /// The language.
    pub language: Language,
    /// What it gives beside the values.
    pub derivative: Derivative,
    /// With [`Goal::Edges`], the code stores the labels of the smallest graph instead of the
    /// Jacobian, and has two more functions that apply them to a vector.
    pub goal: Goal,
    /// Store only the structural nonzeros, and write their pattern. Of a Hessian, those are the
    /// ones in its lower triangle.
    pub sparse: bool,
    /// The type that the code computes in. The search makes no constant that does not fit it.
    pub precision: Precision,
    /// Write C as a header that several files can include: guarded, and with nothing external.
    pub header: bool,
    /// How the function takes its inputs and gives its results.
    pub arguments: Arguments,
    /// A function of C or Rust with more statements than this is cut into short chunks, which
    /// compile much faster and give the same results. With 0, none is cut.
    pub split: usize,
    /// Let Rust call the crate `libm`. It has `erf`, `erfc` and `lgamma`, and needs no standard library.
    pub libm: bool,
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
            derivative: Derivative::Jacobian,
            goal: Goal::Multiplications,
            sparse: false,
            precision: Precision::Double,
            header: false,
            arguments: Arguments::Flat,
            split: 1000,
            libm: false,
            effort: 1.0,
            seed: 0,
            source: None,
            watch: Watch::default(),
        }
    }
}

impl CodeOptions {
    /// The search that these options ask for. It counts its progress in `done`.
    pub(super) fn search<'a>(&'a self, done: &'a AtomicU64) -> Search<'a> {
        let Self { effort, seed, precision, .. } = *self;
        Search { effort, seed, precision, phase: Phase::whole(&self.watch, done) }
    }

    pub(super) fn target(&self) -> Target {
        Target { language: self.language, precision: self.precision, libm: self.libm }
    }

    pub(super) fn check(&self) -> Result<()> {
        if !(0.0..=1e6).contains(&self.effort) {
            return Err(Error::input(format!(
                "the effort {} is not between 0 and 1000000; the default is 1",
                self.effort
            )));
        }
        if self.header && self.language != Language::C {
            return Err(Error::input(format!("only C has headers, and not {}", self.language)));
        }
        if self.libm && self.language != Language::Rust {
            let language = self.language;
            return Err(Error::input(format!(
                "only Rust calls the crate libm, and not {language}"
            )));
        }
        if self.derivative != Derivative::Jacobian && self.goal == Goal::Edges {
            return Err(Error::input(format!(
                "the goal edges is for Jacobians, and not for the derivative {}; leave out one of the two",
                self.derivative
            )));
        }
        if self.sparse && self.derivative.is_product() {
            return Err(Error::input(format!(
                "the derivative {} is a vector and no matrix, so it cannot be sparse; leave out one of the two",
                self.derivative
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
