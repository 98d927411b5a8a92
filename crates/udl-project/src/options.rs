//! How one file is to be read and formatted.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use udl_ast::{Document, Root};
use udl_convert::Format;
use udl_lint::{FileKind, Pragmas};

use crate::Includes;

/// How one file is to be read and formatted. The default is UDL in the house style.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The file's language.
    pub language: Format,
    /// How that language is read. The root of a UDL file is named here.
    pub reading: udl_convert::Options,
    /// What the file is for, whatever its pragma says. The flag `--kind` sets this.
    pub kind: Option<FileKind>,
    /// What the file is for, unless it has a pragma. The setting `kind` sets this.
    pub default_kind: Option<FileKind>,
    /// How UDL is formatted. Its root is taken from [`reading`](Self::reading).
    pub formatting: udl_fmt::Options,
    /// Whether formatting sorts the keys of dictionaries.
    pub sort_keys: bool,
    /// Whether HTML drops a space between two wide characters.
    pub join_wide: bool,
    /// Further LaTeX commands whose first argument is a name.
    pub tex_names: Vec<String>,
    /// The codes of the warnings that are silenced.
    pub allow: Vec<String>,
    /// The schema that the settings name for the file.
    pub schema: Option<PathBuf>,
    /// The files that stand in for the URLs of schemas. A URL that ends in `/` stands for a folder.
    pub schema_urls: Vec<(String, PathBuf)>,
    /// The schema that the file is checked against. A [`SchemaFinder`](crate::SchemaFinder) gives it.
    pub loaded_schema: Option<udl_schema::Schema>,
    /// The files that a page includes, for checking it under the kind `html` or `tex`. With none, its
    /// includes are not followed, and it may use any macro.
    pub includes: Option<Arc<dyn Includes + Send>>,
    /// Names, each with the text that `<@name>` stands for in that check.
    pub definitions: Vec<(String, String)>,
    /// Whether the check is a step of rendering, and so need not render the text itself.
    pub(crate) is_being_rendered: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            language: Format::Udl,
            reading: udl_convert::Options::default(),
            kind: None,
            default_kind: None,
            formatting: udl_fmt::Options::default(),
            sort_keys: false,
            join_wide: false,
            tex_names: Vec::new(),
            allow: Vec::new(),
            schema: None,
            schema_urls: Vec::new(),
            loaded_schema: None,
            includes: None,
            definitions: Vec::new(),
            is_being_rendered: false,
        }
    }
}

impl Options {
    /// The kind that is declared for `text`: by [`kind`](Self::kind), or else by a pragma, or else by
    /// [`default_kind`](Self::default_kind). Only UDL has a kind.
    ///
    /// ```
    /// use udl_project::{FileKind, Options};
    ///
    /// assert_eq!(Options::default().declared_kind("# udl: kind data\na: 1;"), Some(FileKind::Data));
    /// ```
    pub fn declared_kind(&self, text: &str) -> Option<FileKind> {
        if self.language != Format::Udl {
            return None;
        }
        // The tree only says how far an `allow` pragma reaches, so the text need not be parsed.
        let by_pragma = || Pragmas::read(text, &Document::default()).kind();
        self.kind.or_else(by_pragma).or(self.default_kind)
    }

    /// What the top level of `text` is read as: the root that is named, or else that of its declared
    /// kind. With `None`, it is detected.
    pub fn root_for(&self, text: &str) -> Option<Root> {
        self.reading.root.or_else(|| self.declared_kind(text)?.root())
    }

    /// Whether `a; b;` is two flags and not a sequence, as it is under a schema that wants a dictionary.
    pub(crate) fn reads_flags(&self) -> bool {
        self.reading.root.is_none()
            && self.loaded_schema.as_ref().is_some_and(udl_schema::Schema::wants_dictionary)
    }
}

/// The language that a file's name shows, if it shows one.
///
/// ```
/// use udl_project::{Format, language_of};
///
/// assert_eq!(language_of("deploy/app.YML"), Some(Format::Yaml));
/// assert_eq!(language_of("notes.txt"), None);
/// ```
pub fn language_of(path: impl AsRef<Path>) -> Option<Format> {
    Format::from_path(path)
}
