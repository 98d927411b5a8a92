//! Reading a node as a type.

mod access;
mod deserializer;
mod identity;
mod key;
mod reader;
mod scalar;
mod variant;

use serde::de::{self, Deserialize, Visitor, value::MapDeserializer};
use udl_ast::{Document, Kind, Node, Value};

use crate::{Error, markup, spanned};
use access::{visit_elements, visit_entries};
pub use deserializer::Deserializer;
use reader::{Lender, Reader, Source, Tree, named, sole_element, wrong_name};
use variant::Variant;

pub(crate) fn from_source<'de, T: Deserialize<'de>>(
    document: &Document,
    source: &'de str,
) -> Result<T, Error> {
    read_root(Reader { may_be_bare: true, ..Reader::new(document.root(), Source(source)) })
}

pub(crate) fn from_node<'de, T: Deserialize<'de>>(node: Node<'de>) -> Result<T, Error> {
    read_root(Reader::new(node, Tree))
}

/// The name and the fields of a node that is written as an enum's variant.
pub(crate) fn variant(node: Node<'_>) -> Option<(&str, Node<'_>)> {
    let (name, _, fields) = named(node)?;
    let has_fields = matches!(fields.kind(), Kind::Sequence | Kind::Dictionary);
    has_fields.then(|| (name, sole_element(fields).unwrap_or(fields)))
}

fn read_root<'a, 'de, T: Deserialize<'de>>(
    reader: Reader<'a, impl Lender<'a, 'de>>,
) -> Result<T, Error> {
    let node = reader.node;
    T::deserialize(reader).map_err(|error| error.within(node).located_in(node.document().source()))
}

macro_rules! numbers {
    ($($method:ident $visit:ident $read:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            let node = self.scalar_node();
            let value = scalar::$read(node)?;
            self.lender.note_reading(node.span(), &value);
            visitor.$visit(value)
        }
    )*};
}

impl<'a, 'de, L: Lender<'a, 'de>> de::Deserializer<'de> for Reader<'a, L> {
    type Error = Error;

    numbers! {
        deserialize_bool visit_bool boolean  deserialize_char visit_char character
        deserialize_i8 visit_i8 integer  deserialize_i16 visit_i16 integer
        deserialize_i32 visit_i32 integer  deserialize_i64 visit_i64 integer
        deserialize_u8 visit_u8 integer  deserialize_u16 visit_u16 integer
        deserialize_u32 visit_u32 integer  deserialize_u64 visit_u64 integer
        deserialize_i128 visit_i128 integer  deserialize_u128 visit_u128 integer
        deserialize_f32 visit_f32 float  deserialize_f64 visit_f64 float
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match (self.node.value(), named(self.node)) {
            (Value::Empty | Value::Text(_), _) => self.visit_by_spelling(visitor),
            (Value::Sequence(_), _) => self.deserialize_seq(visitor),
            (Value::Dictionary(_), _) => self.deserialize_map(visitor),
            // Serde's own form for a variant is a map of one entry.
            (_, Some((.., fields)))
                if matches!(fields.kind(), Kind::Sequence | Kind::Dictionary) =>
            {
                let name = self.node.parts().take(1).map(|name| Reader::new(name, self.lender));
                let fields = Reader::new(sole_element(fields).unwrap_or(fields), self.lender);
                visitor.visit_map(MapDeserializer::new(name.map(|name| (name, fields))))
            }
            _ => {
                let entry = (markup::KEY, markup::source_of(self.node));
                visitor.visit_map(MapDeserializer::new([entry].into_iter()))
            }
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let node = self.scalar_node();
        self.lender.visit_text(scalar::text(node, "text")?, node.span(), visitor)
    }

    #[inline]
    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let node = self.unwrapped();
        match node.value() {
            Value::Text(text) => match self.lender.lend(text, node.span()) {
                Some(text) => visitor.visit_borrowed_bytes(text.as_bytes()),
                None => visitor.visit_bytes(text.as_bytes()),
            },
            _ => visitor.visit_byte_buf(Vec::deserialize(self)?),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_bytes(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.node.kind() == Kind::Empty {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.kind() {
            Kind::Empty => visitor.visit_unit(),
            _ => Err(Error::expected("an empty value", self.node)),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.node.value() {
            Value::Text(text) if text == name => visitor.visit_unit(),
            Value::Text(text) => Err(wrong_name(name, text)),
            _ => self.fields_of(name)?.deserialize_unit(visitor),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match name {
            spanned::NAME => visitor.visit_seq(spanned::Parts::new(self.node.span(), self)),
            markup::NAME => markup::hand_over(self.node, visitor),
            _ => visitor
                .visit_newtype_struct(Reader { newtype: self.newtype.or(Some(name)), ..self }),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let node = self.unwrapped();
        match node.value() {
            Value::Sequence(elements) => visit_elements(elements.iter(), self.lender, visitor),
            Value::Empty => visit_elements(node.parts(), self.lender, visitor),
            // A newtype's `Name [1]` has lost its brackets along with its name.
            _ if (self.may_be_bare || node.span() != self.node.span())
                && node.kind() != Kind::Dictionary =>
            {
                visit_elements([node].into_iter(), self.lender, visitor)
            }
            _ => Err(Error::expected("a sequence", node)),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.fields_of(name)?.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.reread_as_flags() {
            Some((flags, source)) => visit_entries(flags.root(), Source(source), true, visitor),
            None => visit_entries(self.unwrapped(), self.lender, true, visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let fields = self.fields_of(name)?;
        match fields.reread_as_flags() {
            Some((flags, source)) => visit_entries(flags.root(), Source(source), false, visitor),
            None if fields.node.kind() == Kind::Sequence => fields.deserialize_seq(visitor),
            None => visit_entries(fields.node, self.lender, false, visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let is_variant = self.newtype.is_some_and(|newtype| variants.contains(&newtype));
        let node = if is_variant { self.node } else { self.unwrapped() };
        visitor.visit_enum(Variant::read(node, self.lender, name, variants)?)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }
}

impl<'a, 'de, L: Lender<'a, 'de>> de::IntoDeserializer<'de, Error> for Reader<'a, L> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
