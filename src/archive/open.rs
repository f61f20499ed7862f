//! Opening an archive, and holding its files against the manifest.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::digest::Digest;
use super::manifest::{GRAPH_FILE, MANIFEST_FILE, Manifest};
use crate::error::{Error, Result};
use crate::graph::{Elimination, Graph, order_ids, replay};
use crate::model::{Instance, Model};

const LARGEST_JSON: u64 = 1 << 30;

/// An archive whose manifest is read and whose graph is as the manifest says.
#[derive(Debug)]
pub struct Archive {
    pub(super) folder: PathBuf,
    pub(super) manifest: Manifest,
    pub(super) graph: Graph,
}

impl Archive {
    /// Opens a folder that [`Archive::export`] wrote.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let folder = folder.as_ref();
        let manifest = read_manifest(folder)?;
        check_file(folder, &manifest, GRAPH_FILE)?;
        Ok(Self {
            graph: Graph::read(folder.join(GRAPH_FILE))?,
            folder: folder.to_owned(),
            manifest,
        })
    }

    /// The graph that the models are of.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Rebuilds a model from what the manifest says of it.
    pub(super) fn instance(
        &self,
        model: Model,
        eliminated: Option<&[String]>,
    ) -> Result<Instance<'_>> {
        let Some(names) = eliminated else { return Ok(Instance::new(model, &self.graph)) };
        let in_manifest = |error: Error| error.about(self.folder.join(MANIFEST_FILE).display());
        let order = order_ids(&self.graph, names).map_err(in_manifest)?;
        replay(&self.graph, &order).map_err(in_manifest)?;
        Ok(Instance::reduced(model, &Elimination::after(&self.graph, &order)))
    }
}

pub(super) fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST_FILE);
    if !path.exists() {
        return Err(Error::input(format!(
            "{} is no archive, since it has no {MANIFEST_FILE}; `jacmip export GRAPH` writes one to out/<name>/, and out/*/ names them all",
            folder.display()
        )));
    }
    Manifest::parse(&read_small_file(&path)?).map_err(|error| error.about(path.display()))
}

pub(super) fn read_small_file(path: &Path) -> Result<Vec<u8>> {
    let read = |file: File| match file.metadata()?.len() {
        0..=LARGEST_JSON => fs::read(path),
        _ => Err(io::Error::other("it is over 1 GiB, which no file of this kind is")),
    };
    open_plain_file(path).and_then(read).map_err(|cause| Error::reading(path, &cause))
}

/// The names in a folder, in order.
pub(super) fn file_names(folder: &Path) -> Result<Vec<String>> {
    let listing = fs::read_dir(folder).map_err(|cause| Error::reading(folder, &cause))?;
    let mut names: Vec<String> =
        listing.flatten().filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    Ok(names)
}

/// Refuses pipes and devices, which need not end.
fn open_plain_file(path: &Path) -> io::Result<File> {
    if path.metadata()?.is_file() {
        File::open(path)
    } else {
        Err(io::Error::other("it is no plain file"))
    }
}

/// What is wrong with a listed file, if anything is.
pub(super) fn file_fault(folder: &Path, manifest: &Manifest, name: &str) -> Option<String> {
    match open_plain_file(&folder.join(name)).and_then(Digest::of_read) {
        Ok(digest) if digest == manifest.files[name].digest => None,
        Ok(_) => Some("changed: its SHA-256 is not the manifest's".to_owned()),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Some("missing".to_owned()),
        Err(cause) => Some(format!("unreadable: {cause}")),
    }
}

pub(super) fn check_file(folder: &Path, manifest: &Manifest, name: &str) -> Result<()> {
    file_fault(folder, manifest, name).map_or(Ok(()), |fault| {
        Err(Error::input(format!(
            "{} is {fault}; restore it, or export it again",
            folder.join(name).display()
        )))
    })
}
