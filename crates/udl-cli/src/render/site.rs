//! Building a folder of pages, once or whenever something changes.

use std::{
    collections::{HashMap, HashSet},
    ffi::OsStr,
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use ignore::WalkBuilder;
use rayon::prelude::*;
use udl_diagnostic::printable_text;
use udl_project::{Format, Settings, Target};

use udl_project::real_path;

use super::{Renderer, seen::Seen};
use crate::{
    batch::Outcome,
    failure::{Failure, Result, Status},
    report::count,
    rewrite,
};

/// Looking again after a pause works on every file system, also in containers and over networks.
const PAUSE: Duration = Duration::from_millis(200);

/// Hidden names that a web server needs. Others, such as `.git` and `.env`, must not be published.
const PUBLIC_HIDDEN_NAMES: [&str; 3] = [".htaccess", ".nojekyll", ".well-known"];

pub(crate) struct Site<'a> {
    renderer: &'a Renderer<'a>,
    /// A folder, or under `--watch` perhaps one page. The output is of the same kind.
    source: &'a Path,
    output: &'a Path,
}

/// One file to render or to copy.
struct Task {
    source: PathBuf,
    output: PathBuf,
    is_page: bool,
    /// Why it cannot be done.
    obstacle: Option<String>,
}

impl<'a> Site<'a> {
    pub(crate) fn new(
        renderer: &'a Renderer<'a>,
        source: &'a Path,
        output: &'a Path,
    ) -> Result<Self> {
        if real_path(source) == real_path(output) {
            return Err(Failure::Trouble(format!(
                "the output would replace the input, {}",
                source.display()
            )));
        }
        fs::metadata(source).map_err(|error| Failure::io("read", source.display(), &error))?;
        Ok(Site { renderer, source, output })
    }

    pub(crate) fn build(&self) -> Result {
        Ok(self.run(&self.tasks(), &mut HashMap::new()))
    }

    pub(crate) fn watch(&self) -> Result {
        // For each source, the files that its last result depended on.
        let mut built: HashMap<PathBuf, Vec<Seen>> = HashMap::new();
        loop {
            self.renderer.read.settings.forget();
            let mut tasks = self.tasks();
            tasks.retain(|task| {
                built.get(&task.source).is_none_or(|seen| seen.iter().any(Seen::has_changed))
            });
            if !tasks.is_empty() {
                // The settings may have changed since the tasks were listed.
                self.renderer.read.settings.forget();
                self.run(&tasks, &mut built);
            }
            std::thread::sleep(PAUSE);
        }
    }

    fn run(&self, tasks: &[Task], built: &mut HashMap<PathBuf, Vec<Seen>>) -> Status {
        let terminal = self.renderer.terminal;
        let results: Vec<_> = tasks.par_iter().map(|task| self.perform(task)).collect();
        let (mut status, mut reported_settings) = (Status::Success, HashSet::new());
        let (mut pages, mut copies, mut failures) = (0, 0, 0);
        for (task, (outcome, seen)) in tasks.iter().zip(results) {
            if outcome.faulty_settings.is_none_or(|name| reported_settings.insert(name)) {
                terminal.message(&outcome.messages);
            }
            match outcome.status {
                Status::Success if task.is_page => pages += 1,
                Status::Success => copies += 1,
                _ => failures += 1,
            }
            status = status.max(outcome.status);
            built.insert(task.source.clone(), seen);
        }
        if !terminal.is_quiet {
            let (pages, copies) = (count(pages, "page"), count(copies, "file"));
            terminal.message(&format!("{pages} rendered, {copies} copied, {failures} failed\n"));
        }
        status
    }

    fn perform(&self, task: &Task) -> (Outcome, Vec<Seen>) {
        // The state is noted before the file is read, so that a change in between is not missed.
        let mut seen = vec![Seen::now(&task.source)];
        let mut attempt = || -> Result<Outcome> {
            if let Some(obstacle) = &task.obstacle {
                let messages = format!(
                    "error: {}\n",
                    printable_text(&format!("{}: {obstacle}", task.source.display()))
                );
                return Ok(Outcome { status: Status::BadInput, messages, ..Outcome::default() });
            }
            if !task.is_page {
                let bytes = fs::read(&task.source)
                    .map_err(|error| Failure::io("read", task.source.display(), &error))?;
                return write(&task.output, &bytes).map(|()| Outcome::default());
            }
            let input = self.renderer.read.read(Some(&task.source))?;
            let page =
                self.renderer.page(&input, Some(self.source).filter(|source| source.is_dir()));
            let is_safe = page.spare_its_parts(&task.output);
            seen.extend(page.seen);
            if let Some(text) = &page.text {
                is_safe?;
                write(&task.output, text.as_bytes())?;
            }
            Ok(page.outcome)
        };
        let outcome =
            attempt().unwrap_or_else(|failure| Outcome::failed(&failure, self.renderer.terminal));
        (outcome, seen)
    }

    /// In the order of their names.
    fn tasks(&self) -> Vec<Task> {
        if !self.source.is_dir() {
            return vec![Task {
                source: self.source.into(),
                output: self.output.into(),
                is_page: true,
                obstacle: None,
            }];
        }
        let settings = &self.renderer.read.settings;
        let settings_file = settings.path_for(Some(&self.source.join(Settings::FILE_NAME)));
        let project =
            real_path(settings_file.as_deref().and_then(Path::parent).unwrap_or(self.source));
        let (real_source, real_output) = (real_path(self.source), real_path(self.output));
        let mut tasks = Vec::new();
        let mut writers: HashMap<PathBuf, PathBuf> = HashMap::new();
        for (source, mut obstacle) in self.sources(&project) {
            if settings.excludes(&source) {
                continue;
            }
            let is_page =
                matches!(udl_project::language_of(&source), Some(Format::Udl | Format::Udml));
            let mut output = self.output.join(source.strip_prefix(self.source).unwrap_or(&source));
            if is_page {
                output.set_extension(if matches!(self.renderer.target, Target::Tex) {
                    "tex"
                } else {
                    "html"
                });
            }
            let target = real_path(&output);
            let is_output_apart =
                real_output.starts_with(&real_source) && target.starts_with(&real_output);
            if target.starts_with(&real_source) && !is_output_apart {
                obstacle =
                    Some(format!("its result, {}, would lie among the sources", output.display()));
            } else if let Some(other) = writers.insert(output.clone(), source.clone()) {
                obstacle =
                    Some(format!("{} has the same result, {}", other.display(), output.display()));
            }
            tasks.push(Task { source, output, is_page, obstacle });
        }
        tasks
    }

    /// Each file that is to be published, or what stands in the way of that.
    fn sources(&self, project: &Path) -> Vec<(PathBuf, Option<String>)> {
        let is_outside = {
            let project = project.to_owned();
            move |path: &Path| !real_path(path).starts_with(&project)
        };
        let (output, is_beyond) = (real_path(self.output), is_outside.clone());
        let mut walk = WalkBuilder::new(self.source);
        walk.standard_filters(false).follow_links(true).sort_by_file_name(OsStr::cmp);
        walk.filter_entry(move |entry| {
            // A link to a folder outside is reported, and is not entered.
            let is_in_reach = entry.path().parent().is_none_or(|folder| !is_beyond(folder));
            is_published(&entry.file_name().to_string_lossy())
                && real_path(entry.path()) != output
                && is_in_reach
        });
        let mut sources = Vec::new();
        for entry in walk.build() {
            match entry {
                Ok(entry) if is_outside(entry.path()) => {
                    sources.push((
                        entry.into_path(),
                        Some("this link leads outside the project".into()),
                    ));
                }
                Ok(entry) if entry.path().is_file() => sources.push((entry.into_path(), None)),
                Ok(_) => {}
                Err(error) => sources.push((self.source.to_owned(), Some(error.to_string()))),
            }
        }
        sources
    }
}

fn is_published(name: &str) -> bool {
    PUBLIC_HIDDEN_NAMES.contains(&name)
        || (!name.starts_with(['_', '.']) && name != Settings::FILE_NAME)
}

/// A file that already has these bytes is not touched, so tools that go by its time see no change.
fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if path.is_file() && fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)
            .map_err(|error| Failure::io("create", folder.display(), &error))?;
    }
    rewrite::write(path, bytes)
}
