//! Reading a file that a `udl` process may be rewriting.

use std::{
    fs::{File, TryLockError},
    io::{self, Read},
    path::Path,
    thread,
    time::{Duration, Instant},
};

const PATIENCE: Duration = Duration::from_secs(30);
const PAUSE: Duration = Duration::from_millis(2);

/// The bytes of a file. On Windows a writer's lock makes reading fail, so it is waited for.
pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut file = File::open(path)?;
    if cfg!(windows) {
        lock_shared(&file, PATIENCE)?;
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file system that has no locks needs no waiting.
fn lock_shared(file: &File, patience: Duration) -> io::Result<()> {
    let start = Instant::now();
    while matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)) {
        if start.elapsed() > patience {
            let seconds = patience.as_secs();
            let reason = format!("another program has kept it locked for {seconds} seconds");
            return Err(io::Error::new(io::ErrorKind::TimedOut, reason));
        }
        thread::sleep(PAUSE);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reader_waits_for_a_writer_but_not_for_ever() {
        // Locking needs no right to write, so the test's own program serves as the file.
        let open = || File::open(std::env::current_exe().unwrap()).unwrap();
        let (writer, reader) = (open(), open());
        writer.lock().unwrap();
        assert_eq!(lock_shared(&reader, PAUSE).unwrap_err().kind(), io::ErrorKind::TimedOut);
        thread::spawn(move || {
            thread::sleep(PAUSE * 10);
            drop(writer);
        });
        lock_shared(&reader, PATIENCE).unwrap();
        assert!(open().try_lock().is_err());
    }
}
