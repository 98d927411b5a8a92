//! Reading a key as a type. A key that is no scalar holds its value's compact source.

use serde::de::{Deserializer, Visitor};
use udl_ast::{Builder, Document, Entry};

use super::{
    identity::{Identities, Readings},
    reader::{Lender, Reader},
};
use crate::{Error, spanned};

#[derive(Clone, Copy)]
pub(super) struct Key<'a, 'map, L> {
    pub(super) entry: Entry<'a>,
    pub(super) lender: L,
    pub(super) identities: &'map Identities,
}

impl<L> Key<'_, '_, L> {
    fn read<T>(
        self,
        is_source: bool,
        read: impl FnOnce(Reader<'_, &Readings>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let parsed =
            if is_source { udl_parser::parse_if_valid(self.entry.key(), None) } else { None };
        let document: Document = parsed.unwrap_or_else(|| {
            let mut builder = Builder::new();
            builder.string(self.entry.key());
            builder.finish().unwrap_or_default()
        });
        let readings = Readings::default();
        let key = read(Reader::new(document.root(), &readings))
            .map_err(|error| error.moved_to(self.entry.key_span()))?;
        match self.identities.insert(document.root(), &readings) {
            true => Ok(key),
            false => Err(Error::respelled_key(self.entry.key())),
        }
    }
}

macro_rules! forward {
    ($is_source:literal: $($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Error> {
            self.read($is_source, |reader| reader.$method($($argument,)* visitor))
        }
    )*};
}

type Names = &'static [&'static str];

impl<'a, 'de, L: Lender<'a, 'de>> Deserializer<'de> for Key<'a, '_, L> {
    type Error = Error;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.lender.visit_text(self.entry.key(), self.entry.key_span(), visitor)
    }

    serde::forward_to_deserialize_any! { str string identifier ignored_any unit unit_struct }

    forward! { false:
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
    }

    forward! { true:
        deserialize_bytes() deserialize_byte_buf() deserialize_seq() deserialize_map()
        deserialize_tuple(len: usize) deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, fields: Names)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let has_fields =
            !variants.contains(&self.entry.key()) && self.entry.key().ends_with([']', '}']);
        self.read(has_fields, |reader| reader.deserialize_enum(name, variants, visitor))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match name {
            spanned::NAME => visitor.visit_seq(spanned::Parts::new(self.entry.key_span(), self)),
            _ => visitor.visit_newtype_struct(self),
        }
    }
}
