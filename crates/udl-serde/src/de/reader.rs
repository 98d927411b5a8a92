//! A node that is being deserialized, and where its text can be borrowed from.

use std::fmt::Display;

use serde::de::Visitor;
use udl_ast::{Document, Node, Span, Value};

use crate::Error;

/// Where text comes from that outlives the reading.
pub(super) trait Lender<'a, 'de>: Copy {
    fn lend(self, text: &'a str, span: Span) -> Option<&'de str>;

    fn source(self, node: Node<'a>) -> Option<&'de str>;

    /// Hears that the text at a span was read as this number or variant. Only a key needs to know.
    #[inline]
    fn note_reading(self, _: Span, _: &impl Display) {}

    #[inline]
    fn visit_text<V: Visitor<'de>>(
        self,
        text: &'a str,
        span: Span,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.lend(text, span) {
            Some(text) => visitor.visit_borrowed_str(text),
            None => visitor.visit_str(text),
        }
    }
}

/// The caller has the source, and the document is ours.
#[derive(Clone, Copy)]
pub(super) struct Source<'de>(pub(super) &'de str);

/// The caller has the document.
#[derive(Clone, Copy)]
pub(super) struct Tree;

impl<'de> Lender<'_, 'de> for Source<'de> {
    #[inline]
    fn lend(self, text: &str, span: Span) -> Option<&'de str> {
        let marks = span.range().len().checked_sub(text.len())? / 2;
        self.0.get(span.start() + marks..span.end() - marks).filter(|&written| written == text)
    }

    fn source(self, _: Node<'_>) -> Option<&'de str> {
        Some(self.0)
    }
}

impl<'de> Lender<'de, 'de> for Tree {
    #[inline]
    fn lend(self, text: &'de str, _: Span) -> Option<&'de str> {
        Some(text)
    }

    fn source(self, node: Node<'de>) -> Option<&'de str> {
        node.document().source()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'a, L> {
    pub(super) node: Node<'a>,
    pub(super) lender: L,
    /// The brackets of a list may be missing here, as at the top of a file.
    pub(super) may_be_bare: bool,
    /// The newtype struct that is being read, which may be written `Name [value]`.
    pub(super) newtype: Option<&'static str>,
}

impl<'a, L: Copy> Reader<'a, L> {
    #[inline]
    pub(super) fn new(node: Node<'a>, lender: L) -> Self {
        Reader { node, lender, may_be_bare: false, newtype: None }
    }

    /// The node, less the name and brackets of a newtype struct around it.
    #[inline]
    pub(super) fn unwrapped(self) -> Node<'a> {
        let Some(newtype) = self.newtype else { return self.node };
        match named(self.node) {
            Some((name, _, fields)) if name == newtype => sole_element(fields).unwrap_or(fields),
            _ => self.node,
        }
    }

    /// A struct's fields, less the type's name before them.
    #[inline]
    pub(super) fn fields_of(self, type_name: &str) -> Result<Self, Error> {
        let node = self.unwrapped();
        match named(node) {
            Some((name, _, fields)) if name == type_name => Ok(Reader::new(fields, self.lender)),
            Some((name, span, _)) => Err(wrong_name(type_name, name).at(span)),
            None => Ok(Reader { node, newtype: None, ..self }),
        }
    }
}

/// A name and the one value after it: `Point {x: 1}`.
#[inline]
pub(super) fn named(node: Node<'_>) -> Option<(&str, Span, Node<'_>)> {
    let Value::Compound(parts) = node.value() else { return None };
    let (name, fields) = (node.at(0)?, node.at(1).filter(|_| parts.len() == 2)?);
    Some((name.as_text().ok()?, name.span(), fields))
}

pub(super) fn sole_element(node: Node<'_>) -> Option<Node<'_>> {
    let Value::Sequence(elements) = node.value() else { return None };
    elements.get(0).filter(|_| elements.len() == 1)
}

pub(super) fn wrong_name(expected: &str, found: &str) -> Error {
    let found = udl_diagnostic::clip(found);
    Error::new("wrong-type-name", format!("expected the type `{expected}`, found `{found}`"))
}

impl<'a, L: Copy> Reader<'a, L> {
    /// At the top of a file, `a; b;` was detected as a sequence, and is a dictionary as well.
    #[inline]
    pub(super) fn reread_as_flags<'de>(self) -> Option<(Document, &'de str)>
    where
        L: Lender<'a, 'de>,
    {
        let source = self.lender.source(self.node)?;
        if !self.may_be_bare || self.node.span().range() != (0..source.len()) {
            return None;
        }
        Some((udl_parser::reread_as_flags(source, self.node.document())?.into_document(), source))
    }
}
