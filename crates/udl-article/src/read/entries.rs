//! The entries that have a meaning of their own.

use std::collections::HashSet;

use udl_ast::{Entry, Kind, Node};
use udl_diagnostic::clip;

use super::{Reader, has_failed};
use crate::{
    keys,
    list::DAY_LENGTH,
    model::{Source, Text},
};

impl<'a> Reader<'a, '_> {
    /// Reads the top level. What others depend on comes first, and the rest in the order of the page.
    pub(super) fn entries(&mut self, root: Node<'a>) {
        let entries = self.distinct_entries(root);
        self.values.declare(&entries);
        let given = |key| root.get(key).filter(|value| value.kind() != Kind::Empty);
        self.declare_names(given("refs"), given("ext-refs"));
        if let Some(name) = given("type") {
            self.type_name(name, &entries);
        }
        self.article.title = self.line_of("title", root.span());
        let is_blank = |title: &Node<'_>| title.as_text().is_ok_and(|it| it.trim().is_empty());
        if let Some(title) = given("title").filter(is_blank) {
            let (message, help) = ("this title is empty".into(), "give it a text, or remove it");
            self.error("invalid-entry", message, title.span(), help);
        }
        self.article.lead = self.line_of("shortdesc", root.span());
        for &entry in entries.iter().filter(|entry| keys::is_fact(entry.key())) {
            self.add_fact(entry);
        }
        for name in [given("uuid"), given("key")].into_iter().flatten() {
            let text = self.entry_text(name);
            self.article.names.extend(text.map(|text| (text.text.into(), text.span)));
        }
        self.article.date = given("date").and_then(|date| self.date(date));
        self.article.language = given("lang").and_then(|language| self.language(language));
        if let Some(tags) = given("tags") {
            self.tags(tags);
        }
        if let Some(content) = given("content") {
            self.article.content = self.blocks(content);
        }
        self.keep_values(root.span());
    }

    /// Reads `refs` and `ext-refs`. Their keys are known before any value is read, since a value may show
    /// a fact that holds a link.
    fn declare_names(&mut self, refs: Option<Node<'a>>, sources: Option<Node<'a>>) {
        let refs = self.named_entries(refs, "refs: {tin: metals/tin}");
        let sources = self.named_entries(sources, "ext-refs: {home: \"https://example.org\"}");
        self.source_numbers.extend(sources.iter().map(|entry| entry.key()).zip(1..));
        self.refs.extend(refs.iter().map(|entry| (entry.key(), None)));
        for entry in refs {
            let name = self.entry_text(entry.value()).map(|name| name.text.into());
            self.refs.insert(entry.key(), name);
        }
        for entry in sources {
            let address = self.entry_text(entry.value()).and_then(|text| self.safe_address(text));
            let name = Text::new(entry.key(), entry.key_span());
            self.article.sources.extend(address.map(|address| Source { name, address }));
        }
    }

    fn named_entries(&mut self, value: Option<Node<'a>>, example: &str) -> Vec<Entry<'a>> {
        match value {
            Some(value) if value.kind() == Kind::Dictionary => return self.distinct_entries(value),
            Some(value) if !has_failed(value) => {
                let message = format!("this entry must be a dictionary, not {}", value.kind());
                let help = format!("write it as in `{example}`");
                self.error("invalid-entry", message, value.span(), help);
            }
            _ => {}
        }
        Vec::new()
    }

    /// A value that must be text, and not be blank.
    fn entry_text(&mut self, value: Node<'a>) -> Option<Text<'a>> {
        if matches!(value.kind(), Kind::Sequence | Kind::Dictionary) {
            let message = format!("this value must be text, not {}", value.kind());
            self.error("invalid-entry", message, value.span(), "put the text in quotes");
            return None;
        }
        let text = self.text(value)?;
        if text.text.trim().is_empty() {
            let message = "this value is empty".into();
            self.error("invalid-entry", message, value.span(), "give it a text, or remove it");
            return None;
        }
        Some(text)
    }

    fn type_name(&mut self, value: Node<'a>, entries: &[Entry<'a>]) {
        let Some(name) = self.entry_text(value) else { return };
        self.schema = self.options.types.and_then(|types| types.schema(&name.text));
        self.check_facts(entries, name.span);
        self.article.type_name = Some(name.text.into());
    }

    fn tags(&mut self, value: Node<'a>) {
        let tags = value.as_sequence().map_or_else(|_| vec![value], |tags| tags.iter().collect());
        let mut seen = HashSet::new();
        for tag in tags {
            let tag = self.entry_text(tag).filter(|tag| seen.insert(tag.text.clone()));
            self.article.tags.extend(tag);
        }
    }

    fn date(&mut self, value: Node<'a>) -> Option<String> {
        let date = self.entry_text(value)?.text;
        if !starts_with_day(&date) {
            let message = format!("`{}` is not a date", clip(&date));
            let help = "write the year, the month and the day, as in `2024-03-09`";
            self.error("invalid-entry", message, value.span(), help);
            return None;
        }
        Some(date.into())
    }

    fn language(&mut self, value: Node<'a>) -> Option<String> {
        let language = self.entry_text(value)?.text;
        if !is_language_tag(&language) {
            let message = format!("`{}` is not the code of a language", clip(&language));
            self.error("invalid-entry", message, value.span(), "write it as in `en` or `pt-BR`");
            return None;
        }
        Some(language.into())
    }
}

/// Whether `text` is a day of the calendar as `YYYY-MM-DD`, perhaps with a time after it.
fn starts_with_day(text: &str) -> bool {
    let Some((day, time)) = text.split_at_checked(DAY_LENGTH) else { return false };
    let number = |digits: &str, length| {
        let is_plain = digits.len() == length && digits.bytes().all(|it| it.is_ascii_digit());
        digits.parse::<u32>().ok().filter(|_| is_plain)
    };
    let mut numbers = day.split('-').zip([4, 2, 2]).map_while(|(it, length)| number(it, length));
    let (Some(year), Some(month), Some(day)) = (numbers.next(), numbers.next(), numbers.next())
    else {
        return false;
    };
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    (1..=days).contains(&day) && (time.is_empty() || time.starts_with(['T', ' ']))
}

fn is_language_tag(text: &str) -> bool {
    let mut subtags = text.split('-');
    let is_language =
        |it: &str| (2..=3).contains(&it.len()) && it.bytes().all(|it| it.is_ascii_alphabetic());
    let is_subtag =
        |it: &str| (1..=8).contains(&it.len()) && it.bytes().all(|it| it.is_ascii_alphanumeric());
    subtags.next().is_some_and(is_language) && subtags.all(is_subtag)
}
