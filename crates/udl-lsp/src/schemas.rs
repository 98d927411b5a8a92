//! The schema that governs a document.

use std::path::{Path, PathBuf};

use udl_ast::Span;
use udl_diagnostic::Diagnostic;
use udl_project::{Options, Schema, SchemaError, SchemaFinder};

/// What a pragma or the settings name as a document's schema, as it was when it was read.
pub(crate) struct Named {
    path: Option<PathBuf>,
    /// The path in the pragma, or else the top of the file.
    span: Span,
    found: Result<Option<Schema>, SchemaError>,
}

impl Named {
    pub(crate) fn find(
        text: &str,
        file: Option<&Path>,
        options: &Options,
        finder: &SchemaFinder,
    ) -> Self {
        let (path, span) = udl_project::named_schema(text, file, options).unzip();
        let found = load(path.as_deref(), options, finder);
        Named { path, span: span.unwrap_or_default(), found }
    }

    /// Whether the schema, or a file that it refers to, has changed since.
    pub(crate) fn is_outdated(&self, options: &Options, finder: &SchemaFinder) -> bool {
        match (&self.found, &load(self.path.as_deref(), options, finder)) {
            (Ok(old), Ok(new)) => old.as_ref().map(Schema::root) != new.as_ref().map(Schema::root),
            (Err(old), Err(new)) => old != new,
            _ => true,
        }
    }

    pub(crate) fn schema(&self) -> Option<&Schema> {
        self.found.as_ref().ok()?.as_ref()
    }

    /// The one message for a schema that cannot be used.
    pub(crate) fn fault(&self) -> Option<Diagnostic> {
        let error = self.found.as_ref().err()?;
        Some(Diagnostic::error(error.diagnostic().code(), error.to_string(), self.span))
    }
}

fn load(
    path: Option<&Path>,
    options: &Options,
    finder: &SchemaFinder,
) -> Result<Option<Schema>, SchemaError> {
    path.map(|path| finder.load(path, options)).transpose()
}
