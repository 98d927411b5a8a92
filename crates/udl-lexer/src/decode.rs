//! From the source of words and quotes to the text that they stand for.

use alloc::string::String;

use crate::scan::{Irregular, find};

#[inline]
pub(crate) fn words_are_verbatim(raw: &str) -> bool {
    next_change(raw) == raw.len()
}

#[inline]
pub(crate) fn quote_is_verbatim(content: &str) -> bool {
    !content.contains(['\\', '\r'])
}

pub(crate) fn words(mut raw: &str, out: &mut String) {
    loop {
        let (plain, rest) = raw.split_at(next_change(raw));
        out.push_str(plain);
        raw = match rest.as_bytes().first() {
            None => return,
            Some(b'\\') => push_escaped(&rest[1..], out),
            Some(b':') => {
                out.push(':');
                rest.strip_prefix("::").unwrap_or(&rest[1..])
            }
            Some(_) => {
                if !plain.ends_with(' ') {
                    out.push(' ');
                }
                rest.trim_start()
            }
        };
    }
}

pub(crate) fn quote(mut content: &str, out: &mut String) {
    while let Some(at) = content.bytes().position(|byte| matches!(byte, b'\\' | b'\r')) {
        let (plain, rest) = content.split_at(at);
        out.push_str(plain);
        content = match rest.strip_prefix('\\') {
            Some(escaped) => push_escaped(escaped, out),
            None => {
                out.push('\n');
                rest.strip_prefix("\r\n").unwrap_or(&rest[1..])
            }
        };
    }
    out.push_str(content);
}

pub(crate) fn split_words(mut raw: &str) -> impl Iterator<Item = (&str, &str)> {
    core::iter::from_fn(move || {
        let (gap, words) = raw.split_at(raw.len() - raw.trim_start().len());
        let mut rest = words;
        while let Some(at) = rest.find(|c: char| c == '\\' || c.is_whitespace()) {
            rest = &rest[at..];
            let Some(escaped) = rest.strip_prefix('\\') else {
                raw = rest;
                return Some((gap, &words[..words.len() - rest.len()]));
            };
            rest = escape(escaped).1;
        }
        raw = "";
        (!words.is_empty()).then_some((gap, words))
    })
}

/// Appends the character that follows a backslash, and returns what comes after it.
fn push_escaped<'a>(escaped: &'a str, out: &mut String) -> &'a str {
    let (character, rest) = escape(escaped);
    out.extend(character);
    rest
}

fn escape(escaped: &str) -> (Option<char>, &str) {
    let mut characters = escaped.chars();
    if escaped.starts_with("\r\n") {
        characters.next();
    }
    (characters.next(), characters.as_str())
}

/// The first escape, or whitespace other than a single space; or the length.
#[inline]
pub(crate) fn next_change(raw: &str) -> usize {
    let mut from = 0;
    loop {
        from = find::<Irregular>(raw.as_bytes(), from);
        match raw[from..].chars().next() {
            Some(c) if c != '\\' && c != ':' && !c.is_whitespace() => from += c.len_utf8(),
            _ => return from,
        }
    }
}
