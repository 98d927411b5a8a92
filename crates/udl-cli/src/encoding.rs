//! Between a file's bytes and its text. Nothing is ever decoded or encoded lossily.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

/// How a file's text is stored.
#[derive(Clone, Copy)]
pub(crate) struct Encoding {
    standard: &'static encoding_rs::Encoding,
    /// A UTF-16 byte-order mark. That of UTF-8 stays in the text, so that spans index the file.
    has_mark: bool,
}

/// The bytes are not text in the encoding.
pub(crate) struct Undecodable {
    /// What was decoded before the fault.
    pub(crate) before: String,
    pub(crate) cause: String,
}

pub(crate) fn from_label(label: &str) -> Result<&'static encoding_rs::Encoding, String> {
    let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    find(label).or_else(|| find(&label.replace(['-', '_'], ""))).ok_or_else(|| {
        "not an encoding that we know; try utf-8, utf-16le, windows-1252 or shift_jis".to_owned()
    })
}

/// A byte-order mark decides first, then the user's choice, and then the look of the bytes.
pub(crate) fn decode(
    bytes: Vec<u8>,
    chosen: Option<&'static encoding_rs::Encoding>,
) -> Result<(String, Encoding), Undecodable> {
    if is_utf32(&bytes) {
        return Err(Undecodable {
            before: String::new(),
            cause: "the file is UTF-32, which is not supported".into(),
        });
    }
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(standard, _)| standard);
    let standard = marked.or(chosen).or_else(|| unmarked_utf16(&bytes)).unwrap_or(UTF_8);
    let encoding = Encoding { standard, has_mark: marked.is_some_and(|marked| marked != UTF_8) };
    let bytes = match standard == UTF_8 {
        true => match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, encoding)),
            Err(error) => error.into_bytes(),
        },
        false => bytes,
    };
    let bytes = &bytes[if encoding.has_mark { 2 } else { 0 }..];
    let mut decoder = standard.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok((text, encoding)),
        _ => Err(Undecodable {
            before: text,
            cause: format!("the bytes here are not valid {}", standard.name()),
        }),
    }
}

impl Encoding {
    /// The bytes for `text`, or the reason that this encoding cannot hold it.
    pub(crate) fn encode(self, text: &str) -> Result<Vec<u8>, String> {
        if self.standard == UTF_16LE || self.standard == UTF_16BE {
            let order = if self.standard == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            let mark = self.has_mark.then_some(0xFEFF);
            return Ok(mark.into_iter().chain(text.encode_utf16()).flat_map(order).collect());
        }
        if self.standard == UTF_8 {
            return Ok(text.into());
        }
        let (bytes, ..) = self.standard.encode(text);
        match self.standard.decode_without_bom_handling(&bytes).0 == text {
            true => Ok(bytes.into_owned()),
            false => Err(format!(
                "the new text has characters that {} cannot hold",
                self.standard.name()
            )),
        }
    }
}

fn is_utf32(bytes: &[u8]) -> bool {
    let (units, rest) = bytes.as_chunks::<4>();
    let all_are_characters = |order: fn([u8; 4]) -> u32| {
        units.iter().all(|&unit| char::from_u32(order(unit)).is_some_and(|c| c != '\0'))
    };
    matches!(bytes, [_, _, 0, 0, ..] | [0, 0, ..])
        && rest.is_empty()
        && (all_are_characters(u32::from_le_bytes) || all_are_characters(u32::from_be_bytes))
}

/// UTF-16 gives each ASCII character a zero byte, always on the same side. UTF-8 text may hold a zero
/// too, so the zeros must be many, or the bytes must not be UTF-8, or a line end must have one.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    if !bytes.contains(&0) {
        return None;
    }
    let (units, _) = bytes.as_chunks::<2>();
    let ascii_units =
        |high: usize| units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count();
    let (standard, high) =
        if ascii_units(1) >= ascii_units(0) { (UTF_16LE, 1) } else { (UTF_16BE, 0) };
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
    is_utf16.then_some(standard)
}
