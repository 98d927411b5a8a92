//! Finding the files to publish, and the place of each result.

use std::{
    collections::HashMap,
    ffi::OsStr,
    path::{Path, PathBuf},
    sync::Arc,
};

use ignore::{DirEntry, WalkBuilder};
use udl_project::{Format, Settings, Target};

use crate::{Host, Kind, real_paths::RealPaths};

/// Hidden names that a web server needs. Others, such as `.git` and `.env`, must not be published.
const PUBLIC_HIDDEN_NAMES: [&str; 3] = [".htaccess", ".nojekyll", ".well-known"];

/// One file to make.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Task {
    pub(crate) kind: Kind,
    /// A generated file has none, and counts as lying at the top of the sources.
    pub(crate) source: PathBuf,
    /// The path of the result inside the output folder.
    pub(crate) place: PathBuf,
    pub(crate) output: PathBuf,
    /// The output with no links in it.
    pub(crate) real_output: PathBuf,
    /// Why it cannot be done.
    pub(crate) obstacle: Option<String>,
}

/// The source and the output, as they lie on the disk during one build.
pub(crate) struct Folders<'a> {
    source: &'a Path,
    output: &'a Path,
    real_source: PathBuf,
    real_output: PathBuf,
    real: Arc<RealPaths>,
}

impl<'a> Folders<'a> {
    pub(crate) fn new(source: &'a Path, output: &'a Path) -> Self {
        let real = Arc::new(RealPaths::default());
        let (real_source, real_output) = (real.of_folder(source), real.of_folder(output));
        Folders { source, output, real_source, real_output, real }
    }

    /// The task of a source that is one page, and whose output is one file.
    pub(crate) fn lone_task(&self) -> Task {
        Task {
            kind: Kind::Page,
            source: self.source.into(),
            place: PathBuf::new(),
            output: self.output.into(),
            real_output: self.real_output.clone(),
            obstacle: None,
        }
    }

    /// A task for each source, in the order of their names.
    pub(crate) fn tasks(&self, host: &impl Host) -> Vec<Task> {
        let settings_file = host.settings_file(self.source);
        let project = settings_file.as_deref().and_then(Path::parent).unwrap_or(self.source);
        let extension = if host.rendering().target == Target::Tex { "tex" } else { "html" };
        let mut tasks = Vec::new();
        let mut writers: HashMap<PathBuf, PathBuf> = HashMap::new();
        for (source, obstacle) in self.walk(self.real.of_folder(project)) {
            if host.excludes(&source) {
                continue;
            }
            let place = source.strip_prefix(self.source).unwrap_or(&source);
            let (kind, place) = match udl_project::language_of(&source) {
                Some(Format::Udl | Format::Udml) => (Kind::Page, place.with_extension(extension)),
                _ => (Kind::Copy, place.to_owned()),
            };
            let mut task = self.task(kind, source, place);
            task.obstacle = obstacle.or(task.obstacle).or_else(|| {
                let other = writers.insert(task.place.clone(), task.source.clone())?;
                Some(format!("{} has the same result, {}", other.display(), task.output.display()))
            });
            tasks.push(task);
        }
        tasks
    }

    /// The task of a file that the site adds at `place`.
    pub(crate) fn generated_task(&self, kind: Kind, place: &Path) -> Task {
        let name = Path::new(place.file_name().unwrap_or_default()).with_extension("udl");
        self.task(kind, self.source.join(name), place.to_owned())
    }

    fn task(&self, kind: Kind, source: PathBuf, place: PathBuf) -> Task {
        let output = self.output.join(&place);
        let real_output = self.real.of_file(&output, output.is_symlink());
        let is_output_apart = self.real_output.starts_with(&self.real_source)
            && real_output.starts_with(&self.real_output);
        let obstacle = (real_output.starts_with(&self.real_source) && !is_output_apart)
            .then(|| format!("its result, {}, would lie among the sources", output.display()));
        Task { kind, source, place, output, real_output, obstacle }
    }

    /// Each file that is to be published, or what stands in the way of that.
    fn walk(&self, project: PathBuf) -> Vec<(PathBuf, Option<String>)> {
        let mut walk = WalkBuilder::new(self.source);
        walk.standard_filters(false).follow_links(true).sort_by_file_name(OsStr::cmp);
        let (real, output, reach) = (self.real.clone(), self.real_output.clone(), project.clone());
        walk.filter_entry(move |entry| {
            // A link to a folder outside is reported, and is not entered.
            let is_in_reach = |folder| real.of_folder(folder).starts_with(&reach);
            is_published(&entry.file_name().to_string_lossy())
                && real_path_of(entry, &real) != output
                && entry.path().parent().is_none_or(is_in_reach)
        });
        let found = walk.build().filter_map(|entry| match entry {
            Ok(entry) if !real_path_of(&entry, &self.real).starts_with(&project) => {
                Some((entry.into_path(), Some("this link leads outside the project".into())))
            }
            Ok(entry) => entry.file_type()?.is_file().then(|| (entry.into_path(), None)),
            Err(error) => Some((self.source.to_owned(), Some(error.to_string()))),
        });
        found.collect()
    }
}

fn real_path_of(entry: &DirEntry, real: &RealPaths) -> PathBuf {
    if entry.file_type().is_some_and(|kind| kind.is_dir()) {
        return real.of_folder(entry.path());
    }
    real.of_file(entry.path(), entry.path_is_symlink())
}

fn is_published(name: &str) -> bool {
    PUBLIC_HIDDEN_NAMES.contains(&name)
        || (!name.starts_with(['_', '.']) && name != Settings::FILE_NAME)
}
