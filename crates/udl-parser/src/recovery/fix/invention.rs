//! The edits that would invent meaning, and so are only suggested.
//!
//! Quotes and escapes keep every character that was typed. An edit that does otherwise needs the layout
//! to speak for it.

use udl_ast::Scalar;
use udl_diagnostic::Edit;

/// Whether `edits` give `source` a meaning that nothing in it speaks for.
pub(super) fn is_invention(edits: &[Edit], source: &str) -> bool {
    makes_key_of_text(edits, source)
        || makes_keys_of_elements(edits, source)
        || keeps_one_backslash_of_several(edits, source)
}

/// Whether `edits` turn a list such as `[80:80; 443:443]` into a dictionary. A space after a colon would
/// show an entry.
fn makes_keys_of_elements(edits: &[Edit], source: &str) -> bool {
    let [opener, closer] = edits else { return false };
    let is_swapped = &source[opener.span().range()] == "[" && opener.replacement() == "{";
    is_swapped && !source[opener.span().end()..closer.span().start()].contains(": ")
}

/// Whether `edits` mend only the last backslash of a path such as `\work\dir\;`.
fn keeps_one_backslash_of_several(edits: &[Edit], source: &str) -> bool {
    edits.iter().filter(|edit| edit.replacement().starts_with('\\')).any(|edit| {
        let (before, after) = source.split_at(edit.span().start());
        let word = before.rsplit(char::is_whitespace).next().unwrap_or_default();
        let others = word.strip_suffix('\\').or(after.starts_with("\\;").then_some(word));
        after.trim_start_matches('\\').starts_with(';')
            && others.is_some_and(|it| it.contains('\\'))
    })
}

/// Whether `edits` make a key of a word that may as well start a text, as in `dry run;`.
///
/// A list, a quote, a number or a boolean after the word shows that it is a key.
fn makes_key_of_text(edits: &[Edit], source: &str) -> bool {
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
