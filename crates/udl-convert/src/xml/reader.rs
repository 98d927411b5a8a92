//! From XML's events to directives.

use std::ops::Range;

use quick_xml::events::{BytesStart, Event};
use udl_ast::Builder;
use udl_parser::internal::clip;

use super::{DOCTYPE, entities::Entities, is_character, is_name, is_space};
use crate::{
    Content, Error, Reading,
    error::{character_at, mistake},
    flow::Flow,
    text_start, with_line_feeds,
};

pub(crate) fn read(source: &str, keep_whitespace: bool) -> Result<Reading, Error> {
    if let Some(at) = source.find(|character| !is_character(character)) {
        return Err(invalid(character_at(source, at), "this control character is not allowed"));
    }
    let start = text_start(source);
    if source[start..].starts_with('\u{feff}') {
        // The library would skip a second mark without counting it.
        return Err(invalid(character_at(source, start), "text stands outside the root element"));
    }
    let mut events = quick_xml::Reader::from_str(&source[start..]);
    let mut reader = Reader {
        source,
        out: Builder::new(),
        flow: Flow::default(),
        open: Vec::new(),
        entities: Entities::new(source),
        keep_whitespace,
        has_root: false,
        has_comments: false,
    };
    reader.out.begin_compound();
    loop {
        let from = start + events.buffer_position() as usize;
        let event = events.read_event().map_err(|error| {
            invalid(
                character_at(source, start + events.error_position() as usize),
                &error.to_string(),
            )
        })?;
        let place = from..start + events.buffer_position() as usize;
        if event == Event::Eof {
            return reader.finish(place);
        }
        reader.event(event, place.clone()).map_err(|cause| invalid(place.clone(), &cause))?;
        if let Some(error) = reader.out.error() {
            return Err(Error::unbuildable(error, place.into()));
        }
    }
}

struct Reader<'a> {
    source: &'a str,
    out: Builder,
    flow: Flow,
    open: Vec<Open>,
    entities: Entities,
    keep_whitespace: bool,
    has_root: bool,
    has_comments: bool,
}

struct Open {
    start_tag: Range<usize>,
    keeps_whitespace: bool,
    /// It stands in running text, where a space at its edge may be all that parts two words.
    is_inline: bool,
    has_text: bool,
}

impl Reader<'_> {
    fn event(&mut self, event: Event<'_>, place: Range<usize>) -> Result<(), String> {
        match event {
            Event::Start(tag) => {
                let keeps = self.start_tag(&tag, &place)?;
                self.out.at(place.clone().into()).begin_compound();
                let is_inline =
                    self.open.last().is_some_and(|parent| parent.is_inline || parent.has_text);
                self.open.push(Open {
                    start_tag: place,
                    keeps_whitespace: keeps,
                    is_inline,
                    has_text: false,
                });
            }
            Event::Empty(tag) => _ = self.start_tag(&tag, &place).map(|_| self.out.end())?,
            Event::End(_) => {
                self.flow.flush(&mut self.out);
                self.out.end().end();
                self.open.pop();
            }
            Event::Text(text) if self.open.is_empty() && text.chars().all(is_space) => {}
            Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) if self.open.is_empty() => {
                return Err("text stands outside the root element".into());
            }
            Event::Text(text) => self.text(&text, place),
            Event::CData(text) => self.text(&text, place),
            Event::GeneralRef(name) => {
                let mut text = String::new();
                self.entities.expand(&name, 0, &mut text)?;
                if name.starts_with('#') {
                    self.flow.exact(&text, place.into())
                } else {
                    self.text(&text, place)
                }
            }
            Event::PI(instruction) if !is_name(instruction.target()) => {
                return Err("this instruction has no valid target".into());
            }
            Event::PI(instruction) => self.instruction(
                &format!("?{}", instruction.target()),
                instruction.content(),
                place,
            ),
            Event::DocType(_) if self.has_root => {
                return Err("a document type must come before the root element".into());
            }
            Event::DocType(doctype) => {
                self.entities.declare_from(&doctype);
                self.instruction(DOCTYPE, &doctype, place);
            }
            Event::Comment(_) => self.has_comments = true,
            Event::Decl(_) | Event::Eof => {}
        }
        Ok(())
    }

    /// Returns whether the element's whitespace is kept.
    fn start_tag(&mut self, tag: &BytesStart<'_>, place: &Range<usize>) -> Result<bool, String> {
        if self.open.is_empty() && std::mem::replace(&mut self.has_root, true) {
            return Err("there is a second root element".into());
        }
        self.begin(named(tag.name().0)?, place);
        let mut keeps = self.keeps_whitespace();
        let mut seen = std::collections::HashSet::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|_| "an attribute must be `name=\"value\"`")?;
            let (name, mut value) = (named(attribute.key.0)?, String::new());
            if !seen.insert(name) {
                return Err(format!("the attribute `{}` is given more than once", clip(name)));
            }
            self.entities.unescape(
                &with_line_feeds(&attribute.value).replace(is_space, " "),
                0,
                &mut value,
            )?;
            if name == "xml:space" {
                keeps = self.keep_whitespace || value == "preserve";
            }
            self.out.at(place.clone().into()).key(name).at(place.clone().into()).text(&value);
        }
        Ok(keeps)
    }

    fn instruction(&mut self, label: &str, content: &str, place: Range<usize>) {
        self.begin(label, &place);
        match content.trim_start_matches(is_space) {
            "" => self.out.end(),
            content => self.out.at(place.into()).text(&with_line_feeds(content)).end(),
        };
    }

    fn begin(&mut self, label: &str, place: &Range<usize>) {
        if self.open.is_empty() {
            self.flow.space();
        }
        self.flow.flush(&mut self.out);
        self.out.at(place.clone().into()).begin_directive(label);
    }

    fn text(&mut self, text: &str, place: Range<usize>) {
        if self.keeps_whitespace() {
            return self.flow.exact(&with_line_feeds(text), place.into());
        }
        let Some(open) = self.open.last_mut() else { return };
        let (before, after) = (&self.source[..open.start_tag.start], &self.source[place.end..]);
        let after_end_tag =
            after.strip_prefix("</").and_then(|tag| tag.split_once('>')).map(|(_, after)| after);
        let touches_next =
            |after: &str| after.starts_with(|c| !is_space(c) && (open.is_inline || c != '<'));
        let keeps_start =
            open.is_inline && place.start == open.start_tag.end && !before.ends_with(is_space);
        let keeps_end = after_end_tag.is_some_and(touches_next);
        let words: Vec<&str> = text.split(is_space).filter(|word| !word.is_empty()).collect();
        open.has_text |= !words.is_empty();
        let edge = |flow: &mut Flow, is_kept| {
            if is_kept { flow.exact(" ", place.clone().into()) } else { flow.space() }
        };
        if text.starts_with(is_space) {
            edge(&mut self.flow, keeps_start || (keeps_end && words.is_empty()));
        }
        self.flow.exact(&words.join(" "), place.clone().into());
        if text.ends_with(is_space) && !words.is_empty() {
            edge(&mut self.flow, keeps_end);
        }
    }

    fn keeps_whitespace(&self) -> bool {
        self.open.last().map_or(self.keep_whitespace, |open| open.keeps_whitespace)
    }

    fn finish(mut self, end: Range<usize>) -> Result<Reading, Error> {
        match self.open.pop() {
            Some(Open { start_tag, .. }) => {
                return Err(invalid(start_tag, "this element is never closed"));
            }
            None if !self.has_root => return Err(invalid(end, "there is no root element")),
            None => self.out.end(),
        };
        let document = self.out.finish().map_err(|error| Error::unbuildable(error, end.into()))?;
        Ok(Reading { content: Content::Tree(document), has_comments: self.has_comments })
    }
}

fn named(name: &str) -> Result<&str, String> {
    if is_name(name) { Ok(name) } else { Err(format!("`{}` is not a valid name", clip(name))) }
}

fn invalid(place: Range<usize>, cause: &str) -> Error {
    let help =
        "XML has one root element, closes every tag, and writes `<` and `&` as `&lt;` and `&amp;`";
    mistake("invalid-xml", place, format!("invalid XML: {cause}"), help).into()
}
