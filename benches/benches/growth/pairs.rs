//! Checks against a schema, in which the schema and the document grow together.

use std::hint::black_box;

use serde_json::{Value, json};
use udl_schema::{Format, Schema};

use crate::{RUNS, commands::clock};

/// Two things that both grow tenfold.
pub(crate) struct Pair {
    pub(crate) name: &'static str,
    /// The schema and the document at a scale of 1 or 10.
    input: fn(usize) -> (Value, String),
    pub(crate) highest_ratio: f64,
}

/// The work should follow the sum of the two, which gives a ratio of 10.
const SUM: f64 = 30.0;
/// Each alternative must be tried at each level, which gives a ratio of 100.
const PRODUCT: f64 = 300.0;

pub(crate) const PAIRS: [Pair; 5] = [
    Pair {
        name: "depth with `anyOf`",
        input: |scale| nest("anyOf", scale),
        highest_ratio: PRODUCT,
    },
    Pair {
        name: "depth with `oneOf`",
        input: |scale| nest("oneOf", scale),
        highest_ratio: PRODUCT,
    },
    Pair { name: "depth with `unevaluatedItems`", input: unevaluated_nest, highest_ratio: PRODUCT },
    Pair { name: "errors with allowed values", input: wrong_values, highest_ratio: SUM },
    Pair { name: "errors with allowed keys", input: wrong_keys, highest_ratio: SUM },
];

impl Pair {
    /// How many times as long the larger input takes, with the best of some runs for each.
    pub(crate) fn ratio(&self) -> f64 {
        let [large, small] = [10, 1].map(|scale| {
            let (schema, text) = (self.input)(scale);
            let schema = Schema::parse("schema.json", &schema.to_string()).expect("a valid schema");
            let document = udl_parser::parse(&text).expect("a valid document");
            let seconds = |_| {
                let started = clock();
                let checked = black_box(schema.check(document.root(), Format::Udl));
                assert!(!checked.is_valid() && checked.diagnostics()[0].code() != "schema-limit");
                clock() - started
            };
            (0..RUNS).map(seconds).fold(f64::INFINITY, f64::min)
        });
        large / small
    }
}

fn nest(keyword: &str, scale: usize) -> (Value, String) {
    let list = |index| json!({"type": "array", "items": {"$ref": "#"}, "maxItems": index + 1});
    let alternatives: Value =
        (0..4 * scale).map(list).chain([json!({"type": "integer"})]).collect();
    let depth = 24 * scale;
    (json!({ keyword: alternatives }), format!("{}x{}", "[".repeat(depth), "]".repeat(depth)))
}

fn unevaluated_nest(scale: usize) -> (Value, String) {
    let (mut schema, text) = nest("anyOf", scale);
    schema["unevaluatedItems"] = false.into();
    (schema, text)
}

fn names(scale: usize) -> impl Iterator<Item = String> {
    (0..60 * scale).map(|index| format!("colour{index:04}"))
}

fn slips(scale: usize, write: fn(usize) -> String) -> String {
    format!("[{}]", (0..2000 * scale).map(write).collect::<String>())
}

fn wrong_values(scale: usize) -> (Value, String) {
    let schema = json!({"items": {"enum": names(scale).collect::<Value>()}});
    (schema, slips(scale, |index| format!("colur{index:05};")))
}

fn wrong_keys(scale: usize) -> (Value, String) {
    let keys: Value = names(scale).map(|name| (name, true)).collect();
    let schema = json!({"items": {"properties": keys, "additionalProperties": false}});
    (schema, slips(scale, |index| format!("{{colur{index:05}: 1}};")))
}
