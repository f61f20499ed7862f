//! The languages that code is written in.

use std::path::Path;

use super::identifiers::function_name;
use super::syntax::Syntax;
use super::{c, python, rust};
use crate::keyword::keywords;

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
            "c" | "cc" | "cpp" | "cxx" | "cu" => Some(Self::C),
            "h" | "hh" | "hpp" | "hxx" | "cuh" => Some(Self::C),
            "rs" => Some(Self::Rust),
            "py" => Some(Self::Python),
            _ => None,
        }
    }

    pub(super) fn syntax(self) -> &'static Syntax {
        match self {
            Self::C => &c::C,
            Self::Rust => &rust::RUST,
            Self::Python => &python::PYTHON,
        }
    }

    /// `name` if it can name a function, and else something close to it.
    pub(crate) fn function_name(self, name: &str) -> String {
        function_name(name, self.syntax().reserved)
    }
}
