//! A place among the source's tokens, and the whitespace and comments before it.
//!
//! One rule places every comment: it stays in the gap that it was in. A `;`, a colon or a fence that
//! is moved or dropped merges the gaps on its two sides.

use std::mem;

use udl_lexer::{Lexer, Token, TokenKind};

use super::{
    aligned::{TrailingComment, column_at},
    kept::Kept,
};
use crate::{
    Pragma,
    layout::{Layout, LineBreak},
};

/// What becomes of a blank line before the first comment of a gap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum BlankLine {
    Keep,
    Drop,
}

pub(super) struct Cursor<'source, 'layout, 'page> {
    pub(super) source: &'source str,
    pub(super) layout: &'layout mut Layout<'page>,
    lexer: Lexer<'source>,
    /// The current token. Past the last one, it is whitespace with no width.
    pub(super) kind: TokenKind,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) is_escaped: bool,
    /// Where the token before it ended.
    pub(super) previous_end: usize,
    /// The comments in the gap.
    comments: Vec<Comment<'source>>,
    /// The line ends after the last of them: none, one, or two for a blank line.
    pub(super) line_ends: u8,
    /// How many environments enclose this place whose lines are rows, as those of an equation are.
    pub(super) row_environments: usize,
    pub(super) kept: &'source Kept,
    /// The trailing comments that were written, and that may be aligned.
    pub(super) trailing: Vec<TrailingComment>,
}

#[derive(Clone, Copy)]
struct Comment<'source> {
    text: &'source str,
    start: usize,
    line_ends_before: u8,
}

impl<'source, 'layout, 'page> Cursor<'source, 'layout, 'page> {
    pub(super) fn new(
        source: &'source str,
        kept: &'source Kept,
        layout: &'layout mut Layout<'page>,
    ) -> Self {
        let mut cursor = Cursor {
            source,
            layout,
            lexer: Lexer::new(source).with_comments(),
            kind: TokenKind::Whitespace,
            start: 0,
            end: 0,
            is_escaped: false,
            previous_end: 0,
            comments: Vec::new(),
            line_ends: 1,
            row_environments: 0,
            kept,
            trailing: Vec::new(),
        };
        cursor.skip();
        cursor
    }

    #[inline]
    pub(super) fn raw(&self) -> &'source str {
        &self.source[self.start..self.end]
    }

    #[inline]
    pub(super) fn is_colon(&self) -> bool {
        matches!(self.kind, TokenKind::Colon | TokenKind::TightColon)
    }

    #[inline]
    pub(super) fn is_spaced(&self) -> bool {
        self.start > self.previous_end
    }

    #[inline]
    pub(super) fn has_comments(&self) -> bool {
        !self.comments.is_empty()
    }

    #[inline]
    pub(super) fn is_on_new_line(&self) -> bool {
        self.line_ends > 0 || self.has_comments()
    }

    /// The kind of the token after this one.
    pub(super) fn peek(&self) -> Option<TokenKind> {
        self.lexer.clone().map(Token::kind).find(|&kind| kind != TokenKind::Comment)
    }

    /// Moves on without writing the token.
    pub(super) fn skip(&mut self) {
        self.previous_end = self.end;
        loop {
            let gap = self.end;
            let len = self.source.len();
            (self.kind, self.start, self.end, self.is_escaped) = match self.lexer.next() {
                Some(token) => {
                    (token.kind(), token.span().start, token.span().end, token.may_need_decoding())
                }
                None => {
                    self.line_ends = self.line_ends.max(1);
                    (TokenKind::Whitespace, len, len, false)
                }
            };
            if self.start > gap {
                let between = &self.source.as_bytes()[gap..self.start];
                self.line_ends = self.line_ends.max(count_line_ends(between));
            }
            if self.kind != TokenKind::Comment {
                return;
            }
            let line_ends_before = mem::take(&mut self.line_ends);
            self.comments.push(Comment {
                text: self.raw().trim_end(),
                start: self.start,
                line_ends_before,
            });
        }
    }

    /// Writes `character` for the token, and moves on.
    #[inline]
    pub(super) fn put(&mut self, character: char) {
        self.layout.character(character);
        self.skip();
    }

    /// Writes the token as it is spelled, and moves on.
    #[inline]
    pub(super) fn take(&mut self) {
        match (self.is_escaped || self.kind == TokenKind::Quote, self.kind) {
            (_, TokenKind::Words) => self.words(),
            (true, _) => self.literal(self.raw()),
            (false, _) => self.layout.text(self.raw()),
        }
        self.skip();
    }

    /// Writes the gap as the author had it: a line break, a space or nothing.
    #[inline]
    pub(super) fn keep_gap(&mut self) {
        self.write_comments(BlankLine::Keep);
        match mem::take(&mut self.line_ends) {
            0 if self.is_spaced() => self.layout.prose(" "),
            0 => {}
            line_ends => self.layout.line(LineBreak::of(line_ends)),
        }
    }

    /// Writes nothing for the gap, unless it has comments.
    #[inline]
    pub(super) fn drop_gap(&mut self) {
        if self.has_comments() {
            self.keep_gap();
        }
        self.line_ends = 0;
    }

    /// Writes the gap before the closer of a frame, keeping only a line break or no-break spaces.
    #[inline]
    pub(super) fn closing_gap(&mut self) {
        self.write_comments(BlankLine::Keep);
        if let line_ends @ 1.. = mem::take(&mut self.line_ends) {
            self.layout.closing_line(LineBreak::of(line_ends));
        } else {
            self.keep_no_break_spaces();
        }
    }

    /// Forgets a gap that was written in another way.
    pub(super) fn forget_gap(&mut self) {
        self.comments.clear();
        self.line_ends = 0;
    }

    #[inline]
    pub(super) fn write_comments(&mut self, blank_line: BlankLine) {
        if self.has_comments() {
            self.write_each_comment(blank_line);
        }
    }

    fn write_each_comment(&mut self, mut blank_line: BlankLine) {
        for (index, &Comment { text: comment, start, line_ends_before: line_ends }) in
            self.comments.iter().enumerate()
        {
            if line_ends == 0 {
                let in_output = self.layout.end_line_with(comment);
                if !self.kept.holds(start) {
                    let further_lines = self.further_lines(start, &self.comments[index + 1..]);
                    self.trailing.push(TrailingComment {
                        in_source: start,
                        in_output,
                        further_lines,
                    });
                }
            } else {
                self.layout.line(match blank_line {
                    BlankLine::Keep => LineBreak::of(line_ends),
                    BlankLine::Drop => LineBreak::Single,
                });
                self.layout.text(comment);
                self.layout.line(LineBreak::Single);
            }
            blank_line = BlankLine::Keep;
        }
        self.comments.clear();
    }

    /// How many of the `later` comments go on with the trailing one at `start`, directly under it.
    fn further_lines(&self, start: usize, later: &[Comment<'_>]) -> usize {
        let column = |offset| column_at(self.source, offset);
        // A comment in the column of the next item is about that item.
        if later.is_empty() || column(start) == column(self.start) {
            return 0;
        }
        let own_column = column(start);
        let goes_on = |comment: &&Comment<'_>| {
            comment.line_ends_before == 1
                && column(comment.start) == own_column
                && Pragma::parse(comment.text).is_none()
        };
        later.iter().take_while(goes_on).count()
    }

    /// Writes source text that must not be broken or indented, in the output's line ends.
    pub(super) fn literal(&mut self, mut raw: &str) {
        if raw.bytes().fold(u8::MAX, u8::min) > b'\r' {
            return self.layout.text(raw);
        }
        let mut after_return = false;
        while let Some(at) = raw.bytes().position(|byte| matches!(byte, b'\r' | b'\n')) {
            let (line, rest) = raw.split_at(at);
            let is_escaped = line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
            let len = if rest.starts_with("\r\n") { 2 } else { 1 };
            self.layout.text(line);
            if is_escaped && &rest[..len] == "\r" {
                self.layout.character('\r');
                after_return = true;
            } else {
                let shield = mem::take(&mut after_return)
                    && line.is_empty()
                    && self.layout.line_end_joins_return();
                self.layout.text(if shield { "\\" } else { "" });
                self.layout.verbatim_line(is_escaped || shield);
            }
            raw = &rest[len..];
        }
        self.layout.text(raw);
    }
}

/// The line ends in whitespace, up to two.
#[inline]
pub(super) fn count_line_ends(mut whitespace: &[u8]) -> u8 {
    if let [only] = whitespace {
        return u8::from(matches!(only, b'\r' | b'\n'));
    }
    while let Some(before_indentation) = whitespace.strip_suffix(b"    ") {
        whitespace = before_indentation;
    }
    let (mut count, mut previous) = (0, 0);
    for &byte in whitespace {
        if byte < b' ' && (byte == b'\r' || (byte == b'\n' && previous != b'\r')) {
            count = 2.min(count + 1);
        }
        previous = byte;
    }
    count
}
