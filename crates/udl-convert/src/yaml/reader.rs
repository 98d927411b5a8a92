//! From YAML's events to a value.

use std::ops::Range;

use granit_parser::{Event, StructureStyle};
use udl_ast::MAX_DEPTH;
use udl_diagnostic::{clip, too_deep};

use super::{
    aliases::{self, Anchors},
    events::{Events, Located, invalid},
    scalar,
};
use crate::{
    Data, Entry, Error, Value,
    comments::Found,
    content::{Content, Reading},
    error::mistake,
    notes::Notes,
    pasted,
    spelling::Spelling,
    tag,
};

pub(crate) fn read(source: &str) -> Result<Reading, Error> {
    let mut reader = Reader {
        source,
        events: Events::new(source)?,
        anchors: Anchors::new(source),
        notes: Default::default(),
    };
    let value = reader.stream()?;
    value.check_as_read()?;
    let found = |place: Range<usize>| {
        Found::new(place.clone(), source[place].strip_prefix('#').unwrap_or_default())
    };
    let mut comments: Vec<Found> = reader.events.comments.into_iter().map(found).collect();
    comments.sort_by_key(|comment| comment.span.start());
    Ok(Reading { content: Content::Data(value), comments, notes: reader.notes })
}

struct Reader<'a> {
    source: &'a str,
    events: Events<'a>,
    anchors: Anchors,
    notes: Notes,
}

impl<'a> Reader<'a> {
    fn stream(&mut self) -> Result<Value, Error> {
        let mut documents = Vec::new();
        let mut marker = 0..0;
        let mut ends_empty = false;
        loop {
            match self.events.next()? {
                (Event::StreamEnd { .. }, _) => break,
                (Event::DocumentStart { .. }, place) => marker = place,
                (Event::StreamStart { .. } | Event::DocumentEnd { .. }, _) => {}
                event => {
                    ends_empty = is_left_out(&event.0) && event.0.tag().is_none();
                    let mut document = self.value(event, marker.end, 0)?;
                    if ends_empty {
                        document.span = marker.clone().into();
                    }
                    documents.push(document);
                }
            }
        }
        if documents.len() < 2 {
            return Ok(documents.pop().unwrap_or(Data::Null.into()));
        }
        if ends_empty {
            self.notes.at(marker, "the last `---` adds an empty document");
        }
        Ok(Value::at(0..self.source.len(), Data::Sequence(documents)).spelled(Spelling::YamlStream))
    }

    /// `after` is the end of what comes before the value, such as its key.
    fn value(
        &mut self,
        (event, place): Located<'a>,
        after: usize,
        depth: usize,
    ) -> Result<Value, Error> {
        let tag = event.tag().map(|it| tag::shortest(&[it.handle(), it.suffix()].concat()));
        let mut value = match &event {
            Event::Alias { anchor_id, .. } => {
                self.notes
                    .at(place.clone(), "an alias is replaced by a copy of its anchor's value");
                return self.anchors.expand(*anchor_id, place, depth);
            }
            Event::Scalar { .. } if is_left_out(&event) && tag.is_none() => {
                scalar_value("", true, None, after..after)?
            }
            Event::Scalar { value, style, .. } => {
                let text = if style.is_omitted() { "" } else { value };
                if style.is_plain() {
                    self.note_pasted_text(place.clone());
                }
                scalar_value(text, style.is_plain(), tag.as_deref(), self.trimmed(place))?
            }
            _ if depth == MAX_DEPTH => return Err(too_deep(place.into()).into()),
            Event::SequenceStart { style, .. } => {
                check_tag(tag.as_deref(), &["!!seq", "!!omap", "!!pairs"], &place)?;
                self.sequence(place, after, *style, depth + 1)?
            }
            Event::MappingStart { style, .. } => {
                check_tag(tag.as_deref(), &["!!map", "!!set", "!!omap"], &place)?;
                self.mapping(place, *style, depth + 1)?
            }
            _ => return Err(invalid(place, "a value is missing")),
        };
        value.tag = tag.filter(|it| tag::is_standard(it) || tag::is_custom(it)).map(Into::into);
        if let Some(anchor) = event.anchor_id() {
            self.anchors.define(anchor, &value, depth)?;
        }
        Ok(value)
    }

    fn sequence(
        &mut self,
        opener: Range<usize>,
        after: usize,
        style: StructureStyle,
        depth: usize,
    ) -> Result<Value, Error> {
        let mut elements = Vec::new();
        let mut end = after;
        let closer = loop {
            match self.events.next()? {
                (Event::SequenceEnd { .. }, closer) => break closer,
                event => {
                    let mut element = self.value(event, end, depth)?;
                    if element.span.range().is_empty() {
                        element.span = self.dash_after(end).into();
                    }
                    end = element.span.end();
                    self.keep_brackets(&mut element, style);
                    elements.push(element);
                }
            }
        };
        let end = if style == StructureStyle::Flow { closer.end } else { end };
        Ok(Value::at(opener.start.min(end)..end, Data::Sequence(elements)))
    }

    fn mapping(
        &mut self,
        opener: Range<usize>,
        style: StructureStyle,
        depth: usize,
    ) -> Result<Value, Error> {
        let mut entries = Vec::new();
        let mut merges = Vec::new();
        let mut end = opener.end;
        let closer = loop {
            let (event, place) = self.events.next()?;
            if matches!(event, Event::MappingEnd { .. }) {
                break place;
            }
            let mut entry = self.key((event, place.clone()), depth)?;
            if entry.key == "<<" && entry.is_plain_in_yaml {
                self.notes
                    .at(place.clone(), "a merge key is replaced by the entries that it brings");
                merges.push(entries.len());
            }
            let event = self.events.next()?;
            entry.value = self.value(event, entry.key_span.end(), depth)?;
            end = entry.value.span.end();
            self.keep_brackets(&mut entry.value, style);
            entries.push(entry);
        };
        if !merges.is_empty() {
            entries = aliases::merge(self.source, entries, &merges)?;
        }
        let end = if style == StructureStyle::Flow { closer.end } else { end };
        Ok(Value::at(opener.start.min(end)..end, Data::Map(entries)))
    }

    /// An entry that has no value yet.
    fn key(&mut self, (event, place): Located<'a>, depth: usize) -> Result<Entry, Error> {
        let written = match event.scalar() {
            Some((_, style)) if style.is_omitted() => Some(String::new()),
            Some((text, _)) => Some(text.to_owned()),
            None => None,
        };
        let key = self.value((event, place.clone()), place.start, depth)?;
        let text = match (written, key.spelling(), &key.data) {
            (Some(text), ..) => text,
            (_, Some(Spelling::YamlPlain(text)), _)
            | (.., Data::String(text) | Data::Number(text)) => text.clone(),
            _ => {
                let help = "no other format has such keys; if it is text, put it in quotes";
                return Err(mistake("invalid-yaml", place, "this key is not a scalar", help).into());
            }
        };
        if key.tag.is_some() {
            self.notes.at(place, "the tag of a key is left out");
        }
        let is_plain_in_yaml = key.tag.is_none() && key.spelling().is_some();
        Ok(Entry { key_span: key.span, is_plain_in_yaml, ..Entry::new(text, Data::Null) })
    }

    /// Keeps the text of a collection that is in brackets on one line of a block, so that a comment on
    /// that line can stay there. One with an anchor, an alias, a tag or a merge key is written anew.
    fn keep_brackets(&self, value: &mut Value, around: StructureStyle) {
        if around == StructureStyle::Flow || value.children().next().is_none() {
            return;
        }
        let written = &self.source[value.span.range()];
        let is_in_brackets = written.starts_with(['[', '{']) && written.ends_with([']', '}']);
        if is_in_brackets && !written.contains(['\n', '\r', '&', '*', '!', '<']) {
            value.spelling = Some(Box::new(Spelling::YamlFlow(written.into())));
        }
    }

    /// Notes a scalar without quotes that takes in what was most likely meant as syntax.
    fn note_pasted_text(&mut self, place: Range<usize>) {
        let written = &self.source[place.clone()];
        if let Some(fence) = pasted::fences(written).nth(1) {
            let sentence = "this Markdown code fence and the lines around it are read as one text";
            return self.notes.at(place.start + fence.start..place.start + fence.end, sentence);
        }
        let is_meant_as_syntax = |&(at, space): &(usize, &str)| {
            let (before, after) = (&written[..at], &written[at + space.len()..]);
            matches!(before, "" | "-")
                || before.ends_with(':')
                || after.is_empty()
                || after.starts_with('#')
        };
        let found = written.match_indices(pasted::is_odd_space).find(is_meant_as_syntax);
        if let Some((at, space)) = found {
            let name: String = space.chars().map(pasted::name_of).collect();
            let sentence = format!("{name} is text to YAML; if a plain space is meant, type one");
            self.notes.at(place.start + at..place.start + at + space.len(), sentence);
        }
    }

    /// The `-` of an element that is left out, which gives comments a place to hold on to.
    fn dash_after(&self, offset: usize) -> Range<usize> {
        let mut is_in_comment = false;
        for (index, byte) in self.source.bytes().enumerate().skip(offset) {
            match byte {
                b'#' => is_in_comment = true,
                b'\n' | b'\r' => is_in_comment = false,
                b'-' if !is_in_comment => return index..index + 1,
                _ => {}
            }
        }
        offset..offset
    }

    /// The place of a block scalar takes in the blank lines after it.
    fn trimmed(&self, place: Range<usize>) -> Range<usize> {
        let written = &self.source[place.clone()];
        place.start..place.start + written.trim_end_matches([' ', '\t', '\r', '\n']).len()
    }
}

fn is_left_out(event: &Event<'_>) -> bool {
    event.scalar().is_some_and(|(_, style)| style.is_omitted())
}

fn scalar_value(
    text: &str,
    is_plain: bool,
    tag: Option<&str>,
    place: Range<usize>,
) -> Result<Value, Error> {
    let data = match tag {
        Some(tag) => {
            scalar::of_tagged(text, is_plain, tag).ok_or_else(|| wrong_tag(tag, &place))?
        }
        None if is_plain => scalar::of_plain(text),
        None => Data::String(text.into()),
    };
    let value = Value::at(place, data);
    // A core tag is not written again, and the text alone might have another type.
    if is_plain && tag.is_none_or(|tag| tag::is_custom(tag) || tag::is_standard(tag)) {
        return Ok(value.spelled(Spelling::YamlPlain(text.into())));
    }
    Ok(value)
}

/// Refuses a tag of YAML's own on a sequence or a map, unless it is one of `fitting`.
fn check_tag(tag: Option<&str>, fitting: &[&str], place: &Range<usize>) -> Result<(), Error> {
    match tag {
        Some(tag) if tag != "!" && !tag::is_custom(tag) && !fitting.contains(&tag) => {
            Err(wrong_tag(tag, place))
        }
        _ => Ok(()),
    }
}

fn wrong_tag(tag: &str, place: &Range<usize>) -> Error {
    let message = format!("this value does not have the type that its tag `{}` names", clip(tag));
    mistake("invalid-yaml", place.clone(), message, "change the value, or remove the tag").into()
}
