//! Shows that the grammar's audit can fail. Each fault is put into a copy of the repository, and the audit
//! must go red on it. An argument picks the faults whose name has that text.

use std::{
    env, fs,
    path::Path,
    process::{Command, ExitCode},
};

const LEXER: &str = "crates/udl-lexer/src/lib.rs";
const DFA: &str = "crates/udl-lexer/src/dfa.rs";
const NEIGHBOURS: &str = "crates/udl-lexer/src/neighbours.rs";
const SCAN: &str = "crates/udl-lexer/src/scan.rs";
const DECODE: &str = "crates/udl-lexer/src/decode.rs";
const GRAMMAR: &str = "crates/udl-parser/src/grammar.lalrpop";
const ACTIONS: &str = "crates/udl-parser/src/tree.rs";
const DETECTION: &str = "crates/udl-parser/src/strict.rs";
const PAGE: &str = "docs/grammar.md";

/// A name, a file, some text in it, and what takes the place of that text.
const FAULTS: &[(&str, &str, &str, &str)] = &[
    ("page: a tag must close by name", PAGE, r#""<-" [ key ] ">""#, r#""<-" key ">""#),
    ("page: a chain cannot go on", PAGE, "[ TIGHT_COLON command ]", "[ TIGHT_COLON opener ]"),
    ("page: a comment goes past CR", PAGE, "! ( U+000A | U+000D ) ANY", "! U+000A ANY"),
    (
        "page: a dictionary starts with a pair",
        PAGE,
        r#"read_as_dictionary = { key ";" } key"#,
        "read_as_dictionary = key",
    ),
    (
        "production: one that shows only at 13 tokens",
        GRAMMAR,
        "    <both:\"{::}\"> =>",
        r#"    <l:"{"> ";" ";" ";" ";" ";" ";" ";" ";" ";" ";" ";" <r:"}"> => tree.dictionary(l, 0, r),
    <both:"{::}"> =>"#,
    ),
    (
        "production: no command as an attribute's value",
        GRAMMAR,
        "    Bracketed,\n    Command,\n};",
        "    Bracketed,\n};",
    ),
    (
        "production: no loose colon",
        GRAMMAR,
        r#"Colon = { ":", "tight :" };"#,
        r#"Colon = { "tight :" };"#,
    ),
    (
        "action: the wrong root is reported",
        GRAMMAR,
        r#""as detected" Expression => Root::Expression"#,
        r#""as detected" Expression => Root::Sequence"#,
    ),
    (
        "action: words are dropped",
        GRAMMAR,
        "Words <WordRun> => tree.more_text(<>);",
        "Words <WordRun> => ();",
    ),
    ("action: a tag becomes a command", ACTIONS, "self.arena.mark_tag();", ""),
    ("action: any name closes a tag", ACTIONS, "self.mismatched_tag |=", "self.mismatched_tag &="),
    (
        "detection: a quoted key is missed",
        DETECTION,
        "Some(TokenKind::Word | TokenKind::Quote)",
        "Some(TokenKind::Word)",
    ),
    ("detection: flags are not passed over", DETECTION, "Some(TokenKind::Semicolon) => {}", ""),
    ("lexer: `#;` starts a comment", DFA, r"#([^\S\r\n]|#)", r"#([^\S\r\n]|#|;)"),
    ("lexer: a colon after a space is tight", LEXER, "self.at != self.trivia_end && ", ""),
    ("lexer: words join in a head", LEXER, "self.open_angles > 0 || ", ""),
    ("lexer: `#` before a lone CR is a word", DFA, "(?mR:$)", "(?m:$)"),
    ("lexer: a run of words ends at `::`", NEIGHBOURS, " | b':' | b'#'", " | b'#'"),
    (
        "lexer: the vector scan misses a backslash",
        SCAN,
        "| pair(32, b'}')\n            | is(bytes, b'\\\\')",
        "| pair(32, b'}')",
    ),
    ("lexer: CR stays in a quote", DECODE, r"out.push('\n');", r"out.push('\r');"),
];

fn main() -> std::io::Result<ExitCode> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let copy = tempfile::tempdir()?;
    copy_folder(&repository, copy.path())?;
    assert_eq!(failed_tests(copy.path()), Some(Vec::new()), "the audit must pass with no fault");

    let wanted = env::args().nth(1).unwrap_or_default();
    let mut missed = 0;
    for &(name, file, right, wrong) in FAULTS.iter().filter(|fault| fault.0.contains(&wanted)) {
        let path = copy.path().join(file);
        let original = fs::read_to_string(&path)?;
        assert!(original.contains(right), "{file} no longer has the text for `{name}`");
        fs::write(&path, original.replacen(right, wrong, 1))?;
        match failed_tests(copy.path()) {
            Some(tests) if !tests.is_empty() => println!("caught  {name}: {}", tests.join(", ")),
            outcome => {
                println!(
                    "MISSED  {name}{}",
                    if outcome.is_none() { ", which does not compile" } else { "" }
                );
                missed += 1;
            }
        }
        fs::write(&path, original)?;
    }
    println!("{missed} missed");
    Ok(if missed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The parts of the audit that fail, or `None` if it does not run. The diagrams are left out, as they go
/// stale with any change to the page.
fn failed_tests(repository: &Path) -> Option<Vec<String>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "-p", "udl-tests", "--test", "grammar", "--", "--skip", "diagrams"]);
    let output = cargo
        .current_dir(repository)
        .env("CARGO_TARGET_DIR", repository.join("target"))
        .output()
        .ok()?;
    let report = String::from_utf8_lossy(&output.stdout);
    let failed = report.lines().filter(|line| line.ends_with("... FAILED"));
    let mut parts: Vec<String> = failed
        .filter_map(|line| Some(line.strip_prefix("test ")?.split_once("::")?.0.to_owned()))
        .collect();
    parts.sort();
    parts.dedup();
    report.contains("test result:").then_some(parts)
}

fn copy_folder(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if [".git", "target", "node_modules"].iter().any(|&name| entry.file_name() == name) {
            continue;
        } else if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
