//! Turns the subschemas that the root can reach into rules.

use std::{collections::HashMap, sync::Arc};

use jsonschema::{Draft, Registry, Uri};
use serde_json::Value;

use super::{
    form,
    rule::{Choice, Contains, Rule, RuleId},
    scope::{Anchors, Scope},
};
use crate::{
    error::SchemaError,
    load::{
        file::{File, Place, places, resolve},
        percent_decoded,
    },
    markup::grammar,
    pattern::Pattern,
    types::Types,
};

/// How many more rules than subschemas there may be, on account of dynamic references.
const MAX_COPIES: usize = 20_000;

const ASSERTIONS: &[&str] = &[
    "const",
    "enum",
    "minimum",
    "maximum",
    "exclusiveMinimum",
    "exclusiveMaximum",
    "multipleOf",
    "minLength",
    "maxLength",
    "format",
    "minItems",
    "maxItems",
    "uniqueItems",
    "minProperties",
    "maxProperties",
];

struct Linker<'a> {
    files: &'a mut Vec<File>,
    registry: &'a Registry<'a>,
    /// The file and the place of each value in the registry, by its address.
    places: HashMap<*const Value, (usize, Place<'a>)>,
    /// The rule of a subschema in each scope, which is given by its index in `scopes`.
    ids: HashMap<(*const Value, usize), RuleId>,
    /// The subschema and the scope of each rule, including those that are not built yet.
    subschemas: Vec<(&'a Value, usize)>,
    anchors: Anchors<'a>,
    scopes: Vec<Scope<'a>>,
    scope_indices: HashMap<Scope<'a>, usize>,
    /// The scope of the rule that is being built.
    scope: usize,
    patterns: HashMap<&'a str, Arc<Pattern>>,
    lacking: Vec<Uri<String>>,
}

pub(super) enum Linked {
    /// The rules, with the root first.
    Rules(Vec<Rule>),
    /// The addresses of files that must be read first. The registry does not find every reference.
    Lacking(Vec<Uri<String>>),
}

/// Meta-schemas that are referred to join `files`, once no file is lacking.
pub(super) fn link<'a>(
    files: &'a mut Vec<File>,
    registry: &'a Registry<'a>,
) -> Result<Linked, SchemaError> {
    let file_count = files.len();
    let mut linker = Linker {
        files,
        registry,
        places: HashMap::new(),
        ids: HashMap::new(),
        subschemas: Vec::new(),
        anchors: Anchors::default(),
        scopes: vec![Scope::default()],
        scope_indices: HashMap::new(),
        scope: 0,
        patterns: HashMap::new(),
        lacking: Vec::new(),
    };
    for index in 0..file_count {
        let root = linker.index_file(index)?;
        if index == 0 {
            linker.id(root);
        }
    }
    let mut rules = Vec::new();
    while let Some(&(subschema, scope)) = linker.subschemas.get(rules.len()) {
        if linker.subschemas.len() > linker.places.len() + MAX_COPIES {
            let message =
                format!("the schema's dynamic anchors combine in more than {MAX_COPIES} ways");
            return Err(linker.files[0].error("schema-invalid", "", message));
        }
        linker.scope = scope;
        rules.push(linker.rule(subschema)?);
    }
    if linker.lacking.is_empty() {
        return Ok(Linked::Rules(rules));
    }
    linker.files.truncate(file_count);
    Ok(Linked::Lacking(linker.lacking))
}

impl<'a> Linker<'a> {
    fn index_file(&mut self, index: usize) -> Result<&'a Value, SchemaError> {
        let file = &self.files[index];
        let root = match self.registry.resolver(file.uri.clone()).lookup("#") {
            Ok(resolved) => resolved.contents(),
            Err(error) => return Err(file.error("schema-invalid", "", error.to_string())),
        };
        for place in places(root, &file.uri, file.draft) {
            self.anchors.note(&place);
            self.places.insert(place.json, (index, place));
        }
        Ok(root)
    }

    fn id(&mut self, subschema: &'a Value) -> Option<RuleId> {
        let (_, place) = self.places.get(&std::ptr::from_ref(subschema))?;
        let inner = self.anchors.enter(&self.scopes[self.scope], &place.base);
        let mut scope = self.scope;
        if inner.len() > self.scopes[scope].len() {
            scope = *self.scope_indices.entry(inner.clone()).or_insert_with(|| {
                self.scopes.push(inner);
                self.scopes.len() - 1
            });
        }
        Some(*self.ids.entry((subschema, scope)).or_insert_with(|| {
            self.subschemas.push((subschema, scope));
            self.subschemas.len() - 1
        }))
    }

    fn one(&mut self, subschema: Option<&'a Value>) -> Option<RuleId> {
        self.id(subschema?)
    }

    fn list(&mut self, list: Option<&'a Value>) -> Vec<RuleId> {
        elements(list).filter_map(|subschema| self.id(subschema)).collect()
    }

    fn rule(&mut self, json: &'a Value) -> Result<Rule, SchemaError> {
        let (file, place) = &self.places[&std::ptr::from_ref(json)];
        let (draft, pointer) = (place.draft, place.pointer.clone());
        let mut rule = Rule { file: *file, pointer, draft, ..Rule::default() };
        rule.own_types = if *json == Value::Bool(false) { Types::NONE } else { Types::ALL };
        rule.name = name_of(json, &rule.pointer);
        if let Some(vocabulary) = json.get("x-udl-markup") {
            if let Some((place, message)) = grammar::first_fault(vocabulary) {
                let pointer = format!("{}{place}", rule.pointer);
                return Err(self.files[rule.file].error("schema-invalid", &pointer, message));
            }
            rule.has_markup = true;
            self.link_vocabulary(vocabulary);
        }
        // Up to draft 7, a reference hides the keywords beside it.
        let is_hidden = draft <= Draft::Draft7 && json.get("$ref").is_some();
        let get = |keyword: &str| {
            let is_known = draft.is_known_keyword(keyword)
                || keyword == "dependencies"
                || (draft == Draft::Draft6 && keyword.starts_with("content"));
            json.get(keyword).filter(|_| is_known && !is_hidden)
        };
        for (keyword, _) in members(Some(json)) {
            if let Some(demand) = get(keyword).and_then(|value| form::demand(keyword, value)) {
                return Err(self.refusal(&rule, keyword, format!("`{keyword}` must be {demand}")));
            }
        }
        for keyword in ["$ref", "$dynamicRef", "$recursiveRef"] {
            if let Some(Value::String(written)) = json.get(keyword)
                && draft.is_known_keyword(keyword)
            {
                let target = self.follow(json, keyword, written)?;
                rule.all.extend(target);
            }
        }
        rule.all.extend(self.list(get("allOf")));
        for keyword in ["anyOf", "oneOf"] {
            let alternatives = self.list(get(keyword));
            if !alternatives.is_empty() {
                rule.choices.push(Choice { alternatives, is_exclusive: keyword == "oneOf" });
            }
        }
        rule.not = self.one(get("not"));
        rule.condition = self.one(get("if"));
        if rule.condition.is_some() {
            (rule.then, rule.otherwise) = (self.one(get("then")), self.one(get("else")));
        }
        self.link_keys(&mut rule, &get)?;
        self.link_items(&mut rule, &get);
        self.read_assertions(&mut rule, &get)?;
        Ok(rule)
    }

    fn link_keys(
        &mut self,
        rule: &mut Rule,
        get: &dyn Fn(&str) -> Option<&'a Value>,
    ) -> Result<(), SchemaError> {
        for (key, subschema) in members(get("properties")) {
            rule.properties.extend(self.id(subschema).map(|id| (key.clone(), id)));
        }
        for (pattern, subschema) in members(get("patternProperties")) {
            let matcher = self.pattern(rule, "patternProperties", pattern)?;
            rule.patterns.extend(self.id(subschema).map(|id| (matcher, id)));
        }
        rule.other_keys = self.one(get("additionalProperties"));
        rule.unevaluated_keys = self.one(get("unevaluatedProperties"));
        rule.key_names = self.one(get("propertyNames"));
        rule.required = strings(get("required")).collect();
        for keyword in ["dependencies", "dependentRequired", "dependentSchemas"] {
            for (key, needed) in members(get(keyword)) {
                rule.dependent_keys.extend(strings(Some(needed)).map(|other| (key.clone(), other)));
                rule.dependent_rules.extend(self.id(needed).map(|id| (key.clone(), id)));
            }
        }
        Ok(())
    }

    fn link_items(&mut self, rule: &mut Rule, get: &dyn Fn(&str) -> Option<&'a Value>) {
        if get("items").is_some_and(Value::is_array) {
            rule.first_items = self.list(get("items"));
            rule.other_items = self.one(get("additionalItems"));
        } else {
            rule.first_items = self.list(get("prefixItems"));
            rule.other_items = self.one(get("items"));
        }
        rule.unevaluated_items = self.one(get("unevaluatedItems"));
        let count = |keyword| get(keyword).and_then(Value::as_f64).map(|count| count as usize);
        let (least, most) =
            (count("minContains").unwrap_or(1), count("maxContains").unwrap_or(usize::MAX));
        rule.contains = self.one(get("contains")).map(|rule| Contains { rule, least, most });
    }

    fn read_assertions(
        &mut self,
        rule: &mut Rule,
        get: &dyn Fn(&str) -> Option<&'a Value>,
    ) -> Result<(), SchemaError> {
        let content: &[&str] = if rule.draft <= Draft::Draft7 {
            &["contentEncoding", "contentMediaType"]
        } else {
            &[]
        };
        for keyword in ASSERTIONS.iter().chain(content) {
            rule.assertions.extend(get(keyword).map(|value| (keyword.to_string(), value.clone())));
        }
        if let Some(names) = get("type") {
            rule.own_types = Types::named(names);
            // To draft 4, `1.0` is no integer.
            if rule.draft == Draft::Draft4 && rule.own_types & Types::NUMBER == Types::INTEGER {
                rule.assertions.insert("type".into(), names.clone());
            }
        }
        if let Some(values) = rule.values() {
            let types = values.iter().fold(Types::NONE, |all, value| all | Types::of(value));
            rule.own_types = rule.own_types & types;
        }
        if let Some(Value::String(source)) = get("pattern") {
            rule.pattern = Some(self.pattern(rule, "pattern", source)?);
        }
        for keyword in ["exclusiveMinimum", "exclusiveMaximum"] {
            if rule.draft > Draft::Draft4 && get(keyword).is_some_and(|it| !it.is_number()) {
                return Err(self.refusal(rule, keyword, format!("`{keyword}` must be a number")));
            }
        }
        Ok(())
    }

    fn pattern(
        &mut self,
        rule: &Rule,
        keyword: &str,
        source: &'a str,
    ) -> Result<Arc<Pattern>, SchemaError> {
        if let Some(known) = self.patterns.get(source) {
            return Ok(known.clone());
        }
        let Some(pattern) = Pattern::new(source).map(Arc::new) else {
            let source = udl_diagnostic::clip(source);
            let message = format!("`{source}` is not a valid regular expression, or is too large");
            return Err(self.refusal(rule, keyword, message));
        };
        self.patterns.insert(source, pattern.clone());
        Ok(pattern)
    }

    fn refusal(&self, rule: &Rule, keyword: &str, message: String) -> SchemaError {
        self.files[rule.file].error(
            "schema-invalid",
            &format!("{}/{keyword}", rule.pointer),
            message,
        )
    }

    /// Gives a rule to the schemas for attributes and arguments in a markup vocabulary.
    fn link_vocabulary(&mut self, vocabulary: &'a Value) {
        for (_, definition) in members(Some(vocabulary)) {
            self.one(definition.get("attributes"));
            self.list(definition.get("arguments"));
        }
    }

    /// The target of a reference. There is none if its file is lacking.
    fn follow(
        &mut self,
        from: &'a Value,
        keyword: &str,
        written: &str,
    ) -> Result<Option<RuleId>, SchemaError> {
        let (file, place) = &self.places[&std::ptr::from_ref(from)];
        let (file, base, pointer) =
            (*file, place.base.clone(), format!("{}/{keyword}", place.pointer));
        let lookup = |base, reference: &str| {
            self.registry.resolver(base).lookup(reference).ok().map(|found| found.contents())
        };
        let target = lookup(base.clone(), written);
        if target.is_none()
            && let Some(uri) = resolve(&base, written)
            && lookup(uri.clone(), "#").is_none()
        {
            self.lacking.push(uri);
            return Ok(None);
        }
        let Some(mut target) = target.filter(|json| json.is_object() || json.is_boolean()) else {
            let written = percent_decoded(written);
            let message = format!("the reference `{written}` leads to no schema");
            return Err(self.files[file].error("schema-invalid", &pointer, message));
        };
        let anchor = written.rsplit('#').next().unwrap_or_default();
        let is_dynamic = match keyword {
            "$dynamicRef" => target["$dynamicAnchor"] == anchor,
            "$recursiveRef" => target["$recursiveAnchor"] == true,
            _ => false,
        };
        if is_dynamic && let Some(outermost) = self.scopes[self.scope].get(anchor) {
            target = self.places[outermost].1.json;
        }
        if !self.places.contains_key(&std::ptr::from_ref(target))
            && let Some(uri) = resolve(&base, written)
            && let Some(meta_schema) = lookup(uri.clone(), "#")
        {
            self.files.push(File::built_in(uri, meta_schema.clone()));
            self.index_file(self.files.len() - 1)?;
        }
        Ok(self.id(target))
    }
}

fn name_of(json: &Value, pointer: &str) -> Option<String> {
    match pointer.rsplit_once('/') {
        Some(("/$defs" | "/definitions", name)) => Some(name.into()),
        _ => json.get("title")?.as_str().map(String::from),
    }
}

fn elements(list: Option<&Value>) -> impl Iterator<Item = &Value> {
    list.and_then(Value::as_array).into_iter().flatten()
}

fn strings(list: Option<&Value>) -> impl Iterator<Item = String> {
    elements(list).filter_map(Value::as_str).map(String::from)
}

fn members(object: Option<&Value>) -> impl Iterator<Item = (&String, &Value)> {
    object.and_then(Value::as_object).into_iter().flatten()
}
