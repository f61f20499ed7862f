//! Where a path leads when it is written to.

use std::io;
use std::path::{Component, Path, PathBuf};

use same_file::Handle;

use super::descriptor;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The folder that a file lies in: `.` for a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

pub(crate) fn is_compressed(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("gz"))
}

/// The end of a path's links.
pub(super) struct Place {
    /// It need not exist yet.
    pub path: PathBuf,
    /// Whether the path stands for an open stream, whatever file is behind that.
    pub is_stream: bool,
}

impl Place {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let mut path = without_detours(path);
        for _ in 0..MOST_LINKS {
            let is_stream = descriptor::lists_streams(folder_of(&path));
            match path.read_link() {
                Ok(next) if !is_stream => {
                    path = without_detours(&folder_of(&path).join(next));
                }
                _ => return Ok(Self { path, is_stream }),
            }
        }
        Err(io::Error::other("its links go round in a circle"))
    }
}

/// Takes out each `new/..` whose folder is not there yet: once that is made, the path leads back.
fn without_detours(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for part in path.components() {
        let leaves_new_folder = part == Component::ParentDir
            && direct.file_name().is_some()
            && direct.symlink_metadata().is_err();
        if leaves_new_folder {
            direct.pop();
        } else {
            direct.push(part);
        }
    }
    // A final slash asks for a folder, and must not turn into the name of a file.
    if path.as_os_str().as_encoded_bytes().ends_with(b"/") { direct.join("") } else { direct }
}

/// Whether `path` stands for an open stream, as `/dev/stdout` does.
pub(crate) fn is_stream(path: &Path) -> bool {
    Place::of(path).is_ok_and(|place| place.is_stream)
}

/// Whether writing to `output` would change the file `input`, by any path, link or redirection.
///
/// The path `-` is standard output for `output`, and standard input for `input`. Only plain files
/// count, since a terminal or a socket can be read and written with no loss.
pub fn would_overwrite(output: impl AsRef<Path>, input: impl AsRef<Path>) -> bool {
    let written = plain_file(output.as_ref(), Handle::stdout);
    written.is_some() && written == plain_file(input.as_ref(), Handle::stdin)
}

fn plain_file(path: &Path, standard: fn() -> io::Result<Handle>) -> Option<Handle> {
    let handle = match path == Path::new("-") {
        true => standard(),
        // Opening a pipe could wait for ever.
        false => Handle::from_path(Some(Place::of(path).ok()?.path).filter(|at| at.is_file())?),
    };
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|found| found.is_file()))
}
