//! The first pass: lexing, with each unclosed quote ended where its author most likely meant.

use std::{cell::LazyCell, ops::Range};

use udl_ast::Span;
use udl_lexer::{Lexer, Token, TokenKind};

use super::{Echo, Piece, Report};
use crate::recovery::mistake::text::TextMistake;

pub(super) fn lex(report: &mut Report<'_>) -> Vec<Piece> {
    let source = report.source;
    let mut pieces = Pieces { source, all: Vec::new(), read: 0, line: 1, indent: 0 };
    let odd_quotes = LazyCell::new(|| {
        Lexer::new(source).last().is_some_and(|last| last.kind() == TokenKind::UnclosedQuote)
    });
    let mut from = 0;
    'restart: loop {
        for token in Lexer::new(&source[from..]) {
            let range = from + token.span().start..from + token.span().end;
            match token.kind() {
                TokenKind::Quote if !swallows_an_opener(source, range.clone(), || *odd_quotes) => {
                    pieces.push(TokenKind::Quote, range, true);
                }
                TokenKind::Quote | TokenKind::UnclosedQuote => {
                    report.add_with_echo(
                        TextMistake::UnclosedQuote,
                        Span::from(range.start..range.start + 1),
                        Echo::RestOfLine,
                    );
                    from = likely_end(source, range.start + 1);
                    pieces.push(TokenKind::Word, range.start..from, false);
                    continue 'restart;
                }
                TokenKind::LoneBackslash => {
                    report.add(TextMistake::LoneBackslash, range.clone().into());
                    pieces.push(TokenKind::Word, range, false);
                }
                TokenKind::Words => pieces.push_words(range),
                kind => pieces.push(kind, range, token.may_need_decoding()),
            }
        }
        return pieces.all;
    }
}

/// Whether a quote runs over a line end and is closed by what was meant to open another: one missing
/// `"` turns every later quote inside out.
fn swallows_an_opener(source: &str, quote: Range<usize>, odd_quotes: impl Fn() -> bool) -> bool {
    let content = &source[quote.start + 1..quote.end - 1];
    let Some((first_line, _)) = content.split_once(['\n', '\r']) else { return false };
    let closer_opens = content.ends_with([' ', ':', '[', '{'])
        && source[quote.end..].starts_with(|c: char| !c.is_whitespace() && !";]}>:".contains(c));
    closer_opens && (odd_quotes() || first_line.trim_end().ends_with(';'))
}

/// An unclosed quote stops before the next thing that could end its surroundings.
fn likely_end(source: &str, from: usize) -> usize {
    let length = source[from..].find(['\n', '\r', ';', '>', ']', '}', '<', '[', '{', '"']);
    let text = &source[from..length.map_or(source.len(), |length| from + length)];
    // A backslash goes with the character that it escapes.
    from + text.trim_end_matches('\\').len()
}

struct Pieces<'source> {
    source: &'source str,
    all: Vec<Piece>,
    /// Where the last piece started. Lines are counted up to here.
    read: usize,
    line: u32,
    indent: u32,
}

impl Pieces<'_> {
    fn push(&mut self, kind: TokenKind, range: Range<usize>, escaped: bool) {
        let passed = &self.source[self.read..range.start];
        self.read = range.start;
        let (mut breaks, mut line_start) = (0, 0);
        for (at, &byte) in passed.as_bytes().iter().enumerate() {
            if byte == b'\n' || byte == b'\r' {
                breaks += u32::from(byte == b'\r' || at == 0 || passed.as_bytes()[at - 1] != b'\r');
                line_start = at + 1;
            }
        }
        self.line += breaks;
        let before = || passed[line_start..].trim_start_matches('\u{feff}');
        let starts_line = (breaks > 0 || self.all.is_empty()) && before().trim_start().is_empty();
        if starts_line {
            self.indent = before().chars().count() as u32;
        }
        let Pieces { line, indent, .. } = *self;
        self.all.push(Piece {
            kind,
            escaped,
            span: range.into(),
            line,
            indent,
            starts_line,
            guessed: false,
        });
    }

    fn push_words(&mut self, range: Range<usize>) {
        let mut start = range.start;
        for (gap, word) in Token::split_words(&self.source[range]) {
            start += gap.len();
            self.push(TokenKind::Word, start..start + word.len(), true);
            start += word.len();
        }
    }
}
