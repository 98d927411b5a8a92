//! The parts of a page round its content. Each adds nothing if it has nothing to show.

use udl_ast::Builder;

use super::{Place, Writer, tree::Elements};
use crate::{
    address,
    list::DAY_LENGTH,
    model::{Fact, FactValue, Heading},
};

impl Writer<'_> {
    pub(super) fn navigation(&self, out: &mut Builder) {
        let Some(pages) = self.wiki.and_then(|wiki| wiki.navigation()) else { return };
        out.open("header", &[("class", "site")]).open_link(&pages.index).text("Home").close();
        if !pages.search.is_empty() {
            out.open("form", &[("role", "search"), ("action", &address::encoded(&pages.search))]);
            let named = [("placeholder", "Search"), ("aria-label", "Search")];
            out.open("input", &[[("type", "search"), ("name", "q")], named].concat());
            out.close().close();
        }
        out.close();
    }

    pub(super) fn lead(&mut self, out: &mut Builder) {
        if !self.article.lead.is_empty() {
            self.inlines(&self.article.lead, out.open("p", &[("class", "lead")]));
            out.close();
        }
    }

    pub(super) fn byline(&self, out: &mut Builder) {
        let day = self.article.date.as_ref().and_then(|date| date.get(..DAY_LENGTH));
        if day.is_none() && self.article.tags.is_empty() {
            return;
        }
        out.open("p", &[("class", "byline")]);
        if let Some(day) = day {
            out.open("time", &[]).text(day).close();
        }
        for tag in &self.article.tags {
            out.space();
            match self.wiki.and_then(|wiki| wiki.tag_address(&tag.text)) {
                Some(page) => {
                    out.open("a", &[("class", "tag"), ("href", &address::encoded(&page))])
                }
                None => out.open("span", &[("class", "tag")]),
            };
            out.words(tag).close();
        }
        out.close();
    }

    pub(super) fn fact_box(&mut self, out: &mut Builder) {
        if !self.article.facts.is_empty() {
            out.open("aside", &[("class", "facts"), ("aria-label", "Facts")]);
            self.facts(&self.article.facts, out);
            out.close();
        }
    }

    fn facts(&mut self, facts: &[Fact<'_>], out: &mut Builder) {
        out.open("dl", &[]);
        for fact in facts {
            let is_group = matches!(fact.value, FactValue::Group(_));
            out.open("div", if is_group { &[("class", "group")] } else { &[] });
            out.open("dt", &[]).words(&fact.label).close().open("dd", &[]);
            match &fact.value {
                FactValue::Group(group) => self.facts(group, out),
                FactValue::Line(line) => {
                    self.inlines(line, out);
                    if let Some(unit) = fact.unit.as_ref().filter(|_| !line.is_empty()) {
                        out.at(fact.label.span).string(&format!("\u{a0}{unit}"));
                    }
                }
            }
            out.close().close();
        }
        out.close();
    }

    pub(super) fn contents(&mut self, out: &mut Builder) {
        if self.article.has_contents() {
            open_section("nav", "contents", "Contents", out);
            self.outline(&self.article.headings, out);
            out.close();
        }
    }

    /// A list of `headings`, in which each has those of a lower rank that follow it.
    fn outline(&mut self, mut headings: &[Heading<'_>], out: &mut Builder) {
        out.open("ol", &[]);
        while let Some((heading, rest)) = headings.split_first() {
            let below = rest.iter().take_while(|next| next.level > heading.level).count();
            out.open("li", &[]).open_link(&format!("#{}", heading.anchor));
            self.inlines_in(Place::Contents, &heading.text, out);
            out.close();
            if below > 0 {
                self.outline(&rest[..below], out);
            }
            out.close();
            headings = &rest[below..];
        }
        out.close();
    }

    pub(super) fn notes(&mut self, out: &mut Builder) {
        if self.article.notes.is_empty() {
            return;
        }
        open_section("section", "notes", "Notes", out).open("ol", &[]);
        for (note, number) in self.article.notes.iter().zip(1..) {
            self.inlines(note, out.open("li", &[("id", &format!("note:{number}"))]));
            if self.marked_notes.contains(&number) {
                let mark = format!("#mark:{number}");
                let back =
                    [("class", "back"), ("href", &*mark), ("aria-label", "Back to the text")];
                out.space().open("a", &back).text("↑").close();
            }
            out.close();
        }
        out.close().close();
    }

    pub(super) fn sources(&self, out: &mut Builder) {
        if self.article.sources.is_empty() {
            return;
        }
        open_section("section", "sources", "External links", out).open("ol", &[]);
        for (source, number) in self.article.sources.iter().zip(1..) {
            out.open("li", &[("id", &format!("source:{number}"))]).words(&source.name).text(":");
            out.space().open_link(&source.address.text).words(&source.address).close().close();
        }
        out.close().close();
    }

    pub(super) fn backlinks(&self, out: &mut Builder) {
        let articles = self.wiki.map(|wiki| wiki.backlinks()).unwrap_or_default();
        if articles.is_empty() {
            return;
        }
        open_section("nav", "backlinks", "Linked from", out).open("ul", &[]);
        for article in articles {
            out.open("li", &[]).open_link(&article.address).string(&article.summary.title);
            out.close().close();
        }
        out.close().close();
    }
}

fn open_section<'o>(name: &str, class: &str, title: &str, out: &'o mut Builder) -> &'o mut Builder {
    out.open(name, &[("class", class), ("aria-label", title)]).open("h2", &[]).text(title).close()
}
