//! Slips that a file makes again and again, such as the commas of someone who is used to JSON.
//!
//! Once the search has confirmed the repair's proposal for such a slip a few times, and never found
//! a better one, the proposal is trusted for the rest. So a file with thousands of them is fixed in
//! one pass.

use std::collections::HashMap;

use udl_diagnostic::Diagnostic;

use super::invention::is_invention;

const CONFIRMATIONS: usize = 3;

/// For each code, how often its proposal was confirmed. `None` if it ever was not.
#[derive(Default)]
pub(super) struct Habits(HashMap<&'static str, Option<usize>>);

impl Habits {
    pub(super) fn note(&mut self, error: &Diagnostic, source: &str, is_confirmed: bool) {
        if is_plain(error, source) {
            let count = self.0.entry(error.code()).or_insert(Some(0));
            *count = count.filter(|_| is_confirmed).map(|count| count + 1);
        }
    }

    pub(super) fn vouch_for(&self, error: &Diagnostic, source: &str) -> bool {
        let count = self.0.get(error.code()).copied().flatten();
        count.is_some_and(|count| count >= CONFIRMATIONS) && is_plain(error, source)
    }
}

/// Whether this is one of the slips that come as a habit, with no other punctuation in its way.
fn is_plain(error: &Diagnostic, source: &str) -> bool {
    let [edit] = error.fix() else { return false };
    let follows_punctuation = source[..edit.span().start()].ends_with([',', ':', ';', '\\']);
    let is_at_line_end =
        source[edit.span().end()..].trim_start_matches(' ').starts_with(['\n', '\r', '#']);
    match error.code() {
        "missing-semicolon" | "comma-separator" => is_at_line_end && !follows_punctuation,
        "html-closing-tag" => !follows_punctuation,
        "missing-colon" => !follows_punctuation && !is_invention(error.fix(), source),
        "not-a-comment" => stands_where_a_comment_does(source, edit.span().start()),
        _ => false,
    }
}

/// Whether `offset` starts its line, or follows the end of an item or an opening bracket.
fn stands_where_a_comment_does(source: &str, offset: usize) -> bool {
    let before = source[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\n', '\r', ';', '{', '['])
}
