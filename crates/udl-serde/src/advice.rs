//! Help for errors that come from the untyped copy that serde makes under `flatten` and in
//! untagged enums. Serde reports these by their wording alone.

use serde::de::Unexpected;
use udl_ast::{Node, Value};

use crate::culprit::{Culprit, Place, Role};

const FLAG: &str = "under `flatten` and in untagged enums, serde reads a flag as an empty value, \
    so write `: true` after it, or give the field `#[serde(with = \"udl_serde::flag\")]`";
const FLOAT: &str = "under `flatten` and in untagged enums, serde reads `inf` and `nan` as text, \
    so give the field `#[serde(with = \"udl_serde::number\")]`";
const INTEGER: &str = "under `flatten` and in untagged enums, serde has no 128-bit integers, so \
    give the field `#[serde(with = \"udl_serde::number\")]`, and quote a number past 64 bits";
const KEYS: &str = "under `flatten` and in tagged or untagged enums, serde reads every key as text, \
    so give the map `#[serde(with = \"udl_serde::keys\")]`";
const ADD_QUOTES: &str = "under `flatten` and in tagged enums, the spelling gives the type, so put \
    it in quotes to make it text";
const DROP_QUOTES: &str =
    "under `flatten` and in tagged enums, quotes make a value text, so leave them out";
const RESPELL: &str = "under `flatten` and in tagged enums, a number is spelled as in JSON: with no \
    `+`, no leading zeros, and digits on both sides of a point";
const BORROWED: &str = "only text that stands in the file as it reads can be borrowed, so make the \
    field a `String`, a `Vec<u8>` or a `Cow`";

pub(crate) fn for_type(found: Unexpected<'_>, expected: &str) -> Option<&'static str> {
    match (found, expected) {
        (Unexpected::Unit, "a boolean") => Some(FLAG),
        (Unexpected::Str(text), "f32" | "f64") if is_not_finite(text) => Some(FLOAT),
        (Unexpected::Other(what), "any value") if what.ends_with("128") => Some(INTEGER),
        (Unexpected::Str(_) | Unexpected::Bytes(_), _) if expected.starts_with("a borrowed") => {
            Some(BORROWED)
        }
        (
            Unexpected::Bool(_)
            | Unexpected::Unsigned(_)
            | Unexpected::Signed(_)
            | Unexpected::Float(_),
            _,
        ) if expected.ends_with("string") || expected == "a character" => Some(ADD_QUOTES),
        _ => None,
    }
}

/// Help that depends on how a refused string is written, at the `places` where it may stand.
pub(crate) fn for_places(culprit: &Culprit, places: &[Place<'_>]) -> Option<String> {
    let expected = culprit.expected.as_deref().filter(|_| culprit.is_string)?;
    if expected == "a borrowed string" {
        let cause = places.iter().find_map(why_not_borrowed)?;
        return Some(format!(
            "a `&str` cannot borrow this text, because of {cause}; make the field a `String`"
        ));
    }
    let has = |role| places.iter().any(|place| place.role == role);
    let text = culprit.text.as_str();
    let advice = match expected.trim_start_matches("a nonzero ") {
        name if !would_read_as(name, text) => return None,
        _ if has(Role::Quote) => DROP_QUOTES,
        _ if has(Role::Key) => KEYS,
        _ => RESPELL,
    };
    Some(advice.into())
}

/// Whether `text` spells a value of the type that serde calls `name`.
fn would_read_as(name: &str, text: &str) -> bool {
    match name {
        "a boolean" => text.parse::<bool>().is_ok(),
        "f32" | "f64" => text.parse::<f64>().is_ok_and(f64::is_finite),
        "i8" | "i16" | "i32" | "i64" | "isize" | "u8" | "u16" | "u32" | "u64" | "usize" => {
            text.parse::<i128>().is_ok()
        }
        _ => false,
    }
}

fn why_not_borrowed(place: &Place<'_>) -> Option<&'static str> {
    match place.written {
        "" => None,
        written if written.trim_matches('"') == place.text => None,
        written if written.contains(['\n', '\r']) => Some("its line break"),
        written if written.contains('\\') => Some("its backslash"),
        written if written.contains("::") && place.role == Role::Words => Some("its `::`"),
        _ => Some("its spacing"),
    }
}

/// Help for a `message` that came while `node` was read.
pub(crate) fn for_message(message: &str, node: Node<'_>) -> Option<&'static str> {
    match message {
        "i128 is not supported" | "u128 is not supported" => Some(INTEGER),
        _ if message.starts_with("data did not match any variant") => for_contents(node),
        _ => None,
    }
}

fn for_contents(node: Node<'_>) -> Option<&'static str> {
    match node.value() {
        Value::Text(text) if is_not_finite(text) => Some(FLOAT),
        Value::Empty => Some(FLAG),
        _ if node.entries().any(|entry| entry.key().parse::<i128>().is_ok()) => Some(KEYS),
        _ => node.items().find_map(|item| for_contents(item.value())),
    }
}

fn is_not_finite(text: &str) -> bool {
    matches!(text, "inf" | "+inf" | "-inf" | "nan")
}
