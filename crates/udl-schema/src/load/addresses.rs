//! Rewrites the addresses in a schema into the one form that the library resolves.

use std::fmt::Write;

use serde_json::Value;

/// The folders of the drafts under `json-schema.org`, with the scheme that each was published under.
const DRAFTS: [(&str, &str); 5] = [
    ("draft-04/", "http"),
    ("draft-06/", "http"),
    ("draft-07/", "http"),
    ("draft/2019-09/", "https"),
    ("draft/2020-12/", "https"),
];

/// Rewrites the addresses in a subschema and in all below it.
pub(super) fn normalize(schema: &mut Value) {
    match schema {
        Value::Array(schemas) => schemas.iter_mut().for_each(normalize),
        Value::Object(keywords) => {
            for (keyword, value) in keywords {
                match (keyword.as_str(), value) {
                    ("$ref" | "$dynamicRef" | "$schema", Value::String(address)) => {
                        *address = escaped(published_form(address).as_ref().unwrap_or(address));
                    }
                    ("$id", Value::String(address)) => *address = escaped(address),
                    // These hold data, in which `$ref` is a key like any other.
                    ("const" | "enum" | "default" | "examples", _) => {}
                    (
                        "properties" | "patternProperties" | "$defs" | "definitions"
                        | "dependencies" | "dependentSchemas" | "schemas",
                        Value::Object(named),
                    ) => named.values_mut().for_each(normalize),
                    (_, value) => normalize(value),
                }
            }
        }
        _ => {}
    }
}

/// The address of a draft's meta-schema under its own scheme, if `address` is one under either.
pub(super) fn published_form(address: &str) -> Option<String> {
    let rest = address.strip_prefix("http://").or_else(|| address.strip_prefix("https://"))?;
    let path = rest.strip_prefix("json-schema.org/")?;
    DRAFTS.iter().find_map(|(folder, scheme)| {
        let name = path.strip_prefix(folder)?.split('#').next()?;
        (name == "schema" || name.starts_with("meta/")).then(|| format!("{scheme}://{rest}"))
    })
}

/// Escapes what a URI cannot hold, such as the brackets of `#/definitions/A<B>`.
fn escaped(address: &str) -> String {
    let fragment = address.find('#');
    let has_numeric_host = address.contains("://[");
    let mut result = String::new();
    for (index, byte) in address.bytes().enumerate() {
        let is_allowed = match byte {
            b'#' => Some(index) == fragment,
            b'%' => address
                .as_bytes()
                .get(index + 1..index + 3)
                .is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit)),
            b'[' | b']' => has_numeric_host && fragment.is_none_or(|start| index < start),
            _ => byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/?".contains(&byte),
        };
        if is_allowed {
            result.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(result, "%{byte:02X}");
        }
    }
    result
}
