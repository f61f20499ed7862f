//! Keeping a command from writing over what it reads.

use std::path::Path;

use super::failure::{Failure, Outcome};

/// Fails if `output` is the file `input`, by any path, link or redirection. Either may be `-`.
pub fn refuse_own_input(input: &Path, output: &Path) -> Outcome {
    if !jacmip::would_overwrite(output, input) {
        return Ok(());
    }
    let shown = |path: &Path, stream: &str| match path == Path::new("-") {
        true => stream.to_owned(),
        false => path.display().to_string(),
    };
    Err(Failure::Input(format!(
        "{} is the same file as the input {}, which would be lost; write to another file",
        shown(output, "stdout"),
        shown(input, "on stdin")
    )))
}
