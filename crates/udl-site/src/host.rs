//! What a build asks of the program that runs it.

use std::path::{Path, PathBuf};

use udl_project::{Encoding, Format, Options, Rendering};

/// Reads a site's pages and settings, and stores its results. Its methods are called from many threads.
///
/// With only the two required methods, the site is compact HTML and has no settings.
pub trait Host: Sync {
    /// Why a file could not be read or written.
    type Error: Send;

    /// The text of a page or an article.
    ///
    /// # Errors
    ///
    /// The file cannot be read or decoded.
    fn read(&self, page: &Path) -> Result<String, Self::Error>;

    /// Stores a result that is new or has changed. Its folder exists.
    ///
    /// # Errors
    ///
    /// The file cannot be written.
    fn write(&self, result: &Path, bytes: &[u8]) -> Result<(), Self::Error>;

    /// The target, the indentation and the definitions of every page. The site fills in the rest.
    fn rendering(&self) -> Rendering<'_> {
        Rendering::default()
    }

    /// The encoding of included files that have no byte-order mark.
    fn encoding(&self) -> Option<Encoding> {
        None
    }

    /// How a page is read. The file need not exist.
    ///
    /// # Errors
    ///
    /// Its settings have errors.
    fn options(&self, page: &Path) -> Result<Options, Self::Error> {
        let mut options = Options::default();
        options.language = udl_project::language_of(page).unwrap_or(Format::Udl);
        Ok(options)
    }

    /// The settings file that governs the files of a folder. Pages may include what lies beside or below it.
    fn settings_file(&self, _folder: &Path) -> Option<PathBuf> {
        None
    }

    /// Whether a file is neither rendered nor copied.
    fn excludes(&self, _file: &Path) -> bool {
        false
    }

    /// Is called when settings that the host has kept may be out of date.
    fn forget_settings(&self) {}

    /// Is called after each step of a build. The `total` of steps is an estimate until every page has been read.
    fn progress(&self, _total: usize) {}
}
