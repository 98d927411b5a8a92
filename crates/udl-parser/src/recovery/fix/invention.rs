//! The edits that would invent meaning, and so are only suggested.
//!
//! Quotes and escapes keep every character that was typed. An edit that does otherwise needs the layout
//! to speak for it.

use udl_ast::Scalar;
use udl_diagnostic::Edit;

/// Whether `edits` make a key of a word that may as well start a text, as in `dry run;`.
///
/// A list, a quote, a number or a boolean after the word shows that it is a key.
pub(super) fn makes_key_of_text(edits: &[Edit], source: &str) -> bool {
    let [edit] = edits else { return false };
    let rest = &source[edit.span().end()..];
    if edit.replacement() != ":" || !edit.span().range().is_empty() || !rest.starts_with(' ') {
        return false;
    }
    let length = rest.find([';', '}', '\n', '\r', '[', '{', '"']).unwrap_or(rest.len());
    let is_text = matches!(Scalar::of_unquoted(rest[..length].trim()), Scalar::String(_));
    let is_quoted_key = source[..edit.span().start()].ends_with('"');
    is_text && !is_quoted_key && !rest[length..].starts_with(['[', '{', '"'])
}

/// Whether `edits` delete a character, other than the second of a pair.
pub(super) fn deletes_lone_character(edits: &[Edit], source: &str) -> bool {
    let [edit] = edits else { return false };
    let deleted = &source[edit.span().range()];
    edit.replacement().is_empty()
        && deleted.len() == 1
        && !source[..edit.span().start()].ends_with(deleted)
        && !source[edit.span().end()..].starts_with(deleted)
}
