//! What stands in a line of text.

use udl_ast::{Directive, Kind, Node, Value};
use udl_markup::Expansion;

use super::{Reader, has_failed, parts};
use crate::{
    Label, Target,
    model::{Inline, Text},
    plain, shape,
    vocabulary::{InlineLabel, Meaning},
};

impl<'a> Reader<'a, '_> {
    /// Reads markup that may hold no block.
    pub(super) fn inlines(&mut self, markup: Node<'a>) -> Vec<Inline<'a>> {
        let mut line = Vec::new();
        for (part, is_spaced) in parts(markup) {
            line.extend(is_spaced.then_some(Inline::Space));
            self.inline(part, &mut line);
        }
        line
    }

    /// Adds one part to `line`.
    pub(super) fn inline(&mut self, part: Node<'a>, line: &mut Vec<Inline<'a>>) {
        match part.value() {
            Value::Empty | Value::Compound(_) => {}
            Value::Text(text) => {
                let text = Text { is_quoted: part.is_quoted(), ..Text::new(text, part.span()) };
                line.push(Inline::Text(text));
            }
            Value::Sequence(_) | Value::Dictionary(_) => self.not_content(part),
            Value::Directive(call) => {
                self.depth += 1;
                self.inline_directive(call, line);
                self.depth -= 1;
            }
        }
    }

    fn inline_directive(&mut self, call: Directive<'a>, line: &mut Vec<Inline<'a>>) {
        let Some(label) = Label::named(call.label()) else {
            if call.label().starts_with('@') {
                line.extend(self.macro_of_a_writer(call));
            } else if let Some(value) = self.placeholder(call) {
                line.extend(value);
            } else {
                self.check_arguments(call);
            }
            return;
        };
        match label.meaning {
            Meaning::Block(_) => {
                self.misplaced(call);
                self.check_arguments(call);
            }
            Meaning::Inline(meaning) if self.fits(call, label) => {
                line.extend(self.labelled(meaning, call));
            }
            Meaning::Inline(_) => {}
        }
    }

    fn labelled(&mut self, label: InlineLabel, call: Directive<'a>) -> Option<Inline<'a>> {
        let argument = call.arguments().next();
        match label {
            InlineLabel::Styled(style) => Some(Inline::Styled(style, self.inlines(argument?))),
            InlineLabel::LineBreak => Some(Inline::LineBreak),
            InlineLabel::Formula => Some(Inline::Formula(self.formula(argument?))),
            InlineLabel::Image => {
                let description = self.required(call, "alt").and_then(|it| self.description(it));
                self.image(call, description.unwrap_or_default()).map(Inline::Image)
            }
            InlineLabel::Html => self.inline_html(call, argument?),
            InlineLabel::Tex => self.native(Target::Tex, argument?).map(Inline::Native),
            _ if self.is_in_link => {
                let message =
                    format!("`<{}>` makes a link, and so cannot stand in one", call.label());
                self.error("misplaced-label", message, call.label_span(), "put it after the link");
                None
            }
            InlineLabel::ArticleLink => self.article_link(call),
            InlineLabel::AddressLink => self.address_link(call),
            InlineLabel::Reference => self.reference(argument?),
            InlineLabel::Citation => self.citation(argument?),
            InlineLabel::Note => Some(self.note(argument?)),
        }
    }

    fn note(&mut self, markup: Node<'a>) -> Inline<'a> {
        // It takes its number before the notes inside it do.
        let index = self.article.notes.len();
        self.article.notes.push(Vec::new());
        self.article.notes[index] = self.inlines(markup);
        Inline::Note(index + 1)
    }

    /// Reads one of the macros that expansion leaves.
    fn macro_of_a_writer(&mut self, call: Directive<'a>) -> Option<Inline<'a>> {
        let (label, span) = (call.label(), call.label_span());
        match label {
            Expansion::FAILED => {}
            "@raw" => return Some(Inline::Native(call.node())),
            "@~" => match shape::argument_error(call, (0, 0), "<@~>") {
                Some(error) => self.report(error),
                None => return Some(Inline::Text(Text::new("\u{a0}", span))),
            },
            _ => {
                let message = format!("`<{label}>` is for one target alone");
                self.error("misplaced-label", message, span, "put it in `<html>` or `<tex>`");
            }
        }
        None
    }

    pub(super) fn misplaced(&mut self, call: Directive<'a>) {
        let message =
            format!("`<{}>` makes a block, and only a line of text fits here", call.label());
        let help =
            "a block stands in the content, in a list or in a quotation; `<br>` breaks a line";
        self.error("misplaced-label", message, call.label_span(), help);
    }

    /// Looks for further mistakes inside a directive that cannot be read.
    fn check_arguments(&mut self, call: Directive<'a>) {
        // What the arguments of such a label mean is not known, but a link is a link anywhere.
        let mut unvisited: Vec<_> = call.arguments().collect();
        while let Some(node) = unvisited.pop() {
            match node.as_directive().map(|inner| inner.label()) {
                Ok("@" | "a" | "cite" | "ref") => self.inline(node, &mut Vec::new()),
                Ok("$" | "$$" | "html" | "tex") => {}
                _ => unvisited.extend(node.children()),
            }
        }
    }

    /// A value that must be text. It may show entries.
    pub(super) fn text(&mut self, value: Node<'a>) -> Option<Text<'a>> {
        if let Value::Text(text) = value.value() {
            return Some(Text { is_quoted: value.is_quoted(), ..Text::new(text, value.span()) });
        }
        let mut text = String::new();
        for (part, is_spaced) in parts(value) {
            text += if is_spaced { " " } else { "" };
            match part.value() {
                Value::Empty => {}
                Value::Text(words) => text += words,
                _ if has_failed(part) => return None,
                Value::Directive(call) if is_placeholder(call) => {
                    self.depth += 1;
                    let line = self.placeholder(call);
                    self.depth -= 1;
                    text += &plain::as_written(&line?);
                }
                _ => {
                    let kind = if part.kind() == Kind::Directive { "markup" } else { "a list" };
                    let message = format!("only text can stand here, not {kind}");
                    self.error("not-markup", message, part.span(), "put the text in quotes");
                    return None;
                }
            }
        }
        Some(Text::new(text, value.span()))
    }

    pub(super) fn description(&mut self, value: Node<'a>) -> Option<String> {
        self.text(value).map(|text| text.text.into())
    }
}

fn is_placeholder(call: Directive<'_>) -> bool {
    !call.label().starts_with('@') && Label::named(call.label()).is_none()
}
