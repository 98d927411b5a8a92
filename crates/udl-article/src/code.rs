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
