//! The kind `article`: facts as data, content as prose, and what rendering would say.

use udl_diagnostic::Severity;
use udl_project::{FileKind, Options, Rendering, Target, check, fix, render};

const ARTICLE: Option<FileKind> = Some(FileKind::Article);

fn options(kind: Option<FileKind>) -> Options {
    let mut options = Options::default();
    options.kind = kind;
    options
}

/// The code of each message, with a `!` after that of an error.
fn codes_of<'a>(all: impl IntoIterator<Item = &'a udl_project::Diagnostic>) -> String {
    let codes = all.into_iter().map(|it| match it.severity() {
        Severity::Error => format!("{}!", it.code()),
        _ => it.code().to_owned(),
    });
    codes.collect::<Vec<_>>().join(" ")
}

fn codes(text: &str, kind: Option<FileKind>) -> String {
    codes_of(check(text, &options(kind)).diagnostics())
}

fn fixed(text: &str, kind: Option<FileKind>) -> String {
    fix(text, &options(kind)).0
}

/// The same article on one line, as a block, and with facts after its content.
fn layouts(content: &str) -> [String; 3] {
    [
        format!("title: Tin; content: {{{content}}}"),
        format!("title: Tin;\ncontent: {{\n  {content}\n}};\n"),
        format!("content: {{\n  {content}\n}};\ntitle: Tin;\nuses: {{old: cans}};\n"),
    ]
}

#[test]
fn a_fixed_sentence_shows_exactly_what_was_typed() {
    for sentence in [
        "Three things: eggs; milk; tea.",
        "I came; I saw.",
        "Speed: fast",
        "See [1] and [sic].",
        "A Vec<String> or a Vec<T> grows.",
        "Call std::fs::read first.",
        "if a < b then b > a",
        "The set {1, 2} is small.",
        "A plank of 6\" by 12\" is enough.",
    ] {
        for text in layouts(sentence) {
            assert_ne!(codes(&text, ARTICLE), "", "{text}");
            let mended = fixed(&text, ARTICLE);
            assert_eq!(codes(&mended, ARTICLE), "", "{mended}");
            let document = udl_parser::parse(&mended).unwrap();
            assert_eq!(document.root().get("content").unwrap().as_text(), Ok(sentence));
            assert_eq!(fixed(&text.replace('\n', "\r\n"), ARTICLE), mended.replace('\n', "\r\n"));
        }
    }
}

#[test]
fn a_guess_escapes_the_punctuation_beside_markup() {
    for text in layouts("It is <em>:soft metal: see [1]; <title> bends.") {
        assert_eq!(codes(&text, None), "colon-in-text!", "{text}");
        assert!(fixed(&text, None).contains(r"<em>:soft metal\: see \[1\]\; <title> bends."));
    }
    assert_eq!(codes("content: {An <em>:old note [1] here.};", None), "punctuation-as-syntax");
}

#[test]
fn items_and_cells_are_prose() {
    for (list, expected) in [
        ("<ul>:[Note: this one; b]", r"<ul>:[Note\: this one; b]"),
        (
            "<ol>:[See [1; 2] here; {a; b c}; \"d: e\"]",
            r#"<ol>:[See \[1\; 2\] here; {a\; b c}; "d: e"]"#,
        ),
        (
            "<dl>:{a: One use: [cans]; \"b c\": \"d\"}",
            r#"<dl>:{a: One use\: \[cans\]; "b c": "d"}"#,
        ),
        ("<dl>:{\n    a: one\n    b: two;\n  }", "<dl>:{\n    a: one;\n    b: two;\n  }"),
        ("<table>:[[At; {}]; [10:30; <b>:x]]", r"<table>:[[At; {}]; [10\:30; <b>:x]]"),
    ] {
        for kind in [None, ARTICLE] {
            assert_eq!(layouts(list).map(|text| fixed(&text, kind)), layouts(expected), "{kind:?}");
        }
    }
}

#[test]
fn a_list_that_lost_its_bracket_is_not_escaped() {
    for text in layouts("<ol>:\n    one;\n    two;\n  ]") {
        assert!(!fixed(&text, ARTICLE).contains('\\'), "{text}");
    }
}

#[test]
fn facts_are_quoted_and_prose_is_escaped_in_one_run() {
    let text =
        "site: https://example.org;\nrun: echo \"hi\";\ncontent: {\n  One <b>:x note: y.\n};\n";
    assert_eq!(codes(text, ARTICLE), "colon-in-text! colon-in-text!");
    assert_eq!(
        fixed(text, ARTICLE),
        "site: \"https://example.org\";\nrun: \"echo \\\"hi\\\"\";\ncontent: {\n  One <b>:x note\\: y.\n};\n"
    );
    let text = "ion: Sn<sup>:2+ [sic];\nlist: [<em>:a; Vec<T>];\ncontent: x;";
    let expected = "ion: Sn<sup>:2+ \\[sic\\];\nlist: [<em>:a; \"Vec<T>\"];\ncontent: x;";
    assert_eq!(fixed(text, ARTICLE), expected);
}

#[test]
fn a_slip_in_markup_or_between_entries_keeps_its_own_fix() {
    for (text, expected) in [
        (
            "title: A\nkey: a;\ncontent: {\n  <b>:x y\n};",
            "title: A;\nkey: a;\ncontent: {\n  <b>:x y\n};",
        ),
        ("content: {\n  <b>:x y\n}\ntitle: A;", "content: {\n  <b>:x y\n};\ntitle: A;"),
        ("content: {\n  <+em>x y</em>\n};", "content: {\n  <+em>x y<-em>\n};"),
    ] {
        for kind in [None, ARTICLE] {
            assert_eq!(fixed(text, kind), expected, "{kind:?}");
        }
    }
}

#[test]
fn right_articles_get_no_message() {
    let facts = "title: Tin;\nshortdesc: A metal that is soft and that\n  melts early.;\n\
        melting-point: 505.10;\nmagnetic: False;\nion: Sn<sup>:{2+};\nuses: [cans; <em>:solder];\n\
        refs: {pb: lead};\next-refs: {w: \"https://example.org\"};\n";
    for content in [
        "<@>:self:<title> melts at <melpoi> (x<melpoi>), as <@>:pb:{lead} does not.<cite>:w",
        "<h2 id:a>:Uses <ul>:[cans; <b>:pipes] <dl>:{one: first; two: second} See <ref>:a here.",
        "<table>:[[a; b]; [1; 2]] <$>:{x^{2} + <frac>:a:b} <p> <pre lang:sh>:\"a: [b]; c\"",
        "<ul>:[\"plain\"; {two words}; <em>:a b; x <ol>:[c; d]; <$>:{e^{2}};]",
        "<html>:{<span class:a>:x} <tex>:{{<small> a} b}",
    ] {
        for kind in [None, ARTICLE] {
            assert_eq!(
                codes(&format!("{facts}content: {{\n  {content}\n}};"), kind),
                "",
                "{content}"
            );
        }
    }
}

#[test]
fn a_configuration_with_content_is_no_article() {
    for text in [
        "path: /etc/motd; content: \"Hello: [all]\";",
        "content: {type: text; parts: [a; b]};",
        "content: {body: <b>:x; tags: [a]};",
        "content: [<p>:a; <p>:b];",
        "content: <!Sub>:[a; b];",
        "content: {Dear <name> <choose>:[a; b] and [c]};",
        "pages: [{content: {<b>:x [1]}}];",
    ] {
        assert_eq!(codes(text, None), "", "{text}");
    }
    let text = "content: {\n  body: <b>:x\n  size: 2;\n};";
    assert_eq!(fixed(text, None), "content: {\n  body: <b>:x;\n  size: 2;\n};");
}

#[test]
fn a_declared_article_gets_what_rendering_says() {
    for content in ["It melts at <meltng-point> or so.", "<table>:[[a; b]; [1]]", "<cite>:none"] {
        let text = format!("melting-point: 505;\ncontent: {{{content}}};");
        let page = render(&text, &Options::default(), &Rendering::default());
        let said = codes_of(page.messages.iter().flat_map(|it| &it.diagnostics));
        assert!(said.ends_with('!') && !said.contains(' '), "{said}");
        assert_eq!(codes(&text, ARTICLE), said);
        assert_eq!(codes(&format!("# udl: kind article\n{text}"), None), said);
        assert_eq!(codes(&text, None), "");
        assert!(!fixed(&text, ARTICLE).contains('\\'));
    }
}

#[test]
fn a_declared_article_needs_its_content() {
    assert_eq!(codes("title: Tin; contents: Soft;", ARTICLE), "wrong-root!");
    assert_eq!(codes("", ARTICLE), "wrong-root!");
}

#[test]
fn rendering_gives_one_message_whose_fix_is_that_of_the_check() {
    for content in ["It has one use: cans.", "Speed: fast", "See [1].", "I came; I <b>:saw"] {
        for text in layouts(content) {
            for target in [Target::Html, Target::Tex] {
                let mut rendering = Rendering::default();
                rendering.target = target;
                let page = render(&text, &Options::default(), &rendering);
                let said: Vec<_> = page.messages.iter().flat_map(|it| &it.diagnostics).collect();
                assert!(said.len() == 1 && !said[0].fix().is_empty(), "{text}: {said:?}");
                let page = render(&fixed(&text, ARTICLE), &Options::default(), &rendering);
                assert!(page.text.is_some() && page.messages.is_empty(), "{text}");
            }
        }
    }
}
