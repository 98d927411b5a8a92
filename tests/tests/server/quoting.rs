//! The code action that quotes a text as it was typed.

use serde_json::{Value, json};

use crate::client::{URI, ask, ask_as, edits, list, opening, request, session};

fn editor() -> Value {
    let literals = json!({"codeActionKind": {"valueSet": ["quickfix", "refactor"]}});
    json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": literals}}})
}

fn quotings(actions: &Value) -> String {
    let rewrites = actions.as_array().unwrap().iter().filter(|it| it["kind"] == "refactor.rewrite");
    list(&rewrites.cloned().collect(), |it| edits(&it["edit"]["changes"][URI]))
}

#[test]
fn the_value_at_the_cursor_is_quoted() {
    for (text, expected) in [
        ("run: ec|ho \"hi\";", r#"0:5-0:14 "echo \"hi\"""#),
        ("deps: [a; uvicorn[sta|ndard]];", r#"0:10-0:27 "uvicorn[standard]""#),
        ("a: 1; re: \\.js$|; b: 2;", r#"0:10-0:15 "\\.js$""#),
        ("a: 1;\nurl: ht|tp://x/?a;b; # why\n", r#"1:5-1:18 "http://x/?a;b""#),
        ("p: [\r\n  80|80:80;\r\n];", r#"1:2-1:9 "8080:80""#),
        ("size: 6\" |tall;\nb: 2;", r#"0:6-0:13 "6\" tall""#),
        ("a: \"al|ready\";", ""),
        ("k|ey: value;", ""),
        ("<p>:{some pro|se}", ""),
    ] {
        let found = quotings(&ask_as(editor(), "codeAction", text));
        // A line with a warning is offered as a whole too, after the value.
        assert!(
            found == expected || found.starts_with(&format!("{expected}; ")),
            "{text}: {found}"
        );
    }
    assert_eq!(quotings(&ask("codeAction", "a: b|;")), "");
}

#[test]
fn a_selection_is_quoted_whatever_it_holds() {
    let text = "run: if [ \"$a\" ]; then\r\n  echo \\n # é }\r\nfi;";
    let range = json!({"start": {"line": 0, "character": 5}, "end": {"line": 2, "character": 2}});
    let answers =
        session(&(opening(editor(), text) + &request("codeAction", json!({"range": range}))));
    let quote = "\"if [ \\\"$a\\\" ]; then\r\n  echo \\\\n # é }\r\nfi\"";
    assert_eq!(quotings(&answers[2]["result"]), format!("0:5-2:2 {quote}"));
    let read = udl_parser::parse(quote).unwrap();
    assert_eq!(read.root().as_text().unwrap(), "if [ \"$a\" ]; then\n  echo \\n # é }\nfi");
}
