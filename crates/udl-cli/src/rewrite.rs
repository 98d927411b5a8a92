//! Replacing a file, whole or not at all.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use crate::failure::{Failure, Result};

/// Gives the file at `path` new contents, or makes it. A symlink is followed, and the permissions and
/// owner stay. A read-only file is refused, although its folder would allow replacing it.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|error| Failure::io("write", path.display(), &error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // These name a stream that is already open, even where they lead to a file.
    if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|stream| path.starts_with(stream))
    {
        return fs::OpenOptions::new().append(true).open(path)?.write_all(bytes);
    }
    // A new file has nothing to lose, and a device or a pipe must not be replaced by a file.
    let Some(old) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else {
        return fs::write(path, bytes);
    };
    if old.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = fs::canonicalize(path)?;
    let folder = target.parent().unwrap_or(&target);
    let mut new = tempfile::Builder::new().prefix(".udl-").tempfile_in(folder)?;
    new.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away. For anyone else, the group is what can be kept.
        _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new.as_file(), None, Some(old.gid())));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_data()?;
    new.persist(target).map(drop).map_err(|failure| failure.error)
}
