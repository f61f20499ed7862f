//! Functions as expressions: what the reader and the tracers build, and what derivatives are again.
//!
//! A [`Function`] is an [`Arena`] of expressions with named arguments and results. All that is known
//! about an operation stands in one row of the table in [`operations`].

mod arena;
mod builder;
pub(crate) mod composites;
mod definition;
mod display;
mod evaluate;
mod expr;
mod operations;
mod rewrite;
mod safe_operands;
mod signature;
mod simplify;

pub use arena::NodeId;
pub(crate) use arena::{Arena, Node};
pub use builder::Builder;
pub(crate) use definition::Call;
pub use definition::Function;
pub use expr::Expr;
pub use operations::Operation;
pub use signature::Array;
pub(crate) use signature::{Argument, Output};
pub(crate) use simplify::Simplify;
