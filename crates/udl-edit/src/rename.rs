//! Renaming a key or a label.

use std::borrow::Cow;

use udl_ast::{Builder, Directive, Entry, Fold, Node, Path, Span};
use udl_diagnostic::clip;
use udl_fmt::fragment::{self, Page};
use udl_lexer::{Lexer, TokenKind};

use crate::{Document, Editor, Error, style};

impl Editor {
    /// Gives the entry or the attribute at `path` the key `new_key`, in quotes if it needs them.
    ///
    /// ```
    /// let mut editor = udl_edit::Editor::parse("log: {lvl: info}; # or debug")?;
    /// editor.rename_key(&"log.lvl".parse()?, "level")?;
    /// assert_eq!(editor.text(), "log: {level: info}; # or debug");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is no entry or attribute at `path`, or another one beside it has that key.
    pub fn rename_key(&mut self, path: &Path, new_key: &str) -> Result<(), Error> {
        let value = self.document.root().lookup(path).map_err(|_| self.missing(path))?;
        let Some(entry) = value.item().and_then(|item| item.entry()) else {
            return Err(self.error("cannot-edit", "this value has no key".into(), value.span()));
        };
        if entry.key() == new_key {
            return Ok(());
        }
        let mut neighbours = value.parent().into_iter().flat_map(Node::entries);
        if let Some(other) = neighbours.find(|other| other.key() == new_key) {
            let message = format!("the key `{}` is already there", clip(new_key));
            return Err(self.error("cannot-edit", message, other.key_span()));
        }
        let renaming = Renaming { target: value, name: Name::Key, new: new_key };
        self.document = self.renamed(renaming, &[entry.key_span()])?;
        Ok(())
    }

    /// Gives the directive at `path` the label `new_label`, in its closing tag too if that has a
    /// name. [`Node::path`] gives the path of a directive that a walk has found.
    ///
    /// ```
    /// let mut editor = udl_edit::Editor::parse("note: <+b>Mind the gap<-b>; # loud")?;
    /// editor.rename_label(&"note".parse()?, "strong")?;
    /// assert_eq!(editor.text(), "note: <+strong>Mind the gap<-strong>; # loud");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is no directive at `path`.
    pub fn rename_label(&mut self, path: &Path, new_label: &str) -> Result<(), Error> {
        let value = self.document.root().lookup(path).map_err(|_| self.missing(path))?;
        let Ok(directive) = value.as_directive() else {
            return Err(self.error("cannot-edit", "this value has no label".into(), value.span()));
        };
        if directive.label() == new_label {
            return Ok(());
        }
        let mut places = vec![directive.label_span()];
        places.extend(closing_name(self.text(), directive));
        let renaming = Renaming { target: value, name: Name::Label, new: new_label };
        self.document = self.renamed(renaming, &places)?;
        Ok(())
    }

    /// The document with the new name written at each of `places`.
    fn renamed(&self, mut renaming: Renaming<'_>, places: &[Span]) -> Result<Document, Error> {
        let start = renaming.target.span().start();
        let page = Page { width: usize::MAX, ..style::page(self.text(), start) };
        let plainest = match renaming.name {
            Name::Key => fragment::key(renaming.new, page),
            Name::Label => fragment::label(renaming.new, page),
        };
        // A bare word can run into its neighbour, as in `<"a"k:v>`, and then it needs quotes.
        let ways = [plainest, fragment::quote(renaming.new, page)]
            .map(|name| places.iter().map(|place| (place.range(), name.clone())).collect());
        let expected = self.document.root().fold(&mut renaming);
        self.first_that_gives(expected, ways.into(), renaming.target)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Name {
    Key,
    Label,
}

/// Makes the tree that a renaming must give.
struct Renaming<'a> {
    target: Node<'a>,
    name: Name,
    new: &'a str,
}

impl Renaming<'_> {
    fn name_of<'a>(&self, node: Node<'_>, name: Name, old: &'a str) -> Cow<'a, str> {
        let is_renamed = name == self.name && node.id() == self.target.id();
        if is_renamed { self.new.to_owned().into() } else { old.into() }
    }
}

impl Fold for Renaming<'_> {
    fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
        self.fold_children(node, out);
    }

    fn fold_key<'a>(&mut self, entry: Entry<'a>) -> Option<Cow<'a, str>> {
        Some(self.name_of(entry.value(), Name::Key, entry.key()))
    }

    fn fold_label<'a>(&mut self, directive: Directive<'a>) -> Option<Cow<'a, str>> {
        Some(self.name_of(directive.node(), Name::Label, directive.label()))
    }
}

/// Where the name stands in a closing tag such as `<-b>`.
fn closing_name(text: &str, directive: Directive<'_>) -> Option<Span> {
    let content = directive.arguments().next_back().filter(|_| directive.is_tag())?;
    let from = content.span().end();
    let mut tokens = Lexer::new(text.get(from..directive.span().end())?)
        .skip_while(|token| token.kind() != TokenKind::ClosingTag);
    let name =
        tokens.nth(1).filter(|token| matches!(token.kind(), TokenKind::Word | TokenKind::Quote))?;
    Some(Span::from(from + name.span().start..from + name.span().end))
}
