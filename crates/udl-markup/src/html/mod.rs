//! Markup to HTML.

mod elements;
mod escape;
mod formula;
mod nesting;
mod prolog;
mod wide;

use std::collections::HashSet;

use udl_ast::{Directive, Kind, Node, Value};
use udl_diagnostic::clip;

use crate::{Error, Options, files::Sources, flatten::for_each_part, macros};
use elements::Display;
pub use elements::is_html_block;
use nesting::{Nesting, Plain};

pub(crate) fn write(
    markup: Node<'_>,
    sources: &Sources<'_>,
    options: &Options<'_>,
) -> Result<String, Error> {
    let mut writer = Writer {
        out: String::new(),
        nesting: Nesting::default(),
        join_wide: options.join_wide,
        sources,
        #[cfg(feature = "mathml")]
        formulas: Default::default(),
    };
    writer.content(markup, options.pretty.then_some(0))?;
    Ok(writer.out)
}

struct Writer<'a> {
    out: String,
    nesting: Nesting,
    join_wide: bool,
    #[cfg_attr(not(feature = "mathml"), expect(dead_code))]
    sources: &'a Sources<'a>,
    #[cfg(feature = "mathml")]
    formulas: crate::mathml::Formulas,
}

impl Writer<'_> {
    /// `level` is the indentation of a block's content, where line breaks may be added.
    /// Returns whether the content was put on lines of its own.
    fn content(&mut self, content: Node<'_>, level: Option<usize>) -> Result<bool, Error> {
        let parts = flatten(content);
        let displays: Vec<_> = parts
            .iter()
            .map(|&(part, _)| level.map_or(Display::Inline, |_| elements::display(part)))
            .collect();
        let joins_wide = self.join_wide && !self.nesting.is_inside("pre listing");
        let has_inline = displays.contains(&Display::Inline);
        let has_lines = displays.contains(&Display::Block) || (!has_inline && !parts.is_empty());
        for (index, &(part, is_spaced)) in parts.iter().enumerate() {
            let is_edge =
                index == 0 || !has_inline || displays[index - 1..=index].contains(&Display::Block);
            match level {
                Some(level) if has_lines && is_edge => self.line(level),
                _ if joins_wide && index > 0 && wide::parts_touch(parts[index - 1].0, part) => {}
                _ if is_spaced => self.out.push(' '),
                _ => {}
            }
            match part.value() {
                Value::Empty | Value::Compound(_) => {}
                Value::Text(text) if joins_wide && !part.is_quoted() => {
                    escape::text(&wide::joined(text), false, part.span(), &mut self.out)?;
                }
                Value::Text(text) => escape::text(text, false, part.span(), &mut self.out)?,
                Value::Directive(call) if call.label() == "@raw" => self.out += macros::raw(call)?,
                Value::Directive(call) if call.label() == "@doctype" => {
                    macros::arguments::<0>(call)?;
                    self.out += "<!doctype html>";
                }
                Value::Directive(call) if macros::is_formula(call) => self.formula(call)?,
                Value::Directive(call) if prolog::is_part(call.label()) => {
                    prolog::write(call, &mut self.out)?;
                }
                Value::Directive(element) => {
                    self.element(element, level.filter(|_| displays[index] == Display::Block))?;
                }
                Value::Sequence(_) | Value::Dictionary(_) => return Err(Error::not_content(part)),
            }
        }
        Ok(has_lines)
    }

    fn element(&mut self, element: Directive<'_>, level: Option<usize>) -> Result<(), Error> {
        let (label, name) = (element.label(), element.label().to_ascii_lowercase());
        self.start_tag(element, &name)?;
        let is_html = !self.nesting.is_foreign(&name);
        let is_void = is_html && elements::is_void(&name);
        let content = content_of(element, is_void)?;
        let (start, drops_newline) =
            (self.out.len(), is_html && elements::drops_first_newline(&name));
        // Elements in an `iframe` are a fallback for browsers that do read them as markup.
        let is_fallback = || name != "xmp" && content.is_some_and(has_elements);
        let place = self
            .nesting
            .plain_content_of(&name)
            .filter(|&place| place != Plain::Raw || !is_fallback());
        self.nesting.enter(name, element);
        if is_void {
            self.nesting.leave();
            return Ok(());
        }
        match (content, place) {
            (None, _) => {}
            (Some(content), Some(place)) => self.plain(content, place)?,
            (Some(content), None) => {
                let level = level.filter(|_| !drops_newline);
                let has_lines = self.content(content, level.map(|level| level + 1))?;
                if has_lines && let Some(level) = level {
                    self.line(level);
                }
            }
        }
        self.nesting.leave();
        if drops_newline && self.out[start..].starts_with('\n') {
            self.out.insert(start, '\n');
        }
        self.out.extend(["</", label, ">"]);
        Ok(())
    }

    fn start_tag(&mut self, element: Directive<'_>, name: &str) -> Result<(), Error> {
        // Nothing can close `plaintext`, so the rest of the page would show as its source.
        if !elements::is_element_name(name) || name == "plaintext" {
            let message = format!("`{}` cannot be the name of an element", clip(element.label()));
            let help = match name.starts_with('/') {
                true => "a tag is written `<+p>…<-p>`, not `<p>…</p>`",
                false => {
                    "a name is a letter and then letters, digits or `-`; a macro starts with `@`"
                }
            };
            return Err(Error::new("invalid-name", message, element.label_span(), help));
        }
        self.out.extend(["<", element.label()]);
        self.attributes(element)?;
        self.out.push('>');
        Ok(())
    }

    fn attributes(&mut self, element: Directive<'_>) -> Result<(), Error> {
        let mut seen = HashSet::new();
        for attribute in element.attributes() {
            let (key, span) = (attribute.key(), attribute.key_span());
            if !elements::is_attribute_name(key) {
                let message = format!("`{}` cannot be the name of an attribute", clip(key));
                let help = "write `name:value`, and put a value with spaces in quotes";
                return Err(Error::new("invalid-name", message, span, help));
            } else if !seen.insert(key.to_ascii_lowercase()) {
                let message = format!("the attribute `{}` is given more than once", clip(key));
                return Err(Error::new(
                    "duplicate-attribute",
                    message,
                    span,
                    "a browser would drop this one",
                ));
            }
            self.out.extend([" ", key]);
            if attribute.value().kind() != Kind::Empty {
                self.out += "=\"";
                self.plain(attribute.value(), Plain::Attribute)?;
                self.out += "\"";
            }
        }
        Ok(())
    }

    fn plain(&mut self, content: Node<'_>, place: Plain) -> Result<(), Error> {
        let parts = flatten(content);
        // Text is escaped a whole run at a time, as an end tag could be spread over several parts.
        let mut run = String::new();
        for (part, is_spaced) in parts {
            run += if is_spaced { " " } else { "" };
            match part.value() {
                Value::Empty => {}
                Value::Text(text) => run += text,
                Value::Directive(call) if call.label() == "@raw" => {
                    self.escaped(&std::mem::take(&mut run), place, content)?;
                    self.out += macros::raw(call)?;
                }
                // An attribute cannot show `<b>:bold`, but it can hold the word.
                Value::Directive(element)
                    if place == Plain::Attribute
                        && element.attributes().len() == 0
                        && element.arguments().len() == 1 =>
                {
                    self.escaped(&std::mem::take(&mut run), place, content)?;
                    element.arguments().try_for_each(|inner| self.plain(inner, place))?;
                }
                _ => {
                    let message = format!("only text can stand here, not {}", part.kind());
                    return Err(Error::new(
                        "not-markup",
                        message,
                        part.span(),
                        "put the text in quotes",
                    ));
                }
            }
        }
        self.escaped(&run, place, content)
    }

    fn escaped(&mut self, text: &str, place: Plain, within: Node<'_>) -> Result<(), Error> {
        let span = within.span();
        if matches!(place, Plain::Attribute | Plain::Content) {
            return escape::text(text, place == Plain::Attribute, span, &mut self.out);
        }
        if text.contains('<') && self.nesting.may_be_read_as_markup(place) {
            let message = "a browser could read the `<` in this text as markup".into();
            let help = "move the element out of the `svg`, `math`, `select` or frame set";
            return Err(Error::new("unwritable", message, span, help));
        }
        let write = if place == Plain::Code { escape::code } else { escape::raw };
        write(text, &self.nesting.read_as_text(), span, &mut self.out)
    }

    fn line(&mut self, level: usize) {
        if !self.out.is_empty() {
            self.out.push('\n');
            self.out.extend(std::iter::repeat_n("  ", level));
        }
    }
}

fn content_of<'a>(element: Directive<'a>, is_void: bool) -> Result<Option<Node<'a>>, Error> {
    let (mut arguments, label) = (element.arguments(), clip(element.label()));
    match (arguments.next(), arguments.next()) {
        (_, Some(second)) => {
            let message = format!("the element `{label}` has more than one argument");
            Err(Error::new(
                "wrong-argument",
                message,
                second.span(),
                "put all its content in one pair of braces",
            ))
        }
        (Some(content), _) if is_void && content.kind() != Kind::Empty => {
            let message = format!("the element `{label}` cannot have content");
            Err(Error::new("wrong-argument", message, content.span(), "put this after the element"))
        }
        (content, _) => Ok(content),
    }
}

fn has_elements(content: Node<'_>) -> bool {
    flatten(content)
        .iter()
        .any(|(part, _)| part.as_directive().is_ok_and(|it| it.label() != "@raw"))
}

/// The parts of nested compounds in one row, each with whether a space comes before it.
fn flatten(content: Node<'_>) -> Vec<(Node<'_>, bool)> {
    let mut parts = Vec::new();
    for_each_part(content, |part, is_spaced, _| parts.push((part, is_spaced)));
    parts
}
