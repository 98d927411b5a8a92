//! Finding the files under a folder, less those that are hidden or that git would ignore.

use std::{
    collections::BTreeSet,
    path::{Component, Path, PathBuf},
    sync::{Arc, mpsc},
};

use ignore::{DirEntry, WalkBuilder};
use udl_project::Settings;

use crate::{repository, settings::SettingsOptions};

/// The folders of version control, which no search enters.
const HISTORIES: [&str; 4] = [".git", ".hg", ".jj", ".svn"];

#[derive(clap::Args)]
#[command(next_help_heading = "Choosing files")]
pub(crate) struct SearchOptions {
    /// Search hidden files and folders too
    #[arg(long)]
    hidden: bool,

    /// Pass over what the settings exclude, even if it is named on the command line
    #[arg(long)]
    pub(crate) force_exclude: bool,
}

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) files: BTreeSet<PathBuf>,
    /// What could not be read, and why.
    pub(crate) errors: BTreeSet<String>,
}

/// Which hidden names a walk takes.
#[derive(Clone)]
enum Hidden {
    None,
    /// Those that start with one of these.
    StartingWith(Arc<[String]>),
    All,
}

impl SearchOptions {
    /// Each `wanted` file under `folder`.
    pub(crate) fn files_under(
        &self,
        folder: &Path,
        settings: &SettingsOptions,
        wanted: &dyn Fn(&Path) -> bool,
    ) -> Found {
        let mut found = Found::default();
        if self.hidden {
            found.add(folder, &Hidden::All, wanted);
            return found;
        }
        found.add(folder, &Hidden::None, &|file| is_settings(file) || wanted(file));
        let top_settings = folder.join(Settings::FILE_NAME);
        let places = found.files.iter().filter(|file| is_settings(file)).chain([&top_settings]);
        let all_settings: Vec<_> = places.filter_map(|it| settings.governing(Some(it))).collect();
        found.files.retain(|file| !is_settings(file) || wanted(file));

        // Few projects have a glob that spells out a hidden name, and only those need a second walk.
        let starts: Arc<[String]> =
            all_settings.iter().flat_map(|it| it.hidden_prefixes()).map(String::from).collect();
        if !starts.is_empty() {
            let is_spelled_out = |file: &Path| {
                let below_folder = file.ancestors().take_while(|&part| part != folder);
                below_folder
                    .filter(|part| is_hidden(part))
                    .all(|hidden| all_settings.iter().any(|it| it.spells_out(hidden, file)))
            };
            let hidden = Hidden::StartingWith(starts);
            found.add(folder, &hidden, &|file| is_spelled_out(file) && wanted(file));
        }
        found
    }
}

impl Found {
    fn add(&mut self, folder: &Path, hidden: &Hidden, wanted: &dyn Fn(&Path) -> bool) {
        let (send_repository, repositories) = mpsc::channel();
        let mut next = Some(folder.to_owned());
        while let Some(top) = next {
            for entry in walk(&top, hidden.clone(), send_repository.clone()) {
                match entry {
                    Ok(entry) if wanted(entry.path()) && entry.path().is_file() => {
                        self.files.insert(entry.into_path());
                    }
                    Ok(_) => {}
                    Err(error) => _ = self.errors.insert(error.to_string()),
                }
            }
            next = repositories.try_recv().ok();
        }
    }
}

impl Hidden {
    fn lets_in(&self, entry: &DirEntry) -> bool {
        let name = entry.file_name().to_string_lossy();
        match self {
            _ if HISTORIES.contains(&&*name) => false,
            Hidden::StartingWith(starts) if is_hidden(entry.path()) => {
                starts.iter().any(|start| name.starts_with(start))
            }
            // With `None`, the walk's own filter has passed over hidden names.
            _ => true,
        }
    }
}

/// In a repository, the rules are git's: those of the folders from its top downwards.
///
/// Outside one, the rules are those of `top`, of the folders under it, and of the working folder.
/// They must not reach into a repository further down, so that is sent off for a walk of its own.
fn walk(top: &Path, hidden: Hidden, repositories: mpsc::Sender<PathBuf>) -> ignore::Walk {
    let mut walk = WalkBuilder::new(top);
    walk.hidden(matches!(hidden, Hidden::None));
    if top.canonicalize().is_ok_and(|top| top.ancestors().any(repository::is_top)) {
        return walk.filter_entry(move |entry| hidden.lets_in(entry)).build();
    }
    walk.require_git(false).parents(false);
    let is_under_working_folder =
        top.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    if is_under_working_folder {
        // Having no such file is no error.
        _ = walk.add_ignore(".gitignore");
    }
    walk.filter_entry(move |entry| {
        if !hidden.lets_in(entry) {
            return false;
        }
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        if is_folder && repository::is_top(entry.path()) {
            _ = repositories.send(entry.path().to_owned());
            return false;
        }
        true
    });
    walk.build()
}

fn is_settings(file: &Path) -> bool {
    file.ends_with(Settings::FILE_NAME)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
