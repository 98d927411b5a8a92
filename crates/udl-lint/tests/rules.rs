//! Each rule, where it warns and where it stays quiet.

use udl_ast::Builder;
use udl_diagnostic::{Diagnostic, Edit};

/// A text, the code of its one warning, and the text after the fix or else the first suggestion.
const WARNS: &[(&str, &str, &str)] = &[
    ("a: [\"a\", \"b\"];", "comma-in-sequence", "a: [\"a\"; \"b\"];"),
    ("a: [x; y, z];", "comma-in-sequence", "a: [x; y; z];"),
    ("[{a: 1}, {a: 2},]", "comma-in-sequence", "[{a: 1}; {a: 2};]"),
    ("[{a: 1}\n{a: 2}]", "joined-elements", "[{a: 1};\n{a: 2}]"),
    ("[\r\nalpha # a\r\nbeta\r\n]", "joined-elements", "[\r\nalpha; # a\r\nbeta\r\n]"),
    ("[1; 2 3]", "joined-elements", "[1; 2; 3]"),
    ("{a: 1;\nb: 2,\n}", "trailing-comma", "{a: 1;\nb: 2;\n}"),
    ("[a;\n#b;\nc]", "not-a-comment", "[a;\n# b;\nc]"),
    ("a: 1; retries; 3;", "value-as-key", "a: 1; retries: 3;"),
    ("a: {r= 2};", "equals-for-colon", "a: {r: 2};"),
    ("<a href=x>:y", "equals-for-colon", "<a href:x>:y"),
    ("<a href::x>:y", "stray-attribute", "<a href:x>:y"),
    ("<img alt:'a b'>", "single-quotes", "<img alt:\"a b\">"),
    ("['a; b'; c]", "single-quotes", "[\"a; b\"; c]"),
    ("format: [%t] %m;", "lost-braces", "format: \"[%t] %m\";"),
    ("host = x;\nport = 80;", "equals-for-colon", "host: x;\nport: 80;"),
    ("a: 1;\nb::2;", "doubled-colon", "a: 1;\nb:2;"),
    ("a: 1;\n名前：Kim;", "doubled-colon", "a: 1;\n名前:Kim;"),
    ("a: 1; #debug: true;", "not-a-comment", "a: 1; # debug: true;"),
    ("a: 1;\n//debug: true;", "not-a-comment", "a: 1;\n# debug: true;"),
    ("[\n80; // web\n443;\n]", "not-a-comment", "[\n80; # web\n443;\n]"),
    ("[\n80; #web\n443;\n]", "not-a-comment", "[\n80; # web\n443;\n]"),
    ("[\n- a;\n- b;\n]", "dash-list", "[\na;\nb;\n]"),
    ("a: Hi {{ name }};", "lost-braces", "a: \"Hi {{ name }}\";"),
    ("a: *.{js,ts};", "lost-braces", "a: \"*.{js,ts}\";"),
    ("a: ^[a-z]+$;", "lost-braces", "a: \"^[a-z]+$\";"),
    ("a: Kim <kim@example.org>;", "lost-braces", "a: \"Kim <kim@example.org>\";"),
    (r#"a: "say "hi" now";"#, "lost-quotes", r#"a: "say \"hi\" now";"#),
    ("path: /usr/bin;/bin;", "value-as-key", "path: \"/usr/bin;/bin\";"),
    ("<a href:/a, class:b>:x", "trailing-comma", "<a href:/a class:b>:x"),
    ("<p>One<br>two</p>", "closed-as-html", "<+p>One<br>two<-p>"),
    ("<ul>:{<li>:Two words <li>:One}", "short-argument", "<ul>:{<li>:{Two words} <li>:One}"),
    (
        "See issue # 5 for more.\nThen go.",
        "comment-in-sentence",
        "See issue \\# 5 for more.\nThen go.",
    ),
    ("<label>:sec:intro", "split-address", "<label>:\"sec:intro\""),
    ("<sqrt>:*:3{x+1}", "detached-argument", "<sqrt>:*:3:{x+1}"),
    ("<frac>:a{b+c}", "detached-argument", "<frac>:a:{b+c}"),
    ("<vec>{AB} <hat>x", "detached-argument", "<vec>:{AB} <hat>x"),
    ("<section> {Intro}", "detached-argument", "<section>:{Intro}"),
    (
        "<newcommand>:<hi>:*:1:x <hi>{a b}",
        "detached-argument",
        "<newcommand>:<hi>:*:1:x <hi>:{a b}",
    ),
    ("<b>x", "detached-argument", "<b>:x"),
    ("<b>::x", "detached-argument", "<b>:x"),
    ("<b>=x", "detached-argument", "<b>:x"),
    ("<b>;x", "detached-argument", "<b>:x"),
    ("<own>:x <own>y", "detached-argument", "<own>:x <own>:y"),
    ("<frac>:{a}{b}", "detached-argument", "<frac>:{a}:{b}"),
    ("<+pre>\n# a\nb\nc\n<-pre>", "lost-line-breaks", "<+pre>\n\"# a\nb\nc\"\n<-pre>"),
    ("<+script>\n// hi\ngo()\n<->", "lost-line-breaks", "<+script>\n\"// hi\ngo()\"\n<->"),
    (r#"re: "^a\.b\[0\]$";"#, "lost-backslash", r#"re: "^a\\.b\\[0\\]$";"#),
    ("sh: \"a \\\n b\";", "lost-backslash", "sh: \"a \\\\\n b\";"),
];

const QUIET: &[&str] = &[
    "about: Cheap, light, strong.; by: [Doe, J.; Roe, R.]; one: [Poe, A.]; n: [1,000; 2,000];",
    "a: [botany; field guides]; points: [0 0; 1 1]; shapes: [Ring {r: 2}; Line [0; 1]];",
    "ink: #202020; inks: [\n#fff;\n#000;\nred]; rooms: [\n#news;\n#help];",
    "about: goes on\n  below;\ngreeting: Hello,;\nseparator: ,",
    "a: Price:: 300; b: Shape::Ring {r: 2}; at: 12::30; filter: state=open;",
    "a: {level: 3; fast; quiet;}; gaps: [1; {}; 2]; table: <t>:[1;;0];",
    "a: 'tis the season; b: Name \"Kim\"; c: x^{2}; d: 5 - 3; e: 32\\\u{a0}kg;",
    "[\n  A sentence that is long enough to be\n  wrapped here.;\n]",
    "<item>First <item>:*:a <pi>={3} so <vec>:v=0, and <b>:'tis the boys' turn",
    "a<br>x <&>= <alpha>=1 <sum>_{k} <input type:checkbox checked> see <i>:e.g. this",
    "args: [--select=E501,W503]; link: [-Wl,-rpath]; hosts: [//example.org]; lints: {a::b;};",
    "<h1>:Title\nSome words # check this\nand more <em>:here too",
    "x = 1\ny = 2",
    "<+svg>\"\n  \"<rect x:0>\"\n  \"<rect x:9>\"\n\"<-svg>",
    "<+pre>\"a\nb\"<-pre> <+script>\na()\nb()\n<-script> the mark \"<\" is reserved",
];

fn warnings(source: &str) -> Vec<Diagnostic> {
    let parsed = udl_parser::parse_tolerant(source, None);
    assert_eq!(parsed.errors(), [], "{source}");
    [parsed.diagnostics(), udl_lint::lint(source, parsed.document())].concat()
}

/// Asserts that `source` has one warning, and that correcting it leaves none.
fn corrected(source: &str, code: &str) -> String {
    let found = warnings(source);
    assert_eq!(found.iter().map(Diagnostic::code).collect::<Vec<_>>(), [code], "{source}");
    let edits = found[0].suggestions().first().map_or(found[0].fix(), |first| first.edits());
    let corrected = Edit::apply(edits, source).unwrap();
    assert_eq!(warnings(&corrected), [], "{corrected}");
    corrected
}

#[test]
fn slips_get_one_warning_and_the_right_correction() {
    for (source, code, expected) in WARNS {
        assert_eq!(corrected(source, code), *expected);
    }
}

#[test]
fn what_has_two_readings_gets_a_warning_and_no_fix() {
    for source in [
        "type: text/html; charset=utf-8;",
        r#"text: "one\ntwo";"#,
        r#"name: "Ren\u00e9";"#,
        r#"share: "\\server\share";"#,
        "H<sub>2O",
        "a: Ask <b>:Kim at <kim@example.org>;",
        "phones: [555 1234];",
        "script: |\n  one\n  two;",
    ] {
        let [warning] = &warnings(source)[..] else { panic!("{source}") };
        assert_eq!(warning.fix(), [], "{source}");
    }
}

#[test]
fn commas_between_single_quotes_stay_in_their_texts() {
    let source = "['a, b', 'c, d']";
    let quoted = Edit::apply(warnings(source)[0].fix(), source).unwrap();
    assert_eq!(corrected(&quoted, "comma-in-sequence"), r#"["a, b"; "c, d"]"#);
}

#[test]
fn explanations_show_what_their_rules_do() {
    for page in udl_lint::EXPLANATIONS {
        let tree = |text: &str| udl_parser::parse(text).unwrap();
        assert_eq!(tree(&corrected(page.example, page.code)), tree(page.corrected));
        assert_eq!(warnings(page.corrected), []);
    }
}

#[test]
fn what_is_meant_gets_no_warning() {
    for source in QUIET {
        assert_eq!(warnings(source), [], "{source}");
    }
}

const PIECES: &[&str] = &[
    "a", "bc", "1", "80", ",", ", ", " ", " ", "'", "#", "=", "::", "fe80", "-", ".", "$", "/",
    "\u{a0}", "é", "\n", "\r", "\\", "\"", "{", "}", "[", "]", ";", ":", "<b>", "true", "|", "//",
];

fn text(rng: &mut fastrand::Rng, most_pieces: usize) -> String {
    (0..rng.usize(..=most_pieces)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn build(builder: &mut Builder, rng: &mut fastrand::Rng, depth: usize) {
    match rng.usize(..if depth == 0 { 3 } else { 6 }) {
        0 => builder.empty(),
        1 | 2 => builder.string(&text(rng, 4).repeat(if rng.bool() { 1 } else { 12 })),
        3 => {
            builder.begin_sequence();
            for _ in 0..rng.usize(..5) {
                build(builder, rng, depth - 1);
            }
            builder.end()
        }
        _ => {
            builder.begin_dictionary();
            let keys: std::collections::BTreeSet<String> = (0..4).map(|_| text(rng, 3)).collect();
            for key in keys {
                builder.key(&key);
                build(builder, rng, depth - 1);
            }
            builder.end()
        }
    };
}

#[test]
fn built_data_is_written_without_warnings() {
    for seed in 0..5000 {
        let mut builder = Builder::new();
        build(&mut builder, &mut fastrand::Rng::with_seed(seed), 3);
        let document = builder.finish().unwrap();
        let written = udl_fmt::format(&document, &Default::default());
        assert_eq!(warnings(&written), [], "{written}");
        assert!(udl_parser::parse(&written).unwrap().root().typed_eq(document.root()), "{written}");
    }
}

/// An element as XML gives it: text and elements in turn.
fn build_element(builder: &mut Builder, rng: &mut fastrand::Rng, depth: usize) {
    builder.begin_directive(
        ["b", "p", "pre", "script", "style", "textarea", "own", "br", "h2", "li"][rng.usize(..10)],
    );
    for name in ["alt", "href"].into_iter().take(rng.usize(..3)) {
        builder.key(name).string(&text(rng, 3));
    }
    if depth > 0 && rng.usize(..4) > 0 {
        builder.begin_compound();
        for _ in 0..rng.usize(1..4) {
            builder.string(&text(rng, 3).repeat(if rng.bool() { 1 } else { 20 }));
            if rng.bool() {
                builder.space();
            }
            build_element(builder, rng, depth - 1);
        }
        builder.end();
    } else if rng.bool() {
        builder.string(&text(rng, 4));
    }
    builder.end();
}

#[test]
fn built_markup_is_written_without_warnings() {
    for seed in 0..3000 {
        let mut builder = Builder::new();
        build_element(&mut builder, &mut fastrand::Rng::with_seed(seed), 2);
        let document = builder.finish().unwrap();
        let written = udl_fmt::format(&document, &Default::default());
        assert_eq!(warnings(&written), [], "{written}");
        assert!(udl_parser::parse(&written).unwrap().root().typed_eq(document.root()), "{written}");
    }
}

#[test]
fn a_fix_keeps_any_text_valid() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let inside = text(&mut rng, 7);
        for source in [
            format!("[\n{inside}]"),
            format!("k: 1;\n{inside};"),
            format!("k: {inside}"),
            format!("<b {inside}>"),
        ] {
            let Ok(document) = udl_parser::parse(&source) else { continue };
            for warning in udl_lint::lint(&source, &document) {
                let fixed = Edit::apply(warning.fix(), &source).unwrap();
                assert!(udl_parser::parse(&fixed).is_ok(), "{source:?} became {fixed:?}");
            }
        }
    }
}

#[test]
fn a_quote_in_two_pairs_of_braces_is_a_placeholder() {
    let codes: Vec<_> = warnings("a: {{ \"name\" }};").iter().map(Diagnostic::code).collect();
    assert_eq!(codes, ["lost-braces"]);
}

#[test]
fn the_house_style_wraps_no_line_of_preformatted_text() {
    for label in ["pre", "script", "style", "textarea"] {
        let source = format!("<+{label}>{}end<-{label}>\n", "word ".repeat(30));
        let document = udl_parser::parse(&source).unwrap();
        assert_eq!(udl_fmt::format(&document, &Default::default()), source);
    }
}

#[test]
fn the_house_style_and_the_lints_agree_on_what_is_a_pragma() {
    let is_joined = |comment: &str| {
        let source = format!("a: 1; # first\n      {comment}\nb: 2;\n");
        udl_fmt::format(&udl_parser::parse(&source).unwrap(), &Default::default()) == source
    };
    assert!(is_joined("# see udl: the manual"));
    assert!(!is_joined("# udl: allow duplicate-key"));
}
