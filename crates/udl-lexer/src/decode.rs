//! From the source of words and quotes to the text that they stand for.
//!
//! This runs only on tokens that are already made, when a caller asks for their text.

use alloc::string::String;
use core::ops::Range;

use wide::u8x16;

use crate::vector::{Class, WINDOW, find, is};

/// Some bytes of a source. The text after them lets the scans and the copies work in whole blocks.
#[derive(Clone, Copy)]
pub(crate) struct Raw<'a> {
    /// From the first byte on.
    rest: &'a str,
    len: usize,
}

impl<'a> Raw<'a> {
    #[inline]
    pub(crate) fn new(source: &'a str, bytes: Range<usize>) -> Self {
        Raw { rest: &source[bytes.start..], len: bytes.len() }
    }

    /// The first byte of a quote, or else of a run of words, that does not stand for itself; or the length.
    #[inline(always)]
    pub(crate) fn next_change(self, quoted: bool, mut from: usize) -> usize {
        let bytes = &self.rest.as_bytes()[..self.rest.len().min(self.len + WINDOW)];
        if quoted {
            return find::<QuoteEscape>(bytes, from).min(self.len);
        }
        loop {
            from = find::<Irregular>(bytes, from);
            if from >= self.len {
                return self.len;
            }
            match bytes[from] {
                b'\\' | b':' | b'\t'..=b'\r' | b' ' => return from,
                _ if self.rest[from..].starts_with(char::is_whitespace) => return from,
                _ => from += 1,
            }
        }
    }

    /// Appends a run of words, with its escapes resolved and each gap as one space: `a\;   b` gives `a; b`.
    /// `at` is its first change.
    pub(crate) fn words(self, mut at: usize, out: &mut String) {
        let bytes = &self.rest.as_bytes()[..self.len];
        // Text from `kept` on is not copied yet, and that before `from` stands for itself.
        let (mut kept, mut from) = (0, 0);
        loop {
            self.copy(kept..at, out);
            (kept, from) = match bytes.get(at) {
                None => return,
                Some(b'\\' | b':') => escaped(self.rest, at),
                Some(_) => {
                    if at == from || bytes[at - 1] != b' ' {
                        out.push(' ');
                    }
                    let mut end = self.len - bytes[at..].trim_ascii_start().len();
                    if bytes.get(end).is_some_and(|next| !next.is_ascii_graphic()) {
                        end = self.len - self.rest[end..self.len].trim_start().len();
                    }
                    (end, end)
                }
            };
            at = self.next_change(false, from);
        }
    }

    /// Appends what stands between two quotes, with its escapes resolved and CRLF or CR as LF. `at` is
    /// its first change.
    pub(crate) fn quote(self, mut at: usize, out: &mut String) {
        let mut kept = 0;
        loop {
            let from;
            self.copy(kept..at, out);
            (kept, from) = match &self.rest.as_bytes()[at..self.len] {
                [] => return,
                [b'\\', ..] => escaped(self.rest, at),
                [b'\r', b'\n', ..] => (at + 1, at + 2),
                [b'\r', ..] => {
                    out.push('\n');
                    (at + 1, at + 1)
                }
                _ => (at, at + 1),
            };
            at = self.next_change(true, from);
        }
    }

    /// A copy of a fixed size needs no call, so a short piece is copied with more, which is cut off.
    #[inline(always)]
    fn copy(self, piece: Range<usize>, out: &mut String) {
        const BLOCK: usize = 32;
        match self.rest.get(piece.start..piece.start + BLOCK) {
            Some(block) if piece.len() <= BLOCK => {
                let len = out.len() + piece.len();
                out.push_str(block);
                out.truncate(len);
            }
            _ => out.push_str(&self.rest[piece]),
        }
    }
}

/// Where the character starts and ends that the `\` or the first colon at `at` stands before.
#[inline(always)]
fn escaped(raw: &str, at: usize) -> (usize, usize) {
    match raw.as_bytes()[at + 1..] {
        [b'\r', b'\n', ..] => (at + 2, at + 3),
        [..0x80, ..] => (at + 1, at + 2),
        _ => (at + 1, raw.ceil_char_boundary(raw.len().min(at + 2))),
    }
}

/// Each word as it is written, after the whitespace before it. An escaped space parts nothing.
pub(crate) fn split_words(mut raw: &str) -> impl Iterator<Item = (&str, &str)> {
    core::iter::from_fn(move || {
        let (gap, words) = raw.split_at(raw.len() - raw.trim_start().len());
        let mut rest = words;
        while let Some(at) = rest.find(|c: char| c == '\\' || c.is_whitespace()) {
            rest = &rest[at..];
            if !rest.starts_with('\\') {
                raw = rest;
                return Some((gap, &words[..words.len() - rest.len()]));
            }
            rest = &rest[escaped(rest, 0).1..];
        }
        raw = "";
        (!words.is_empty()).then_some((gap, words))
    })
}

/// Bytes in a quote that do not stand for themselves, and the one that ends it.
struct QuoteEscape;

impl Class for QuoteEscape {
    #[inline]
    fn scalar(byte: u8, _: u8) -> bool {
        matches!(byte, b'\\' | b'\r' | b'"')
    }

    #[inline]
    fn vector(bytes: u8x16, _: u8x16) -> u8x16 {
        is(bytes, b'\\') | is(bytes, b'\r') | is(bytes, b'"')
    }
}

/// Bytes in a run of words that may not stand for themselves: escapes, and every kind of whitespace
/// but a single space. Some other characters are caught as well.
///
/// In UTF-8, U+0085 and U+00A0 start with `C2`, U+1680 with `E1 9A`, the spaces from U+2000 to
/// U+205F with `E2 80` or `E2 81`, and U+3000 with `E3 80`.
struct Irregular;

impl Class for Irregular {
    #[inline]
    fn scalar(byte: u8, next: u8) -> bool {
        matches!(
            (byte, next),
            (..0x20 | b'\\' | b':' | 0xC2, _)
                | (b' ', b' ')
                | (0xE1, 0x9A)
                | (0xE2, 0x80 | 0x81)
                | (0xE3, 0x80)
        )
    }

    #[inline]
    fn vector(bytes: u8x16, next: u8x16) -> u8x16 {
        let one = u8x16::splat(1);
        is(bytes & u8x16::splat(0xE0), 0)
            | is(bytes, b'\\')
            | is(bytes, b':')
            | is(bytes, 0xC2)
            | is(bytes, b' ') & is(next, b' ')
            | is(bytes, 0xE1) & is(next, 0x9A)
            | is(bytes, 0xE2) & is(next | one, 0x81)
            | is(bytes, 0xE3) & is(next, 0x80)
    }
}

#[cfg(test)]
mod tests {
    use super::{Irregular, QuoteEscape};
    use crate::vector::{assert_vector_agrees_with_scalar, find};

    #[test]
    fn vectors_agree_with_scalars() {
        assert_vector_agrees_with_scalar::<Irregular>();
        assert_vector_agrees_with_scalar::<QuoteEscape>();
    }

    #[test]
    fn all_whitespace_but_a_space_is_irregular() {
        for character in ('\0'..=char::MAX).filter(|c| c.is_whitespace() && *c != ' ') {
            assert_eq!(find::<Irregular>(character.encode_utf8(&mut [0; 4]).as_bytes(), 0), 0);
        }
    }
}
