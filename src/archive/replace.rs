//! What goes when an archive is replaced by another.

use std::path::Path;

use super::digest::Digest;
use super::manifest::{GRAPH_FILE, MANIFEST_FILE, Manifest};
use super::open::{file_names, read_manifest, read_small_file};
use crate::error::{Error, Result};
use crate::external::Solver;

/// Refuses a folder that is not an archive of jacmip's, with or without `--force`.
pub(super) fn check_is_ours(folder: &Path, graph_file: &str) -> Result<()> {
    let is_there = |name: &str| folder.join(name).symlink_metadata().is_ok();
    let holds = |name: &str, test: &dyn Fn(&[u8]) -> bool| {
        read_small_file(&folder.join(name)).is_ok_and(|content| test(&content))
    };
    let stranger = match (is_there(MANIFEST_FILE), is_there(GRAPH_FILE)) {
        (true, _) if !holds(MANIFEST_FILE, &Manifest::is_ours) => {
            format!("a {MANIFEST_FILE} that is not jacmip's")
        }
        (false, true) if !holds(GRAPH_FILE, &|content| content == graph_file.as_bytes()) => {
            format!("a different graph, or a copy of your own, in {GRAPH_FILE}")
        }
        _ => return Ok(()),
    };
    Err(Error::input(format!(
        "{} is no archive that jacmip made, and holds {stranger}; choose another --out-dir, since not even --force replaces that",
        folder.display()
    )))
}

/// The files that the old manifest lists, and what solvers have left for the old graph's models.
pub(super) fn outdated_files(folder: &Path, new: &Manifest) -> Result<Vec<String>> {
    let old = read_manifest(folder).ok();
    // A manifest is also replaced for being damaged, and then the solutions may still be good.
    let is_same_graph = read_small_file(&folder.join(GRAPH_FILE)).is_ok_and(|content| {
        Digest::of_read(&content[..]).is_ok_and(|digest| digest == new.files[GRAPH_FILE].digest)
    });
    let is_outdated = |name: &String| {
        let is_listed = old.as_ref().is_some_and(|old| old.files.contains_key(name));
        let is_run = old.iter().chain([new]).any(|manifest| is_left_by_a_run(manifest, name));
        (is_listed || (is_run && !is_same_graph)) && !new.files.contains_key(name)
    };
    Ok(file_names(folder)?.into_iter().filter(is_outdated).collect())
}

/// A solution, or the log or the unfinished solution of a line of `jacmip commands`.
fn is_left_by_a_run(manifest: &Manifest, name: &str) -> bool {
    let by_command = name.strip_suffix(".log").or_else(|| name.strip_suffix(".part"));
    let model_file = by_command.and_then(|stem| stem.rsplit_once('.'));
    manifest.solved_by(name).is_some()
        || model_file.is_some_and(|(model_file, solver)| {
            manifest.files.contains_key(model_file) && solver.parse::<Solver>().is_ok()
        })
}
