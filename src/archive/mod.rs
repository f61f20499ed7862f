//! A folder that holds a graph, its model files and their results, and can vouch for them.

mod collect;
mod commands;
mod digest;
mod export;
mod import;
mod manifest;
mod open;
mod replace;
mod starts;
mod stored;
mod update;
mod verify;

pub use collect::Collected;
pub use export::ArchiveOptions;
pub use import::ImportOptions;
pub use open::Archive;
pub use verify::{Fault, Verification, verify};
