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
        Data::Number(text) => out.push_str(&text.replace("inf", ".inf").replace("nan", ".nan")),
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
            '\0'..' '
            | '\u{7f}'..='\u{9f}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{feff}'
            | '\u{fffe}'
            | '\u{ffff}' => {
                write!(quoted, "\\u{:04x}", u32::from(character))
            }
            _ => write!(quoted, "{character}"),
        };
    }
    quoted + "\""
}
