//! Patterns are read as JavaScript reads them.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use fastrand::Rng;
use serde_json::{Value, json};
use udl_schema::{Diagnostic, Format, Schema};

fn load(json: &Value) -> Option<Schema> {
    Schema::parse("s.json", &json.to_string()).ok()
}

fn check(schema: &Schema, value: &Value) -> Vec<Diagnostic> {
    let document = udl_convert::read(&value.to_string(), Format::Json, &Default::default());
    schema.check(document.unwrap().root(), Format::Json).diagnostics().to_vec()
}

#[test]
fn patterns_match_values_and_keys() {
    for (pattern, matching, other) in [
        (r"^\${{.+}}$", "${{ a }}", "${a}"),
        (r"^[\w\_\-\<]+$", "a_-<", "é"),
        (r"[\w-.]", "-", ","),
        ("[^]", "\n", ""),
        (r"[\ud800-\udbff][\udc00-\udfff]|^a\-$", "😀", "é"),
        // With `u`, a surrogate pair is one character, and neither half matches.
        (r"[\ud800-\udbff][\udc00-\udfff]|^a$", "a", "😀"),
        (r"^\p{Lu}.$", "É😀", "é😀"),
        (r"^(?<quote>['x])\w*\k<quote>$", "'a'", "'ax"),
        (r"^(?:(a)|b)+\1$", "ab", "aba"),
        (r"(?<=^a+)b(?!c)", "aab", "aabc"),
        ("^.{1,70000}$", "a", "\r"),
        // These are not JavaScript.
        ("(?i)^abc$", "ABC", "abd"),
        ("^(?P<first>a)++$", "aa", "b"),
    ] {
        for draft in [
            "http://json-schema.org/draft-07/schema#",
            "https://json-schema.org/draft/2020-12/schema",
        ] {
            let json = json!({"$schema": draft, "pattern": pattern, "patternProperties": {pattern: true}, "additionalProperties": false});
            let schema = load(&json).expect(pattern);
            let faults =
                |text: &str| [json!(text), json!({text: 1})].map(|it| check(&schema, &it).len());
            assert_eq!([faults(matching), faults(other)], [[0, 0], [1, 1]], "{pattern}");
        }
    }
}

#[test]
fn endless_backtracking_is_stopped_with_an_error() {
    let text = "a".repeat(60);
    for pattern in [r"^(a+)+\1b", "^(?=(a|a)*b)"] {
        for (json, value) in [
            (json!({"pattern": pattern}), json!(text)),
            (json!({"not": {"pattern": pattern}}), json!(text)),
            (json!({"patternProperties": {pattern: false}}), json!({&text: 1})),
        ] {
            let found = check(&load(&json).unwrap(), &value);
            assert_eq!(found.len(), 1);
            assert!(found[0].message().contains("the limit of 2006000 steps"), "{found:?}");
        }
    }
}

#[test]
fn a_pattern_that_needs_no_backtracking_gives_a_verdict() {
    let schema = load(&json!({"not": {"pattern": "^(a+)+b"}})).unwrap();
    assert_eq!(check(&schema, &json!("a".repeat(5000))), []);
}

fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(choices.split('¦').collect::<Vec<_>>()).unwrap()
}

fn random_pattern(rng: &mut Rng, depth: u8) -> String {
    const ATOMS: &str = concat!(
        r"a¦a¦a¦b¦b¦.¦é¦😀¦-¦^¦$¦|¦|¦{¦}¦]¦{1¦\b¦\B¦\d¦\D¦\w¦\W¦\s¦\S¦\1¦\1¦\2¦\8¦\0¦\01¦\141¦\k<n>¦\k¦\n¦\cJ¦\c¦\x61¦\x6¦",
        r"\u0061¦\u{61}¦\ud83d¦\ude00¦\ud83d\ude00¦\p{L}¦\P{Ll}¦\p{Script=Latin}¦\p{Latin}¦\p{letter}¦\-¦\_¦\/¦\.¦\a¦\z"
    );
    const MEMBERS: &str = r"a¦b¦a-z¦-¦-¦^¦[¦.¦é¦😀¦&&¦\w¦\W¦\d¦\s¦\b¦\B¦\-¦\]¦\1¦\c1¦\k¦\p{L}¦\ud800-\udbff¦\ude00¦\0-\uffff";
    let mut pattern = String::new();
    for _ in 0..rng.u8(1..4) {
        pattern += &match rng.u8(..if depth == 0 { 5 } else { 8 }) {
            0..4 => pick(rng, ATOMS).into(),
            4 => format!("[{}]", (0..rng.u8(..4)).map(|_| pick(rng, MEMBERS)).collect::<String>()),
            _ => format!(
                "({}{})",
                pick(rng, "¦¦¦?:¦?<n>¦?=¦?!¦?<=¦?<!"),
                random_pattern(rng, depth - 1)
            ),
        };
        if rng.u8(..3) == 0 {
            pattern += pick(rng, "*¦+¦?¦*?¦+?¦??¦{2}¦{0}¦{1,}¦{0,2}¦{1,2}?¦{,2}");
        }
    }
    pattern
}

/// For each pattern and its texts, whether each text matches, or null if the pattern is not valid.
/// A match is tried at each character by the pattern's own prefix, since V8's search also starts
/// inside a surrogate pair, against the standard.
const ASK_NODE: &str = "JSON.stringify(JSON.parse(fs.readFileSync(0)).map(([pattern, texts]) => {
    for (const flags of ['u', '']) {
        try { RegExp(pattern, flags) } catch { continue }
        return texts.map(text => RegExp(`^[^]*?(?:${pattern})`, flags).test(text))
    }
}))";

#[test]
#[ignore = "needs Node; `.ci/run patterns` runs it"]
fn seeded_patterns_agree_with_node() {
    const CHARACTERS: &str = "a¦a¦a¦a¦b¦b¦A¦1¦_¦-¦ ¦\n¦\u{2028}¦\u{feff}¦é¦😀¦{¦]¦\\¦k¦\u{1}";
    let mut rng = Rng::with_seed(0);
    let text = |rng: &mut Rng| (0..rng.u8(..6)).map(|_| pick(rng, CHARACTERS)).collect();
    let cases: Vec<(String, Vec<String>)> = (0..10_000)
        .map(|_| (random_pattern(&mut rng, 2), (0..12).map(|_| text(&mut rng)).collect()))
        .collect();
    let mut node = Command::new("node")
        .args(["--print", ASK_NODE])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    node.stdin.take().unwrap().write_all(&serde_json::to_vec(&cases).unwrap()).unwrap();
    let answers: Vec<Option<Vec<bool>>> =
        serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap();
    assert!(answers.iter().flatten().count() > cases.len() / 2);

    let mut disagreements = Vec::new();
    for ((pattern, texts), answer) in cases.iter().zip(answers) {
        let Some(expected) = answer else { continue };
        let verdicts =
            |schema| texts.iter().map(|text| check(&schema, &json!(text)).is_empty()).collect();
        let found: Option<Vec<bool>> = load(&json!({"pattern": pattern})).map(verdicts);
        if found.as_ref() != Some(&expected) {
            disagreements.push(format!("{pattern} on {texts:?}: {found:?}, not {expected:?}"));
        }
    }
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
}
