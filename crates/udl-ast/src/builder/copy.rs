//! Adding a value that is copied from a tree, whole or with changes.

use alloc::borrow::Cow;

use super::Builder;
use crate::{Directive, Entry, Node, Value, document::Slot};

/// What to change in a copy of one value.
pub(crate) trait Rewrite<'a> {
    /// Adds whatever takes the place of a child.
    fn child(&mut self, child: Node<'a>, out: &mut Builder);

    /// `None` leaves the entry out.
    fn key(&mut self, entry: Entry<'a>) -> Option<Cow<'a, str>> {
        Some(entry.key().into())
    }

    /// `None` leaves only the arguments.
    fn label(&mut self, directive: Directive<'a>) -> Option<Cow<'a, str>> {
        Some(directive.label().into())
    }
}

/// Keeps every key and label.
struct Children<F>(F);

impl<'a, F: FnMut(Node<'a>, &mut Builder)> Rewrite<'a> for Children<F> {
    fn child(&mut self, child: Node<'a>, out: &mut Builder) {
        (self.0)(child, out);
    }
}

impl Builder {
    /// Adds a copy of a node of any document, with its spans and its [comments](Node::comments).
    pub fn node(&mut self, node: Node<'_>) -> &mut Self {
        self.node_with(node, |child, builder| _ = builder.node(child))
    }

    /// Adds a value like `node`, with whatever `child` adds in place of each of its children.
    ///
    /// Where `child` adds nothing, the element, entry, attribute, argument or part is left out.
    pub fn node_with<'a>(
        &mut self,
        node: Node<'a>,
        child: impl FnMut(Node<'a>, &mut Builder),
    ) -> &mut Self {
        self.rewrite(node, &mut Children(child))
    }

    pub(crate) fn rewrite<'a>(
        &mut self,
        node: Node<'a>,
        rewrite: &mut impl Rewrite<'a>,
    ) -> &mut Self {
        self.at(node.span());
        match node.value() {
            Value::Empty => self.empty(),
            Value::Text(text) if node.is_quoted() => self.string(text),
            Value::Text(text) => self.text(text),
            Value::Directive(directive) => match rewrite.label(directive) {
                Some(label) => {
                    self.begin_directive(&label).label_at(directive.label_span());
                    self.children_and_end(node, rewrite)
                }
                None if directive.arguments().len() == 0 => return self.at(Default::default()),
                None => self.arguments_alone(directive, rewrite),
            },
            _ => self.begin(node.kind()).children_and_end(node, rewrite),
        };
        if self.error.is_none() {
            for note in node.notes() {
                self.notes.add(self.arena.stacked() - 1, note.clone());
            }
        }
        self
    }

    fn children_and_end<'a>(
        &mut self,
        node: Node<'a>,
        rewrite: &mut impl Rewrite<'a>,
    ) -> &mut Self {
        if let Some(frame) = self.open.last_mut() {
            frame.flags |= node.slot.flags & Slot::TAG;
        }
        let (entries, others) = node.contents();
        for entry in entries {
            let Some(key) = rewrite.key(entry) else { continue };
            self.at(entry.key_span()).key(&key);
            rewrite.child(entry.value(), self);
            // If no value was added, the key goes too.
            let has_value = self.key.take().is_none();
            if has_value && entry.is_flag() {
                self.arena.flag_top(Slot::FLAG);
            }
        }
        for child in others {
            if child.is_spaced() {
                self.space();
            }
            rewrite.child(child, self);
        }
        self.end()
    }

    fn arguments_alone<'a>(
        &mut self,
        directive: Directive<'a>,
        rewrite: &mut impl Rewrite<'a>,
    ) -> &mut Self {
        self.begin_compound();
        for argument in directive.arguments() {
            self.space();
            rewrite.child(argument, self);
        }
        self.end()
    }
}
