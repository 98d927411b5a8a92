//! The addresses by which a schema names its draft and its parts.

use std::{
    io,
    path::{Path, PathBuf},
};

use serde_json::{Value, json};
use udl_schema::{Format, Loader, Schema, SchemaError};

/// Files by their names. `https://example.org/` is mapped to the folder `copies`.
struct Files<'a>(&'a [(&'a str, Value)]);

impl Loader for Files<'_> {
    fn read(&mut self, path: &Path) -> io::Result<String> {
        let file = self.0.iter().find(|(name, _)| Path::new(name) == path);
        file.map(|(_, json)| json.to_string()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn file_for_url(&self, url: &str) -> Option<PathBuf> {
        Some(Path::new("copies").join(url.strip_prefix("https://example.org/")?))
    }
}

fn load(files: &[(&str, Value)]) -> Result<Schema, SchemaError> {
    Schema::load(files[0].0, &mut Files(files))
}

fn accepts(schema: &Schema, json: &str) -> bool {
    let document = udl_convert::read(json, Format::Json, &Default::default()).unwrap();
    schema.check(document.root(), Format::Json).is_valid()
}

#[track_caller]
fn assert_wants_an_integer(schema: &Schema) {
    assert_eq!([accepts(schema, "1"), accepts(schema, "\"x\"")], [true, false]);
}

#[test]
fn a_draft_is_named_with_either_scheme() {
    for draft in ["draft-04", "draft-06", "draft-07", "draft/2019-09", "draft/2020-12"] {
        for (scheme, end) in [("http", ""), ("http", "#"), ("https", ""), ("https", "#")] {
            let address = format!("{scheme}://json-schema.org/{draft}/schema{end}");
            assert_wants_an_integer(
                &load(&[("s.json", json!({"$schema": address, "type": "integer"}))]).unwrap(),
            );
            let direct = json!({"$ref": address});
            let hidden = json!({"$ref": "#/components/a", "components": {"a": direct}});
            for json in [direct, hidden] {
                let of_schemas = load(&[("s.json", json)]).unwrap();
                assert!(accepts(&of_schemas, r#"{"items": {"type": "string"}}"#), "{address}");
                assert!(!accepts(&of_schemas, r#"{"items": {"type": 1}}"#), "{address}");
            }
        }
    }
}

#[test]
fn a_reference_may_hold_what_a_uri_cannot() {
    for draft in
        ["http://json-schema.org/draft-07/schema#", "https://json-schema.org/draft/2020-12/schema"]
    {
        for name in ["A<B>", "A<(B|C),\"d\">", "a b", "list[]", "größe", "100%", "C#", "{a}^`\\"]
        {
            let definitions = json!({name: {"type": "integer"}});
            let own = json!({"$schema": draft, "$ref": format!("#/definitions/{name}"), "definitions": definitions});
            assert_wants_an_integer(&load(&[("s.json", own.clone())]).unwrap());
            let other = json!({"$ref": format!("my lib.json#/definitions/{name}")});
            assert_wants_an_integer(&load(&[("s.json", other), ("my lib.json", own)]).unwrap());
        }
    }
    let constant = load(&[("s.json", json!({"const": {"$ref": "A<B>"}}))]).unwrap();
    assert!(accepts(&constant, r#"{"$ref": "A<B>"}"#));
}

#[test]
fn references_are_followed_from_any_place_that_is_reached() {
    let library = json!({"components": {"schemas": {
        "Q": {"$ref": "#/components/schemas/R"},
        "R": {"allOf": [{"$ref": "b.json#/parts/0"}]},
        "Unused": {"$ref": "absent.json"},
    }}});
    let files = [
        ("s.json", json!({"$ref": "lib.json#/components/schemas/Q"})),
        ("lib.json", library),
        ("b.json", json!({"parts": [{"$ref": "c.json"}]})),
        ("c.json", json!({"type": "integer"})),
    ];
    assert_wants_an_integer(&load(&files).unwrap());
    let error = load(&files[..3]).unwrap_err();
    assert_eq!((error.file(), error.diagnostic().code()), (Path::new("b.json"), "schema-missing"));
}

#[test]
fn a_place_that_only_a_reference_reaches_is_checked() {
    let json = json!({"$ref": "#/components/a", "components": {"a": {"type": "text"}}});
    let error = load(&[("s.json", json)]).unwrap_err();
    assert_eq!(
        error.diagnostic().message(),
        "`type` must be the name of a type, or a list of them"
    );
}

#[test]
fn a_mapped_url_may_lack_the_extension() {
    let files = [
        ("s.json", json!({"$ref": "https://example.org/tsconfig"})),
        ("copies/tsconfig.json", json!({"$ref": "base-1.0"})),
        ("copies/base-1.0.yaml", json!({"type": "integer"})),
    ];
    assert_wants_an_integer(&load(&files).unwrap());
    assert_wants_an_integer(
        &Schema::load("https://example.org/tsconfig", &mut Files(&files)).unwrap(),
    );
}
