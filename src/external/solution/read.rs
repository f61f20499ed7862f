//! From a solution file's bytes to its text.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use super::formats;
use super::stated::Solution;
use crate::error::{Error, Result};
use crate::model::Program;

const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

impl Solution {
    /// Reads a file that is meant as a solution of `program`, and tells its format by its content.
    /// Errors call it `shown`.
    pub(crate) fn read(path: &Path, program: &dyn Program, shown: &dyn Display) -> Result<Self> {
        let size = program.size();
        let limit = (size.columns + size.rows).saturating_mul(1000).saturating_add(64 << 20);
        let bytes = File::open(path)
            .and_then(|file| at_most(limit, file))
            .map_err(|cause| Error::reading(path, &cause))?;
        Self::parse(bytes, limit).map_err(|error| error.about(shown))
    }

    fn parse(mut bytes: Vec<u8>, limit: u64) -> Result<Self> {
        if bytes.starts_with(&GZIP_MARK) {
            bytes = at_most(limit, MultiGzDecoder::new(&bytes[..])).map_err(|cause| {
                Error::input(format!("its gzip is damaged or cut off ({cause}); copy it again"))
            })?;
        }
        if bytes.len() as u64 == limit {
            return Err(Error::input("it is far too large for a solution of this model"));
        }
        let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
        if text.contains('\0') {
            return Err(Error::input(
                "it is a binary file; give the solution as text, plain or in gzip",
            ));
        }
        formats::parse(&text)
    }
}

fn at_most(limit: u64, content: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    content.take(limit).read_to_end(&mut bytes).map(|_| bytes)
}
