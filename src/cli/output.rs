//! Keeping a command from writing over what it reads.

use std::path::Path;

use super::failure::{Failure, Outcome};

/// Fails if `output` is the file `input`, by any path or link.
pub fn refuse_own_input(input: &Path, output: &Path) -> Outcome {
    if input.is_file()
        && output.is_file()
        && same_file::is_same_file(input, output).unwrap_or(false)
    {
        return Err(Failure::Input(format!(
            "{} is the input {}, which would be lost; write to another file",
            output.display(),
            input.display()
        )));
    }
    Ok(())
}
