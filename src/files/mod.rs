//! Writing the user's files, whole or not at all.

mod staged;

pub(crate) use staged::{Staged, folder_of};
