//! The code and the wording of every syntax error, in a file for each kind of mistake.

pub(crate) mod brackets;
pub(crate) mod directives;
pub(crate) mod entries;
pub(crate) mod text;

use udl_ast::Span;
use udl_diagnostic::Diagnostic;

/// A mistake that the repair has recognised.
pub(crate) trait Mistake {
    /// The error for this mistake, with `span` as its main place.
    fn at(self, source: &str, span: Span) -> Diagnostic;

    /// The character that this mistake leaves astray, if its error may be merged with a neighbour.
    fn stray(&self) -> Option<Stray> {
        None
    }
}

/// A reserved character that stands where it cannot. Several in one word may be one mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stray {
    Colon,
    Angle,
    QuotationMark,
}

/// An error from its place, its code, and format strings for its message, label and help.
macro_rules! error {
    ($span:expr, $code:literal, $message:literal, $label:literal, $help:literal) => {
        udl_diagnostic::Diagnostic::error($code, format!($message), $span)
            .with_label(format!($label))
            .with_help(format!($help))
    };
}
use error;

/// `error` with its words and places, but with no fix and no suggestions.
pub(crate) fn without_edits(error: &Diagnostic) -> Diagnostic {
    let mut copy = Diagnostic::error(error.code(), error.message().to_owned(), error.span());
    for (index, label) in error.labels().enumerate() {
        let words = label.message().to_owned();
        copy = if index == 0 {
            copy.with_label(words)
        } else {
            copy.with_related(label.span(), words)
        };
    }
    match error.help() {
        Some(help) => copy.with_help(help.to_owned()),
        None => copy,
    }
}

/// The place to insert something directly before `span`.
fn before(span: Span) -> Span {
    Span::from(span.start()..span.start())
}

/// The place to insert something directly after `span`.
fn after(span: Span) -> Span {
    Span::from(span.end()..span.end())
}
