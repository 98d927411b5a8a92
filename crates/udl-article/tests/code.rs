//! The colours of code, read back from an article's page.

use scraper::{ElementRef, Html, Selector};
use udl_ast::Builder;

/// The code as the page has it, with each coloured piece as `‹class text›`. Its text must be unchanged.
fn shown(language: &str, code: &str) -> String {
    let mut article = Builder::new();
    article.begin_dictionary().key("content");
    article.begin_directive("pre").key("lang").text(language).string(code).end().end();
    let rendered = udl_article::render(article.finish().unwrap().root(), &Default::default());
    let page = Html::parse_document(&rendered.text.unwrap());
    let element = page.select(&Selector::parse("pre code").unwrap()).next().unwrap();
    assert_eq!(element.text().collect::<String>(), code);
    let pieces = element.children().map(|piece| match ElementRef::wrap(piece) {
        Some(span) => {
            let class = span.attr("class").unwrap().strip_prefix("hl-").unwrap();
            format!("‹{class} {}›", span.text().collect::<String>())
        }
        None => piece.value().as_text().unwrap().to_string(),
    });
    pieces.collect()
}

#[test]
fn udl_is_coloured_by_its_lexer() {
    assert_eq!(
        shown("UDL", "port: 80; # Web\nto: <a id:x>:\"b\" c"),
        "‹name port›‹sign :› ‹number 80›‹sign ;› ‹comment # Web›\n‹name to›‹sign :› \
             ‹sign <›‹keyword a› ‹type id›‹sign :›x‹sign >:›‹string \"b\"› c"
    );
}

#[test]
fn an_unknown_language_is_plain() {
    assert_eq!(shown("nonesuch", " fn \"a\"\n\t"), " fn \"a\"\n\t");
    assert_eq!(shown("rust", ""), "");
}

#[test]
#[cfg(feature = "highlight")]
fn other_languages_are_coloured_by_their_grammars() {
    assert_eq!(
        shown("rust", "fn f() { \"<a>\" + 1 } // é\n"),
        "‹keyword fn› ‹name f›() { ‹string \"<a>\"› ‹sign +› ‹number 1› } ‹comment // é\n›"
    );
    for language in ["sh", "shell", "Python", "ts", "c++", "yml"] {
        assert!(shown(language, "x = \"a\"\ny: \"b\"").contains("‹string"), "{language}");
    }
}

#[test]
fn any_code_keeps_its_text() {
    let long = "/(\"`${".repeat(20_000);
    let deep = "([{\n".repeat(500);
    for language in ["udl", "js", "json"] {
        for code in [&long, &deep, "\u{feff}a \"b\\", "\n\n<+\u{2028}\\"] {
            shown(language, code);
        }
    }
}
