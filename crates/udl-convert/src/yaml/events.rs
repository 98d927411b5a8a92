//! The parser's events with their places in bytes. Comments are set aside as they pass.

use std::ops::Range;

use granit_parser::{ErrorKind, Event, Marker, Parser, ScanError, StrInput};
use udl_ast::MAX_DEPTH;
use udl_diagnostic::too_deep;

use crate::{
    Error,
    error::{character_at, mistake},
    text::text_start,
};

/// An event, and its bytes in the source. They start at the tag, if it has one.
pub(super) type Located<'a> = (Event<'a>, Range<usize>);

pub(super) struct Events<'a> {
    source: &'a str,
    parser: Parser<'a, StrInput<'a>>,
    /// Each comment so far, from its `#` to the end of its line.
    pub(super) comments: Vec<Range<usize>>,
}

impl<'a> Events<'a> {
    pub(super) fn new(source: &'a str) -> Result<Self, Error> {
        if let Some(at) = source.find('\0') {
            // The parser would take it for the end of the input.
            return Err(invalid(at..at + 1, "a NUL character cannot stand here"));
        }
        let options = granit_parser::options! {
            flow_nesting_limit: MAX_DEPTH + 1,
            block_nesting_limit: MAX_DEPTH + 1,
            max_buffered_comment_events: usize::MAX,
        };
        let parser = Parser::new_from_str_with_options(&source[text_start(source)..], options);
        Ok(Events { source, parser, comments: Vec::new() })
    }

    pub(super) fn next(&mut self) -> Result<Located<'a>, Error> {
        loop {
            let (event, span) = match self.parser.next() {
                Some(next) => next.map_err(|error| self.explain(&error))?,
                None => {
                    let end = self.source.len();
                    return Err(invalid(end..end, "the input ends early"));
                }
            };
            let start = self.offset(span.tag_start().unwrap_or(span.start));
            let place = start..self.offset(span.end).max(start);
            match event {
                Event::Comment { .. } => self.comments.push(place),
                event => return Ok((event, place)),
            }
        }
    }

    fn explain(&self, error: &ScanError) -> Error {
        let place = character_at(self.source, self.offset(*error.marker()));
        match error.kind() {
            ErrorKind::RecursionLimitExceeded => too_deep(place.into()).into(),
            _ => invalid(place, &error.info()),
        }
    }

    fn offset(&self, marker: Marker) -> usize {
        let start = text_start(self.source);
        let in_characters = || {
            let text = &self.source[start..];
            text.char_indices().nth(marker.index()).map_or(text.len(), |(offset, _)| offset)
        };
        self.source.floor_char_boundary(start + marker.byte_offset().unwrap_or_else(in_characters))
    }
}

pub(super) fn invalid(place: Range<usize>, cause: &str) -> Error {
    let message = format!("invalid YAML: {cause}");
    let help = match cause.starts_with("tab") {
        true => "YAML is indented with spaces; put them in place of the tab",
        false => "check the indentation and the quotes here",
    };
    mistake("invalid-yaml", place, message, help).into()
}
