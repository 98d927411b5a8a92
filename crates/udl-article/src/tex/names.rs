//! Text in the places where LaTeX does not read it as text. Each is encoded to a few safe characters.

use std::fmt::Write;

use crate::address;

/// The languages that babel has and that pdfLaTeX can print with the Latin fonts.
const LOCALES: &str = "af ca cs cy da de de-AT de-CH en-AU en-CA en-GB en-NZ eo es et eu fi fr ga gl hr hu \
    id is it la lt lv nb nl nn no pl pt pt-BR ro sk sl sv tr";

/// The most characters of a title or a bookmark. TeX takes quadratic time over them.
const LONGEST_PDF_STRING: usize = 500;

/// Babel's name for a language tag, or for its first part.
pub(super) fn locale(tag: &str) -> Option<&'static str> {
    let find = |tag: &str| LOCALES.split(' ').find(|locale| locale.eq_ignore_ascii_case(tag));
    find(tag).or_else(|| find(tag.split('-').next()?))
}

/// An anchor as the argument of `\label`. One in ASCII stays as it is, so `<tex>` can refer to it.
pub(super) fn label(anchor: &str) -> String {
    let mut out = String::new();
    for character in anchor.chars() {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' | '.' => out.push(character),
            _ => _ = write!(out, "+{:X}+", u32::from(character)),
        }
    }
    out
}

/// An address as the first argument of `\udllink`.
pub(super) fn address(address: &str) -> String {
    let mut out = String::new();
    for byte in address::encoded(address).bytes() {
        match byte {
            b'%' | b'#' | b'&' => out.extend(['\\', char::from(byte)]),
            _ if byte.is_ascii() => out.push(char::from(byte)),
            _ => _ = write!(out, "\\%{byte:02X}"),
        }
    }
    out
}

/// Text for the PDF's metadata or for a bookmark.
pub(super) fn pdf_string(text: &str) -> String {
    let mut out = String::new();
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (index, character) in line.chars().enumerate() {
        match character {
            _ if index == LONGEST_PDF_STRING => return out + "...",
            'a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | '.' => out.push(character),
            _ => _ = write!(out, "\\unichar{{{}}}", u32::from(character)),
        }
    }
    out
}
