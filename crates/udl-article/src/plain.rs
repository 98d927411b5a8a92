//! An article's words without their markup.

use std::collections::HashMap;

use udl_ast::{Node, Value};
use udl_markup::for_each_part;

use crate::model::{Article, Block, Fact, FactValue, Inline};

/// Collects text.
#[derive(Default)]
struct Words<'a> {
    out: String,
    /// Without them, nothing depends on the rest of the article or on the wiki.
    places: Option<&'a HashMap<String, String>>,
}

impl Article<'_> {
    /// Some of its inlines as text, without notes and citations.
    pub(crate) fn plain(&self, inlines: &[Inline<'_>]) -> String {
        let mut words = Words { places: Some(&self.places), ..Words::default() };
        words.inlines(inlines);
        words.out
    }

    /// Its facts, its content and its notes as one line of text.
    pub(crate) fn whole_text(&self) -> String {
        let mut words = Words { places: Some(&self.places), ..Words::default() };
        words.facts(&self.facts);
        words.blocks(&self.content);
        self.notes.iter().for_each(|note| words.line(note));
        words.out.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// Inlines as text that is the same in a folder and alone: a link or a reference that has no label gives
/// its name.
pub(crate) fn as_written(inlines: &[Inline<'_>]) -> String {
    let mut words = Words::default();
    words.inlines(inlines);
    words.out
}

/// The text in any markup.
pub(crate) fn of_markup(markup: Node<'_>) -> String {
    let mut words = Words::default();
    words.markup(markup);
    words.out
}

impl Words<'_> {
    fn facts(&mut self, facts: &[Fact<'_>]) {
        for fact in facts {
            self.out.extend([&fact.label.text, " "]);
            match &fact.value {
                FactValue::Line(line) => self.line(line),
                FactValue::Group(group) => self.facts(group),
            }
        }
    }

    fn blocks(&mut self, blocks: &[Block<'_>]) {
        for block in blocks {
            match block {
                Block::Paragraph(text) => self.line(text),
                Block::Heading(heading) => self.line(&heading.text),
                Block::Quotation(blocks) => self.blocks(blocks),
                Block::List { items, .. } => items.iter().for_each(|item| self.blocks(item)),
                Block::Definitions(definitions) => {
                    for (term, meaning) in definitions {
                        self.out.extend([&term.text, " "]);
                        self.blocks(meaning);
                    }
                }
                Block::Table(table) => {
                    self.line(&table.caption);
                    table.rows.iter().flatten().for_each(|cell| self.line(cell));
                }
                Block::Figure(figure) => self.line(&figure.caption),
                Block::Code { code, .. } => self.out.extend([&code.text, " "]),
                Block::Native(markup) => self.line(&[Inline::Native(*markup)]),
                Block::Rule | Block::Formula { .. } | Block::Articles(_) => {}
            }
        }
    }

    fn line(&mut self, inlines: &[Inline<'_>]) {
        self.inlines(inlines);
        self.out.push(' ');
    }

    fn inlines(&mut self, inlines: &[Inline<'_>]) {
        for inline in inlines {
            match inline {
                Inline::Text(text) => self.out += &text.text,
                Inline::Space | Inline::LineBreak => self.out.push(' '),
                Inline::Styled(_, inner) => self.inlines(inner),
                Inline::Link(link) => match (&link.bare_name, self.places) {
                    (Some(name), None) => self.out += name,
                    _ => self.inlines(&link.label),
                },
                Inline::Image(image) => self.out += &image.description,
                Inline::Reference(anchor) => {
                    self.out += self.places.and_then(|it| it.get(anchor)).unwrap_or(anchor);
                }
                Inline::Formula(markup) | Inline::Native(markup) => self.markup(*markup),
                Inline::Note(_) | Inline::Citation(_) => {}
            }
        }
    }

    fn markup(&mut self, markup: Node<'_>) {
        for_each_part(markup, |part, is_spaced, _| {
            self.out += if is_spaced { " " } else { "" };
            match part.value() {
                Value::Text(text) => self.out += text,
                Value::Directive(call) if !matches!(call.label(), "script" | "style") => {
                    call.arguments().for_each(|argument| self.markup(argument));
                }
                _ => {}
            }
        });
    }
}
