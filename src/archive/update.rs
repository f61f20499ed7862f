//! Changing an archive: every file is written in full before any takes its place.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::digest::Digest;
use super::manifest::{Content, ListedFile, MANIFEST_FILE, Manifest};
use crate::error::{Error, Result};
use crate::files::Staged;
use crate::watch::Watch;

/// Keeps other processes from changing the archive for as long as it lives.
pub(super) struct Update {
    folder: PathBuf,
    /// `None` where folders cannot be opened, as on Windows.
    handle: Option<File>,
    staged: Vec<Staged>,
}

impl Update {
    pub(super) fn begin(folder: &Path, watch: &Watch) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, &cause))?;
        let handle = File::open(folder).ok();
        // Some network file systems have no locks. Writing without one beats not writing.
        while let Some(Err(TryLockError::WouldBlock)) = handle.as_ref().map(File::try_lock) {
            if watch.interrupted() {
                return Err(Error::interrupted());
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        Ok(Self { folder: folder.to_owned(), handle, staged: Vec::new() })
    }

    /// Writes, hashes and syncs a file beside its place, and lists it in `manifest`.
    pub(super) fn add(
        &mut self,
        manifest: &mut Manifest,
        name: &str,
        content: Content,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<()> {
        let digest = self.stage(name, write)?;
        manifest.files.insert(name.to_owned(), ListedFile { content, digest });
        Ok(())
    }

    fn stage(
        &mut self,
        name: &str,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<Digest> {
        let (staged, digest) = Staged::replacing(&self.folder.join(name), |file| {
            let digest = Digest::of_written(&mut *file, write)?;
            file.sync_all().map(|()| digest)
        })?;
        self.staged.push(staged);
        Ok(digest)
    }

    /// Puts the files in place, the manifest last.
    pub(super) fn commit(mut self, manifest: &Manifest) -> Result<()> {
        self.stage(MANIFEST_FILE, |out| out.write_all(manifest.to_json().as_bytes()))?;
        self.staged.drain(..).try_for_each(Staged::commit)?;
        self.handle
            .as_ref()
            .map_or(Ok(()), File::sync_all)
            .map_err(|cause| Error::writing(&self.folder, &cause))
    }
}

impl Drop for Update {
    fn drop(&mut self) {
        // A failed first export leaves no empty folder behind. Any other folder refuses to go.
        self.staged.clear();
        let _ = fs::remove_dir(&self.folder);
    }
}
