//! The files that a page may include: those inside its project.

use std::{
    fs,
    path::{Component, Path, PathBuf},
    sync::{Mutex, PoisonError},
    time::SystemTime,
};

use udl_diagnostic::check_size;
use udl_project::{Encoding, File, Includes};

#[derive(Debug)]
pub(super) struct ProjectFiles {
    project: PathBuf,
    page_folder: PathBuf,
    encoding: Option<Encoding>,
    seen: Mutex<Vec<Seen>>,
}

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

impl ProjectFiles {
    /// With no `project`, it is the page's folder. A page with no path lies in the working folder.
    pub(super) fn new(
        project: Option<&Path>,
        page: Option<&Path>,
        encoding: Option<Encoding>,
    ) -> Self {
        let page_folder = real_path(page.and_then(Path::parent).unwrap_or(Path::new("")));
        let project = project.map_or_else(|| page_folder.clone(), real_path);
        ProjectFiles { project, page_folder, encoding, seen: Mutex::default() }
    }

    /// Every file that was asked for, those that are missing included.
    pub(super) fn into_seen(self) -> Vec<Seen> {
        self.seen.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Includes for ProjectFiles {
    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String> {
        if Path::new(path)
            .components()
            .any(|part| matches!(part, Component::RootDir | Component::Prefix(_)))
        {
            return Err("an absolute path could lead outside the project".into());
        }
        let folder =
            from.and_then(|from| Path::new(from.name()).parent()).unwrap_or(&self.page_folder);
        let written = folder.join(path);
        let real = real_path(&written);
        if !real.starts_with(&self.project) {
            return Err(format!(
                "it lies outside the project, which is {}",
                self.project.display()
            ));
        }
        self.seen.lock().unwrap_or_else(PoisonError::into_inner).push(Seen::now(&written));
        let found = fs::metadata(&real).map_err(|error| error.to_string())?;
        if !found.is_file() {
            return Err("it is not a regular file".into());
        }
        check_size(found.len().try_into().unwrap_or(usize::MAX))
            .map_err(|error| error.message().to_owned())?;
        let bytes = fs::read(&real).map_err(|error| error.to_string())?;
        let (text, _) = udl_project::decode(bytes, self.encoding)
            .map_err(|fault| fault.diagnostic().message().to_owned())?;
        let name = real.strip_prefix(real_path(Path::new(""))).unwrap_or(&real);
        Ok(File::new(name.display().to_string(), text))
    }
}

/// An absolute path with no links and no `..`. The end of it need not exist.
pub(super) fn real_path(path: &Path) -> PathBuf {
    let mut real = fs::canonicalize(".").unwrap_or_default();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = real.pop(),
            _ => {
                real.push(part);
                real = fs::canonicalize(&real).unwrap_or(real);
            }
        }
    }
    real
}
