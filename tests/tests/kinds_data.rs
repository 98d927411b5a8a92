//! A value that is typed as it is gets a message, and a fix only where that is sure.

use udl_diagnostic::{Diagnostic, Edit, Severity};
use udl_project::{FileKind, Options, check, check_udl, fix};

const GUESSED: Option<FileKind> = None;
const DECLARED: Option<FileKind> = Some(FileKind::Data);

fn options(kind: Option<FileKind>) -> Options {
    let mut options = Options::default();
    options.kind = kind;
    options
}

fn messages(text: &str, kind: Option<FileKind>) -> Vec<Diagnostic> {
    check(text, &options(kind)).diagnostics().to_vec()
}

fn codes(text: &str, kind: Option<FileKind>) -> Vec<&'static str> {
    messages(text, kind).iter().map(Diagnostic::code).collect()
}

fn suggested(text: &str, kind: Option<FileKind>) -> Vec<String> {
    let messages = messages(text, kind);
    let suggestions = messages.iter().flat_map(Diagnostic::suggestions);
    suggestions.map(|it| Edit::apply(it.edits(), text).unwrap()).collect()
}

/// Asserts that each text is fixed as given, alone and between other entries, with LF and with CRLF.
fn assert_fixed(cases: &[(&str, &str)], kinds: &[Option<FileKind>]) {
    let settings: [fn(&str) -> String; 3] = [
        str::to_owned,
        |text| format!("first: 1;\n{text}\nlast: 2;\n"),
        |text| format!("\u{feff}first: 1;\n{text}\nlast: 2;\n").replace('\n', "\r\n"),
    ];
    let mut wrong = Vec::new();
    for (typed, meant) in cases {
        for (kind, set) in kinds.iter().flat_map(|&kind| settings.map(|set| (kind, set))) {
            let (fixed, checked) = fix(&set(typed), &options(kind));
            if fixed != set(meant) || !checked.diagnostics().is_empty() {
                wrong.push(format!("{kind:?}: {typed:?} gives {fixed:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_value_gets_quotes_round_what_was_typed() {
    let cases = [
        ("dir: :cache/modules;", r#"dir: ":cache/modules";"#),
        (r"dir: c:\work\dir\;", r#"dir: "c:\\work\\dir\\";"#),
        (r#"banner: '<a href="/sale">Sale</a>';"#, r#"banner: "<a href=\"/sale\">Sale</a>";"#),
        (r"note: 'won\'t fit';", r#"note: "won't fit";"#),
        ("note: 'it''s: here';", r#"note: "it's: here";"#),
        (r#"run: echo "hi";"#, r#"run: "echo \"hi\"";"#),
        (r#"run: echo "a" >> $OUT; # log"#, r#"run: "echo \"a\" >> $OUT"; # log"#),
        ("run: for f in *; do echo $f; done;", r#"run: "for f in *; do echo $f; done";"#),
        ("run: if [ -f a ]; then\n  b > c\nfi;", "run: \"if [ -f a ]; then\n  b > c\nfi\";"),
        ("x: Hello {name};", r#"x: "Hello {name}";"#),
        ("java: [1.8,9);", r#"java: "[1.8,9)";"#),
        ("run: make a \\\n  b.o;", "run: \"make a \\\\\n  b.o\";"),
        (
            "run: [\n  for f in *; do a $f; done;\n];",
            "run: [\n  \"for f in *; do a $f; done\";\n];",
        ),
        ("dir: \\work\\dir\\;\nb: 2;", "dir: \"\\\\work\\\\dir\\\\\";\nb: 2;"),
        ("a: ['<b>x</b>'; y];", r#"a: ["<b>x</b>"; y];"#),
        ("x: Map<Key, Item>;", r#"x: "Map<Key, Item>";"#),
        ("x: List<Item>;", r#"x: "List<Item>";"#),
        ("Type: AWS::S3::Bucket;", r#"Type: "AWS::S3::Bucket";"#),
        ("Fn::Join: [a];", r#""Fn::Join": [a];"#),
        ("topic: Topic :: Games;", r#"topic: "Topic :: Games";"#),
        ("bind: ::;", r#"bind: "::";"#),
        (r"re: \.js$;", r#"re: "\\.js$";"#),
        (r"re: ^\d+\.x;", r#"re: "^\\d+\\.x";"#),
        ("style: fill:none;stroke:red;;", r#"style: "fill:none;stroke:red;";"#),
    ];
    assert_fixed(&cases, &[GUESSED, DECLARED]);
}

#[test]
fn the_elements_of_a_list_get_quotes_as_one_fix() {
    let cases = [
        ("ports: [\n  8080:80;\n  8443:443;\n];", "ports: [\n  \"8080:80\";\n  \"8443:443\";\n];"),
        ("ports: [8080:80; 8443:443];", r#"ports: ["8080:80"; "8443:443"];"#),
        ("hosts: [db:5432; cache; mq:5672];", r#"hosts: ["db:5432"; cache; "mq:5672"];"#),
        (
            "images: [\n  nginx:1.27;\n  redis:7\n];",
            "images: [\n  \"nginx:1.27\";\n  \"redis:7\"\n];",
        ),
        ("at: [\n  9:30; 12:00;\n];", "at: [\n  \"9:30\"; \"12:00\";\n];"),
        ("marks: [\n  FIXME:;\n  TODO:\n];", "marks: [\n  \"FIXME:\";\n  \"TODO:\"\n];"),
        ("web: {ports: [80:80; 443:443]; n: 1};", r#"web: {ports: ["80:80"; "443:443"]; n: 1};"#),
        ("deps: [uvicorn[standard]];", r#"deps: ["uvicorn[standard]"];"#),
    ];
    assert_fixed(&cases, &[GUESSED, DECLARED]);
    for (typed, _) in cases {
        assert_eq!(messages(typed, GUESSED).len(), 1, "{typed:?}");
    }
    assert_eq!(
        fix("[\n  FIXME:;\n  TODO:\n]", &options(GUESSED)).0,
        "[\n  \"FIXME:\";\n  \"TODO:\"\n]"
    );
}

#[test]
fn a_declared_kind_makes_more_fixes_sure() {
    let cases = [
        ("password: abc;def;", r#"password: "abc;def";"#),
        (r"path: %PATH%;C:\bin;", r#"path: "%PATH%;C:\\bin";"#),
        ("image: log::info;", r#"image: "log::info";"#),
        ("accept: en;q=0.8;", r#"accept: "en;q=0.8";"#),
        ("id: {id};", r#"id: "{id}";"#),
    ];
    assert_fixed(&cases, &[DECLARED]);
    for (typed, meant) in cases {
        assert_eq!(fix(typed, &options(GUESSED)).0, typed);
        assert!(suggested(typed, GUESSED).contains(&meant.to_owned()), "{typed:?}");
    }
}

#[test]
fn a_slip_that_the_layout_shows_is_still_mended() {
    let cases = [
        ("a: 1\nb: x:y;", "a: 1;\nb: \"x:y\";"),
        ("a: 1;\nport 80;", "a: 1;\nport: 80;"),
        ("db: [\n  host: a;\n  port: 1;\n];", "db: {\n  host: a;\n  port: 1;\n};"),
        ("b: Ring\n  n: S;\n};", "b: Ring {\n  n: S;\n};"),
        (
            "title: \"My app;\nport: 80\nstart: 9:30;",
            "title: \"My app\";\nport: 80;\nstart: \"9:30\";",
        ),
    ];
    assert_fixed(&cases, &[GUESSED, DECLARED]);
}

#[test]
fn what_may_be_meant_in_two_ways_gets_only_suggestions() {
    for (typed, rival) in [
        ("csp: default-src self; img-src *;", r#"csp: "default-src self; img-src *";"#),
        ("max connections 100;", "max: connections 100;"),
        ("dry run;", "dry: run;"),
        (r#"color: "\x1b[0m";"#, "color: \"\u{1b}[0m\";"),
        (r#"color: "\033[1m";"#, "color: \"\u{1b}[1m\";"),
        ("base: &b {x: 1};", r#"base: "&b {x: 1}";"#),
        ("cache: public; max-age=60;", r#"cache: "public; max-age=60";"#),
        ("tags: a; b; c;", r#"tags: "a; b; c";"#),
        ("hsts: max-age=60; includeSubDomains;", r#"hsts: "max-age=60; includeSubDomains";"#),
        ("run:\n  cargo fmt\n  cargo clippy;", "run:\n  \"cargo fmt\n  cargo clippy\";"),
        (
            "key: -----BEGIN-----\n  AAAA\n  -----END-----;",
            "key: \"-----BEGIN-----\n  AAAA\n  -----END-----\";",
        ),
        ("name: pump\nport = 8080;", "name: pump;\nport: 8080;"),
        ("proxy: null;", "proxy: {};"),
        ("debug: False;", "debug: false;"),
        ("debug: ;", "debug: {} ;"),
        ("python: [3.9; 3.10];", r#"python: [3.9; "3.10"];"#),
        ("env: {\n  # A: 1;\n};", "env: \n  # A: 1;\n{:};"),
        ("db:\n  host: a\n  port: 1", "db: {\n  host: a;\n  port: 1;\n};"),
    ] {
        let [typed, rival] = [typed, rival].map(|text| format!("first: 1;\n{text}\nlast: 2;\n"));
        for kind in [GUESSED, DECLARED] {
            let mut readings = suggested(&typed, kind);
            assert!(readings.contains(&rival), "{kind:?}: {typed:?} gives {readings:#?}");
            if !typed.contains("db:") {
                assert_eq!(fix(&typed, &options(kind)).0, typed);
            }
            let count = readings.len();
            readings.sort();
            readings.dedup();
            assert_eq!(readings.len(), count, "{typed:?}");
        }
    }
}

#[test]
fn with_no_checks_of_a_kind_a_fix_invents_nothing() {
    for typed in [
        "ports: [\n  8080:80;\n  8443:443;\n];",
        "ports: [\n  8080:80\n  8443:443\n];",
        "[\n  FIXME:;\n  TODO:\n]",
        "dir: :cache/modules;",
        "dir: \\work\\dir\\;\nb: 2;",
        "a: {dir: c:\\work\\dir\\; b: 2};",
        "a: 1;\ndry run;",
        r#"banner: '<a href="/sale">Sale</a>';"#,
    ] {
        let (fixed, checked) = fix(typed, &options(Some(FileKind::Any)));
        assert_eq!(fixed, typed);
        assert!(!checked.diagnostics().is_empty(), "{typed:?}");
    }
}

#[test]
fn one_value_gets_one_message() {
    let text = "a: 1;\nrun: for f in *; do echo $f; done;\nb: 2;";
    assert_eq!(codes(text, GUESSED), ["unquoted-value"]);
}

#[test]
fn only_a_declared_kind_makes_valid_text_an_error() {
    let severities = |kind| {
        Vec::from_iter(messages(r#"run: echo "hi";"#, kind).iter().map(Diagnostic::severity))
    };
    assert_eq!(severities(DECLARED), [Severity::Error]);
    assert_eq!(severities(GUESSED), [Severity::Warning]);
    assert_eq!(severities(Some(FileKind::Any)), []);
}

#[test]
fn a_guess_leaves_alone_what_right_files_do() {
    for (text, code) in [
        ("note: Keep <b>:left;", "unquoted-value"),
        (r#"owner: Name "Kim";"#, "unquoted-value"),
        ("note: {Some words};", "lost-braces"),
        ("note: A long sentence that is wrapped where\n  its line would end;", "lost-line-breaks"),
        ("a: 1; verbose;", "stray-key"),
        ("price: 4.50;", "version-as-number"),
    ] {
        assert_eq!(codes(text, GUESSED), [""; 0], "{text:?}");
        assert_eq!(codes(text, DECLARED), [code], "{text:?}");
    }
}

#[test]
fn data_gets_no_message() {
    for text in [
        "shape: Ring {r: 2}; line: Line [0; 10];",
        "bucket: <!Ref>:name; join: <!Join>:[a; b]; home: <@env>:HOME;",
        r#"a: "null"; b: "3.10"; c: "A::B"; d: {}; e: {:}; f: 1.0;"#,
        r"price: Price:: 300; at: 12::30; x: a\;b;",
        "route: {path: /; public;};\nverbose;",
    ] {
        assert_eq!(codes(text, DECLARED), [""; 0], "{text:?}");
    }
}

#[test]
fn a_schema_that_gives_the_type_settles_it() {
    for (text, kind_of_value, expected) in [
        ("a: null;", "string", &[][..]),
        ("a: null;", "[string; \"null\"]", &["foreign-literal"]),
        ("a: 3.10;", "number", &[]),
        ("a: ;", "\"null\"", &[]),
        ("b: null;", "string", &["foreign-literal"]),
    ] {
        let schema = format!("properties: {{a: {{type: {kind_of_value}}}}}");
        let mut options = options(DECLARED);
        options.loaded_schema = Some(udl_schema::Schema::parse("s.udl", &schema).unwrap());
        let found =
            Vec::from_iter(check(text, &options).diagnostics().iter().map(Diagnostic::code));
        assert_eq!(found, expected, "{text:?} as {kind_of_value}");
        assert_eq!(check_udl(text, &options).diagnostics().len(), 1, "{text:?}");
    }
}

#[test]
fn any_text_gets_fixes_and_suggestions_that_can_be_applied() {
    let pieces = [
        "a: ", "b", ";\n", ";", ":", " ", "\n", "\r", "  ", "[\n", "]", "[", "{", "}", "\"", "'",
        "\\", "é", "<", ">", "# ", "::", "3.10", "k:\n  ", "\u{a0}", "\u{feff}",
    ];
    let mut random = fastrand::Rng::with_seed(27);
    for _ in 0..1500 {
        let typed: String =
            (0..random.usize(1..12)).map(|_| random.choice(pieces).unwrap()).collect();
        let text = format!("z: {typed};\n");
        for message in messages(&text, DECLARED) {
            let suggestions = message.suggestions().iter().map(|it| it.edits());
            for edits in suggestions.chain([message.fix()]) {
                assert!(Edit::apply(edits, &text).is_some(), "{text:?}: {message:?}");
            }
        }
    }
}
