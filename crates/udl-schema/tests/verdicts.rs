//! Which documents fit a schema, and the limits on finding out.

use fastrand::Rng;
use serde_json::{Value, json};
use udl_schema::{Diagnostic, Format, Schema};

fn check(schema: &Value, text: &str, format: Format) -> Vec<Diagnostic> {
    let schema = Schema::parse("s.json", &schema.to_string()).unwrap();
    let document = udl_convert::read(text, format, &Default::default()).unwrap();
    schema.check(document.root(), format).diagnostics().to_vec()
}

fn codes(schema: &Value, text: &str, format: Format) -> Vec<String> {
    check(schema, text, format).iter().map(|each| each.code().to_string()).collect()
}

fn nested(opener: &str, leaf: &str, closer: &str) -> String {
    format!("{}{leaf}{}", opener.repeat(240), closer.repeat(240))
}

#[test]
fn a_recursive_schema_gives_a_verdict_on_a_deep_document() {
    let list = json!({"type": "array", "items": {"$ref": "#"}});
    let schemas = [
        json!({"anyOf": [
            {"type": "integer"},
            {"type": "array", "items": {"$ref": "#"}, "minItems": 1},
            {"type": "array", "items": {"$ref": "#"}, "maxItems": 5},
        ]}),
        json!({"oneOf": [{"type": "integer"}, list, {"allOf": [list, {"minItems": 2}]}]}),
        json!({"type": ["integer", "array"], "allOf": [{"items": {"$ref": "#"}}, {"contains": {"$ref": "#"}}]}),
        json!({"if": list, "then": list, "else": {"anyOf": [{"type": "integer"}, list]}}),
        json!({"anyOf": [{"type": "integer"}, list], "not": {"type": "array", "not": list}}),
        json!({"anyOf": [{"type": "integer"}, list, list], "unevaluatedItems": {"$ref": "#"}}),
    ];
    for schema in &schemas {
        for format in [Format::Udl, Format::Json] {
            assert!(codes(schema, &nested("[", "1", "]"), format).is_empty(), "{schema}");
            let found = codes(schema, &nested("[", "\"x\"", "]"), format);
            assert!(found.iter().any(|code| code == "schema-type"), "{schema}: {found:?}");
        }
    }
}

#[test]
fn references_that_double_at_each_level_give_a_verdict() {
    for keyword in ["anyOf", "allOf"] {
        let mut levels = json!({"60": {"properties": {"a": {"type": "integer"}}}});
        for level in 0..60 {
            let next = json!({"$ref": format!("#/$defs/{}", level + 1)});
            levels[level.to_string()] =
                json!({keyword: [next, next], "unevaluatedProperties": false});
        }
        let schema = json!({"$defs": levels, "$ref": "#/$defs/0"});
        assert!(codes(&schema, "a: 1", Format::Udl).is_empty());
        assert_eq!(codes(&schema, "a: 1; b: 2", Format::Udl), ["schema-unknown-key"]);
    }
}

#[test]
fn too_many_rules_inside_one_another_are_an_error_that_names_the_limit() {
    let mut levels = json!({"100": {"items": {"$ref": "#"}}});
    for level in 0..100 {
        levels[level.to_string()] = json!({"$ref": format!("#/$defs/{}", level + 1)});
    }
    let schema = json!({"$defs": levels, "$ref": "#/$defs/0"});
    let found = check(&schema, &nested("[", "1", "]"), Format::Udl);
    assert_eq!(found.len(), 1);
    assert_eq!(found[0].code(), "schema-limit");
    assert!(found[0].message().contains("the limit of 10000"), "{found:?}");
}

#[test]
fn the_stack_holds_as_many_rules_as_the_limit_allows() {
    for length in [0, 18] {
        let mut levels = json!({length.to_string(): {"type": ["object", "integer"], "additionalProperties": {"$ref": "#"}}});
        for level in 0..length {
            let next = json!({"$ref": format!("#/$defs/{}", level + 1)});
            levels[level.to_string()] = json!({"anyOf": [next, {"type": "object", "minProperties": 2, "maxProperties": 0}]});
        }
        let schema = json!({"$defs": levels, "$ref": "#/$defs/0"});
        assert!(codes(&schema, &nested("{a: ", "1", "}"), Format::Udl).is_empty());
        assert_eq!(codes(&schema, &nested("{a: ", "x", "}"), Format::Udl).len(), 1);
    }
}

#[test]
fn a_dynamic_reference_follows_the_way_taken() {
    let list_of = |name: &str| json!({"$id": name, "$ref": "list", "$defs": {"item": {"$dynamicAnchor": "item", "type": name}}});
    let schema = json!({
        "$id": "https://example.org/root",
        "properties": {"a": list_of("number"), "b": list_of("string")},
        "$defs": {"list": {"$id": "list", "items": {"$dynamicRef": "#item"}, "$defs": {"item": {"$dynamicAnchor": "item"}}}},
    });
    assert!(codes(&schema, r#"{"a": [1], "b": ["x"]}"#, Format::Json).is_empty());
    assert_eq!(codes(&schema, r#"{"a": ["x"], "b": [1]}"#, Format::Json), ["schema-type"; 2]);
}

#[test]
fn only_the_messages_that_are_shown_have_suggestions() {
    let names: Vec<String> = (0..600).map(|index| format!("colour{index}")).collect();
    let keys: Value = names.iter().map(|name| (name, true)).collect();
    let of_keys = json!({"properties": keys, "additionalProperties": false});
    for (rule, wrong) in [(json!({"enum": names}), "colur7;"), (of_keys, "{colur7: 1};")] {
        let found =
            check(&json!({"items": rule}), &format!("[{}]", wrong.repeat(300)), Format::Udl);
        assert_eq!(found.len(), 300);
        let (shown, hidden) = found.split_at(Diagnostic::MAX_SHOWN);
        assert!(shown.iter().all(|each| each.help() == Some("did you mean `colour7`?")));
        assert!(hidden.iter().all(|each| each.help().is_none()));
    }
}

fn random_value(rng: &mut Rng, depth: u8) -> Value {
    match rng.u8(..if depth == 0 { 4 } else { 8 }) {
        0 => json!(rng.u8(..3)),
        1 => json!(["a", "ab", ""][rng.usize(..3)]),
        2 => json!(1.5),
        3 => Value::Null,
        4 | 5 => (0..rng.u8(..4)).map(|_| random_value(rng, depth - 1)).collect(),
        _ => (0..rng.u8(..4))
            .map(|_| (["a", "b", "ab"][rng.usize(..3)], random_value(rng, depth - 1)))
            .collect(),
    }
}

/// A reference to the root is made only inside a key or an element, where it is no circle.
fn random_schema(rng: &mut Rng, depth: u8, is_inside: bool) -> Value {
    if depth == 0 {
        let leaves = [
            json!({}),
            json!({"not": {}}),
            json!({"type": "integer"}),
            json!({"type": ["array", "object"]}),
            json!({"enum": [1, "a", [], {"a": 0}]}),
            json!({"pattern": "b$", "minimum": 1}),
            json!({"required": ["a"], "maxItems": 1}),
            if is_inside { json!({"$ref": "#"}) } else { json!({"uniqueItems": true}) },
        ];
        return leaves[rng.usize(..leaves.len())].clone();
    }
    let mut schema = json!({});
    for _ in 0..rng.u8(1..4) {
        let keywords: Vec<&str> = "allOf anyOf oneOf not if then else dependencies properties patternProperties \
            additionalProperties unevaluatedProperties propertyNames prefixItems items unevaluatedItems contains \
            minContains maxContains".split(' ').collect();
        let index = rng.usize(..keywords.len());
        let count = rng.u8(..3);
        let mut inner = || {
            let depth = rng.u8(..depth);
            random_schema(rng, depth, is_inside || index >= 8)
        };
        schema[keywords[index]] = match keywords[index] {
            "allOf" | "anyOf" | "oneOf" | "prefixItems" => json!([inner(), inner()]),
            "dependencies" | "properties" | "patternProperties" => json!({"a": inner()}),
            "minContains" | "maxContains" => json!(count),
            _ => inner(),
        };
    }
    schema
}

#[test]
fn verdicts_agree_with_the_jsonschema_library() {
    let drafts = [
        "http://json-schema.org/draft-04/schema#",
        "http://json-schema.org/draft-07/schema#",
        "https://json-schema.org/draft/2019-09/schema",
        "https://json-schema.org/draft/2020-12/schema",
    ];
    for seed in 0..1200 {
        let mut rng = Rng::with_seed(seed);
        let mut json = random_schema(&mut rng, 3, false);
        json["$schema"] = drafts[rng.usize(..drafts.len())].into();
        // From 2019-09 on, `dependencies` has another name.
        let is_new = json["$schema"].as_str().unwrap().starts_with("https");
        let text = json
            .to_string()
            .replace("dependencies", if is_new { "dependentSchemas" } else { "dependencies" });
        let peer = jsonschema::validator_for(&serde_json::from_str(&text).unwrap()).unwrap();
        let schema = Schema::parse("s.json", &text).unwrap();
        for _ in 0..12 {
            let value = random_value(&mut rng, 2);
            let document =
                udl_convert::read(&value.to_string(), Format::Json, &Default::default()).unwrap();
            let is_valid = schema.check(document.root(), Format::Json).is_valid();
            assert_eq!(is_valid, peer.is_valid(&value), "{text} on {value}");
        }
    }
}
