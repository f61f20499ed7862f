//! Changing an archive: every file is written in full before any takes its place.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::digest::Digest;
use super::manifest::{Content, ListedFile, MANIFEST_FILE, Manifest};
use crate::error::{Error, Result};
use crate::files::{Staged, check_writable, would_overwrite};
use crate::watch::Watch;

/// Keeps other processes from changing the archive for as long as it lives.
pub(super) struct Update {
    folder: PathBuf,
    /// `None` where folders cannot be opened, as on Windows.
    handle: Option<File>,
    /// The files that the command reads, which it must not replace or remove.
    inputs: Vec<PathBuf>,
    staged: Vec<Staged>,
    outdated: Vec<PathBuf>,
}

impl Update {
    pub(super) fn begin(folder: &Path, inputs: &[PathBuf], watch: &Watch) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, &cause))?;
        let handle = File::open(folder).ok();
        // Some network file systems have no locks. Writing without one beats not writing.
        while let Some(Err(TryLockError::WouldBlock)) = handle.as_ref().map(File::try_lock) {
            if watch.interrupted() {
                return Err(Error::interrupted());
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        Ok(Self {
            folder: folder.to_owned(),
            handle,
            inputs: inputs.to_vec(),
            staged: Vec::new(),
            outdated: Vec::new(),
        })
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

    /// Has a file removed, once the new manifest is in place.
    pub(super) fn remove(&mut self, name: &str) -> Result<()> {
        let path = self.unless_input(name)?;
        check_writable(&path).map_err(|cause| Error::writing(&path, &cause))?;
        self.outdated.extend(path.is_file().then_some(path));
        Ok(())
    }

    /// The path of a file that may be replaced or removed.
    pub(super) fn unless_input(&self, name: &str) -> Result<PathBuf> {
        let path = self.folder.join(name);
        if self.inputs.iter().any(|input| would_overwrite(&path, input)) {
            return Err(Error::input(format!(
                "{} is an input of this command, and would be lost; move it out of the archive, or choose another folder",
                path.display()
            )));
        }
        Ok(path)
    }

    fn stage(
        &mut self,
        name: &str,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<Digest> {
        let (staged, digest) =
            Staged::replacing(&self.unless_input(name)?, |file| Digest::of_written(file, write))?;
        self.staged.push(staged);
        Ok(digest)
    }

    /// Puts the files in place, the manifest last.
    pub(super) fn commit(mut self, manifest: &Manifest) -> Result<()> {
        self.stage(MANIFEST_FILE, |out| out.write_all(manifest.to_json().as_bytes()))?;
        self.staged.drain(..).try_for_each(Staged::commit)?;
        for path in &self.outdated {
            fs::remove_file(path).map_err(|cause| Error::writing(path, &cause))?;
        }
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
