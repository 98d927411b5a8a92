//! The whitespace within running text: which line breaks a paragraph may lose, and no-break spaces.

use udl_ast::{Kind, Node, Value};
use udl_lexer::{Token, is_word_character};

use super::{Cursor, cursor::count_line_ends};
use crate::{labels, layout::LineBreak};

/// What a single line break in running text is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    /// It is only where the line was full, unless the next line starts like the item of a list.
    Prose,
    /// It parts two things, and stays.
    Lines,
}

impl Cursor<'_, '_, '_> {
    /// Writes the gap between two words or parts.
    #[inline]
    pub(super) fn running_gap(&mut self, flow: Flow) {
        if self.has_comments() {
            self.keep_gap();
        } else if self.is_spaced() {
            let source = self.source;
            self.line_ends = 0;
            self.whitespace(&source[self.previous_end..self.start], &source[self.start..], flow);
        }
    }

    /// Writes a run of words.
    pub(super) fn words(&mut self) {
        let mut raw = self.raw();
        let mut plain = 0;
        loop {
            plain += Token::verbatim_prefix(self.source, self.end - raw.len() + plain..self.end);
            let (before, rest) = raw.split_at(plain);
            let mut characters = rest.chars();
            match (characters.next(), characters.next()) {
                (None, _) => return self.layout.prose(before),
                (Some('\\'), Some(escaped)) if escaped.is_whitespace() => {
                    let len = if rest.starts_with("\\\r\n") { 3 } else { 1 + escaped.len_utf8() };
                    self.layout.prose(before);
                    self.literal(&rest[..len]);
                    (raw, plain) = (&rest[len..], 0);
                }
                (Some('\\' | ':'), next) => plain += 1 + next.map_or(0, char::len_utf8),
                _ => {
                    let words = before.strip_suffix(' ').unwrap_or(before);
                    let after = rest.trim_ascii_start().trim_start();
                    self.layout.prose(words);
                    self.whitespace(&raw[words.len()..raw.len() - after.len()], after, Flow::Prose);
                    (raw, plain) = (after, 0);
                }
            }
        }
    }

    /// Whether the gap, which must have no comments, holds a no-break space.
    #[inline]
    pub(super) fn has_no_break_space(&self) -> bool {
        self.is_spaced() && self.source[self.previous_end..self.start].contains(is_no_break_space)
    }

    /// Writes a gap that would otherwise be dropped, if it holds a no-break space. It must be on one line.
    #[inline]
    pub(super) fn keep_no_break_spaces(&mut self) {
        if self.has_no_break_space() {
            self.layout.text(&self.source[self.previous_end..self.start]);
        }
    }

    /// Writes the whitespace `gap`, which comes before the source text `after`.
    #[inline]
    fn whitespace(&mut self, gap: &str, after: &str, flow: Flow) {
        if gap == " " {
            return self.layout.prose(" ");
        }
        if !gap.is_ascii() && gap.contains(is_no_break_space) {
            return self.no_break_spaces(gap);
        }
        let is_prose = flow == Flow::Prose && self.row_environments == 0;
        match count_line_ends(gap.as_bytes()) {
            0 => self.layout.prose(" "),
            1 if is_prose && !starts_like_an_item(after) => self.layout.soft_break(),
            line_ends => self.layout.line(LineBreak::of(line_ends)),
        }
    }

    /// Writes whitespace that holds a no-break space. No line break is added to it or taken from it.
    fn no_break_spaces(&mut self, gap: &str) {
        let Some((first, last)) = gap.find(['\r', '\n']).zip(gap.rfind(['\r', '\n'])) else {
            return self.layout.text(gap);
        };
        let is_ordinary = |character| !is_no_break_space(character);
        self.layout.text(gap[..first].trim_end_matches(is_ordinary));
        self.layout.line(LineBreak::of(count_line_ends(gap.as_bytes())));
        self.layout.text(gap[last..].trim_start_matches(is_ordinary));
    }

    /// What a line break before the part at `index` of `compound` is.
    pub(super) fn flow_before(&self, compound: Node<'_>, index: usize) -> Flow {
        let is_own_line = |index: usize| {
            let Some(part) = compound.at(index) else { return false };
            let label = match part.value() {
                Value::Directive(directive) => directive.label(),
                _ => return matches!(part.kind(), Kind::Sequence | Kind::Dictionary),
            };
            let breaks_line = |one: Option<Node<'_>>, next: Option<Node<'_>>| {
                one.zip(next).is_none_or(|(one, next)| {
                    self.source[one.span().end()..next.span().start()].contains(['\r', '\n'])
                })
            };
            let before = index.checked_sub(1).and_then(|before| compound.at(before));
            let stands_alone = || {
                breaks_line(before, Some(part)) && breaks_line(Some(part), compound.at(index + 1))
            };
            !labels::is_inline(label) && (labels::breaks_line(label) || stands_alone())
        };
        if is_own_line(index - 1) || is_own_line(index) { Flow::Lines } else { Flow::Prose }
    }
}

/// Whether the first word of `line` is a bullet, an operator, or a small number with a dot.
fn starts_like_an_item(line: &str) -> bool {
    if line.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return false;
    }
    let word = line.split(|character| !is_word_character(character)).next().unwrap_or_default();
    let number = word.strip_suffix(['.', ')']).unwrap_or_default();
    matches!(word, "-" | "*" | "•" | "+" | "=" | "|")
        || (matches!(number.len(), 1 | 2) && number.bytes().all(|byte| byte.is_ascii_digit()))
}

fn is_no_break_space(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{3000}')
}
