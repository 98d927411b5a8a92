//! The error of a strict parse.

use std::fmt;

use udl_ast::Position;

use crate::Diagnostic;

/// One or more errors in a source text. It displays the line, column and cause of the first.
///
/// ```
/// let error = udl_parser::parse("a: [1; 2;\n").unwrap_err();
/// assert_eq!(error.position().column(), 4);
/// assert_eq!(error.diagnostics()[0].code(), "unclosed-bracket");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    position: Position,
    /// Never empty.
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// An error of one diagnostic, whose span lies in `source`.
    pub fn new(source: &str, diagnostic: Diagnostic) -> Self {
        Error {
            position: Position::of(source, diagnostic.span().start()),
            diagnostics: vec![diagnostic],
        }
    }

    pub(crate) fn from_all(source: &str, diagnostics: Vec<Diagnostic>) -> Option<Self> {
        Some(Error {
            position: Position::of(source, diagnostics.first()?.span().start()),
            diagnostics,
        })
    }

    /// The line and column of the first error.
    pub fn position(&self) -> Position {
        self.position
    }

    /// Every error, in source order. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = (self.position.line(), self.position.column());
        write!(f, "line {line}, column {column}: {}", self.diagnostics[0].message())?;
        match self.diagnostics.len() - 1 {
            0 => Ok(()),
            1 => f.write_str(" (and 1 more error)"),
            more => write!(f, " (and {more} more errors)"),
        }
    }
}

impl std::error::Error for Error {}
