//! Open streams, under names such as `/dev/fd/3`.

use std::fs::File;
use std::io;
use std::path::Path;

/// Whether `folder` holds the open streams of some process.
pub(super) fn lists_streams(folder: &Path) -> bool {
    folder.canonicalize().is_ok_and(|real| {
        real == Path::new("/dev/fd") || (real.starts_with("/proc") && real.ends_with("fd"))
    })
}

/// The stream itself, so that writing goes on where it stands. Linux would open its file anew.
#[cfg(target_os = "linux")]
pub(super) fn open(path: &Path) -> io::Result<File> {
    use std::os::fd::AsFd;

    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};

    // The link has the permissions with which the stream was opened.
    if path.symlink_metadata()?.permissions().readonly() {
        return Err(io::Error::other("it is open for reading only"));
    }
    let is_ours = path
        .parent()
        .is_some_and(|folder| same_file::is_same_file(folder, "/proc/self/fd").unwrap_or(false));
    let number = path.file_name().and_then(|name| name.to_str()?.parse().ok());
    let copy = number.filter(|_| is_ours).and_then(|number| match number {
        1 => io::stdout().as_fd().try_clone_to_owned().ok(),
        2 => io::stderr().as_fd().try_clone_to_owned().ok(),
        _ => pidfd_open(getpid(), PidfdFlags::empty())
            .and_then(|process| pidfd_getfd(process, number, PidfdGetfdFlags::empty()))
            .ok(),
    });
    // Old kernels and many containers hand out no copy. Appending loses nothing that is there.
    copy.map_or_else(|| File::options().append(true).open(path), |copy| Ok(copy.into()))
}

#[cfg(not(target_os = "linux"))]
pub(super) fn open(path: &Path) -> io::Result<File> {
    File::options().write(true).open(path)
}
