//! The streams that this process was started with, under names such as `/dev/fd/3`.

use std::fs::File;
use std::io;
use std::path::Path;

/// The number of the descriptor that `path` is, if it lies in a folder of our descriptors.
pub(super) fn number(folder: &Path, path: &Path) -> Option<i32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder.canonicalize().ok()?;
    let is_ours = |name: &str| Path::new(name).canonicalize().is_ok_and(|ours| ours == folder);
    ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"].into_iter().any(is_ours).then_some(number)
}

/// The stream itself, so that writing goes on where it stands. Linux would open its file anew.
#[cfg(target_os = "linux")]
pub(super) fn open(number: i32, path: &Path) -> io::Result<File> {
    use std::os::fd::AsFd;

    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};

    // The link has the permissions with which the stream was opened.
    if path.symlink_metadata()?.permissions().readonly() {
        return Err(io::Error::other("it is open for reading only"));
    }
    let copy = match number {
        1 => io::stdout().as_fd().try_clone_to_owned(),
        2 => io::stderr().as_fd().try_clone_to_owned(),
        _ => pidfd_open(getpid(), PidfdFlags::empty())
            .and_then(|process| pidfd_getfd(process, number, PidfdGetfdFlags::empty()))
            .map_err(io::Error::from),
    };
    // Old kernels and many containers hand out no copy. Appending loses nothing that is there.
    copy.map(File::from).or_else(|_| File::options().append(true).open(path))
}

#[cfg(not(target_os = "linux"))]
pub(super) fn open(_: i32, path: &Path) -> io::Result<File> {
    File::options().write(true).open(path)
}
