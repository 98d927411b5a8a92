//! What a schema says about one place in a document, gathered for templates and suggestions.

use std::collections::HashSet;

use serde_json::Value;
use udl_ast::Builder;

use crate::{subschema::Subschema, types::Types};

/// Which branches of `anyOf`, `oneOf` and `if` are taken.
#[derive(Clone, Copy)]
pub(crate) enum Alternatives<'a> {
    /// None, which leaves what applies for certain.
    None,
    /// The first that is not null, and neither branch of an `if`.
    First,
    /// The one of the least height, by these heights of all the rules, and neither branch of an `if`.
    Lowest(&'a [usize]),
    /// All that these entries of the dictionary, with their texts, do not rule out.
    Fitting(&'a [(String, Option<String>)]),
}

/// The subschemas that apply at one place, the nearest first.
pub(crate) struct Shape<'a> {
    parts: Vec<Subschema<'a>>,
    takes_first: bool,
}

impl<'a> Shape<'a> {
    pub(crate) fn of(
        starts: impl IntoIterator<Item = Subschema<'a>>,
        alternatives: Alternatives<'_>,
    ) -> Self {
        let mut pending: Vec<Subschema<'a>> = starts.into_iter().collect();
        pending.reverse();
        let (mut parts, mut visited) = (Vec::new(), HashSet::new());
        while let Some(part) = pending.pop() {
            if !visited.insert(part.id) {
                continue;
            }
            parts.push(part);
            let rule = &part.graph.rules[part.id];
            let subschema = |id| Subschema { id, ..part };
            let mut next = rule.all.clone();
            for choice in &rule.choices {
                let mut branches = choice.alternatives.iter().copied();
                match alternatives {
                    Alternatives::None => {}
                    Alternatives::First => {
                        next.extend(branches.find(|&id| part.graph.types(&[id]) != Types::NULL));
                    }
                    Alternatives::Lowest(heights) => {
                        next.extend(branches.min_by_key(|&id| heights[id]));
                    }
                    Alternatives::Fitting(entries) => {
                        next.extend(branches.filter(|&id| !is_ruled_out(subschema(id), entries)));
                    }
                }
            }
            if let (Alternatives::Fitting(entries), Some(test)) = (alternatives, rule.condition) {
                next.extend(rule.then.filter(|_| !is_ruled_out(subschema(test), entries)));
                next.extend(rule.otherwise);
            }
            pending.extend(next.into_iter().rev().map(subschema));
        }
        Shape { parts, takes_first: matches!(alternatives, Alternatives::First) }
    }

    fn inner(&self, starts: Vec<Subschema<'a>>) -> Self {
        let all = Alternatives::Fitting(&[]);
        Shape::of(starts, if self.takes_first { Alternatives::First } else { all })
    }

    pub(crate) fn parts(&self) -> &[Subschema<'a>] {
        &self.parts
    }

    /// The nearest value of a keyword.
    pub(crate) fn keyword(&self, name: &str) -> Option<&'a Value> {
        self.parts.iter().find_map(|part| part.json().get(name))
    }

    pub(crate) fn description(&self) -> Option<&'a str> {
        let description = self.keyword("description").or_else(|| self.keyword("title"));
        description?.as_str().filter(|text| !text.trim().is_empty())
    }

    pub(crate) fn types(&self) -> impl Iterator<Item = &'a str> {
        self.parts.iter().flat_map(|part| match &part.json()["type"] {
            Value::Array(names) => names.iter().filter_map(Value::as_str).collect(),
            name => Vec::from_iter(name.as_str()),
        })
    }

    /// The values of `const` and `enum`, each with its description if it has one of its own.
    pub(crate) fn listed_values(&self) -> Vec<(&'a Value, Option<&'a str>)> {
        let mut values = Vec::new();
        for part in self.parts.iter().map(|part| part.json()) {
            values.extend(part.get("const").map(|value| (value, part["description"].as_str())));
            let members = part["enum"].as_array().map_or(&[][..], Vec::as_slice);
            let description = part["description"].as_str().filter(|_| members.len() == 1);
            values.extend(members.iter().map(|value| (value, description)));
        }
        values
    }

    /// The keys that are named and not forbidden, in the schema's order.
    pub(crate) fn keys(&self) -> Vec<&'a str> {
        let mut keys = Vec::new();
        for part in self.parts.iter().map(|part| part.json()) {
            let properties = part["properties"].as_object().into_iter().flatten();
            keys.extend(properties.filter(|(_, it)| **it != false).map(|(key, _)| key.as_str()));
            keys.extend(part["required"].as_array().into_iter().flatten().flat_map(Value::as_str));
        }
        let mut seen = HashSet::new();
        keys.retain(|key| seen.insert(*key));
        keys
    }

    pub(crate) fn requires(&self, key: &str) -> bool {
        let mut lists = self.parts.iter().filter_map(|part| part.json()["required"].as_array());
        lists.any(|list| list.iter().any(|name| name == key))
    }

    /// The subschemas that are written for the value of `key`.
    pub(crate) fn property_starts(&self, key: &str) -> Vec<Subschema<'a>> {
        let mut starts = Vec::new();
        for &part in &self.parts {
            let mut ids = Vec::new();
            part.graph.rules[part.id].rules_for_key(key, &mut ids);
            starts.extend(ids.into_iter().map(|id| Subschema { id, ..part }));
        }
        starts
    }

    /// The subschemas that are written for the element at `index`.
    pub(crate) fn element_starts(&self, index: usize) -> Vec<Subschema<'a>> {
        let start = |&part: &Subschema<'a>| {
            Some(Subschema { id: part.graph.rules[part.id].rule_for_index(index)?, ..part })
        };
        self.parts.iter().filter_map(start).collect()
    }

    pub(crate) fn property(&self, key: &str) -> Self {
        self.inner(self.property_starts(key))
    }
}

/// Whether one of `entries` has other text than the constant that `branch` wants there.
fn is_ruled_out(branch: Subschema<'_>, entries: &[(String, Option<String>)]) -> bool {
    let shape = Shape::of([branch], Alternatives::None);
    entries.iter().any(|(key, text)| {
        let Some(text) = text else { return false };
        shape.property_starts(key).iter().any(|property| {
            let allowed = property.graph.rules[property.id].values();
            matches!(allowed, Some([Value::String(constant)]) if constant != text)
        })
    })
}

/// Adds a value from a schema, such as a default, to a tree.
pub(crate) fn build(value: &Value, out: &mut Builder) {
    match value {
        Value::Null => out.empty(),
        Value::Bool(_) | Value::Number(_) => out.text(&value.to_string()),
        Value::String(text) => out.string(text),
        Value::Array(elements) => {
            out.begin_sequence();
            for element in elements {
                build(element, out);
            }
            out.end()
        }
        Value::Object(entries) => {
            out.begin_dictionary();
            for (key, value) in entries {
                build(value, out.key(key));
            }
            out.end()
        }
    };
}
