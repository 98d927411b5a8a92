//! Looking past a token, for the two rules that depend on what follows: words join, and a colon is tight.
//!
//! It is the DFA that says whether a comment, an escape or a `::` is there.

use crate::{TokenKind, dfa, scan};

/// Whether a token starts at `at`, and not trivia or the end of the text.
#[inline(always)]
pub(crate) fn token_starts_at(source: &str, at: usize) -> bool {
    let is_blank = source.as_bytes().get(at).copied().is_some_and(scan::is_blank);
    !is_blank && dfa::longest_match(&source[at..]).is_some_and(|next| !next.kind.is_trivia())
}

/// Where the last word ends, if only whitespace parts more words from the one that ends at `end`.
#[inline(always)]
pub(crate) fn end_of_further_words(source: &str, end: usize) -> Option<usize> {
    if !source.as_bytes().get(end).copied().is_some_and(may_start_whitespace) {
        return None;
    }
    Some(end_of_run(source, end)).filter(|&end_of_run| end_of_run > end)
}

/// Where the run of words ends, one of whose words ends at `end`.
#[inline]
fn end_of_run(source: &str, mut end: usize) -> usize {
    loop {
        let stop = scan::end_of_plain_words(source.as_bytes(), end);
        let plain = &source[end..stop];
        if !matches!(source.as_bytes().get(stop), Some(b'\\' | b':' | b'#')) {
            return end + trim_end(plain).len();
        }
        // The scan may have stopped inside a word, as in `C#`, so the DFA starts where that word does.
        let whole_words = plain.trim_end_matches(|character: char| !character.is_whitespace());
        let start = end + whole_words.len();
        match dfa::longest_match(&source[start..]) {
            Some(next) if next.kind == TokenKind::Word => end = start + next.len,
            _ => return end + trim_end(whole_words).len(),
        }
    }
}

/// False for a byte with which no whitespace character starts.
#[inline(always)]
fn may_start_whitespace(byte: u8) -> bool {
    !byte.is_ascii_graphic()
}

/// Like `str::trim_end`, but it decodes no character in the usual case.
#[inline(always)]
fn trim_end(text: &str) -> &str {
    let text = text.trim_ascii_end();
    if text.as_bytes().last().is_none_or(|&last| last.is_ascii_graphic()) {
        text
    } else {
        text.trim_end()
    }
}
