//! XML as markup.

use udl_convert::{
    Format::{Udl, Xml},
    Options, convert,
};
use udl_tests::generate::{for_seeds, pick};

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
        ("<a xml:space=\"preserve\"><b/> <b/></a>", "<a \"xml:space\":preserve>:{<b>\" \"<b>}"),
        ("<a xml:space=\"preserve\"> x\n</a>", "<a \"xml:space\":preserve>:\" x\n\""),
        ("<!DOCTYPE r>\n<?go now?>\n<r/>", "<!DOCTYPE>:r\n<?go>:now\n<r>"),
    ];
    check(Xml, Udl, &pairs);
    check(Udl, Xml, &pairs.map(|(xml, udl)| (udl, xml)));
}

#[test]
fn only_whitespace_that_is_layout_collapses() {
    check(
        Xml,
        Udl,
        &[
            ("<?xml version='1.0'?><a k='x\ty'> b\n c </a>", "<a k:\"x y\">:\" b\n c \""),
            ("<s><![CDATA[// c\r\nrun()]]></s>", "<s>:\"// c\nrun()\""),
            ("<pre><b>a</b>\n  b</pre>", "<pre>:{<b>:{a}\"\n  b\"}"),
            ("<t><a>Hello </a><a>world</a></t>", "<t>:{<a>:\"Hello \"<a>:world}"),
            ("<p>\n a\n <b>b\n</b>c\n</p>", "<p>:{a <b>:{\"b \"}c}"),
            ("<style>\n <item/>\n <item/>\n</style>", "<style>:{<item> <item>}"),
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
        "<a k='<'/>",
        "<a x='1'y='2'/>",
        "<a>]]></a>",
        "<a><!-- x -- y --></a>",
        "<a><?xml version='1.0'?></a>",
        "<?xml?><a/>",
        "<?xml encoding='UTF-8' version='1.0'?><a/>",
        "<!doctype a><a/>",
        "<!DOCTYPE a [nonsense]><a/>",
        "<!DOCTYPE a PUBLIC '[' 'x'><a/>",
        "<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>",
        "<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)>]><a/>",
        "<!DOCTYPE a [<!ATTLIST a k NAME #IMPLIED>]><a/>",
        "<!DOCTYPE a [<!ATTLIST a k CDATA '&e;'><!ENTITY e ''>]><a/>",
        "<!DOCTYPE a [<!ENTITY % p ''><!ENTITY e '%p;'>]><a/>",
        "<!DOCTYPE a [<!ENTITY e '</a><a>'>]><a>&e;</a>",
        "<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>",
        "<!DOCTYPE a [<!ENTITY e '&#60;'>]><a k='&e;'/>",
        "<a>&nbsp;</a>",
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

#[test]
fn entities_are_read_as_xml_where_they_are_used() {
    for (source, root) in [
        ("<!DOCTYPE a [<!ENTITY e '&#38;#60;'>]><a>&e;</a>", "<a>&lt;</a>"),
        ("<!DOCTYPE a [<!ENTITY e 'x\ny'>]><a k='&e;'/>", "<a k=\"x y\"/>"),
        ("<!DOCTYPE a [<!ENTITY e '<b>x</b>'>]><a>1&e;</a>", "<a>1<b>x</b></a>"),
        ("<!DOCTYPE a [<!ENTITY % p '<!ENTITY e \"x\">'>%p;]><a>&e;</a>", "<a>x</a>"),
        ("<!DOCTYPE a [<!ATTLIST a k NMTOKENS #IMPLIED>]><a k=' x  y '/>", "<a k=\"x y\"/>"),
        ("<!DOCTYPE html><html>&nbsp;</html>", "<html>\u{a0}</html>"),
    ] {
        let written = convert(source, Xml, Xml, &Options::default()).unwrap();
        assert_eq!(written.text().lines().last(), Some(root), "{source}");
    }
}

#[test]
fn comments_and_blank_lines_stay_beside_their_elements() {
    let xml = "<!--\n  One\n    two\n-->\n<r>\n  <!-- above -->\n  <a/> <!-- beside -->\n\n  <b><!-- inside -->x</b>\n  <!-- last -->\n</r>\n<!-- end -->";
    let udl = "# One\n#   two\n<+r>\n  # above\n  <a> # beside\n\n  <+b>\n    # inside\n    x\n  <-b>\n  # last\n<-r>\n# end";
    check(Xml, Udl, &[(xml, udl)]);
    check(Udl, Xml, &[(udl, xml)]);
    check(Udl, Xml, &[("# a --> b--- -\n<r>", "<!-- a - -> b- - - - -->\n<r/>")]);
}

#[test]
fn a_comment_in_every_gap_comes_back_and_changes_no_content() {
    const PIECES: &[&str] = &[
        "a",
        "1",
        " ",
        "  ",
        "\n",
        "\n\n",
        "<e/>",
        "<b>|</b>",
        "<b k='v'>|x|</b>",
        "<b>| |<e/>|</b>",
        "<?go now?>",
        "<![CDATA[ c\n]]>",
        "<pre>|\n|p|</pre>",
    ];
    let to = |source: &str, from, to| {
        convert(source, from, to, &Options::default()).unwrap().into_text()
    };
    let tree = |source: &str| udl_convert::read(source, Xml, &Options::default()).unwrap();
    for_seeds(400, |rng| {
        let pieces: Vec<&str> = (0..rng.usize(0..6)).map(|_| pick(rng, PIECES)).collect();
        let template = format!("|<r>|{}|</r>|", pieces.join("|"));
        let comments: Vec<String> =
            (0..template.matches('|').count()).map(|n| format!("note{n};")).collect();
        let mut xml = template.clone();
        for comment in &comments {
            xml = xml.replacen('|', &format!("<!--{comment}-->"), 1);
        }
        let udl = to(&xml, Xml, Udl);
        let back = to(&udl, Udl, Xml);
        for comment in &comments {
            assert_eq!(back.matches(comment).count(), 1, "{xml}\n{udl}\n{back}");
        }
        assert_eq!(tree(&xml), tree(&template.replace('|', "")), "{xml}");
        assert_eq!(tree(&back), tree(&xml), "{xml}\n{udl}\n{back}");
    });
}

#[test]
fn addresses_and_commands_stay_whole_and_siblings_look_alike() {
    let address = "https://example.org/a/rather/long/address/of/a/page";
    let command =
        "cargo test --workspace --all-features --no-fail-fast -- --include-ignored --nocapture";
    let sentence = "This one is too long to be an argument of a command.";
    check(
        Xml,
        Udl,
        &[
            (&format!("<a>{address}</a>"), &format!("<a>:\"{address}\"")),
            (&format!("<a>{command}</a>"), &format!("<a>:\"{command}\"")),
            (
                &format!("<ul> <li>Short</li> <li>{sentence}</li> </ul>"),
                &format!("<+ul>\n  <+li>Short<-li>\n  <+li>{sentence}<-li>\n<-ul>"),
            ),
        ],
    );
}

#[test]
fn collapsed_text_is_noted_and_indentation_is_not() {
    let lines_of_notes = |source: &str| -> Vec<usize> {
        let converted = convert(source, Xml, Udl, &Options::default()).unwrap();
        converted.notes_with_places().map(|(place, _)| place.unwrap().line()).collect()
    };
    assert_eq!(lines_of_notes("<r>\n <p>a\n b<br/></p>\n</r>"), [2]);
    assert!(lines_of_notes("<r>\n <p>a\n b</p>\n</r>").is_empty());
}

#[test]
fn comments_make_no_pragma_and_can_be_left_out() {
    let source = "<!-- udl: ignore --><r/>";
    check(Xml, Udl, &[(source, "# (udl: ignore)\n<r>")]);
    let mut options = Options::default();
    options.no_comments = true;
    check_with(Xml, Udl, &options, &[(source, "<r>")]);
}

#[test]
fn no_whitespace_is_added_to_what_may_be_a_text() {
    for element in [
        "<pre><code>a</code></pre>",
        "<pre><code>a\n  b</code>\n<i/></pre>",
        "<programlisting><co/></programlisting>",
        "<div style=\"white-space: pre\"><br/></div>",
        "<string><b>Hi</b></string>",
        "<string><b>Good</b> <i>day</i></string>",
        "<message><loud>Hi</loud></message>",
        "<message><loud><red>Hi</red></loud></message>",
        "<message><loud>Good</loud> <red>day</red></message>",
        "<message><loud><red>Good</red> <red>day</red></loud></message>",
        "<message><loud><red>to</red><red>day</red></loud></message>",
        "<message><loud>A greeting that is too long to be written as a command.</loud></message>",
        "<group>\n    <item/>\n  </group>",
        "<group>\n    <a>1</a>\n    <b>2</b>\n  </group>",
    ] {
        let xml = format!("<r>\n  {element}\n  <last/>\n</r>");
        let udl = convert(&xml, Xml, Udl, &Options::default()).unwrap();
        check(Udl, Xml, &[(udl.text(), &xml)]);
    }
    let page = "<html>\n  <body>\n    <a><img/></a>\n  </body>\n</html>";
    check(Xml, Xml, &[(page, page)]);
}

#[test]
fn an_element_takes_the_declarations_that_it_needs_from_its_ancestors() {
    let source = "<r xmlns='d' xmlns:a='old' xmlns:t='types' xmlns:unused='u' xmlns:own='o'>\
        <m xmlns:a='new'><e a:k='t:int' xml:lang='en'><own:f xmlns:own='p'/></e></m></r>";
    let expected = "<e xmlns=\"d\" xmlns:a=\"new\" xmlns:t=\"types\" a:k=\"t:int\" xml:lang=\"en\">\n  \
        <own:f xmlns:own=\"p\"/>\n</e>\n";
    let from_xml = udl_convert::read(source, Xml, &Options::default()).unwrap();
    let udl = convert(source, Xml, Udl, &Options::default()).unwrap().into_text();
    let from_udl = udl_parser::parse(&format!("# A comment.\n\n{udl}")).unwrap();
    for document in [from_xml, from_udl] {
        let inner = document.root().lookup(&"0.0".parse().unwrap()).unwrap();
        assert_eq!(udl_convert::write(inner, Xml, &Options::default()).unwrap().text(), expected);
    }
}

#[test]
fn xlink_is_declared_and_an_unknown_prefix_is_noted() {
    let declared = "<use xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\"a\"/>";
    check(Xml, Xml, &[("<use xlink:href='a'/>", declared), (declared, declared)]);
    let unknown = convert("<o:p><o:q/></o:p>", Xml, Xml, &Options::default()).unwrap();
    let notes: Vec<&str> = unknown.notes().collect();
    assert!(matches!(notes[..], [note] if note.contains("`xmlns:o`")), "{notes:?}");
}
