//! Paths without links, at the cost of resolving each folder once.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use udl_project::real_path;

/// Gives what [`real_path`] gives, for as long as no folder moves.
#[derive(Default)]
pub(crate) struct RealPaths(Mutex<HashMap<PathBuf, PathBuf>>);

impl RealPaths {
    pub(crate) fn of_folder(&self, folder: &Path) -> PathBuf {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(folder.to_owned()).or_insert_with(|| real_path(folder)).clone()
    }

    pub(crate) fn of_file(&self, file: &Path, is_link: bool) -> PathBuf {
        match (file.parent(), file.file_name()) {
            (Some(folder), Some(name)) if !is_link => self.of_folder(folder).join(name),
            _ => real_path(file),
        }
    }
}
