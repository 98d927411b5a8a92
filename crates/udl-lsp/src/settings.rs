//! The settings that govern a document.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use lsp_server::Request;
use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::json;
use udl_project::{Options, ProjectFiles, Settings, SettingsFile, SettingsFinder};

/// Where a document lies, and the settings file that was found for it.
pub(crate) struct Place {
    path: Option<PathBuf>,
    settings: Option<Arc<SettingsFile>>,
}

impl Place {
    pub(crate) fn find(uri: &Uri, finder: &SettingsFinder) -> Self {
        let path = local_path(&uri.0);
        Place { settings: path.as_deref().and_then(|path| finder.nearest(path)), path }
    }

    /// Whether both have the same reading of the same settings file, or neither has one.
    pub(crate) fn has_settings_of(&self, other: &Place) -> bool {
        self.settings.as_ref().map(Arc::as_ptr) == other.settings.as_ref().map(Arc::as_ptr)
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub(crate) fn is_settings_file(&self) -> bool {
        self.path.as_ref().is_some_and(|path| path.ends_with(Settings::FILE_NAME))
    }

    /// The files that the document may include, if it lies on this machine.
    pub(crate) fn project_files(&self) -> Option<ProjectFiles> {
        Some(ProjectFiles::new(self.project(), Some(self.path()?), None))
    }

    /// The folder of the settings file.
    pub(crate) fn project(&self) -> Option<&Path> {
        self.settings.as_ref()?.path().parent()
    }

    /// The document's options, or a sentence about what is wrong with its settings file.
    pub(crate) fn options(&self) -> Result<Options, String> {
        let Some(settings) = &self.settings else { return Ok(Options::default()) };
        match settings.options_for(self.path.as_deref()) {
            Ok(options) => Ok(options),
            // Its errors are shown at their places, in the text that the editor has.
            Err(_) if self.is_settings_file() => Ok(Options::default()),
            Err(error) => {
                let help = error.diagnostics()[0].help();
                let help = help.map_or_else(String::new, |help| format!("; {help}"));
                Err(format!("{}: {error}{help}", settings.path().display()))
            }
        }
    }
}

/// Asks the client to say when a file that may hold settings or a schema is made, changed or deleted.
pub(crate) fn watch_request() -> Request {
    let registration = json!({
        "id": "settings",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": {"watchers": [{"globPattern": "**/*.{udl,json,yaml,yml}"}]},
    });
    let params = json!({"registrations": [registration]});
    Request::new("settings".to_owned().into(), "client/registerCapability".into(), params)
}

/// The `file:` URI of an absolute path.
pub(crate) fn uri_of(path: &Path) -> Uri {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'_').remove(b'.').remove(b'~');
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    Uri(format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)))
}

/// The path of a `file:` URI on this machine.
fn local_path(uri: &str) -> Option<PathBuf> {
    let (scheme, rest) = uri.split_once(':')?;
    let path = match rest.strip_prefix("//") {
        Some(host_and_path) => host_and_path.strip_prefix("localhost").unwrap_or(host_and_path),
        None => rest,
    };
    if !scheme.eq_ignore_ascii_case("file") || !path.starts_with('/') {
        return None;
    }
    // On Windows, a slash stands before the drive: `/C:/project`.
    let path = if cfg!(windows) { &path[1..] } else { path };
    Some(percent_decode_str(path).decode_utf8().ok()?.into_owned().into())
}
