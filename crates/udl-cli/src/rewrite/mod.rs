//! The one way in which a command changes a file.
//!
//! A rewrite holds a lock on the file itself, so `udl` processes take turns and no lock file exists.
//! Other programs know nothing of the lock, so the file is read once more just before it is replaced.

mod in_place;
mod lock;
#[cfg(unix)]
mod properties;
#[cfg(unix)]
mod twin;

use std::{
    fs::{self, File, OpenOptions},
    io::{self, Read, Seek, Write},
    path::{Component, Path},
};

use udl_ast::MAX_SOURCE_LEN;

use crate::{
    failure::{Failure, Result},
    interrupts,
};
use lock::Access;

/// Whether a file's twin reaches the disk before it takes the file's place.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Durability {
    /// It does, so a power cut leaves the old contents or the new.
    Synced,
    /// The system chooses when. This is for many results that can all be made again.
    Cached,
}

/// Gives the regular file at `path` the contents that `change` makes of its present ones, and
/// returns whether they differ. `change` gives `None` to leave the file alone.
///
/// The file is opened for writing only if there is something to write. If it changed in the
/// meantime, `change` is called a second time with the new contents, so both changes arrive.
pub(crate) fn update(
    path: &Path,
    mut change: impl FnMut(&[u8]) -> Result<Option<Vec<u8>>>,
) -> Result<bool> {
    let cannot_read = |error| Failure::io("read", path.display(), &error);
    let cannot_write = |error| Failure::io("write", path.display(), &error);
    if names_open_stream(path) {
        let reason = "it is an open stream, not a regular file; use `-` for standard input";
        return Err(cannot_write(io::Error::other(reason)));
    }

    let seen = lock::open(path, Access::Read).and_then(|file| contents(&file));
    let seen = seen.map_err(cannot_read)?;
    let Some(mut new) = change(&seen)? else { return Ok(false) };

    let file = lock::open(path, Access::ReadAndWrite).map_err(cannot_write)?;
    let old = contents(&file).map_err(cannot_read)?;
    if old != seen {
        let Some(newer) = change(&old)? else { return Ok(false) };
        new = newer;
    }
    let confirm_unchanged = || {
        if contents(&file)? == old && lock::is_at(&file, path)? {
            return Ok(());
        }
        Err(io::Error::other("another program is changing it, so it is left as that one wrote it"))
    };
    replace(&file, path, &new, Durability::Synced, &confirm_unchanged).map_err(cannot_write)?;
    Ok(true)
}

/// Writes a result that does not depend on what `path` holds. It may also name a new file, a device,
/// a pipe or an open stream.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(Durability::Synced, path, bytes)
}

/// Like [`write()`], with a choice of waiting for the disk.
pub(crate) fn write_with(durability: Durability, path: &Path, bytes: &[u8]) -> Result<()> {
    let written = match fs::metadata(path) {
        // The shell has already emptied the stream's file, unless it was asked to add to it.
        _ if names_open_stream(path) => {
            OpenOptions::new().append(true).open(path).and_then(|mut file| file.write_all(bytes))
        }
        Ok(old) if old.is_file() => lock::open(path, Access::Write)
            .and_then(|file| replace(&file, path, bytes, durability, &|| Ok(()))),
        Ok(_) => fs::write(path, bytes),
        Err(_) => create(path, bytes),
    };
    written.map_err(|error| Failure::io("write", path.display(), &error))
}

/// Opens a file that is only read. On Windows a writer's lock makes reading fail, so it is waited for.
pub(crate) fn open_to_read(path: &Path) -> io::Result<File> {
    if cfg!(windows) && path.is_file() { lock::open(path, Access::Read) } else { File::open(path) }
}

/// Makes a new file, and leaves none if it cannot be filled.
fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let _uninterrupted = interrupts::postpone();
    let written = File::create(path)?.write_all(bytes);
    if written.is_err() {
        _ = fs::canonicalize(path).and_then(fs::remove_file);
    }
    written
}

/// Puts `bytes` in the locked `file`, provided that `confirm` agrees at the last moment.
#[cfg_attr(not(unix), expect(unused_variables, reason = "only a twin needs the path"))]
fn replace(
    file: &File,
    path: &Path,
    bytes: &[u8],
    durability: Durability,
    confirm: &dyn Fn() -> io::Result<()>,
) -> io::Result<()> {
    let _uninterrupted = interrupts::postpone();
    #[cfg(unix)]
    if twin::replace(file, &fs::canonicalize(path)?, bytes, durability, confirm)?
        == twin::Outcome::Replaced
    {
        return Ok(());
    }
    confirm()?;
    in_place::overwrite(file, bytes)
}

/// The whole file, or one byte more than the limit on input.
fn contents(mut file: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MAX_SOURCE_LEN as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Whether `path` names a file descriptor, such as `/dev/stdin`, `/dev/fd/3` or `/proc/self/fd/3`.
fn names_open_stream(path: &Path) -> bool {
    let mut components = path.components();
    if components.next() != Some(Component::RootDir) {
        return false;
    }
    let names: Vec<_> = components.filter_map(|name| name.as_os_str().to_str()).collect();
    matches!(
        names[..],
        ["dev", "stdin" | "stdout" | "stderr"] | ["dev", "fd", _] | ["proc", .., "fd", _]
    )
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// Adds `!` to a file, while another program adds `?` during each of the first `intrusions` tries.
    fn race(mut intrusions: usize) -> (bool, String) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.udl");
        fs::write(&path, "a").unwrap();
        let result = update(&path, |old| {
            if intrusions > 0 {
                intrusions -= 1;
                let other = folder.path().join("other");
                fs::write(&other, [old, b"?"].concat()).unwrap();
                fs::rename(other, &path).unwrap();
            }
            Ok(Some([old, b"!"].concat()))
        });
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        (result.is_ok(), fs::read_to_string(path).unwrap())
    }

    #[test]
    fn a_reader_that_takes_the_lock_sees_only_the_finished_text() {
        let mut writer = tempfile::NamedTempFile::new().unwrap();
        writer.as_file().lock().unwrap();
        let path = writer.path().to_owned();
        let reader = std::thread::spawn(move || contents(&lock::open(&path, Access::Read)?));
        std::thread::sleep(std::time::Duration::from_millis(50));
        writer.write_all(b"a: 1;").unwrap();
        writer.as_file().unlock().unwrap();
        assert_eq!(reader.join().unwrap().unwrap(), b"a: 1;");
    }

    #[test]
    fn what_another_program_wrote_is_never_lost() {
        assert_eq!(race(0), (true, "a!".into()));
        assert_eq!(race(1), (true, "a?!".into()));
        assert_eq!(race(2), (false, "a??".into()));
    }
}
