//! Start files: a feasible point for a solver to begin from.

use std::io::{self, Write};

use super::names::ColumnNames;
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
        self.write_under(&self.headings(program)[0], program, point, out)
    }

    /// The heading of the file, and then those that earlier releases stored in archives.
    pub(crate) fn headings(self, program: &dyn Program) -> Vec<String> {
        match self {
            Self::Cbc => vec!["Feasible - objective value 0".into()],
            // Under any heading but its own, HiGHS up to 1.8.0 reads every value as 0.
            Self::Highs => vec![
                format!(
                    "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective 0\n# Columns {}",
                    program.size().columns
                ),
                "=obj= 0".into(),
            ],
            Self::Mst => vec![format!("# MIP start for {}", program.title())],
        }
    }

    pub(crate) fn write_under(
        self,
        heading: &str,
        program: &dyn Program,
        point: &[bool],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        writeln!(out, "{heading}")?;
        for (index, (name, &value)) in ColumnNames::new(program).iter().zip(point).enumerate() {
            if self == Self::Cbc {
                write!(out, "{index} ")?;
            }
            writeln!(out, "{name} {}", u8::from(value))?;
        }
        out.flush()
    }
}
