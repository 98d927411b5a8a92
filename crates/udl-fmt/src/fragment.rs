//! Pieces of UDL to put into a text that is otherwise left as it is, as an editor does.
//!
//! ```
//! use udl_fmt::fragment::{self, Page, Place};
//!
//! let value = udl_parser::parse("two words")?;
//! let page = Page::new(80);
//! assert_eq!(fragment::key("first name", page), r#""first name""#);
//! assert_eq!(fragment::label("+1", page), r#""+1""#);
//! assert_eq!(fragment::quote("a", page), r#""a""#);
//! assert_eq!(fragment::value(value.root(), Place::Item, page), "two words");
//! assert_eq!(fragment::value(value.root(), Place::Enclosed, page), "{two words}");
//! # Ok::<(), udl_parser::Error>(())
//! ```

use udl_ast::Node;

pub use crate::layout::{Page, line_ending};
use crate::{
    layout::{FinalNewline, Layout},
    spelling::Spelling,
    tree,
};

/// What may stand at the place that a value is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Any expression that is not blank, such as the content of a tag.
    Item,
    /// One word, quote, bracketed value or bare directive: an attribute's value.
    Attribute,
    /// Something with a clear start and end, whatever touches it: an argument, or a part.
    Enclosed,
    /// The value of an entry. Text that would look like a slip there, such as `null`, gets quotes.
    Entry,
    /// An element of a sequence. It is spelled as for an entry, and `80, 443` gets quotes as well.
    Element,
}

/// `node` as a built document is written, less its comments, with its further lines indented as `page` says.
pub fn value(node: Node<'_>, place: Place, page: Page<'_>) -> String {
    written(page, |layout| tree::write_fragment(node, place, layout))
}

/// `name` as a key or an attribute's name, in quotes if it needs them.
pub fn key(name: &str, page: Page<'_>) -> String {
    written(page, |layout| tree::write_name(name, layout))
}

/// `name` as a directive's label, in quotes if it needs them.
pub fn label(name: &str, page: Page<'_>) -> String {
    written(page, |layout| Spelling::of_label(name).write(name, layout))
}

/// `text` in quotes.
pub fn quote(text: &str, page: Page<'_>) -> String {
    written(page, |layout| Spelling::Quoted.write(text, layout))
}

fn written(page: Page<'_>, write: impl FnOnce(&mut Layout<'_>)) -> String {
    let mut layout = Layout::new(page, None);
    write(&mut layout);
    layout.finish(FinalNewline::Omit).0
}
