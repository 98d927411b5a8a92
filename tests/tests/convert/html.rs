//! HTML as markup.

use udl_convert::{
    Format::{self, Html, Udl, Xml},
    Options, convert,
};

use crate::{check, check_with};

/// What the UDL for `source` renders as.
fn rendered(source: &str, from: Format) -> String {
    let udl = convert(source, from, Udl, &Options::default()).unwrap();
    let document = udl_parser::parse(udl.text()).unwrap();
    udl_markup::to_html(document.root(), &Default::default()).unwrap()
}

#[test]
fn a_page_renders_as_the_browser_saw_it() {
    for (source, body) in [
        ("<p>a<p>b &copy; <B>c</b>d", "<p>a</p><p>b © <b>c</b>d</p>"),
        ("<b>1<p>2</b>3", "<b>1</b><p><b>2</b>3</p>"),
        ("<table>x<td>y", "x<table><tbody><tr><td>y</td></tr></tbody></table>"),
        ("<pre>\n\n a\r\n b</pre>", "<pre>\n\n a\n b</pre>"),
        ("<p><input disabled alt=''>", "<p><input disabled alt=\"\"></p>"),
        ("a<script>// c\nf('<!--')</script>", "a<script>// c\nf('<!--')</script>"),
        ("<xmp><b>&amp;</xmp>", "<xmp><b>&amp;</xmp>"),
        ("a<template><td>b</template>", "a<template><td>b</td></template>"),
        ("<svg viewbox=0 xlink:href=a />", "<svg viewBox=\"0\" xlink:href=\"a\"></svg>"),
        ("a<span>\n<i>b</i><!--c-->\n</span>c", "a<span> <i>b</i> </span>c"),
    ] {
        let expected = format!("<!doctype html> <html><head></head><body>{body}</body></html>");
        assert_eq!(rendered(&format!("\u{feff}<!DOCTYPE html>{source}"), Html), expected);
    }
}

#[test]
fn xhtml_renders_with_its_document_type() {
    let doctype = "<!DOCTYPE html PUBLIC \"-//W3C//DTD XHTML 1.1//EN\" \"xhtml11.dtd\">";
    let page = rendered(&format!("{doctype}<html>a&nbsp;<br/></html>"), Xml);
    assert_eq!(page, format!("{doctype} <html>a\u{a0}<br></html>"));
    check(Udl, Html, &[("<!DOCTYPE>:\"a><script\"", "!wrong-argument")]);
}

#[test]
fn comments_are_carried() {
    let udl = convert("<ul>\n<!-- first -->\n<li>a</li>\n</ul>", Html, Udl, &Options::default());
    assert!(udl.unwrap().text().contains("# first\n"));
}

#[test]
fn depth_and_repeated_tags_have_limits() {
    let repeated = format!("<p><b title={}>{}", "x".repeat(10_000), "<p>x".repeat(1000));
    check(Html, Udl, &[(&"<div>".repeat(100_000), "!too-deep"), (&repeated, "!too-large")]);
}

#[test]
fn a_declared_encoding_becomes_utf8_with_a_note() {
    let content_type =
        |label| format!("http-equiv=\"Content-Type\" content=\"text/html; charset={label}\"");
    for (old, new, notes) in [
        ("charset=\"iso-8859-1\"".to_owned(), "charset=\"utf-8\"".to_owned(), 1),
        (content_type("Shift_JIS"), content_type("utf-8"), 1),
        (content_type("UTF-8"), content_type("UTF-8"), 0),
        ("content=\"charset=a\"".to_owned(), "content=\"charset=a\"".to_owned(), 0),
    ] {
        let page = format!("<html><head><meta {old}/></head><body>caf&#233;</body></html>");
        for from in [Html, Xml] {
            let expected = format!("<html><head><meta {new}></head><body>café</body></html>");
            assert_eq!(rendered(&page, from), expected);
            assert_eq!(
                convert(&page, from, Udl, &Options::default()).unwrap().notes().len(),
                notes
            );
        }
    }
}

#[test]
fn a_fragment_stays_a_fragment() {
    let mut options = Options::default();
    options.fragment = true;
    let cases = [
        ("<p>Tea", "<p>:Tea"),
        ("Hot <b>tea</b> now\n", "Hot <b>:tea now"),
        ("<tr><td>a</td></tr>", "<tr>:{<td>:a}"),
        ("<!-- c -->\n<li>a</li>\n<li>b</li>\n", "# c\n<li>:a\n<li>:b"),
        ("<title>T</title><p>a", "<title>:T<p>:a"),
        ("<col><tr><td>a", "<colgroup>:<col><tbody>:{<tr>:{<td>:a}}"),
        ("", ""),
    ];
    check_with(Html, Udl, &options, &cases);
    let notes =
        |source, options| convert(source, Html, Udl, options).unwrap().notes().collect::<String>();
    assert_eq!(notes("<header>a</header>", &options), "");
    assert!(notes("<BODY class=a>b", &options).contains("left out"));
    assert!(notes("<p>Tea", &Options::default()).contains("--fragment"));
}
