//! What a text brings along when it is copied from a web page or a chat: a Markdown fence, and spaces
//! and quotes that only look like plain ones. A reader's own error names none of them.

use std::ops::Range;

use udl_ast::Position;
use udl_diagnostic::Diagnostic;

use crate::{Error, Format, error::character_at, text::text_start};

/// `error`, or one with the same code that names its cause. `error_in` reads another text in `format`.
pub(crate) fn explain(
    error: Error,
    source: &str,
    format: Format,
    error_in: impl Fn(&str) -> Option<Error>,
) -> Error {
    let Some(first) = error.diagnostics().first().filter(|_| format != Format::Udl) else {
        return error;
    };
    let cause = blame_fence(first, source, format, &error_in)
        .or_else(|| blame_space(first, source, format, &error_in))
        .or_else(|| blame_quote(first, source, format));
    cause.map_or(error, Error::from)
}

fn blame_fence(
    error: &Diagnostic,
    source: &str,
    format: Format,
    error_in: &dyn Fn(&str) -> Option<Error>,
) -> Option<Diagnostic> {
    let mut fences = fences(source);
    let opener = fences.next()?;
    let message = format!("this line is a Markdown code fence, which is no part of {format}");
    let cause = Diagnostic::error(error.code(), message, opener.clone().into())
        .with_help("keep only the lines between the fences");
    let starts_text = source[text_start(source)..opener.start].trim().is_empty();
    if starts_text || opener.contains(&error.span().start()) {
        return Some(cause);
    }
    // A fence further down may be part of a string, so the reader's own words stay in view.
    let inside = &source[opener.end..fences.next()?.start];
    let is_cause = error_in(inside.trim_start_matches(['\r', '\n'])).is_none();
    is_cause.then(|| cause.with_related(error.span(), error.message().to_owned()))
}

/// The lines that open or close a block of code in Markdown.
pub(crate) fn fences(source: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = text_start(source);
    source[end..].split_inclusive(['\n', '\r']).filter_map(move |line| {
        let start = end;
        end += line.len();
        // Further down, an indented fence is more likely a part of a long string.
        let text = if start == text_start(source) { line.trim() } else { line.trim_end() };
        let is_fence = text.starts_with("```") || text.starts_with("~~~");
        is_fence.then(|| start..start + line.trim_end().len())
    })
}

/// An odd space is the cause if the reader gets past the error's line once all spaces are plain.
fn blame_space(
    error: &Diagnostic,
    source: &str,
    format: Format,
    error_in: &dyn Fn(&str) -> Option<Error>,
) -> Option<Diagnostic> {
    let at = source.floor_char_boundary(error.span().start());
    let line_start = source[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line_end = source[at..].find(['\n', '\r']).map_or(source.len(), |length| at + length);
    let (offset, space) = source[..line_end]
        .char_indices()
        .filter(|&(_, character)| is_odd_space(character))
        .min_by_key(|&(offset, _)| {
            let follows_word = source[..offset].ends_with(char::is_alphanumeric);
            let rest = &source[character_at(source, offset).end..];
            let is_in_prose = follows_word && rest.starts_with(char::is_alphanumeric);
            (is_in_prose && offset != at, offset < line_start, offset.abs_diff(at))
        })?;
    let plain = source.replace(is_odd_space, " ");
    if let Some(other) = error_in(&plain) {
        let other_at = other.diagnostics().first()?.span().start();
        if Position::of(&plain, other_at).line() <= Position::of(source, at).line() {
            return None;
        }
    }
    let message = format!("this is {}, which {format} does not take for a space", name_of(space));
    let cause = Diagnostic::error(error.code(), message, character_at(source, offset).into());
    Some(cause.with_help("type a plain space in its place"))
}

/// A word processor curls the quotes that are typed into it.
fn blame_quote(error: &Diagnostic, source: &str, format: Format) -> Option<Diagnostic> {
    let place = character_at(source, error.span().start());
    source[place.clone()].starts_with(['“', '”', '„', '‘', '’']).then(|| {
        let message = format!("this is a curly quote, which {format} does not take for a quote");
        Diagnostic::error(error.code(), message, place.into()).with_help("type `\"` in its place")
    })
}

/// Whether `character` looks like a plain space, and is none.
pub(crate) fn is_odd_space(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}')
}

/// What a message calls an [odd space](is_odd_space).
pub(crate) fn name_of(space: char) -> String {
    let is_no_break = matches!(space, '\u{a0}' | '\u{2007}' | '\u{202f}');
    let kind = if is_no_break { "no-break space" } else { "typographic space" };
    format!("a {kind} (U+{:04X})", u32::from(space))
}
