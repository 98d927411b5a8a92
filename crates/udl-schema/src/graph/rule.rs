//! One subschema, with its references resolved.

use std::sync::{Arc, OnceLock};

use jsonschema::{Draft, Validator};
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::{
    datum::{Data, Datum, Shape},
    effort::Effort,
    pattern::Pattern,
    types::Types,
};

/// The place of a rule in its graph.
pub(crate) type RuleId = usize;

#[derive(Default)]
pub(crate) struct Rule {
    pub(crate) file: usize,
    pub(crate) pointer: String,
    pub(crate) draft: Draft,
    /// Its title, or its key among the definitions. `schemars` puts the name of the Rust type there.
    pub(crate) name: Option<String>,
    /// What `type`, `enum` and `const` allow here.
    pub(crate) own_types: Types,
    /// The same, after references and alternatives.
    pub(crate) types: Types,
    /// The keywords that look at one value and hold no subschema, except for `pattern`.
    pub(crate) assertions: serde_json::Map<String, Value>,
    pub(crate) pattern: Option<Arc<Pattern>>,
    pub(crate) has_markup: bool,

    /// The targets of references, and the members of `allOf`.
    pub(crate) all: Vec<RuleId>,
    pub(crate) choices: Vec<Choice>,
    pub(crate) not: Option<RuleId>,
    pub(crate) condition: Option<RuleId>,
    pub(crate) then: Option<RuleId>,
    pub(crate) otherwise: Option<RuleId>,
    pub(crate) dependent_rules: Vec<(String, RuleId)>,

    pub(crate) properties: FxHashMap<String, RuleId>,
    pub(crate) patterns: Vec<(Arc<Pattern>, RuleId)>,
    pub(crate) other_keys: Option<RuleId>,
    pub(crate) unevaluated_keys: Option<RuleId>,
    pub(crate) key_names: Option<RuleId>,
    pub(crate) required: Vec<String>,
    /// A key, and another that it requires.
    pub(crate) dependent_keys: Vec<(String, String)>,

    pub(crate) first_items: Vec<RuleId>,
    pub(crate) other_items: Option<RuleId>,
    pub(crate) unevaluated_items: Option<RuleId>,
    pub(crate) contains: Option<Contains>,

    /// Validates `assertions`.
    pub(crate) assertion_validator: OnceLock<Option<Validator<Data>>>,
}

/// How many elements must fit a rule.
#[derive(Clone, Copy)]
pub(crate) struct Contains {
    pub(crate) rule: RuleId,
    pub(crate) least: usize,
    pub(crate) most: usize,
}

/// An `anyOf` or a `oneOf`.
pub(crate) struct Choice {
    pub(crate) alternatives: Vec<RuleId>,
    pub(crate) is_exclusive: bool,
}

impl Rule {
    /// The rules that may apply to the same value as this one.
    pub(crate) fn beside(&self) -> impl Iterator<Item = RuleId> {
        let alternatives = self.choices.iter().flat_map(|choice| &choice.alternatives);
        let dependent = self.dependent_rules.iter().map(|(_, rule)| rule);
        self.all
            .iter()
            .chain(alternatives)
            .chain(&self.then)
            .chain(&self.otherwise)
            .chain(dependent)
            .copied()
    }

    /// Adds the rules that this one gives to the value of `key`.
    pub(crate) fn rules_for_key(&self, key: &str, found: &mut Vec<RuleId>) {
        self.rules_for_key_within(key, found, &Effort::default());
    }

    /// The same, as a part of a check.
    pub(crate) fn rules_for_key_within(&self, key: &str, found: &mut Vec<RuleId>, effort: &Effort) {
        let before = found.len();
        found.extend(self.properties.get(key));
        for (pattern, rule) in &self.patterns {
            if pattern.is_match(key, effort) {
                found.push(*rule);
            }
        }
        if found.len() == before {
            found.extend(self.other_keys);
        }
    }

    pub(crate) fn rule_for_index(&self, index: usize) -> Option<RuleId> {
        self.first_items.get(index).copied().or(self.other_items)
    }

    /// The values that `const` or `enum` allows.
    pub(crate) fn values(&self) -> Option<&[Value]> {
        match self.assertions.get("const") {
            Some(value) => Some(std::slice::from_ref(value)),
            None => Some(self.assertions.get("enum")?.as_array()?),
        }
    }

    /// The rule of `unevaluatedProperties` or `unevaluatedItems`, whichever applies to this value.
    pub(crate) fn rule_for_unevaluated(&self, datum: &Datum<'_>) -> Option<RuleId> {
        match datum.shape {
            Shape::Object(_) => self.unevaluated_keys,
            Shape::Array(_) => self.unevaluated_items,
            _ => None,
        }
    }

    /// The rules that the keys of this value bring in.
    pub(crate) fn dependent_rules_for(&self, datum: &Datum<'_>) -> impl Iterator<Item = RuleId> {
        let has_key = datum.key_test(self.dependent_rules.len());
        self.dependent_rules.iter().filter(move |(key, _)| has_key(key)).map(|(_, id)| *id)
    }

    /// How many keys it looks for in a dictionary.
    pub(crate) fn demands_on_keys(&self) -> usize {
        self.required.len() + self.dependent_keys.len() + self.dependent_rules.len()
    }

    pub(crate) fn speaks_of_keys(&self) -> bool {
        self.demands_on_keys() + self.properties.len() + self.patterns.len() > 0
            || self.other_keys.or(self.unevaluated_keys).or(self.key_names).is_some()
    }

    pub(crate) fn speaks_of_elements(&self) -> bool {
        self.rule_for_index(0).or(self.unevaluated_items).is_some()
            || self.contains.is_some()
            || self.assertions.keys().any(|keyword| keyword.ends_with("Items"))
    }

    pub(crate) fn assertion_validator(&self) -> Option<&Validator<Data>> {
        let options = || jsonschema::options_for::<Data>().with_draft(self.draft);
        let build = || options().build(&self.assertions.clone().into()).ok();
        self.assertion_validator.get_or_init(build).as_ref()
    }

    pub(crate) fn assertions_hold(&self, datum: &Datum<'_>, effort: &Effort) -> bool {
        if self.assertions.is_empty() {
            return true;
        }
        match &datum.shape {
            Shape::String(text) | Shape::Markup(text) => effort.spend_on_text(text),
            Shape::Array(elements) => effort.spend(elements.len()),
            Shape::Number(_) if datum.is_nan() => {
                let bounds =
                    ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"];
                if bounds.iter().any(|bound| self.assertions.contains_key(*bound)) {
                    return false;
                }
            }
            _ => {}
        }
        // Only a text is looked up by its hash. Any other value is compared with each that is listed.
        if datum.types() != Types::STRING {
            effort.spend(self.values().map_or(0, <[Value]>::len));
        }
        self.assertion_validator().is_some_and(|validator| validator.is_valid(datum))
    }

    pub(crate) fn pattern_holds(&self, datum: &Datum<'_>, effort: &Effort) -> bool {
        match (&self.pattern, &datum.shape) {
            (Some(pattern), Shape::String(text) | Shape::Markup(text)) => {
                pattern.is_match(text, effort)
            }
            _ => true,
        }
    }
}
