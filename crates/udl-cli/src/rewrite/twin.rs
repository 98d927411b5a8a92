//! The atomic way to replace a file: a twin with the new contents is renamed over it.

use std::{
    fs::File,
    io::{self, ErrorKind, Write},
    path::Path,
};

use tempfile::TempPath;

use super::{Durability, properties};

const PREFIX: &str = ".udl-";

#[derive(PartialEq)]
pub(super) enum Outcome {
    Replaced,
    /// No twin can take the file's place with all its properties. Nothing was changed.
    Impossible,
}

/// Replaces `old`, which is at `path` with no link on the way, if `confirm` agrees.
pub(super) fn replace(
    old: &File,
    path: &Path,
    bytes: &[u8],
    durability: Durability,
    confirm: &dyn Fn() -> io::Result<()>,
) -> io::Result<Outcome> {
    let twin = match make_twin(old, path, bytes, durability) {
        Ok(twin) => twin,
        // Writing in place would meet the same trouble, and could lose the old contents to it.
        Err(error) if is_trouble_with_storage(&error) => return Err(error),
        Err(_) => return Ok(Outcome::Impossible),
    };
    confirm()?;
    match twin.persist(path) {
        Ok(()) => Ok(Outcome::Replaced),
        Err(failure) if is_trouble_with_storage(&failure.error) => Err(failure.error),
        // For example, the file is mounted by itself into a container.
        Err(_) => Ok(Outcome::Impossible),
    }
}

/// A finished file beside `path`, which is deleted when it is dropped.
fn make_twin(
    old: &File,
    path: &Path,
    bytes: &[u8],
    durability: Durability,
) -> io::Result<TempPath> {
    let folder = path.parent().unwrap_or(path);
    let fill = |mut twin: &File| {
        twin.write_all(bytes)?;
        properties::copy(old, twin)?;
        if durability == Durability::Synced { twin.sync_all() } else { Ok(()) }
    };

    // The twin has no name until it is whole, so a process that is killed leaves nothing behind.
    #[cfg(target_os = "linux")]
    {
        let nameless = tempfile::tempfile_in(folder)?;
        fill(&nameless)?;
        if let Ok(twin) = give_name(&nameless, folder) {
            return Ok(twin);
        }
    }

    let named = tempfile::Builder::new().prefix(PREFIX).tempfile_in(folder)?;
    // On macOS, the ACL is no extended attribute.
    #[cfg(target_os = "macos")]
    exacl::setfacl(&[named.path()], &exacl::getfacl(path, None)?, None)?;
    fill(named.as_file())?;
    Ok(named.into_temp_path())
}

/// Fails on a file system that has no nameless files.
#[cfg(target_os = "linux")]
fn give_name(file: &File, folder: &Path) -> io::Result<TempPath> {
    use rustix::fs::{AtFlags, CWD, linkat};
    use std::os::fd::AsRawFd;

    let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |name: &Path| Ok(linkat(CWD, &descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    Ok(tempfile::Builder::new().prefix(PREFIX).make_in(folder, link)?.into_temp_path())
}

fn is_trouble_with_storage(error: &io::Error) -> bool {
    let is_device_failure = error.raw_os_error() == Some(rustix::io::Errno::IO.raw_os_error());
    is_device_failure
        || matches!(
            error.kind(),
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge
        )
}
