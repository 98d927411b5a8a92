//! The elements of a line of text.

use udl_ast::Builder;

use super::{Place, Writer, tree::Elements};
use crate::{
    address,
    model::{Destination, Image, Inline, Link, Style},
    plain,
};

impl Writer<'_> {
    pub(super) fn inlines(&mut self, inlines: &[Inline<'_>], out: &mut Builder) {
        for (index, inline) in inlines.iter().enumerate() {
            match inline {
                Inline::Text(text) => _ = out.words(text),
                // A compound keeps no space at its edges.
                Inline::Space if index == 0 || index + 1 == inlines.len() => _ = out.string(" "),
                Inline::Space => _ = out.space(),
                Inline::LineBreak => _ = out.open("br", &[]).close(),
                Inline::Styled(style, inner) => self.element(element_for(*style), inner, out),
                Inline::Link(link) => self.link(link, out),
                Inline::Image(picture) => image(picture, out),
                Inline::Reference(anchor) => {
                    let text = self.article.places.get(anchor).unwrap_or(anchor);
                    self.linked_text(&[("href", &format!("#{anchor}"))], text, out);
                }
                Inline::Note(_) | Inline::Citation(_) if self.place == Place::Contents => {}
                Inline::Note(number) => self.note_mark(*number, out),
                Inline::Citation(number) => {
                    let (href, text) = (format!("#source:{number}"), format!("[{number}]"));
                    self.linked_text(&[("class", "citation"), ("href", &href)], &text, out);
                }
                Inline::Formula(formula) => {
                    out.at(formula.span()).begin_directive("$").node(*formula).end();
                }
                Inline::Native(markup) if self.place == Place::Contents => {
                    out.string(&plain::of_markup(*markup));
                }
                Inline::Native(markup) => _ = out.node(*markup),
            }
        }
    }

    pub(super) fn element(&mut self, name: &str, inlines: &[Inline<'_>], out: &mut Builder) {
        self.inlines(inlines, out.open(name, &[]));
        out.close();
    }

    pub(super) fn inlines_in(&mut self, place: Place, inlines: &[Inline<'_>], out: &mut Builder) {
        let outside = std::mem::replace(&mut self.place, place);
        self.inlines(inlines, out);
        self.place = outside;
    }

    fn link(&mut self, link: &Link<'_>, out: &mut Builder) {
        if self.place != Place::Text {
            return self.inlines(&link.label, out);
        }
        out.at(link.span);
        match &link.destination {
            Destination::Address(address) | Destination::Article { address, anchor: None } => {
                out.open_link(address)
            }
            Destination::Article { address, anchor: Some(anchor) } => {
                out.open_link(&format!("{address}#{anchor}"))
            }
            Destination::Here(anchor) => out.open_link(&format!("#{anchor}")),
            Destination::Absent => out.open("span", &[("class", "absent")]),
        };
        self.inlines_in(Place::Link, &link.label, out);
        out.close();
    }

    fn linked_text(&self, attributes: &[(&str, &str)], text: &str, out: &mut Builder) {
        match self.place {
            Place::Text => out.open("a", attributes).string(text).close(),
            Place::Link | Place::Contents => out.string(text),
        };
    }

    fn note_mark(&mut self, number: usize, out: &mut Builder) {
        let (href, id) = (format!("#note:{number}"), format!("mark:{number}"));
        let is_first = self.place == Place::Text && self.marked_notes.insert(number);
        let attributes = [("href", &*href), ("id", &id)];
        let attributes = if is_first { &attributes[..] } else { &attributes[..1] };
        self.linked_text(attributes, &number.to_string(), out.open("sup", &[("class", "mark")]));
        out.close();
    }
}

pub(super) fn image(image: &Image<'_>, out: &mut Builder) {
    let source = address::encoded(&image.address.text);
    out.begin_directive("img").key("src").string(&source);
    out.key("alt").at(image.address.span).string(&image.description).end();
}

fn element_for(style: Style) -> &'static str {
    match style {
        Style::Emphasis => "em",
        Style::Bold => "b",
        Style::Strong => "strong",
        Style::Struck => "s",
        Style::Code => "code",
        Style::Subscript => "sub",
        Style::Superscript => "sup",
        Style::Quoted => "q",
    }
}
