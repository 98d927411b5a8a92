//! Code in colours. Each coloured piece is a `span` with a class, and the text stays as it is.

#[cfg(feature = "highlight")]
mod grammars;
mod udl;

use std::ops::Range;

use udl_ast::{Builder, Span};

/// What a piece of code is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Class {
    Comment,
    String,
    Number,
    Keyword,
    Name,
    Type,
    Sign,
}

impl Class {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Class::Comment => "comment",
            Class::String => "string",
            Class::Number => "number",
            Class::Keyword => "keyword",
            Class::Name => "name",
            Class::Type => "type",
            Class::Sign => "sign",
        }
    }
}

/// The coloured pieces of a text, in order. They do not overlap.
#[derive(Default)]
struct Pieces(Vec<(Range<usize>, Class)>);

impl Pieces {
    fn add(&mut self, range: Range<usize>, class: Option<Class>) {
        let Some(class) = class.filter(|_| !range.is_empty()) else { return };
        match self.0.last_mut() {
            Some((last, same)) if last.end == range.start && *same == class => last.end = range.end,
            _ => self.0.push((range, class)),
        }
    }
}

/// All of `code`, in pieces that each have one class or none. An unknown language gives one piece.
pub(crate) fn pieces<'a>(language: Option<&str>, code: &'a str) -> Vec<(&'a str, Option<Class>)> {
    let coloured = match language.map(str::to_ascii_lowercase).as_deref() {
        Some("udl") => udl::pieces(code),
        #[cfg(feature = "highlight")]
        Some(language) => grammars::pieces(language, code),
        _ => Pieces::default(),
    };
    let (mut pieces, mut taken) = (Vec::new(), 0);
    for (range, class) in coloured.0 {
        pieces.push((&code[taken..range.start], None));
        taken = range.end;
        pieces.push((&code[range], Some(class)));
    }
    pieces.push((&code[taken..], None));
    pieces.retain(|(text, _)| !text.is_empty());
    pieces
}

/// Adds the content of a `code` element to an open compound.
pub(crate) fn write(language: Option<&str>, code: &str, span: Span, out: &mut Builder) {
    for (text, class) in pieces(language, code) {
        let Some(class) = class else {
            out.at(span).string(text);
            continue;
        };
        out.at(span).begin_directive("span").key("class").text(&format!("hl-{}", class.name()));
        out.at(span).string(text).end();
    }
}

#[cfg(test)]
mod tests {
    use udl_ast::Value;

    use super::*;

    /// The pieces of `code`, each with its class. Together they must be the code.
    fn pieces(language: &str, code: &str) -> Vec<(String, String)> {
        let mut out = Builder::new();
        write(Some(language), code, Span::default(), out.begin_compound());
        out.end();
        let document = out.finish().unwrap();
        let read = |part: udl_ast::Node<'_>| match part.value() {
            Value::Directive(span) => {
                let class = span.attribute("class").unwrap().as_text().unwrap();
                (class.to_owned(), span.arguments().next().unwrap().as_text().unwrap().to_owned())
            }
            _ => (String::new(), part.as_text().unwrap().to_owned()),
        };
        let pieces: Vec<_> = document.root().parts().map(read).collect();
        assert_eq!(pieces.iter().map(|(_, text)| &**text).collect::<String>(), code);
        pieces
    }

    fn shown(language: &str, code: &str) -> String {
        let show = |(class, text): (String, String)| match class.strip_prefix("hl-") {
            Some(class) => format!("‹{class} {text}›"),
            None => text,
        };
        pieces(language, code).into_iter().map(show).collect()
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
        assert_eq!(shown("nonesuch", " fn \"a\"\r\n\t"), " fn \"a\"\r\n\t");
        assert_eq!(shown("rust", ""), "");
    }

    #[test]
    #[cfg(feature = "highlight")]
    fn other_languages_are_coloured_by_their_grammars() {
        assert_eq!(
            shown("rust", "fn f() { \"<a>\" + 1 } // é\r\n"),
            "‹keyword fn› ‹name f›() { ‹string \"<a>\"› ‹sign +› ‹number 1› } ‹comment // é\r\n›"
        );
        for language in ["sh", "shell", "Python", "ts", "c++", "yml"] {
            assert!(shown(language, "x = \"a\"\ny: \"b\"").contains("‹string"), "{language}");
        }
    }

    #[test]
    fn any_code_keeps_its_text() {
        let long = "/(\"`${".repeat(200_000);
        let deep = "([{\n".repeat(50_000);
        for language in ["udl", "js", "sh", "html"] {
            for code in [&long, &deep, "\u{feff}a \"b\\", "\0\r\r\n<+\u{2028}\\"] {
                pieces(language, code);
            }
        }
    }
}
