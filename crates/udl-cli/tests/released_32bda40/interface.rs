//! The flags, exit codes, message codes and message formats that were added.

use std::fs;

use serde_json::Value;

use crate::{
    running::{assert_exit_codes, assert_flags_are_accepted, assert_reports, udl},
    stored_project,
};

const GLOBAL: &str = "--quiet -q --color=never";
const SETTINGS: &str = "--config=a.udl --no-config";
const FROM: &str = "--from=jsonc --from=jsonl --from=html";
const TO: &str = "--to=jsonc --to=jsonl --to=html";
const OLDER_TO: &str =
    "--to=udl --to=json --to=yaml --to=toml --to=xml --to=ndl --to=cudl --to=udml";
const OLDER_INPUT: &str = "--encoding=latin1 --stdin-filename=a.udl --root=dictionary --from=udl \
    --from=json --from=yaml --from=toml --from=xml --from=ndl --from=cudl --from=udml";

/// Each subcommand with its operands, and the flags that it gained beside [`GLOBAL`].
const FLAGS: &[(&str, &[&str])] = &[
    ("check a b", &[SETTINGS, FROM, "--fix --diff --message-format=github"]),
    ("explain code", &[]),
    ("fmt a b", &[SETTINGS, "--reflow --sort-keys"]),
    ("get path a", &[SETTINGS, FROM, TO, OLDER_TO, "--keys --lines"]),
    ("set path value a", &[SETTINGS, "--string"]),
    ("remove path a", &[SETTINGS]),
    ("html a", &[SETTINGS, "--join-wide --watch"]),
    ("tex a", &[SETTINGS, "--watch"]),
    ("convert a", &[SETTINGS, FROM, TO, "--documents --dates --no-comments"]),
    ("schema infer a b", &[SETTINGS, FROM, OLDER_INPUT]),
    ("schema template a", &[]),
    ("parse a", &[SETTINGS]),
    ("tokens a", &[SETTINGS]),
    ("lsp", &["--clientProcessId=1"]),
];

/// An exit code, and a command and standard input that end with it in the stored project.
const EXIT_CODES: &[(i32, &str, &str)] = &[
    (0, "explain", ""),
    (0, "explain missing-semicolon", ""),
    (0, "explain duplicate-key", ""),
    (0, "check --fix", "a: 1,\nb: 2;\n"),
    (0, "check --fix --diff", "a: 1;\n"),
    (0, "check --schema schemas/service.json", "name: a; port: 1;"),
    (0, "fmt --check --sort-keys", "a: 1;\nb: 2;\n"),
    (1, "fmt --check --sort-keys", "b: 2;\na: 1;\n"),
    (0, "fmt --check", "<p>:{One\n  two.}\n"),
    (1, "fmt --check --reflow", "<p>:{One\n  two.}\n"),
    (1, "check --fix --diff", "a: 1,\nb: 2;\n"),
    (1, "check --quiet --deny-warnings", "a: 1; a: 2;"),
    (1, "check --message-format github", "[a"),
    (1, "schema infer -", "[a"),
    (2, "explain no-such-code", ""),
    (2, "check --config no-such-file.udl", "a: 1;"),
    (2, "schema template no-such-file.json", ""),
    (2, "html --watch", ""),
];

const SERVICE: &str = "check --schema schemas/service.json";
const ARTICLE: &str = "check --schema schemas/article.udl";

/// A code, the exit code that goes with it, and a command and standard input that report it there.
const CODES: &[(&str, i32, &str, &str)] = &[
    ("schema-type", 1, SERVICE, "name: a; port: eighty;"),
    ("schema-value", 1, SERVICE, "name: a; port: 1; level: shrill;"),
    ("schema-unknown-key", 1, SERVICE, "name: a; port: 1; colour: red;"),
    ("schema-missing-key", 1, SERVICE, "name: a;"),
    ("schema-range", 1, SERVICE, "name: a; port: 70000;"),
    ("schema-size", 1, SERVICE, "name: a; port: 1; hosts: [a; b; c];"),
    ("schema-pattern", 1, SERVICE, "name: A; port: 1;"),
    ("schema-mismatch", 1, SERVICE, "name: a; port: 1; limit: 0;"),
    ("schema-spelling", 0, SERVICE, "name: a; port: 1; version: 1.10;"),
    ("schema-unknown-label", 1, ARTICLE, "content: {a <hr>};"),
    ("schema-unknown-attribute", 1, ARTICLE, "content: {a <br id:x>};"),
    ("schema-argument-count", 1, ARTICLE, "content: {a <link to:x>};"),
    ("schema-missing", 2, "check --schema no-such-file.json", "a: 1;"),
    ("schema-invalid", 2, "check --schema schemas/invalid.json", "a: 1;"),
    ("schema-circular", 2, "check --schema schemas/circular.json", "a: 1;"),
    ("schema-url", 2, "check --schema schemas/unmapped.json", "a: 1;"),
    ("cannot-include", 1, "html", "<@include>:no-such-file.udl"),
    ("unused-content", 0, "tex", "<@include>:paper/_end.udl:more"),
    ("joined-paragraphs", 0, "tex", "One.\n\nTwo."),
    ("printed-separator", 0, "tex", "<+tabular>:ll a & b<->"),
    ("printed-tie", 0, "tex", "Fig.~<ref>:plan"),
    ("needs-unicode-engine", 0, "tex", "字"),
];

/// A warning that was added, and a text for which `check` gives it.
const WARNINGS: &[(&str, &str)] = &[
    ("closed-as-html", "A <b>very bold</b> word"),
    ("comma-in-sequence", "ports: [80, 443];"),
    ("comment-in-sentence", "Press the # key to go on.\nThen wait."),
    ("dash-list", "hosts:\n  - alpha\n  - beta;"),
    ("detached-argument", "A <b>{bold} word"),
    ("doubled-colon", "shape: Ring {radius:: 2};"),
    ("doubled-semicolon", "sizes: [1;; 2];"),
    ("equals-for-colon", "a: 1;\nport=80;"),
    ("joined-elements", "hosts: [\n  alpha\n  beta\n];"),
    ("lost-braces", "home: ${HOME}/data;"),
    ("lost-colon", "peer: fe80::1;"),
    ("lost-line-breaks", "<+pre>\ncargo build\ncargo test\n<-pre>"),
    ("lost-no-break-space", "mass: 32\u{a0}kg;"),
    ("lost-quotes", "<p>:{She said \"hello\" to me.}"),
    ("not-a-comment", "a: 1;\n#debug: true;"),
    ("punctuation-in-argument", "As shown in <cite>:knuth84."),
    ("short-argument", "<h1>:Getting started\n<p>:Text"),
    ("single-quotes", "owner: 'Yard team';"),
    ("split-address", "<url>:https://example.org"),
    ("stray-attribute", "<img alt:Our oven>"),
    ("swallowed-flag", "port: 80\nverbose;"),
    ("trailing-comma", "a: 1;\nb: 2,"),
    ("triple-quotes", "s: \"\"\"two\nlines\"\"\";"),
    ("unknown-code", "# udl: allow-file duplicate-keys\na: 1;"),
    ("unknown-pragma", "# udl: alow-file duplicate-key\na: 1;"),
    ("value-as-key", "a: 1;\nretries; 3;"),
];

#[test]
fn released_flags_are_accepted() {
    assert_flags_are_accepted(FLAGS, GLOBAL);
}

#[test]
fn exit_codes_keep_their_meaning() {
    assert_exit_codes(stored_project().path(), EXIT_CODES);
}

#[test]
fn mistakes_keep_their_codes() {
    let project = stored_project();
    for &(code, exit_code, arguments, input) in CODES {
        assert_reports(project.path(), code, exit_code, arguments, input.as_bytes());
    }
    for (code, input) in WARNINGS {
        assert_reports(project.path(), code, 0, "check", input.as_bytes());
    }
    for (code, settings) in [("unknown-setting", "widht: 1;"), ("invalid-setting", "width: wide;")]
    {
        fs::write(project.path().join("udl-config.udl"), settings).unwrap();
        assert_reports(project.path(), code, 2, "check", b"a: 1;");
    }
}

#[test]
fn json_messages_keep_their_suggestions() {
    let scratch = tempfile::tempdir().unwrap();
    let printed = udl(scratch.path(), "check --message-format json", br#"a: "x\ny";"#).stdout;
    let mut messages =
        serde_json::Deserializer::from_slice(&printed).into_iter::<Value>().flatten();
    let message = messages.find(|message| message["code"] == "lost-backslash").unwrap();

    assert_eq!(message["severity"], "warning");
    let suggestion = &message["suggestions"][0];
    assert!(suggestion["title"].is_string(), "{message}");
    assert!(suggestion["edits"][0]["replacement"].is_string(), "{message}");
    assert!(suggestion["edits"][0]["span"][1].is_u64(), "{message}");
}

#[test]
fn github_annotations_keep_their_properties() {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join("a.udl"), "a: 1, b: 2").unwrap();
    let printed = udl(scratch.path(), "check --message-format github a.udl", b"").stdout;
    let printed = String::from_utf8(printed).unwrap();
    let start = "::error file=a.udl,line=1,endLine=1,col=5,endColumn=6,title=comma-separator::";
    assert!(printed.starts_with(start), "{printed}");
}
