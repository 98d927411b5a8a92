//! A schema as a graph of rules, in which every circle passes into a key or an element.

mod form;
mod link;
pub(crate) mod rule;
mod scope;

use std::{
    collections::{HashMap, HashSet},
    path::Path,
};

use link::Linked;
use rule::{Rule, RuleId};
use serde_json::Value;

use crate::{
    effort::Effort,
    error::SchemaError,
    load::{Gathering, Loader, file::File},
    types::Types,
};

/// How many references and combinators may lie between a value and a rule for it.
const MAX_CHAIN: usize = 256;

pub(crate) struct Graph {
    pub(crate) files: Vec<File>,
    pub(crate) rules: Vec<Rule>,
    /// The rule at each file and JSON pointer.
    pub(crate) ids: HashMap<(usize, String), RuleId>,
    pub(crate) has_markup: bool,
}

#[derive(Clone, Copy)]
enum Visit {
    New,
    Open,
    Done { chain: usize },
}

impl Graph {
    pub(crate) const ROOT: RuleId = 0;

    /// The graph of the schema at `path`, and of all that it refers to.
    pub(crate) fn load(path: &Path, loader: &mut dyn Loader) -> Result<Self, SchemaError> {
        let mut gathering = Gathering::start(path, loader)?;
        loop {
            let registry = gathering.registry()?;
            match link::link(&mut gathering.files, &registry)? {
                Linked::Rules(rules) => return Graph::new(gathering.files, rules),
                Linked::Lacking(addresses) => gathering.fetch(addresses)?,
            }
        }
    }

    fn new(files: Vec<File>, rules: Vec<Rule>) -> Result<Self, SchemaError> {
        let has_markup = rules.iter().any(|rule| rule.has_markup);
        let places = rules.iter().map(|rule| (rule.file, rule.pointer.clone()));
        let ids = places.zip(0..rules.len()).rev().collect();
        let mut graph = Graph { files, rules, ids, has_markup };
        let mut visits = vec![Visit::New; graph.rules.len()];
        for id in 0..graph.rules.len() {
            graph.settle(id, 0, &mut visits)?;
        }
        Ok(graph)
    }

    /// Works out the types that a rule allows, and refuses circles. Returns its longest chain.
    fn settle(
        &mut self,
        id: RuleId,
        depth: usize,
        visits: &mut [Visit],
    ) -> Result<usize, SchemaError> {
        if let Visit::Done { chain } = visits[id] {
            return Ok(chain);
        }
        visits[id] = Visit::Open;
        let rule = &self.rules[id];
        let next: Vec<RuleId> = rule.beside().chain(rule.not).chain(rule.condition).collect();
        let mut chain = 0;
        for other in next {
            if matches!(visits[other], Visit::Open) {
                let target = &self.rules[other].pointer;
                let message = format!(
                    "the schema is circular: this leads back to `#{target}` without entering a key or an element"
                );
                return Err(self.error("schema-circular", id, message));
            }
            if depth < MAX_CHAIN {
                chain = chain.max(1 + self.settle(other, depth + 1, visits)?);
            }
            if depth >= MAX_CHAIN || chain > MAX_CHAIN {
                let message = format!(
                    "more than {MAX_CHAIN} references and alternatives lead into one another"
                );
                return Err(self.error("schema-invalid", id, message));
            }
        }
        let rule = &self.rules[id];
        let mut types = self.types(&rule.all) & rule.own_types;
        for choice in &rule.choices {
            let each = choice.alternatives.iter().map(|other| self.rules[*other].types);
            types = types & each.fold(Types::NONE, |all, one| all | one);
        }
        if let (Some(then), Some(otherwise)) = (rule.then, rule.otherwise) {
            types = types & (self.rules[then].types | self.rules[otherwise].types);
        }
        self.rules[id].types = types;
        visits[id] = Visit::Done { chain };
        Ok(chain)
    }

    fn error(&self, code: &'static str, id: RuleId, message: String) -> SchemaError {
        let rule = &self.rules[id];
        self.files[rule.file].error(code, &format!("{}/$ref", rule.pointer), message)
    }

    /// The types that all these rules allow.
    pub(crate) fn types(&self, ids: &[RuleId]) -> Types {
        ids.iter().fold(Types::ALL, |all, id| all & self.rules[*id].types)
    }

    pub(crate) fn json(&self, id: RuleId) -> &Value {
        let rule = &self.rules[id];
        self.files[rule.file].json.pointer(&rule.pointer).unwrap_or(&Value::Bool(true))
    }

    /// These rules and all that may apply to the same value, each once, in the order of the schema.
    pub(crate) fn reach(&self, ids: &[RuleId]) -> Vec<RuleId> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let mut pending: Vec<RuleId> = ids.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                found.push(id);
                let before = pending.len();
                pending.extend(self.rules[id].beside());
                pending[before..].reverse();
            }
        }
        found
    }

    /// The rules whose keys count as evaluated for the `unevaluatedProperties` of a rule.
    pub(crate) fn evaluators(&self, id: RuleId) -> Vec<RuleId> {
        let mut ids = self.reach(&[id]);
        ids.extend(ids.iter().filter_map(|id| self.rules[*id].condition).collect::<Vec<_>>());
        self.reach(&ids)
    }

    /// The keys that a rule which refuses other keys allows by name, in alphabetical order.
    pub(crate) fn keys(&self, id: RuleId) -> Vec<&str> {
        let ids =
            if self.rules[id].unevaluated_keys.is_some() { self.evaluators(id) } else { vec![id] };
        let keys = ids.iter().flat_map(|id| self.rules[*id].properties.keys());
        let mut keys: Vec<&str> = keys.map(String::as_str).collect();
        keys.sort_unstable();
        keys
    }

    /// The rules that any of `ids` gives to the value of `key`.
    pub(crate) fn rules_for_key(&self, ids: &[RuleId], key: &str, found: &mut Vec<RuleId>) {
        self.rules_for_key_within(ids, key, found, &Effort::default());
    }

    /// The same, as a part of a check.
    pub(crate) fn rules_for_key_within(
        &self,
        ids: &[RuleId],
        key: &str,
        found: &mut Vec<RuleId>,
        effort: &Effort,
    ) {
        found.clear();
        effort.spend(ids.len());
        for id in ids {
            self.rules[*id].rules_for_key_within(key, found, effort);
        }
        if found.is_empty() {
            found.extend(ids.iter().filter_map(|id| self.rules[*id].unevaluated_keys));
        }
    }

    /// The rules that any of `ids` gives to the element at `index`.
    pub(crate) fn rules_for_index(&self, ids: &[RuleId], index: usize, found: &mut Vec<RuleId>) {
        found.clear();
        found.extend(ids.iter().filter_map(|id| self.rules[*id].rule_for_index(index)));
        if found.is_empty() {
            found.extend(ids.iter().filter_map(|id| self.rules[*id].unevaluated_items));
        }
    }
}
