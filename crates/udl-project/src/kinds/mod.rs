//! The checks that depend on what a file is for.

mod article;
mod data;
mod guess;
mod prose;

use udl_ast::Document;
use udl_diagnostic::Diagnostic;
use udl_lint::FileKind;

use crate::Options;
pub(crate) use data::{drop_settled_warnings, quoted_by};
pub(crate) use prose::explain;

/// A text that was read, as the checks of a kind see it.
pub(crate) struct Subject<'a> {
    pub(crate) text: &'a str,
    /// If the text has syntax errors, this is a guess at what its author meant.
    pub(crate) document: &'a Document,
    pub(crate) has_syntax_errors: bool,
    pub(crate) options: &'a Options,
    /// The kind that the user declared. A kind that is only guessed gives no errors.
    pub(crate) declared: Option<FileKind>,
}

/// Adds the messages of the file's kind to those that hold for all UDL. Where the kind knows better
/// what the author meant, its message or its fix takes the place of theirs.
pub(crate) fn review(subject: &Subject<'_>, diagnostics: &mut Vec<Diagnostic>) {
    match subject.declared.unwrap_or_else(|| guess::kind_of(subject)) {
        FileKind::Data => data::review(subject, diagnostics),
        FileKind::Article => article::review(subject, diagnostics),
        kind @ (FileKind::Html | FileKind::Tex) => prose::review(subject, kind, diagnostics),
        _ if subject.declared.is_none() => data::review_mixed(subject, diagnostics),
        _ => {}
    }
}
