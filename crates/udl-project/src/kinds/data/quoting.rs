//! The edits that put a value in quotes, and the messages that carry them.

use std::ops::Range;

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, Edit};

pub(super) const PUT_IN_QUOTES: &str = "Put the value in quotes";

pub(super) fn insert(at: usize, text: &'static str) -> Edit {
    Edit::new((at..at).into(), text)
}

/// Makes a quote of exactly what is at `span`. Single quotes round it give way to the double ones.
pub(super) fn quote(source: &str, span: Span) -> Vec<Edit> {
    let (start, end, typed) = (span.start(), span.end(), &source[span.range()]);
    if let Some(inside) = inside_single_quotes(typed) {
        let text = inside.replace("\\'", "'").replace("''", "'");
        let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
        return vec![Edit::new(span, format!("\"{escaped}\""))];
    }
    let escapes = typed.match_indices(['\\', '"']).map(|(at, _)| insert(start + at, "\\"));
    [insert(start, "\"")].into_iter().chain(escapes).chain([insert(end, "\"")]).collect()
}

/// The inside of `'…'`, if each apostrophe there is written `\'` or `''`.
pub(super) fn inside_single_quotes(typed: &str) -> Option<&str> {
    let inside = typed.strip_prefix('\'')?.strip_suffix('\'')?;
    (!inside.replace("\\'", "").replace("''", "").contains('\'')).then_some(inside)
}

/// Adds `edits` as the fix if they are sure, and otherwise as a suggestion.
pub(super) fn with_quotes(diagnostic: Diagnostic, edits: Vec<Edit>, is_sure: bool) -> Diagnostic {
    if is_sure {
        with_fix(diagnostic, &edits)
    } else {
        diagnostic.with_suggestion(PUT_IN_QUOTES, edits)
    }
}

pub(super) fn with_fix(diagnostic: Diagnostic, edits: &[Edit]) -> Diagnostic {
    edits
        .iter()
        .fold(diagnostic, |it, edit| it.with_edit(edit.span(), edit.replacement().to_owned()))
}

/// The bytes that the fix of `diagnostic`, or else its first suggestion, puts in quotes.
pub(crate) fn quoted_by(diagnostic: &Diagnostic) -> Option<Range<usize>> {
    let edits = diagnostic.suggestions().first().map_or(diagnostic.fix(), |first| first.edits());
    let (first, last) = (edits.first()?, edits.last()?);
    let is_quote = first.replacement().starts_with('"') && last.replacement().ends_with('"');
    is_quote.then(|| first.span().start()..last.span().end())
}

/// A copy with no fix and no suggestions.
pub(super) fn without_remedies(old: &Diagnostic) -> Diagnostic {
    let mut copy = Diagnostic::error(old.code(), old.message().to_owned(), old.span())
        .with_severity(old.severity());
    for (index, label) in old.labels().enumerate() {
        let words = label.message().to_owned();
        copy = match index {
            0 => copy.with_label(words),
            _ => copy.with_related(label.span(), words),
        };
    }
    match old.help() {
        Some(help) => copy.with_help(help.to_owned()),
        None => copy,
    }
}

/// The message for a value of which UDL reads a part as syntax.
pub(super) fn unquoted_value(span: Span) -> Diagnostic {
    Diagnostic::warning("unquoted-value", "part of this value is read as syntax", span)
        .with_label("this is not read as one text")
        .with_help("put the whole value in quotes")
}
