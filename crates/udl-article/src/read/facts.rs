//! The entries that go in the fact box.

use udl_ast::{Builder, Entry, Kind, Node, Span};

use super::{Reader, has_failed};
use crate::{
    keys,
    model::{Fact, FactValue, Inline, Text},
};

impl<'a> Reader<'a, '_> {
    /// Checks the facts against the schema. What is said of them as a whole is put at `type_span`.
    pub(super) fn check_facts(&mut self, entries: &[Entry<'a>], type_span: Span) {
        let Some(schema) = &self.schema else { return };
        let mut facts = Builder::new();
        facts.at(type_span).begin_dictionary();
        for entry in entries.iter().filter(|entry| keys::is_fact(entry.key())) {
            facts.at(entry.key_span()).key(entry.key()).node(entry.value());
        }
        facts.end();
        let Ok(facts) = facts.finish() else { return };
        if !facts.root().descendants().any(has_failed) {
            self.messages.extend(schema.check(facts.root()));
        }
    }

    pub(super) fn add_fact(&mut self, entry: Entry<'a>) {
        if let Some(value) = self.value_of(entry.key(), entry.key_span()) {
            let fact = self.fact(entry, &[entry.key()], value);
            self.article.facts.push(fact);
        }
    }

    fn fact(&self, entry: Entry<'a>, path: &[&str], value: FactValue<'a>) -> Fact<'a> {
        let schema = self.schema.as_deref();
        let label = schema.and_then(|it| it.label(path));
        let label = label.unwrap_or_else(|| keys::as_words(entry.key()));
        let unit = schema.and_then(|it| it.unit(path));
        Fact { label: Text::new(label, entry.key_span()), unit, value }
    }

    /// `path` has the keys that lead to `value`.
    pub(super) fn fact_value(&mut self, value: Node<'a>, path: &mut Vec<&'a str>) -> FactValue<'a> {
        self.depth += 1;
        let read = match value.kind() {
            Kind::Dictionary => FactValue::Group(self.group(value, path)),
            Kind::Sequence => FactValue::Line(self.joined(value, path)),
            _ => FactValue::Line(self.inlines(value)),
        };
        self.depth -= 1;
        read
    }

    fn group(&mut self, dictionary: Node<'a>, path: &mut Vec<&'a str>) -> Vec<Fact<'a>> {
        let mut group = Vec::new();
        for entry in self.distinct_entries(dictionary) {
            path.push(entry.key());
            let value = self.fact_value(entry.value(), path);
            group.push(self.fact(entry, path, value));
            path.pop();
        }
        group
    }

    fn joined(&mut self, sequence: Node<'a>, path: &mut Vec<&'a str>) -> Vec<Inline<'a>> {
        let is_nested = |it: Node<'_>| matches!(it.kind(), Kind::Sequence | Kind::Dictionary);
        let separator = if sequence.children().any(is_nested) { "; " } else { ", " };
        let mut line = Vec::new();
        for element in sequence.children() {
            let inlines = self.fact_value(element, path).into_line();
            if !line.is_empty() && !inlines.is_empty() {
                line.push(Inline::Text(Text::new(separator, element.span())));
            }
            line.extend(inlines);
        }
        line
    }
}

impl<'a> FactValue<'a> {
    /// The value for a sentence, where a group is `Width: 2 m, Height: 1 m`.
    pub(super) fn into_line(self) -> Vec<Inline<'a>> {
        let group = match self {
            FactValue::Line(line) => return line,
            FactValue::Group(group) => group,
        };
        let mut line = Vec::new();
        for Fact { label, unit, value } in group {
            let span = label.span;
            let sign = |text: &'static str| Inline::Text(Text::new(text, span));
            line.extend((!line.is_empty()).then(|| sign(", ")));
            line.push(Inline::Text(label));
            let value = value.into_line();
            if !value.is_empty() {
                line.push(sign(": "));
                line.extend(value);
                line.extend(unit.map(|it| Inline::Text(Text::new(format!("\u{a0}{it}"), span))));
            }
        }
        line
    }
}
