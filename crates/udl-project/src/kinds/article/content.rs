//! Where the prose of an article lies.

use std::ops::Range;

use udl_ast::{Kind, Node};
use udl_lexer::{Lexer, TokenKind};

use crate::kinds::{Subject, guess::is_markup};

/// The prose of the entry `content`, without the braces round it.
pub(super) fn content_of(subject: &Subject<'_>) -> Option<Range<usize>> {
    let in_tree = subject.document.root().get("content");
    match subject.has_syntax_errors {
        true => content_by_layout(subject.text, in_tree.is_some()),
        false => Some(without_braces(subject.text, in_tree?)),
    }
}

/// All the prose of a valid text, in source order: `content`, `shortdesc`, and each value with markup.
pub(super) fn prose_of(subject: &Subject<'_>) -> Vec<Range<usize>> {
    let mut values = Vec::new();
    for entry in subject.document.root().entries() {
        match entry.key() {
            "content" | "shortdesc" => values.push(entry.value()),
            _ => add_values_with_markup(entry.value(), &mut values),
        }
    }
    values.into_iter().map(|value| without_braces(subject.text, value)).collect()
}

fn add_values_with_markup<'a>(value: Node<'a>, values: &mut Vec<Node<'a>>) {
    if matches!(value.kind(), Kind::Dictionary | Kind::Sequence) {
        value.children().for_each(|child| add_values_with_markup(child, values));
    } else if value.descendants().any(is_markup) {
        values.push(value);
    }
}

/// The place of `value`, less a pair of braces round the whole of it.
fn without_braces(text: &str, value: Node<'_>) -> Range<usize> {
    let whole = value.span().range();
    let written = &text[whole.clone()];
    let mut depth = 0;
    let closer = Lexer::new(written).find(|token| {
        match token.kind() {
            TokenKind::OpenBrace => depth += 1,
            TokenKind::CloseBrace | TokenKind::ColonCloseBrace => depth -= 1,
            _ => {}
        }
        depth <= 0
    });
    let is_braced =
        written.starts_with('{') && closer.is_some_and(|it| it.span().end == written.len());
    if is_braced { whole.start + 1..whole.end - 1 } else { whole }
}

/// The inside of `content: {…}` in a text whose tree is only a guess. The key must start a line, unless
/// that guess has it at the top level.
fn content_by_layout(text: &str, is_in_tree: bool) -> Option<Range<usize>> {
    let openers = text.match_indices("content").filter_map(|(at, key)| {
        let value = text[at + key.len()..].trim_start().strip_prefix(':')?.trim_start();
        let start = text.len() - value.strip_prefix('{')?.len();
        let before = text[..at].trim_start_matches('\u{feff}');
        let is_flush = before.is_empty() || before.ends_with(['\n', '\r']);
        (is_flush || (is_in_tree && before.trim_end().ends_with(';'))).then_some((is_flush, start))
    });
    let (is_flush, start) = openers.min_by_key(|&(is_flush, _)| !is_flush)?;
    let rest = &text[start..];
    let ends_entry = |&closer: &usize| {
        let after = rest[closer + 1..].trim_start();
        after.is_empty() || after.starts_with(';')
    };
    // A brace that is punctuation upsets the count, and so the layout is asked first.
    let is_block = is_flush && rest.trim_start_matches([' ', '\t']).starts_with(['\n', '\r']);
    let flush_closer = rest.match_indices("\n}").map(|(at, _)| at + 1).find(ends_entry);
    let closer = flush_closer.filter(|_| is_block).or(unpaired_closer(rest).filter(ends_entry))?;
    Some(start..start + closer)
}

/// The place of the first `}` that closes nothing. Quotation marks are ignored, as one may be stray.
fn unpaired_closer(text: &str) -> Option<usize> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    text.bytes().position(|byte| {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'{' => depth += 1,
            b'}' if depth == 0 => return true,
            b'}' => depth -= 1,
            _ => {}
        }
        false
    })
}
