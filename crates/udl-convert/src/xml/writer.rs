//! From directives to XML. Whitespace that would collapse when read again is written as references.

use std::{collections::HashSet, fmt::Write};

use udl_ast::{Directive, Node, Path, Span, Step, Value};
use udl_diagnostic::clip;

use super::{
    comments::{Gap, gaps, start_line},
    layout,
    namespaces::{self, Namespace},
    reader::is_one_instruction,
    syntax::{DOCTYPE, is_character, is_name},
};
use crate::{
    Error, Options,
    content::Origin,
    markup::is_space,
    notes::Notes,
    row::{Part, Row},
    value::cannot_hold,
    vocabulary::{holds_one_text, is_preformatted, styles_as_preformatted},
};

pub(crate) fn write(
    markup: Node<'_>,
    origin: Origin<'_>,
    options: &Options,
    notes: &mut Notes,
) -> Result<String, Error> {
    let keep_whitespace = options.keep_whitespace;
    let mut writer =
        Writer { out: String::new(), path: Path::new(), keep_whitespace, is_page: false };
    let mut roots = 0;
    let gaps = gaps(markup);
    for (index, (part, gap)) in Row::of(markup).parts.iter().zip(&gaps).enumerate() {
        gap.write_on_lines(0, index == 0, &mut writer.out);
        start_line(0, &mut writer.out);
        writer.inside(&part.steps, |writer| {
            match part.node.as_directive().map(Directive::label) {
                Ok(DOCTYPE | "@doctype") if roots > 0 => {
                    Err(writer.refuse("a late document type", part.node.span()))
                }
                Ok(label @ (DOCTYPE | "@doctype")) => writer.instruction(label, part.node),
                Ok(label) if label.starts_with('?') => writer.instruction(label, part.node),
                Ok(_) if roots > 0 => Err(writer.refuse("a second root element", part.node.span())),
                Ok(label) => {
                    roots += 1;
                    writer.is_page = label == "html";
                    let declarations = namespaces::missing(part.node, origin.node, notes);
                    let root =
                        part.node.as_directive().map_err(|_| writer.not_markup(part.node))?;
                    writer.element(root, &declarations, keep_whitespace, Some(0))
                }
                Err(_) => Err(writer.not_markup(part.node)),
            }
        })?;
    }
    if let Some(gap) = gaps.last() {
        gap.write_on_lines(0, false, &mut writer.out);
    }
    writer.out.push('\n');
    if roots == 0 { Err(writer.not_markup(markup)) } else { Ok(writer.out) }
}

struct Writer {
    out: String,
    path: Path,
    keep_whitespace: bool,
    /// Whether the root is `html`.
    is_page: bool,
}

impl Writer {
    /// `level` is the indentation, as long as every element around holds a list of elements.
    fn part(&mut self, node: Node<'_>, keeps: bool, level: Option<usize>) -> Result<(), Error> {
        match node.value() {
            Value::Directive(element) if element.label().starts_with('?') => {
                self.instruction(element.label(), node)
            }
            Value::Directive(element) => self.element(element, &[], keeps, level),
            Value::Text(text) => self.text(text, node.span(), |at, character| {
                let is_between_words = character == ' '
                    && text[..at].ends_with(|c| !is_space(c))
                    && text[at + 1..].starts_with(|c| !is_space(c));
                character == '\r' || (is_space(character) && !keeps && !is_between_words)
            }),
            _ => Err(self.not_markup(node)),
        }
    }

    fn element(
        &mut self,
        element: Directive<'_>,
        declarations: &[(String, Namespace<'_>)],
        mut keeps: bool,
        level: Option<usize>,
    ) -> Result<(), Error> {
        self.out.push('<');
        self.name(element.label(), element.label_span())?;
        for (key, namespace) in declarations {
            self.out.push(' ');
            self.name(key, element.label_span())?;
            match namespace {
                Namespace::Inherited(value) => self.attribute_value(*value)?,
                Namespace::Known(address) => self.out.extend(["=\"", address, "\""]),
            }
        }
        let level = level.filter(|_| !holds_one_text(element.label(), self.is_page));
        keeps |= is_preformatted(element.label(), false);
        let mut seen = HashSet::new();
        for attribute in element.attributes() {
            self.inside(&[Step::Key(attribute.key())], |writer| {
                if !seen.insert(attribute.symbol()) {
                    return Err(writer.refuse("the duplicate attribute", attribute.key_span()));
                }
                writer.out.push(' ');
                writer.name(attribute.key(), attribute.key_span())?;
                writer.attribute_value(attribute.value())
            })?;
            match (attribute.key(), attribute.value().as_text()) {
                ("xml:space", value) => keeps = self.keep_whitespace || value == Ok("preserve"),
                ("style", Ok(style)) => keeps |= styles_as_preformatted(style),
                _ => {}
            }
        }
        let mut arguments = element.arguments();
        match (arguments.next(), arguments.next()) {
            (_, Some(second)) => {
                return self.inside(&[Step::Index(1)], |writer| {
                    Err(writer.refuse("a second argument", second.span()))
                });
            }
            (None, _) => self.out.push_str("/>"),
            (Some(content), _) => {
                self.out.push('>');
                self.inside(&[Step::Index(0)], |writer| {
                    writer.content(&Row::of(content), &gaps(content), keeps, level)
                })?;
                self.out.extend(["</", element.label(), ">"]);
            }
        }
        Ok(())
    }

    fn content(
        &mut self,
        row: &Row<'_>,
        gaps: &[Gap<'_>],
        keeps: bool,
        level: Option<usize>,
    ) -> Result<(), Error> {
        let parts = &row.parts;
        let is_phrase = level.is_some() && !self.is_page && layout::is_phrase(row);
        let inner_level = level.filter(|_| layout::is_list(row) && !keeps && !parts.is_empty());
        let level = inner_level.filter(|_| !layout::wraps_text(row));
        if level.is_none() && row.starts_with_space {
            self.out.push(' ');
        }
        for (index, gap) in gaps.iter().enumerate() {
            let part = parts.get(index);
            if let Some(level) = level {
                gap.write_on_lines(level + 1, index == 0, &mut self.out);
                start_line(level + usize::from(part.is_some()), &mut self.out);
            } else {
                if part.map_or(row.ends_with_space, |part| part.is_spaced) {
                    self.out.push(' ');
                }
                gap.write_inline(&mut self.out);
            }
            let Some(part) = part else { break };
            self.inside(&part.steps, |writer| {
                let keeps = keeps || (is_phrase && part.node.as_text().is_ok());
                writer.part(part.node, keeps, inner_level.map(|level| level + 1))
            })?;
        }
        Ok(())
    }

    fn attribute_value(&mut self, value: Node<'_>) -> Result<(), Error> {
        self.out.push_str("=\"");
        let row = Row::of(value);
        if row.starts_with_space {
            self.out.push(' ');
        }
        for Part { node, is_spaced, .. } in row.parts {
            let text = node.as_text().map_err(|_| {
                self.refuse(&format!("{} in an attribute", node.kind()), node.span())
            })?;
            self.out.push_str(if is_spaced { " " } else { "" });
            self.text(text, node.span(), |_, character| {
                matches!(character, '"' | '\t' | '\r' | '\n')
            })?;
        }
        if row.ends_with_space {
            self.out.push(' ');
        }
        self.out.push('"');
        Ok(())
    }

    /// A processing instruction or a document type. Neither has escapes, so it is read back.
    fn instruction(&mut self, label: &str, node: Node<'_>) -> Result<(), Error> {
        let content = node.children().next().map_or(Some(""), |only| only.as_text().ok());
        let is_simple = node.children().count() <= 1
            && node.children().next().map(Node::span) == node.at(0).map(Node::span);
        let written =
            content.filter(|text| is_simple && text.chars().all(is_character)).and_then(|text| {
                match label {
                    "@doctype" => text.is_empty().then(|| "<!DOCTYPE html>".into()),
                    DOCTYPE => Some(format!("<!DOCTYPE {text}>")),
                    _ if !is_name(&label[1..]) || label.eq_ignore_ascii_case("?xml") => None,
                    _ => {
                        Some(format!("<{label}{}{text}?>", if text.is_empty() { "" } else { " " }))
                    }
                }
            });
        let written = written
            .filter(|written| is_one_instruction(written))
            .ok_or_else(|| self.refuse(&format!("this `<{}>`", clip(label)), node.span()))?;
        self.out += &written;
        Ok(())
    }

    fn text(
        &mut self,
        text: &str,
        span: Span,
        needs_reference: impl Fn(usize, char) -> bool,
    ) -> Result<(), Error> {
        for (at, character) in text.char_indices() {
            match character {
                '<' => self.out.push_str("&lt;"),
                '>' => self.out.push_str("&gt;"),
                '&' => self.out.push_str("&amp;"),
                '"' if needs_reference(at, character) => self.out.push_str("&quot;"),
                _ if !is_character(character) => {
                    return Err(
                        self.refuse(&format!("the character U+{:04X}", u32::from(character)), span)
                    );
                }
                _ if needs_reference(at, character) => {
                    _ = write!(self.out, "&#{};", u32::from(character))
                }
                _ => self.out.push(character),
            }
        }
        Ok(())
    }

    fn name(&mut self, name: &str, span: Span) -> Result<(), Error> {
        self.out.push_str(name);
        if is_name(name) {
            Ok(())
        } else {
            Err(self.refuse(&format!("the name `{}`", clip(name)), span))
        }
    }

    fn inside(
        &mut self,
        steps: &[Step<'_>],
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for step in steps {
            self.path.push(step.to_string());
        }
        write(self)?;
        for _ in steps {
            self.path.pop();
        }
        Ok(())
    }

    fn refuse(&self, what: &str, span: Span) -> Error {
        cannot_hold("unwritable", "XML", what, &self.path, span).into()
    }

    fn not_markup(&self, node: Node<'_>) -> Error {
        let error =
            cannot_hold("unwritable", "XML", &node.kind().to_string(), &self.path, node.span());
        error
            .with_help("XML is markup: one root directive, with text and directives inside it")
            .into()
    }
}
