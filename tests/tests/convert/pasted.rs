//! Text that was copied from a web page or a chat.

use udl_convert::{
    Format::{self, Cudl, Json, Jsonc, Jsonl, Ndl, Toml, Udl, Xml, Yaml},
    Options, convert,
};

fn error(source: &str, from: Format) -> String {
    convert(source, from, Udl, &Options::default()).unwrap_err().to_string()
}

#[test]
fn a_markdown_fence_is_named() {
    for (from, text) in [
        (Json, "{\"a\": 1}"),
        (Jsonc, "{\"a\": 1}"),
        (Jsonl, "{\"a\": 1}"),
        (Yaml, "a: 1"),
        (Toml, "a = 1"),
        (Ndl, "a 1"),
        (Cudl, "a: 1"),
        (Xml, "<a/>"),
    ] {
        for (source, line) in [
            (format!("```\n{text}\n```\n"), 1),
            (format!("\u{feff}\r\n~~~text\r\n{text}\r\n~~~\r\n"), 2),
            (format!("Here it is.\n\n```text\n{text}\n```\nEnjoy!\n"), 3),
        ] {
            let message = error(&source, from);
            let is_right =
                message.starts_with(&format!("line {line},")) && message.contains("Markdown");
            assert!(is_right, "{from}: {source:?}: {message}");
        }
    }
    assert!(!error("a: |\n  ```\n  b: 1\n  ```\nc: [", Yaml).contains("Markdown"));
}

#[test]
fn a_no_break_space_is_named_where_it_is_the_cause() {
    for (from, source, place) in [
        (Yaml, "a:\u{a0}1\nb: 2\n", "line 1, column 3"),
        (Yaml, "a: 5\u{a0}kg\nb:\u{a0}2\nc: 3\n", "line 2, column 3"),
        (Toml, "a\u{a0}= 1\n", "line 1, column 2"),
        (Toml, "a = \"5\u{a0}kg\"\nb =\u{202f}1\nc = \n", "line 2, column 4"),
        (Json, "{\"a\":\u{a0}1}", "line 1, column 6"),
    ] {
        let message = error(source, from);
        assert!(message.starts_with(place) && message.contains("no-break space"), "{message}");
    }
    assert!(!error("a = \"5\u{a0}kg\"\nb = \n", Toml).contains("no-break"));
}

#[test]
fn yaml_that_takes_them_for_text_gets_a_note() {
    let notes = |source| {
        convert(source, Yaml, Json, &Options::default()).unwrap().notes().collect::<String>()
    };
    for source in ["a:\u{a0}1", "a\u{a0}: 1", "a:\n\u{a0}\u{a0}b: 1", "-\u{a0}a", "a: 1\u{a0}# c"] {
        assert!(notes(source).contains("no-break space"), "{source:?}");
    }
    assert!(notes("~~~\n- a\n~~~\n").contains("Markdown"));
    assert_eq!(notes("a: 5\u{a0}kg\nb: \"\u{a0}\""), "");
}

#[test]
fn the_habits_of_other_programs_are_named() {
    for (from, source, cause) in [
        (Json, "{“a”: 1}", "curly quote"),
        (Toml, "a = “x”", "curly quote"),
        (Xml, "<a k=“x”/>", "curly quote"),
        (Json, "[NaN]", "no `NaN`"),
        (Json, "[-Infinity]", "no `Infinity`"),
        (Json, "[True]", "`true`"),
        (Json, "\n", "empty"),
        (Yaml, "a:\n\tb: 1", "in place of the tab"),
        (Toml, "a = 1\rb = 2", "line ends"),
        (Toml, "a = \"C:\\Users\"", "single quotes"),
        (Toml, "a = \"\\d+\"", "single quotes"),
    ] {
        let error = convert(source, from, Udl, &Options::default()).unwrap_err();
        let words = format!("{error} {}", error.diagnostics()[0].help().unwrap());
        assert!(words.contains(cause), "{source}: {words}");
    }
}
