//! From a reader's bytes to text.

use std::io::Read;

use udl_ast::{MAX_SOURCE_LEN, Span};
use udl_parser::{
    Diagnostic,
    internal::{ByteOrder, check_size, unmarked_utf16},
};

use crate::Error;

pub(crate) fn read_text(reader: impl Read) -> Result<String, Error> {
    let mut bytes = Vec::new();
    reader.take(MAX_SOURCE_LEN as u64 + 1).read_to_end(&mut bytes).map_err(Error::io)?;
    check_size(bytes.len()).map_err(|too_large| udl_parser::Error::new("", too_large))?;
    let order = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(invalid("", "UTF-8 or UTF-16"));
        }
        [0xFF, 0xFE, ..] => Some(ByteOrder::Little),
        [0xFE, 0xFF, ..] => Some(ByteOrder::Big),
        [0xEF, 0xBB, 0xBF, ..] => None,
        _ => unmarked_utf16(&bytes),
    };
    let Some(order) = order else {
        return String::from_utf8(bytes).map_err(|error| {
            invalid(
                error.as_bytes().utf8_chunks().next().map_or("", |chunk| chunk.valid()),
                "UTF-8",
            )
        });
    };
    let unit = if order == ByteOrder::Little { u16::from_le_bytes } else { u16::from_be_bytes };
    let (units, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        text.push(character.map_err(|_| invalid(&text, "UTF-16"))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(invalid(&text, "UTF-16")) }
}

fn invalid(before: &str, encoding: &str) -> Error {
    let (message, end) = (format!("the bytes here are not valid {encoding}"), before.len());
    let diagnostic = Diagnostic::error("encoding", message, Span::from(end..end));
    udl_parser::Error::new(before, diagnostic.with_help("save the file as UTF-8")).into()
}
