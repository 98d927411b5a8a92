//! Putting a selection, or the value at the cursor, in quotes exactly as it was typed.

use std::ops::Range;

use udl_ast::Kind;
use udl_diagnostic::{Edit, clip, printable_text};
use udl_lexer::{Lexer, TokenKind};

use crate::file::{File, touches};

/// The title and the edit of each way to quote what `range` selects or points at.
pub(super) fn offers(file: &File, range: lsp_types::Range) -> Vec<(String, Edit)> {
    let text = &file.lines.text;
    let (start, end) = (file.lines.offset(range.start), file.lines.offset(range.end));
    if start < end {
        let mark =
            if start == 0 && text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        return vec![("Quote the selection as typed".into(), quote(text, start + mark..end))];
    }
    let mut values = Vec::from_iter(value_in_tree(file, start));
    values.extend(value_on_line(file, start));
    values.dedup();
    values.retain(|value| !value.is_empty() && !is_one_quote(&text[value.clone()]));
    let offer = |value: Range<usize>| {
        let title = format!("Quote `{}` as typed", printable_text(&clip(&text[value.clone()])));
        (title, quote(text, value))
    };
    values.into_iter().map(offer).collect()
}

/// Line ends stay as they are, since a quote reads each of them as LF.
fn quote(text: &str, range: Range<usize>) -> Edit {
    let escaped = text[range.clone()].replace('\\', r"\\").replace('"', r#"\""#);
    Edit::new(range.into(), format!("\"{escaped}\""))
}

fn is_one_quote(text: &str) -> bool {
    let first = Lexer::new(text).next();
    first.is_some_and(|token| token.kind() == TokenKind::Quote && token.span() == (0..text.len()))
}

/// The outermost element or value of an entry at `cursor` that is not itself a list. In
/// `deps: [uvicorn[standard]]`, that is `uvicorn[standard]`.
fn value_in_tree(file: &File, cursor: usize) -> Option<Range<usize>> {
    let is_list = |kind| matches!(kind, Kind::Sequence | Kind::Dictionary);
    if file.has_syntax_errors() || !is_list(file.document.root().kind()) {
        return None;
    }
    let value = file.values_around(cursor).into_iter().find(|value| !is_list(value.kind()))?;
    touches(value.span(), cursor).then(|| value.span().range())
}

/// The line at `cursor`, less its key, its last `;` and a comment after that. The tree cannot say
/// where a value with a mistake ends, so this serves where there is a message.
fn value_on_line(file: &File, cursor: usize) -> Option<Range<usize>> {
    let text = &file.lines.text;
    let start = text[..cursor].rfind(['\n', '\r']).map_or(0, |at| at + 1);
    let end = text[cursor..].find(['\n', '\r']).map_or(text.len(), |at| cursor + at);
    let has_message = file.diagnostics.iter().any(|it| (start..=end).contains(&it.span().start()));
    let line = text[start..end].trim_start_matches('\u{feff}').trim_start();
    if !(has_message || file.has_syntax_errors()) || line.starts_with("# ") {
        return None;
    }
    let rest = after_key(line).unwrap_or(line);
    let ends_value = |&at: &usize| {
        let after = rest[at + 1..].trim_start();
        after.is_empty() || after.starts_with("# ")
    };
    let semicolon = rest.match_indices(';').map(|(at, _)| at).find(ends_value);
    let value = rest[..semicolon.unwrap_or(rest.len())].trim_end();
    let is_bracket = matches!(value, "{" | "}" | "[" | "]");
    let value = end - rest.len()..end - rest.len() + value.len();
    (!is_bracket && touches(value.clone().into(), cursor)).then_some(value)
}

/// What follows `key: `. With no space, as in `8080:80`, the colon is taken for part of a value.
fn after_key(line: &str) -> Option<&str> {
    let mut tokens = Lexer::new(line);
    let (key, colon) = (tokens.next()?, tokens.next()?);
    let is_entry = matches!(key.kind(), TokenKind::Word | TokenKind::Quote)
        && colon.kind() == TokenKind::Colon;
    is_entry.then(|| line[colon.span().end..].trim_start())
}
