//! The core schema: which plain scalars are not strings.

use saphyr_parser::Tag;

use crate::{Data, number};

pub(super) fn of_plain(text: &str) -> Data {
    let (sign, unsigned) = number::split_sign(text);
    let number = match (text, unsigned) {
        ("" | "~" | "null" | "Null" | "NULL", _) => return Data::Null,
        ("true" | "True" | "TRUE", _) => return Data::Bool(true),
        ("false" | "False" | "FALSE", _) => return Data::Bool(false),
        (".nan" | ".NaN" | ".NAN", _) => Some("nan".into()),
        (_, ".inf" | ".Inf" | ".INF") => Some(format!("{sign}inf")),
        // `0644` is octal in YAML 1.1 and decimal in 1.2. As a string it loses nothing.
        _ if unsigned.len() > 1
            && unsigned.starts_with('0')
            && unsigned.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            None
        }
        _ => match text.split_at_checked(2) {
            Some(("0x", digits)) => number::from_radix("", digits, 16),
            Some(("0o", digits)) => number::from_radix("", digits, 8),
            _ => number::from_decimal(text),
        },
    };
    number.map_or_else(|| Data::String(text.into()), Data::Number)
}

/// `None` if the tag is unknown, or the text is not of its type.
pub(super) fn of_tagged(text: &str, tag: &Tag) -> Option<Data> {
    let name = if tag.is_yaml_core_schema() {
        &tag.suffix
    } else {
        &format!("{}{}", tag.handle, tag.suffix)
    };
    match (&**name, of_plain(text)) {
        ("!", _) => Some(Data::String(text.into())),
        _ if !tag.is_yaml_core_schema() => None,
        ("str" | "timestamp" | "binary", _) => Some(Data::String(text.into())),
        ("null", data @ Data::Null) | ("bool", data @ Data::Bool(_)) => Some(data),
        ("int", Data::Number(number)) if number::is_integer(&number) => Some(Data::Number(number)),
        ("float", Data::Number(number)) if number::is_integer(&number) => {
            Some(Data::Number(number + ".0"))
        }
        ("float", data @ Data::Number(_)) => Some(data),
        _ => None,
    }
}
