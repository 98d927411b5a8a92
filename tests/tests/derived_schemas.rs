//! What is written from the schema of a Rust type reads as that type.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Debug,
    net::{IpAddr, Ipv6Addr},
    num::{NonZeroI32, NonZeroU8},
    time::Duration,
};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use udl_project::{Format, Options, Schema};
use udl_serde::from_str;
use udl_tests::generate::{Rng, for_seeds, pick, text};

/// A type with random values. `depth` is how much further a recursive one may go.
trait Sample: Serialize + DeserializeOwned + JsonSchema + PartialEq + Debug {
    fn sample(rng: &mut Rng, depth: u8) -> Self;
}

/// Implements [`Sample`]. In the expression, `any!()` is a random value of whichever type is needed.
macro_rules! samples {
    ($($type:ty $(where $($parameter:ident),+)? => |$rng:ident, $depth:ident| $value:expr;)*) => {$(
        impl$(<$($parameter: Sample),+>)? Sample for $type {
            #[allow(unused, reason = "not every type needs all three")]
            fn sample($rng: &mut Rng, $depth: u8) -> Self {
                macro_rules! any {
                    () => { Sample::sample($rng, $depth.saturating_sub(1)) };
                }
                $value
            }
        }
    )*};
}

macro_rules! types {
    ($($item:item)*) => {$(
        #[derive(Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
        $item
    )*};
}

types! {
    enum External<T> {
        Ring { r: T, label: Option<String> },
        Line(T, i64),
        Wrapped(T),
        Many(Vec<T>),
        Dot,
    }

    enum Newtype<T> { Only(T) }

    #[serde(tag = "kind")]
    enum Internal<T> { Disk { size: T }, Off }

    #[serde(tag = "t", content = "c")]
    enum Adjacent<T> { Pair(T, bool), One(T), Off }

    #[serde(untagged)]
    enum Untagged { Pair(char, u8), Count(i64), Name(String), Named { name: String } }

    #[serde(deny_unknown_fields)]
    struct Required<T> {
        /// Described.
        value: T,
    }

    struct Optional<T> { first: Option<Required<T>>, second: Option<Required<Maybe<T>>> }

    struct Maybe<T> { inner: Option<Required<T>> }

    struct Flattened<T> {
        id: u8,
        #[serde(flatten)]
        store: Internal<T>,
    }

    struct Wrapper<T>(T);

    enum Sum { Add(Box<Sum>, Box<Sum>), Call { with: Box<Term> }, Number(u8) }

    enum Term { Group(Box<Sum>), Name(String) }

    struct Folder { name: char, parent: Option<Box<Folder>> }

    struct Defaults {
        #[serde(default = "default_shape")]
        shape: External<Option<bool>>,
    }
}

fn default_shape() -> External<Option<bool>> {
    External::Many(vec![None])
}

samples! {
    () => |rng, depth| ();
    bool => |rng, depth| rng.bool();
    u8 => |rng, depth| rng.u8(..);
    i64 => |rng, depth| rng.u64(..) as i64;
    f64 => |rng, depth| pick(rng, &[0.0, 1.0, -2.5, 1e300, 1e-7]);
    char => |rng, depth| pick(rng, &['a', '1', ';', ' ', 'é']);
    String => |rng, depth| match rng.bool() {
        true => text(rng),
        false => pick(rng, &["", "1.10", "007", "true", "null", "Dot", "a::b"]).into(),
    };
    NonZeroU8 => |rng, depth| NonZeroU8::new(rng.u8(1..)).unwrap();
    NonZeroI32 => |rng, depth| NonZeroI32::new(-i32::from(rng.u8(1..))).unwrap();
    IpAddr => |rng, depth| rng.u32(..).to_be_bytes().into();
    Ipv6Addr => |rng, depth| u128::from(rng.u64(..)).into();
    Duration => |rng, depth| Duration::from_nanos(rng.u64(..));
    BTreeSet<u8> => |rng, depth| (0..rng.u8(..3)).map(|_| any!()).collect();
    Option<T> where T => |rng, depth| (depth > 0 && rng.bool()).then(|| any!());
    Box<T> where T => |rng, depth| Box::new(any!());
    Vec<T> where T => |rng, depth| (0..rng.u8(..3)).map(|_| any!()).collect();
    [T; 2] where T => |rng, depth| [any!(), any!()];
    (T, U) where T, U => |rng, depth| (any!(), any!());
    BTreeMap<String, T> where T => |rng, depth| (0..rng.u8(..3)).map(|_| -> (String, T) { any!() }).collect();
    BTreeMap<u8, bool> => |rng, depth| (0..rng.u8(..3)).map(|_| -> (u8, bool) { any!() }).collect();
    External<T> where T => |rng, depth| match rng.u8(..5) {
        0 => External::Ring { r: any!(), label: any!() },
        1 => External::Line(any!(), any!()),
        2 => External::Wrapped(any!()),
        3 => External::Many(any!()),
        _ => External::Dot,
    };
    Newtype<T> where T => |rng, depth| Newtype::Only(any!());
    Internal<T> where T => |rng, depth| match rng.u8(..4) {
        0 => Internal::Off,
        _ => Internal::Disk { size: any!() },
    };
    Adjacent<T> where T => |rng, depth| match rng.u8(..3) {
        0 => Adjacent::Pair(any!(), any!()),
        1 => Adjacent::One(any!()),
        _ => Adjacent::Off,
    };
    Untagged => |rng, depth| match rng.u8(..4) {
        0 => Untagged::Pair(any!(), any!()),
        1 => Untagged::Count(any!()),
        2 => Untagged::Name(any!()),
        _ => Untagged::Named { name: any!() },
    };
    Required<T> where T => |rng, depth| Required { value: any!() };
    Optional<T> where T => |rng, depth| Optional { first: any!(), second: any!() };
    Maybe<T> where T => |rng, depth| Maybe { inner: any!() };
    Flattened<T> where T => |rng, depth| Flattened { id: any!(), store: any!() };
    Wrapper<T> where T => |rng, depth| Wrapper(any!());
    Sum => |rng, depth| match rng.u8(..3) {
        0 if depth > 0 => Sum::Add(any!(), any!()),
        1 if depth > 0 => Sum::Call { with: any!() },
        _ => Sum::Number(any!()),
    };
    Term => |rng, depth| if rng.bool() { Term::Group(any!()) } else { Term::Name(any!()) };
    Folder => |rng, depth| Folder { name: any!(), parent: any!() };
    Defaults => |rng, depth| Defaults { shape: any!() };
}

fn schema_of<T: JsonSchema>() -> Schema {
    Schema::parse("type.json", &serde_json::to_string(&schemars::schema_for!(T)).unwrap()).unwrap()
}

/// `template` with some of its commented entries taken in, each with all of its lines.
fn with_entries_taken_in(template: &str, rng: &mut Rng) -> String {
    let (mut text, mut is_taken) = (String::new(), false);
    for line in template.lines() {
        let Some((margin, comment)) = line.split_once("# ") else {
            text += &format!("{line}\n");
            continue;
        };
        // A line that starts with a letter starts an entry or a description.
        if comment.starts_with(char::is_alphabetic) {
            is_taken = comment.contains(": ") && rng.bool();
        }
        text += &if is_taken { format!("{margin}{comment}\n") } else { format!("{line}\n") };
    }
    text
}

/// Checks the template of `T`, and the conversions of some of its values.
fn holds_for<T: Sample>() {
    let (schema, name) = (schema_of::<T>(), std::any::type_name::<T>());
    let template = schema.template().unwrap();
    let mut options = Options::default();
    options.loaded_schema = Some(schema);
    let read = |text: &str| from_str::<T>(text).unwrap_or_else(|it| panic!("{name}\n{text}\n{it}"));
    read(&template);
    for_seeds(6, |rng| {
        let filled = with_entries_taken_in(&with_entries_taken_in(&template, rng), rng);
        read(&filled);
        let checked = udl_project::check(&filled, &options);
        assert!(!checked.has_errors(), "{name}\n{filled}\n{:?}", checked.diagnostics());

        let value = T::sample(rng, 6);
        let json = serde_json::to_string(&value).unwrap();
        let udl = udl_serde::to_string(&value).unwrap();
        for (source, language) in [(json, Format::Json), (udl, Format::Udl)] {
            let mut options = options.clone();
            options.language = language;
            let conversion = udl_project::convert(&source, Format::Udl, &options);
            let Some(converted) = conversion.converted else {
                panic!("{name}\n{source}\n{:?}", conversion.diagnostics);
            };
            assert_eq!(read(converted.text()), value, "{name}\n{source}\n{}", converted.text());
        }
    });
}

/// A test for each type, alone and in each kind of container.
macro_rules! properties {
    ($($name:ident: $type:ty;)*) => {$(
        #[test]
        fn $name() {
            holds_for::<$type>();
            holds_for::<Vec<$type>>();
            holds_for::<[$type; 2]>();
            holds_for::<BTreeMap<String, $type>>();
            holds_for::<External<$type>>();
            holds_for::<Required<Newtype<Wrapper<$type>>>>();
            holds_for::<Adjacent<Wrapper<$type>>>();
            holds_for::<Optional<$type>>();
            holds_for::<Flattened<$type>>();
        }
    )*};
}

properties! {
    strings: String;
    options: Option<bool>;
    tuples: (f64, char);
    lists: Vec<u8>;
    enums: External<Vec<u8>>;
    untagged_enums: Untagged;
    recursive_enums: Sum;
}

#[test]
fn types_with_rules_of_their_own() {
    holds_for::<Required<((NonZeroU8, NonZeroI32), (IpAddr, Ipv6Addr))>>();
    holds_for::<External<(Duration, BTreeSet<u8>)>>();
    holds_for::<External<BTreeMap<u8, bool>>>();
    holds_for::<External<()>>();
    holds_for::<Term>();
    holds_for::<Folder>();
    holds_for::<Defaults>();
}

#[test]
fn a_dictionary_of_optional_keys_stays_valid_when_a_line_is_taken_in() {
    let text = "required: [tls]; properties: {tls: {properties: {cert: {type: string}}}}";
    let template = Schema::parse("s.udl", text).unwrap().template().unwrap();
    assert_eq!(template, "tls: {:\n  # cert: \"\";\n:};\n");
    let format = |text: &str| udl_project::format(text, &Options::default()).unwrap();
    assert_eq!(format(&template), template);
    assert_eq!(format(&template.replace("# ", "")), "tls: {\n  cert: \"\";\n};\n");
    let unfenced = template.replace(":}", "}");
    assert_eq!(format(&unfenced), unfenced);
}

#[test]
fn a_placeholder_keeps_to_its_bounds() {
    for (schema, expected) in [
        ("type: integer; exclusiveMinimum: 4", "5"),
        ("type: integer; minimum: -9; maximum: -2", "-2"),
        ("type: number; exclusiveMinimum: 0; exclusiveMaximum: 1", "0.5"),
        ("type: string; minLength: 2", "xx"),
        ("type: array; minItems: 2; items: {type: boolean}", "false; false;"),
        ("type: object; required: [a]", "a: \"\";"),
        ("required: [a]; properties: {a: {$ref: \"#\"}}", "a: {:};"),
    ] {
        let template = Schema::parse("s.udl", schema).unwrap().template().unwrap();
        assert_eq!(udl_parser::parse(&template).unwrap(), udl_parser::parse(expected).unwrap());
    }
    let endless = "type: array; minItems: 9999999999; items: {$ref: \"#\"}";
    assert!(Schema::parse("s.udl", endless).unwrap().template().unwrap().len() < 100_000);
}

/// The rows of the table in `docs/schemas.md`.
#[test]
fn numbers_on_which_a_schema_and_serde_differ() {
    fn verdicts<T: Sample>(number: &str) -> (bool, bool) {
        let text = format!("value: {number};");
        let document = udl_parser::parse(&text).unwrap();
        let is_valid = schema_of::<Required<T>>().check(document.root(), Format::Udl).is_valid();
        (is_valid, from_str::<Required<T>>(&text).is_ok())
    }
    for number in ["1.0", "1e3"] {
        assert_eq!(verdicts::<i64>(number), (true, false), "{number}");
    }
    for number in [".5", "5.", "+1.5", "01.5", "inf", "nan"] {
        assert_eq!(verdicts::<f64>(number), (false, true), "{number}");
    }
}
