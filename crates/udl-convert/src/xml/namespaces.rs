//! The namespace declarations that a root element lacks, because it was taken out of a larger document
//! or comes from HTML.

use std::collections::{HashMap, HashSet};

use udl_ast::{Directive, Node, Span};
use udl_diagnostic::clip;

use crate::notes::Notes;

/// HTML knows this prefix without a declaration.
const XLINK: (&str, &str) = ("xlink", "http://www.w3.org/1999/xlink");

/// The attributes to add to `root`, with their values. `original` is the same element among its
/// ancestors. A prefix whose namespace is unknown gets a note.
pub(super) fn missing<'a>(
    root: Node<'a>,
    original: Option<Node<'a>>,
    notes: &mut Notes,
) -> Vec<(String, Namespace<'a>)> {
    let mut inherited = HashMap::new();
    for ancestor in std::iter::successors(original.and_then(Node::parent), |node| node.parent()) {
        for (prefix, value) in ancestor.as_directive().into_iter().flat_map(declarations) {
            inherited.entry(prefix).or_insert(value);
        }
    }
    let mut search =
        Search { inherited, in_scope: HashMap::new(), seen: HashSet::new(), unbound: Vec::new() };
    search.visit(root);
    let mut attributes = Vec::new();
    for (prefix, span) in search.unbound {
        let key = if prefix.is_empty() { "xmlns".to_owned() } else { format!("xmlns:{prefix}") };
        match search.inherited.get(prefix) {
            Some(&value) => attributes.push((key, Namespace::Inherited(value))),
            None if prefix == XLINK.0 => attributes.push((key, Namespace::Known(XLINK.1))),
            None if prefix.is_empty() => {}
            None => notes.at(
                span,
                format!(
                    "no `{}` declares this prefix, so most programs will refuse the XML",
                    clip(&key)
                ),
            ),
        }
    }
    attributes
}

/// The value of a declaration.
pub(super) enum Namespace<'a> {
    Inherited(Node<'a>),
    Known(&'static str),
}

/// The prefixes that `element` declares, with their values. That of the default namespace is empty.
fn declarations(element: Directive<'_>) -> impl Iterator<Item = (&str, Node<'_>)> {
    element.attributes().filter_map(|attribute| match attribute.key() {
        "xmlns" => Some(("", attribute.value())),
        key => Some((key.strip_prefix("xmlns:")?, attribute.value())),
    })
}

struct Search<'a> {
    inherited: HashMap<&'a str, Node<'a>>,
    /// How many of the open elements declare each prefix.
    in_scope: HashMap<&'a str, usize>,
    seen: HashSet<&'a str>,
    /// Each prefix that is used where nothing declares it, with its first such place.
    unbound: Vec<(&'a str, Span)>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, node: Node<'a>) {
        if let Ok(text) = node.as_text() {
            return self.visit_text(text, node.span());
        }
        let Ok(element) = node.as_directive() else {
            return node.children().for_each(|child| self.visit(child));
        };
        if element.label().starts_with('?') {
            return;
        }
        for (prefix, _) in declarations(element) {
            *self.in_scope.entry(prefix).or_default() += 1;
        }
        self.require(
            element.label().split_once(':').map_or("", |(prefix, _)| prefix),
            element.label_span(),
        );
        for attribute in element.attributes() {
            if let Some((prefix, _)) = attribute.key().split_once(':') {
                self.require(prefix, attribute.key_span());
            }
        }
        node.children().for_each(|child| self.visit(child));
        for (prefix, _) in declarations(element) {
            *self.in_scope.entry(prefix).or_default() -= 1;
        }
    }

    /// A text may use a prefix too, as `type="xs:string"` does.
    fn visit_text(&mut self, text: &'a str, span: Span) {
        if self.inherited.is_empty() {
            return;
        }
        for before in text.split_inclusive(':').filter_map(|piece| piece.strip_suffix(':')) {
            let mut words = before.rsplit(|it: char| !it.is_alphanumeric() && !"-_.".contains(it));
            if let Some(prefix) =
                words.next().filter(|it| !it.is_empty() && self.inherited.contains_key(it))
            {
                self.require(prefix, span);
            }
        }
    }

    fn require(&mut self, prefix: &'a str, span: Span) {
        let is_bound = matches!(prefix, "xml" | "xmlns")
            || self.in_scope.get(prefix).is_some_and(|&count| count > 0);
        if !is_bound && self.seen.insert(prefix) {
            self.unbound.push((prefix, span));
        }
    }
}
