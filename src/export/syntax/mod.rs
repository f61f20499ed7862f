//! Model → model file. The LP, MPS and start writers know columns and rows, and no graph.

mod buffer;
mod format;
mod gams;
mod lp;
mod mps;
mod names;
mod start;
mod stream;
mod transpose;

pub use format::Format;
pub(crate) use names::{ColumnNames, row_name};
pub use start::StartFormat;
pub(crate) use stream::Overseer;
pub(crate) use transpose::MAX_MPS_ROWS;
