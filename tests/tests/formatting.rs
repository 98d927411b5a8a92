//! The formatter: its style by example, and what holds for every input.

use std::io;

use udl_ast::Root;
use udl_fmt::{Mode, format, format_to};
use udl_parser::{parse, parse_as};
use udl_tests::{
    cases,
    generate::{self, for_seeds, pick},
    properties::{
        house_style_is_sound, normal_forms_are_sound, options, sorting_and_ranges_are_sound,
    },
};

const WIDTHS: &[usize] = &[0, 1, 12, 25, 40, 80, usize::MAX];

#[track_caller]
fn check(mode: Mode, width: usize, source: &str, expected: &str) {
    let document = parse(source).unwrap();
    assert_eq!(format(&document, &options(mode, width)), expected);
    house_style_is_sound(&document, width);
    normal_forms_are_sound(&document, width);
}

#[test]
fn files_in_each_mode() {
    insta::glob!("../data/format", "*.udl", |path| {
        let document = parse(&std::fs::read_to_string(path).unwrap()).unwrap();
        let modes = [Mode::Default, Mode::Canonical, Mode::Compact];
        let texts = modes.map(|mode| format!("--- {mode:?}\n{}", format(&document, &mode.into())));
        insta::assert_snapshot!(texts.concat());
        WIDTHS.iter().for_each(|&width| house_style_is_sound(&document, width));
    });
}

#[test]
fn generated_sources_keep_tree_and_comments_and_settle() {
    let mut valid = 0;
    for_seeds(6000, |rng| {
        let source = generate::source(rng);
        if let Some(document) = udl_parser::parse_if_valid(&source, None) {
            valid += 1;
            sorting_and_ranges_are_sound(&source, pick(rng, WIDTHS));
            house_style_is_sound(&document, pick(rng, WIDTHS));
            house_style_is_sound(&document, rng.usize(10..60));
            normal_forms_are_sound(&document, pick(rng, WIDTHS));
        }
    });
    assert!(valid > 2500, "only {valid} sources were valid");
}

#[test]
fn built_trees_read_back_and_have_one_normal_form() {
    for_seeds(5000, |rng| normal_forms_are_sound(&generate::tree(rng), pick(rng, WIDTHS)));
}

#[test]
fn a_comment_in_any_gap_of_any_conformance_case_survives() {
    for case in cases::valid() {
        for token in udl_lexer::Lexer::new(&case.input) {
            let (before, after) = case.input.split_at(token.span().end);
            if let Ok(document) = parse(&format!("{before} # note\n{after}")) {
                assert!(format(&document, &Default::default()).contains("# note"));
                house_style_is_sound(&document, 20);
            }
        }
    }
}

#[test]
fn spaces_that_prevent_another_reading_stay() {
    for source in
        ["{ ::}\n", "< +x>\n", "<a k: ::b>\n", "<a #\"b\">\n", "<+a>:x y<->\n", "a\\\r \n"]
    {
        check(Mode::Default, 80, source, source);
    }
    check(Mode::Default, 80, " \u{feff}a", "\\\u{feff}a\n");
}

#[test]
fn roots_are_detected_as_they_were() {
    check(Mode::Default, 80, "a; b:", "a;\nb:;\n");
    check(Mode::Default, 80, ";", "{};\n");
    check(Mode::Default, 80, " \n", "");
    check(Mode::Compact, 80, "[a]", "a;");
    check(Mode::Canonical, 80, "{a; b;}", "a:;\nb;\n");
    let single = parse_as("a", Root::Sequence).unwrap();
    assert_eq!(format(&single, &Default::default()), "a;\n");
}

#[test]
fn the_house_style_keeps_the_colon_that_tells_null_from_a_flag() {
    check(Mode::Default, 80, "a: 1; debug: ; quiet;", "a: 1;\ndebug:;\nquiet;\n");
    check(Mode::Default, 80, "a: {b; c:}", "a: {b; c:;};\n");
    check(Mode::Default, 80, "a: 1; b # why\n: ;", "a: 1;\nb:; # why\n");
    check(Mode::Canonical, 80, "a: 1; debug: ;", "a: 1;\ndebug;\n");
    check(Mode::Compact, 80, "a: 1; debug: {};", "a:1;debug;");
    let mut named = options(Mode::Default, 80);
    named.root = Some(Root::Dictionary);
    assert_eq!(format(&parse_as("a; b;", Root::Dictionary).unwrap(), &named), "a;\nb;\n");
}

#[test]
fn width_is_in_display_columns() {
    check(Mode::Default, 15, "k: [日本; 日本];", "k: [\n  日本; 日本;\n];\n");
    check(Mode::Default, 16, "k: [日本; 日本];", "k: [日本; 日本];\n");
    check(Mode::Default, 7, "éé e\u{301} 👩‍🚀 b", "éé e\u{301} 👩‍🚀\nb\n");
    check(
        Mode::Default,
        10,
        "k: [a; b]; # comments do not count",
        "k: [a; b]; # comments do not count\n",
    );
}

#[test]
fn line_ends_are_never_mixed() {
    let source = "\u{feff}a: 1;\r\nb: \"x\ny\rz\"; # c\n";
    check(Mode::Default, 80, source, "\u{feff}a: 1;\r\nb: \"x\r\ny\r\nz\"; # c\r\n");
    check(Mode::Canonical, 80, source, "a: 1;\nb: \"x\ny\nz\";\n");
    check(Mode::Default, 80, "\"\\\r\r\"", "\"\\\r\r\"\r");
    check(Mode::Default, 80, "a:1;\rb:2", "a: 1;\rb: 2;\r");
}

#[test]
fn only_quotes_that_mark_a_string_reach_the_normal_form() {
    check(
        Mode::Compact,
        80,
        r#"["12"; 12; "a b"; "true"; a\;b; ""; {}]"#,
        r#""12";12;a b;"true";"a;b";"";{}"#,
    );
}

#[test]
fn a_writer_gets_the_same_text_and_its_error_is_returned() {
    let document = parse(&"key: [some; values];".repeat(20_000)).unwrap();
    let mut bytes = Vec::new();
    format_to(&mut bytes, &document, &Default::default()).unwrap();
    assert_eq!(bytes, format(&document, &Default::default()).as_bytes());
    let error = format_to(&mut [0; 100][..], &document, &Default::default()).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
}

#[test]
fn a_paragraph_is_refilled_only_when_a_line_overflows() {
    let fits = "one two\nthree\nfour five six\n";
    check(Mode::Default, 15, fits, fits);
    check(
        Mode::Default,
        15,
        "a few words one two\nthree\nfour\n\nx\ny",
        "a few words one\ntwo three four\n\nx\ny\n",
    );
    check(
        Mode::Default,
        20,
        "<+p>one <+em>two\nthree<-em> four five six\nseven<-p>",
        "<+p>one <+em>two\n  three<-em> four\n  five six seven<-p>\n",
    );
    let mut reflow = options(Mode::Default, 15);
    reflow.reflow = true;
    assert_eq!(format(&parse(fits).unwrap(), &reflow), "one two three\nfour five six\n");
}

#[test]
fn sentences_items_and_rows_keep_their_lines() {
    for (source, expected) in [
        ("One.\nThis one is too long.\nThree.", "One.\nThis one is too\nlong.\nThree.\n"),
        (
            "One.\nThis one is too\nlong, and it grew.\nThree.",
            "One.\nThis one is too\nlong, and it\ngrew.\nThree.\n",
        ),
        (
            "It is full by luck.\nSo it is filled\nagain",
            "It is full by\nluck. So it is\nfilled again\n",
        ),
        (
            "One.<cite>:a\nSee::\nThis one is too long.",
            "One.<cite>:a\nSee::\nThis one is too\nlong.\n",
        ),
        ("We met good old Dr.\nLi.", "We met good old\nDr. Li.\n"),
        ("- one is far too long\n- two\n1. three", "- one is far too\nlong\n- two\n1. three\n"),
        (
            "this line is too long<br>\nnext\n<own>\nlast",
            "this line is too\nlong<br>\nnext\n<own>\nlast\n",
        ),
        (
            "<begin>:math\na + b + c + d + e\nf\n<end>:math",
            "<begin>:math\n  a + b + c + d\n  + e\n  f\n<end>:math\n",
        ),
    ] {
        check(Mode::Default, 16, source, expected);
    }
}

#[test]
fn text_under_fmt_off_keeps_its_bytes() {
    let kept = "# udl: fmt off\n  1;   0 ;\n\n\n\t0;   1  \n # udl: fmt on\n";
    check(Mode::Default, 80, &format!("m:[\n{kept}];a:1"), &format!("m: [\n  {kept}];\na: 1;\n"));
    check(
        Mode::Default,
        80,
        "a:1;\n#  udl: fmt  off # why\nb:2",
        "a: 1;\n#  udl: fmt  off # why\nb:2",
    );
    check(Mode::Default, 80, "a:1 # udl: fmt off\n;b:2", "a:1 # udl: fmt off\n;b:2");
    check(Mode::Default, 80, "# udl: fmt of\nb:2", "# udl: fmt of\nb: 2;\n");
}

#[test]
fn aligned_trailing_comments_stay_aligned() {
    for (source, expected) in [
        ("a: 1;    # x\nb: 2;\nccc: 3;  # y\n", "a: 1;    # x\nb: 2;\nccc: 3;  # y\n"),
        ("a:1; # x\n     # y\n# z\nb: 2;\n", "a: 1; # x\n      # y\n# z\nb: 2;\n"),
        ("a:1;   # x\nbb:22; # y\n", "a: 1;   # x\nbb: 22; # y\n"),
        (
            "a: 1;   # x\nlong: 1234; # y\n字: 2;  # z\n",
            "a: 1;   # x\nlong: 1234; # y\n字: 2;  # z\n",
        ),
        ("a: 1;   # x\nbb: 2;     # y\n", "a: 1; # x\nbb: 2; # y\n"),
    ] {
        check(Mode::Default, 80, source, expected);
    }
}

#[test]
fn no_break_spaces_stay_and_no_line_breaks_at_them() {
    check(Mode::Default, 8, "see 10\u{a0}km\u{202f}<b>:x", "see\n10\u{a0}km\u{202f}<b>:x\n");
    check(Mode::Default, 80, "<+td>\u{a0}<-td>", "<+td>\u{a0}<-td>\n");
    check(Mode::Canonical, 80, "10\u{a0}km", "10 km\n");
}

#[test]
fn sorted_keys_take_their_comments_and_stay_in_their_groups() {
    let mut options = udl_project::Options::default();
    options.sort_keys = true;
    for (source, expected) in [
        (
            "# Head\n\n# on b\nb: {z; y: 1}; # b\na: 1 # a\n# end",
            "# Head\n\na: 1; # a\n# on b\nb: {y: 1; z;}; # b\n# end\n",
        ),
        ("z: 1; # one\n      # more\na: 2;", "a: 2;\nz: 1; # one\n      # more\n"),
        (
            "z: 1; # one\n      # udl: allow lost-colon\na: 2;",
            "# udl: allow lost-colon\na: 2;\nz: 1; # one\n",
        ),
        ("d: 1; c: 2;\n\nb: 1; b: 0; a: 2;", "c: 2;\nd: 1;\n\na: 2;\nb: 1;\nb: 0;\n"),
        (
            "# udl: allow-file duplicate-key\nb: 1;\na: 2;",
            "# udl: allow-file duplicate-key\na: 2;\nb: 1;\n",
        ),
        (
            "# udl: fmt off\nd:1;c:2;\n# udl: fmt on\nb:1;a:2",
            "# udl: fmt off\nd:1;c:2;\n# udl: fmt on\na: 2;\nb: 1;\n",
        ),
    ] {
        assert_eq!(udl_project::format(source, &options).unwrap(), expected);
    }
    options.formatting.mode = Mode::Compact;
    assert_eq!(udl_project::format("b: 1;\n\na: \"2\"", &options).unwrap(), "a:\"2\";b:1");
}
