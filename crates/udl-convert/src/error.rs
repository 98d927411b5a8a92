//! Input that cannot be read, or a value that cannot be written.

use std::{borrow::Cow, fmt, ops::Range};

use udl_ast::{BuildError, Position, Span};
use udl_parser::{Diagnostic, internal::too_deep};

/// Input that cannot be read, or a value that cannot be written. It displays the line and column,
/// if there is a source, and the first cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// Never empty.
    diagnostics: Vec<Diagnostic>,
    position: Option<Position>,
}

impl Error {
    /// The line and column of the first error, if there is a source.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// Every error, in source order. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// `Ok` if there are no diagnostics.
    pub(crate) fn of_all(diagnostics: Vec<Diagnostic>) -> Result<(), Error> {
        if diagnostics.is_empty() { Ok(()) } else { Err(Error { diagnostics, position: None }) }
    }

    pub(crate) fn unbuildable(error: BuildError, span: Span) -> Error {
        match error {
            BuildError::TooDeep => too_deep(span).into(),
            _ => Diagnostic::error("too-large", error.to_string(), span).into(),
        }
    }

    pub(crate) fn located_in(self, source: &str) -> Self {
        let position =
            self.diagnostics.first().map(|first| Position::of(source, first.span().start()));
        Error { position, ..self }
    }
}

/// An error with the line that says what to do.
pub(crate) fn mistake(
    code: &'static str,
    place: Range<usize>,
    message: impl Into<Cow<'static, str>>,
    help: impl Into<Cow<'static, str>>,
) -> Diagnostic {
    Diagnostic::error(code, message, place.into()).with_help(help)
}

/// The character at `offset`, or the end of `source`.
pub(crate) fn character_at(source: &str, offset: usize) -> Range<usize> {
    let start = source.floor_char_boundary(offset);
    start..start + source[start..].chars().next().map_or(0, char::len_utf8)
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Error { diagnostics: vec![diagnostic], position: None }
    }
}

impl From<udl_parser::Error> for Error {
    fn from(error: udl_parser::Error) -> Self {
        Error { diagnostics: error.diagnostics().to_vec(), position: Some(error.position()) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = self.position {
            write!(f, "line {}, column {}: ", position.line(), position.column())?;
        }
        f.write_str(self.diagnostics[0].message())
    }
}

impl std::error::Error for Error {}
