//! The writers agree with the checker, and with each other.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Value, json};
use udl_convert::Format;
use udl_edit::Editor;
use udl_project::{FileKind, Options, Schema, Settings};
use udl_tests::generate::{self, Rng, for_seeds, pick};

/// Strings that mean something else, or look like a slip, when they are written bare.
const AWKWARD: &[&str] = &[
    "null",
    "Null",
    "NULL",
    "None",
    "nil",
    "~",
    "False",
    "TRUE",
    "yes",
    "off",
    "3.10",
    "1.20.0",
    "AWS::S3::Bucket",
    "::",
    r"\.js$",
    r"C:\new",
    "one\ntwo",
    "80, 443",
    "1 2",
    "8080:80",
    "- a",
    "echo \"hi\"",
    "a=b",
    "a = b",
    "'a'",
    "// a b",
    "#fff",
    "${HOME}",
    "|",
    ">-",
    "&base",
    "*base",
    "A sentence that runs on for so long that no line of eighty columns can hold all of it.",
    "A sentence that fits its line, unless its key is long or it lies deep.",
];

fn string(rng: &mut Rng) -> String {
    if rng.bool() { pick(rng, AWKWARD).to_owned() } else { generate::text(rng) }
}

fn data(rng: &mut Rng, depth: u32) -> Value {
    match rng.u8(..if depth == 0 { 6 } else { 10 }) {
        0 => Value::Null,
        1 => pick(rng, &["true", "0", "-7", "3.0", "2.5", "1e21"]).parse().unwrap(),
        2..=5 => string(rng).into(),
        6 | 7 => (0..rng.usize(..4)).map(|_| data(rng, depth - 1)).collect(),
        _ => (0..rng.usize(..4)).map(|_| (string(rng), data(rng, depth - 1))).collect(),
    }
}

fn convert(text: &str, from: Format) -> String {
    udl_convert::convert(text, from, Format::Udl, &Default::default()).unwrap().into_text()
}

fn codes(text: &str, options: &Options) -> Vec<&'static str> {
    udl_project::check(text, options).diagnostics().iter().map(|it| it.code()).collect()
}

#[track_caller]
fn passes(text: &str, kind: FileKind) {
    let mut options = Options::default();
    options.kind = Some(kind);
    assert_eq!(codes(text, &options), [""; 0], "{text}");
}

fn by_serializer(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    value.serialize(udl_serde::Serializer::new(&mut bytes)).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// A file with `value` as an entry and as an element, from each writer.
fn from_every_writer(value: &Value) -> [String; 5] {
    const OLD: &str = "k: old;\nv: [old];\n";
    let file = json!({"k": value, "v": [value, value], "w": value});
    let (mut editor, tree) = (Editor::parse(OLD).unwrap(), udl_serde::to_document(value).unwrap());
    for path in ["k", "v.0", "v.+", "w"] {
        editor.set(&path.parse().unwrap(), tree.root()).unwrap();
    }
    let texts = [
        udl_serde::to_string(&file).unwrap(),
        by_serializer(&file),
        udl_serde::update_str(OLD, &file).unwrap(),
        editor.text().to_owned(),
        convert(&file.to_string(), Format::Json),
    ];
    for text in &texts {
        assert_eq!(udl_serde::from_str::<Value>(text).unwrap(), file, "{text}");
    }
    texts
}

#[test]
fn written_data_passes_as_data() {
    for_seeds(1500, |rng| {
        let value = data(rng, 3);
        passes(&udl_serde::to_string(&value).unwrap(), FileKind::Data);
        passes(&convert(&format!("{value:#}"), Format::Json), FileKind::Data);
        from_every_writer(&value).iter().for_each(|text| passes(text, FileKind::Data));
    });
}

#[test]
fn every_writer_quotes_alike() {
    for (value, entry, element) in [
        (json!("80, 443"), "80, 443", "\"80, 443\""),
        (json!("null"), "\"null\"", "\"null\""),
        (json!("False"), "\"False\"", "\"False\""),
        (json!("3.10"), "\"3.10\"", "\"3.10\""),
        (json!("A::B"), "\"A::B\"", "\"A::B\""),
        (json!("two words"), "two words", "two words"),
        (json!(null), "{}", "{}"),
    ] {
        for text in from_every_writer(&value) {
            assert_eq!(text, format!("k: {entry};\nv: [{element}; {element}];\nw: {entry};\n"));
        }
    }
}

#[test]
fn variants_and_tags_pass_as_data() {
    #[derive(Serialize)]
    enum Shape {
        None,
        Ring {
            radius: Option<u8>,
            name: &'static str,
        },
        #[serde(rename = "long line/2")]
        Line(Option<u8>, &'static str),
    }
    let shapes =
        [Shape::None, Shape::Ring { radius: None, name: "null" }, Shape::Line(None, "a, b")];
    passes(&udl_serde::to_string(&shapes).unwrap(), FileKind::Data);
    for text in AWKWARD {
        let text = json!(text);
        let yaml =
            format!("a: !Sub {text}\nb: !If [{text}, null]\nc: !Map {{k: {text}}}\nd: !Nothing\n");
        passes(&convert(&yaml, Format::Yaml), FileKind::Data);
    }
}

#[test]
fn a_number_that_looks_like_a_version_loses_its_zero_with_a_note() {
    for (source, from) in [
        (r#"{"v": [3.9, 3.10, "3.10", 3.0]}"#, Format::Json),
        ("v: [3.9, 3.10, '3.10', 3.0]", Format::Yaml),
        ("v = [3.9, 3.10, '3.10', 3.0]", Format::Toml),
    ] {
        let converted =
            udl_convert::convert(source, from, Format::Udl, &Default::default()).unwrap();
        assert_eq!(converted.text(), "v: [3.9; 3.1; \"3.10\"; 3.0];\n");
        let notes: Vec<&str> = converted.notes().collect();
        assert!(matches!(notes[..], [note] if note.contains("written as 3.1;")), "{notes:?}");
    }
    let numbers = (0..12_000).map(|cents| format!("{}.{:02}", cents / 100, cents % 100));
    let json = format!("[{}]", numbers.collect::<Vec<_>>().join(","));
    passes(&convert(&json, Format::Json), FileKind::Data);
}

fn wanting_a_boolean() -> Options {
    let mut options = Options::default();
    options.loaded_schema =
        Some(Schema::parse("s.udl", "properties: {debug: {type: boolean}}").unwrap());
    options
}

#[test]
fn null_is_never_written_as_a_flag() {
    let none = BTreeMap::from([("debug".to_owned(), None::<bool>)]);
    for text in [
        convert("debug: null", Format::Yaml),
        convert("debug:", Format::Yaml),
        convert("debug: ;", Format::Udl),
        udl_serde::to_string(&none).unwrap(),
        by_serializer(&none),
        udl_serde::update_str("debug: true;\n", &none).unwrap(),
    ] {
        assert_eq!(text, "debug: {};\n");
    }
    assert_eq!(codes("debug: {};", &wanting_a_boolean()), ["schema-type"]);
    assert_eq!(udl_serde::from_str::<BTreeMap<_, _>>("debug: {};").ok(), Some(none));
}

#[test]
fn a_flag_that_an_author_wrote_stays_a_flag() {
    assert_eq!(convert("a: 1; debug; b:;", Format::Udl), "a: 1;\ndebug;\nb: {};\n");
    assert_eq!(convert("a: 1; debug; # why", Format::Udl), "a: 1;\ndebug; # why\n");
    assert_eq!(convert("{debug; quiet;}", Format::Udl), "{debug; quiet;}\n");
}

#[test]
fn a_flag_under_a_schema_is_spelled_out() {
    let options = wanting_a_boolean();
    assert_eq!(codes("a: 1;\ndebug;", &options), ["schema-spelling"]);
    assert_eq!(udl_project::fix("a: 1;\ndebug;", &options).0, "a: 1;\ndebug: true;");
    let formatted = udl_project::format("a: 1; debug: ;", &options).unwrap();
    assert!(codes(&formatted, &options).contains(&"schema-type"));
}

#[test]
fn a_comment_that_is_meant_as_a_pragma_gets_a_warning() {
    for (comment, pragma) in [
        ("# udl schema s.json", "# udl: schema s.json"),
        ("# yaml-language-server: $schema=s.json", "# udl: schema s.json"),
        ("# :schema ../s.json", "# udl: schema ../s.json"),
        ("# UDL: kind data", "# udl: kind data"),
        ("# udl : fmt off", "# udl: fmt off"),
    ] {
        let text = format!("{comment}\r\nwidth: 90;");
        let checked = udl_project::check(&text, &Options::default());
        let [warning] = checked.diagnostics() else { panic!("{comment}") };
        assert_eq!(warning.code(), "not-a-pragma");
        let mended = udl_diagnostic::Edit::apply(warning.suggestions()[0].edits(), &text);
        assert_eq!(mended.unwrap(), format!("{pragma}\r\nwidth: 90;"));
        assert!(Settings::parse(&text).is_ok());
    }
    for text in [
        "# udl schema files are plain JSON.\na: 1;",
        "# udl schema infer\na: 1;",
        "# udl fmt --check\na: 1;",
        "a: \"\n# udl schema s.json\n\";",
        "# yaml-language-server: $schema=s.json\n# udl: schema s.json\na: 1;",
    ] {
        assert_eq!(codes(text, &Options::default()), [""; 0], "{text}");
    }
}

#[test]
fn a_converted_page_passes_as_html() {
    const ELEMENTS: &[&str] = &["p", "b", "code", "pre", "h1", "span", "a", "div", "my-tag"];
    fn content(rng: &mut Rng, depth: u32) -> String {
        let piece = |rng: &mut Rng| {
            let text =
                string(rng).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
            let text = text.replace(|it: char| it.is_control() && it != '\n', "");
            let name = pick(rng, ELEMENTS);
            match rng.u8(..if depth == 0 { 3 } else { 6 }) {
                0 => pick(rng, &[" ", "<br>", ". "]).to_owned(),
                1 | 2 => text,
                3 => {
                    format!("<{name} title=\"{text}\" hidden>{}</{name}>", content(rng, depth - 1))
                }
                _ => format!("<{name}>{}</{name}>", content(rng, depth - 1)),
            }
        };
        (0..rng.usize(..4)).map(|_| piece(rng)).collect()
    }
    for body in [
        "<p>Either: <code>a:b</code>,  or</p>",
        "<code><b>  </b><a name=x></a>y</code>",
        "<h2><a name=x></a>6.3.\u{a0}Costs</h2>",
        "<pre><b>let _ </b>= cell.set(<i>\"a\"</i>);\n<b>use </b>a::b;\n</pre>",
    ] {
        passes(&convert(body, Format::Html), FileKind::Html);
    }
    for_seeds(1000, |rng| {
        let page = format!("<!doctype html><title>T</title><main>{}</main>", content(rng, 2));
        passes(&convert(&page, Format::Html), FileKind::Html);
    });
}
