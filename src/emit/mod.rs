//! Function → ordered instructions → text.
//!
//! | stage | what it decides |
//! |---|---|
//! | [`schedule`], [`instructions`] | the order of the operations |
//! | [`need`] | which of them a call can skip, if it leaves a result out |
//! | [`listing`], [`expression`] | which values get a name, and the text of each statement |
//! | [`chunks`] | where a long function is cut, and in which slot a value waits meanwhile |
//! | [`subscripts`], [`looped`] | the indices of a loop, and the arrays and blocks around the listings of a function's loops |
//! | [`body`], [`routine`], [`file`] | the functions of a file, and what its template is given |
//!
//! A language decides nothing. Its [`syntax::Syntax`] spells single statements, and its template in
//! `templates/code/` has the rest of the file. The crate in `native/` makes machine code of the
//! same instructions, and cuts it by the same pass.

mod body;
mod c;
pub mod chunks;
mod comments;
mod expression;
mod file;
mod identifiers;
mod instructions;
mod language;
mod listing;
mod looped;
mod names;
mod need;
mod python;
mod routine;
mod rust;
mod schedule;
mod subscripts;
mod syntax;
mod target;

pub(crate) use comments::wrapped;
pub(crate) use file::{Pattern, SourceFile};
pub use instructions::Instruction;
pub use language::Language;
pub(crate) use looped::Looped;
pub(crate) use names::with_identifiers;
pub(crate) use routine::Routine;
pub(crate) use target::Target;
