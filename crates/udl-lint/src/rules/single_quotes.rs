//! A text stands in single quotes.

use udl_ast::{Directive, Kind, Span};
use udl_diagnostic::{Diagnostic, Explanation};

use crate::{
    context::{File, Item},
    layout::{has_line_break, span_at},
};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "single-quotes",
    summary: "A text stands in single quotes.",
    details: "An apostrophe is ordinary text, so both stay in the value and protect nothing \
        between them. If they are meant, put double quotes around them.",
    example: "owner: 'Kim Lee';",
    corrected: "owner: \"Kim Lee\";",
};

/// How far to look for the end of an argument or an attribute's value, in bytes.
const REACH: usize = 400;

pub(crate) fn check(item: &Item<'_>) -> Option<Diagnostic> {
    let file = item.file;
    // A `;` between the marks ends the item early, so the closing one may be further along the line.
    let around = |span: Span| {
        let warning = starting_at(file, span.start(), span.range().len().max(REACH))?;
        let marks = warning.span();
        let ends_later = marks.end() > span.end()
            && !has_line_break(file.text(marks))
            && !file.source[..marks.end() - 1].ends_with([' ', ';', ':', '[', '{'])
            && file.after(marks).starts_with([';', ':', ']', '}']);
        (marks == span || ends_later).then_some(warning)
    };
    let around_key = item.entry.and_then(|entry| around(entry.key_span()));
    around_key
        .or_else(|| around(item.value.span()))
        .or_else(|| in_list_with_commas(item))
        .or_else(|| around_html(item))
}

/// A value such as `'<a href="/">x</a>'`. The warning covers all of it, so no piece gets a fix of its own.
fn around_html(item: &Item<'_>) -> Option<Diagnostic> {
    let inside = item.written.strip_prefix('\'')?.strip_suffix('\'')?;
    let is_html = inside.contains('<') && !inside.contains(">:") && !inside.contains("<+");
    let has_directive = item.value.parts().any(|part| part.kind() == Kind::Directive);
    (is_html && has_directive && !inside.contains('\'')).then(|| warning(item.value.span()))
}

fn warning(span: Span) -> Diagnostic {
    Diagnostic::warning(EXPLANATION.code, "single quotes are part of the text", span)
        .with_label("this keeps its apostrophes")
        .with_help("use double quotes")
}

/// The first text of an element such as `'Doe, J.', 'Roe, R.'`, with a fix for all of them.
fn in_list_with_commas(item: &Item<'_>) -> Option<Diagnostic> {
    let (file, span) = (item.file, item.value.span());
    let mut warning = starting_at(file, span.start(), REACH).filter(|_| item.entry.is_none())?;
    let mut latest = warning.span();
    while latest.end() < span.end() {
        let rest = file.after(latest).strip_prefix(',')?.trim_start();
        let start = file.source.len() - rest.len();
        if start >= span.end() {
            break;
        }
        let next = starting_at(file, start, REACH)?;
        if next.fix().is_empty() || warning.fix().is_empty() {
            return None;
        }
        for edit in next.fix() {
            warning = warning.with_edit(edit.span(), "\"");
        }
        latest = next.span();
    }
    Some(warning)
}

/// The closing mark may lie beyond the value, since a space ends an argument or an attribute.
pub(crate) fn in_directive(file: &File<'_>, directive: Directive<'_>) -> Option<Diagnostic> {
    let mut values = directive.node().children();
    if directive.is_tag() {
        values.next_back();
    }
    values.find_map(|value| starting_at(file, value.span().start(), REACH))
}

fn starting_at(file: &File<'_>, start: usize, reach: usize) -> Option<Diagnostic> {
    let rest = file.source[start..].strip_prefix('\'')?;
    if ["tis ", "Tis ", "twas ", "Twas ", "em "].iter().any(|elision| rest.starts_with(elision)) {
        return None;
    }
    let length = rest.bytes().take(reach).position(|byte| matches!(byte, b'\'' | b'"'))?;
    if rest[length..].strip_prefix('\'')?.starts_with(char::is_alphanumeric) {
        return None;
    }
    let warning = warning(span_at(start, length + 2));
    let (opener, closer) = (span_at(start, 1), span_at(start + 1 + length, 1));
    if rest[..length].contains(['\\', '<', '>']) || !is_balanced(&rest[..length]) {
        return Some(warning);
    }
    Some(warning.with_edit(opener, "\"").with_edit(closer, "\""))
}

/// Quotes around an odd bracket would take it from its partner outside them.
fn is_balanced(text: &str) -> bool {
    let mut depth = 0_usize;
    for character in text.chars() {
        match character {
            '[' | '{' => depth += 1,
            ']' | '}' if depth == 0 => return false,
            ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    depth == 0
}
