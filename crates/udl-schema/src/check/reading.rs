//! What one value stands for, given the types that are wanted.

use serde_json::Number;
use udl_ast::Node;

use crate::{
    datum::{Datum, Shape},
    graph::{Graph, rule::RuleId},
    types::Types,
};

/// Which scalars may be read against their spelling.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leniency {
    None,
    /// Those that a format with types leaves in [doubt](doubtful_number).
    Numbers,
    /// All, since the format has only text.
    Spelling,
}

impl Leniency {
    /// The shape that a scalar takes if `wanted` rules out the type of its spelling.
    pub(super) fn reading<'a>(self, datum: &Datum<'a>, wanted: Types) -> Option<Shape<'a>> {
        match self {
            Leniency::Spelling => other_reading(datum, wanted),
            Leniency::Numbers if !wanted.allows(Types::STRING) => doubtful_number(datum),
            _ => None,
        }
    }
}

/// The number that YAML's `0644` or `.inf`, or TOML's `inf`, stands for. JSON has no such numbers, so
/// they are text unless the schema refuses that.
pub(super) fn doubtful_number<'a>(datum: &Datum<'a>) -> Option<Shape<'a>> {
    let Shape::String(text) = datum.shape else { return None };
    if datum.node?.is_quoted() {
        return None;
    }
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let number = match text.trim_start_matches(['+', '-']) {
        "inf" | "nan" => Number::from_f64(f64::from(sign) * f64::MAX),
        // With an 8 or a 9 in it, only the decimal reading of YAML 1.2 is left.
        digits => {
            let radix = if digits.contains(['8', '9']) { 10 } else { 8 };
            Number::from_i128(i128::from(sign) * i128::from_str_radix(digits, radix).ok()?)
        }
    };
    number.map(Shape::Number)
}

pub(super) fn has_doubtful_number(datum: &Datum<'_>) -> bool {
    match &datum.shape {
        Shape::Array(elements) => elements.iter().any(has_doubtful_number),
        Shape::Object(members) => members.iter().any(|member| has_doubtful_number(&member.value)),
        _ => doubtful_number(datum).is_some(),
    }
}

/// The shape that a scalar of UDL takes if `wanted` rules out the type of its spelling. Only types decide,
/// so a number that is too small never passes as a string.
pub(super) fn other_reading<'a>(datum: &Datum<'a>, wanted: Types) -> Option<Shape<'a>> {
    let node = datum.node?;
    if wanted.allows(datum.types()) {
        return None;
    }
    match datum.shape {
        Shape::Bool(_) | Shape::Number(_) if wanted.allows(Types::STRING) => {
            datum.text().map(Shape::String)
        }
        Shape::String(text) if wanted.allows(Types::INTEGER) && !node.is_quoted() => {
            Some(Shape::Number(text.parse::<i64>().ok()?.into()))
        }
        Shape::Null if wanted.allows(Types::BOOLEAN) && is_flag(node) => Some(Shape::Bool(true)),
        Shape::Null if wanted.allows(Types::OBJECT) => Some(Shape::Object(Vec::new())),
        Shape::Null if wanted.allows(Types::ARRAY) => Some(Shape::Array(Vec::new())),
        _ => None,
    }
}

/// Whether a value is that of a key with nothing after it. `key: {}` and `key:;` are null.
pub(super) fn is_flag(node: Node<'_>) -> bool {
    node.item().and_then(|item| item.entry()).is_some_and(|entry| entry.is_flag())
}

/// Whether the content of `Name [x]` is `x` itself, as it is unless the variant holds a tuple or
/// a list.
pub(super) fn is_wrapped(graph: &Graph, content: &Datum<'_>, rules: &[RuleId]) -> bool {
    let Shape::Array(elements) = &content.shape else { return false };
    let [only] = &elements[..] else { return false };
    let wanted = graph.types(rules);
    let is_list_itself = wanted == Types::ARRAY && !only.types().allows(Types::ARRAY | Types::NULL);
    // One sequence cannot be all the fields of a longer tuple, so it is that tuple: `Pair [[1; 2]]`.
    let is_tuple_itself = |id: &RuleId| match graph.rules[*id].first_items.len() {
        0 => false,
        1 => true,
        _ => wanted == Types::ARRAY && !matches!(only.shape, Shape::Array(_)),
    };
    !is_list_itself && !graph.reach(rules).iter().any(is_tuple_itself)
}

/// `Ring` for `Shape::Ring`, if one of the rules describes the type `Shape`.
pub(super) fn without_type_name<'a>(
    graph: &Graph,
    text: &'a str,
    rules: &[RuleId],
) -> Option<&'a str> {
    let (name, variant) = text.split_once(':')?;
    has_name(graph, name, rules).then_some(variant)
}

pub(super) fn has_name(graph: &Graph, name: &str, rules: &[RuleId]) -> bool {
    graph.reach(rules).iter().any(|id| graph.rules[*id].name.as_deref() == Some(name))
}
