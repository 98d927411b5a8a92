//! From the [model](crate::model) to a tree for the HTML writer.
//!
//! The `id`s that are made up here have a `:`, which those of an article cannot have.

mod blocks;
mod inlines;
mod layout;
mod parts;
mod tree;

use std::collections::HashSet;

use udl_ast::{Builder, Node};
use udl_diagnostic::Diagnostic;

use crate::{Wiki, model::Article};
pub(crate) use blocks::list_of_articles;
pub use layout::LAYOUT;
pub(crate) use layout::{LAYOUT_MACROS, built_in_layout};

/// The layout with the article in it, and what is wrong with the layout.
pub(crate) fn page(
    article: &Article<'_>,
    layout: Node<'_>,
    wiki: Option<&dyn Wiki>,
) -> (Builder, Vec<Diagnostic>) {
    let mut writer = Writer {
        article,
        wiki,
        place: Place::Text,
        marked_notes: HashSet::new(),
        messages: Vec::new(),
    };
    let mut out = Builder::new();
    writer.fill(layout, &mut out);
    (out, writer.messages)
}

struct Writer<'a> {
    article: &'a Article<'a>,
    wiki: Option<&'a dyn Wiki>,
    place: Place,
    /// The notes whose number already stands in the page, with the `id` that the note leads back to.
    marked_notes: HashSet<usize>,
    messages: Vec<Diagnostic>,
}

/// What encloses the inlines that are being written.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Text,
    /// A link, which can hold no other.
    Link,
    /// A link in the table of contents, which repeats a heading's words and nothing else.
    Contents,
}
