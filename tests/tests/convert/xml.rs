//! XML as markup.

use udl_convert::{
    Format::{Udl, Xml},
    Options,
};

use crate::{check, check_with};

#[test]
fn elements_are_directives_both_ways() {
    let pairs = [
        ("<a/>", "<a>"),
        ("<a></a>", "<a>:{}"),
        (r#"<x:a z="1" b="&quot;&#10;" c=""/>"#, "<\"x:a\" z:1 b:\"\\\"\n\" c:\"\">"),
        ("<p>a <b>b</b> &amp; <i>c</i>d</p>", "<p>:{a <b>:b & <i>:{c}d}"),
        (
            "<p>The quick brown fox jumps over the lazy dog.</p>",
            "<+p>The quick brown fox jumps over the lazy dog.<-p>",
        ),
        ("<r>\n  <b/>\n  <a/>\n  <b/>\n</r>", "<r>:{<b> <a> <b>}"),
        ("<a>&#32;x&#32;&#32;\u{a0}</a>", "<a>:\" x  \u{a0}\""),
        ("<a xml:space=\"preserve\"> x\n</a>", "<a \"xml:space\":preserve>:\" x\n\""),
        ("<!DOCTYPE r>\n<?go now?>\n<r/>", "<!DOCTYPE>:r\n<?go>:now\n<r>"),
    ];
    check(Xml, Udl, &pairs);
    check(Udl, Xml, &pairs.map(|(xml, udl)| (udl, xml)));
}

#[test]
fn whitespace_collapses_unless_it_is_kept() {
    check(
        Xml,
        Udl,
        &[(
            "<?xml version='1.0'?><a k='x\ty'> b\n c <![CDATA[<d>]]> <!-- x --> </a>",
            "<a k:\"x y\">:\"b c <d>\"",
        )],
    );
    check(
        Xml,
        Udl,
        &[
            ("<p><b>a </b>b<i> c</i> <u> d </u> e</p>", "<p>:{<b>:\"a \"b<i>:\" c\" <u>:d e}"),
            ("<p><b>a <!--c--></b><i>b</i> c</p>", "<p>:{<b>:\"a \"<i>:b c}"),
            ("<r><a> 1 </a><a> 2 </a></r>", "<r>:{<a>:1<a>:2}"),
        ],
    );
    let mut options = Options::default();
    options.keep_whitespace = true;
    check_with(Xml, Udl, &options, &[("<a> b  <c/></a>", "<a>:{\" b  \"<c>}")]);
    check_with(Xml, Xml, &options, &[("<a>\n <b/> </a>", "<a>\n <b/> </a>")]);
}

#[test]
fn declared_entities_are_expanded_and_nothing_is_loaded() {
    let with = |declarations: &str| format!("<!DOCTYPE a [{declarations}]><a k='&e;'>&e;</a>");
    let document = udl_convert::read(
        &with("<!-- <!ENTITY e 'no'> --><!ENTITY f 'y'><!ENTITY e \"x&f;\">"),
        Xml,
        &Options::default(),
    );
    assert_eq!(
        document.unwrap().root().at(1).unwrap(),
        udl_parser::parse("<a k:xy>:xy").unwrap().root()
    );
    let laughs: String = (1..12)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(9)))
        .collect();
    for (declarations, cause) in [
        ("<!ENTITY e SYSTEM 'secret.txt'>", "is external"),
        ("<!ENTITY e '&e;'>", "past the limit"),
        (
            &format!("<!ENTITY e0 '{}'>{laughs}<!ENTITY e '&e11;'>", "lol".repeat(99)),
            "past the limit",
        ),
        ("", "not declared"),
    ] {
        let error = udl_convert::read(&with(declarations), Xml, &Options::default()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn malformed_xml_is_refused() {
    let sources = [
        "",
        "<a>",
        "<a></b>",
        "<a/><b/>",
        "x<a/>",
        "<a k=1/>",
        "<a k='1' k='2'/>",
        "<1/>",
        "<a>&</a>",
        "<a>&#0;</a>",
        "<a>\u{1}</a>",
        "</a>",
        "\u{feff}\u{feff}<a/>",
    ];
    check(Xml, Udl, &sources.map(|source| (source, "!invalid-xml")));
    check(Xml, Udl, &[("<a>\n<b>\n</a>", "!invalid-xml line 3")]);
}

#[test]
fn what_xml_cannot_hold_is_an_error_with_the_path() {
    check(
        Udl,
        Xml,
        &[
            (
                "<a>:{x <\"b c\">}",
                "!unwritable line 1, column 9: XML cannot hold the name `b c` at `0.1`",
            ),
            ("<a 1:x>", "!unwritable line 1, column 4: XML cannot hold the name `1` at `1`"),
            ("k: v", "!unwritable line 1, column 1: XML cannot hold a dictionary at the top level"),
            ("<a>:[x]", "!unwritable"),
            ("<a>:x:y", "!unwritable"),
            ("<a k k>", "!unwritable"),
            ("<a> <b>", "!unwritable"),
            ("<a>:\u{1}", "!unwritable"),
            ("<?go>:\"?><evil/>\" <a>", "!unwritable"),
            ("<!DOCTYPE>:\"a><evil/\" <a>", "!unwritable"),
        ],
    );
}
