#![doc = include_str!("../README.md")]

mod advice;
mod align;
mod comments;
mod culprit;
mod de;
mod error;
pub mod flag;
pub mod keys;
#[cfg(feature = "config")]
mod layer;
mod markup;
pub mod number;
mod reader;
mod ser;
mod serializer;
mod spanned;
mod update;

use std::io;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use udl_fmt::Mode;

pub use comments::{Comments, to_string_with_comments};
pub use de::Deserializer;
pub use error::Error;
#[cfg(feature = "config")]
pub use layer::Udl;
pub use markup::Markup;
pub use serializer::Serializer;
pub use spanned::Spanned;
pub use udl_ast::{Document, Node, Path, Position, Span};
pub use udl_diagnostic::Diagnostic;
pub use update::update_str;

/// Reads a value from the text of a file. Text that needs no unescaping can be borrowed from it.
///
/// The type picks the root: an empty file is a struct of defaults, and `a; b;` is two flags to a
/// struct and two elements to a `Vec`.
///
/// # Errors
///
/// The text is not UDL, or does not fit the type.
pub fn from_str<'de, T: Deserialize<'de>>(source: &'de str) -> Result<T, Error> {
    de::from_source(&udl_parser::parse(source)?, source)
}

/// Like [`from_str`], but does not search for a fix to a syntax error.
///
/// It suits a program that only shows its user the message. See [`udl_parser::parse_without_fixes`] for
/// how the errors differ.
///
/// ```
/// let sizes: Vec<u8> = udl_serde::from_str_without_fixes("1; 2;")?;
/// assert_eq!(sizes, [1, 2]);
///
/// let error = udl_serde::from_str_without_fixes::<Vec<u8>>("[1; 2").unwrap_err();
/// assert_eq!(error.diagnostics()[0].code(), "unclosed-bracket");
/// assert!(error.diagnostics()[0].fix().is_empty());
/// # Ok::<(), udl_serde::Error>(())
/// ```
///
/// # Errors
///
/// As for [`from_str`].
pub fn from_str_without_fixes<'de, T: Deserialize<'de>>(source: &'de str) -> Result<T, Error> {
    de::from_source(&udl_parser::parse_without_fixes(source, None)?, source)
}

/// Reads a value from a file's bytes, which are UTF-8 or UTF-16.
///
/// ```
/// let sizes: Vec<u8> = udl_serde::from_reader(&b"1; 2;"[..])?;
/// assert_eq!(sizes, [1, 2]);
/// # Ok::<(), udl_serde::Error>(())
/// ```
///
/// # Errors
///
/// As for [`from_str`]; or reading fails, or the bytes are in another encoding.
pub fn from_reader<T: DeserializeOwned>(reader: impl io::Read) -> Result<T, Error> {
    from_str(&reader::read_text(reader)?)
}

/// Reads a value from a part of a document. Any of its text can be borrowed.
///
/// ```
/// let document = udl_parser::parse(r"owner: {names: [Kim; R\;D]};")?;
/// let names: Vec<&str> = udl_serde::from_node(document.root().lookup(&"owner.names".parse()?)?)?;
/// assert_eq!(names, ["Kim", "R;D"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The node does not fit the type. The error's path starts at `node`.
pub fn from_node<'de, T: Deserialize<'de>>(node: Node<'de>) -> Result<T, Error> {
    de::from_node(node)
}

/// The value as the text of a file.
///
/// # Errors
///
/// The value would not read back the same, such as `Some(None)`, or nests too deep.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String, Error> {
    Ok(udl_fmt::format(&to_document(value)?, &Mode::Default.into()))
}

/// The value as text with no optional whitespace.
///
/// ```
/// assert_eq!(udl_serde::to_string_compact(&[(1, 'a'), (2, 'b')])?, "[1;a];[2;b]");
/// # Ok::<(), udl_serde::Error>(())
/// ```
///
/// # Errors
///
/// As for [`to_string`].
pub fn to_string_compact<T: Serialize + ?Sized>(value: &T) -> Result<String, Error> {
    Ok(udl_fmt::format(&to_document(value)?, &Mode::Compact.into()))
}

/// Writes what [`to_string`] returns. Nothing is written if the value is refused.
///
/// # Errors
///
/// As for [`to_string`], or writing fails.
pub fn to_writer<T: Serialize + ?Sized>(writer: impl io::Write, value: &T) -> Result<(), Error> {
    udl_fmt::format_to(writer, &to_document(value)?, &Mode::Default.into()).map_err(Error::io)
}

/// The value as a tree, to format with other options or to put into a file with `udl-edit`.
///
/// # Errors
///
/// As for [`to_string`].
pub fn to_document<T: Serialize + ?Sized>(value: &T) -> Result<Document, Error> {
    ser::to_document(value)
}
