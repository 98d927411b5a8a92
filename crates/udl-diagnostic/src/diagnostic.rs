//! Errors and warnings as data.

use std::borrow::Cow;

use udl_ast::Span;

use crate::{Edit, printable, printable_text};

/// An error or a warning about a place in a source text.
///
/// Its sentences are safe to print: control characters in them are replaced by visible ones.
///
/// ```
/// use udl_diagnostic::Diagnostic;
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
    suggestions: Vec<Suggestion>,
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

/// One way to correct a [`Diagnostic`], for a person to choose where there is no single clear one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    title: Sentence,
    edits: Vec<Edit>,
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
            suggestions: Vec::new(),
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
        self.0.fix.push(Edit::new(span, replacement));
        self
    }

    /// Adds a possible correction. Its edits are in source order, and do not overlap.
    ///
    /// ```
    /// use udl_diagnostic::{Diagnostic, Edit};
    ///
    /// let diagnostic = Diagnostic::error("no-unit", "the size has no unit", (0..2).into())
    ///     .with_suggestion("Use bytes", [Edit::new((2..2).into(), " B")])
    ///     .with_suggestion("Use megabytes", [Edit::new((2..2).into(), " MB")]);
    /// assert_eq!(diagnostic.suggestions()[1].title(), "Use megabytes");
    /// ```
    #[must_use]
    pub fn with_suggestion(
        mut self,
        title: impl Into<Cow<'static, str>>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        let edits = edits.into_iter().collect();
        self.0.suggestions.push(Suggestion { title: sentence(title), edits });
        self
    }

    /// Makes the fix, if there is one, the first suggestion, so that only a person applies it.
    #[must_use]
    pub fn with_fix_as_suggestion(mut self, title: impl Into<Cow<'static, str>>) -> Self {
        let edits = std::mem::take(&mut self.0.fix);
        if !edits.is_empty() {
            self.0.suggestions.insert(0, Suggestion { title: sentence(title), edits });
        }
        self
    }

    pub(crate) fn map_edits(mut self, changed: impl Fn(&Edit) -> Edit) -> Self {
        let Parts { fix, suggestions, .. } = &mut *self.0;
        for edit in fix.iter_mut().chain(suggestions.iter_mut().flat_map(|it| &mut it.edits)) {
            *edit = changed(edit);
        }
        self
    }

    /// Makes this an error or a warning.
    #[must_use]
    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Moves the main place.
    #[must_use]
    pub fn with_span(mut self, span: Span) -> Self {
        self.0.label.span = span;
        self
    }

    /// Moves every place, those of edits included.
    #[must_use]
    pub fn map_spans(mut self, moved: impl Fn(Span) -> Span) -> Self {
        let Parts { label, related, fix, suggestions, .. } = &mut *self.0;
        for label in related.iter_mut().chain([label]) {
            label.span = moved(label.span);
        }
        for edit in fix.iter_mut().chain(suggestions.iter_mut().flat_map(|it| &mut it.edits)) {
            edit.span = moved(edit.span);
        }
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

    /// The ways to correct it that are less sure than a [`fix`](Self::fix), the likeliest first.
    pub fn suggestions(&self) -> &[Suggestion] {
        &self.0.suggestions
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

impl Suggestion {
    /// What the edits do, as a menu would list it.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The edits, in source order.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

fn sentence(text: impl Into<Sentence>) -> Sentence {
    let text = text.into();
    if text.chars().all(|c| printable(c) == c) { text } else { printable_text(&text).into() }
}
