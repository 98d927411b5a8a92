//! How each part of serde's data model is read and written, and how errors point.

use std::{collections::BTreeMap, fmt::Debug};

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::json;
use udl_serde::{Markup, Spanned, from_reader, from_str, to_string, to_string_compact};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Point {
    x: i32,
    y: i32,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Shape {
    Dot,
    Line(i32, i32),
    Ring { r: u8 },
    At(Point),
    Sizes(Vec<u8>),
    Label(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Metres(u32);

#[derive(Debug, PartialEq, Deserialize)]
struct Ids(Vec<u8>);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Nothing;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Flags {
    fast: bool,
    quiet: bool,
    limit: Option<u8>,
}

#[track_caller]
fn both_ways<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, compact: &str) {
    assert_eq!(to_string_compact(&value).unwrap(), compact);
    reads(&[compact, &to_string(&value).unwrap()], value);
}

#[track_caller]
fn reads<T: DeserializeOwned + PartialEq + Debug>(sources: &[&str], value: T) {
    for source in sources {
        assert_eq!(
            from_str::<T>(source).unwrap_or_else(|error| panic!("{source}: {error}")),
            value
        );
    }
}

#[track_caller]
fn refuses<T: DeserializeOwned + Debug>(source: &str, message: &str) {
    assert_eq!(from_str::<T>(source).unwrap_err().to_string(), message);
}

#[test]
fn structs() {
    both_ways(Point { x: 1, y: 2 }, "x:1;y:2");
    reads(&["{x: 1; y: 2}", "[1; 2]", "Point {y: 2; x: 1}", "Point [1; 2]"], Point { x: 1, y: 2 });
    both_ways(Nothing, "");
    reads(&["{}", "Nothing", "Nothing {}"], Nothing);
    both_ways(Metres(5), "5");
    reads(&["[Ids [1]]", "[Ids [[1]]]", "[[1]]"], vec![Ids(vec![1])]);
    reads(&["[5]", "Metres [5]"], Metres(5));
    refuses::<Point>("Pont [1; 2]", "line 1, column 1: expected the type `Point`, found `Pont`");
    refuses::<Point>("[1; 2; 3]", "line 1, column 8: expected only 2, found 3 elements");
}

#[test]
fn enums() {
    both_ways(Shape::Dot, "Dot");
    both_ways(Shape::Line(0, 10), "Line [0;10]");
    both_ways(Shape::Ring { r: 2 }, "Ring {r:2}");
    both_ways(Shape::At(Point::default()), "At {x:0;y:0}");
    both_ways(Shape::Sizes(vec![1]), "Sizes [[1]]");
    both_ways(Shape::Label("1".into()), "Label [\"1\"]");
    reads(&["Shape::Dot", "Dot {}", "\"Shape::Dot\""], Shape::Dot);
    reads(&["Shape::Sizes [1]"], Shape::Sizes(vec![1]));
    refuses::<Shape>("Form::Dot", "line 1, column 1: expected the type `Shape`, found `Form`");
    refuses::<Shape>("Line", "line 1, column 1: the variant needs its fields: `Line […]`");
    refuses::<Shape>("Dot [1]", "line 1, column 5: expected nothing after `Dot`, found a sequence");
}

#[test]
fn the_type_picks_the_root() {
    reads(&["", "# nothing\n", "{}"], Flags::default());
    reads(&["fast; quiet;", "fast: true; quiet;"], Flags { fast: true, quiet: true, limit: None });
    reads(&["fast; quiet;"], vec!["fast".to_owned(), "quiet".to_owned()]);
    reads(&["a; b;"], BTreeMap::from([('a', ()), ('b', ())]));
    reads(&["7", "7;", "[7]"], vec![7]);
    reads(&["", "[]"], Vec::<u8>::new());
    both_ways(vec![Vec::<u8>::new()], "[];");
}

#[test]
fn empty_values() {
    both_ways(Flags::default(), "fast:false;quiet:false");
    both_ways(
        (None::<u8>, Some(String::new()), (), Vec::<u8>::new(), BTreeMap::<u8, u8>::new()),
        "{};\"\";{};[];{:}",
    );
    let error = to_string(&BTreeMap::from([("k", [Some(None::<u8>)])])).unwrap_err();
    assert_eq!(error.path().to_string(), "k.0");
    assert!(to_string(&Some(())).is_err());
}

#[test]
fn scalars_and_keys() {
    reads(&["007"], "007".to_owned());
    both_ways((i128::MIN, u128::MAX), &format!("{};{}", i128::MIN, u128::MAX));
    both_ways((1.0, 0.1f32, 1e300, f64::INFINITY, f32::NEG_INFINITY), "1.0;0.1;1e300;inf;-inf");
    assert!(from_str::<f64>(&to_string(&f64::NAN).unwrap()).unwrap().is_nan());
    both_ways([';', ' ', '1'], "\";\";\" \";\"1\"");
    both_ways(serde_bytes::ByteBuf::from([0, 255]), "0;255");
    both_ways(BTreeMap::from([(-1, true)]), "-1:true");
    both_ways(BTreeMap::from([((1, 2), 'a')]), "\"[1;2]\":a");
    both_ways(
        BTreeMap::from([(Shape::Dot, 1), (Shape::Ring { r: 1 }, 2)]),
        "Dot:1;\"Ring {r:1}\":2",
    );
    both_ways(BTreeMap::from([("# k".to_owned(), " v ".to_owned())]), "\"# k\":\" v \"");
    refuses::<u8>("-1", "line 1, column 1: `-1` is out of range for u8");
    refuses::<f32>("1e99", "line 1, column 1: `1e99` is out of range for f32");
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Outer {
    #[serde(flatten)]
    inner: Inner,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Inner {
    port: u16,
    any: Vec<Untagged>,
    shapes: Vec<Shape>,
    job: Tagged,
    note: Markup,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Flag(bool),
    Whole(i64),
    Real(f64),
    Text(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged {
    Wait { seconds: f32 },
}

#[test]
fn readers_with_no_target_type() {
    let any = vec![
        Untagged::Flag(true),
        Untagged::Whole(-1),
        Untagged::Real(1.0),
        Untagged::Text("1".into()),
    ];
    let shapes =
        vec![Shape::Dot, Shape::Line(1, 2), Shape::Sizes(vec![3]), Shape::Label("a".into())];
    let note = udl_parser::parse("a <b>:c").unwrap().into();
    let text = "port:80;any:[true;-1;1.0;\"1\"];shapes:[Dot;Line [1;2];Sizes [[3]];Label [a]];\
        job:{kind:Wait;seconds:0.5};note:a <b>:c";
    both_ways(
        Outer { inner: Inner { port: 80, any, shapes, job: Tagged::Wait { seconds: 0.5 }, note } },
        text,
    );
    reads(&["a: 007; b; c: [1.5; \"true\"]"], json!({"a": "007", "b": null, "c": [1.5, "true"]}));
    refuses::<Outer>(
        &text.replace("0.5", "soon"),
        "line 1, column 100: in `job.seconds`: expected f32, found `soon`",
    );
}

#[test]
fn errors_point_at_the_entry_at_fault() {
    type Named<T> = BTreeMap<String, T>;
    refuses::<Named<Point>>(
        "a: {x: 1;\n  yy: 2}",
        "line 2, column 3: in `a.yy`: unknown field `yy`; did you mean `y`?",
    );
    refuses::<Named<Point>>(
        "\na: {x: 1}",
        "line 2, column 4: in `a`: the field `y` is missing; add `y: …;`",
    );
    refuses::<Point>("x: 1; x: 2", "line 1, column 7: in `x`: the key `x` is given more than once");
    refuses::<Named<u8>>(
        "k: 1; k: 2",
        "line 1, column 7: in `k`: the key `k` is given more than once",
    );
    refuses::<Named<Shape>>(
        "s: Ring {r: [1]}",
        "line 1, column 13: in `s.1.r`: expected an integer, found a sequence",
    );
    refuses::<Shape>(
        "ring {r: 1}",
        "line 1, column 1: unknown variant `ring`; did you mean `Ring`?",
    );
    refuses::<BTreeMap<u8, u8>>(
        "1: 1; b: 2",
        "line 1, column 7: in `b`: expected an integer, found `b`",
    );
    refuses::<Point>("x: 1\ny: 2", "line 2, column 1: a `;` is missing before `y`");
}

#[cfg(feature = "render")]
#[test]
fn an_error_draws_like_the_parsers() {
    let drawn = from_str::<Point>("x: 1;\ny: two;").unwrap_err().render("p.udl", "x: 1;\ny: two;");
    assert!(
        ["error[wrong-type]", "p.udl:2:4", "y: two;", "in `y`"]
            .iter()
            .all(|part| drawn.contains(part)),
        "{drawn}"
    );
}

#[test]
fn places_trees_and_borrowed_text() {
    let source = "\"k\": a <b>:c; j: plain;";
    let read: BTreeMap<Spanned<&str>, Spanned<Markup>> = from_str(source).unwrap();
    let (key, value) = read.last_key_value().unwrap();
    assert_eq!((**key, key.span().range(), value.span().range()), ("k", 0..3, 5..12));
    assert_eq!(&source[value.root().at(1).unwrap().span().range()], "<b>:c");
    let as_json = serde_json::to_value(&**value).unwrap();
    assert_eq!(as_json, json!({"$udl": "a <b>:c"}));
    assert_eq!(serde_json::from_value::<Markup>(as_json).unwrap(), **value);
}

#[test]
fn a_reader_takes_files_as_people_save_them() {
    let text = "\u{feff}x: 1;\r\ny: 2;\r\n";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    for bytes in [text.into(), utf16(text, u16::to_be_bytes), utf16(&text[3..], u16::to_le_bytes)] {
        assert_eq!(from_reader::<Point>(&bytes[..]).unwrap(), Point { x: 1, y: 2 });
    }
    let error = from_reader::<Point>(&b"x: 1;\ny: \xe9"[..]).unwrap_err();
    assert_eq!(error.to_string(), "line 2, column 4: the bytes here are not valid UTF-8");
}

#[test]
fn nesting_is_limited_both_ways() {
    let deepest: serde_json::Value =
        from_str(&format!("{}{}", "[".repeat(256), "]".repeat(256))).unwrap();
    assert_eq!(from_str::<serde_json::Value>(&to_string(&deepest).unwrap()).unwrap(), deepest);
    assert_eq!(to_string(&[deepest]).unwrap_err().diagnostics()[0].code(), "too-deep");
}

#[test]
fn a_dictionary_of_one_entry_is_a_variant() {
    reads(&["Ring: {r: 2};", "{Ring: [2]}"], Shape::Ring { r: 2 });
    reads(&["{Line: [0; 10]}"], Shape::Line(0, 10));
    reads(&["{Sizes: [1]}"], Shape::Sizes(vec![1]));
    reads(&["{Label: 1}"], Shape::Label("1".into()));
    reads(&["{Dot: {}}"], Shape::Dot);
    refuses::<Shape>(
        "Ring: {r: x}",
        "line 1, column 11: in `Ring.r`: expected an integer, found `x`",
    );
    refuses::<Shape>(
        "{Rnig: {r: 1}}",
        "line 1, column 2: unknown variant `Rnig`; did you mean `Ring`?",
    );
    refuses::<Shape>(
        "{Dot: {}; Label: a}",
        "line 1, column 1: expected one variant, found a dictionary of 2 entries",
    );
}

#[test]
fn two_spellings_of_one_key_are_refused() {
    #[track_caller]
    fn are_one_key<K: DeserializeOwned + Ord + Debug>(first: &str, second: &str, other: &str) {
        let read = |key| from_str::<BTreeMap<K, char>>(&format!("\"{first}\": a; \"{key}\": b;"));
        assert_eq!(read(second).unwrap_err().diagnostics()[0].code(), "duplicate-key");
        assert_eq!(read(other).unwrap().len(), 2);
    }
    refuses::<BTreeMap<u16, char>>(
        "1: a; 01: b",
        "line 1, column 7: in `01`: the key `01` is given more than once; an earlier key is another spelling of it",
    );
    are_one_key::<i8>("0", "-0", "-1");
    are_one_key::<Option<Spanned<u128>>>("1", "+1", "10");
    are_one_key::<(u8, String)>("[1;a]", "[01; a]", "[1;A]");
    are_one_key::<(u8, String)>("[1;1]", "[ 1; 1 ]", "[1;01]");
    are_one_key::<Point>("{x:1;y:2}", "Point {y: 2; x: 1}", "{x:2;y:1}");
    are_one_key::<Shape>("Dot", "Shape::Dot", "Label [Dot]");
    are_one_key::<Shape>("Ring {r:1}", "{Ring: {r: 01}}", "Ring {r:2}");
    assert_eq!(from_str::<BTreeMap<String, char>>("1: a; 01: b").unwrap().len(), 2);
}

/// Serde reads the field of this enum from a copy that has no types.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Copied<T> {
    A { v: T },
}

#[test]
fn a_copy_with_no_types_names_the_cause() {
    #[track_caller]
    fn says<T: DeserializeOwned + Debug>(value: &str, start: &str, help: &str) {
        let error =
            from_str::<Copied<T>>(&format!("kind: A; v: {value};")).unwrap_err().to_string();
        assert!(error.starts_with(start) && error.contains(help), "{error}");
    }
    let at_value = "line 1, column 13: in `v`: ";
    says::<u16>("\"5432\"", at_value, "quotes make a value text, so leave them out");
    says::<bool>("\"true\"", at_value, "leave them out");
    says::<f64>(".5", at_value, "spelled as in JSON");
    says::<String>("123456", at_value, "put it in quotes");
    says::<String>("false", at_value, "put it in quotes");
    says::<std::path::PathBuf>("1.10", at_value, "found `1.10`; under");
    says::<BTreeMap<u16, u16>>("{1: 1}", "line 1, column 14: in `v.1`", "udl_serde::keys");
}

#[test]
fn text_that_cannot_be_borrowed_names_the_cause() {
    for (text, cause) in [("a\n  b", "line break"), ("a\\;b", "backslash"), ("a  b", "spacing")] {
        let error =
            from_str::<BTreeMap<&str, &str>>(&format!("k: {text};")).unwrap_err().to_string();
        assert!(error.ends_with(&format!("its {cause}; make the field a `String`")), "{error}");
    }
}

#[test]
fn a_copy_with_no_types_reads_numbers_through_the_modules() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Page {
        #[serde(with = "udl_serde::keys")]
        codes: BTreeMap<u16, char>,
        #[serde(with = "udl_serde::number")]
        scale: f32,
    }
    let page = Page { codes: [(404, 'a')].into(), scale: 0.5 };
    both_ways(Copied::A { v: page }, "kind:A;v:{codes:{404:a};scale:0.5}");
    for (fields, cause) in [
        ("codes: {1: a; 01: b}; scale: 1", "the key `01` is given more than once"),
        ("codes: {x: a}; scale: 1", "expected a key that fits u16, found `x`"),
        ("codes: {:}; scale: 1e60", "expected a number that fits f32"),
    ] {
        let error = from_str::<Copied<Page>>(&format!("kind: A; v: {{{fields}}}")).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    // This is serde's own cast, of which `docs/serde.md` warns.
    reads(&["kind: A; v: 1e60"], Copied::A { v: f32::INFINITY });
}
