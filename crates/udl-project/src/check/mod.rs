//! Everything that is wrong with a text.

mod intact;
mod mistaken;

use std::collections::HashSet;

use udl_ast::{Document, Kind};
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Severity, as_with_lf};
use udl_lint::{FileKind, Pragmas};
use udl_parser::Parsed;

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
        let further = |document: &Document| schema_diagnostics(document, options);
        let checker = Checker { options, reads_flags: options.reads_flags(), further: &further };
        let mut checked = checker.check(text);
        if let Some(schema) = &options.loaded_schema {
            kinds::drop_settled_warnings(&mut checked.diagnostics, &checked.document, schema);
        }
        return checked;
    }
    match udl_convert::read(text, options.language, &options.reading) {
        Ok(document) => {
            let diagnostics = match &options.loaded_schema {
                Some(schema) if options.language == Format::Yaml => {
                    schema.check_yaml(text, document.root())
                }
                _ => schema_diagnostics(&document, options),
            };
            Checked { document, diagnostics }
        }
        Err(error) => {
            Checked { document: Document::default(), diagnostics: error.diagnostics().to_vec() }
        }
    }
}

/// Like [`check`], but the text is UDL and has no schema, whatever `options` say. A program that calls only
/// this does not link the validator or the readers of other formats, which are most of the code.
pub fn check_udl(text: &str, options: &Options) -> Checked {
    Checker { options, reads_flags: false, further: &|_| Vec::new() }.check(text)
}

/// The steps of checking UDL.
struct Checker<'a> {
    options: &'a Options,
    /// Whether `a; b;` is two flags and not a sequence.
    reads_flags: bool,
    /// Gives more diagnostics about a text that has no syntax errors.
    further: &'a dyn Fn(&Document) -> Vec<Diagnostic>,
}

impl Checker<'_> {
    fn check(&self, text: &str) -> Checked {
        let parsed = self.parse(text);
        // A text with CRLF is read twice, so that no check has to think of line ends.
        let with_lf = as_with_lf(text, |text| self.diagnose(text, &self.parse(text)));
        let diagnostics = with_lf.unwrap_or_else(|| self.diagnose(text, &parsed));
        Checked { diagnostics, document: parsed.into_document() }
    }

    fn parse<'t>(&self, text: &'t str) -> Parsed<'t> {
        let parsed = udl_parser::parse_lean(text, self.options.root_for(text));
        let flags = self.reads_flags.then(|| udl_parser::reread_as_flags(text, parsed.document()));
        flags.flatten().unwrap_or(parsed)
    }

    fn diagnose(&self, text: &str, parsed: &Parsed<'_>) -> Vec<Diagnostic> {
        let (document, errors) = (parsed.document(), parsed.errors());
        if !errors.is_empty()
            && let Some(error) = mistaken::error(text, self.options.root_for(text), errors.len())
        {
            return vec![error];
        }
        let mut diagnostics = self.review(text, parsed);
        let has_entries = matches!(document.root().kind(), Kind::Dictionary | Kind::Sequence);
        // The entries of an article refer to each other, and its own checks read past an error.
        let is_article = self.options.declared_kind(text) == Some(FileKind::Article);
        if !errors.is_empty() && has_entries && !is_article {
            let found = intact::diagnostics(text, document, errors, |rest| {
                self.review(rest, &self.parse(rest))
            });
            add_new(&mut diagnostics, found);
        }
        let pragmas = Pragmas::read(text, document);
        diagnostics.extend_from_slice(pragmas.warnings());
        silence(&mut diagnostics, &pragmas, self.options);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
        diagnostics
    }

    /// What the parser, the lints, the schema and the file's kind have to say.
    fn review(&self, text: &str, parsed: &Parsed<'_>) -> Vec<Diagnostic> {
        let (document, has_syntax_errors) = (parsed.document(), !parsed.errors().is_empty());
        let mut diagnostics = parsed.diagnostics();
        if !has_syntax_errors {
            diagnostics.extend(udl_lint::lint(text, document));
            diagnostics.extend((self.further)(document));
        }
        let (options, declared) = (self.options, self.options.declared_kind(text));
        let subject = Subject { text, document, has_syntax_errors, options, declared };
        kinds::review(&subject, &mut diagnostics);
        diagnostics
    }
}

/// Adds each of `found` that starts where none of `known` does, and outside the values that they quote.
fn add_new(known: &mut Vec<Diagnostic>, found: Vec<Diagnostic>) {
    let starts: HashSet<usize> = known.iter().map(|it| it.span().start()).collect();
    let mut quoted: Vec<_> = known.iter().filter_map(kinds::quoted_by).collect();
    quoted.sort_by_key(|value| value.start);
    let is_new = |start: usize| {
        let earlier = &quoted[..quoted.partition_point(|value| value.start <= start)];
        !starts.contains(&start) && earlier.last().is_none_or(|value| !value.contains(&start))
    };
    known.extend(found.into_iter().filter(|it| is_new(it.span().start())));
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
