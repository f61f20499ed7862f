//! A child process that cannot outlive its run.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use tempfile::TempDir;

use crate::error::{Error, Result};
use crate::watch::Stop;

/// Only this much of the end of a log is read.
const LOG_BYTES: u64 = 32 << 20;

/// A program on `PATH` or at a path. It will run in a folder of its own, so the result is absolute.
pub(crate) fn find(program: &Path) -> Option<PathBuf> {
    std::path::absolute(which::which(program).ok()?).ok()
}

/// A folder that only this user can read, removed when it is dropped.
pub(crate) fn private_folder() -> Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder
        .prefix("jacmip-")
        .tempdir()
        .map_err(|cause| Error::writing(&std::env::temp_dir(), &cause))
}

/// Kills the process and all that it started when it is dropped.
struct Reaper(Child);

impl Drop for Reaper {
    fn drop(&mut self) {
        // Each of these fails only if there is nothing left to end.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.0),
            rustix::process::Signal::KILL,
        );
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Runs `command` with its output in the file `log`. `None` means that it was killed at `stop`.
pub(crate) fn run(
    mut command: Command,
    log: &Path,
    stop: Stop<'_>,
) -> io::Result<Option<ExitStatus>> {
    // A file, unlike a pipe, never blocks a solver that has much to say.
    let log = File::create(log)?;
    command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log);
    // In a group of its own, a wrapper script is killed together with its solver.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut child = Reaper(command.spawn()?);
    let mut pause = Duration::from_micros(200);
    loop {
        let status = child.0.try_wait()?;
        if status.is_some() || stop.due() {
            return Ok(status);
        }
        std::thread::sleep(pause);
        pause = pause.mul_f64(1.05).min(Duration::from_millis(20));
    }
}

pub(crate) fn read_log(path: &Path) -> io::Result<String> {
    let mut file = File::open(path)?;
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LOG_BYTES)))?;
    let mut bytes = Vec::new();
    file.take(LOG_BYTES).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Whether a sign is a control code, or stands for bytes that were not UTF-8.
pub(super) fn is_no_text(sign: char) -> bool {
    (sign.is_control() && !sign.is_whitespace()) || sign == char::REPLACEMENT_CHARACTER
}

/// The last few lines of a log, short and harmless enough for a message.
pub(crate) fn last_words(log: &str) -> String {
    let mut lines: Vec<&str> =
        log.lines().rev().filter(|line| !line.trim().is_empty()).take(6).collect();
    lines.reverse();
    let clean = |line: &str| {
        line.chars()
            .filter(|&sign| !sign.is_control() && !is_no_text(sign))
            .take(200)
            .collect::<String>()
    };
    lines.into_iter().map(|line| format!("\n  | {}", clean(line))).collect()
}
