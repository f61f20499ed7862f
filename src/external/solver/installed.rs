//! The solvers by name, and finding one on this machine.

use std::path::{Path, PathBuf};

use super::dialect::Dialect;
use super::{cbc, highs};
use crate::error::{Error, Result};
use crate::keyword::keywords;

keywords! {
    /// What finds and proves an optimum.
    pub enum Solver {
        /// The `cbc` program of COIN-OR.
        Cbc = "cbc",
        /// The `highs` program.
        Highs = "highs",
        /// jacmip's own searches, which need nothing installed.
        Builtin = "builtin",
    }
}

impl Solver {
    pub(crate) fn dialect(self) -> Option<&'static dyn Dialect> {
        match self {
            Self::Cbc => Some(&cbc::Cbc),
            Self::Highs => Some(&highs::Highs),
            Self::Builtin => None,
        }
    }
}

/// A solver's program on this machine.
pub(crate) struct Installed {
    pub solver: Solver,
    pub(super) dialect: &'static dyn Dialect,
    pub(super) path: PathBuf,
}

impl Installed {
    /// The solver that is asked for, or with no wish the first on `PATH`, if there is one.
    pub(crate) fn find(solver: Option<Solver>, path: Option<&Path>) -> Result<Option<Self>> {
        let solver = match (solver, path) {
            (None, None) => {
                return Ok([Solver::Highs, Solver::Cbc]
                    .into_iter()
                    .find_map(|solver| Self::at(solver, None).ok()));
            }
            (Some(Solver::Builtin), None) => return Ok(None),
            (Some(solver), _) => solver,
            (None, Some(path)) => Self::solver_named_by(path)?,
        };
        Self::at(solver, path).map(Some)
    }

    pub(crate) fn none_found() -> Error {
        let hints = [Solver::Highs, Solver::Cbc]
            .map(|solver| solver.dialect().map_or("", Dialect::how_to_install));
        Error::not_installed(format!(
            "a model needs a solver, and neither highs nor cbc is on PATH; leave out --model to use the built-in search, or install one\n{}",
            hints.join("\n")
        ))
    }

    fn solver_named_by(path: &Path) -> Result<Solver> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let named =
            [Solver::Highs, Solver::Cbc].into_iter().find(|solver| name.contains(solver.name()));
        named.ok_or_else(|| {
            Error::input(format!(
                "cannot tell which solver {} is; add --solver cbc or --solver highs",
                path.display()
            ))
        })
    }

    fn at(solver: Solver, path: Option<&Path>) -> Result<Self> {
        let dialect = solver.dialect().ok_or_else(|| {
            Error::input("the built-in solver has no path; leave out --solver-path")
        })?;
        let found = crate::external::process::find(path.unwrap_or(Path::new(solver.name())));
        found.map(|path| Self { solver, dialect, path }).ok_or_else(|| {
            let fault = match path {
                Some(path) => format!("{} is no program that can be run", path.display()),
                None => format!(
                    "{solver} is not on PATH; give its place with --solver-path, or install it"
                ),
            };
            Error::not_installed(format!("{fault}\n{}", dialect.how_to_install()))
        })
    }
}
