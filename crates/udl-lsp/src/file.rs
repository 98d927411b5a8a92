//! An open document, and what was read from it.

use lsp_types::Uri;
use udl_ast::{Document, Item, Node, Root, Span};
use udl_diagnostic::Diagnostic;
use udl_project::{Options, SchemaFinder, Settings};

use crate::{lines::Lines, schemas::Named, settings::Place};

pub(crate) struct File {
    pub(crate) uri: Uri,
    pub(crate) version: Option<i32>,
    pub(crate) lines: Lines,
    pub(crate) place: Place,
    /// What the settings say about this file, or else what is wrong with them.
    pub(crate) options: Result<Options, String>,
    named: Named,
    /// If the text has errors, a guess at what its author meant.
    pub(crate) document: Document,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl File {
    pub(crate) fn new(
        uri: Uri,
        version: Option<i32>,
        lines: Lines,
        place: Place,
        schemas: &SchemaFinder,
    ) -> Self {
        let mut options = place.options();
        let named =
            Named::find(&lines.text, place.path(), &options.clone().unwrap_or_default(), schemas);
        if let Ok(options) = &mut options {
            options.loaded_schema = named.schema().cloned();
            options.includes = place.project_files().map(|files| std::sync::Arc::new(files) as _);
        }
        let checked = udl_project::check(&lines.text, &options.clone().unwrap_or_default());
        let (document, mut diagnostics) = checked.into_parts();
        diagnostics.splice(0..0, named.fault());
        if let Err(fault) = &options {
            diagnostics
                .insert(0, Diagnostic::error("invalid-setting", fault.clone(), Span::default()));
        } else if place.is_settings_file()
            && let Err(error) = Settings::parse(&lines.text)
        {
            diagnostics = error.diagnostics().to_vec();
        }
        diagnostics.truncate(Diagnostic::MAX_SHOWN);
        File { uri, version, lines, place, options, named, document, diagnostics }
    }

    pub(crate) fn schema(&self) -> Option<&udl_schema::Schema> {
        self.named.schema()
    }

    pub(crate) fn has_outdated_schema(&self, schemas: &SchemaFinder) -> bool {
        let options = self.options.as_ref();
        options.is_ok_and(|options| self.named.is_outdated(options, schemas))
    }

    /// Whether the tree is only a guess.
    pub(crate) fn has_syntax_errors(&self) -> bool {
        self.document.source().is_none()
    }

    /// The root that the settings or the kind name.
    pub(crate) fn root(&self) -> Option<Root> {
        self.options.as_ref().ok()?.root_for(&self.lines.text)
    }

    pub(crate) fn range(&self, span: Span) -> lsp_types::Range {
        self.lines.range(span.range())
    }

    /// Each item around `offset`, from the outside in. Where two touch it, the later one is taken.
    pub(crate) fn around(&self, offset: usize) -> Vec<Item<'_>> {
        let mut around = Vec::new();
        let mut parent = self.document.root();
        while let Some(item) = parent.item_at(offset) {
            around.push(item);
            parent = item.value();
        }
        around
    }

    /// The root, and then each smaller value around `offset`.
    pub(crate) fn values_around(&self, offset: usize) -> Vec<Node<'_>> {
        let inner = self.around(offset).into_iter().map(Item::value);
        std::iter::once(self.document.root()).chain(inner).collect()
    }
}

/// A cursor at either end of a span counts as in it.
pub(crate) fn touches(span: Span, offset: usize) -> bool {
    (span.start()..=span.end()).contains(&offset)
}
