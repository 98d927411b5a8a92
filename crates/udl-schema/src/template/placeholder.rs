//! The plainest value that a schema allows, for a key with no default.

use serde_json::Value;
use udl_ast::Builder;

use crate::shape::{Shape, build};

/// A text is no longer than this, whatever `minLength` asks for.
const LONGEST_TEXT: usize = 256;

/// A text of each `format` that a program is likely to parse.
const FORMATS: &[(&str, &str)] = &[
    ("date", "1970-01-01"),
    ("date-time", "1970-01-01T00:00:00Z"),
    ("duration", "PT0S"),
    ("email", "name@example.org"),
    ("hostname", "example.org"),
    ("ip", "127.0.0.1"),
    ("ipv4", "127.0.0.1"),
    ("ipv6", "::1"),
    ("partial-date-time", "1970-01-01T00:00:00"),
    ("partial-time", "00:00:00"),
    ("time", "00:00:00Z"),
    ("uri", "https://example.org/"),
    ("uuid", "00000000-0000-0000-0000-000000000000"),
];

pub(super) fn placeholder(shape: &Shape<'_>, out: &mut Builder) {
    match first_type(shape) {
        Some("object") => _ = out.begin_dictionary().end(),
        Some("array") => _ = out.begin_sequence().end(),
        Some("boolean") => _ = out.text("false"),
        Some("integer" | "number") => build(&number(shape), out),
        None if shape.types().next().is_some() => _ = out.empty(),
        _ => _ = out.string(&text(shape)),
    }
}

/// The first type that is named, other than null.
pub(super) fn first_type<'a>(shape: &Shape<'a>) -> Option<&'a str> {
    shape.types().find(|&name| name != "null")
}

/// The value of a keyword such as `minItems`, or else zero.
pub(super) fn least_count(shape: &Shape<'_>, keyword: &str) -> usize {
    let count = shape.keyword(keyword).and_then(Value::as_u64).unwrap_or(0);
    count.try_into().unwrap_or(usize::MAX)
}

fn text(shape: &Shape<'_>) -> String {
    let format = shape.keyword("format").and_then(Value::as_str);
    match FORMATS.iter().find(|(name, _)| Some(*name) == format) {
        Some((_, text)) => (*text).into(),
        None => "x".repeat(least_count(shape, "minLength").min(LONGEST_TEXT)),
    }
}

/// Zero, or else a number at or beside a bound.
fn number(shape: &Shape<'_>) -> Value {
    let bound = |keyword| shape.keyword(keyword).and_then(Value::as_f64);
    let (above, below) = (bound("exclusiveMinimum"), bound("exclusiveMaximum"));
    let refused = shape.keyword("not").and_then(|not| not["const"].as_f64());
    let is_allowed = |number: f64| {
        bound("minimum").is_none_or(|minimum| number >= minimum)
            && bound("maximum").is_none_or(|maximum| number <= maximum)
            && above.is_none_or(|above| number > above)
            && below.is_none_or(|below| number < below)
            && refused != Some(number)
    };
    let candidates = [
        Some(0.into()),
        shape.keyword("minimum").filter(|it| it.as_f64() > Some(0.0)).cloned(),
        Some(1.into()),
        shape.keyword("maximum").cloned(),
        above.map(|above| (above.floor() as i64).saturating_add(1).into()),
        below.map(|below| (below.ceil() as i64).saturating_sub(1).into()),
        above.zip(below).map(|(above, below)| above.midpoint(below).into()),
    ];
    let mut candidates = candidates.into_iter().flatten();
    candidates.find(|it: &Value| it.as_f64().is_some_and(is_allowed)).unwrap_or(0.into())
}
