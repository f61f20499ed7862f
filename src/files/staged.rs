//! A file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempPath};

use super::descriptor;
use super::place::{Place, folder_of};
use crate::error::{Error, Result};

/// Content written beside its target. Dropping it leaves no trace, and the old file as it was.
pub(crate) struct Staged {
    target: PathBuf,
    /// `None` for a stream, a device or a pipe, which was written in place.
    temporary: Option<TempPath>,
}

impl Staged {
    /// Lets `write` fill a file for a path that the user named, and returns what it returns.
    ///
    /// A link is followed, also to a file that is not there yet. An open stream, a device or a pipe
    /// is written in place.
    pub(crate) fn new<T>(
        path: &Path,
        write: impl FnOnce(&mut File) -> io::Result<T>,
    ) -> Result<(Self, T)> {
        let failed = |cause| Error::writing(path, &cause);
        let place = Place::of(path).map_err(failed)?;
        let opened = if place.is_stream {
            descriptor::open(&place.path)
        } else if fs::metadata(&place.path).is_ok_and(|existing| !existing.is_file()) {
            File::options().write(true).open(&place.path)
        } else {
            return Self::fill(&place.path, write).map_err(failed);
        };
        let written = opened.and_then(|mut file| write(&mut file)).map_err(failed)?;
        Ok((Self { target: place.path, temporary: None }, written))
    }

    /// The same for a path that we chose: a link there gets replaced, and never written through.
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
        check_writable(path)?;
        let folder = folder_of(path);
        fs::create_dir_all(folder)?;
        // Unlike the crate's own files, this one must get the permissions of any new file.
        let mut file: NamedTempFile =
            Builder::new().prefix(".jacmip-").make_in(folder, |at| File::create_new(at))?;
        if let Some(existing) = path.symlink_metadata().ok().filter(fs::Metadata::is_file) {
            file.as_file().set_permissions(existing.permissions())?;
        }
        let written = write(file.as_file_mut())?;
        // Otherwise a crash could leave the new name on a file with no content.
        file.as_file().sync_all()?;
        Ok((Self { target: path.to_owned(), temporary: Some(file.into_temp_path()) }, written))
    }

    pub(crate) fn commit(self) -> Result<()> {
        let renamed = self.temporary.map_or(Ok(()), |temporary| temporary.persist(&self.target));
        renamed.map_err(|failure| Error::writing(&self.target, &failure.error))
    }
}

/// Renaming and removing ask only the folder, so the file's own protection is checked here.
pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    let Some(existing) = path.symlink_metadata().ok().filter(fs::Metadata::is_file) else {
        return Ok(());
    };
    let is_denied = |cause: io::Error| cause.kind() == io::ErrorKind::PermissionDenied;
    if existing.permissions().readonly()
        || File::options().write(true).open(path).is_err_and(is_denied)
    {
        let advice = "it is read-only; allow writing with `chmod u+w`, or write to another place";
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, advice));
    }
    Ok(())
}
