//! Gathers the files of a schema, by following its references.

mod addresses;
pub(crate) mod file;
mod json;

use std::{
    collections::HashMap,
    fmt::Write,
    io,
    path::{Component, Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use file::{File, places, resolve};
use jsonschema::{Draft, Registry, Retrieve, Uri};
use serde_json::{Value, json};
use udl_ast::Span;
use udl_diagnostic::Diagnostic;

use crate::error::SchemaError;

/// Links between folders can give one file endless names, so the files of a schema are limited.
const MAX_FILES: usize = 1000;

/// What the name of a file may have after the end of its URL.
const EXTENSIONS: [&str; 4] = [".json", ".yaml", ".yml", ".udl"];

/// Gives the text of schema files. A closure that takes a path is a loader.
///
/// ```
/// # use std::path::Path;
/// let mut loader = |path: &Path| std::fs::read_to_string(path);
/// assert!(udl_schema::Schema::load("no-such-schema.json", &mut loader).is_err());
/// ```
pub trait Loader {
    /// The text of a file.
    ///
    /// # Errors
    ///
    /// The file cannot be read.
    fn read(&mut self, path: &Path) -> io::Result<String>;

    /// The file that stands in for a URL. By default there is none, and a URL is an error.
    fn file_for_url(&self, _url: &str) -> Option<PathBuf> {
        None
    }
}

impl<F: FnMut(&Path) -> io::Result<String>> Loader for F {
    fn read(&mut self, path: &Path) -> io::Result<String> {
        self(path)
    }
}

/// Notes the addresses that the validator asks for, and answers each with an empty schema.
#[derive(Clone, Default)]
struct Requests(Arc<Mutex<Vec<Uri<String>>>>);

impl Retrieve for Requests {
    fn retrieve(
        &self,
        uri: &Uri<String>,
    ) -> Result<Value, Box<dyn std::error::Error + Send + Sync>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(uri.clone());
        Ok(Value::Object(serde_json::Map::new()))
    }
}

/// The files of a schema that are read so far, with its own first.
pub(crate) struct Gathering<'l> {
    pub(crate) files: Vec<File>,
    loader: &'l mut dyn Loader,
    references: HashMap<Uri<String>, Reference>,
    /// How many of the files have their references noted.
    searched: usize,
    /// Meta-schemas that are referred to from where the registry does not look.
    meta_schemas: Vec<String>,
}

impl<'l> Gathering<'l> {
    pub(crate) fn start(path: &Path, loader: &'l mut dyn Loader) -> Result<Self, SchemaError> {
        let files = vec![read_first(path, loader)?];
        Ok(Gathering {
            files,
            loader,
            references: HashMap::new(),
            searched: 0,
            meta_schemas: Vec::new(),
        })
    }

    /// Reads the files that the registry asks for, until it resolves all references that it finds.
    pub(crate) fn registry(&mut self) -> Result<Registry<'static>, SchemaError> {
        loop {
            let requests = Requests::default();
            let files = self.files.iter();
            let resources = files
                .map(|file| (file.uri.as_str(), file.draft.create_resource(file.json.clone())));
            // The registry takes in a meta-schema when it sees a reference to it.
            let mentions: Vec<Value> =
                self.meta_schemas.iter().map(|it| json!({ "$ref": it })).collect();
            let mentions = Draft::default().create_resource(json!({ "allOf": mentions }));
            let registry = Registry::new()
                .retriever(requests.clone())
                .draft(self.files[0].draft)
                .extend(resources.chain([("urn:udl:meta-schemas", mentions)]))
                .and_then(|builder| builder.prepare());
            let wanted = requests.0.lock().unwrap_or_else(PoisonError::into_inner).clone();
            if wanted.is_empty() {
                return registry.map_err(|error| malformed_reference(&self.files, &error));
            }
            self.fetch(wanted)?;
        }
    }

    /// Reads the files at these addresses.
    pub(crate) fn fetch(&mut self, mut wanted: Vec<Uri<String>>) -> Result<(), SchemaError> {
        for (index, file) in self.files.iter().enumerate().skip(self.searched) {
            note_references(file, index, &mut self.references);
        }
        self.searched = self.files.len();
        wanted.sort();
        wanted.dedup();
        for uri in wanted {
            if let Some(address) = addresses::published_form(uri.as_str())
                && !self.meta_schemas.contains(&address)
            {
                self.meta_schemas.push(address);
                continue;
            }
            let Some(reference) = self.references.get(&uri) else {
                return Err(self.files[0].error("schema-url", "", names_a_url(uri.as_str())));
            };
            let file = follow(reference, uri, &self.files, self.loader)?;
            self.files.push(file);
        }
        Ok(())
    }
}

/// The path and the text of a file. One that stands for a URL may have an extension that the URL lacks.
fn read(path: &Path, address: &str, loader: &mut dyn Loader) -> io::Result<(PathBuf, String)> {
    let error = match loader.read(path) {
        Ok(text) => return Ok((path.into(), text)),
        Err(error) => error,
    };
    if address.starts_with("file:") || EXTENSIONS.iter().any(|it| address.ends_with(it)) {
        return Err(error);
    }
    let with_extension = |extension| {
        let mut longer = path.to_owned();
        longer.as_mut_os_string().push(extension);
        loader.read(&longer).ok().map(|text| (longer, text))
    };
    EXTENSIONS.into_iter().find_map(with_extension).ok_or(error)
}

fn read_first(name: &Path, loader: &mut dyn Loader) -> Result<File, SchemaError> {
    let failed = |code, message: String| {
        SchemaError::new(name, None, Diagnostic::error(code, message, Span::default()))
    };
    let written = name.to_string_lossy();
    let (path, address) = if is_url(&written) {
        let file = loader.file_for_url(&written);
        (file.ok_or_else(|| failed("schema-url", names_a_url(&written)))?, written.to_string())
    } else {
        let path = normalized(name);
        // The folders in front leave room for references that climb above a relative path.
        let folders = if path.has_root() { String::new() } else { "/_".repeat(32) + "/" };
        let encoded = percent_encoded(&path.to_string_lossy().replace('\\', "/"));
        let slash = if folders.is_empty() && !encoded.starts_with('/') { "/" } else { "" };
        (name.to_path_buf(), format!("file://{slash}{folders}{encoded}"))
    };
    let (path, text) = read(&path, &address, loader)
        .map_err(|error| failed("schema-missing", format!("cannot read the schema: {error}")))?;
    let uri = jsonschema::uri::from_str(address.trim_end_matches('#'))
        .map_err(|error| failed("schema-url", error.to_string()))?;
    File::parse(&path, uri, &text, Draft::default())
}

/// The first mention of an address.
struct Reference {
    file: usize,
    pointer: String,
    written: String,
}

fn note_references(file: &File, index: usize, found: &mut HashMap<Uri<String>, Reference>) {
    for place in places(&file.json, &file.uri, file.draft) {
        for keyword in ["$ref", "$dynamicRef", "$recursiveRef", "$schema"] {
            if let Some(Value::String(written)) = place.json.get(keyword)
                && let Some(uri) = resolve(&place.base, written)
            {
                let pointer = format!("{}/{keyword}", place.pointer);
                let written = written.split('#').next().unwrap_or_default().into();
                found.entry(uri).or_insert(Reference { file: index, pointer, written });
            }
        }
    }
}

/// A relative reference leads to a file beside its own, even if `$id` gives that one a URL.
fn follow(
    reference: &Reference,
    uri: Uri<String>,
    files: &[File],
    loader: &mut dyn Loader,
) -> Result<File, SchemaError> {
    let Reference { file, pointer, written } = reference;
    let from = &files[*file];
    if files.len() >= MAX_FILES {
        let message = format!("the schema refers to more than {MAX_FILES} files");
        return Err(from.error("schema-invalid", pointer, message));
    }
    let path = match (loader.file_for_url(uri.as_str()), written.strip_prefix("file:///")) {
        (Some(path), _) => path,
        (None, Some(absolute)) => Path::new("/").join(percent_decoded(absolute)),
        (None, None) if is_url(written) => {
            return Err(from.error("schema-url", pointer, names_a_url(written)));
        }
        (None, None) => normalized(&from.path.with_file_name("").join(percent_decoded(written))),
    };
    let (path, text) = read(&path, uri.as_str(), loader).map_err(|error| {
        let message = format!("cannot read the schema `{}`: {error}", path.display());
        from.error("schema-missing", pointer, message)
    })?;
    File::parse(&path, uri, &text, files[0].draft)
}

fn malformed_reference(files: &[File], error: &jsonschema::ReferencingError) -> SchemaError {
    let message = format!("the schema has a reference that cannot be followed: {error}");
    for file in files {
        for place in places(&file.json, &file.uri, file.draft) {
            if let Some(Value::String(written)) = place.json.get("$ref")
                && resolve(&place.base, written).is_none()
            {
                return file.error("schema-invalid", &format!("{}/$ref", place.pointer), message);
            }
        }
    }
    files[0].error("schema-invalid", "", message)
}

fn names_a_url(url: &str) -> String {
    format!(
        "`{url}` is a URL, and schemas are read only from files; save a copy, and map the URL to it in the settings"
    )
}

/// A scheme has two letters or more, which tells it from a drive on Windows.
fn is_url(name: &str) -> bool {
    let is_scheme = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_ascii_alphanumeric());
    name.starts_with("//") || name.split_once(':').is_some_and(|(scheme, _)| is_scheme(scheme))
}

fn normalized(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if result.file_name().is_some() => {
                result.pop();
            }
            _ => result.push(component),
        }
    }
    result
}

fn percent_encoded(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~$".contains(&byte) {
            encoded.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}

pub(crate) fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
