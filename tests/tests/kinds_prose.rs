//! The kinds `html` and `tex`: sentences that are typed as they are, and what rendering would say.

use std::sync::Arc;

use udl_diagnostic::Severity;
use udl_project::{File, FileKind, Includes, Options, Rendering, check, fix, render};

const HTML: Option<FileKind> = Some(FileKind::Html);
const TEX: Option<FileKind> = Some(FileKind::Tex);

fn options(kind: Option<FileKind>) -> Options {
    let mut options = Options::default();
    options.kind = kind;
    options
}

/// The code of each message, with a `!` after that of an error.
fn codes_with(text: &str, options: &Options) -> String {
    let checked = check(text, options);
    let codes = checked.diagnostics().iter().map(|it| match it.severity() {
        Severity::Error => format!("{}!", it.code()),
        _ => it.code().to_owned(),
    });
    codes.collect::<Vec<_>>().join(" ")
}

fn codes(text: &str, kind: Option<FileKind>) -> String {
    codes_with(text, &options(kind))
}

fn fixed(text: &str, kind: Option<FileKind>) -> String {
    fix(text, &options(kind)).0
}

fn page(text: &str) -> Option<String> {
    render(text, &Options::default(), &Rendering::default()).text
}

#[test]
fn a_fixed_sentence_shows_exactly_what_was_typed() {
    let sentences = [
        "Three things: eggs; milk; tea.",
        "I came; I saw.",
        "Speed: fast",
        "See [1] and [sic].",
        "Press <Enter>",
        "A Vec<String>, an Option<U> and a Result<(), Box<dyn Error>>.",
        "Call std::fs::read(\"a: b\") first.",
        "if a < b then b > a",
        "The set {1, 2} and the {} placeholder",
        "6\" tall and 12\" deep",
        "A 6\" nail",
        "She said \"wait\"; he did not.",
        "Note: it prints \"a; b\" twice.",
        "The range [0, 1) is open.",
        "The <title> element: a name.",
        "Write to <kim@example.org> or see <https://example.org>.",
        "It is in C:\\new\\tools at 9:30",
        "A brace, {, starts it.",
        "The reply is {\"ok\": true} then.",
        "As follows:",
    ];
    for sentence in sentences {
        let shown = sentence.replace('<', "&lt;").replace('>', "&gt;");
        for (before, after) in [("<p>:{", "}"), ("<+p>", "<-p>"), ("", "")] {
            let typed = format!("{before}{sentence}{after}");
            assert_eq!(check(&typed, &options(HTML)).diagnostics().len(), 1, "{typed}");
            let mended = fixed(&typed, HTML);
            let expected =
                if before.is_empty() { shown.clone() } else { format!("<p>{shown}</p>") };
            assert_eq!(page(&mended), Some(expected + "\n"), "{mended}");
            assert_eq!(codes(&mended, HTML), "", "{mended}");
        }
    }
}

#[test]
fn punctuation_is_escaped_and_never_swapped_with_or_without_a_kind() {
    let cases = [
        ("<p>:{Three things: eggs; milk; tea.}", r"<p>:{Three things\: eggs\; milk\; tea.}"),
        (
            "I came; I saw.\n\nThings to buy:\neggs and milk.",
            "I came\\; I saw.\n\nThings to buy\\:\neggs and milk.",
        ),
        ("<+p>A &mdash; B<-p>", "<+p>A — B<-p>"),
        ("<p>:{1 &lt; 2&nbsp;kg &#x41;}", "<p>:{1 \\< 2\\\u{a0}kg A}"),
        ("<li>:{Speed: fast}", r"<li>:{Speed\: fast}"),
        ("<p>:{See [1] and [sic].}", r"<p>:{See \[1\] and \[sic\].}"),
        ("<p>:{<b>:{Note}: a; <i>:b c}", r"<p>:{<b>:{Note}\: a\; <i>:b c}"),
        (r#"<pre>:{<@dedent>:"{"a": 1}"}"#, r#"<pre>:{<@dedent>:"{\"a\": 1}"}"#),
        (r#"<+pre>"cp "my file" dest"<-pre>"#, r#"<+pre>"cp \"my file\" dest"<-pre>"#),
        ("<h1>:{第一章\u{3000}春の庭}", "<h1>:{第一章\\\u{3000}春の庭}"),
    ];
    for (typed, right) in cases {
        for kind in [HTML, None] {
            assert_eq!(page(&fixed(typed, kind)), page(right), "{typed} as {kind:?}");
        }
        assert!(page(right).is_some());
        assert_eq!(fixed(typed, HTML), right);
        assert_eq!(fixed(&typed.replace('\n', "\r\n"), HTML), right.replace('\n', "\r\n"));
    }
}

#[test]
fn code_keeps_its_signs() {
    assert_eq!(fixed("<code>:std::fs", HTML), r"<code>:std\:\:fs");
    assert_eq!(fixed("<code>:{Vec<String>}", HTML), r"<code>:{Vec\<String\>}");
    assert_eq!(fixed("<td>:10:30", HTML), r"<td>:10\:30");
}

#[test]
fn a_slip_in_markup_keeps_its_own_fix() {
    let cases = [
        ("<+p>One: two <b>:{x\n<-p>", "<+p>One\\: two <b>:{x}\n<-p>"),
        ("<p>:{Note: a <b>: bold word}", r"<p>:{Note\: a <b>:bold word}"),
        ("<p>:{Some words]", "<p>:{Some words}"),
        ("<p>:{A <b>very bold</b> word}", "<p>:{A <+b>very bold<-b> word}"),
        ("<p>:{A <b>{bold} word}", "<p>:{A <b>:{bold} word}"),
    ];
    for (typed, right) in cases {
        assert_eq!(fixed(typed, HTML), right);
    }
}

#[test]
fn what_has_two_readings_gets_a_message_and_no_fix() {
    let cases = [
        ("<stong>:x", "unknown-element"),
        ("<p>:{So <$>:{<fract>:{a + 1}:b^{2}}.}", "invalid-formula!"),
        ("<+p>See item # 4 on\nthe list.<-p>", "comment-in-sentence"),
        ("<+p>Press # to go on\nand wait.<-p>", "comment-in-sentence"),
        ("<p>:{It read \"Closed: back at two\" then.}", "lost-quotes"),
        ("One.\n\nTwo.", "joined-paragraphs"),
        ("<p>:{One <b>:{two}\n\nthree}", "joined-paragraphs"),
        ("<p>:{One<br> two <bt> three}", "punctuation-as-syntax"),
        ("<p>:{Fish &chips; here}", "semicolon-in-text!"),
        ("name: Ash;\nport: 80;\n", "wrong-root!"),
    ];
    for (text, expected) in cases {
        assert_eq!(codes(text, HTML), expected, "{text}");
        assert_eq!(fixed(text, HTML), text);
    }
    assert_eq!(codes("<+p>See item # 4 on\nthe list.<-p>", None), "comment-in-sentence");
}

#[test]
fn only_a_declared_kind_makes_an_error_and_only_of_what_does_not_render() {
    assert_eq!(codes("<li>:{Speed: fast}", None), "punctuation-as-syntax");
    assert_eq!(codes("<li>:{Speed: fast}", HTML), "not-markup!");
    assert_eq!(codes("<li>:{Speed: fast}", Some(FileKind::Any)), "");
    assert_eq!(codes("<p>:{The set {1, 2}}", HTML), "punctuation-as-syntax");
    assert_eq!(page("<p>:{The set {1, 2}}").unwrap(), "<p>The set 1, 2</p>\n");
    assert_eq!(codes("<br>:x", HTML), "wrong-argument!");
    assert_eq!(codes("<br>:x", None), "");
}

#[test]
fn right_markup_gets_no_message() {
    let pages = [
        "<p>:{Note:: see <a href:\"https://example.org\">:{this}, {<b>:b}y and \"a: b\" too.}",
        "<+p>\"Hello: there\"<-p> <p>:{a {}} <my-card title:x>:{y} <td> <i class:icon> z",
        r#"<+pre><span>:"a {""b;"<-pre> <+p>As follows::<-p>"#,
        "<+svg><path d:M0> <linearGradient><-svg>",
        "<+pre>\"let \"<b>:{x}\" = 1;\"<-pre> <p>:{<code>:\"a;\", or <code>:\"b\"s}",
        "<h1>:Title\n\nSome text. # A comment: here\n\n<p>:More",
    ];
    for text in pages {
        assert_eq!((codes(text, HTML), codes(text, None)), Default::default(), "{text}");
    }
    for other in
        ["<title>:Swift <infobox>:{span: 42; eats: [flies]}", "<section>:A\n\nx^{2} <dots>"]
    {
        assert_eq!(codes(other, None), "", "{other}");
    }
}

#[test]
fn latex_keeps_its_braces_and_gets_the_messages_of_rendering() {
    assert_eq!(
        fixed("So: <$>:{x^{2} < 1} on [0, 1]; done", TEX),
        r"So\: <$>:{x^{2} \< 1} on \[0, 1\]\; done"
    );
    assert_eq!(fixed("<ref>:{fig:a}", TEX), r"<ref>:{fig\:a}");
    assert_eq!(codes("<ref>:fig::a <@tabulate-sq>:1:[x]", TEX), "");
    assert_eq!(codes("See Fig.~<ref>:plan", TEX), "printed-tie");
}

#[derive(Debug)]
struct Parts {
    is_for_part: bool,
}

impl Includes for Parts {
    fn read(&self, path: &str, _: Option<&File>) -> Result<File, String> {
        match path {
            "layout" => Ok(File::new(path, "<h1>:<@name> <@content>")),
            "broken" => Ok(File::new(path, "<p>:ok\n<li>:{Speed: fast}")),
            "odd" => Ok(File::new(path, "<stong>:x")),
            _ => Err("there is no such file".into()),
        }
    }

    fn is_for_part(&self) -> bool {
        self.is_for_part
    }
}

fn with_parts(is_for_part: bool) -> Options {
    let mut options = options(HTML);
    options.includes = Some(Arc::new(Parts { is_for_part }));
    options
}

#[test]
fn a_message_from_an_included_file_is_shown_at_the_include() {
    for (path, message) in [("broken", "in broken:2:"), ("odd", "in odd:1:2: HTML has no")] {
        let text = format!("<@include name:A>:layout:B\n<@include>:{path}");
        let checked = check(&text, &with_parts(false));
        let [only] = checked.diagnostics() else { panic!("{:?}", checked.diagnostics()) };
        assert_eq!(only.span().start(), text.rfind('@').unwrap());
        assert!(only.message().starts_with(message) && only.fix().is_empty(), "{only:?}");
    }
    assert_eq!(codes_with("<@include>:gone", &with_parts(false)), "cannot-include!");
}

#[test]
fn a_part_may_use_the_macros_that_its_caller_gives() {
    let part = "<h1>:<@name> <@content> <@include>:{<@root>/nav.udl} <@include>:layout";
    assert_eq!(codes_with(part, &with_parts(true)), "");
    assert_eq!(codes_with(part, &with_parts(false)), "unknown-macro!");
    assert_eq!(codes_with("<@name> <br>:x", &with_parts(true)), "wrong-argument!");
    assert_eq!(codes(part, HTML), "");
}
