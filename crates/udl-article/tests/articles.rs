//! Each case is an article beside what it should give.

use std::collections::HashSet;

use scraper::{Html, Selector};
use udl_article::{
    LAYOUT, Navigation, Neighbour, Options, Query, Rendered, Summary, VOCABULARY, Wiki, summarize,
};
use udl_diagnostic::{Edit, Severity};

const EVERY_LABEL: &str = include_str!("articles/vocabulary.udl");

/// A wiki with one other article, which links back.
#[derive(Debug)]
struct Tides(Summary);

impl Tides {
    fn new() -> Self {
        let text = "title: Tides & <em>:seas; shortdesc: Rise and fall; date: 2020-01-02; content: <h2>:Ebb";
        Tides(summarize(udl_parser::parse(text).unwrap().root(), &Options::default()))
    }
}

impl Wiki for Tides {
    fn find(&self, name: &str) -> Option<Neighbour<'_>> {
        (name == "tides").then(|| Neighbour { address: "tides.html".into(), summary: &self.0 })
    }

    fn nearest_name(&self, name: &str) -> Option<&str> {
        udl_diagnostic::nearest(name, ["tides"])
    }

    fn backlinks(&self) -> Vec<Neighbour<'_>> {
        self.find("tides").into_iter().collect()
    }

    fn list(&self, query: &Query<'_>) -> Vec<Neighbour<'_>> {
        self.find("tides").into_iter().filter(|_| query.tag != Some("none")).collect()
    }

    fn tag_address(&self, tag: &str) -> Option<String> {
        Some(format!("tags/{tag}.html"))
    }

    fn navigation(&self) -> Option<Navigation> {
        let mut pages = Navigation::default();
        (pages.index, pages.search) = ("index.html".into(), "search.html".into());
        Some(pages)
    }
}

fn render(text: &str) -> Rendered {
    let wiki = Tides::new();
    let mut options = Options::default();
    options.wiki = Some(&wiki);
    let article = udl_parser::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    udl_article::render(article.root(), &options)
}

fn page(text: &str) -> String {
    let rendered = render(text);
    assert_eq!(rendered.messages, [], "{text}");
    rendered.text.unwrap()
}

/// Each message as its code and the text that it points at.
fn messages(text: &str) -> Vec<String> {
    let rendered = render(text);
    let has_error = rendered.messages.iter().any(|(it, _)| it.severity() == Severity::Error);
    assert_eq!(rendered.text.is_none(), has_error, "{text}");
    let located = rendered.messages.iter().map(|(it, _)| (it.code(), &text[it.span().range()]));
    located.map(|(code, place)| format!("{code} {place}")).collect()
}

fn select<'a>(page: &'a Html, selector: &str) -> Vec<scraper::ElementRef<'a>> {
    page.select(&Selector::parse(selector).unwrap()).collect()
}

/// A browser reads the page with no error, its `id`s are unique, and each link within it leads to one.
fn assert_whole(page: &str) -> Html {
    let html = Html::parse_document(page);
    assert!(html.errors.is_empty(), "{:?} in {page}", html.errors);
    let mut ids = HashSet::new();
    for id in select(&html, "[id]").iter().filter_map(|it| it.attr("id")) {
        assert!(ids.insert(id), "{id} is repeated");
    }
    for link in select(&html, "[href^='#']") {
        assert!(ids.contains(&link.attr("href").unwrap()[1..]), "{}", link.html());
    }
    html
}

#[test]
fn content_gives_its_elements() {
    let cases = [
        ("a <p> b <p>:c d", "<p>a</p><p>b</p><p>c</p><p>d</p>"),
        ("<p>:{a <hr> b}", "<p>a</p><hr><p>b</p>"),
        ("<@>:self <@>:self:it", "<p><b>Tin</b> <b>it</b></p>"),
        ("<chemsym> <chemical-symbol> <title>", "<p>Sn Sn Tin</p>"),
        ("<a href:{x/<chemsym> 1%}>", r#"<p><a href="x/Sn%201%25">x/Sn 1%</a></p>"#),
        ("<@>:tides", r#"<p><a href="tides.html">Tides &amp; seas</a></p>"#),
        ("<@ at:ebb>:sea:out", r#"<p><a href="tides.html#ebb">out</a></p>"#),
        ("<@>:moon:{the moon}", r#"<p><span class="absent">the moon</span></p>"#),
        ("<@>:tides:<linked>", r#"<p><a href="tides.html">inner</a></p>"#),
        ("<h2>:A <h2 id:a>:B", r#"<h2 id="a-2">A</h2><h2 id="a">B</h2>"#),
        (
            "<ref>:på-å <h3>:{På Å!}",
            r##"<p><a href="#på-å">På Å!</a></p><h3 id="på-å">På Å!</h3>"##,
        ),
        ("<ul>:[a; b <p> c]", "<ul><li>a</li><li><p>b</p><p>c</p></li></ul>"),
        ("<dl>:{a: b}", "<dl><dt>a</dt><dd>b</dd></dl>"),
        ("<pre>:{<@dedent>:\"\n  a\n   <b\n\"}", "<pre><code>a\n &lt;b</code></pre>"),
        ("a <html>:{<kbd>:b} <tex>:<dots>", "<p>a <kbd>b</kbd></p>"),
        ("a <html>:{<div>:b} c", "<p>a</p><div>b</div><p>c</p>"),
        ("<@raw>:\"<div></div>\"", "<div></div>"),
        ("<tex>:<newpage> <hr> <@list tag:none>", "<hr>"),
        ("a<@~>b <@raw>:\"&shy;\"", "<p>a\u{a0}b &shy;</p>"),
    ];
    let entries =
        "title: Tin; chemical-symbol: Sn; linked: <a href:x>:inner; refs: {sea: tides; moon: luna}";
    for (content, expected) in cases {
        let page = page(&format!("{entries}; content: {{{content}}}"));
        let body = page.split_once("</aside>").unwrap().1.split_once("</article>").unwrap().0;
        assert_eq!(body.trim(), expected, "{content}");
        assert_whole(&page);
    }
}

#[test]
fn a_mistake_is_one_message_at_its_place() {
    let cases = [
        ("content: <emm>:a", "unknown-label emm"),
        ("isotopes: 3; content: <i>:a", "unknown-label i"),
        ("melting-point: 1; melting-pot: 2; content: <melpo>", "unknown-label melpo"),
        ("content: <figur id:f src:a>:b <ref>:f", "unknown-label figur"),
        ("size: 1; content: <size>:a", "wrong-argument size"),
        ("content: <@nothing>", "unknown-macro @nothing"),
        ("content: <@>:<@nothing>", "unknown-macro @nothing"),
        ("content: <@>:tidse", "broken-link tidse"),
        ("content: <@ at:flood>:tides", "broken-link flood"),
        ("content: <@>:a:b:c", "wrong-argument @"),
        ("content: <@>:tides:<footnote>:a", "wrong-argument @"),
        ("content: <@>:tides:{a <footnote>:b}", "misplaced-label footnote"),
        ("content: <ref>:nowhere", "unknown-reference nowhere"),
        ("content: <a href:\"#nowhere\">:a", "unknown-reference \"#nowhere\""),
        ("content: <cite>:nobody", "unknown-reference nobody"),
        ("content: <h2 id:a>:A <html>:{<b id:\"a\">:B}", "duplicate-anchor \"a\""),
        ("content: <h2 id:\"a b\">:A", "invalid-name \"a b\""),
        ("content: <em>:{a <hr>}", "misplaced-label hr"),
        ("content: <em>:{<html>:{<div>:a}}", "misplaced-label html"),
        ("content: <img scr:a alt:b>", "wrong-argument scr"),
        ("content: <img src:a>", "wrong-argument img"),
        ("content: <ul>:a", "wrong-argument a"),
        ("content: <table>:[[a; b]; [c]]", "uneven-table [c]"),
        ("content: <table>:[a; b]", "wrong-argument a"),
        ("content: <table>:[]", "uneven-table []"),
        ("content: <@list limit:few>", "wrong-argument few"),
        ("content: see [1]", "not-markup [1]"),
        ("date: 2023-02-29; content: a", "invalid-entry 2023-02-29"),
        ("title: \" \"; content: a", "invalid-entry \" \""),
        ("lang: English; content: a", "invalid-entry English"),
        ("tags: [a; [b]]; content: a", "invalid-entry [b]"),
        ("refs: [a]; content: a", "invalid-entry [a]"),
        ("refs: {a: [b]}; content: <@>:a", "invalid-entry [b]"),
        ("one: <two>; two: <one>; content: <one>", "invalid-entry one"),
        ("content: a; content: b", "duplicate-key content"),
    ];
    for (text, expected) in cases {
        assert_eq!(messages(text), [expected], "{text}");
    }
}

#[test]
fn several_mistakes_get_a_message_each() {
    let text =
        "date: May; content: {<@one> <bold>:{<@>:two} <@three> <ref>:four <table>:[[a]; []]}";
    let expected = [
        "unknown-macro @one",
        "unknown-macro @three",
        "invalid-entry May",
        "unknown-label bold",
        "broken-link two",
        "unknown-reference four",
        "uneven-table []",
    ];
    assert_eq!(messages(text), expected);
}

#[test]
fn each_wrong_formula_gets_a_message() {
    let formulas = "<$>:{<newcommand>:<R>:x} <$>:<alhpa> <$>:<R> <$$>:<betta>";
    assert_eq!(messages(&format!("content: {{{formulas}}}")).len(), 2);
    assert_eq!(messages(&format!("content: {{{formulas} <emm>}}")).len(), 3);
}

#[test]
fn the_fix_of_a_blank_line_adds_a_paragraph_break() {
    let text = "content: {\n  One.\n\n  Two <b>:x\n\n  Three.\n\n  <hr>\n\n  Four.\n}";
    let fixed =
        "content: {\n  One.\n\n  <p>\n\n  Two <b>:x\n\n  <p>\n\n  Three.\n\n  <hr>\n\n  Four.\n}";
    for line_end in ["\n", "\r\n"] {
        let (text, fixed) = (text.replace('\n', line_end), fixed.replace('\n', line_end));
        let warnings = render(&text).messages;
        let edits = warnings.iter().flat_map(|(warning, _)| warning.fix());
        assert_eq!(Edit::apply(edits, &text).unwrap(), fixed);
        assert_eq!(render(&fixed).messages, []);
    }
}

#[test]
fn an_ellipsis_after_a_blank_line_is_no_paragraph() {
    assert_eq!(render("content: {\n  One.\n\n  ...\n}").messages, []);
    assert_eq!(render("content: {\n  One.\n\n  ... and two.\n}").messages.len(), 1);
}

#[test]
fn an_address_that_runs_code_is_an_error_however_it_is_spelled() {
    let addresses = [
        "javascript:go()",
        "JaVaScRiPt:go()",
        " \u{1}javascript:go()",
        "java\tscr\nipt:go()",
        "vbscript:go",
        "data:text/html,x",
        "data:image/svg+xml,x",
    ];
    let places = [
        "content: <a href:X>:a",
        "content: <img src:X alt:a>",
        "content: <figure src:X>:a",
        "ext-refs: {a: X}; content: a",
        "site: X; content: <a href:<site>>:a",
        "content: <html>:{<a HREF:X>:a}",
    ];
    for (address, place) in addresses.iter().flat_map(|it| places.map(|place| (it, place))) {
        let found = messages(&place.replace('X', &format!("\"{address}\"")));
        assert!(found.len() == 1 && found[0].starts_with("unsafe-address"), "{place}: {found:?}");
    }
    assert_eq!(messages("start: java; content: <a href:{<start>\"script:go\"}>").len(), 1);
    page("content: <img src:\"data:image/png;base64,AAAA\" alt:a> <a href:\"a/javascript:b\">");
}

#[test]
fn text_stays_text_in_every_entry() {
    let article = "title: X; shortdesc: X; tags: [X]; X: {X: [X]}; ext-refs: {X: X}; content: {
        <h2>:X <h2>:X <h2>:X <a href:X>:X <figure src:X alt:X>:X <pre lang:X>:X <dl>:{X: X}
        <footnote>:X <cite>:X <table caption:X>:[[X]]}";
    let shape = |text: &str| {
        let html = assert_whole(&page(&article.replace('X', &format!("\"{text}\""))));
        let elements = select(&html, "*").into_iter().map(|it| it.value());
        let shape: Vec<_> = elements.map(|it| (it.name().to_owned(), it.attrs().count())).collect();
        (shape, select(&html, "title")[0].text().collect::<String>())
    };
    let (hostile_shape, title) = shape(r#"</title>\"' x=y><script>&amp;<!--"#);
    assert_eq!(hostile_shape, shape("plain").0);
    assert_eq!(title, r#"</title>"' x=y><script>&amp;<!--"#);
}

#[test]
fn the_whole_vocabulary_gives_a_whole_page() {
    let article = udl_parser::parse(EVERY_LABEL).unwrap();
    let calls = article.root().descendants().filter_map(|node| node.as_directive().ok());
    let used: HashSet<_> = calls.map(|call| call.label()).collect();
    assert!(VOCABULARY.iter().all(|label| used.contains(label.name)));
    let page = page(EVERY_LABEL);
    assert_whole(&page);
    let body = page.split_once("</style>").unwrap().1;
    insta::assert_snapshot!(body.replace("><", ">\n<"));
    assert_eq!(render(EVERY_LABEL).absent, ["not-written"]);
}

#[test]
fn each_label_has_an_example_that_fits_it() {
    for label in VOCABULARY {
        let entries = "refs: {name: tides}; ext-refs: {name: x}";
        page(&format!("{entries}; content: {{<h2 id:id>:A {}}}", label.example));
    }
}

#[test]
fn formatting_changes_no_page() {
    let article = udl_parser::parse(EVERY_LABEL).unwrap();
    for width in [20, 60, 200] {
        let mut options = udl_fmt::Options::default();
        options.width = width;
        assert_eq!(page(&udl_fmt::format(&article, &options)), page(EVERY_LABEL));
    }
    let layout = udl_parser::parse(LAYOUT).unwrap();
    assert_eq!(udl_fmt::format(&layout, &Default::default()), LAYOUT);
}

#[test]
fn a_note_in_a_fact_that_is_shown_twice_is_one_note() {
    let text = "size: 3<footnote>:a; content: {<h2>:<size> <h2>:b <h2>:c <size>}";
    assert_eq!(select(&assert_whole(&page(text)), ".notes li").len(), 1);
}

#[test]
fn a_summary_has_names_links_and_words() {
    let summary = summarize(udl_parser::parse(EVERY_LABEL).unwrap().root(), &Options::default());
    assert_eq!(summary.description, "A mill that runs on the tides, twice a day");
    assert_eq!(summary.names[0].0, "mill");
    assert_eq!(summary.links, ["tides", "not-written"]);
    assert_eq!(summary.anchors[..3], ["a-millers-day", "energy", "how-it-works"]);
    assert!(summary.text.starts_with("Built 1793 Wheel diameter 5.6 Grinds wheat, rye, barley"));
}

#[test]
fn entries_that_show_each_other_meet_a_limit() {
    let facts = |count: usize, value: &dyn Fn(usize) -> String| {
        let facts: String = (0..count).map(|it| format!("f{it}: {};", value(it + 1))).collect();
        let found = messages(&format!("{facts} f{count}: \"{}\"; content: a", "x".repeat(10_000)));
        found[0].split(' ').next().unwrap().to_owned()
    };
    assert_eq!(facts(60, &|next| format!("<f{next}><f{next}>")), "too-large");
    assert_eq!(facts(2000, &|next| format!("<em>:<f{next}>")), "too-deep");
    let deep = format!("content: {}a{}", "<ul>:[".repeat(126), "]".repeat(126));
    assert!(messages(&deep).iter().all(|it| it.starts_with("too-deep")));
}
