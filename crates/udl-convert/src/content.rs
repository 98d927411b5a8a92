//! What passes from a format's reader to another format's writer.

use udl_ast::{Document, Node, Span};

use crate::{Value, comments::Found, notes::Notes};

/// What a format's reader gives.
pub(crate) struct Reading {
    pub(crate) content: Content,
    /// The comments in source order. For data, they are attached to the values afterwards. A markup
    /// reader puts them in its tree itself, and lists them here only so that their loss can be noted.
    pub(crate) comments: Vec<Found>,
    /// What was changed or dropped in reading.
    pub(crate) notes: Notes,
}

impl Reading {
    pub(crate) fn new(content: Content, comments: Vec<Found>) -> Self {
        Reading { content, comments, notes: Notes::default() }
    }
}

/// Markup formats meet in a UDL tree, and data formats in a [`Value`].
pub(crate) enum Content {
    Tree(Document),
    Data(Value),
}

/// What a writer is given: a borrowed [`Content`], or a part of one.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Tree(Node<'a>),
    Data(&'a Value),
}

/// Where the content that a writer is given comes from.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    /// The text in which its spans lie.
    pub(crate) text: Option<&'a str>,
    /// The value in its own tree, where it still has its ancestors.
    pub(crate) node: Option<Node<'a>>,
}

impl Origin<'_> {
    /// Whether there are several `elements`, and their author gave each a line of its own.
    pub(crate) fn has_one_a_line(self, elements: impl Iterator<Item = Span> + Clone) -> bool {
        let mut neighbours = elements.clone().zip(elements.skip(1)).peekable();
        neighbours.peek().is_some()
            && neighbours.all(|(first, second)| {
                let gap = self.text.and_then(|text| text.get(first.end()..second.start()));
                gap.is_some_and(|gap| gap.contains(['\n', '\r']))
            })
    }
}
