//! Finding and loading the schema of a file.

use std::{
    collections::HashMap,
    io,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use udl_ast::{Document, Span};
use udl_convert::Format;
use udl_schema::{Loader, Schema, SchemaError};

use crate::{
    Options,
    finder::{Stamp, stamp},
};

/// Loads schemas, and loads each again only when one of its files changes.
///
/// ```
/// let finder = udl_project::SchemaFinder::default();
/// let found = finder.schema_for("# udl: schema missing.json\nport: 80;", None, &Default::default());
/// assert_eq!(found.unwrap_err().diagnostic().code(), "schema-missing");
/// ```
#[derive(Debug, Default)]
pub struct SchemaFinder {
    known: Mutex<HashMap<(PathBuf, Urls), Known>>,
}

type Urls = Vec<(String, PathBuf)>;

#[derive(Debug)]
struct Known {
    stamps: Vec<(PathBuf, Stamp)>,
    schema: Result<Schema, SchemaError>,
}

impl SchemaFinder {
    /// The schema that a pragma in `text` names, or else the one that `options` names. The path in a
    /// pragma is relative to `file`.
    ///
    /// # Errors
    ///
    /// That schema cannot be used.
    pub fn schema_for(
        &self,
        text: &str,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<Option<Schema>, SchemaError> {
        named_schema(text, file, options).map(|(path, _)| self.load(&path, options)).transpose()
    }

    /// The schema at `path`, with the URLs that `options` maps to files.
    ///
    /// # Errors
    ///
    /// That schema cannot be used.
    pub fn load(&self, path: &Path, options: &Options) -> Result<Schema, SchemaError> {
        let key = (path.to_owned(), options.schema_urls.clone());
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(old) = known.get(&key)
            && old.stamps.iter().all(|(file, old)| stamp(file) == *old)
        {
            return old.schema.clone();
        }
        let mut files = Files { urls: &options.schema_urls, stamps: Vec::new() };
        let schema = Schema::load(path, &mut files);
        known.insert(key, Known { stamps: files.stamps, schema: schema.clone() });
        schema
    }

    /// Every file that a schema was read from or was looked for in, for a server to watch.
    pub fn files(&self) -> Vec<PathBuf> {
        let known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        known.values().flat_map(|each| &each.stamps).map(|(file, _)| file.clone()).collect()
    }
}

/// The path of the schema that a pragma in `text` names, or else of the one that `options` names.
///
/// The path in a pragma is relative to `file`. The span is where it is written, or else the top of the text.
///
/// ```
/// let file = std::path::Path::new("deploy/app.udl");
/// let named = udl_project::named_schema("# udl: schema app.json", Some(file), &Default::default());
/// assert_eq!(named, Some(("deploy/app.json".into(), (14..22).into())));
/// ```
pub fn named_schema(text: &str, file: Option<&Path>, options: &Options) -> Option<(PathBuf, Span)> {
    // The tree only says how far an `allow` pragma reaches, so the text need not be parsed.
    let pragma = match options.language {
        Format::Udl => udl_lint::Pragmas::read(text, &Document::default()).schema(),
        _ => None,
    };
    match (pragma, file.and_then(Path::parent)) {
        (Some((name, span)), Some(folder)) if !name.contains("://") => {
            Some((folder.join(name), span))
        }
        (Some((name, span)), _) => Some((name.into(), span)),
        (None, _) => options.schema.clone().map(|path| (path, Span::default())),
    }
}

/// The bytes of a schema's file. A device or a pipe is refused, since it might never end.
pub(crate) fn read_ordinary_file(path: &Path) -> io::Result<Vec<u8>> {
    let found = std::fs::metadata(path)?;
    if !found.is_file() || found.len() > udl_ast::MAX_SOURCE_LEN as u64 {
        return Err(io::Error::other("it is not an ordinary file, or is too large"));
    }
    crate::locked::read(path)
}

/// The text of a schema's file.
pub(crate) fn decoded(bytes: Vec<u8>) -> io::Result<String> {
    match crate::decode(bytes, None) {
        Ok((text, _)) => Ok(text),
        Err(fault) => Err(io::Error::other(fault.diagnostic().message().to_owned())),
    }
}

struct Files<'a> {
    urls: &'a Urls,
    stamps: Vec<(PathBuf, Stamp)>,
}

impl Loader for Files<'_> {
    fn read(&mut self, path: &Path) -> io::Result<String> {
        self.stamps.push((path.to_owned(), stamp(path)));
        decoded(read_ordinary_file(path)?)
    }

    fn file_for_url(&self, url: &str) -> Option<PathBuf> {
        let url = url.trim_end_matches('#');
        let matching = self.urls.iter().filter(|(known, _)| {
            known == url || (known.ends_with('/') && url.starts_with(known.as_str()))
        });
        let (known, path) = matching.max_by_key(|(known, _)| known.len())?;
        Some(if known == url { path.clone() } else { path.join(&url[known.len()..]) })
    }
}
