//! What the command of commit 973b8b0 offered: its output, flags, exit codes and error codes.
//! `docs/compatibility.md` explains the guard. A failure here is mended in the command.

mod running;

use std::{fs, path::Path};

use serde_json::Value;

use running::{
    assert_exit_codes, assert_flags_are_accepted, assert_reports, assert_transcripts_hold,
    files_in, run_pipeline, udl,
};

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/released");

const COLOR: &str = "--color=auto --color=always --color=never --help -h";
const INPUT: &str = "--encoding=latin1 --stdin-filename=a.udl";
const ROOT: &str = "--root=auto --root=expression --root=sequence --root=dictionary";
const FROM: &str = "--from=udl --from=json --from=yaml --from=toml --from=xml --from=ndl \
    --from=cudl --from=udml --schema=a.udl";
const TO: &str = "--to=udl --to=json --to=yaml --to=toml --to=xml --to=ndl --to=cudl --to=udml";
const MESSAGES: &str = "--message-format=human --message-format=short --message-format=json";
const OUTPUT: &str = "--output=a -o=a";
const MARKUP: &str = "--from=udl --from=udml --define=a=b -D=a=b";

/// Each subcommand with its operands, and the flags that it takes beside [`COLOR`].
const FLAGS: &[(&str, &[&str])] = &[
    ("", &["--version -V"]),
    ("check a b", &[INPUT, ROOT, FROM, MESSAGES, "--deny-warnings"]),
    ("fmt a b", &[INPUT, ROOT, "--from=udl --from=ndl --check --diff --width=40"]),
    ("fmt a", &["--canonical --compact"]),
    ("get path a", &[INPUT, ROOT, FROM]),
    ("set path value a", &[INPUT, ROOT, "--udl"]),
    ("remove path a", &[INPUT, ROOT]),
    ("html a", &[INPUT, OUTPUT, MARKUP, "--pretty"]),
    ("tex a", &[INPUT, OUTPUT, MARKUP]),
    ("convert a", &[INPUT, ROOT, FROM, TO, OUTPUT, "--strings --keep-whitespace"]),
    ("parse a", &[INPUT, ROOT, "--spans"]),
    ("tokens a", &[INPUT, "--trivia"]),
    ("lsp", &["--stdio"]),
    ("completions", &["bash elvish fish powershell zsh"]),
];

/// An exit code, and a command and standard input that end with it.
const EXIT_CODES: &[(i32, &str, &str)] = &[
    (0, "help check", ""),
    (0, "check", "a: 1;"),
    (0, "check", "a: 1; a: 2;"),
    (0, "fmt", "a:1"),
    (0, "fmt --check", "a: 1;\n"),
    (0, "fmt --diff", "a: 1;\n"),
    (0, "get a", "a: 1;"),
    (0, "set a 2", "a: 1;"),
    (0, "remove a", "a: 1; b: 2;"),
    (0, "html", "<p>:a"),
    (0, "tex", "<emph>:a"),
    (0, "tokens", "[a"),
    (1, "fmt --check", "a:1"),
    (1, "fmt --diff", "a:1"),
    (1, "fmt", "[a"),
    (1, "parse", "[a"),
    (1, "set a 2", "[a"),
    (1, "tex", "[a"),
    (1, "convert --to json", "[a"),
    (2, "no-such-command", ""),
    (2, "check --no-such-flag", ""),
    (2, "check --root=no-such-root --help", ""),
    (2, "get", ""),
    (2, "check no-such-file.udl", ""),
    (2, "fmt no-such-file.udl", ""),
    (2, "parse no-such-file.udl", ""),
    (2, "convert -o no-such-folder/a.json", "a: 1;"),
];

/// A code, and a command and standard input that report it and exit with 1.
const ERROR_CODES: &[(&str, &str, &str)] = &[
    ("missing-semicolon", "check", "a: 1\nb: 2"),
    ("comma-separator", "check", "a: 1, b: 2"),
    ("stray-semicolon", "check", "a: 1;;"),
    ("missing-colon", "check", "a: 1; b 2;"),
    ("missing-key", "check", "a: 1; : 2"),
    ("unquoted-key", "check", "a: 1; first name: Kim"),
    ("colon-in-text", "check", "at: 9:30"),
    ("semicolon-in-text", "check", "<+p>a; b<->"),
    ("angle-in-text", "check", "a > b"),
    ("not-a-comment", "check", "#note\na: 1;"),
    ("sequence-in-braces", "check", "{a; b}"),
    ("entry-in-sequence", "check", "[k: v]"),
    ("mismatched-fence", "check", "{: k: v }"),
    ("unclosed-quote", "check", "\"a"),
    ("unclosed-bracket", "check", "[a"),
    ("unclosed-tag", "check", "<+p>a"),
    ("missing-opener", "check", "a: 1; 2];"),
    ("mismatched-closer", "check", "[a}"),
    ("stray-closer", "check", "a]"),
    ("stray-closing-tag", "check", "a<-p>"),
    ("html-closing-tag", "check", "<+p>a</p>"),
    ("unfinished-closing-tag", "check", "<+p>a<-p"),
    ("lone-backslash", "check", "a\\"),
    ("spaced-argument", "check", "<b>: x"),
    ("missing-argument", "check", "[<b>:]"),
    ("missing-attribute-value", "check", "<a k:>"),
    ("missing-label", "check", "< >"),
    ("invalid-attribute", "check", "<a [b]>"),
    ("tag-needs-braces", "check", "<b>:<+i>x<->"),
    ("stray-precedence", "check", "a <> b"),
    ("missing-command", "check", "<b>:<>:x"),
    ("chain-after-tag", "check", "<+b>:<>:<i><->"),
    ("duplicate-key", "check --deny-warnings", "a: 1; a: 2"),
    ("duplicate-attribute", "check --deny-warnings", "<p a:1 a:2>"),
    ("lost-backslash", "check --deny-warnings", "\"C:\\new\""),
    ("no-such-path", "get b", "a: 1"),
    ("cannot-edit", "remove .", "a: 1"),
    ("unknown-macro", "html", "<@nothing>"),
    ("wrong-argument", "html", "<p>:a:b"),
    ("invalid-name", "html", "<\"a b\">"),
    ("not-markup", "html", "<p>:[a; b]"),
    ("unwritable", "convert --to toml", "a: {};"),
    ("invalid-json", "check --from json", "{]"),
    ("invalid-yaml", "check --from yaml", "a: [1"),
    ("invalid-toml", "check --from toml", "a = = 1"),
    ("invalid-xml", "check --from xml", "<a></b>"),
    ("invalid-token", "check --from ndl", "a @"),
    ("invalid-number", "check --from ndl", "a 01"),
    ("invalid-escape", "check --from ndl", "a \"\\q\""),
    ("missing-value", "check --from ndl", "a"),
    ("missing-space", "check --from ndl", "[{}{}]"),
    ("unclosed-comment", "check --from ndl", "a 1 /* b"),
    ("braced-root", "check --from ndl", "{ a 1 }"),
    ("second-root", "check --from ndl", "[ 1 ] [ 2 ]"),
    ("conflict", "check --from ndl", "a 1 a 2"),
    ("invalid-multiline", "check --from cudl", "a: |END\n  b\n"),
];

#[test]
fn stored_inputs_give_the_released_bytes() {
    let folder = Path::new(DATA).join("outputs");
    assert_transcripts_hold(&folder, &folder);
}

#[test]
fn formatted_files_are_left_alone() {
    let scratch = tempfile::tempdir().unwrap();
    let files = files_in(&Path::new(DATA).join("formatted"));
    assert!(!files.is_empty());
    for path in files {
        let name = path.file_name().unwrap().to_str().unwrap();
        let copy = scratch.path().join(name);
        let released = fs::read(&path).unwrap();
        fs::write(&copy, &released).unwrap();
        run_pipeline(scratch.path(), &format!("fmt {name}"));
        assert!(fs::read(&copy).unwrap() == released, "`udl fmt` now changes {name}");
    }
}

#[test]
fn released_flags_are_accepted() {
    assert_flags_are_accepted(FLAGS, COLOR);
}

#[test]
fn exit_codes_keep_their_meaning() {
    assert_exit_codes(tempfile::tempdir().unwrap().path(), EXIT_CODES);
}

#[test]
fn mistakes_keep_their_codes() {
    let scratch = tempfile::tempdir().unwrap();
    let expect_code = |code: &str, arguments: &str, input: &[u8]| {
        assert_reports(scratch.path(), code, 1, arguments, input)
    };
    for (code, arguments, input) in ERROR_CODES {
        expect_code(code, arguments, input.as_bytes());
    }
    expect_code("encoding", "check", b"a: caf\xe9;");
    expect_code("too-deep", "check", ("[".repeat(257) + &"]".repeat(257)).as_bytes());

    fs::write(scratch.path().join("schema.udl"), "a: no-such-type;").unwrap();
    expect_code("invalid-schema", "get a --from cudl --schema schema.udl", b"a: 1");
}

#[test]
fn json_messages_keep_their_fields() {
    let scratch = tempfile::tempdir().unwrap();
    let printed = udl(scratch.path(), "check --message-format json", b"a: 1, b: 2").stdout;
    let message: Value = serde_json::from_slice(&printed).unwrap();

    assert_eq!(message["file"], "<stdin>");
    assert_eq!(message["line"], 1);
    assert_eq!(message["column"], 5);
    assert_eq!(message["span"], Value::from([4, 5]));
    assert_eq!(message["severity"], "error");
    assert_eq!(message["code"], "comma-separator");

    // Sentences, labels and fixes may improve, so only their types are fixed.
    for text in ["/message", "/help", "/labels/0/message", "/fix/0/replacement"] {
        assert!(message.pointer(text).is_some_and(Value::is_string), "{text} in {message}");
    }
    let places = ["/labels/0/line", "/labels/0/column", "/labels/0/span/1", "/fix/0/span/1"];
    for number in places {
        assert!(message.pointer(number).is_some_and(Value::is_u64), "{number} in {message}");
    }
}
