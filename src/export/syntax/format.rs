//! The formats of model files, and the writer of each.

use std::io::{self, Write};

use super::stream::{self, Overseer};
use super::{gams, lp, mps};
use crate::keyword::keywords;
use crate::model::{Data, Instance, Program};

keywords! {
    /// The syntax of a model file.
    pub enum Format {
        /// CPLEX LP.
        Lp = "lp",
        /// Free MPS.
        Mps = "mps",
        /// Algebraic GAMS source.
        Gams = "gams",
    }
}

impl Format {
    /// The suffix of a file name, without the dot.
    pub const fn suffix(self) -> &'static str {
        match self {
            Self::Lp => "lp",
            Self::Mps => "mps",
            Self::Gams => "gms",
        }
    }

    /// Whether a file lists every term, and so grows with the model.
    pub(crate) const fn is_matrix(self) -> bool {
        !matches!(self, Self::Gams)
    }

    /// Writes a model. GAMS source has its solution saved as `result_file`.
    pub(crate) fn write(
        self,
        instance: &Instance<'_>,
        result_file: &str,
        out: &mut (dyn Write + Send),
        overseer: Overseer<'_>,
    ) -> io::Result<()> {
        let matrix_writer = match self {
            Self::Lp => lp::write,
            Self::Mps => mps::write,
            Self::Gams => {
                let data = Data::of(instance, overseer.stop).ok_or(io::ErrorKind::Interrupted)?;
                return out.write_all(gams::source(instance, &data, result_file).as_bytes());
            }
        };
        stream::stream(out, instance.size().nonzeros, overseer, |stream| {
            matrix_writer(instance, stream)
        })
    }

    /// The columns in the order in which a reader of the file numbers them.
    pub(crate) fn column_order(self, program: &dyn Program) -> Vec<usize> {
        match self {
            Self::Lp => lp::column_order(program),
            Self::Mps | Self::Gams => (0..program.size().columns as usize).collect(),
        }
    }
}
