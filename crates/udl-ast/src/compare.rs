//! Equality and hashing, which see the tree and nothing of how it was written.

use core::hash::{Hash, Hasher};

use crate::{Document, Node, Value};

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        let ((entries, nodes), (other_entries, other_nodes)) = (self.contents(), other.contents());
        self.kind() == other.kind()
            && own_text(*self) == own_text(*other)
            && entries.len() == other_entries.len()
            && nodes.len() == other_nodes.len()
            && entries.zip(other_entries).all(|(a, b)| a.key() == b.key() && a.value() == b.value())
            && nodes.zip(other_nodes).all(|(a, b)| a.is_spaced() == b.is_spaced() && a == b)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (entries, nodes) = self.contents();
        (self.kind(), own_text(*self), entries.len(), nodes.len()).hash(state);
        for entry in entries {
            (entry.key(), entry.value()).hash(state);
        }
        for node in nodes {
            (node.is_spaced(), node).hash(state);
        }
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.root() == other.root()
    }
}

impl Eq for Document {}

impl Hash for Document {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.root().hash(state);
    }
}

fn own_text(node: Node<'_>) -> &str {
    match node.value() {
        Value::Text(text) => text,
        Value::Directive(directive) => directive.label(),
        _ => "",
    }
}
