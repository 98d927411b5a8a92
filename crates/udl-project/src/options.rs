//! How one file is to be read and formatted.

use std::path::{Path, PathBuf};

use udl_convert::Format;

/// How one file is to be read and formatted. The default is UDL in the house style.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The file's language.
    pub language: Format,
    /// How that language is read. The root of a UDL file is named here.
    pub reading: udl_convert::Options,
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
}

impl Default for Options {
    fn default() -> Self {
        Options {
            language: Format::Udl,
            reading: udl_convert::Options::default(),
            formatting: udl_fmt::Options::default(),
            sort_keys: false,
            join_wide: false,
            tex_names: Vec::new(),
            allow: Vec::new(),
            schema: None,
            schema_urls: Vec::new(),
            loaded_schema: None,
        }
    }
}

impl Options {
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
