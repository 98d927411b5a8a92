//! A field that stays a UDL tree.

use std::{cell::Cell, collections::BTreeMap, fmt};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, MapAccess, Visitor},
};
use udl_ast::{Builder, Document, Node};
use udl_fmt::Mode;

/// The name by which our serializer and deserializer know this type.
pub(crate) const NAME: &str = "$udl::Markup";
/// The one key of the map that stands for a tree in serde's data model.
pub(crate) const KEY: &str = "$udl";

thread_local! {
    /// Serde has no way to pass a tree, so it waits here between a call and the answer to it.
    static HANDED_OVER: Cell<Option<Document>> = const { Cell::new(None) };
}

/// Any UDL value, kept as a tree. Its spans are those of the source that it was read from.
///
/// Other serde formats see `{"$udl": "<its compact source>"}`.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Page {
///     body: udl_serde::Markup,
/// }
///
/// let page: Page = udl_serde::from_str("body: Some <b>:bold text;")?;
/// assert_eq!(page.body.root().parts().len(), 3);
/// # Ok::<(), udl_serde::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Markup(Document);

impl Markup {
    /// The value.
    pub fn root(&self) -> Node<'_> {
        self.0.root()
    }

    /// The value as a document.
    pub fn into_document(self) -> Document {
        self.0
    }
}

impl From<Document> for Markup {
    fn from(document: Document) -> Self {
        Markup(document)
    }
}

pub(crate) fn source_of(node: Node<'_>) -> String {
    udl_fmt::format_node(node, &Mode::Compact.into())
}

pub(crate) fn hand_over<'de, V: Visitor<'de>>(
    node: Node<'_>,
    visitor: V,
) -> Result<V::Value, crate::Error> {
    HANDED_OVER.set(Some(node.to_document()));
    let value = visitor.visit_unit();
    HANDED_OVER.set(None);
    value
}

impl Serialize for Markup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(NAME, &BTreeMap::from([(KEY, source_of(self.root()))]))
    }
}

impl<'de> Deserialize<'de> for Markup {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(NAME, TreeVisitor).map(Markup)
    }
}

struct TreeVisitor;

impl<'de> Visitor<'de> for TreeVisitor {
    type Value = Document;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("markup")
    }

    fn visit_unit<E>(self) -> Result<Document, E> {
        Ok(HANDED_OVER.take().unwrap_or_default())
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Document, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Document, E> {
        let mut builder = Builder::new();
        builder.string(text);
        builder.finish().map_err(E::custom)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Document, A::Error> {
        match map.next_entry::<String, String>()? {
            Some((key, source)) if key == KEY => {
                udl_parser::parse(&source).map_err(de::Error::custom)
            }
            _ => Err(de::Error::invalid_type(de::Unexpected::Map, &self)),
        }
    }
}
