//! The other files that a page is made from: its settings, its layout and what it includes.
//!
//! The pages of one folder share them, so each is found and read once in a build.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use udl_project::{File, Includes, ProjectFiles, Settings, real_path};

use crate::{
    Host,
    watch::{State, States, state_of},
};

/// A file that a page depends on, as it was just before it was read. It may be missing.
#[derive(Debug)]
pub(crate) struct Part {
    path: PathBuf,
    state: State,
    /// The path with no links in it, if the file exists.
    real: Option<PathBuf>,
}

impl Part {
    fn now(path: PathBuf) -> Arc<Self> {
        let state = state_of(&path);
        Arc::new(Part { real: state.map(|_| real_path(&path)), path, state })
    }

    pub(crate) fn has_changed(&self, states: &mut States) -> bool {
        states.of(&self.path) != self.state
    }

    pub(crate) fn lies_at(&self, real: &Path) -> bool {
        self.real.as_deref() == Some(real)
    }
}

/// The parts of every folder, during one build.
pub(crate) struct Parts<'a> {
    /// The folder being built, if there is one.
    top: Option<&'a Path>,
    folders: Mutex<HashMap<PathBuf, Arc<FolderParts>>>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(top: Option<&'a Path>) -> Self {
        Parts { top, folders: Mutex::default() }
    }

    pub(crate) fn of_page(&self, page: &Path, host: &impl Host) -> PageParts {
        let folder = page.parent().unwrap_or(Path::new(""));
        let folder = lock(&self.folders)
            .entry(folder.to_owned())
            .or_insert_with(|| Arc::new(FolderParts::new(folder, self.top, host)))
            .clone();
        PageParts { used: Mutex::new(folder.settings.clone()), folder }
    }
}

/// A path as it is written, and the name of the file that it is written in.
type Request = (String, Option<String>);

#[derive(Debug)]
struct FolderParts {
    files: ProjectFiles,
    settings: Vec<Arc<Part>>,
    known: Mutex<HashMap<Request, Included>>,
    searched: Mutex<HashMap<String, Nearest>>,
}

#[derive(Clone, Debug)]
struct Included {
    /// There is none if the path may not be read.
    part: Option<Arc<Part>>,
    file: Result<File, String>,
}

/// The result of a search upwards for a layout or a schema.
#[derive(Clone, Debug)]
struct Nearest {
    /// Every place where the file is or might come to be.
    places: Vec<Arc<Part>>,
    path: Option<String>,
}

impl FolderParts {
    fn new(folder: &Path, top: Option<&Path>, host: &impl Host) -> Self {
        // A settings file that is yet to be written would govern the pages too.
        let real_folder = real_path(folder);
        let possible = real_folder.ancestors().map(|folder| folder.join(Settings::FILE_NAME));
        let mut settings: Vec<_> = possible.map(Part::now).collect();
        let settings_file = host.settings_file(folder);
        let project = settings_file.as_deref().and_then(Path::parent).or(top);
        let files = ProjectFiles::new(project, Some(&folder.join("page.udl")), host.encoding());
        settings.extend(settings_file.map(Part::now));
        FolderParts { files, settings, known: Mutex::default(), searched: Mutex::default() }
    }

    fn nearest(&self, path: &str) -> Nearest {
        let search = || Nearest {
            places: self.files.places_of(path).map(|(_, whole)| Part::now(whole)).collect(),
            path: self.files.nearest(path),
        };
        lock(&self.searched).entry(path.to_owned()).or_insert_with(search).clone()
    }

    fn include(&self, path: &str, from: Option<&File>) -> Included {
        let request = (path.to_owned(), from.map(|from| from.name().to_owned()));
        if let Some(included) = lock(&self.known).get(&request) {
            return included.clone();
        }
        let part = self.files.locate(path, from).ok().map(Part::now);
        let included = Included { part, file: self.files.read(path, from) };
        lock(&self.known).entry(request).or_insert(included).clone()
    }
}

/// Gives one page its files, and notes each that is asked for.
#[derive(Debug)]
pub(crate) struct PageParts {
    folder: Arc<FolderParts>,
    used: Mutex<Vec<Arc<Part>>>,
}

impl PageParts {
    pub(crate) fn into_used(self) -> Vec<Arc<Part>> {
        self.used.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Includes for PageParts {
    fn nearest(&self, path: &str) -> Option<String> {
        let Nearest { places, path } = self.folder.nearest(path);
        lock(&self.used).extend(places);
        path
    }

    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String> {
        let Included { part, file } = self.folder.include(path, from);
        lock(&self.used).extend(part);
        file
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
