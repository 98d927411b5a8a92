//! The language server, over byte streams.

mod articles;
mod capabilities;
mod client;
mod in_step;
mod project;
mod quoting;
mod safe_edits;
mod schemas;

use client::{URI, ask, edits, frame, list, opening, place, published, request, session};
use serde_json::{Value, json};
use udl_tests::generate::{self, for_seeds, pick};

fn notification(method: &str, mut params: Value) -> String {
    params["textDocument"] = json!({"uri": URI, "version": 2});
    frame(json!({"method": format!("textDocument/{method}"), "params": params}))
}

#[test]
fn diagnostics_follow_each_edit_in_the_agreed_columns() {
    for (capabilities, encoding, column) in [
        (json!({}), "utf-16", 4),
        (json!({"general": {"positionEncodings": ["utf-8"]}}), "utf-8", 6),
    ] {
        let at = json!({"line": 1, "character": column + 2});
        let changes = json!([{"range": {"start": at, "end": at}, "text": "]; 😀: 2"}]);
        let input = opening(capabilities, "a: 1;\r\n😀: [e")
            + &notification("didChange", json!({"contentChanges": changes}))
            + &notification("didChange", json!({"contentChanges": [{"text": "}"}]}))
            + &notification("didClose", json!({}));
        let answers = session(&input);
        assert_eq!(answers[0]["result"]["capabilities"]["positionEncoding"], encoding);
        let expected = [
            format!("1:{column}-1:{} unclosed-bracket", column + 1),
            format!("1:{}-1:{} duplicate-key", column + 5, 2 * column + 3),
            "0:0-0:1 stray-closer".into(),
            String::new(),
        ];
        assert_eq!(answers[1..].iter().map(published).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_bad_message_gets_an_error_and_the_session_goes_on() {
    let input = [
        request("hover", json!({})),
        opening(json!({}), "a"),
        frame("{not json"),
        "noise\r\nContent-Length: many\r\n\r\n".into(),
        frame(json!({"id": 7, "method": 3})),
        frame(json!({"id": 3, "method": "unknown/method"})),
        frame(json!({"method": "unknown/notification"})),
        request("hover", json!({"position": "here"})),
        request("hover", json!({"position": {"line": 9, "character": 9}})),
        notification("didChange", json!({"contentChanges": 1})),
        frame(json!({"id": 4, "method": "shutdown"})),
        request("hover", json!({})),
        "Content-Length: 99999999999999\r\n\r\n".into(),
    ];
    let codes: Vec<_> = session(&input.concat())
        .iter()
        .map(|answer| answer["error"]["code"].as_i64().unwrap_or(0))
        .collect();
    assert_eq!(codes, [-32002, 0, 0, -32700, -32600, -32601, -32602, 0, 0, 0, 0, -32600]);
}

#[test]
fn fixes_and_formatting() {
    let actions = ask("codeAction", "a: 1\nb|: 2;\nc: 3");
    assert_eq!(list(&actions, |action| edits(&action["edit"]["changes"][URI])), "0:4-0:4 ;");
    assert_eq!(edits(&ask("formatting", "a:1")), "0:0-0:3 a: 1;\n");
    assert_eq!(edits(&ask("formatting", "a: 1;\n")), "");
    assert_eq!(edits(&ask("formatting", "a:[1")), "null");
}

#[test]
fn highlighting_works_past_an_error() {
    let text = "k: \"open;\n# c\nn: [1; true; \"a\nb\"]; m: <+b id:x>t<-b>";
    let legend = &session(&opening(json!({}), ""))[0]["result"]["capabilities"]["semanticTokensProvider"]
        ["legend"]["tokenTypes"];
    let data: Vec<usize> =
        serde_json::from_value(ask("semanticTokens/full", text)["data"].take()).unwrap();
    let (mut line, mut column) = (0, 0);
    let shown = data.chunks(5).map(|token| {
        (line, column) =
            (line + token[0], if token[0] == 0 { column + token[1] } else { token[1] });
        format!(
            "{} {}",
            &text.lines().nth(line).unwrap()[column..][..token[2]],
            legend[token[3]].as_str().unwrap()
        )
    });
    let expected = "k property, \"open string, # c comment, n property, 1 number, true keyword, \"a string, b\" string, m property, \
        <+ operator, b function, id parameter, x string, > operator, <- operator, b function, > operator";
    assert_eq!(shown.collect::<Vec<_>>().join(", "), expected);
}

#[test]
fn outline_folds_and_selections() {
    fn names(symbols: &Value) -> String {
        list(symbols, |it| {
            format!(
                "{}({})",
                it["name"].as_str().unwrap(),
                it.get("children").map_or(String::new(), names)
            )
        })
    }
    let text = "# a\n# b\ns: {\n  l: [1; {\"\": v|}];\n}\nm: x <+p>\n  <+b>y<->\n<->";
    assert_eq!(names(&ask("documentSymbol", text)), "s(l(1(\"\"()))); m(p(b()))");
    assert_eq!(
        list(&ask("foldingRange", text), |it| format!("{}-{}", it["startLine"], it["endLine"])),
        "2-3; 5-6; 0-1"
    );
    let innermost = ask("selectionRange", text)[0].take();
    let growing: Vec<_> = std::iter::successors(Some(&innermost), |it| it.get("parent"))
        .map(|it| place(&it["range"]))
        .collect();
    assert_eq!(
        growing,
        [
            "3:14-3:15",
            "3:10-3:15",
            "3:9-3:16",
            "3:5-3:17",
            "3:2-3:17",
            "2:3-4:1",
            "2:0-4:1",
            "0:0-7:3"
        ]
    );
}

#[test]
fn a_root_with_no_brackets_has_no_fold() {
    let folds = |text: &str| {
        list(&ask("foldingRange", text), |it| format!("{}-{}", it["startLine"], it["endLine"]))
    };
    for record in [
        "{\n a: 1\n};\n",
        "[\n a\n];\n",
        "\"k\": {\n a: 1\n};\n",
        "{\n a: 1\n}\n",
        "<+p>\n a\n<->;\n",
    ] {
        assert_eq!(folds(&record.repeat(3)), "0-1; 3-4; 6-7", "{record}");
    }
    assert_eq!(folds("{\n a: 1\n}\n"), "0-1");
    assert_eq!(folds("[\n a\n]"), "0-1");
    assert_eq!(folds("k: {\n a <b>\n};"), "0-1");
    assert_eq!(folds("\u{feff}# a\n# b\n"), "0-1");
}

#[test]
fn a_tag_pair_is_edited_as_one() {
    assert_eq!(
        list(&ask("linkedEditingRange", "<+p><+b|>x<-b><-p> ]")["ranges"], place),
        "0:6-0:7; 0:11-0:12"
    );
    assert_eq!(
        edits(&ask("rename", "<+p k:v><-|p>")["changes"][URI]),
        "0:2-0:3 \"new name\"; 0:10-0:11 \"new name\""
    );
    assert_eq!(place(&ask("prepareRename", "<+p|><->")), "0:2-0:3");
    assert_eq!(
        [ask("linkedEditingRange", "<+p|><->"), ask("prepareRename", "<+p>te|xt<-p>")],
        [Value::Null, Value::Null]
    );
}

#[test]
fn completion_and_hover() {
    let complete =
        |text| list(&ask("completion", text)["items"], |item| edits(&json!([item["textEdit"]])));
    assert_eq!(complete("<+ul><+li>a<->\n<-|"), "1:2-1:2 ul>");
    assert_eq!(complete("<+ul><-|ul>"), "0:7-0:9 ul");
    assert_eq!(complete("<+ul><-u|>"), "0:7-0:8 ul");
    assert_eq!(complete("<em> <\"a b\"> <e|"), "0:14-0:15 \"a b\"; 0:14-0:15 em");
    assert_eq!(complete("<a href:x> <a |>"), "0:14-0:14 href");
    assert_eq!(complete("a: {port: 1};\nb: {po|}"), "1:4-1:6 a; 1:4-1:6 b; 1:4-1:6 port");
    assert_eq!([complete("a: b|"), complete("a: 1; # <|"), complete("a: [1; |")], ["null"; 3]);
    let hover = ask("hover", "s: {\"x.y\": [0; *a:: | b\\;]}; broken: [");
    assert_eq!(hover["contents"], json!({"kind": "plaintext", "value": "s.\"x.y\".1\n\n*a: b;"}));
}

#[test]
fn every_request_is_answered_anywhere_in_any_text() {
    const METHODS: &[&str] = &[
        "codeAction",
        "completion",
        "documentSymbol",
        "foldingRange",
        "formatting",
        "hover",
        "linkedEditingRange",
        "prepareRename",
        "rangeFormatting",
        "rename",
        "selectionRange",
        "semanticTokens/full",
    ];
    for_seeds(150, |rng| {
        let mut characters: Vec<char> = generate::source(rng).chars().collect();
        for inserted in [pick(rng, &[' ', '"', '<', '}', ':', '[']), '|'] {
            characters.insert(rng.usize(..=characters.len()), inserted);
        }
        let text = String::from_iter(characters);
        client::ask_all(client::modern(), METHODS, &text);
    });
    let deepest = format!("{}|{}", "{k: ".repeat(256), "}".repeat(256));
    assert!(
        !ask("documentSymbol", &deepest).is_null() && !ask("selectionRange", &deepest).is_null()
    );
}
