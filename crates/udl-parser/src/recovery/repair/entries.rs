//! The third pass, in a dictionary.

use std::ops::Range;

use udl_ast::Span;
use udl_lexer::TokenKind as Kind;

use super::{Echo, Piece, punctuation::Mender};
use crate::recovery::mistake::{
    brackets::BracketMistake, entries::EntryMistake, text::TextMistake,
};

impl Mender<'_, '_> {
    /// Mends entries, and ends each with `;`. With `open_ended`, a last key may stand alone.
    pub(super) fn entries(&mut self, range: Range<usize>, open_ended: bool) {
        let mut at = range.start;
        let mut line_end = 0;
        while at < range.end {
            let piece = self.pieces[at];
            if piece.kind == Kind::Semicolon {
                self.report.add(EntryMistake::StraySemicolon, piece.span);
                at += 1;
            } else if self.is_comment_line(at, range.end, &mut line_end) {
                self.report.add_with_echo(TextMistake::NotAComment, piece.span, Echo::RestOfLine);
                at = self.after_false_comment(at, range.end);
            } else {
                let value = self.key(at, range.end, open_ended);
                self.emit(self.pieces[value.max(at + 1) - 1].then(Kind::Colon));
                at = self.value(value, range.end, piece);
            }
        }
    }

    /// The index after the line at `at`, or after the line that ends a `/* … */`.
    fn after_false_comment(&self, mut at: usize, end: usize) -> usize {
        let mut is_open = self.report.text(self.pieces[at].span).starts_with("/*");
        let mut line = self.pieces[at].line;
        while at < end && (is_open || self.pieces[at].line == line) {
            if self.report.text(self.pieces[at].span).ends_with("*/") {
                is_open = false;
            }
            line = self.pieces[at].line;
            at = self.after(at);
        }
        at
    }

    /// Whether a false comment stands at `at`, and is not a sound entry whose key starts with `#`.
    ///
    /// `line_end` remembers the next `;` or start of a line, so that a line of many such entries is
    /// searched only once.
    fn is_comment_line(&self, at: usize, end: usize, line_end: &mut usize) -> bool {
        if !self.is_false_comment(at) {
            return false;
        }
        if !self.starts_entry(at, end) {
            return self
                .pieces
                .get(at + 1)
                .is_none_or(|next| !matches!(next.kind, Kind::Semicolon | Kind::ColonCloseBrace));
        }
        let mut next = (at + 2).max(*line_end);
        while next < end
            && self.pieces[next].kind != Kind::Semicolon
            && !self.pieces[next].starts_line
        {
            next = self.after(next);
        }
        *line_end = next;
        self.starts_entry(next, end) && !self.is_colon_in_text(next)
    }

    /// Emits one key for whatever starts the entry at `at`. Returns where the value starts.
    fn key(&mut self, at: usize, end: usize, open_ended: bool) -> usize {
        let key = self.pieces[at];
        if !key.is_key() {
            self.report.add(EntryMistake::MissingKey, key.span);
            self.emit(Piece {
                span: Span::from(key.span.start()..key.span.start()),
                ..key.into_word()
            });
            return at + usize::from(key.is_colon());
        }
        let rest = &self.pieces[at + 1..end];
        let words = 1 + rest.iter().take_while(|word| word.is_key() && !word.starts_line).count();
        let next = rest.first().copied();
        let is_equals = next.is_some_and(|next| self.report.text(next.span) == "=");
        if words > 1 && !is_equals && self.starts_entry(at + words - 1, end) {
            let span = self.span(at..at + words);
            self.report.add(EntryMistake::KeyOfSeveralWords, span);
            self.emit(Piece { span, ..key.into_word() });
            return at + words + 1;
        }
        self.emit(key);
        match next {
            None if open_ended => {}
            None => self.report.add(EntryMistake::KeyWithoutSemicolon, key.span),
            Some(next) if next.is_colon() => return at + 2,
            Some(next) if is_equals => {
                self.report.add(EntryMistake::EqualsSign { key: key.span }, next.span);
                return at + 2;
            }
            Some(next)
                if next.kind == Kind::Semicolon || self.starts_next_entry(at + 1, end, key) => {}
            Some(_) => self.report.add(EntryMistake::MissingColon, key.span),
        }
        at + 1
    }

    /// Mends a value up to its `;`, or to where one is missing. Returns where the next entry starts.
    fn value(&mut self, start: usize, end: usize, key: Piece) -> usize {
        let mut at = start;
        while at < end && self.pieces[at].kind != Kind::Semicolon {
            let next = self.pieces[at];
            // An entry with no key has a value that starts at the same piece.
            let is_past_key = key.span != next.span;
            if at > 0 && is_past_key && self.starts_next_entry(at, end, key) {
                let after = self.pieces[at - 1];
                // What has no key, such as `[section]`, has had its message.
                if key.is_key() {
                    self.report.add(
                        EntryMistake::MissingSemicolon { after: after.span, line: after.line },
                        next.span,
                    );
                }
                self.emit(after.then(Kind::Semicolon));
                return at;
            }
            let looks_like_key = self.starts_entry(at, end)
                && self.pieces[at + 1].kind == Kind::Colon
                && !self.report.text(next.span).contains(',');
            if looks_like_key {
                if at == start && next.starts_line && is_past_key {
                    self.report.add(BracketMistake::IndentedEntries, next.span);
                    self.emit(self.pieces[at - 1].then(Kind::Semicolon));
                    return at;
                } else if at > start {
                    self.emit(next);
                    self.make_text(
                        TextMistake::ColonInValue { key: next.span },
                        self.pieces[at + 1],
                    );
                    at += 2;
                    continue;
                }
            }
            if self.comma_after_word(at, end, at == start) {
                return at + 1;
            }
            at = self.comma_inside_word(at, end).unwrap_or_else(|| self.argument(at, end));
        }
        self.emit(self.pieces[at - 1].then(Kind::Semicolon));
        at + usize::from(at < end)
    }

    /// Mends the `1,` in `a: 1, b: 2` as the end of an entry. Returns whether it stands at `at`.
    fn comma_after_word(&mut self, at: usize, end: usize, starts_value: bool) -> bool {
        let piece = self.pieces[at];
        let Some(word) = self.report.text(piece.span).strip_suffix(',') else { return false };
        let entry_follows = self.starts_entry(at + 1, end) && !self.is_colon_in_text(at + 1);
        if piece.kind != Kind::Word || !entry_follows {
            return false;
        }
        let comma = Span::from(piece.span.end() - 1..piece.span.end());
        let certain = starts_value || word.is_empty() || self.pieces[at + 1].starts_line;
        self.report.add(EntryMistake::Comma { certain }, comma);
        if !word.is_empty() {
            self.emit(Piece { span: Span::from(piece.span.start()..comma.start()), ..piece });
        }
        self.emit(piece.then(Kind::Semicolon));
        true
    }

    /// Mends `1,b:` as the end of one entry and the start of the next. Returns the index after it.
    fn comma_inside_word(&mut self, at: usize, end: usize) -> Option<usize> {
        let word = self.pieces[at];
        if word.kind != Kind::Word || !self.starts_entry(at, end) || self.is_colon_in_text(at) {
            return None;
        }
        let comma = word.span.start() + self.report.text(word.span).rfind(',')?;
        self.report.add(EntryMistake::Comma { certain: true }, Span::from(comma..comma + 1));
        if comma > word.span.start() {
            self.emit(Piece { span: Span::from(word.span.start()..comma), ..word.into_word() });
        }
        self.emit(word.then(Kind::Semicolon));
        self.emit(Piece { span: Span::from(comma + 1..word.span.end()), ..word.into_word() });
        self.emit(self.pieces[at + 1]);
        Some(at + 2)
    }

    /// Whether a key and a colon start a line at `at`, and are not indented as part of `key`'s value.
    fn starts_next_entry(&self, at: usize, end: usize, key: Piece) -> bool {
        let next = self.pieces[at];
        next.starts_line
            && (next.indent <= key.indent || !key.starts_line)
            && self.starts_entry(at, end)
            && !self.is_colon_in_text(at)
    }

    /// Whether the colon after the word at `at` is that of a web address or a time of day.
    fn is_colon_in_text(&self, at: usize) -> bool {
        let (before, after) = self.report.source.split_at(self.pieces[at + 1].span.start());
        let is_digit = |c: char| c.is_ascii_digit();
        after.starts_with("://") || (before.ends_with(is_digit) && after[1..].starts_with(is_digit))
    }
}
