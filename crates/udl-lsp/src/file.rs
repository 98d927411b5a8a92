//! An open document, and what was read from it.

use lsp_types::Uri;
use udl_ast::{Document, Entry, Node, Span, Value};
use udl_parser::Diagnostic;

use crate::lines::Lines;

pub(crate) struct File {
    pub(crate) uri: Uri,
    pub(crate) lines: Lines,
    /// If the text has errors, a guess at what its author meant.
    pub(crate) document: Document,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// A value, with its key or its index in its parent.
#[derive(Clone, Copy)]
pub(crate) struct Child<'a> {
    pub(crate) node: Node<'a>,
    pub(crate) entry: Option<Entry<'a>>,
    pub(crate) index: usize,
}

impl File {
    pub(crate) fn new(uri: Uri, lines: Lines) -> Self {
        let parsed = udl_parser::parse_tolerant(&lines.text, None);
        let mut diagnostics = parsed.diagnostics();
        diagnostics.truncate(Diagnostic::MAX_SHOWN);
        File { uri, document: parsed.into_document(), diagnostics, lines }
    }

    pub(crate) fn range(&self, span: Span) -> lsp_types::Range {
        self.lines.range(span.range())
    }

    /// The root, and then each smaller value around `offset`.
    pub(crate) fn around<'a>(&'a self, offset: usize) -> Vec<Child<'a>> {
        let root = Child { node: self.document.root(), entry: None, index: 0 };
        let inner = |parent: &Child<'a>| {
            let mut touching = children(parent.node).filter(|child| touches(child.span(), offset));
            let first = touching.next()?;
            Some(touching.next().filter(|_| first.span().end() == offset).unwrap_or(first))
        };
        std::iter::successors(Some(root), inner).collect()
    }
}

impl Child<'_> {
    /// From the key, if there is one, to the end of the value.
    pub(crate) fn span(self) -> Span {
        let value = self.node.span();
        self.entry.map_or(value, |entry| {
            Span::from(entry.key_span().start()..value.end().max(entry.key_span().end()))
        })
    }

    /// The step of a path that leads here.
    pub(crate) fn step(self) -> String {
        self.entry.map_or_else(|| self.index.to_string(), |entry| entry.key().to_owned())
    }
}

pub(crate) fn children(parent: Node<'_>) -> impl Iterator<Item = Child<'_>> {
    let mut entries = match parent.value() {
        Value::Dictionary(entries) => Some(entries.iter()),
        Value::Directive(directive) => Some(directive.attributes()),
        _ => None,
    };
    let keyed = entries.as_ref().map_or(0, ExactSizeIterator::len);
    parent.children().enumerate().map(move |(index, node)| Child {
        node,
        entry: entries.as_mut().and_then(Iterator::next),
        index: index.saturating_sub(keyed),
    })
}

/// A cursor at either end of a span counts as in it.
pub(crate) fn touches(span: Span, offset: usize) -> bool {
    (span.start()..=span.end()).contains(&offset)
}
