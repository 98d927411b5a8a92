//! The content of a [preformatted](crate::labels::preformatted) tag, such as `<+pre>`. Its lines move
//! together, and are neither wrapped nor indented one by one.

use std::ops::Range;

use udl_lexer::{Token, TokenKind};

use super::{Cursor, cursor::count_line_ends};
use crate::layout::{LineBreak, Nesting};

impl Cursor<'_, '_, '_> {
    /// Writes everything up to the tag's `<-`.
    pub(super) fn preformatted(&mut self) {
        let (source, start) = (self.source, self.previous_end);
        let breaks = self.line_breaks_in_content();
        let is_block = breaks.first().is_some_and(|first| first.start == start);
        if is_block {
            self.layout.push(Nesting::Content);
        }
        let inside = breaks.iter().filter(|gap| gap.end < self.start && !self.kept.holds(gap.end));
        let common = inside.map(|gap| indentation(&source[gap.clone()])).min().unwrap_or(0);
        let mut written = start;
        for gap in breaks {
            self.literal(&source[written..gap.start]);
            written = gap.end;
            let line_break = LineBreak::of(count_line_ends(source[gap.clone()].as_bytes()));
            if gap.end == self.start {
                self.layout.closing_line(line_break);
            } else {
                self.layout.line(line_break);
                (common..indentation(&source[gap])).for_each(|_| self.layout.character(' '));
            }
        }
        self.literal(&source[written..self.start]);
        if is_block {
            self.layout.pop();
        }
    }

    /// Moves to the closing tag, and gives each run of whitespace on the way that holds a line end.
    fn line_breaks_in_content(&mut self) -> Vec<Range<usize>> {
        let mut breaks = Vec::new();
        let mut inner_tags = 0;
        loop {
            find_breaks(self.source, self.previous_end..self.start, &mut breaks);
            self.forget_gap();
            match self.kind {
                TokenKind::OpeningTag => inner_tags += 1,
                TokenKind::ClosingTag if inner_tags > 0 => inner_tags -= 1,
                TokenKind::ClosingTag | TokenKind::Whitespace => return breaks,
                TokenKind::Words if !may_escape_whitespace(self.raw()) => {
                    find_breaks(self.source, self.start..self.end, &mut breaks);
                }
                TokenKind::Words => {
                    let mut at = self.start;
                    for (gap, word) in Token::split_words(self.raw()) {
                        find_breaks(self.source, at..at + gap.len(), &mut breaks);
                        at += gap.len() + word.len();
                    }
                }
                _ => {}
            }
            self.skip();
        }
    }
}

fn may_escape_whitespace(words: &str) -> bool {
    let pairs = words.bytes().zip(&words.as_bytes()[1..]);
    pairs.fold(false, |found, (byte, next)| found | ((byte == b'\\') & !next.is_ascii_graphic()))
}

/// `gap` holds no whitespace that is escaped or quoted.
#[inline]
fn find_breaks(source: &str, mut gap: Range<usize>, breaks: &mut Vec<Range<usize>>) {
    let is_line_end = |byte: &u8| matches!(byte, b'\r' | b'\n');
    while let Some(at) = source.as_bytes()[gap.clone()].iter().position(is_line_end) {
        let (before, after) = source[gap.clone()].split_at(at);
        let end = gap.end - after.trim_ascii_start().trim_start().len();
        breaks.push(gap.start + before.trim_end().len()..end);
        gap.start = end;
    }
}

/// The columns after the last line end of some whitespace.
fn indentation(whitespace: &str) -> usize {
    if let [b'\n', spaces @ ..] = whitespace.as_bytes()
        && spaces.iter().all(|&byte| byte == b' ')
    {
        return spaces.len();
    }
    let last_line = whitespace.chars().rev().take_while(|c| !matches!(c, '\r' | '\n'));
    last_line.map(|c| if c == '\t' { 4 } else { 1 }).sum()
}
