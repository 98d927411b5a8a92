//! Making a tree by hand, from the root down.

use alloc::{string::String, vec::Vec};
use core::{fmt, mem};

use crate::{Document, Kind, MAX_DEPTH, Node, Span, Value, arena::Arena, document::Slot};

/// Makes a [`Document`] from calls in reading order.
///
/// Each `begin_…` call is closed by [`end`](Self::end). After a call that would make an invalid or
/// too deep tree, later calls do nothing and [`finish`](Self::finish) gives the error.
///
/// ```
/// // See <a href:/more>:more.
/// let mut builder = udl_ast::Builder::new();
/// builder.begin_compound().text("See").space();
/// builder.begin_directive("a").key("href").text("/more").text("more").end();
/// builder.text(".").end();
/// assert_eq!(builder.finish()?.root().parts().len(), 3);
/// # Ok::<(), udl_ast::BuildError>(())
/// ```
#[derive(Default)]
pub struct Builder {
    arena: Arena,
    open: Vec<Frame>,
    /// How many of `open` are sure to be levels of nesting.
    depth: usize,
    /// What was said about the next value, which is not stored until that value comes.
    key: Option<Span>,
    key_text: String,
    spaced: bool,
    span: Span,
    error: Option<BuildError>,
}

/// Why a [`Builder`] made no document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// The tree nests deeper than [`MAX_DEPTH`].
    TooDeep,
    /// The tree has over 4 GiB of text, or as many nodes.
    TooLarge,
    /// A value in a dictionary has no key.
    MissingKey,
    /// A key has no value.
    MissingValue,
    /// A key is neither in a dictionary nor in a directive before its arguments.
    MisplacedKey,
    /// A space is not in a compound.
    MisplacedSpace,
    /// The `begin_…` and `end` calls do not pair up.
    Unbalanced,
    /// There is a second value at the top level.
    SecondRoot,
}

struct Frame {
    kind: Kind,
    /// The place of the first child on the arena's stack.
    from: usize,
    attributes: usize,
    span: Span,
    flags: u8,
}

impl Builder {
    /// A builder with nothing in it, which finishes as Empty.
    pub fn new() -> Self {
        Builder::default()
    }

    /// Adds Empty.
    pub fn empty(&mut self) -> &mut Self {
        self.leaf(0, Arena::empty)
    }

    /// Adds text without quotes, so `12` is a number to a [typed reader](crate::Scalar).
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.leaf(text.len(), |arena, span| arena.text(span, false, |out| out.push_str(text)))
    }

    /// Adds text that stays a string to a [typed reader](crate::Scalar), however it is spelled.
    pub fn string(&mut self, text: &str) -> &mut Self {
        self.leaf(text.len(), |arena, span| arena.text(span, true, |out| out.push_str(text)))
    }

    /// Adds a copy of a node of any document, with its spans.
    pub fn node(&mut self, node: Node<'_>) -> &mut Self {
        self.node_with(node, |child, builder| _ = builder.node(child))
    }

    /// Names the next value: an entry of a dictionary, or an attribute of a directive.
    pub fn key(&mut self, key: &str) -> &mut Self {
        let allowed = self.open.last().is_some_and(|frame| match frame.kind {
            Kind::Directive => self.arena.stacked() == frame.from + 1 + 2 * frame.attributes,
            kind => kind == Kind::Dictionary,
        });
        self.check(allowed, BuildError::MisplacedKey);
        self.check(self.key.is_none(), BuildError::MissingValue);
        self.key = Some(mem::take(&mut self.span));
        self.key_text.replace_range(.., key);
        self
    }

    /// Puts whitespace before the next part of a compound. It has no effect at either edge.
    pub fn space(&mut self) -> &mut Self {
        let frame = self.open.last().filter(|frame| frame.kind == Kind::Compound);
        self.spaced = frame.is_some_and(|frame| self.arena.stacked() > frame.from);
        self.check(frame.is_some(), BuildError::MisplacedSpace);
        self
    }

    /// Gives the next key or value a place in some source text.
    pub fn at(&mut self, span: Span) -> &mut Self {
        self.span = span;
        self
    }

    /// Opens a sequence. Each value is an element.
    pub fn begin_sequence(&mut self) -> &mut Self {
        self.begin(Kind::Sequence)
    }

    /// Opens a dictionary. A [`key`](Self::key) comes before each value.
    pub fn begin_dictionary(&mut self) -> &mut Self {
        self.begin(Kind::Dictionary)
    }

    /// Opens a directive. Values with a [`key`](Self::key) are attributes, and the rest are arguments.
    pub fn begin_directive(&mut self, label: &str) -> &mut Self {
        self.begin_labelled(label, self.span)
    }

    /// Opens a compound. As in UDL, it is Empty if it gets no parts, and its part if it gets one.
    pub fn begin_compound(&mut self) -> &mut Self {
        self.begin(Kind::Compound)
    }

    /// Closes the value that was opened last.
    pub fn end(&mut self) -> &mut Self {
        self.check(self.key.is_none(), BuildError::MissingValue);
        self.check(!self.open.is_empty(), BuildError::Unbalanced);
        let (None, Some(frame)) = (self.error, self.open.pop()) else { return self };
        self.depth -= usize::from(frame.kind != Kind::Compound);
        self.spaced = false;
        let children = self.arena.stack_from(frame.from);
        match (frame.kind, children.len()) {
            (Kind::Compound, 0) => self.arena.empty(frame.span),
            (Kind::Compound, 1) => {}
            (kind, _) => {
                match kind {
                    Kind::Compound => count_needed_braces(children),
                    Kind::Directive => children[0].len = frame.attributes as u32,
                    _ => {}
                }
                self.arena.close(kind, frame.from, frame.span);
            }
        }
        self.arena.flag_top(frame.flags);
        self
    }

    /// The error that [`finish`](Self::finish) is already sure to give, for stopping early.
    pub fn error(&self) -> Option<BuildError> {
        self.error
    }

    /// The finished document.
    ///
    /// # Errors
    ///
    /// The first mistake in the calls, or the limit that they passed.
    pub fn finish(mut self) -> Result<Document, BuildError> {
        self.check(self.open.is_empty(), BuildError::Unbalanced);
        match self.error {
            Some(error) => Err(error),
            None => self.arena.finish(None, Vec::new()).map_err(|_| BuildError::TooDeep),
        }
    }

    /// Adds a value like `node`, with whatever `child` adds in place of each of its children.
    ///
    /// Where `child` adds nothing, the element, entry, attribute, argument or part is left out.
    pub fn node_with<'a>(
        &mut self,
        node: Node<'a>,
        mut child: impl FnMut(Node<'a>, &mut Builder),
    ) -> &mut Self {
        self.at(node.span());
        match node.value() {
            Value::Empty => return self.empty(),
            Value::Text(text) if node.is_quoted() => return self.string(text),
            Value::Text(text) => return self.text(text),
            Value::Directive(directive) => {
                self.begin_labelled(directive.label(), directive.label_span())
            }
            _ => self.begin(node.kind()),
        };
        if let Some(frame) = self.open.last_mut() {
            frame.flags |= node.slot.flags & Slot::TAG;
        }
        let (entries, nodes) = node.contents();
        for entry in entries {
            self.at(entry.key_span()).key(entry.key());
            child(entry.value(), self);
            self.key = None;
        }
        for node in nodes {
            if node.is_spaced() {
                self.space();
            }
            child(node, self);
        }
        self.end()
    }

    fn leaf(&mut self, bytes: usize, push: impl FnOnce(&mut Arena, Span)) -> &mut Self {
        if let Some((span, flags)) = self.start_value(bytes) {
            push(&mut self.arena, span);
            self.arena.flag_top(flags);
        }
        self
    }

    fn begin(&mut self, kind: Kind) -> &mut Self {
        self.depth += usize::from(kind != Kind::Compound);
        self.check(self.depth <= MAX_DEPTH, BuildError::TooDeep);
        if let Some((span, flags)) = self.start_value(0) {
            self.open.push(Frame { kind, from: self.arena.stacked(), attributes: 0, span, flags });
        }
        self
    }

    fn begin_labelled(&mut self, label: &str, span: Span) -> &mut Self {
        if self.begin(Kind::Directive).error.is_none() {
            self.arena.name(span, label);
        }
        self
    }

    /// Checks that a value may come now, stores its key, and gives its span and flags.
    fn start_value(&mut self, bytes: usize) -> Option<(Span, u8)> {
        let parent = self.open.last().map(|frame| frame.kind);
        self.check(parent.is_some() || self.arena.stacked() == 0, BuildError::SecondRoot);
        self.check(parent != Some(Kind::Dictionary) || self.key.is_some(), BuildError::MissingKey);
        self.check(self.arena.has_room(bytes), BuildError::TooLarge);
        if self.error.is_some() {
            return None;
        }
        if let (Some(span), Some(frame)) = (self.key.take(), self.open.last_mut()) {
            self.arena.name(span, &self.key_text);
            frame.attributes += 1;
        }
        let flags = if mem::take(&mut self.spaced) { Slot::SPACED } else { 0 };
        Some((mem::take(&mut self.span), flags))
    }

    fn check(&mut self, holds: bool, otherwise: BuildError) {
        if !holds {
            self.error.get_or_insert(otherwise);
        }
    }
}

/// Some parts can only be written in braces, and the parser will count those as a level.
fn count_needed_braces(parts: &mut [Slot]) {
    let mut after_words = false;
    for part in parts {
        let words = part.kind == Kind::Text && !part.has(Slot::QUOTED);
        let braced = matches!(part.kind, Kind::Empty | Kind::Compound) || (words && after_words);
        part.height = part.height.saturating_add(u16::from(braced));
        after_words = words;
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("error", &self.error).finish_non_exhaustive()
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooDeep => {
                return write!(f, "the nesting is deeper than the limit of {MAX_DEPTH} levels");
            }
            Self::TooLarge => "the tree is larger than the limit of 4 GiB",
            Self::MissingKey => "a value in a dictionary has no key",
            Self::MissingValue => "a key has no value",
            Self::MisplacedKey => {
                "a key is neither in a dictionary nor before a directive's arguments"
            }
            Self::MisplacedSpace => "a space is not in a compound",
            Self::Unbalanced => "the `begin` and `end` calls do not pair up",
            Self::SecondRoot => "there is a second value at the top level",
        })
    }
}

impl core::error::Error for BuildError {}
