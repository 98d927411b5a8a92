//! The JSON Schemas that check an article's facts.

use std::{
    collections::BTreeMap,
    io,
    path::Path,
    sync::{Arc, Mutex, PoisonError},
};

use udl_article::FactSchema;
use udl_ast::Node;
use udl_convert::Format;
use udl_diagnostic::Diagnostic;
use udl_markup::File;
use udl_schema::Schema;

/// Why a schema cannot be used, and the file that the message lies in if it could be read.
pub(super) type Failure = Box<(Diagnostic, Option<File>)>;

/// A schema, and each file that it was made from, with the path that was asked for.
struct Loaded {
    schema: Schema,
    files: Vec<(String, File)>,
}

/// The schemas that were loaded last, by their paths and the names of their files. Thousands of articles
/// share a type, and loading takes longer than rendering one. An entry serves only while its files read
/// the same, so it never changes a result.
static LOADED: Mutex<BTreeMap<(String, String), Arc<Loaded>>> = Mutex::new(BTreeMap::new());

/// The schema at `path`. `read` gives the file at a path that is relative to the article.
pub(super) fn load(
    path: &str,
    read: &dyn Fn(&str) -> Result<File, String>,
) -> Result<Box<dyn FactSchema>, Failure> {
    let loaded = || LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    let first = read(path).ok();
    let key = (path.to_owned(), first.as_ref().map_or("", File::name).to_owned());
    let is_same = |(asked, file): &(String, File)| match &first {
        Some(first) if asked == path => first == file,
        _ => read(asked).is_ok_and(|now| now == *file),
    };
    let known = loaded().get(&key).cloned();
    if let Some(known) = known.filter(|known| known.files.iter().all(is_same)) {
        return Ok(Box::new(Facts(known.schema.clone())));
    }
    let mut files = Vec::new();
    let mut loader = |path: &Path| {
        let path = path.to_string_lossy().into_owned();
        let file = read(&path).map_err(io::Error::other)?;
        files.push((path, file.clone()));
        Ok(file.text().to_owned())
    };
    match Schema::load(path, &mut loader) {
        Ok(schema) => {
            loaded().insert(key, Arc::new(Loaded { schema: schema.clone(), files }));
            Ok(Box::new(Facts(schema)))
        }
        Err(error) => {
            let file = files.into_iter().find(|(path, _)| Path::new(path) == error.file());
            Err(Box::new((error.diagnostic().clone(), file.map(|(_, file)| file))))
        }
    }
}

struct Facts(Schema);

impl Facts {
    /// The first text that a schema of the fact at `path` gives for `keyword`.
    fn annotation(&self, path: &[&str], keyword: &str) -> Option<String> {
        let mut schemas = vec![self.0.root()];
        for key in path {
            let mut inner = Vec::new();
            for schema in schemas.iter().flat_map(|outer| outer.for_key(key)) {
                if !inner.contains(&schema) {
                    inner.push(schema);
                }
            }
            schemas = inner;
        }
        let mut applicable = schemas.into_iter().flat_map(|schema| schema.applicable());
        applicable.find_map(|schema| schema.json()[keyword].as_str()).map(String::from)
    }
}

impl FactSchema for Facts {
    fn check(&self, facts: Node<'_>) -> Vec<Diagnostic> {
        self.0.check(facts, Format::Udl).diagnostics().to_vec()
    }

    fn label(&self, path: &[&str]) -> Option<String> {
        self.annotation(path, "title")
    }

    fn unit(&self, path: &[&str]) -> Option<String> {
        self.annotation(path, "x-unit")
    }
}
