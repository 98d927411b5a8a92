//! Comments and blank lines travel with their items.

use udl_convert::{Format, Options, convert, read};
use udl_tests::generate::{self, for_seeds, pick};

fn converted(source: &str, from: Format, to: Format) -> String {
    convert(source, from, to, &Options::default())
        .unwrap_or_else(|error| panic!("{source}\n{error}"))
        .into_text()
}

const UDL: &str = "\
# The file.

# About a.
a: 1; # after a

b: [
  x; # after x
  # About y.
  y;
  # No more.
];
c: {:
  # Nothing yet.
:};
# The end.
";

#[test]
fn each_comment_comes_back_beside_its_item() {
    for format in [Format::Jsonc, Format::Ndl, Format::Udl] {
        let there = converted(UDL, Format::Udl, format);
        assert_eq!(converted(&there, format, Format::Udl), UDL, "{there}");
        let saved = format!("\u{feff}{}", there.replace('\n', "\r\n"));
        assert_eq!(converted(&saved, format, Format::Udl), UDL, "{there}");
    }
}

#[test]
fn comments_are_left_out_on_request_and_noted_where_the_target_has_none() {
    let mut options = Options::default();
    let json = convert(UDL, Format::Udl, Format::Json, &options).unwrap();
    assert_eq!(json.notes().collect::<Vec<_>>(), ["comments are left behind"]);
    options.no_comments = true;
    for to in [Format::Udl, Format::Ndl, Format::Json, Format::Yaml, Format::Toml] {
        let plain = convert(UDL, Format::Udl, to, &options).unwrap();
        assert!(!plain.text().contains("About") && plain.notes().len() == 0, "{plain:?}");
    }
}

#[test]
fn a_foreign_comment_is_never_a_pragma() {
    let jsonc = "{\n// udl: allow-file duplicate-key\n/* x\n ## udl: fmt off */ \"a\": 1}";
    let expected = "# (udl: allow-file duplicate-key)\n# x\n# (## udl: fmt off)\na: 1;\n";
    assert_eq!(converted(jsonc, Format::Jsonc, Format::Udl), expected);
    assert_eq!(
        converted("# udl: fmt off\na: 1;\n", Format::Udl, Format::Udl),
        "# udl: fmt off\na: 1;\n"
    );
}

#[test]
fn markup_in_a_data_format_is_noted_at_its_place() {
    let json =
        convert("a: 1;\nb: <em>:x;", Format::Udl, Format::Json, &Options::default()).unwrap();
    let places: Vec<_> =
        json.notes_with_places().map(|(place, _)| place.unwrap().to_string()).collect();
    assert_eq!(places, ["2:4"]);
}

#[test]
fn an_exponent_in_ndl_has_no_leading_zeros() {
    assert_eq!(
        converted("[1e-07, 1E+00, 2e010]", Format::Json, Format::Ndl),
        "[ 1e-7 1E0 2e10 ]\n"
    );
}

#[test]
fn a_comment_in_any_gap_is_found_again_and_changes_no_data() {
    let documents: [(Format, &str, &[&str]); 3] = [
        (Format::Udl, "a : 1 ; b : [ x ; { c : <i k : v >:{ y z } } ; [ ] ] ; d ;", &["# @\n"]),
        (
            Format::Jsonc,
            "{ \"a\" : 1 , \"b\" : [ true , { \"c\" : \"/*\" } , [ ] , ] }",
            &["// @\n", "/* @ */"],
        ),
        (Format::Ndl, "a 1 b [ true { c `//` } [ ] ] d.e 2 d { f 3 }", &["// @\n", "/* @ */"]),
    ];
    for_seeds(600, |rng| {
        let (from, tokens, styles) = pick(rng, &documents);
        let (mut source, mut count) = (String::new(), 0);
        for token in tokens.split(' ').chain([""]) {
            if rng.u8(..3) == 0 {
                let noise = generate::text(rng).replace(['\n', '\r', '*'], "");
                source += &pick(rng, styles).replace('@', &format!("note{count}. {noise}."));
                count += 1;
            }
            source.extend([" ", token, pick(rng, &[" ", "\n", "\n\n"])]);
        }
        let options = Options::default();
        let to = pick(rng, &[Format::Udl, Format::Jsonc, Format::Ndl, Format::Yaml]);
        let back = converted(&converted(&source, from, to), to, Format::Udl);
        let document = udl_parser::parse(&back).unwrap();
        assert!(
            document.root().typed_eq(read(&source, from, &options).unwrap().root()),
            "{source}\n{back}"
        );
        for number in 0..count {
            let found =
                document.comments().filter(|(_, text)| text.contains(&format!("note{number}.")));
            assert_eq!(found.count(), 1, "{source}\nthrough {to}:\n{back}");
        }
    });
}

#[test]
fn from_yaml_to_yaml_a_comment_stays_on_its_line() {
    for yaml in [
        "menu: # weekdays\n  - soup: # vegan\n      cost: 4\n",
        "a: 1\n\n# above\nb: # beside\n  c: 2\n",
        "- # first\n  a: 1\n  b: 2\n- # second\n  - x\n  - z\n",
        "k:\n  - a: 1 # one\n    b: 2\n  - # two\n    c: 3\n",
        "- run: | # script\n    make\n    make test\n- | # text\n  a\n  b\n",
        "- - # inner\n    - 1\n    - 2\n",
        "a: !Thing # tagged\n  b: 1\n",
        "- ports: [80, 443] # both\n- {a: 1, b: 2} # pair\n",
        "a: # outer\n  b: # inner\n    c: # nothing\n",
    ] {
        assert_eq!(converted(yaml, Format::Yaml, Format::Yaml), yaml);
    }
    let udl = converted("a: 1\n\nb: # beside\n  c: 2\n", Format::Yaml, Format::Udl);
    assert_eq!(udl, "a: 1;\n\n# beside\nb: {c: 2};\n");
}
