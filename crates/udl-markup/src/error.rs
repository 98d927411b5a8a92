//! Markup that cannot be rendered.

use std::fmt;

use udl_ast::{AccessError, Kind, Node, Position, Span};
use udl_diagnostic::{Diagnostic, printable_text};

use crate::files::{Origin, Sources};

/// Markup that cannot be rendered. It displays the line and column, if there is a source, and the cause.
///
/// A macro makes one from a [`Diagnostic`] or an [`AccessError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Inner>);

/// It is boxed, so that results take little room in the frames of a deep recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Inner {
    cause: udl_diagnostic::Error,
    /// The outer `Option` says whether the file has been worked out yet.
    origin: Option<Option<Origin>>,
}

impl Error {
    /// The line and column, if the markup's document has a source.
    pub fn position(&self) -> Option<Position> {
        self.0.cause.position()
    }

    /// The error as the parser gives its own. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.0.cause.diagnostics()
    }

    /// The included file that the error is in. Its position and spans are then in that file.
    pub fn origin(&self) -> Option<&Origin> {
        self.0.origin.as_ref()?.as_ref()
    }

    pub(crate) fn new(code: &'static str, message: String, span: Span, help: &'static str) -> Self {
        Diagnostic::error(code, message, span).with_help(help).into()
    }

    pub(crate) fn not_content(node: Node<'_>) -> Self {
        let help = match node.kind() {
            Kind::Dictionary => {
                "a colon in braces makes a dictionary; write `\\:`, or put the text in quotes"
            }
            _ => "markup is text and directives; write `\\[` and `\\]` for the brackets themselves",
        };
        Error::new("not-markup", format!("{} cannot be content", node.kind()), node.span(), help)
    }

    pub(crate) fn control_character(character: char, span: Span) -> Self {
        let message =
            format!("the control character U+{:04X} cannot be written", u32::from(character));
        Error::new("unwritable", message, span, "remove it")
    }

    pub(crate) fn of_all(diagnostics: Vec<Diagnostic>) -> Option<Self> {
        udl_diagnostic::Error::from_all(diagnostics)
            .map(|cause| Error(Box::new(Inner { cause, origin: None })))
    }

    /// For an error whose spans lie in the file that has the offset `start`. One that already knows its
    /// file stays as it is.
    pub(crate) fn in_file_at(self, start: usize, sources: &Sources<'_>) -> Self {
        if self.0.origin.is_some() {
            return self;
        }
        let cause = match sources.file_at(start).1 {
            Some(text) => self.0.cause.located_in(text),
            None => self.0.cause,
        };
        Error(Box::new(Inner { cause, origin: Some(sources.origin(start)) }))
    }

    /// For an error about the expanded tree.
    pub(crate) fn traced(self, sources: &Sources<'_>) -> Self {
        let first = self.diagnostics()[0].clone();
        let start = first.span().start();
        Error::from(sources.trace(first).0).in_file_at(start, sources)
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Error(Box::new(Inner { cause: diagnostic.into(), origin: None }))
    }
}

impl From<AccessError> for Error {
    fn from(error: AccessError) -> Self {
        Diagnostic::error("wrong-argument", error.to_string(), error.span()).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(origin) = self.origin() {
            write!(f, "{}: ", printable_text(origin.file().name()))?;
        }
        self.0.cause.fmt(f)
    }
}

impl std::error::Error for Error {}
