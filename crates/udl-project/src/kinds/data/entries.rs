//! The checks of a dictionary's keys, and of entries that have no value.

use udl_ast::{Entry, Node, Span};
use udl_diagnostic::{Diagnostic, clip};

use super::{
    quoting::{insert, quote, with_quotes},
    valid::{Data, Found},
    values::lost_colons,
};

pub(super) fn check(data: Data<'_>, dictionary: Node<'_>, found: &mut Vec<Found>) {
    let mut may_have_stray_key = false;
    for entry in dictionary.entries() {
        let key = entry.key_span();
        let is_decoded = entry.key().len() != key.range().len();
        if is_decoded && !data.written(key).starts_with('"') {
            found.extend(lost_colons(data, key).map(|warning| (key, warning)));
        }
        if is_flag(data, entry) {
            may_have_stray_key = true;
        } else if entry.value().span().range().is_empty() {
            found.extend(missing_value(data, entry).map(|warning| (key, warning)));
        } else {
            may_have_stray_key |= is_cramped(entry);
        }
    }
    if may_have_stray_key {
        stray_keys(data, dictionary, found);
    }
}

/// Whether this is a key with no colon after it.
fn is_flag(data: Data<'_>, entry: Entry<'_>) -> bool {
    entry.value().span().range().is_empty()
        && !data.text[entry.key_span().end()..].trim_start().starts_with(':')
}

/// Whether the value touches its colon, as when `C:\bin` is read as an entry.
fn is_cramped(entry: Entry<'_>) -> bool {
    let value = entry.value().span();
    !value.range().is_empty() && value.start() == entry.key_span().end() + 1
}

fn missing_value(data: Data<'_>, entry: Entry<'_>) -> Option<Diagnostic> {
    let key = entry.key_span();
    let after_colon = data.text.len() - data.text[key.end()..].trim_start().len() + 1;
    // Blanks under the key stand for entries that have syntax errors, and messages of their own.
    let below = data.text[after_colon..].strip_prefix('\n').map(|it| it.trim_start_matches(' '));
    if data.text[after_colon..].starts_with("\n ") && below.is_some_and(|it| !it.starts_with('}')) {
        return None;
    }
    let message = format!("`{}` has a colon, but no value", clip(entry.key()));
    let warning = Diagnostic::warning("missing-value", message, key)
        .with_label("this is read as Empty, which is true where a boolean is wanted")
        .with_help("write a value, or `{}` for null, or leave out the colon for a flag");
    Some(warning.with_suggestion("Write `{}`", [insert(after_colon, " {}")]))
}

/// Checks for bare keys after a value on its line, as in `tags: a; b; c;`.
fn stray_keys(data: Data<'_>, dictionary: Node<'_>, found: &mut Vec<Found>) {
    let written = data.written(dictionary.span());
    let has_braces = dictionary.entries().next().is_some_and(|first| {
        data.text[dictionary.span().start()..first.span().start()].starts_with('{')
    });
    if has_braces && !written.contains(['\n', '\r']) {
        return;
    }
    // In a file that gives each entry a line, a key that shares one stands out.
    let with_values = || dictionary.entries().filter(|&entry| !is_flag(data, entry));
    let is_block = with_values().count() > 1
        && with_values().all(|entry| data.indentation(entry.span().start()).is_some());

    let mut entries = dictionary.entries().peekable();
    while let Some(entry) = entries.next() {
        let (value, mut end) = (entry.value().span(), entry.span().end());
        let mut flags = Vec::new();
        let is_spaced = entry.key_span().end() + 1 < value.start();
        while let Some(flag) = entries.next_if(|&next| {
            let gap = &data.text[end..next.span().start()];
            (is_flag(data, next) && !gap.contains(['\n', '\r']))
                || (is_spaced && gap == ";" && is_cramped(next))
        }) {
            end = flag.span().end();
            flags.push(flag);
        }
        let Some(first) = flags.first() else { continue };
        let has_value = !value.range().is_empty();
        let is_tight = is_spaced && value.end() + 1 == first.span().start();
        let is_text = has_value && !data.written(value).starts_with(['"', '[', '{']);
        if !(data.is_declared || (is_text && (is_tight || is_block))) {
            continue;
        }
        let message = format!("`{}` is a key of its own", clip(first.key()));
        let warning = Diagnostic::warning("stray-key", message, first.key_span())
            .with_related(entry.key_span(), "it is not part of this entry")
            .with_help("put a text that has a `;` in quotes and a list in `[ ]`, or give a flag its own line");
        if is_text {
            let whole = Span::from(value.start()..end);
            let is_sure = data.is_declared && is_tight && !data.written(whole).contains("; ");
            found.push((whole, with_quotes(warning, quote(data.text, whole), is_sure)));
        } else {
            found.push(((entry.span().end()..end).into(), warning));
        }
    }
}
