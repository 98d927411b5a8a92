//! YAML: comments, streams, tags, and what its versions disagree on.

use udl_convert::{
    Format::{self, Json, Toml, Udl, Yaml},
    Options, convert,
};

use crate::{check, check_with};

pub(crate) fn converted(source: &str, from: Format, to: Format) -> String {
    match convert(source, from, to, &Options::default()) {
        Ok(converted) => converted.into_text(),
        Err(error) => panic!("{from} to {to}: {error}\n{source}"),
    }
}

#[track_caller]
pub(crate) fn assert_note(source: &str, from: Format, to: Format, expected: &str) {
    let converted = convert(source, from, to, &Options::default()).unwrap();
    let notes: Vec<&str> = converted.notes().collect();
    assert!(notes.iter().any(|note| note.contains(expected)), "{source:?} gave {notes:?}");
}

/// Checks that each source comes back byte for byte, directly and through UDL, also from CRLF.
#[track_caller]
pub(crate) fn assert_comes_back(format: Format, sources: &[&str]) {
    for &source in sources {
        assert_eq!(converted(source, format, format), source);
        let udl = converted(source, format, Udl);
        assert_eq!(converted(&udl, Udl, format), source, "{udl}");
        let from_windows = format!("\u{feff}{}", source.replace('\n', "\r\n"));
        assert_eq!(converted(&from_windows, format, Udl), udl);
    }
}

/// Fills some of the gaps of `template` with comments, and finds each once after every conversion.
/// `¶` is a gap at the start of a line, and `§` one at its end.
pub(crate) fn assert_comments_survive_in_every_gap(format: Format, template: &str) {
    let data = converted(&template.replace(['¶', '§'], ""), format, Json);
    udl_tests::generate::for_seeds(300, |rng| {
        let (mut source, mut comments) = (String::new(), Vec::new());
        let odds = rng.u8(1..6);
        for character in template.chars() {
            let comment = format!("# c{}: [x] = \"", comments.len());
            match character {
                '¶' | '§' if rng.u8(..odds) > 0 => continue,
                '¶' => source += &format!("{comment}\n{}", "\n".repeat(rng.usize(..2))),
                '§' => source += &format!(" {comment}"),
                _ => {
                    source.push(character);
                    continue;
                }
            }
            comments.push(comment);
        }
        for between in [format, Udl] {
            let back = converted(&converted(&source, format, between), between, format);
            assert_eq!(converted(&back, format, Json), data, "{source}\n{back}");
            for comment in &comments {
                assert_eq!(back.matches(comment).count(), 1, "{comment}\n{source}\n{back}");
            }
        }
    });
}

#[test]
fn a_comment_in_any_gap_is_found_again() {
    let template = "¶---§\n¶base: &b§\n¶  k: 1§\n¶  e:§\n¶use:§\n¶  <<: *b§\n¶  copy: *b§\n¶list:§\n¶- a§\n\
        ¶-§\n¶-§\n¶  x: 1§\n¶- - 1§\n¶  - y: 2§\n¶flow: [§\n¶  1§\n¶  ,§\n¶  {§\n¶  k:§\n¶  v§\n¶  },§\n¶  [§\n¶  ]§\n¶]§\n\
        ¶text: |§\n  # not one\n¶? long§\n¶:§\n¶  \"v\"§\n¶tag: !T§\n¶  - !U§\n¶  - !V u§\n¶...§\n¶---§\n¶two§\n¶---§\n¶";
    assert_comments_survive_in_every_gap(Yaml, template);
}

#[test]
fn comments_stay_beside_their_items() {
    assert_comes_back(
        Yaml,
        &[
            "# head\n\n# a\na: 1 # one\n\nb:\n  # c\n  c: x\n  # d: off\ne: []\n# end\n",
            "# all\na:\n  - x # first\n  # second\n  - k: 1 # k\n    # j\n    j: 2\n",
            "a:\n  # k\n  - k: 1\n",
            "# script\nrun: |\n  a \n  # b\n\n# next\nb: 1\n",
            "# why\na: !If\n  # condition\n  - x\n  - !Ref b # b\n",
        ],
    );
    // A comment after an opener is about the whole item, and goes above it.
    check(
        Yaml,
        Yaml,
        &[("a: # all\n  - x\nb: | # why\n  y\n", "a: # all\n  - x\nb: | # why\n  y")],
    );
    check(
        Yaml,
        Yaml,
        &[(
            "a: &a\n  x: 1 # x\nb:\n  # shared\n  <<: *a # all\n  # own\n  z: *a # z",
            "a:\n  x: 1 # x\nb:\n  # shared\n  x: 1 # all\n  # own\n  z: # z\n    x: 1",
        )],
    );
}

#[test]
fn a_comment_stays_one_whatever_it_holds() {
    for character in ['\u{1}', '\u{7f}', '\u{85}', '\u{2028}', '\u{2029}', '\u{feff}', '\u{ffff}'] {
        for format in [Yaml, Toml] {
            let source = format!("# a{character}b: 2\nk: 1; # c{character}d: 3");
            let written = converted(&source, Udl, format);
            assert!(!written.contains(character), "{written:?}");
            assert_eq!(converted(&written, format, Json), converted("k: 1", Udl, Json));
        }
    }
}

#[test]
fn a_stream_stays_one() {
    check(Yaml, Yaml, &[("kind: A\n---\n# b\nkind: B", "kind: A\n---\n# b\nkind: B")]);
    assert_note("a\n---\nb", Yaml, Udl, "--documents");
    assert_note("kind: a\n---\n", Yaml, Json, "the last `---` adds an empty document");
    let mut options = Options::default();
    options.documents = true;
    check_with(Udl, Yaml, &options, &[("{k: 1}; [x]; {}", "k: 1\n---\n- x\n---\nnull")]);
}

#[test]
fn tags_are_directives() {
    let pairs = [
        ("a: !Ref b", "a: <!Ref>:b;"),
        ("a: !Join\n  - x\n  - !Ref 1", "a: <!Join>:[\n  x;\n  <!Ref>:1;\n];"),
        ("a: !reset", "a: <!reset>;"),
        ("a: !T \"1\"", "a: <!T>:\"1\";"),
    ];
    check(Yaml, Udl, &pairs);
    check(Udl, Yaml, &pairs.map(|(yaml, udl)| (udl, yaml)));
    assert_comes_back(Yaml, &["a: !<tag:example.org,2000:x> b\n", "!!python/object\nk: v\n"]);
    check(Udl, Yaml, &[("<!a k:v>", "$udl: \"<!a k:v>\""), ("<!!str>:1", "$udl: \"<!!str>:1\"")]);
    check(
        Yaml,
        Json,
        &[
            ("!Ref b", r#"{"$udl":"<!Ref>:b"}"#),
            ("!<tag:yaml.org,2002:str> 1", r#""1""#),
            ("[!!set {a}, !!omap [b: 1]]", r#"[{"a":null},[{"b":1}]]"#),
            ("!!set [a]", "!invalid-yaml"),
        ],
    );
    assert_note("a: !Ref b", Yaml, Toml, "$udl");
    assert_note("!!set {a}", Yaml, Json, "!!set");
}

#[test]
fn plain_scalars_stay_as_they_were_or_get_a_note() {
    for source in
        ["mode: 0644", "become: yes", "200: ok", "on: 1", "p: 22:22", "n: 1e3", "d: 2024-01-02"]
    {
        check(Yaml, Yaml, &[(source, source)]);
        assert_note(source, Yaml, Json, "YAML");
    }
    check(Yaml, Yaml, &[("a: 'yes'\n'200': !!str 1", "a: \"yes\"\n\"200\": \"1\"")]);
    let quiet = convert("a: ['yes', 1.2.3, 80:80, 1.5]", Yaml, Json, &Options::default()).unwrap();
    assert_eq!(quiet.notes().len(), 0);
}

#[test]
fn two_merge_keys_may_not_disagree() {
    let anchors = "- &a {x: 1}\n- &b {x: 2}\n- &c {z: 3}\n";
    let error = convert(&format!("{anchors}- <<: *a\n  <<: *b"), Yaml, Json, &Options::default());
    let error = error.unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "duplicate-key");
    assert!(format!("{error:?}").contains("<<: [*b, *a]"));
    let agreeing = format!("{anchors}- <<: *a\n  <<: *c");
    check(Yaml, Json, &[(&agreeing, r#"[{"x":1},{"x":2},{"z":3},{"x":1,"z":3}]"#)]);
    assert_note(&agreeing, Yaml, Yaml, "merge key");
}

#[test]
fn everyday_layouts_are_read() {
    check(
        Yaml,
        Json,
        &[
            ("args: [\n  \"a\"\n]", r#"{"args":["a"]}"#),
            ("k:\n  a: \"x\n  y\"", r#"{"k":{"a":"x y"}}"#),
            (r#"icon: "\ud83c\udf31""#, r#"{"icon":"🌱"}"#),
            (r#"icon: "\ud83c""#, "!invalid-yaml"),
        ],
    );
}
