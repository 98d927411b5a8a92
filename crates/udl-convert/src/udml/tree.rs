//! From elements to a UDL tree.

use udl_ast::{Builder, Document, Span};

use super::{
    elements::{Element, Item},
    paragraphs::{is_block, is_preformatted},
};
use crate::{Error, flow::Flow};

pub(super) fn build(items: Vec<Item>) -> Result<Document, Error> {
    let mut out = Builder::new();
    content(&items, Whitespace::Trimmed, Span::default(), &mut out)?;
    out.finish().map_err(|error| Error::unbuildable(error, Span::default()))
}

#[derive(Clone, Copy, PartialEq)]
enum Whitespace {
    /// It collapses, and is dropped at the end.
    Trimmed,
    /// It collapses, and a space at the end shows: `{\b bold }text`.
    Inline,
    Kept,
}

fn content(
    items: &[Item],
    whitespace: Whitespace,
    span: Span,
    out: &mut Builder,
) -> Result<(), Error> {
    if let [Item::Text(text, span)] = items {
        // An empty literal is empty text, not Empty.
        out.at(*span).text(text);
        return Ok(());
    }
    let mut flow = Flow::default();
    out.at(span).begin_compound();
    for (index, item) in items.iter().enumerate() {
        match item {
            Item::Text(text, span) => flow.exact(text, *span),
            Item::Gap(text, _) if whitespace == Whitespace::Kept => flow.exact(text, span),
            Item::Gap(..) if whitespace == Whitespace::Inline && index + 1 == items.len() => {
                flow.exact(" ", span)
            }
            Item::Gap(..) => flow.space(),
            Item::Element(inner) => {
                flow.flush(out);
                element(inner, whitespace, out)?;
            }
        }
    }
    flow.flush(out);
    out.end();
    Ok(())
}

fn element(element: &Element, outside: Whitespace, out: &mut Builder) -> Result<(), Error> {
    if let Some(error) = out.at(element.span).begin_directive(&element.name).error() {
        return Err(Error::unbuildable(error, element.span));
    }
    for attribute in &element.attributes {
        content(
            &attribute.value,
            Whitespace::Trimmed,
            attribute.span,
            out.at(attribute.span).key(&attribute.name),
        )?;
    }
    let whitespace = match &*element.name {
        name if outside == Whitespace::Kept || is_preformatted(name) => Whitespace::Kept,
        name if is_block(name) => Whitespace::Trimmed,
        _ => Whitespace::Inline,
    };
    if !element.content.is_empty() {
        content(&element.content, whitespace, element.span, out)?;
    }
    out.end();
    Ok(())
}
