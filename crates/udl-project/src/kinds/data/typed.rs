//! Tells a text that was typed as it is from UDL with a slip in it, by its characters alone.

use udl_ast::{Root, Scalar};
use udl_lexer::is_word_character;

use super::quoting::inside_single_quotes;

/// How likely it is that a value only lacks its quotes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Sure,
    /// It may as well be several items, or be written with escapes on purpose.
    Doubtful,
}

/// The verdict on a value that the grammar refuses. There is none if it is valid, or if it looks like
/// UDL with a slip, which the parser's own search mends better.
pub(super) fn judge(value: &str) -> Option<Verdict> {
    if is_valid(value) {
        return None;
    }
    if inside_single_quotes(value).is_some() || is_half_open_range(value) {
        return Some(Verdict::Sure);
    }
    let pieces = split_at_semicolons(value)?;
    let is_script = is_script(&pieces);
    let has_further_entry = pieces[1..].iter().any(|piece| is_entry(piece.trim_start()));
    let is_one_quote = value.starts_with('"') && value.ends_with('"');
    let has_spare_semicolon = value.strip_suffix(';').is_some_and(is_valid);
    if has_further_entry
        || is_one_quote
        || has_spare_semicolon
        || (is_list(pieces[0].trim_end_matches(':')) && !is_script)
        || is_run_of_entries(value)
    {
        return None;
    }
    // A `;` that ends an item has a space after it, and none before.
    let ends_item = |pair: &[&str]| !pair[0].ends_with(' ') && pair[1].starts_with(' ');
    let is_doubtful =
        (pieces.windows(2).any(ends_item) && !is_script) || has_only_needed_escapes(value);
    Some(if is_doubtful { Verdict::Doubtful } else { Verdict::Sure })
}

/// Whether this is an entry, or is one but for its colon, as `port 80` is.
fn is_entry(piece: &str) -> bool {
    let is_typed = |value| !matches!(Scalar::of_unquoted(value), Scalar::String(_));
    after_key(piece).is_some()
        || piece.split_once(' ').is_some_and(|(key, value)| is_identifier(key) && is_typed(value))
}

/// Whether this is written as `[1,2)`. With no `;`, it would be no better as a sequence.
fn is_half_open_range(value: &str) -> bool {
    matches!(value.as_bytes(), [b'[', .., b')'] | [b'(', .., b']'])
        && value.contains(',')
        && !value.contains(';')
}

/// Whether the grammar takes `value` as the value of one entry.
pub(super) fn is_valid(value: &str) -> bool {
    let is_plain = |it: char| it == ' ' || (is_word_character(it) && !matches!(it, '#' | '\\'));
    // The second entry shows whether the first one ends at its `;`.
    value.chars().all(is_plain)
        || udl_parser::parse_if_valid(&format!("k: {value}; l: 1"), Some(Root::Dictionary))
            .is_some()
}

/// Whether every backslash protects a reserved character, as it does when the author knows UDL.
pub(super) fn has_only_needed_escapes(value: &str) -> bool {
    let is_as_in_shell = ["\\ ", "\\\n"].iter().any(|escape| value.contains(escape));
    value.contains('\\') && needless_backslash(value).is_none() && !is_as_in_shell
}

/// Where the first backslash is that stands before an ordinary character, or at the end.
pub(super) fn needless_backslash(value: &str) -> Option<usize> {
    let mut characters = value.char_indices();
    while let Some((at, _)) = characters.find(|&(_, it)| it == '\\') {
        let is_needed = |next: char| next.is_whitespace() || "<>[]{}\":;\\#".contains(next);
        if !characters.next().is_some_and(|(_, next)| is_needed(next)) {
            return Some(at);
        }
    }
    None
}

/// The pieces between the semicolons that are outside all brackets and quotation marks. There are none
/// unless those pair up.
pub(super) fn split_at_semicolons(value: &str) -> Option<Vec<&str>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    let outside = outside_pairs(value)?;
    for at in outside.into_iter().filter(|&at| value.as_bytes()[at] == b';') {
        pieces.push(&value[start..at]);
        start = at + 1;
    }
    pieces.push(&value[start..]);
    Some(pieces)
}

/// The offsets of the bytes that no brackets or quotation marks enclose, if those pair up.
fn outside_pairs(value: &str) -> Option<Vec<usize>> {
    let (mut offsets, mut closers) = (Vec::new(), Vec::new());
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (at, byte) in value.bytes().enumerate() {
        if closers.is_empty() && !is_quoted && !is_escaped {
            offsets.push(at);
        }
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            b']' | b'}' if closers.pop() != Some(byte) => return None,
            _ => {}
        }
    }
    (closers.is_empty() && !is_quoted).then_some(offsets)
}

/// Whether this is `[…]` or `{…}`, perhaps after the name of a variant.
pub(super) fn is_list(value: &str) -> bool {
    let list = match value.split_once(' ') {
        Some((name, rest)) if is_identifier(name) => rest,
        _ => value,
    };
    list.starts_with(['[', '{']) && outside_pairs(list).is_some_and(|outside| outside == [0])
}

pub(super) fn is_identifier(word: &str) -> bool {
    word.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && word.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '-'))
}

/// What follows a key, its colon and a space, if `text` starts with those.
pub(super) fn after_key(text: &str) -> Option<&str> {
    let rest = match text.strip_prefix('"') {
        Some(quoted) => quoted.split_once('"')?.1,
        None => {
            Some(text.trim_start_matches(is_word_character)).filter(|it| it.len() < text.len())?
        }
    };
    let value = rest.strip_prefix(':')?;
    (value.is_empty() || value.starts_with(char::is_whitespace)).then(|| value.trim_start())
}

/// Whether this may be entries that lack their braces or semicolons: `b: 1`, `1 h: 2` or `a b, c: d`.
fn is_run_of_entries(value: &str) -> bool {
    let words: Vec<&str> = value.split_whitespace().collect();
    let is_key = |word: &&str| word.strip_suffix(':').is_some_and(is_identifier);
    let Some(first) = words.iter().position(is_key).filter(|first| first + 1 < words.len()) else {
        return false;
    };
    let is_alternating =
        (words.len() - first).is_multiple_of(2) && words[first..].iter().step_by(2).all(is_key);
    let follows_item = first > 0 && words[first - 1].ends_with([',', ']', '}']);
    let has_written_value = words[first + 1].starts_with(['[', '{', '"']);
    follows_item || (first <= 1 && (is_alternating || has_written_value))
}

/// Whether the semicolons are those of a shell, which needs one before each of these words.
pub(super) fn is_script(pieces: &[&str]) -> bool {
    let mut first_words = pieces[1..].iter().filter_map(|piece| piece.split_whitespace().next());
    first_words.any(|word| matches!(word, "do" | "then"))
}
