//! The files that a page was made from, so that a change to one of them is noticed.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
    time::SystemTime,
};

use udl_project::{File, Includes, ProjectFiles, real_path};

/// A path, with the size and the time of change that its file had, if it existed.
#[derive(Debug, PartialEq)]
pub(super) struct Seen {
    path: PathBuf,
    state: Option<(u64, Option<SystemTime>)>,
}

impl Seen {
    pub(super) fn now(path: &Path) -> Self {
        let state = fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()));
        Seen { path: path.to_owned(), state }
    }

    /// Whether writing to `output` would replace this file.
    pub(super) fn is_replaced_by(&self, output: &Path) -> bool {
        self.state.is_some() && real_path(&self.path) == real_path(output)
    }

    pub(super) fn has_changed(&self) -> bool {
        *self != Seen::now(&self.path)
    }
}

/// Notes each file that is asked for.
#[derive(Debug)]
pub(super) struct WatchedFiles {
    files: ProjectFiles,
    seen: Mutex<Vec<Seen>>,
}

impl WatchedFiles {
    pub(super) fn new(files: ProjectFiles) -> Self {
        WatchedFiles { files, seen: Mutex::default() }
    }

    /// Every file that was asked for, those that are missing included.
    pub(super) fn into_seen(self) -> Vec<Seen> {
        self.seen.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Includes for WatchedFiles {
    fn nearest(&self, path: &str) -> Option<String> {
        let places = self.files.places_of(path).map(|(_, whole)| Seen::now(&whole));
        self.seen.lock().unwrap_or_else(PoisonError::into_inner).extend(places);
        self.files.nearest(path)
    }

    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String> {
        let seen = Seen::now(&self.files.locate(path, from)?);
        self.seen.lock().unwrap_or_else(PoisonError::into_inner).push(seen);
        self.files.read(path, from)
    }
}
