//! What one value of UDL stands for, given the types that are wanted.

use udl_ast::Node;

use crate::{
    datum::{Datum, Shape},
    graph::{Graph, rule::RuleId},
    types::Types,
};

/// The shape that a scalar takes if `wanted` rules out the type of its spelling. Only types decide,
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
    !is_list_itself && graph.reach(rules).iter().all(|id| graph.rules[*id].first_items.is_empty())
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
