//! The elements of a sequence, and the entries of a dictionary.

use std::collections::HashSet;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use udl_ast::{Entries, Entry, Node, Value};

use super::{
    identity::Identities,
    key::Key,
    reader::{Lender, Reader},
};
use crate::Error;

#[inline]
pub(super) fn visit_elements<'a, 'de, V: Visitor<'de>>(
    nodes: impl ExactSizeIterator<Item = Node<'a>>,
    lender: impl Lender<'a, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    let mut elements = Elements { nodes: nodes.enumerate(), lender };
    let len = elements.nodes.len();
    let value = visitor.visit_seq(&mut elements)?;
    match elements.nodes.next() {
        None => Ok(value),
        Some((read, extra)) => {
            let error: Error = de::Error::invalid_length(len, &format!("only {read}").as_str());
            Err(error.at(extra.span()))
        }
    }
}

/// A struct notices a second use of a key by itself. A map would let one replace the other.
pub(super) fn visit_entries<'a, 'de, V: Visitor<'de>>(
    node: Node<'a>,
    lender: impl Lender<'a, 'de>,
    is_map: bool,
    visitor: V,
) -> Result<V::Value, Error> {
    let entries = match node.value() {
        Value::Dictionary(entries) => entries.iter(),
        Value::Empty => {
            return visitor
                .visit_map(de::value::MapDeserializer::new(std::iter::empty::<((), ())>()));
        }
        _ => return Err(Error::expected("a dictionary", node)),
    };
    if is_map && let Some(second) = duplicate(entries.clone()) {
        return Err(Error::duplicate_key(second.key()).at(second.key_span()).under(second.key()));
    }
    let mut access = Keyed { entries, unread: None, lender, identities: Identities::default() };
    visitor.visit_map(&mut access).map_err(|error| match access.unread {
        Some(entry) => error.at(entry.key_span()).under(entry.key()),
        None => error,
    })
}

/// The first entry whose key was given before.
fn duplicate(entries: Entries<'_>) -> Option<Entry<'_>> {
    /// Below this many entries, comparing each pair costs less than allocating a set.
    const FEW: usize = 16;
    let mut seen = HashSet::new();
    for (index, entry) in entries.clone().enumerate() {
        let is_repeated = if entries.len() < FEW {
            entries.clone().take(index).any(|earlier| earlier.symbol() == entry.symbol())
        } else {
            !seen.insert(entry.symbol())
        };
        if is_repeated {
            return Some(entry);
        }
    }
    None
}

struct Elements<I, L> {
    nodes: std::iter::Enumerate<I>,
    lender: L,
}

impl<'a, 'de, I: ExactSizeIterator<Item = Node<'a>>, L: Lender<'a, 'de>> SeqAccess<'de>
    for Elements<I, L>
{
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some((index, node)) = self.nodes.next() else { return Ok(None) };
        let value = seed.deserialize(Reader::new(node, self.lender));
        value.map(Some).map_err(|error| error.within(node).under(index))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.nodes.len())
    }
}

struct Keyed<'a, L> {
    entries: Entries<'a>,
    /// The entry whose key was asked for, until its value is.
    unread: Option<Entry<'a>>,
    identities: Identities,
    lender: L,
}

impl<'a, 'de, L: Lender<'a, 'de>> MapAccess<'de> for Keyed<'a, L> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.unread = self.entries.next();
        let key = |entry| Key { entry, lender: self.lender, identities: &self.identities };
        self.unread.map(|entry| seed.deserialize(key(entry))).transpose()
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let entry = self
            .unread
            .take()
            .ok_or_else(|| Error::new("wrong-value", "a value was read before its key"))?;
        let value = seed.deserialize(Reader::new(entry.value(), self.lender));
        value.map_err(|error| error.within(entry.value()).under(entry.key()))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.entries.len())
    }
}
