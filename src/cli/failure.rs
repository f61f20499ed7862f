//! How a command fails.

use std::io;

use jacmip::ErrorKind;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// Bad usage or input.
    Input(String),
    Other(String),
    /// The reader of our output has all that it wanted.
    ClosedPipe,
}

impl From<jacmip::Error> for Failure {
    fn from(error: jacmip::Error) -> Self {
        match error.kind() {
            ErrorKind::Input => Self::Input(error.to_string()),
            ErrorKind::ClosedPipe => Self::ClosedPipe,
            _ => Self::Other(error.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Other(format!("cannot write the output: {error}")),
        }
    }
}
