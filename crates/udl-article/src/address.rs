//! Which addresses an article may hold, and how one stands in a page.

use std::fmt::Write;

use udl_ast::Span;
use udl_diagnostic::Diagnostic;

/// A browser or a PDF viewer runs what follows these, or shows it as a page that may have scripts.
const SCHEMES_OF_CODE: [&str; 8] =
    ["blob", "data", "filesystem", "javascript", "livescript", "run", "vbscript", "view-source"];

/// The kinds of `data:` that can hold no script.
const PICTURES: [&str; 5] = ["avif", "gif", "jpeg", "png", "webp"];

/// Whether the value of this HTML attribute is an address that is followed or loaded.
pub(crate) fn is_held_by(attribute: &str) -> bool {
    let names =
        ["action", "background", "data", "formaction", "href", "poster", "src", "xlink:href"];
    names.iter().any(|name| name.eq_ignore_ascii_case(attribute))
}

/// Refuses an address whose scheme runs code.
pub(crate) fn check(address: &str, span: Span) -> Result<(), Diagnostic> {
    let Some((scheme, rest)) = address.split_once(':') else { return Ok(()) };
    // A browser ignores case, and skips spaces and control characters in various places.
    let scheme: String = scheme.chars().filter(char::is_ascii_graphic).collect();
    let scheme = scheme.to_ascii_lowercase();
    let format = rest.strip_prefix("image/").and_then(|rest| rest.split([';', ',']).next());
    let is_picture = scheme == "data" && format.is_some_and(|it| PICTURES.contains(&it));
    if is_picture || !SCHEMES_OF_CODE.contains(&&*scheme) {
        return Ok(());
    }
    let message = format!("an address that starts with `{scheme}:` can run code");
    Err(Diagnostic::error("unsafe-address", message, span)
        .with_help("use an address that starts with `https:`, or a relative one"))
}

/// The address, with the characters that a URL cannot hold written as `%XX`.
pub(crate) fn encoded(address: &str) -> String {
    // Brackets belong round an IPv6 host, and nowhere else.
    let host_end = address.find("//[").and(address.find(']')).map_or(0, |at| at + 1);
    let fragment = address.find('#');
    let mut out = String::with_capacity(address.len());
    for (at, character) in address.char_indices() {
        let is_barred = match character {
            '%' => !address.as_bytes().get(at + 1..at + 3).is_some_and(is_hexadecimal),
            '[' | ']' => at >= host_end,
            '#' => fragment != Some(at),
            _ => character.is_ascii_control() || " \"<>\\^`{|}".contains(character),
        };
        if is_barred {
            _ = write!(out, "%{:02X}", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out
}

fn is_hexadecimal(digits: &[u8]) -> bool {
    digits.iter().all(u8::is_ascii_hexdigit)
}
