//! Noticing keys that are spelled differently and read as the same value, such as `1` and `01`.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    fmt::Display,
};

use udl_ast::{Kind, Node, Span, Value};

use super::reader::{Lender, named, sole_element};

/// What the keys of one dictionary were read as, so far.
#[derive(Default)]
pub(super) struct Identities(RefCell<BTreeSet<Identity>>);

impl Identities {
    /// Takes in the tree of a key after its `readings`, and returns whether it is a new one.
    pub(super) fn insert(&self, key: Node<'_>, readings: &Readings) -> bool {
        self.0.borrow_mut().insert(readings.identity(key))
    }
}

/// A value with nothing left of how it was spelled.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Identity {
    Text(String),
    Ordered(Vec<Identity>),
    Named(BTreeMap<String, Identity>),
}

/// The numbers and the variants that the texts inside one key were read as.
#[derive(Default)]
pub(super) struct Readings(RefCell<BTreeMap<Span, String>>);

impl Readings {
    fn at(&self, span: Span) -> Option<String> {
        self.0.borrow().get(&span).cloned()
    }

    fn identity(&self, node: Node<'_>) -> Identity {
        if let Some((_, span, fields)) = named(node) {
            let inner = self.identity(sole_element(fields).unwrap_or(fields));
            // A name that was not read as a variant is that of the type, and says nothing.
            let Some(variant) = self.at(span) else { return inner };
            return match fields.kind() {
                Kind::Empty => Identity::Text(variant),
                _ => Identity::Named([(variant, inner)].into()),
            };
        }
        match node.value() {
            Value::Text(text) => {
                Identity::Text(self.at(node.span()).unwrap_or_else(|| text.to_owned()))
            }
            Value::Dictionary(entries) => Identity::Named(
                entries.iter().map(|it| (it.key().to_owned(), self.identity(it.value()))).collect(),
            ),
            Value::Sequence(elements) => {
                Identity::Ordered(elements.iter().map(|it| self.identity(it)).collect())
            }
            _ => Identity::Text(crate::markup::source_of(node)),
        }
    }
}

/// The tree of a key is dropped once it is read, so it lends no text.
impl<'de> Lender<'_, 'de> for &Readings {
    fn lend(self, text: &str, _: Span) -> Option<&'de str> {
        text.is_empty().then_some("")
    }

    fn source(self, _: Node<'_>) -> Option<&'de str> {
        None
    }

    fn note_reading(self, span: Span, value: &impl Display) {
        self.0.borrow_mut().insert(span, value.to_string());
    }
}
