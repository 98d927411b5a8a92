//! XML as markup: an element is a directive. The reader checks every rule of well-formedness in
//! XML 1.0, those of the internal subset included, and opens nothing.
//!
//! The reader is our own, because the two usual libraries lack what a faithful conversion needs:
//!
//! - quick-xml 0.42 gives the document type as unread text, so it expands no declared entity. It checks
//!   comments and end tags, but not the rest of well-formedness, such as names and a single root.
//! - roxmltree 0.21 has no node for the document type, which we keep. It ignores all of the internal
//!   subset but entities, and so the types of attributes. It merges CDATA and character references
//!   into the text around them, whereas we must tell their whitespace from layout. And it refuses a
//!   prefix with no namespace, which XML 1.0 allows.

mod comments;
mod doctype;
mod entities;
mod layout;
mod namespaces;
mod reader;
mod scanner;
mod syntax;
mod writer;

pub(crate) use reader::read;
pub(crate) use writer::write;
