//! Telling UTF-16 from UTF-8, for the crates that read bytes.

/// Which byte of a UTF-16 unit comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// The low one.
    Little,
    /// The high one.
    Big,
}

/// The byte order, if `bytes` look like UTF-16 with no byte-order mark.
///
/// UTF-16 gives each ASCII character a zero byte, always on the same side. UTF-8 text may hold a zero
/// too, so the zeros must be many, or the bytes must not be UTF-8, or a line end must have one.
pub fn unmarked_utf16(bytes: &[u8]) -> Option<ByteOrder> {
    if !bytes.contains(&0) {
        return None;
    }
    let (units, _) = bytes.as_chunks::<2>();
    let ascii_units =
        |high: usize| units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count();
    let (order, high) =
        if ascii_units(1) >= ascii_units(0) { (ByteOrder::Little, 1) } else { (ByteOrder::Big, 0) };
    let is_utf16 = match std::str::from_utf8(bytes) {
        Err(_) => ascii_units(high) > 0,
        Ok(_) if matches!(bytes, [.., 1..=255, b'\n']) => false,
        Ok(_) => {
            let alphabetic =
                units.iter().filter(|unit| unit[high] < b'\t' && **unit != [0, 0]).count();
            2 * alphabetic > units.len()
                || units.iter().any(|unit| unit[high] == 0 && unit[1 - high] == b'\n')
        }
    };
    is_utf16.then_some(order)
}
