//! Storing results.

use std::{fs, io, path::Path};

use crate::{Fault, Host};

/// A file that already has these bytes is not touched, so tools that go by its time see no change.
pub(crate) fn write<H: Host>(host: &H, path: &Path, bytes: &[u8]) -> Result<(), Fault<H::Error>> {
    let may_be_same = |old: fs::Metadata| old.is_file() && old.len() == bytes.len() as u64;
    if fs::metadata(path).is_ok_and(may_be_same) && fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    if let Some(folder) = path.parent().filter(|folder| !folder.is_dir()) {
        fs::create_dir_all(folder).map_err(|error| cannot("create", folder, &error))?;
    }
    host.write(path, bytes).map_err(Fault::Host)
}

pub(crate) fn copy<H: Host>(host: &H, source: &Path, output: &Path) -> Result<(), Fault<H::Error>> {
    let bytes = fs::read(source).map_err(|error| cannot("read", source, &error))?;
    write(host, output, &bytes)
}

fn cannot<E>(action: &str, path: &Path, error: &io::Error) -> Fault<E> {
    Fault::Storage(format!("cannot {action} {}: {error}", path.display()))
}
