//! Between a file's bytes and its text. Nothing is ever decoded or encoded lossily.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};
use udl_parser::internal::{ByteOrder, unmarked_utf16};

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
    let standard = marked.or(chosen).unwrap_or_else(|| match unmarked_utf16(&bytes) {
        Some(ByteOrder::Little) => UTF_16LE,
        Some(ByteOrder::Big) => UTF_16BE,
        None => declared_by_xml(&bytes).unwrap_or(UTF_8),
    });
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

/// The encoding that an XML declaration names. As it was readable, it is not UTF-16 whatever it says.
fn declared_by_xml(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml ")?.split(|&byte| byte == b'>').next()?;
    let label = std::str::from_utf8(declaration)
        .ok()?
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    from_label(label).ok().map(encoding_rs::Encoding::output_encoding)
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
