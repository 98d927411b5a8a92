//! What went wrong, and where.

use std::{fmt, io, sync::OnceLock};

use serde::de::{Expected, Unexpected};
use udl_ast::{Node, Path, Position, Span, Value};
use udl_diagnostic::{Diagnostic, clip, nearest, printable_text};

use crate::{advice, culprit::Culprit};

/// A text that cannot be read as a type, or a value that cannot be written.
///
/// It displays the line, the column, the path and the cause, as far as they are known.
///
/// ```
/// #[derive(Debug, serde::Deserialize)]
/// enum Level { Quiet, Loud }
///
/// let error = udl_serde::from_str::<Vec<Level>>("Quiet;\nLaud;").unwrap_err();
/// assert_eq!(error.path().to_string(), "1");
/// assert_eq!(error.position().unwrap().line(), 2);
/// assert_eq!(error.diagnostics()[0].help(), Some("did you mean `Loud`?"));
/// ```
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug, Default)]
struct Details {
    code: &'static str,
    message: String,
    help: Option<String>,
    /// From the inside out, as the error passes through each container.
    steps: Vec<String>,
    span: Option<Span>,
    position: Option<Position>,
    culprit: Option<Culprit>,
    syntax: Option<udl_diagnostic::Error>,
    io: Option<io::Error>,
    /// Made on request, when the path is complete.
    diagnostic: OnceLock<Diagnostic>,
}

impl Error {
    /// The keys and indices that lead to the value at fault.
    pub fn path(&self) -> Path {
        self.0.steps.iter().rev().collect()
    }

    /// The bytes of the source that are at fault.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// The line and column at which [`span`](Self::span) starts.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// The error as the parser gives its own: one diagnostic, or one for each syntax error.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0.syntax {
            Some(syntax) => syntax.diagnostics(),
            None => std::slice::from_ref(self.0.diagnostic.get_or_init(|| self.describe())),
        }
    }

    fn describe(&self) -> Diagnostic {
        let diagnostic =
            Diagnostic::error(self.0.code, self.0.message.clone(), self.0.span.unwrap_or_default());
        let diagnostic = match self.path() {
            path if path.is_empty() => diagnostic,
            path => diagnostic.with_label(format!("in `{path}`")),
        };
        self.0.help.iter().cloned().fold(diagnostic, Diagnostic::with_help)
    }

    /// Draws the error with its lines of `source`, without colour. `name` is the file's.
    #[cfg(feature = "render")]
    pub fn render(&self, name: &str, source: &str) -> String {
        udl_diagnostic::render(self.diagnostics(), name, source, &Default::default())
    }

    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Error(Box::new(Details { code, message: message.into(), ..Details::default() }))
    }

    pub(crate) fn io(error: io::Error) -> Self {
        let message = "the file cannot be read or written".into();
        Error(Box::new(Details { code: "io", message, io: Some(error), ..Details::default() }))
    }

    pub(crate) fn expected(wanted: impl fmt::Display, found: Node<'_>) -> Self {
        let message = match found.value() {
            Value::Text(text) => format!("expected {wanted}, found `{}`", clip(text)),
            _ => format!("expected {wanted}, found {}", found.kind()),
        };
        Error::new("wrong-type", message).at(found.span())
    }

    pub(crate) fn duplicate_key(key: &str) -> Self {
        Error::new("duplicate-key", format!("the key `{}` is given more than once", clip(key)))
    }

    /// The error for a key that reads as the same value as an earlier one.
    pub(crate) fn respelled_key(key: &str) -> Self {
        let mut error = Error::duplicate_key(key);
        error.0.help = Some("an earlier key is another spelling of it".into());
        error
    }

    /// Gives the error a place, unless it has one.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub(crate) fn moved_to(mut self, span: Span) -> Self {
        self.0.span = Some(span);
        self
    }

    /// Places an error that came while `node` was read. Under `flatten` and tagged enums, serde reads
    /// from a copy that has no places, so the text at fault is looked for.
    #[cold]
    pub(crate) fn within(mut self, node: Node<'_>) -> Self {
        if self.0.span.is_none() && self.0.help.is_none() {
            self.0.help = advice::for_message(&self.0.message, node).map(String::from);
        }
        if let (None, Some(culprit)) = (self.0.span, self.0.culprit.take()) {
            let places = culprit.places_in(node);
            if let Some(help) = advice::for_places(&culprit, &places) {
                self.0.help = Some(help);
            }
            if let [place] = &places[..] {
                // Serde reports `1.10` as `1.1`.
                if let Some(start) = self.0.message.strip_suffix(&format!("`{}`", culprit.text)) {
                    self.0.message = format!("{start}`{}`", clip(place.text));
                }
                self.0.steps.extend(place.steps.iter().rev().map(ToString::to_string));
                return self.at(place.span);
            }
        }
        self.at(node.span())
    }

    #[cold]
    pub(crate) fn under(mut self, step: impl ToString) -> Self {
        self.0.steps.push(step.to_string());
        self
    }

    pub(crate) fn located_in(mut self, source: Option<&str>) -> Self {
        self.0.position =
            source.zip(self.0.span).map(|(source, span)| Position::of(source, span.start()));
        self
    }

    fn unknown(code: &'static str, noun: &str, name: &str, known: &[&str]) -> Self {
        let mut error = Error::new(code, format!("unknown {noun} `{}`", clip(name)));
        error.0.culprit = Some(Culprit { text: name.into(), is_string: true, expected: None });
        error.0.help = match nearest(name, known.iter().copied()) {
            Some(meant) => Some(format!("did you mean `{meant}`?")),
            None if known.is_empty() => None,
            None => Some(format!("expected one of `{}`", known.join("`, `"))),
        };
        error
    }

    fn refused(code: &'static str, found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let culprit = match found {
            Unexpected::Str(text) => Some(text.to_owned()),
            Unexpected::Bool(value) => Some(value.to_string()),
            Unexpected::Unsigned(value) => Some(value.to_string()),
            Unexpected::Signed(value) => Some(value.to_string()),
            Unexpected::Float(value) => Some(format!("{value:?}")),
            _ => None,
        };
        let shown = match (&culprit, found) {
            (Some(text), _) => format!("`{}`", clip(text)),
            (_, Unexpected::Unit) => "an empty value".into(),
            (_, Unexpected::Seq) => "a sequence".into(),
            (_, Unexpected::Map) => "a dictionary".into(),
            _ => found.to_string(),
        };
        let mut error = Error::new(code, format!("expected {expected}, found {shown}"));
        let (expected, is_string) = (expected.to_string(), matches!(found, Unexpected::Str(_)));
        error.0.help = advice::for_type(found, &expected).map(String::from);
        error.0.culprit = culprit.map(|text| Culprit { text, is_string, expected: Some(expected) });
        error
    }
}

impl From<udl_parser::Error> for Error {
    fn from(error: udl_parser::Error) -> Self {
        Error(Box::new(Details {
            span: error.diagnostics().first().map(Diagnostic::span),
            position: Some(error.position()),
            syntax: Some(error.into()),
            ..Details::default()
        }))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, help, steps, position, syntax, .. } = &*self.0;
        if let Some(syntax) = syntax {
            return syntax.fmt(f);
        }
        if let Some(position) = position {
            write!(f, "line {}, column {}: ", position.line(), position.column())?;
        }
        let place =
            if steps.is_empty() { String::new() } else { format!("in `{}`: ", self.path()) };
        let help = help.as_ref().map_or_else(String::new, |help| format!("; {help}"));
        let sentence = format!("{place}{message}{help}");
        f.write_str(&printable_text(&sentence))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.io.as_ref().map(|error| error as _)
    }
}

impl serde::ser::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Error::new("unwritable", message.to_string())
    }
}

impl serde::de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Error::new("wrong-value", message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Error::refused("wrong-type", found, expected)
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Error::refused("wrong-value", found, expected)
    }

    fn invalid_length(len: usize, expected: &dyn Expected) -> Self {
        let noun = if len == 1 { "element" } else { "elements" };
        Error::new("wrong-length", format!("expected {expected}, found {len} {noun}"))
    }

    fn unknown_variant(variant: &str, known: &'static [&'static str]) -> Self {
        Error::unknown("unknown-variant", "variant", variant, known)
    }

    fn unknown_field(field: &str, known: &'static [&'static str]) -> Self {
        Error::unknown("unknown-field", "field", field, known)
    }

    fn missing_field(field: &'static str) -> Self {
        let mut error = Error::new("missing-field", format!("the field `{field}` is missing"));
        error.0.help = Some(format!("add `{field}: …;`"));
        error
    }

    fn duplicate_field(field: &'static str) -> Self {
        Error::duplicate_key(field)
    }
}
