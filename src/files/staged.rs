//! A file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempPath};

use crate::error::{Error, Result};

/// The folder that a file lies in: `.` for a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Content written beside its target. Dropping it leaves no trace, and the old file as it was.
pub(crate) struct Staged {
    target: PathBuf,
    /// `None` for a device or a pipe, which was written in place.
    temporary: Option<TempPath>,
}

impl Staged {
    /// Lets `write` fill a file for a path that the user named, and returns what it returns.
    ///
    /// A link is followed, and a device or a pipe is written in place.
    pub(crate) fn new<T>(
        path: &Path,
        write: impl FnOnce(&mut File) -> io::Result<T>,
    ) -> Result<(Self, T)> {
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            let written =
                File::options().write(true).open(path).and_then(|mut file| write(&mut file));
            return Ok((
                Self { target: path.to_owned(), temporary: None },
                written.map_err(|cause| Error::writing(path, &cause))?,
            ));
        }
        match fs::canonicalize(path) {
            Ok(target) if path.is_symlink() => Self::replacing(&target, write),
            _ => Self::replacing(path, write),
        }
    }

    /// The same for a path that we chose: whatever is there gets replaced, and never written through.
    pub(crate) fn replacing<T>(
        path: &Path,
        write: impl FnOnce(&mut File) -> io::Result<T>,
    ) -> Result<(Self, T)> {
        Self::fill(path, write).map_err(|cause| Error::writing(path, &cause))
    }

    /// Replaces the file at `path` with `content`.
    pub(crate) fn replace(path: &Path, content: &[u8]) -> Result<()> {
        Self::new(path, |file| file.write_all(content))?.0.commit()
    }

    fn fill<T>(
        path: &Path,
        write: impl FnOnce(&mut File) -> io::Result<T>,
    ) -> io::Result<(Self, T)> {
        let folder = folder_of(path);
        fs::create_dir_all(folder)?;
        // Unlike the crate's own files, this one must get the permissions of any new file.
        let mut file: NamedTempFile =
            Builder::new().prefix(".jacmip-").make_in(folder, |at| File::create_new(at))?;
        if let Some(existing) = fs::metadata(path).ok().filter(fs::Metadata::is_file) {
            file.as_file().set_permissions(existing.permissions())?;
        }
        let written = write(file.as_file_mut())?;
        Ok((Self { target: path.to_owned(), temporary: Some(file.into_temp_path()) }, written))
    }

    pub(crate) fn commit(self) -> Result<()> {
        let renamed = self.temporary.map_or(Ok(()), |temporary| temporary.persist(&self.target));
        renamed.map_err(|failure| Error::writing(&self.target, &failure.error))
    }
}
