//! Labels that stand for the value of an entry, such as `<title>`.

use std::collections::HashMap;

use udl_ast::{Directive, Entry, Kind, MAX_DEPTH, Node, Span};
use udl_diagnostic::clip;

use super::Reader;
use crate::{
    VOCABULARY, keys,
    model::{FactValue, Inline, Text},
    shape,
};

/// How much the values that labels show may add, in bytes of memory. Without a limit, a few facts that
/// each show the next twice would fill any memory.
const MAX_SHOWN_SIZE: usize = 256 << 20;

/// Each shortened label is compared with every key, so the number of those pairs is limited.
const MAX_COMPARISONS: usize = 1_000_000;

/// The entries that have a value to show. Each is read once, when it is first needed.
#[derive(Default)]
pub(super) struct Values<'a> {
    /// In the order of the file.
    keys: Vec<&'a str>,
    states: HashMap<&'a str, State<'a>>,
    /// The keys that each label fits, for the labels that are no key themselves.
    shortened: HashMap<&'a str, Vec<&'a str>>,
    shown_size: usize,
}

enum State<'a> {
    Unread(Node<'a>),
    BeingRead,
    Read(FactValue<'a>),
}

impl<'a> Values<'a> {
    pub(super) fn declare(&mut self, entries: &[Entry<'a>]) {
        for entry in entries.iter().filter(|entry| keys::has_value(entry.key())) {
            // A title that is left empty is no title.
            if entry.key() != "title" || entry.value().kind() != Kind::Empty {
                self.keys.push(entry.key());
                self.states.insert(entry.key(), State::Unread(entry.value()));
            }
        }
    }

    /// The keys that `label` may stand for. Every article has a title.
    fn keys_for(&mut self, label: &'a str) -> Vec<&'a str> {
        if self.is_key(label) {
            return vec![label];
        }
        let fitting =
            || self.keys.iter().copied().filter(|key| keys::shortens(label, key)).collect();
        self.shortened.entry(label).or_insert_with(fitting).clone()
    }

    /// Whether finding the keys for `label` would pass the limit on comparisons.
    fn is_out_of_reach(&self, label: &str) -> bool {
        let is_known = self.is_key(label) || self.shortened.contains_key(label);
        !is_known && self.shortened.len() * self.keys.len() > MAX_COMPARISONS
    }

    fn is_key(&self, label: &str) -> bool {
        label == "title" || self.states.contains_key(label)
    }
}

impl<'a> Reader<'a, '_> {
    /// The value of the entry `key`, which is asked for at `span`.
    pub(super) fn value_of(&mut self, key: &'a str, span: Span) -> Option<FactValue<'a>> {
        let node = match self.values.states.get(key) {
            None if key == "title" => {
                let stem = Text::new(self.options.stem.to_owned(), span);
                return Some(FactValue::Line(vec![Inline::Text(stem)]));
            }
            None => return None,
            Some(State::Read(value)) => return Some(value.clone()),
            Some(State::BeingRead) => {
                let message = format!("the value of `{}` contains itself", clip(key));
                self.error("invalid-entry", message, span, "write the text out here");
                return None;
            }
            Some(&State::Unread(node)) => node,
        };
        self.values.states.insert(key, State::BeingRead);
        let was_in_link = std::mem::take(&mut self.is_in_link);
        let value = match key {
            "title" | "shortdesc" => FactValue::Line(self.inlines(node)),
            _ => self.fact_value(node, &mut vec![key]),
        };
        self.is_in_link = was_in_link;
        self.values.states.insert(key, State::Read(value.clone()));
        Some(value)
    }

    pub(super) fn line_of(&mut self, key: &'a str, span: Span) -> Vec<Inline<'a>> {
        self.value_of(key, span).map(FactValue::into_line).unwrap_or_default()
    }

    /// Puts the value of every entry in the article, for a layout to show.
    pub(super) fn keep_values(&mut self, span: Span) {
        // After an error no layout is filled, and an entry that is wrong would get a second message.
        if self.errors == 0 {
            for key in std::mem::take(&mut self.values.keys).into_iter().chain(["title"]) {
                let line = self.line_of(key, span);
                self.article.values.insert(key, line);
            }
        }
    }

    /// Reads a directive whose label is not in the vocabulary. It is `None` after an error.
    pub(super) fn placeholder(&mut self, call: Directive<'a>) -> Option<Vec<Inline<'a>>> {
        let (label, span) = (call.label(), call.label_span());
        if !self.has_room() && !self.values.is_key(label) {
            return None;
        }
        if self.values.is_out_of_reach(label) {
            let message = "this article has too many entries and shortened labels".into();
            self.error("too-large", message, span, "write the key in full");
            return None;
        }
        let argument_error = shape::argument_error(call, (0, 0), &format!("<{}>", clip(label)));
        let is_bare = argument_error.is_none() && call.attributes().len() == 0;
        // `<i>:word` is a habit from HTML, and not the start of `isotopes`.
        let is_element = !is_bare && label.len() <= "div".len() && !self.values.is_key(label);
        match self.values.keys_for(label)[..] {
            [key] if is_bare => return self.shown(key, span),
            [key] if !is_element => {
                let message = format!(
                    "`<{}>` stands for the entry `{}`, and takes no argument or attribute",
                    clip(label),
                    clip(key)
                );
                self.error("wrong-argument", message, span, "write `\\:` for a colon after it");
            }
            [one, other, ..] if !is_element => {
                let (label, one, other) = (clip(label), clip(one), clip(other));
                let message = format!("`<{label}>` fits both `{one}` and `{other}`");
                self.error("unknown-label", message, span, "write more of the key");
            }
            _ => self.unknown_label(call),
        }
        None
    }

    fn unknown_label(&mut self, call: Directive<'a>) {
        let label = call.label();
        let help = match label {
            "i" => "write `<em>` for italics".into(),
            "h1" => "the entry `title` is the first heading; write `<h2>` for a section".into(),
            "li" => "write a list as `<ul>:[one; two]`".into(),
            "tr" | "td" | "th" => "write a table as `<table>:[[Tool; Speed]; [udl; fast]]`".into(),
            _ if label.starts_with('/') => "a tag is written `<+p>…<-p>`, not `<p>…</p>`".into(),
            _ => {
                let known = VOCABULARY.iter().map(|it| it.name).chain(self.values.keys.clone());
                let otherwise = "markup for one target goes in `<html>:{…}` or `<tex>:{…}`";
                self.did_you_mean(label, known, otherwise)
            }
        };
        let message = format!("`{}` is neither a label of articles nor an entry", clip(label));
        self.error("unknown-label", message, call.label_span(), help);
    }

    /// The value of `key`, if showing it passes no limit.
    pub(super) fn shown(&mut self, key: &'a str, span: Span) -> Option<Vec<Inline<'a>>> {
        if self.values.shown_size > MAX_SHOWN_SIZE {
            return None;
        }
        let line = (self.depth < MAX_DEPTH).then(|| self.line_of(key, span));
        let (size, height) = line.as_deref().map_or((0, MAX_DEPTH), size_and_height);
        self.values.shown_size += size;
        let (code, message) = if self.depth + height > MAX_DEPTH {
            ("too-deep", format!("entries show each other more than {MAX_DEPTH} levels deep"))
        } else if self.values.shown_size > MAX_SHOWN_SIZE {
            let limit = MAX_SHOWN_SIZE >> 20;
            ("too-large", format!("the entries that are shown take more than {limit} MiB"))
        } else {
            return line;
        };
        self.error(code, message, span, "look for entries that show each other very many times");
        None
    }
}

fn size_and_height(inlines: &[Inline<'_>]) -> (usize, usize) {
    inlines.iter().fold((0, 0), |(size, height), inline| {
        let (inner_size, inner_height) = match inline {
            Inline::Text(text) => (text.text.len(), 0),
            Inline::Styled(_, inner) => size_and_height(inner),
            Inline::Link(link) => {
                let (size, height) = size_and_height(&link.label);
                (size + link.span.range().len(), height)
            }
            Inline::Image(image) => (image.address.text.len() + image.description.len(), 0),
            Inline::Formula(markup) | Inline::Native(markup) => (markup.span().range().len(), 0),
            _ => (0, 0),
        };
        (size + size_of::<Inline<'_>>() + inner_size, height.max(inner_height + 1))
    })
}
