//! The lexer's two vector scans: over blanks, and over plain words. Neither makes a token.

use wide::u8x16;

use crate::vector::{Class, find, is};

/// Whether a byte is the usual whitespace of layout.
#[inline(always)]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// The first byte at or after `from` that is not blank.
#[inline(always)]
pub(crate) fn end_of_blanks(bytes: &[u8], from: usize) -> usize {
    let is_blank_at = |at: usize| bytes.get(at).copied().is_some_and(is_blank);
    // Most gaps are empty or one space, and need no vector.
    if !is_blank_at(from) {
        from
    } else if !is_blank_at(from + 1) {
        from + 1
    } else {
        find::<NotBlank>(bytes, from + 2)
    }
}

/// The first reserved character, `\` or `#` at or after `from`, or the length. Only plain words and
/// whitespace come before it.
#[inline(always)]
pub(crate) fn end_of_plain_words(bytes: &[u8], from: usize) -> usize {
    find::<NotPlain>(bytes, from)
}

struct NotBlank;

impl Class for NotBlank {
    fn scalar(byte: u8, _: u8) -> bool {
        !is_blank(byte)
    }

    #[inline]
    fn vector(bytes: u8x16, _: u8x16) -> u8x16 {
        !(is(bytes, b' ') | is(bytes, b'\t') | is(bytes, b'\n') | is(bytes, b'\r'))
    }
}

/// Bytes that may end a run of words: reserved characters, `\` and `#`.
struct NotPlain;

impl Class for NotPlain {
    #[inline]
    fn scalar(byte: u8, _: u8) -> bool {
        matches!(byte, b'"' | b'#' | b':' | b';' | b'<' | b'>' | b'[' | b'\\' | b']' | b'{' | b'}')
    }

    #[inline]
    fn vector(bytes: u8x16, _: u8x16) -> u8x16 {
        // Characters that differ in one bit share a comparison. With `bit` set, `"` becomes `#`,
        // `:` becomes `;`, `<` becomes `>`, and square brackets become braces.
        let pair = |bit: u8, upper: u8| is(bytes | u8x16::splat(bit), upper);
        pair(1, b'#')
            | pair(1, b';')
            | pair(2, b'>')
            | pair(32, b'{')
            | pair(32, b'}')
            | is(bytes, b'\\')
    }
}

#[cfg(test)]
mod tests {
    use super::{NotBlank, NotPlain};
    use crate::vector::assert_vector_agrees_with_scalar;

    #[test]
    fn vectors_agree_with_scalars() {
        assert_vector_agrees_with_scalar::<NotBlank>();
        assert_vector_agrees_with_scalar::<NotPlain>();
    }
}
