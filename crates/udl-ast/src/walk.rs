//! Walking a tree, and rewriting it.

use alloc::{borrow::Cow, vec};

use crate::{BuildError, Builder, Directive, Document, Entry, Node, builder::Rewrite};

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

    /// Keeps `node` itself, and folds its label, its keys and each of its children.
    fn fold_children(&mut self, node: Node<'_>, out: &mut Builder) {
        out.rewrite(node, &mut Folding(self));
    }

    /// The new key of an entry or an attribute. `None` removes it, with its value.
    ///
    /// ```
    /// use std::borrow::Cow;
    /// use udl_ast::{Builder, Entry, Fold, Node};
    ///
    /// struct Publish;
    ///
    /// impl Fold for Publish {
    ///     fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
    ///         self.fold_children(node, out);
    ///     }
    ///
    ///     fn fold_key<'a>(&mut self, entry: Entry<'a>) -> Option<Cow<'a, str>> {
    ///         (entry.key() != "password").then(|| entry.key().replace('_', "-").into())
    ///     }
    /// }
    ///
    /// let mut builder = Builder::new();
    /// builder.begin_dictionary().key("user_name").text("kim").key("password").text("…").end();
    /// let public = builder.finish()?.root().fold(&mut Publish)?;
    /// assert!(public.root().entries().map(|entry| entry.key()).eq(["user-name"]));
    /// # Ok::<(), udl_ast::BuildError>(())
    /// ```
    fn fold_key<'a>(&mut self, entry: Entry<'a>) -> Option<Cow<'a, str>> {
        Some(entry.key().into())
    }

    /// The new label of a directive. `None` removes the label and the attributes, and leaves the
    /// arguments in the directive's place, with a space between each two.
    ///
    /// ```
    /// use std::borrow::Cow;
    /// use udl_ast::{Builder, Directive, Fold, Node};
    ///
    /// struct Modernise;
    ///
    /// impl Fold for Modernise {
    ///     fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
    ///         self.fold_children(node, out);
    ///     }
    ///
    ///     fn fold_label<'a>(&mut self, directive: Directive<'a>) -> Option<Cow<'a, str>> {
    ///         match directive.label() {
    ///             "font" => None,
    ///             "b" => Some("strong".into()),
    ///             other => Some(other.into()),
    ///         }
    ///     }
    /// }
    ///
    /// // <font>:<>:<b>:Hi
    /// let mut builder = Builder::new();
    /// builder.begin_directive("font").begin_directive("b").text("Hi").end().end();
    /// let modern = builder.finish()?.root().fold(&mut Modernise)?;
    /// assert_eq!(modern.root().as_directive()?.label(), "strong");
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    fn fold_label<'a>(&mut self, directive: Directive<'a>) -> Option<Cow<'a, str>> {
        Some(directive.label().into())
    }
}

struct Folding<'fold, F: ?Sized>(&'fold mut F);

impl<'a, F: Fold + ?Sized> Rewrite<'a> for Folding<'_, F> {
    fn child(&mut self, child: Node<'a>, out: &mut Builder) {
        self.0.fold(child, out);
    }

    fn key(&mut self, entry: Entry<'a>) -> Option<Cow<'a, str>> {
        self.0.fold_key(entry)
    }

    fn label(&mut self, directive: Directive<'a>) -> Option<Cow<'a, str>> {
        self.0.fold_label(directive)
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

    /// The document that `fold` makes of this value. It has none of the comments of a parsed text;
    /// `udl-edit` makes changes that keep them.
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
