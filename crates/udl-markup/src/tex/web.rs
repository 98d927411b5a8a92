//! A formula's LaTeX as the converter to MathML needs it.

use std::ops::Range;

use udl_ast::{Node, Span};

use super::{commands::Mode, state::Writer};
use crate::{Error, files::Sources};

/// A formula on one line, and what leads from there back to the markup.
#[derive(Default)]
pub(crate) struct WebFormula {
    pub(crate) text: String,
    pub(crate) stand_ins: StandIns,
    /// What each text and directive wrote. An inner one comes before the one that holds it.
    origins: Vec<(Range<usize>, Span)>,
}

pub(crate) fn write_for_web(formula: Node<'_>, sources: &Sources<'_>) -> Result<WebFormula, Error> {
    let mut writer = Writer::new(sources, &[]);
    writer.place.mode = Mode::Maths;
    writer.preamble.has_unicode = true;
    writer.out.is_one_line = true;
    writer.web = Some(WebFormula::default());
    writer.expression(formula)?;
    Ok(WebFormula { text: writer.out.text, ..writer.web.unwrap_or_default() })
}

impl WebFormula {
    /// The markup that wrote the byte at `offset`. In a text that was copied as it is, that is one
    /// character.
    pub(crate) fn span_at(&self, offset: usize, sources: &Sources<'_>) -> Option<Span> {
        let (written, span) = self.origins.iter().find(|(written, _)| written.contains(&offset))?;
        let in_source = || {
            let copy = self.text.get(written.clone())?.trim_start();
            let rest = self.text.get(offset..written.end)?.trim_start();
            let start = span.start() + sources.text(*span)?.find(copy)? + copy.len() - rest.len();
            Some(Span::from(start..start + rest.chars().next()?.len_utf8()))
        };
        in_source().or(Some(*span))
    }
}

/// Characters that the converter would refuse, change or leave unescaped. Each passes through it as a
/// character for private use, which it takes for a letter.
#[derive(Default)]
pub(crate) struct StandIns(Vec<char>);

impl StandIns {
    const FIRST: u32 = 0xf0000;

    fn stand_in_for(&mut self, character: char) -> char {
        let index = self.0.iter().position(|&known| known == character).unwrap_or_else(|| {
            self.0.push(character);
            self.0.len() - 1
        });
        char::from_u32(Self::FIRST + index as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    fn original(&self, character: char) -> Option<char> {
        self.0.get(u32::from(character).checked_sub(Self::FIRST)? as usize).copied()
    }

    /// Puts the characters back into MathML, escaped.
    pub(crate) fn restore(&self, mathml: &str) -> String {
        let mut out = String::with_capacity(mathml.len());
        for character in mathml.chars() {
            match self.original(character) {
                Some('<') => out += "&lt;",
                Some('>') => out += "&gt;",
                Some('&') => out += "&amp;",
                Some('"') => out += "&quot;",
                original => out.push(original.unwrap_or(character)),
            }
        }
        out
    }

    pub(crate) fn restore_unescaped(&self, text: &str) -> String {
        text.chars().map(|character| self.original(character).unwrap_or(character)).collect()
    }
}

impl<'a> Writer<'a> {
    /// Writes a part, and notes where it came from.
    pub(super) fn part_for_web(&mut self, node: Node<'a>) -> Result<(), Error> {
        let directive = node.as_directive().ok();
        let span = directive.map_or(node.span(), |directive| directive.label_span());
        if self.place.mode == Mode::Prose && directive.is_some_and(crate::macros::is_formula) {
            let message = "on the web, the text in a formula cannot hold a formula".into();
            return Err(Error::new("invalid-formula", message, span, "end the text before it"));
        }
        let start = self.out.text.len();
        self.write_part(node)?;
        if let Some(web) = &mut self.web {
            web.origins.push((start..self.out.text.len(), span));
        }
        Ok(())
    }

    /// Writes a character of a formula for the web if it needs care there, and returns whether it did.
    pub(super) fn try_web_character(&mut self, character: char) -> bool {
        let Some(web) = &mut self.web else { return false };
        let needs_stand_in = match self.place.mode {
            Mode::Prose => !character.is_ascii_alphanumeric() && !character.is_ascii_whitespace(),
            Mode::Maths => {
                matches!(character, '&' | '"') || u32::from(character) >= StandIns::FIRST
            }
            _ => false,
        };
        if needs_stand_in {
            let stand_in = web.stand_ins.stand_in_for(character);
            self.put(stand_in.encode_utf8(&mut [0; 4]));
            return true;
        }
        // The converter would read `\alpha*` as one name.
        if character == '*' && self.ends_in_word {
            self.put(" *");
            return true;
        }
        false
    }
}
