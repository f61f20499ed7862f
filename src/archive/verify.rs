//! Checking an archive against its manifest.

use std::io;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::digest::Digest;
use super::import::ImportOptions;
use super::manifest::{Content, GRAPH_FILE, MANIFEST_FILE, ModelFile, vertex_names};
use super::open::{Archive, file_fault, read_manifest};
use crate::error::{Error, Result};
use crate::export::{Format, check_size, write_instance};
use crate::graph::order_ids;
use crate::watch::Watch;

/// What [`verify`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// How many files the manifest lists.
    pub files: usize,
    /// Empty if the archive is sound.
    pub faults: Vec<Fault>,
}

/// A file of an archive that is not as it should be.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fault {
    /// The file's name in the archive.
    pub file: String,
    /// What is wrong with it.
    pub reason: String,
}

/// Checks each listed file's hash and replays each stored result. With `regenerate`, also writes each
/// model and start anew, in memory, and compares.
pub fn verify(folder: impl AsRef<Path>, regenerate: bool) -> Result<Verification> {
    let folder = folder.as_ref();
    let manifest = read_manifest(folder)?;
    let mut faults = Vec::new();
    // Without its graph, an archive's hashes can still be checked.
    let archive = match Archive::open(folder) {
        Ok(archive) => Some(archive),
        Err(_) if file_fault(folder, &manifest, GRAPH_FILE).is_some() => None,
        Err(unreadable) => return Err(unreadable),
    };
    if archive.as_ref().is_some_and(|archive| vertex_names(&archive.graph) != manifest.vertices) {
        faults.push(Fault {
            file: MANIFEST_FILE.to_owned(),
            reason: format!("changed: its vertices are not those of {GRAPH_FILE}"),
        });
    }
    for name in manifest.files.keys() {
        let content_fault = || {
            archive.as_ref()?.check_content(name, regenerate).err().map(|error| error.to_string())
        };
        faults.extend(
            file_fault(folder, &manifest, name)
                .or_else(content_fault)
                .map(|reason| Fault { file: name.clone(), reason }),
        );
    }
    Ok(Verification { files: manifest.files.len(), faults })
}

impl Archive {
    fn check_content(&self, name: &str, regenerate: bool) -> Result<()> {
        let entry = &self.manifest.files[name];
        let regenerated = match &entry.content {
            Content::Result { .. } => return self.check_result(name),
            Content::Model(file) => {
                let instance = self.instance(file.model, file.eliminated.as_deref())?;
                check_size(&instance, file.format, u64::MAX)?;
                if *file != ModelFile::new(&instance, file.format, file.options.gzip) {
                    return Err(Error::input(
                        "the manifest's size, sense or offset is not this model's",
                    ));
                }
                if !regenerate {
                    return Ok(());
                }
                let write = |out: &mut (dyn io::Write + Send)| {
                    write_instance(
                        &instance,
                        file.format,
                        false,
                        Path::new(name),
                        &Watch::default(),
                        out,
                    )
                };
                Digest::of_written(io::sink(), write)
            }
            Content::Start { model, format, eliminated, order } if regenerate => {
                let instance = self.instance(*model, eliminated.as_deref())?;
                check_size(&instance, Format::Lp, u64::MAX)?;
                let point = instance.encode(&order_ids(&self.graph, order)?);
                let is_stored = |heading: &String| {
                    let write = |out: &mut (dyn io::Write + Send)| {
                        format.write_under(heading, &instance, &point, out)
                    };
                    Digest::of_written(io::sink(), write).is_ok_and(|digest| digest == entry.digest)
                };
                return same_or_fault(format.headings(&instance).iter().any(is_stored));
            }
            Content::Start { .. } | Content::Graph => return Ok(()),
        };
        let path: PathBuf = self.folder.join(name);
        // Compressors change between releases, so what is compared is the text.
        let stored = match &entry.content {
            Content::Model(file) if file.options.gzip => std::fs::File::open(&path)
                .and_then(|file| Digest::of_read(flate2::read::GzDecoder::new(file))),
            _ => Ok(entry.digest.clone()),
        };
        let same = regenerated
            .and_then(|regenerated| Ok(regenerated == stored?))
            .map_err(|cause| Error::reading(&path, &cause))?;
        same_or_fault(same)
    }

    /// A stored bound cannot be replayed, but a better order would refute it.
    fn check_result(&self, name: &str) -> Result<()> {
        let stored = self.stored_answer(name)?;
        let ours = self.own_answer(
            stored.goal,
            &ImportOptions {
                time_limit: std::time::Duration::from_secs(1),
                ..ImportOptions::default()
            },
        )?;
        match ours.quantity() {
            Some(better) if better < stored.bound => Err(Error::input(format!(
                "its bound of {} is wrong: an order attains {better}",
                stored.bound
            ))),
            _ => Ok(()),
        }
    }
}

fn same_or_fault(is_same: bool) -> Result<()> {
    let fault = || Error::input("differs from what this jacmip writes for the graph");
    is_same.then_some(()).ok_or_else(fault)
}
