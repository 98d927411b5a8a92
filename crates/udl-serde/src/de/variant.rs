//! The variant of an enum: `Dot`, `Ring {r: 2}`, or `{Ring: {r: 2}}` as other formats have it.

use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, VariantAccess, Visitor,
};
use udl_ast::{Kind, Node, Span, Step};
use udl_diagnostic::clip;

use super::{
    reader::{Lender, Reader, named, sole_element, wrong_name},
    scalar,
};
use crate::Error;

/// The step to the fields of `Ring {r: 2}`, which are the second part of a compound.
const SECOND_PART: Step<'_> = Step::Index(1);

pub(super) struct Variant<'a, L> {
    name: &'a str,
    span: Span,
    /// The fields, with the step that leads to them.
    fields: Option<(Node<'a>, Step<'a>)>,
    lender: L,
}

impl<'a, L> Variant<'a, L> {
    pub(super) fn read(
        node: Node<'a>,
        lender: L,
        type_name: &str,
        variants: &[&str],
    ) -> Result<Self, Error> {
        let is_one_entry = node.kind() == Kind::Dictionary && node.entries().len() == 1;
        let (name, span, fields) = if let Some((name, span, fields)) = named(node) {
            (name, span, Some((fields, SECOND_PART)))
        } else if is_one_entry && let Some(entry) = node.entries().next() {
            (entry.key(), entry.key_span(), Some((entry.value(), entry.key().into())))
        } else if node.kind() == Kind::Dictionary {
            let count = node.entries().len();
            let message = format!("expected one variant, found a dictionary of {count} entries");
            return Err(Error::new("wrong-type", message).at(node.span()));
        } else {
            (scalar::text(node, "the name of a variant")?, node.span(), None)
        };
        // The `::` of `Shape::Line` reads as one colon, and as two in quotes.
        let name = match name.split_once(':').filter(|_| !variants.contains(&name)) {
            Some((prefix, name)) if prefix == type_name => name.strip_prefix(':').unwrap_or(name),
            Some((prefix, _)) => return Err(wrong_name(type_name, prefix).at(span)),
            None => name,
        };
        Ok(Variant { name, span, fields, lender })
    }

    fn fields(&self, example: &str) -> Result<(Node<'a>, Step<'a>), Error> {
        let missing = || format!("the variant needs its fields: `{} {example}`", clip(self.name));
        self.fields.ok_or_else(|| Error::new("wrong-type", missing()).at(self.span))
    }
}

impl<'a, 'de, L: Lender<'a, 'de>> EnumAccess<'de> for Variant<'a, L> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        self.lender.note_reading(self.span, &self.name);
        let variant = seed.deserialize(self.name.into_deserializer());
        Ok((variant.map_err(|error: Error| error.at(self.span))?, self))
    }
}

impl<'a, 'de, L: Lender<'a, 'de>> VariantAccess<'de> for Variant<'a, L> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        match self.fields.filter(|(fields, _)| fields.kind() != Kind::Empty) {
            Some((fields, _)) => {
                Err(Error::expected(format_args!("nothing after `{}`", self.name), fields))
            }
            None => Ok(()),
        }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        let (fields, step) = self.fields("[…]")?;
        // The brackets of `Name [x]` belong to the variant, and those of `{Name: [x]}` to its field.
        let value = match sole_element(fields).filter(|_| step == SECOND_PART) {
            Some(only) => seed
                .deserialize(Reader { may_be_bare: true, ..Reader::new(only, self.lender) })
                .map_err(|error| error.within(only).under(0)),
            None => seed.deserialize(Reader::new(fields, self.lender)),
        };
        value.map_err(|error| error.within(fields).under(step))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        let (fields, step) = self.fields("[…]")?;
        let value = Reader::new(fields, self.lender).deserialize_seq(visitor);
        value.map_err(|error| error.within(fields).under(step))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let (fields, step) = self.fields("{…}")?;
        let value = Reader::new(fields, self.lender).deserialize_struct("", names, visitor);
        value.map_err(|error| error.within(fields).under(step))
    }
}
