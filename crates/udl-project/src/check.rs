//! Everything that is wrong with a text.

use udl_ast::Document;
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Severity};

use crate::{
    Options,
    kinds::{self, Subject},
    silence::silence,
};

/// The result of [`check`].
#[derive(Clone, Debug)]
pub struct Checked {
    pub(crate) document: Document,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Reads `text`, and finds its errors, and the warnings that neither `options` nor a pragma allows.
///
/// ```
/// let checked = udl_project::check("a: [1; 2", &Default::default());
/// assert!(checked.has_errors());
/// assert_eq!(checked.diagnostics()[0].code(), "unclosed-bracket");
/// ```
pub fn check(text: &str, options: &Options) -> Checked {
    if options.language == Format::Udl {
        return lint(text, parse(text, options), options, |document| {
            schema_diagnostics(document, options)
        });
    }
    match udl_convert::read(text, options.language, &options.reading) {
        Ok(document) => Checked { diagnostics: schema_diagnostics(&document, options), document },
        Err(error) => {
            Checked { document: Document::default(), diagnostics: error.diagnostics().to_vec() }
        }
    }
}

/// Like [`check`], but the text is UDL and has no schema, whatever `options` say. A program that calls only
/// this does not link the validator or the readers of other formats, which are most of the code.
pub fn check_udl(text: &str, options: &Options) -> Checked {
    lint(text, udl_parser::parse_lean(text, options.root_for(text)), options, |_| Vec::new())
}

/// `further` gives more diagnostics about a text that has no syntax errors.
fn lint(
    text: &str,
    parsed: udl_parser::Parsed<'_>,
    options: &Options,
    further: impl FnOnce(&Document) -> Vec<Diagnostic>,
) -> Checked {
    let pragmas = udl_lint::Pragmas::read(text, parsed.document());
    let mut diagnostics = parsed.diagnostics();
    if parsed.errors().is_empty() {
        diagnostics.extend(udl_lint::lint(text, parsed.document()));
        diagnostics.extend(further(parsed.document()));
    }
    let subject = Subject {
        text,
        document: parsed.document(),
        has_syntax_errors: !parsed.errors().is_empty(),
        options,
        declared: options.declared_kind(text),
    };
    kinds::review(&subject, &mut diagnostics);
    diagnostics.extend_from_slice(pragmas.warnings());
    silence(&mut diagnostics, &pragmas, options);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
    Checked { diagnostics, document: parsed.into_document() }
}

fn parse<'a>(text: &'a str, options: &Options) -> udl_parser::Parsed<'a> {
    let parsed = udl_parser::parse_lean(text, options.root_for(text));
    let flags = options.reads_flags().then(|| udl_parser::reread_as_flags(text, parsed.document()));
    flags.flatten().unwrap_or(parsed)
}

fn schema_diagnostics(document: &Document, options: &Options) -> Vec<Diagnostic> {
    match &options.loaded_schema {
        Some(schema) => schema.check(document.root(), options.language).diagnostics().to_vec(),
        None => Vec::new(),
    }
}

impl Checked {
    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any of the diagnostics is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }

    /// The tree. For UDL with syntax errors it is a guess at what the author meant, and for another
    /// language with errors, or more than 16 MiB with errors, it is Empty.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The tree and the diagnostics.
    pub fn into_parts(self) -> (Document, Vec<Diagnostic>) {
        (self.document, self.diagnostics)
    }
}
