//! Errors and warnings as data.

use std::borrow::Cow;

use udl_ast::Span;

/// An error or a warning about a place in a source text.
///
/// Its sentences are safe to print: control characters in them are replaced by visible ones.
///
/// ```
/// use udl_parser::Diagnostic;
///
/// let diagnostic = Diagnostic::error("low-port", "the port is below 1024", (6..8).into())
///     .with_label("this port needs privileges")
///     .with_help("try 8080");
/// assert_eq!(diagnostic.help(), Some("try 8080"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    severity: Severity,
    code: &'static str,
    message: Sentence,
    label: Label,
    related: Vec<Label>,
    help: Option<Sentence>,
    fix: Vec<Edit>,
}

type Sentence = Cow<'static, str>;

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The input cannot be used.
    Error,
    /// The input is valid, but is probably not what was meant.
    Warning,
}

/// A place that a [`Diagnostic`] points at, and a few words about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    span: Span,
    message: Sentence,
}

/// One replacement in a source text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    replacement: Sentence,
}

impl Diagnostic {
    /// How many diagnostics are shown for one file.
    pub const MAX_SHOWN: usize = 100;

    /// An error with a stable `code` in kebab case.
    pub fn error(code: &'static str, message: impl Into<Cow<'static, str>>, span: Span) -> Self {
        Diagnostic(Box::new(Parts {
            severity: Severity::Error,
            code,
            message: sentence(message),
            label: Label { span, message: "here".into() },
            related: Vec::new(),
            help: None,
            fix: Vec::new(),
        }))
    }

    /// A warning with a stable `code` in kebab case.
    pub fn warning(code: &'static str, message: impl Into<Cow<'static, str>>, span: Span) -> Self {
        let mut diagnostic = Diagnostic::error(code, message, span);
        diagnostic.0.severity = Severity::Warning;
        diagnostic
    }

    /// Sets the words at the main place.
    #[must_use]
    pub fn with_label(mut self, message: impl Into<Cow<'static, str>>) -> Self {
        self.0.label.message = sentence(message);
        self
    }

    /// Adds a further place.
    #[must_use]
    pub fn with_related(mut self, span: Span, message: impl Into<Cow<'static, str>>) -> Self {
        self.0.related.push(Label { span, message: sentence(message) });
        self
    }

    /// Sets the line that says what to do.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.0.help = Some(sentence(help));
        self
    }

    /// Adds an edit to the fix. Edits are added in source order, and do not overlap.
    #[must_use]
    pub fn with_edit(mut self, span: Span, replacement: impl Into<Cow<'static, str>>) -> Self {
        self.0.fix.push(Edit { span, replacement: replacement.into() });
        self
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The kind of problem, such as `missing-semicolon`. Codes are stable; sentences are not.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// The cause, in one sentence.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The main place.
    pub fn span(&self) -> Span {
        self.0.label.span
    }

    /// The main place, and then any others.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.0.label).chain(&self.0.related)
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The edits that together correct it, in source order. Empty unless there is one clear fix.
    pub fn fix(&self) -> &[Edit] {
        &self.0.fix
    }

    /// Makes this diagnostic cover a later one of the same kind too.
    pub(crate) fn absorb(&mut self, later: Diagnostic) {
        self.0.label.span = self.span().to(later.span());
        self.0.fix.extend(later.0.fix);
    }
}

impl Severity {
    /// `error` or `warning`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

impl Label {
    /// The place.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The words about it.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Edit {
    /// The bytes to replace. An empty span is an insertion.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The new text.
    pub fn replacement(&self) -> &str {
        &self.replacement
    }
}

fn sentence(text: impl Into<Sentence>) -> Sentence {
    let text = text.into();
    if text.chars().all(|c| printable(c) == c) { text } else { printable_text(&text).into() }
}

/// A visible stand-in for a character that could drive a terminal or reorder its text.
pub fn printable(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or('?'),
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    }
}

/// `text` with each character made [`printable`].
pub fn printable_text(text: &str) -> String {
    text.chars().map(printable).collect()
}

/// The start of a user's text, short enough to stand in a sentence.
pub fn clip(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
