//! Writing the user's files, whole or not at all.

mod descriptor;
mod place;
mod staged;

pub use place::would_overwrite;
pub(crate) use place::{folder_of, is_compressed, is_stream};
pub(crate) use staged::{Staged, check_writable};
