//! A document as JSON data that remembers its nodes. The validator reads it in place.

use std::{borrow::Cow, collections::HashSet};

use jsonschema::{JsonType, json};
use serde_json::{Number, Value};
use udl_ast::{Builder, Kind, Node, Scalar, Span};

use crate::types::{Types, number};

#[derive(Clone)]
pub(crate) struct Datum<'a> {
    pub(crate) shape: Shape<'a>,
    /// Where it was read from. A key has no node.
    pub(crate) node: Option<Node<'a>>,
}

#[derive(Clone)]
pub(crate) enum Shape<'a> {
    Null,
    Bool(bool),
    Number(Number),
    String(&'a str),
    Array(Vec<Datum<'a>>),
    Object(Vec<Member<'a>>),
    /// A directive or a compound. The validator sees the text that it holds.
    Markup(&'a str),
}

#[derive(Clone)]
pub(crate) struct Member<'a> {
    pub(crate) key: &'a str,
    pub(crate) key_span: Span,
    pub(crate) value: Datum<'a>,
}

impl<'a> Datum<'a> {
    pub(crate) fn string(text: &'a str) -> Self {
        Datum { shape: Shape::String(text), node: None }
    }

    /// Reads a tree by its spelling, with `Name {…}` and `Name […]` as a map of one key. Sets
    /// `has_markup` if it meets a compound or a directive.
    pub(crate) fn spelled(node: Node<'a>, has_markup: &mut bool) -> Self {
        let shape = match node.value() {
            udl_ast::Value::Empty => Shape::Null,
            udl_ast::Value::Text(text) => match node.scalar() {
                Some(Scalar::Bool(value)) => Shape::Bool(value),
                Some(Scalar::Number(text)) => Shape::Number(number(text)),
                _ => Shape::String(text),
            },
            udl_ast::Value::Sequence(elements) => {
                Shape::Array(elements.iter().map(|each| Datum::spelled(each, has_markup)).collect())
            }
            udl_ast::Value::Dictionary(entries) => Shape::of_entries(entries.iter(), has_markup),
            udl_ast::Value::Directive(_) | udl_ast::Value::Compound(_) => {
                *has_markup = true;
                match variant(node) {
                    Some((key, key_span, content)) => {
                        let value = Datum::spelled(content, has_markup);
                        Shape::Object(vec![Member { key, key_span, value }])
                    }
                    None => Shape::markup(node),
                }
            }
        };
        Datum { shape, node: Some(node) }
    }

    pub(crate) fn span(&self) -> Span {
        self.node.map(Node::span).unwrap_or_default()
    }

    /// Whether it is written as `Name {…}` or `Name […]`.
    pub(crate) fn is_variant(&self) -> bool {
        matches!(self.shape, Shape::Object(_))
            && self.node.is_some_and(|node| node.kind() == Kind::Compound)
    }

    /// Its text as it is written, if it is text.
    pub(crate) fn text(&self) -> Option<&'a str> {
        match (self.node.map(Node::value), &self.shape) {
            (Some(udl_ast::Value::Text(text)), _) => Some(text),
            (_, Shape::String(text)) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn types(&self) -> Types {
        match &self.shape {
            Shape::Null => Types::NULL,
            Shape::Bool(_) => Types::BOOLEAN,
            Shape::Number(_) if self.non_finite_name().is_some() => Types::FRACTION,
            Shape::Number(number) => Types::of_number(number),
            Shape::String(_) | Shape::Markup(_) => Types::STRING,
            Shape::Array(_) => Types::ARRAY,
            Shape::Object(_) => Types::OBJECT,
        }
    }

    pub(crate) fn has_key(&self, key: &str) -> bool {
        matches!(&self.shape, Shape::Object(members) if members.iter().any(|each| each.key == key))
    }

    /// Like [`has_key`](Self::has_key), but fast for so many `questions` about a large dictionary.
    pub(crate) fn key_test(&self, questions: usize) -> impl Fn(&str) -> bool {
        const FEW: usize = 16;
        let keys: Option<HashSet<&str>> = match &self.shape {
            Shape::Object(members) if members.len().min(questions) > FEW => {
                Some(members.iter().map(|member| member.key).collect())
            }
            _ => None,
        };
        move |key| keys.as_ref().map_or_else(|| self.has_key(key), |keys| keys.contains(key))
    }

    /// `inf`, `-inf` or `nan`, if it is such a number. The validator sees the largest finite one.
    fn non_finite_name(&self) -> Option<&'a str> {
        let Shape::Number(number) = &self.shape else { return None };
        let is_largest = number.as_f64()?.abs() == f64::MAX;
        is_largest.then(|| self.text())?.filter(|text| matches!(*text, "inf" | "-inf" | "nan"))
    }

    pub(crate) fn is_nan(&self) -> bool {
        self.non_finite_name() == Some("nan")
    }

    pub(crate) fn equals(&self, expected: &Value) -> bool {
        match (&self.shape, expected) {
            (Shape::String(text) | Shape::Markup(text), _) => expected == text,
            (Shape::Array(elements), Value::Array(others)) => {
                elements.len() == others.len()
                    && elements.iter().zip(others).all(|(it, other)| it.equals(other))
            }
            (Shape::Object(members), Value::Object(others)) => {
                let is_there = |it: &Member<'_>| {
                    others.get(it.key).is_some_and(|other| it.value.equals(other))
                };
                members.len() == others.len() && members.iter().all(is_there)
            }
            _ => self.types() == Types::of(expected) && json::cmp::equal(&self.to_json(), expected),
        }
    }

    pub(crate) fn to_json(&self) -> Value {
        match &self.shape {
            Shape::Null => Value::Null,
            Shape::Bool(value) => Value::Bool(*value),
            Shape::Number(number) => Value::Number(number.clone()),
            Shape::String(text) | Shape::Markup(text) => Value::from(*text),
            Shape::Array(elements) => elements.iter().map(Datum::to_json).collect(),
            Shape::Object(members) => {
                members.iter().map(|member| (member.key, member.value.to_json())).collect()
            }
        }
    }

    /// Writes a tree whose spelling gives these types. Numbers keep all their digits.
    pub(crate) fn build(&self, out: &mut Builder) {
        out.at(self.span());
        match (&self.shape, self.node) {
            (Shape::Markup(_), Some(node)) => out.node(node),
            (Shape::Null | Shape::Markup(_), _) => out.empty(),
            (Shape::Bool(value), _) => out.text(if *value { "true" } else { "false" }),
            (Shape::Number(number), node) => match node.and_then(Node::scalar) {
                Some(Scalar::Number(digits)) => out.text(digits),
                _ => out.text(self.non_finite_name().unwrap_or(&number.to_string())),
            },
            (Shape::String(text), _) => out.string(text),
            (Shape::Array(elements), _) => {
                out.begin_sequence();
                for element in elements {
                    element.build(out);
                }
                out.end()
            }
            (Shape::Object(members), _) => {
                out.begin_dictionary();
                for member in members {
                    member.value.build(out.at(member.key_span).key(member.key));
                }
                out.end()
            }
        };
    }
}

impl<'a> Member<'a> {
    pub(crate) fn with_value(&self, value: Datum<'a>) -> Self {
        Member { key: self.key, key_span: self.key_span, value }
    }
}

impl<'a> Shape<'a> {
    pub(crate) fn of_entries(entries: udl_ast::Entries<'a>, has_markup: &mut bool) -> Self {
        let member = |entry: udl_ast::Entry<'a>| Member {
            key: entry.key(),
            key_span: entry.key_span(),
            value: Datum::spelled(entry.value(), has_markup),
        };
        Shape::Object(entries.map(member).collect())
    }

    pub(crate) fn markup(node: Node<'a>) -> Self {
        let source = node.document().source().and_then(|source| source.get(node.span().range()));
        Shape::Markup(source.unwrap_or_default())
    }
}

/// The name, its place and the content of `Name {…}` or `Name […]`.
fn variant(node: Node<'_>) -> Option<(&str, Span, Node<'_>)> {
    let mut parts = node.parts();
    let (Some(name), Some(content), None) = (parts.next(), parts.next(), parts.next()) else {
        return None;
    };
    let has_content = matches!(content.kind(), Kind::Dictionary | Kind::Sequence | Kind::Empty);
    match name.value() {
        udl_ast::Value::Text(text) if has_content => Some((text, name.span(), content)),
        _ => None,
    }
}

/// Tells the validator that its instances are [`Datum`]s.
pub(crate) struct Data;

impl json::Json for Data {
    type Node<'a> = &'a Datum<'a>;
    type PreparedKey = String;
    type StringBuffer = ();

    const ACYCLIC: bool = true;

    fn prepare_key(key: &str) -> String {
        key.into()
    }

    fn with_string_node<T>((): &mut (), text: &str, f: impl FnOnce(Self::Node<'_>) -> T) -> T {
        f(&Datum::string(text))
    }
}

impl<'a> json::Node<'a, Data> for &'a Datum<'a> {
    type Object = &'a [Member<'a>];
    type Array = &'a [Datum<'a>];
    type Number = &'a Number;

    fn as_object(&self) -> Option<Self::Object> {
        if let Shape::Object(members) = &self.shape { Some(members) } else { None }
    }

    fn as_array(&self) -> Option<Self::Array> {
        if let Shape::Array(elements) = &self.shape { Some(elements) } else { None }
    }

    fn as_string(&self) -> Option<Cow<'a, str>> {
        match self.shape {
            Shape::String(text) | Shape::Markup(text) => Some(text.into()),
            _ => None,
        }
    }

    fn as_number(&self) -> Option<&'a Number> {
        if let Shape::Number(number) = &self.shape { Some(number) } else { None }
    }

    fn as_boolean(&self) -> Option<bool> {
        if let Shape::Bool(value) = self.shape { Some(value) } else { None }
    }

    fn is_null(&self) -> bool {
        matches!(self.shape, Shape::Null)
    }

    fn json_type(&self) -> JsonType {
        match self.shape {
            Shape::Null => JsonType::Null,
            Shape::Bool(_) => JsonType::Boolean,
            Shape::Number(_) => JsonType::Number,
            Shape::String(_) | Shape::Markup(_) => JsonType::String,
            Shape::Array(_) => JsonType::Array,
            Shape::Object(_) => JsonType::Object,
        }
    }

    fn equals_value(&self, expected: &Value) -> bool {
        self.equals(expected)
    }

    fn to_value(&self) -> Cow<'a, Value> {
        Cow::Owned(self.to_json())
    }

    fn identity(&self) -> Option<json::NodeIdentity> {
        Some(json::NodeIdentity::new(std::ptr::from_ref::<Datum<'_>>(self).addr()))
    }
}

impl<'a> json::Object<'a, Data> for &'a [Member<'a>] {
    type Node = &'a Datum<'a>;
    type MemberName = &'a str;
    type MembersIter = std::iter::Map<
        std::slice::Iter<'a, Member<'a>>,
        fn(&'a Member<'a>) -> (&'a str, &'a Datum<'a>),
    >;

    fn len(&self) -> usize {
        <[Member<'_>]>::len(self)
    }

    fn get(&self, key: &String) -> Option<&'a Datum<'a>> {
        self.iter().find(|member| member.key == key).map(|member| &member.value)
    }

    fn members(&self) -> Self::MembersIter {
        self.iter().map(|member| (member.key, &member.value))
    }
}

impl<'a> json::Array<'a, Data> for &'a [Datum<'a>] {
    type Node = &'a Datum<'a>;
    type ElementsIter = std::slice::Iter<'a, Datum<'a>>;

    fn len(&self) -> usize {
        <[Datum<'_>]>::len(self)
    }

    fn elements(&self) -> Self::ElementsIter {
        self.iter()
    }
}
