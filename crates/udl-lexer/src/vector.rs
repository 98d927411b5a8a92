//! Finding a byte of some class, sixteen bytes at a time.
//!
//! `wide` supplies the vectors on every platform. Each class of bytes also has a scalar form, which
//! serves the last few bytes of a text and which the tests hold the vector form against.

use wide::u8x16;

/// The bytes in a vector.
const LANES: usize = 16;
/// The bytes that one step looks at: a vector, and the byte after its last one.
pub(crate) const WINDOW: usize = LANES + 1;

/// A class of bytes, each judged together with the byte after it.
pub(crate) trait Class {
    fn scalar(byte: u8, next: u8) -> bool;
    fn vector(bytes: u8x16, next: u8x16) -> u8x16;
}

/// The index of the first byte of the class at or after `from`, or the length.
#[inline(always)]
pub(crate) fn find<C: Class>(bytes: &[u8], from: usize) -> usize {
    let mut at = from;
    while let Some(window) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        match matches::<C>(window) {
            0 => at += LANES,
            found => return at + found.trailing_zeros() as usize,
        }
    }
    find_near_end::<C>(bytes, at)
}

/// A bit for each of the first sixteen bytes that is of the class.
#[inline(always)]
fn matches<C: Class>(window: &[u8; WINDOW]) -> u32 {
    let ([these @ .., _], [_, next @ ..]) = (window, window);
    C::vector(u8x16::from_array(*these), u8x16::from_array(*next)).to_bitmask()
}

/// Like `find`, where less than a window is left.
#[inline(never)]
fn find_near_end<C: Class>(bytes: &[u8], mut at: usize) -> usize {
    // The last window overlaps bytes that were already seen, and leaves out the very last one.
    if let Some(window) = bytes.last_chunk()
        && at < bytes.len()
    {
        match matches::<C>(window) >> (at + WINDOW - bytes.len()) {
            0 => at = bytes.len() - 1,
            found => return at + found.trailing_zeros() as usize,
        }
    }
    find_scalar::<C>(bytes, at)
}

/// Like `find`, a byte at a time. A letter, which no class looks for, stands in after the last byte.
fn find_scalar<C: Class>(bytes: &[u8], from: usize) -> usize {
    (from..bytes.len())
        .find(|&at| C::scalar(bytes[at], bytes.get(at + 1).copied().unwrap_or(b'a')))
        .unwrap_or(bytes.len())
}

/// The lanes that hold `byte`.
#[inline]
pub(crate) fn is(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

/// Holds the two forms of a class against each other, on every pair of bytes.
#[cfg(test)]
pub(crate) fn assert_vector_agrees_with_scalar<C: Class>() {
    for [byte, next] in (0..=u16::MAX).map(u16::to_le_bytes) {
        let mut bytes = [if C::scalar(b'a', b'a') { b' ' } else { b'a' }; 40];
        let at = usize::from(byte ^ next) % 39;
        bytes[at..at + 2].copy_from_slice(&[byte, next]);
        assert_eq!(find::<C>(&bytes, 0), find_scalar::<C>(&bytes, 0), "{byte:#x} {next:#x}");
    }
}
