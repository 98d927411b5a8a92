//! The owner of a tree, and how it is stored.

use alloc::{string::String, vec::Vec};
use core::fmt;

use once_cell::race::OnceBox;

use crate::{Kind, Node, NodeId, Span, Symbol, comment::Note, symbol::Interner};

/// A whole UDL tree, with the source that it was read from, if any.
///
/// A document cannot be changed; [`Fold`](crate::Fold) makes a changed copy, and
/// [`OwnedValue`](crate::OwnedValue) is a tree that can be. The default is Empty.
#[derive(Clone, Default)]
pub struct Document {
    pub(crate) root: Slot,
    /// Every node but the root. The children of a node lie side by side.
    pub(crate) slots: Vec<Slot>,
    pub(crate) names: Interner,
    pub(crate) source: String,
    /// Text that is not a slice of the source.
    pub(crate) decoded: String,
    pub(crate) comments: Vec<Span>,
    pub(crate) parsed_as: Option<Root>,
    /// The comments that a builder was given, sorted by the node that they belong to.
    pub(crate) notes: Vec<(NodeId, Note)>,
    /// The parent of each slot, which is worked out when a parent is first asked for.
    pub(crate) parents: OnceBox<Vec<NodeId>>,
}

/// What the top level of a source text holds, with no brackets around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    /// One value: `Some <b>:text`.
    Expression,
    /// Elements: `a; b`.
    Sequence,
    /// Entries: `k: v; j: w`.
    Dictionary,
}

impl Document {
    /// The top value.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node { document: self, slot: &self.root }
    }

    /// The text that was parsed. A built document has none, and nor has one read with errors.
    pub fn source(&self) -> Option<&str> {
        self.parsed_as.map(|_| self.source.as_str())
    }

    /// How the top level of [`source`](Self::source) was read.
    pub fn parsed_as(&self) -> Option<Root> {
        self.parsed_as
    }

    /// The source's comments in order, each from its `#` to the end of its line. Those of a
    /// built document belong to its nodes; see [`Node::comments`].
    pub fn comments(&self) -> impl ExactSizeIterator<Item = (Span, &str)> {
        self.comments.iter().map(|&span| (span, &self.source[span.range()]))
    }

    /// Every sequence, dictionary, directive and compound, each before those inside it but otherwise in no
    /// particular order. This is several times faster than a walk of the [descendants](Node::descendants).
    #[inline]
    pub fn containers(&self) -> impl Iterator<Item = Node<'_>> {
        let slots = [&self.root].into_iter().chain(self.slots.iter().rev());
        slots
            .filter(|slot| !matches!(slot.kind, Kind::Empty | Kind::Text))
            .map(|slot| Node { document: self, slot })
    }

    /// The symbol for `name`, if this document uses it as a key, label or attribute name.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.names.get(name)
    }

    /// Every distinct key, label and attribute name, in no particular order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = (Symbol, &str)> {
        (0..self.names.len() as u32).map(|index| (Symbol(index), self.names.resolve(Symbol(index))))
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

/// One stored value or name.
///
/// | Holds | `index` | `len` |
/// |---|---|---|
/// | Text | offset of the text | its length |
/// | Sequence, Compound | first child | children |
/// | Dictionary | first child | children: a name and a value for each entry |
/// | Directive | first child | children: the label, attributes as in a dictionary, arguments |
/// | A name | its symbol | for a label, the number of attributes |
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) span: Span,
    pub(crate) index: u32,
    pub(crate) len: u32,
    /// Levels of nesting in and below this node; see [`MAX_DEPTH`](crate::MAX_DEPTH).
    pub(crate) height: u16,
    /// Empty for a name.
    pub(crate) kind: Kind,
    pub(crate) flags: u8,
}

impl Slot {
    /// The text lies in `Document::decoded`.
    pub(crate) const DECODED: u8 = 1;
    pub(crate) const QUOTED: u8 = 2;
    /// In a compound, whitespace comes before this part.
    pub(crate) const SPACED: u8 = 4;
    /// Grouping braces stand around the value, and count in its height.
    pub(crate) const GROUPED: u8 = 8;
    pub(crate) const TAG: u8 = 16;
    /// The value is a copy of that of a key with no colon after it.
    pub(crate) const FLAG: u8 = 32;

    #[inline]
    pub(crate) fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }
}

impl Default for Slot {
    #[inline]
    fn default() -> Self {
        Slot { span: Span::default(), index: 0, len: 0, height: 0, kind: Kind::Empty, flags: 0 }
    }
}
