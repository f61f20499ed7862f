//! Start files: a feasible point for a solver to begin from.

use std::io::{self, Write};

use super::ColumnNames;
use crate::keyword::keywords;
use crate::model::Program;

keywords! {
    /// The syntax of a start file.
    pub enum StartFormat {
        /// For `cbc -mipStart`.
        Cbc = "cbc",
        /// For `highs --read_solution_file`.
        Highs = "highs",
        /// The `.mst` file of Gurobi and SCIP.
        Mst = "mst",
    }
}

impl StartFormat {
    pub(crate) const fn suffix(self) -> &'static str {
        match self {
            Self::Cbc => "cbc.start",
            Self::Highs => "highs.start",
            Self::Mst => "mst",
        }
    }

    /// Lists every column, so that no solver has to complete the point.
    pub(crate) fn write(
        self,
        program: &dyn Program,
        point: &[bool],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        match self {
            Self::Cbc => writeln!(out, "Feasible - objective value 0")?,
            Self::Highs => writeln!(out, "=obj= 0")?,
            Self::Mst => writeln!(out, "# MIP start for {}", program.title())?,
        }
        for (index, (name, &value)) in ColumnNames::new(program).iter().zip(point).enumerate() {
            if self == Self::Cbc {
                write!(out, "{index} ")?;
            }
            writeln!(out, "{name} {}", u8::from(value))?;
        }
        out.flush()
    }
}
