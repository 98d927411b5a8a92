//! Messages as JSON.

use serde_json::{Value, json};
use udl_ast::{Position, Span};
use udl_diagnostic::{Diagnostic, Edit};

use crate::Offsets;

/// One JSON object for each of the first [`Diagnostic::MAX_SHOWN`] messages about `text`, as
/// `udl check --message-format json` prints them.
///
/// `name` is what the file is called. Spans are in bytes, or else in the unit of `offsets`. Columns
/// always count characters.
///
/// ```
/// let text = "a: 1;\na: 2;";
/// let checked = udl_project::check(text, &Default::default());
/// let messages = udl_project::messages_as_json(checked.diagnostics(), "app.udl", text, None);
/// assert!(messages[0].starts_with(r#"{"file":"app.udl","line":2,"column":1,"span":[6,7],"#));
/// ```
pub fn messages_as_json(
    diagnostics: &[Diagnostic],
    name: &str,
    text: &str,
    offsets: Option<&Offsets>,
) -> Vec<String> {
    let mut writer = Writer { name, text, offsets, position: Position::of(text, 0) };
    let shown = diagnostics.iter().take(Diagnostic::MAX_SHOWN);
    shown.map(|diagnostic| writer.message(diagnostic).to_string()).collect()
}

struct Writer<'a> {
    name: &'a str,
    text: &'a str,
    offsets: Option<&'a Offsets>,
    /// That of the latest message, so that lines are not counted from the top for each one.
    position: Position,
}

impl Writer<'_> {
    fn message(&mut self, diagnostic: &Diagnostic) -> Value {
        self.position = self.position.seek(self.text, diagnostic.span().start());
        let labels = diagnostic.labels().map(|label| {
            let place = self.position.seek(self.text, label.span().start());
            json!({
                "line": place.line(),
                "column": place.column(),
                "span": self.span(label.span()),
                "message": label.message(),
            })
        });
        let suggestions = diagnostic.suggestions().iter().map(
            |suggestion| json!({"title": suggestion.title(), "edits": self.edits(suggestion.edits())}),
        );
        json!({
            "file": self.name,
            "line": self.position.line(),
            "column": self.position.column(),
            "span": self.span(diagnostic.span()),
            "severity": diagnostic.severity().name(),
            "code": diagnostic.code(),
            "message": diagnostic.message(),
            "labels": labels.collect::<Value>(),
            "help": diagnostic.help(),
            "fix": self.edits(diagnostic.fix()),
            "suggestions": suggestions.collect::<Value>(),
        })
    }

    fn edits(&self, edits: &[Edit]) -> Value {
        let each = |edit: &Edit| json!({"span": self.span(edit.span()), "replacement": edit.replacement()});
        edits.iter().map(each).collect()
    }

    fn span(&self, span: Span) -> [usize; 2] {
        let bytes = [span.start(), span.end()];
        self.offsets.map_or(bytes, |offsets| bytes.map(|byte| offsets.to_units(byte)))
    }
}
