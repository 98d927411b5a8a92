//! Saving a changed value over its text.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use udl_serde::{Comments, from_str, to_string_with_comments, update_str};
use udl_tests::generate::{for_seeds, pick};

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Settings {
    #[serde(alias = "p")]
    port: Option<u16>,
    ratio: f64,
    quiet: bool,
    sizes: Vec<u8>,
}

#[test]
fn only_changed_values_are_rewritten() {
    let value = Settings { port: Some(2), ratio: 1.5, quiet: true, sizes: Vec::new() };
    for (source, saved) in [
        ("ratio: 1.50; quiet; p: +1; # c", "ratio: 1.50; quiet; p: 2; # c"),
        ("\u{feff}quiet;\r\n", "\u{feff}quiet;\r\nport: 2;\r\nratio: 1.5;\r\n"),
        ("Settings {x: y; port: +2; quiet;}", "Settings {x: y; port: +2; quiet; ratio: 1.5;}"),
        ("# c", "# c\nport: 2;\nratio: 1.5;\nquiet: true;\n"),
    ] {
        assert_eq!(update_str(source, &value).unwrap(), saved);
    }
}

#[test]
fn comments_follow_their_elements() {
    let lines = "port: 1;\nsizes: [\n  1; # n1\n  2; # n2\n  3; # n3\n  4 # n4\n];\n";
    for_seeds(500, |rng| {
        let source = pick(rng, &[lines, "sizes: [1; 2; 3; 4]; port: 1", "{sizes: []}", ""]);
        let length = pick(rng, &[0, 1, 2, 3, 4, 5]);
        let sizes = (0..length).map(|_| pick(rng, &[1, 2, 3, 4, 5])).collect();
        let value = Settings { port: pick(rng, &[None, Some(2)]), sizes, ..Settings::default() };
        let saved = update_str(source, &value).unwrap();
        assert_eq!(from_str::<Settings>(&saved).unwrap(), value);
        for size in value.sizes.iter().filter(|size| source == lines && **size < 5) {
            assert!(saved.replace(';', "").contains(&format!("{size} # n{size}")), "{saved}");
        }
    });
}

#[test]
fn variants_sets_and_maps_keep_their_layout() {
    #[derive(Serialize, Deserialize)]
    enum Shape {
        Ring { inner: u8, outer: u8 },
    }
    let ring = Shape::Ring { inner: 7, outer: 9 };
    let saved = update_str("Shape::Ring {inner: 007; outer: 8}", &ring).unwrap();
    assert_eq!(saved, "Shape::Ring {inner: 007; outer: 9}");

    let set = HashSet::from([1, 2, 4, 5, 6, 7, 8, 9]);
    assert_eq!(
        update_str("[9; 8; 7; 6; 5; 4; 3; 2; 1]", &set).unwrap(),
        "[9; 8; 7; 6; 5; 4; 2; 1]"
    );

    let maps = vec![Some(BTreeMap::<String, u8>::new())];
    assert_eq!(update_str("[{\n  # c\n  a: 1;\n}]", &maps).unwrap(), "[{:\n  # c\n:}]");
}

#[test]
fn none_is_written_where_a_default_would_come_back() {
    #[derive(Serialize, Deserialize)]
    struct Limit {
        #[serde(default = "ten")]
        most: Option<u8>,
    }
    fn ten() -> Option<u8> {
        "10".parse().ok()
    }
    assert_eq!(update_str("most: 3; # c", &Limit { most: None }).unwrap(), "most: {}; # c");
}

#[test]
fn every_element_of_a_long_line_can_change() {
    let line =
        |from: u32| (from..from + 20_000).map(|n| n.to_string()).collect::<Vec<_>>().join(";");
    let value: Vec<u32> = (50_000..70_000).collect();
    assert_eq!(update_str(&line(0), &value).unwrap(), line(50_000));
}

#[test]
fn a_comment_stays_a_comment() {
    let value = Settings { sizes: vec![1, 2], ..Settings::default() };
    for_seeds(200, |rng| {
        let (path, text) =
            (pick(rng, &[".", "ratio", "sizes", "sizes.1"]), udl_tests::generate::text(rng));
        let comments = Comments::new().above(path, &text).beside(path, "a\rport: 1;\nport: 2;");
        let written = to_string_with_comments(&value, &comments).unwrap();
        assert_eq!(from_str::<Settings>(&written).unwrap(), value);
        assert!(written.contains("# port: 2;"), "{written}");
    });
}

#[test]
fn a_comment_with_no_place_is_refused() {
    let write = |comments| to_string_with_comments(&Settings::default(), &comments);
    assert!(write(Comments::new().above("prot", "a")).unwrap_err().to_string().contains("`prot`"));
    assert!(!write(Comments::new().above_if_present("port", "a")).unwrap().contains('#'));
    let text = write(Comments::new().above(".", "Top.")).unwrap();
    assert!(text.starts_with("# Top.\n"), "{text}");
}

#[test]
fn the_first_save_fills_an_empty_file() {
    #[derive(Serialize, Deserialize)]
    struct Server {
        host: String,
        ports: Vec<u16>,
        #[serde(default = "one")]
        retries: Option<u8>,
    }
    fn one() -> Option<u8> {
        Some(1)
    }
    let server = Server { host: "a".into(), ports: vec![80], retries: None };
    let entries = "host: a;\nports: [80];\nretries: {};\n";
    assert_eq!(update_str("", &server).unwrap(), entries);
    let commented = format!("\u{feff}# Note: ours.\n{entries}").replace('\n', "\r\n");
    assert_eq!(update_str("\u{feff}# Note: ours.\r\n", &server).unwrap(), commented);
    for source in ["\n", "# Ours.", "{}", "{:}", "{:\n  # Ours.\n:}", "{\n  # Ours.\n}"] {
        let saved = update_str(source, &server).unwrap();
        assert_eq!(from_str::<Server>(&saved).unwrap().ports, [80], "{saved}");
        assert_eq!(saved.contains("# Ours."), source.contains("# Ours."), "{saved}");
    }
    assert_eq!(from_str::<(u8, u8)>(&update_str("", &(1, 2)).unwrap()).unwrap(), (1, 2));
    assert_eq!(update_str("# Ours.\n", &7).unwrap(), "# Ours.\n7");
    assert!(update_str("host: [a];", &server).is_err());
}

#[test]
fn a_variant_that_is_a_dictionary_is_saved_as_one() {
    #[derive(Serialize, Deserialize)]
    enum Shape {
        Ring { r: u8 },
        Many(Vec<u8>),
    }
    let source = "{Ring: {r: 1; # radius\n}};\n{Many: [1]};";
    let saved = update_str(source, &[Shape::Ring { r: 2 }, Shape::Many(vec![3])]).unwrap();
    assert_eq!(saved, "{Ring: {r: 2; # radius\n}};\n{Many: [3]};");
}

#[test]
fn a_file_is_loaded_with_its_warnings() {
    let text = "# Ours.\np: ..\\new\\www;";
    assert_eq!(udl::from_str::<BTreeMap<char, String>>(text).unwrap()[&'p'], "..newwww");
    let warnings = udl::parse_tolerant(text, None).diagnostics();
    assert_eq!(warnings[0].code(), "lost-backslash");
    assert_eq!(warnings[0].span().position(text).to_string(), "2:6");
}
