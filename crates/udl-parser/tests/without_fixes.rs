//! `parse_without_fixes` beside the functions that search for fixes.

use udl_parser::{Root, parse, parse_as, parse_without_fixes};

#[test]
fn a_valid_text_gives_the_same_tree() {
    for source in ["", "a; b;", "name: Ash; tags: [wood];", "\u{feff}<+p>Some <b>:text<->"] {
        assert_eq!(parse_without_fixes(source, None), parse(source), "{source}");
    }
    let flags = parse_without_fixes("a; b;", Some(Root::Dictionary));
    assert_eq!(flags, parse_as("a; b;", Root::Dictionary));
    assert_ne!(flags, parse("a; b;"));
}

#[test]
fn an_error_has_its_place_and_help_but_no_edits() {
    for (source, code, start) in [
        ("a: 1\nb: 2;", "missing-semicolon", 5),
        ("a: [1; 2;\n", "unclosed-bracket", 3),
        ("at: 09:30:00;", "colon-in-text", 6),
        ("a\\", "lone-backslash", 1),
    ] {
        let error = parse_without_fixes(source, None).unwrap_err();
        let [only] = error.diagnostics() else { panic!("{error:?}") };
        assert_eq!((only.code(), only.span().start()), (code, start));
        assert!(only.help().is_some(), "{source}");
        assert!(only.fix().is_empty() && only.suggestions().is_empty(), "{source}");

        let searched = parse(source).unwrap_err();
        let first = &searched.diagnostics()[0];
        assert!(!first.fix().is_empty() || !first.suggestions().is_empty(), "{source}");
    }
}

#[test]
fn the_limit_on_nesting_holds() {
    let error = parse_without_fixes(&"[".repeat(10_000), None).unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "too-deep");
}
