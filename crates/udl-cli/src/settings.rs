//! Which settings file governs an input.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use udl_project::{Options, Settings, SettingsFile, SettingsFinder};

use crate::failure::{Failure, Result};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Settings")]
pub(crate) struct SettingsOptions {
    /// The settings file [default: the nearest udl-config.udl]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Use no settings file
    #[arg(long, conflicts_with = "config")]
    no_config: bool,

    #[arg(skip)]
    finder: SettingsFinder,

    /// A folder of many files is searched upwards only once.
    #[arg(skip)]
    by_folder: Mutex<ByFolder>,
}

type ByFolder = HashMap<PathBuf, Option<Arc<SettingsFile>>>;

impl SettingsOptions {
    /// The options for `file`. An input with no name counts as lying in the working folder.
    pub(crate) fn options_for(&self, file: Option<&Path>) -> Result<Options> {
        let Some(settings) = self.governing(file) else { return Ok(Options::default()) };
        settings.options_for(file).map_err(|error| {
            let working_folder = std::env::current_dir().unwrap_or_default();
            let path = settings.path().strip_prefix(working_folder).unwrap_or(settings.path());
            Failure::Settings {
                name: path.display().to_string(),
                text: settings.text().to_owned(),
                diagnostics: error.diagnostics().to_vec(),
            }
        })
    }

    /// Whether a search passes over `file`.
    pub(crate) fn excludes(&self, file: &Path) -> bool {
        let Some(mut settings) = self.governing(Some(file)) else { return false };
        // A folder that is excluded stays so even if it brings settings of its own.
        while !settings.excludes(file) {
            let folder = settings.path().parent().filter(|_| self.config.is_none());
            match folder.and_then(|folder| self.nearest(folder)) {
                Some(outer) => settings = outer,
                None => return false,
            }
        }
        true
    }

    /// Whether an element of the setting `files` gives `file` a schema, other than the file itself.
    pub(crate) fn names_schema_for(&self, file: &Path) -> bool {
        let Some(settings) = self.governing(Some(file)) else { return false };
        let schema_for = |file| settings.options_for(file).ok().and_then(|options| options.schema);
        schema_for(Some(file)).is_some_and(|schema| {
            Some(&schema) != schema_for(None).as_ref()
                && schema.canonicalize().ok() != file.canonicalize().ok()
        })
    }

    /// The settings file that governs `file`.
    pub(crate) fn path_for(&self, file: Option<&Path>) -> Option<PathBuf> {
        self.governing(file).map(|settings| settings.path().to_owned())
    }

    pub(crate) fn governing(&self, file: Option<&Path>) -> Option<Arc<SettingsFile>> {
        match &self.config {
            _ if self.no_config => None,
            Some(path) => Some(self.finder.read(path)),
            None => self.nearest(file.unwrap_or(Path::new(Settings::FILE_NAME))),
        }
    }

    /// Looks at the disk again from now on, for a command that keeps running.
    pub(crate) fn forget(&self) {
        self.known_folders().clear();
    }

    fn nearest(&self, file: &Path) -> Option<Arc<SettingsFile>> {
        let folder = file.parent()?.to_owned();
        self.known_folders().entry(folder).or_insert_with(|| self.finder.nearest(file)).clone()
    }

    fn known_folders(&self) -> MutexGuard<'_, ByFolder> {
        self.by_folder.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
