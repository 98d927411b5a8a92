//! The files that a page may include: those inside its project.

use std::{
    fs,
    path::{Component, Path, PathBuf},
};

use udl_diagnostic::check_size;
use udl_markup::File;

use super::Includes;
use crate::Encoding;

/// Gives a page the files on disk that lie inside its project, and no others.
///
/// ```
/// use udl_project::{Includes, ProjectFiles};
///
/// let files = ProjectFiles::new(None, Some("site/index.udl".as_ref()), None);
/// assert!(files.read("../secret.txt", None).unwrap_err().contains("outside the project"));
/// ```
#[derive(Clone, Debug)]
pub struct ProjectFiles {
    project: PathBuf,
    page_folder: PathBuf,
    is_for_part: bool,
    encoding: Option<Encoding>,
}

impl ProjectFiles {
    /// With no `project`, it is the page's folder. A page with no path lies in the working folder.
    /// `encoding` is that of the files that have no byte-order mark.
    pub fn new(project: Option<&Path>, page: Option<&Path>, encoding: Option<Encoding>) -> Self {
        let page_folder = real_path(page.and_then(Path::parent).unwrap_or(Path::new("")));
        let project = project.map_or_else(|| page_folder.clone(), real_path);
        let folders = page_folder.strip_prefix(&project).unwrap_or(Path::new(""));
        let mut names =
            folders.iter().chain(page_folder.file_name()).chain(page.and_then(Path::file_name));
        let is_for_part = names.any(|name| name.as_encoded_bytes().starts_with(b"_"));
        ProjectFiles { project, page_folder, is_for_part, encoding }
    }

    /// Where [`read`](Includes::read) looks for a file. It need not exist.
    ///
    /// # Errors
    ///
    /// Why the file may not be read.
    pub fn locate(&self, path: &str, from: Option<&File>) -> Result<PathBuf, String> {
        if Path::new(path)
            .components()
            .any(|part| matches!(part, Component::RootDir | Component::Prefix(_)))
        {
            return Err("an absolute path could lead outside the project".into());
        }
        let folder =
            from.and_then(|from| Path::new(from.name()).parent()).unwrap_or(&self.page_folder);
        let written = folder.join(path);
        if !real_path(&written).starts_with(&self.project) {
            return Err(format!(
                "it lies outside the project, which is {}",
                self.project.display()
            ));
        }
        Ok(written)
    }

    /// The places where [`nearest`](Includes::nearest) looks for `path`, the nearest first. Each is the
    /// path from the page, and the whole path. None need exist.
    pub fn places_of(&self, path: &str) -> impl Iterator<Item = (String, PathBuf)> {
        let folders = self.page_folder.ancestors().take_while(|it| it.starts_with(&self.project));
        folders.enumerate().map(move |(up, folder)| ("../".repeat(up) + path, folder.join(path)))
    }
}

impl Includes for ProjectFiles {
    fn is_for_part(&self) -> bool {
        self.is_for_part
    }

    fn nearest(&self, path: &str) -> Option<String> {
        // A file that is there and cannot be read must give an error, and not be passed over.
        let is_there = |(_, whole): &(_, PathBuf)| whole.symlink_metadata().is_ok();
        self.places_of(path).find(is_there).map(|(from_page, _)| from_page)
    }

    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String> {
        let real = real_path(&self.locate(path, from)?);
        let found = fs::metadata(&real).map_err(|error| error.to_string())?;
        if !found.is_file() {
            return Err("it is not a regular file".into());
        }
        check_size(found.len().try_into().unwrap_or(usize::MAX))
            .map_err(|error| error.message().to_owned())?;
        let bytes = crate::locked::read(&real).map_err(|error| error.to_string())?;
        let (text, _) = crate::decode(bytes, self.encoding)
            .map_err(|fault| fault.diagnostic().message().to_owned())?;
        let name = real.strip_prefix(real_path(Path::new(""))).unwrap_or(&real);
        Ok(File::new(name.display().to_string(), text))
    }
}

/// An absolute path with no links and no `..`. The end of it need not exist.
pub fn real_path(path: &Path) -> PathBuf {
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
