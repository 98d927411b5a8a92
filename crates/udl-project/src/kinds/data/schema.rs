//! Drops the warnings about a value's type where a schema gives that type.

use serde_json::Value;
use udl_ast::{Document, Node, Span, Step};
use udl_diagnostic::Diagnostic;
use udl_schema::Schema;

const ABOUT_TYPES: [&str; 5] =
    ["only-comments", "foreign-literal", "missing-value", "stray-key", "version-as-number"];

pub(crate) fn drop_settled_warnings(
    diagnostics: &mut Vec<Diagnostic>,
    document: &Document,
    schema: &Schema,
) {
    diagnostics.retain(|warning| {
        if !ABOUT_TYPES.contains(&warning.code()) {
            return true;
        }
        let Some(value) = value_at(document, warning.span()) else { return true };
        let types = types_of(value, schema);
        // Where both are allowed, `null` is read as text, which is seldom what was meant.
        let is_null = value.as_text().is_ok_and(|text| text.eq_ignore_ascii_case("null"));
        let meant = if is_null { "null" } else { "boolean" };
        let allows_both = types.contains(&"string") && types.contains(&meant);
        types.is_empty() || (warning.code() == "foreign-literal" && allows_both)
    });
}

/// The value of the innermost item that holds `span`.
fn value_at(document: &Document, span: Span) -> Option<Node<'_>> {
    let inner = |node: &Node<'_>| node.item_at(span.start()).map(|item| item.value().id());
    std::iter::successors(Some(document.root()), |node| document.node(inner(node)?)).last()
}

/// The names of the types that `schema` gives to `value`.
fn types_of<'a>(value: Node<'_>, schema: &'a Schema) -> Vec<&'a str> {
    let upwards: Vec<_> =
        value.ancestors().filter_map(Node::item).map(|item| item.step()).collect();
    let mut subschemas = vec![schema.root()];
    for &step in upwards.iter().rev() {
        let mut inner = Vec::new();
        for subschema in subschemas.iter().flat_map(|outer| match step {
            Step::Key(key) => outer.for_key(key),
            Step::Index(index) => outer.for_index(index),
        }) {
            if !inner.contains(&subschema) {
                inner.push(subschema);
            }
        }
        subschemas = inner;
    }
    let applicable = subschemas.into_iter().flat_map(|subschema| subschema.applicable());
    let names = applicable.flat_map(|subschema| match &subschema.json()["type"] {
        Value::Array(names) => names.as_slice(),
        name => std::slice::from_ref(name),
    });
    names.filter_map(Value::as_str).collect()
}
