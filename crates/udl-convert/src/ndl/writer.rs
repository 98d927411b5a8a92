//! A value as NDL tokens on one line. The canonical format then lays them out.

use std::fmt::Write;

use super::literal::is_bare_key;
use crate::{Data, Entry, Value};

pub(super) fn write(value: &Value) -> String {
    let mut out = String::new();
    match &value.data {
        Data::Map(entries) => write_pairs(entries, &mut out),
        _ => write_value(value, &mut out),
    }
    out
}

fn write_value(value: &Value, out: &mut String) {
    match &value.data {
        Data::Null => out.push_str("null"),
        Data::Bool(value) => _ = write!(out, "{value}"),
        Data::Number(text) => out.push_str(&text.replace('+', "")),
        Data::String(text) => write_quoted(text, '"', out),
        Data::Sequence(elements) => {
            out.push('[');
            elements.iter().for_each(|element| write_value(element, out));
            out.push(']');
        }
        Data::Map(entries) => {
            out.push('{');
            write_pairs(entries, out);
            out.push('}');
        }
    }
    out.push(' ');
}

fn write_pairs(entries: &[Entry], out: &mut String) {
    for Entry { key, value, .. } in entries {
        if is_bare_key(key) {
            out.push_str(key)
        } else {
            write_quoted(key, '\'', out)
        }
        out.push(' ');
        write_value(value, out);
    }
}

fn write_quoted(text: &str, quote: char, out: &mut String) {
    out.push(quote);
    for character in text.chars() {
        match character {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if character == quote || character == '\\' => out.extend(['\\', character]),
            _ if character.is_control() => _ = write!(out, "\\u{{{:x}}}", u32::from(character)),
            _ => out.push(character),
        }
    }
    out.push(quote);
}
