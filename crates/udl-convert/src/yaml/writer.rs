//! YAML in block style. A string has no quotes only if YAML 1.1 would take it for a string too.

use std::fmt::Write;

use crate::{Data, Error, Value};

/// A key longer than this must follow a `?`.
const LONGEST_IMPLICIT_KEY: usize = 1000;

pub(crate) fn write(value: &Value) -> Result<String, Error> {
    value.check("YAML", |_| None)?;
    let mut out = String::new();
    write_value(value, 0, &mut out);
    Ok(out + "\n")
}

/// Starts where the line stands, which is at the indentation of `level`.
fn write_value(value: &Value, level: usize, out: &mut String) {
    match &value.data {
        Data::Null => out.push_str("null"),
        Data::Bool(value) => _ = write!(out, "{value}"),
        Data::Number(text) if needs_tag(text) => _ = write!(out, "!!float {text}"),
        Data::Number(text) => out.push_str(&text.replace("inf", ".inf").replace("nan", ".nan")),
        Data::String(text) if level > 0 && suits_block(text) => {
            out.push_str(if text.ends_with('\n') { "|" } else { "|-" });
            for line in text.lines() {
                new_line(true, if line.is_empty() { 0 } else { level }, out);
                out.push_str(line);
            }
        }
        Data::String(text) => out.push_str(&string(text)),
        Data::Sequence(elements) if elements.is_empty() => out.push_str("[]"),
        Data::Map(entries) if entries.is_empty() => out.push_str("{}"),
        Data::Sequence(elements) => {
            for (index, element) in elements.iter().enumerate() {
                new_line(index > 0, level, out);
                out.push_str("- ");
                write_value(element, level + 1, out);
            }
        }
        Data::Map(entries) => {
            for (index, entry) in entries.iter().enumerate() {
                new_line(index > 0, level, out);
                let key = string(&entry.key);
                let is_long = key.len() > LONGEST_IMPLICIT_KEY;
                out.extend([if is_long { "? " } else { "" }, &key]);
                new_line(is_long, level, out);
                let is_block = match &entry.value.data {
                    Data::Sequence(elements) => !elements.is_empty(),
                    Data::Map(entries) => !entries.is_empty(),
                    _ => false,
                };
                out.push_str(if is_block { ":" } else { ": " });
                new_line(is_block, level + 1, out);
                write_value(&entry.value, level + 1, out);
            }
        }
    }
}

/// YAML 1.1 takes a number with an exponent for a string, unless it has a point and a sign there.
fn needs_tag(number: &str) -> bool {
    number.split_once(['e', 'E']).is_some_and(|(mantissa, exponent)| {
        !mantissa.contains('.') || !exponent.starts_with(['+', '-'])
    })
}

/// Whether a literal block holds the text with no further indicator.
fn suits_block(text: &str) -> bool {
    let body = text.strip_suffix('\n').unwrap_or(text);
    body.contains('\n')
        && body.trim() == body
        && body.split('\n').all(|line| line.trim_end() == line && !line.contains(needs_escape))
}

fn needs_escape(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn new_line(is_wanted: bool, level: usize, out: &mut String) {
    if is_wanted {
        out.push('\n');
        (0..level).for_each(|_| out.push_str("  "));
    }
}

fn string(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let is_plain = text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '/' | '$'))
        && text.chars().all(|c| c.is_alphanumeric() || " _-./,()'+@$!?".contains(c))
        && !text.ends_with(' ')
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    if is_plain {
        return text.into();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        _ = match character {
            '"' | '\\' => write!(quoted, "\\{character}"),
            '\n' => write!(quoted, "\\n"),
            '\t' => write!(quoted, "\\t"),
            _ if needs_escape(character) => write!(quoted, "\\u{:04x}", u32::from(character)),
            _ => write!(quoted, "{character}"),
        };
    }
    quoted + "\""
}
