//! The places that a link or a reference may lead to.

use std::collections::{HashMap, HashSet};

use udl_ast::{Directive, Node};
use udl_diagnostic::clip;

use super::Reader;
use crate::{
    model::{Heading, Inline, Text},
    plain,
};

#[derive(Default)]
pub(super) struct Anchors<'a> {
    /// Every `id` in the file, which a heading must leave free even if it comes earlier.
    written: HashSet<&'a str>,
    taken: HashSet<String>,
    /// How many headings have had each anchor as their first choice.
    repeats: HashMap<String, usize>,
    /// The anchors that are referred to, each with whether it must give the reference its text.
    expected: Vec<(Text<'a>, bool)>,
    pub(super) tables: usize,
    pub(super) figures: usize,
    pub(super) formulas: usize,
}

impl<'a> Anchors<'a> {
    pub(super) fn new(root: Node<'a>) -> Self {
        let ids = root.descendants().filter_map(|node| node.as_directive().ok()?.attribute("id"));
        Anchors { written: ids.filter_map(|id| id.as_text().ok()).collect(), ..Anchors::default() }
    }

    /// Notes an anchor that must exist once the whole article is read.
    pub(super) fn expect(&mut self, anchor: Text<'a>, needs_text: bool) {
        self.expected.push((anchor, needs_text));
    }

    /// Takes a free anchor for a heading with this text.
    fn take_for(&mut self, text: &str) -> String {
        let text = text.to_lowercase().replace(['\'', '’'], "");
        let words = text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
        let mut stem = words.collect::<Vec<_>>().join("-");
        if stem.is_empty() {
            stem += "section";
        }
        let repeats = self.repeats.entry(stem.clone()).or_default();
        loop {
            *repeats += 1;
            let anchor = if *repeats == 1 { stem.clone() } else { format!("{stem}-{repeats}") };
            if !self.written.contains(&*anchor) && self.taken.insert(anchor.clone()) {
                return anchor;
            }
        }
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn heading(
        &mut self,
        level: u8,
        call: Directive<'a>,
        text: Node<'a>,
    ) -> Heading<'a> {
        let errors = self.errors;
        let text = self.inlines(text);
        if text.is_empty() && self.errors == errors && !self.expansion.has_errors() {
            let (message, help) = ("this heading is empty".into(), "give it a text, or remove it");
            self.error("wrong-argument", message, call.label_span(), help);
        }
        let anchor =
            self.id(call).unwrap_or_else(|| self.anchors.take_for(&plain::as_written(&text)));
        let heading = Heading { level, anchor, text };
        self.article.headings.push(heading.clone());
        heading
    }

    /// The attribute `id` of `call`, if it has one that is right.
    pub(super) fn id(&mut self, call: Directive<'a>) -> Option<String> {
        let id = self.text(call.attribute("id")?)?;
        let is_allowed = |it: char| it.is_alphanumeric() || matches!(it, '-' | '_' | '.');
        if id.text.is_empty() || !id.text.chars().all(is_allowed) {
            let message = format!("`{}` cannot be an `id`", clip(&id.text));
            self.error("invalid-name", message, id.span, "use letters, digits, `-`, `_` and `.`");
            return None;
        }
        self.take_anchor(id)
    }

    pub(super) fn take_anchor(&mut self, id: Text<'a>) -> Option<String> {
        if !self.anchors.taken.insert(id.text.to_string()) {
            let message = format!("the `id` `{}` is given more than once", clip(&id.text));
            self.error("duplicate-anchor", message, id.span, "rename one of them");
            return None;
        }
        Some(id.text.into())
    }

    /// `<ref>:id`
    pub(super) fn reference(&mut self, id: Node<'a>) -> Option<Inline<'a>> {
        let id = self.text(id)?;
        self.anchors.expect(id.clone(), true);
        Some(Inline::Reference(id.text.into()))
    }

    /// Gives the headings their texts, and checks that each anchor that is referred to exists.
    pub(super) fn resolve_references(&mut self) {
        let headings = self.article.headings.iter();
        let texts = headings.map(|it| (it.anchor.clone(), self.article.plain(&it.text)));
        let texts: Vec<_> = texts.collect();
        self.article.places.extend(texts);
        let had_errors = self.errors > 0;
        for (anchor, needs_text) in std::mem::take(&mut self.anchors.expected) {
            let name = &*anchor.text;
            // An `id` that is written and gave no place belongs to something that has an error already.
            let may_lack_place = had_errors || !needs_text;
            if self.article.places.contains_key(name)
                || (may_lack_place && self.anchors.written.contains(name))
            {
                continue;
            }
            let message =
                format!("no heading, table, figure or formula has the `id` `{}`", clip(name));
            let known = self.article.places.keys().map(String::as_str);
            let help = self.did_you_mean(name, known, "give one of them that `id`");
            self.error("unknown-reference", message, anchor.span, help);
        }
    }
}
