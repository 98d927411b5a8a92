//! CUDL, rule by rule.

use udl_convert::{
    Format::{Cudl, Json},
    Options, cudl,
};

#[track_caller]
fn under(schema: &str, cases: &[(&str, &str)]) {
    let mut options = Options::default();
    options.schema = schema.parse().unwrap();
    crate::check_with(Cudl, Json, &options, cases);
}

#[test]
fn a_file_is_one_value() {
    under(
        "any",
        &[
            ("", "{}"),
            (" \n%true\n", "true"),
            ("[%false%null]", "[false,null]"),
            ("1 2", "!invalid-token"),
            ("%yes", "!invalid-token"),
            ("# c", "!invalid-token"),
        ],
    );
}

#[test]
fn maps_are_braced_or_bare() {
    under(
        "any",
        &[
            ("{ a : 1 \"b c\":\n2 0_x-y: 3}", r#"{"a":1,"b c":2,"0_x-y":3}"#),
            ("a: b: 1 c: x; d: 2", r#"{"a":{"b":1,"c":"x"},"d":2}"#),
            ("[a: 1; b: 2]", r#"[{"a":1},{"b":2}]"#),
            ("{a: b: c}", r#"{"a":{"b":"c"}}"#),
            ("a: 1;", r#"{"a":1}"#),
            ("a: 1\na: 2", "!duplicate-key line 2"),
            ("{a: 1", "!unclosed-bracket"),
            ("{a 1}", "!missing-colon"),
            ("{a: 1;}", "!invalid-token"),
            ("a:", "!missing-value"),
            ("{a.b: 1}", "!missing-colon"),
        ],
    );
}

#[test]
fn arrays_need_no_separator() {
    under(
        "any",
        &[
            ("[ 1 2,3\n[]\"a\"{}]", r#"[1,2,3,[],"a",{}]"#),
            ("[1", "!unclosed-bracket"),
            ("[1}", "!invalid-token"),
            ("[\"a\", 1]", "!invalid-token"),
        ],
    );
}

#[test]
fn strings_are_quoted_or_bare() {
    under(
        "any",
        &[
            ("[a b]", r#"["a b"]"#),
            ("[a ,b_1\rc]", r#"["a","b_1","c"]"#),
            (r#""\b\t\n\r\"\\\u00e9\U0001F600""#, r#""\b\t\n\r\"\\é😀""#),
            ("a: x-y", "!invalid-token"),
            ("é", "!invalid-token"),
            ("\"a", "!unclosed-quote"),
            (r#""\x""#, "!invalid-escape"),
            (r#""\u12""#, "!invalid-escape"),
            (r#""\ud83d\ude00""#, "!invalid-escape"),
            (r#""\U00110000""#, "!invalid-escape"),
        ],
    );
}

#[test]
fn multiline_strings_run_to_their_terminator() {
    under(
        "any",
        &[
            ("a: |\n  END\n  x \\n\n\n    END\n  END\nb: 1", r#"{"a":"x \\n\n\n  END","b":1}"#),
            ("|\r\n.\r\nx\r\n.", "\"x\""),
            ("|\n.\n.", "\"\""),
            ("| x\n.\n.", "!invalid-multiline"),
            ("|\n\n", "!invalid-multiline"),
            ("|\n .\n x", "!invalid-multiline"),
            ("|\n .\nx\n .", "!invalid-multiline line 3"),
        ],
    );
}

#[test]
fn numbers_follow_their_patterns() {
    under(
        "any",
        &[("[-1 007 1e3 1.50 -2.5e10]", "[-1,7,1000,1.50,-2.5e10]"), ("1e99999", "!too-large")],
    );
    under(
        "any",
        &["1e-3", "1E3", "1.", "-", "1a", "2nd place"].map(|number| (number, "!invalid-number")),
    );
    crate::check(
        Json,
        Cudl,
        &[
            ("[1e3, 1.5E+2, 12e-1, -1.25e-3, 100e-2]", "[1.0e3 1.5e2 1.2 -0.00125 1.0]"),
            ("[1e-9999]", "!unwritable"),
        ],
    );
    crate::check(udl_convert::Format::Ndl, Cudl, &[("inf", "!unwritable")]);
}

#[test]
fn a_schema_decides_how_text_is_read() {
    under(
        "string",
        &[("007", "\"007\""), ("\"a\"", "\"a\""), ("%null", "!wrong-type"), ("[a]", "!wrong-type")],
    );
    under(
        "[float]",
        &[
            ("[1 2.5 1e3]", "[1.0,2.5,1e3]"),
            ("[1 x]", "!wrong-type line 1, column 4: the schema wants a number at `1`"),
            ("", "!wrong-type"),
        ],
    );
    under("[nullable int]", &[("[1e2 %null]", "[100,null]"), ("[1.5]", "!wrong-type")]);
    under("[{:}]", &[("[; a: 1]", r#"[{},{"a":1}]"#)]);
    under(
        "on: bool; in: nullable {k: [string]}; *: int",
        &[
            ("on: %true in: k: [1 2]; n: 3", r#"{"on":true,"in":{"k":["1 2"]},"n":3}"#),
            ("", "{}"),
            ("on: true", "!wrong-type"),
            ("in: {k: 1}", "!wrong-type line 1, column 9: the schema wants an array at `in.k`"),
            ("other: x", "!wrong-type"),
        ],
    );
    for schema in ["text", "[int; int]", "nullable", "a: int; a: int", "int;", "a;"] {
        assert!(schema.parse::<cudl::Schema>().is_err(), "{schema}");
    }
}
