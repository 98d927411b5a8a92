//! Finding and reading the settings file that governs a file.

use std::{
    collections::HashMap,
    fmt, fs,
    path::{Component, Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
    time::SystemTime,
};

use udl_diagnostic::{Diagnostic, Error, Span, check_size};

use crate::{Options, Settings, decode, hidden::HiddenGlob, locked};

/// Finds settings files, and reads each again only when its size or its modification time changes.
///
/// ```
/// let finder = udl_project::SettingsFinder::default();
/// let options = match finder.nearest("deploy/app.udl".as_ref()) {
///     Some(file) => file.options_for(Some("deploy/app.udl".as_ref()))?,
///     None => Default::default(),
/// };
/// assert!(!udl_project::check("port: 80;", &options).has_errors());
/// # Ok::<(), udl_diagnostic::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct SettingsFinder {
    known: Mutex<HashMap<PathBuf, (Stamp, Arc<SettingsFile>)>>,
}

/// The size and the modification time of a file, if it exists.
pub(crate) type Stamp = Option<(u64, Option<SystemTime>)>;

pub(crate) fn stamp(path: &Path) -> Stamp {
    fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()))
}

/// A settings file as it was read, with its settings or its errors.
pub struct SettingsFile {
    path: PathBuf,
    text: String,
    settings: Result<Settings, Error>,
}

impl SettingsFinder {
    /// The `udl-config.udl` beside `file`, or else the nearest one above it. `file` need not exist.
    pub fn nearest(&self, file: &Path) -> Option<Arc<SettingsFile>> {
        let file = absolute(file);
        let mut candidates = file.ancestors().skip(1).map(|it| it.join(Settings::FILE_NAME));
        // A link that leads nowhere is found, so that it is reported and not passed over.
        let found = candidates.find(|path| path.is_file() || path.is_symlink())?;
        Some(self.read(&found))
    }

    /// The settings file at `path`. If it cannot be read, that is its error.
    pub fn read(&self, path: &Path) -> Arc<SettingsFile> {
        let stamp = stamp(path);
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((old_stamp, file)) = known.get(path)
            && *old_stamp == stamp
        {
            return Arc::clone(file);
        }
        let (text, settings) = match read_text(path) {
            Ok(text) => {
                let settings = Settings::parse(&text);
                (text, settings)
            }
            Err((text, error)) => (text, Err(error.into())),
        };
        let file = Arc::new(SettingsFile { path: absolute(path), text, settings });
        known.insert(path.to_owned(), (stamp, Arc::clone(&file)));
        file
    }
}

impl SettingsFile {
    /// Where the file is, as an absolute path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The text that the spans of its errors lie in.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The options for `file`, or for a text with no name. The path of a schema is absolute.
    ///
    /// # Errors
    ///
    /// This settings file has errors, or could not be read.
    pub fn options_for(&self, file: Option<&Path>) -> Result<Options, Error> {
        let settings = self.settings.as_ref().map_err(Error::clone)?;
        let mut options = settings.options_for(file.and_then(|it| self.relative(it)).as_deref());
        let is_url = |schema: &Path| schema.to_string_lossy().contains("://");
        options.schema = options
            .schema
            .map(|schema| if is_url(&schema) { schema } else { self.folder().join(schema) });
        for (_, file) in &mut options.schema_urls {
            *file = self.folder().join(&file);
        }
        Ok(options)
    }

    /// Whether a search passes over `file`. Settings with errors exclude nothing.
    pub fn excludes(&self, file: &Path) -> bool {
        match (&self.settings, self.relative(file)) {
            (Ok(settings), Some(relative)) => settings.excludes(&relative),
            _ => false,
        }
    }

    /// How the hidden names start that globs of the setting `files` may [spell out](Self::spells_out).
    /// A search need not enter any other hidden folder.
    pub fn hidden_prefixes(&self) -> impl Iterator<Item = &str> {
        self.hidden_globs().flat_map(|glob| &glob.prefixes).map(String::as_str)
    }

    /// Whether a glob of the setting `files` matches `file`, and has the leading dot of `hidden`, which
    /// is that file or a folder above it. `.github/*.udl` spells out `.github`, and `**/*.udl` does not.
    pub fn spells_out(&self, hidden: &Path, file: &Path) -> bool {
        let (Some(hidden), Some(file)) = (self.relative(hidden), self.relative(file)) else {
            return false;
        };
        self.hidden_globs().any(|glob| glob.spells_out(&hidden, &file))
    }

    fn hidden_globs(&self) -> impl Iterator<Item = &HiddenGlob> {
        self.settings.iter().flat_map(|settings| &settings.hidden_globs)
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    fn relative(&self, file: &Path) -> Option<PathBuf> {
        if let Ok(relative) = absolute(file).strip_prefix(self.folder()) {
            return Some(relative.to_owned());
        }
        // The two paths may reach the same folder through different links.
        let (file, folder) = (file.canonicalize().ok()?, self.folder().canonicalize().ok()?);
        file.strip_prefix(folder).ok().map(Path::to_owned)
    }
}

impl fmt::Debug for SettingsFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SettingsFile").field("path", &self.path).finish_non_exhaustive()
    }
}

/// The text, or else as much of it as could be decoded and the reason.
fn read_text(path: &Path) -> Result<String, (String, Diagnostic)> {
    let unreadable = |error| {
        let message = format!("cannot read the settings: {error}");
        (String::new(), Diagnostic::error("io", message, Span::default()))
    };
    let size = fs::metadata(path).map_err(unreadable)?.len();
    check_size(size.try_into().unwrap_or(usize::MAX)).map_err(|error| (String::new(), error))?;
    match decode(locked::read(path).map_err(unreadable)?, None) {
        Ok((text, _)) => Ok(text),
        Err(fault) => Err((fault.before().to_owned(), fault.diagnostic())),
    }
}

/// `path` from the top of the file system, with no `..` in it.
fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        if part == Component::ParentDir {
            // Above a link lies the parent of its target.
            if plain.is_symlink() {
                plain = plain.canonicalize().unwrap_or(plain);
            }
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    plain
}
