//! The kind of value that each keyword takes. A meta-schema checks more, but does not look where
//! only a reference leads, such as under `components`.

use serde_json::Value;

use crate::types::Types;

/// What the value of `keyword` must be, if it is something else.
pub(super) fn demand(keyword: &str, value: &Value) -> Option<&'static str> {
    let is_schema = |it: &Value| it.is_object() || it.is_boolean();
    let is_type = |it: &Value| it.is_string() && Types::named(it) != Types::ALL;
    let is_list_of =
        |test: &dyn Fn(&Value) -> bool| value.as_array().is_some_and(|it| it.iter().all(test));
    let (is_right, demand) = match keyword {
        "type" => (is_type(value) || is_list_of(&is_type), "the name of a type, or a list of them"),
        "enum" => (value.is_array(), "a list"),
        "required" => (is_list_of(&Value::is_string), "a list of keys"),
        "pattern" | "format" => (value.is_string(), "text"),
        "minimum" | "maximum" => (value.is_number(), "a number"),
        "multipleOf" => (value.as_f64().is_some_and(|it| it > 0.0), "a number above 0"),
        "minLength" | "maxLength" | "minItems" | "maxItems" | "minProperties" | "maxProperties"
        | "minContains" | "maxContains" => {
            (value.as_f64().is_some_and(|it| it >= 0.0 && it.fract() == 0.0), "a count")
        }
        "allOf" | "anyOf" | "oneOf" | "prefixItems" => {
            (is_list_of(&is_schema), "a list of schemas")
        }
        "items" => (is_schema(value) || is_list_of(&is_schema), "a schema"),
        "not"
        | "if"
        | "then"
        | "else"
        | "contains"
        | "propertyNames"
        | "additionalProperties"
        | "unevaluatedProperties"
        | "unevaluatedItems" => (is_schema(value), "a schema"),
        "properties" | "patternProperties" | "dependentSchemas" => (
            value.as_object().is_some_and(|it| it.values().all(is_schema)),
            "a dictionary of schemas",
        ),
        _ => return None,
    };
    (!is_right).then_some(demand)
}
