//! A loaded schema.

use std::{
    fmt, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use udl_ast::Node;
use udl_convert::Format;
use udl_diagnostic::Diagnostic;

use crate::{
    check::{Checker, yaml},
    checked::Checked,
    datum::Datum,
    effort::Effort,
    error::SchemaError,
    graph::Graph,
    load::Loader,
    subschema::Subschema,
};

/// A JSON Schema of draft 4 to 2020-12, with all that it refers to. It is cheap to clone.
///
/// ```
/// let schema = udl_schema::Schema::parse("service.udl", "properties: {port: {type: integer}}")?;
/// assert_eq!(schema.root().for_key("port")[0].json()["type"], "integer");
/// # Ok::<(), udl_schema::SchemaError>(())
/// ```
#[derive(Clone)]
pub struct Schema {
    pub(crate) graph: Arc<Graph>,
    files: Arc<[PathBuf]>,
}

impl Schema {
    /// Loads the schema at `path` and the files that it refers to, all through `loader`. The
    /// extension of each file gives its format.
    ///
    /// # Errors
    ///
    /// A file is missing or invalid, or the schema is circular or names a URL that `loader` has no
    /// file for.
    pub fn load(path: impl AsRef<Path>, loader: &mut dyn Loader) -> Result<Schema, SchemaError> {
        let graph = Graph::load(path.as_ref(), loader)?;
        let files = graph
            .files
            .iter()
            .filter(|file| file.is_read())
            .map(|file| file.path.clone())
            .collect();
        Ok(Schema { graph: Arc::new(graph), files })
    }

    /// Reads a schema that refers to no other file. The extension of `name` gives its format.
    ///
    /// # Errors
    ///
    /// The schema is invalid or circular, or refers to a file or a URL.
    pub fn parse(name: impl AsRef<Path>, text: &str) -> Result<Schema, SchemaError> {
        let name = name.as_ref();
        let mut only_this_file = |path: &Path| {
            if path == name { Ok(text.to_string()) } else { Err(io::ErrorKind::NotFound.into()) }
        };
        Schema::load(name, &mut only_this_file)
    }

    /// Checks a tree that was read from `format`. The schema gives UDL its types, and the data
    /// formats keep their own.
    pub fn check<'a>(&self, root: Node<'a>, format: Format) -> Checked<'a> {
        let checked = Effort::bound(root, |effort| {
            let checker = Checker::new(&self.graph, effort, format);
            let (datum, findings) = checker.check_root(root);
            Checked { datum, diagnostics: checker.diagnostics(findings) }
        });
        checked.unwrap_or_else(|limit| Checked {
            datum: Datum::spelled(root, &mut false),
            diagnostics: vec![*limit],
        })
    }

    /// Checks the YAML in `text`, which `udl_convert::read` has made into `root`. Unlike
    /// [`check`](Self::check), it tells a stream of documents from a sequence, and `0644` from `"0644"`.
    ///
    /// ```
    /// use udl_schema::{Format, Schema};
    ///
    /// let schema = Schema::parse("file.udl", "type: object; properties: {mode: {type: integer}}")?;
    /// let text = "mode: 0644\n---\nmode: all\n";
    /// let document = udl_convert::read(text, Format::Yaml, &Default::default())?;
    /// assert_eq!(schema.check_yaml(text, document.root()).len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn check_yaml(&self, text: &str, root: Node<'_>) -> Vec<Diagnostic> {
        let check = |effort: &Effort| {
            yaml::check(&Checker::new(&self.graph, effort, Format::Yaml), text, root)
        };
        Effort::bound(root, check).unwrap_or_else(|limit| vec![*limit])
    }

    /// Whether a document must be a dictionary. If so, `a; b;` is meant as two flags.
    pub fn wants_dictionary(&self) -> bool {
        self.graph.rules[Graph::ROOT].types == crate::types::Types::OBJECT
    }

    /// The files that it was read from, with its own first.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The schema of a whole document.
    pub fn root(&self) -> Subschema<'_> {
        Subschema { graph: &self.graph, id: Graph::ROOT }
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&self.files).finish()
    }
}
