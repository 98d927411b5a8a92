//! The files that a page includes, so that its output replaces none of them.

use std::{
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use udl_project::{File, Includes, ProjectFiles};

/// Notes each file that is read.
#[derive(Debug)]
pub(super) struct UsedFiles {
    files: ProjectFiles,
    paths: Mutex<Vec<PathBuf>>,
}

impl UsedFiles {
    pub(super) fn new(files: ProjectFiles) -> Self {
        UsedFiles { files, paths: Mutex::default() }
    }

    pub(super) fn into_paths(self) -> Vec<PathBuf> {
        self.paths.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Includes for UsedFiles {
    fn nearest(&self, path: &str) -> Option<String> {
        self.files.nearest(path)
    }

    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String> {
        let found = self.files.locate(path, from)?;
        self.paths.lock().unwrap_or_else(PoisonError::into_inner).push(found);
        self.files.read(path, from)
    }
}
