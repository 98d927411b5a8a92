//! Walking a tree, and rewriting it.

use alloc::vec;

use crate::{BuildError, Builder, Document, Entry, Node};

/// Receives each value of a tree in reading order, from [`Node::visit`].
///
/// ```
/// use udl_ast::{Builder, Node, Visitor, Walk};
///
/// struct Words(usize);
///
/// impl Visitor<'_> for Words {
///     fn enter(&mut self, node: Node<'_>) -> Walk {
///         self.0 += node.as_text().map_or(0, |text| text.split(' ').count());
///         Walk::Continue
///     }
/// }
///
/// let mut builder = Builder::new();
/// builder.begin_sequence().text("one two").text("three").end();
/// let mut words = Words(0);
/// builder.finish()?.root().visit(&mut words);
/// assert_eq!(words.0, 3);
/// # Ok::<(), udl_ast::BuildError>(())
/// ```
pub trait Visitor<'a> {
    /// Called before a value's children.
    fn enter(&mut self, _node: Node<'a>) -> Walk {
        Walk::Continue
    }

    /// Called before the value of an entry or attribute is entered.
    fn entry(&mut self, _entry: Entry<'a>) {}

    /// Called after a value's children, or after they were skipped.
    fn leave(&mut self, _node: Node<'a>) {}
}

/// How a [`Visitor`] goes on from a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Walk {
    /// Visit its children.
    Continue,
    /// Pass over its children.
    Skip,
}

/// Rewrites a tree into a new one, through [`Node::fold`].
///
/// ```
/// use udl_ast::{Builder, Fold, Node, Value};
///
/// struct Shout;
///
/// impl Fold for Shout {
///     fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
///         match node.value() {
///             Value::Empty => {}
///             Value::Text(text) => _ = out.text(&text.to_uppercase()),
///             _ => self.fold_children(node, out),
///         }
///     }
/// }
///
/// let mut builder = Builder::new();
/// builder.begin_sequence().text("hi").empty().end();
/// let loud = builder.finish()?.root().fold(&mut Shout)?;
/// assert_eq!(loud.root().json().to_string(), r#"{"sequence":["HI"]}"#);
/// # Ok::<(), udl_ast::BuildError>(())
/// ```
pub trait Fold {
    /// Adds to `out` whatever replaces `node`. Adding nothing removes it, with its key.
    fn fold(&mut self, node: Node<'_>, out: &mut Builder);

    /// Keeps `node` itself, and folds each of its children.
    fn fold_children(&mut self, node: Node<'_>, out: &mut Builder) {
        out.node_with(node, |child, out| self.fold(child, out));
    }
}

impl<'a> Node<'a> {
    /// This value and every value inside it, in reading order.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        let mut first = Some(self);
        let mut open = vec![self.children()];
        core::iter::from_fn(move || {
            while first.is_none() {
                first = open.last_mut()?.next();
                match first {
                    Some(node) if !node.slots().is_empty() => open.push(node.children()),
                    Some(_) => {}
                    None => _ = open.pop(),
                }
            }
            first.take()
        })
    }

    /// Shows this value and every value inside it to `visitor`.
    pub fn visit(self, visitor: &mut (impl Visitor<'a> + ?Sized)) {
        if visitor.enter(self) == Walk::Continue {
            let (entries, nodes) = self.contents();
            for entry in entries {
                visitor.entry(entry);
                entry.value().visit(visitor);
            }
            for node in nodes {
                node.visit(visitor);
            }
        }
        visitor.leave(self);
    }

    /// The document that `fold` makes of this value.
    ///
    /// # Errors
    ///
    /// The fold made an invalid or too deep tree.
    pub fn fold(self, fold: &mut (impl Fold + ?Sized)) -> Result<Document, BuildError> {
        let mut builder = Builder::new();
        fold.fold(self, &mut builder);
        builder.finish()
    }
}
