//! The third pass: colons and semicolons between paired brackets.
//!
//! This file has text, sequences and the choice of what a pair of braces holds. `entries` has
//! dictionaries and `directives` has commands and tags.

use std::ops::Range;

use udl_ast::{Root, Span};
use udl_lexer::TokenKind as Kind;

use super::{Piece, Report};
use crate::{
    recovery::mistake::{
        Mistake, brackets::BracketMistake, directives::DirectiveMistake, text::TextMistake,
    },
    terminal::Input,
};

pub(super) fn mend(
    pieces: &[Piece],
    root: Option<Root>,
    report: &mut Report<'_>,
) -> (Vec<Input>, Root) {
    let mut mender = Mender { pieces, closers: find_closers(pieces), out: Vec::new(), report };
    let all = 0..pieces.len();
    let root = root.unwrap_or_else(|| mender.detect(all.clone()));
    match root {
        Root::Expression => mender.text(all, false),
        Root::Sequence => mender.elements(all, false),
        Root::Dictionary => mender.entries(all, false),
    }
    (mender.out, root)
}

pub(super) struct Mender<'a, 'source> {
    pub(super) pieces: &'a [Piece],
    /// For an opener, the index of its closer. For `<+`, that of the closing tag.
    closers: Vec<u32>,
    out: Vec<Input>,
    pub(super) report: &'a mut Report<'source>,
}

/// For each piece, the index of its closer, or its own if it is no opener.
fn find_closers(pieces: &[Piece]) -> Vec<u32> {
    let mut closers: Vec<u32> = (0..pieces.len() as u32).collect();
    let mut open = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        match piece.kind {
            Kind::OpenBrace | Kind::OpenBracket | Kind::OpenAngle => open.push(at),
            // A tag is closed twice: first by its `>`, and then by its closing tag.
            Kind::OpeningTag => open.extend([at, at]),
            Kind::CloseBrace
            | Kind::ColonCloseBrace
            | Kind::CloseBracket
            | Kind::CloseAngle
            | Kind::ClosingTag => {
                if let Some(opener) = open.pop() {
                    closers[opener] = at as u32;
                }
            }
            _ => {}
        }
    }
    closers
}

impl Mender<'_, '_> {
    /// Mends the argument, or the stray punctuation, at `at`. Returns the index after it.
    pub(super) fn argument(&mut self, at: usize, end: usize) -> usize {
        let piece = self.pieces[at];
        match piece.kind {
            Kind::OpenBrace => self.braces(at),
            Kind::OpenBracket => {
                let closer = self.pieces[self.closer(at)];
                self.emit(piece);
                self.elements(at + 1..self.closer(at), closer.guessed);
                self.emit(closer);
            }
            Kind::OpenAngle => return self.command(at, end),
            Kind::OpeningTag => self.tag(at),
            Kind::Colon | Kind::TightColon => self.make_text(TextMistake::ColonInText, piece),
            Kind::Semicolon => self.make_text(TextMistake::SemicolonInText, piece),
            Kind::Precedence => self.make_text(DirectiveMistake::StrayPrecedence, piece),
            _ => self.emit(piece),
        }
        self.after(at)
    }

    /// Mends an expression. If its closer is a guess, so is whether a `;` is inside it, and what
    /// comes after one is not judged.
    pub(super) fn text(&mut self, range: Range<usize>, guessed: bool) {
        let mut at = range.start;
        while at < range.end {
            let piece = self.pieces[at];
            if guessed && (piece.kind == Kind::Semicolon || piece.is_colon()) {
                self.emit(piece.into_word());
                at += 1;
            } else {
                at = self.argument(at, range.end);
            }
        }
    }

    /// Mends elements. Keys among them get one message, or none if the closer is a guess.
    fn elements(&mut self, range: Range<usize>, guessed: bool) {
        let mut reported = guessed;
        for element in self.items(range.clone()) {
            let has_key = self.starts_entry(element.start, element.end)
                && self.pieces[element.start + 1].kind == Kind::Colon;
            if has_key && !reported {
                reported = true;
                self.report
                    .add(BracketMistake::EntryInSequence, self.pieces[element.start + 1].span);
            }
            self.text(element.clone(), has_key);
            if element.end < range.end {
                self.emit(self.pieces[element.end]);
            }
        }
    }

    /// Mends a pair of braces, which may hold an expression, entries, or by mistake elements.
    fn braces(&mut self, at: usize) {
        let inside = at + 1..self.closer(at);
        let (opener, closer) = (self.pieces[at], self.pieces[inside.end]);
        let first = self.pieces[inside.start];
        let has_colon = closer.kind == Kind::ColonCloseBrace;
        let mut last_item = self.items(inside.clone()).pop().unwrap_or(inside.clone());
        let is_fenced = first.is_colon();
        last_item.start = last_item.start.max(inside.start + usize::from(is_fenced));
        let ends_in_key = last_item.len() == 1 && self.pieces[last_item.start].is_key();
        self.emit(opener);
        if inside.len() == usize::from(is_fenced) {
            self.emit_all(inside.start..inside.end + 1);
            return;
        }
        if is_fenced && !has_colon && !closer.guessed {
            self.report.add(
                BracketMistake::UnclosedFence { opener: opener.span.to(first.span) },
                closer.span,
            );
        }
        if has_colon && !is_fenced && !ends_in_key {
            self.report.add(BracketMistake::UnopenedFence { opener: opener.span }, closer.span);
        }
        // `{a; b;}` and `{a; b:}` are dictionaries, although no colon follows a key.
        let is_ended = last_item.is_empty() || (has_colon && ends_in_key);
        let has_only_keys = is_ended
            && first.is_key()
            && self.items(inside.clone()).iter().all(|item| item.len() <= 1);
        match self.detect(inside.clone()) {
            _ if is_fenced => self.entries(inside.start + 1..inside.end, closer.guessed),
            root if root == Root::Dictionary || has_only_keys => {
                self.entries(inside, closer.guessed || has_colon);
            }
            Root::Sequence if !closer.guessed => {
                let semicolon = self.pieces[self.items(inside.clone())[0].end];
                self.report
                    .add(BracketMistake::SequenceInBraces { opener: opener.span }, semicolon.span);
                self.out.pop();
                self.emit(Piece { kind: Kind::OpenBracket, ..opener });
                self.elements(inside, true);
                return self.emit(Piece { kind: Kind::CloseBracket, ..closer });
            }
            _ => self.text(inside, closer.guessed),
        }
        self.emit(Piece { kind: Kind::CloseBrace, ..closer });
    }

    /// Root detection, widened to see a dictionary through the usual mistakes in its first key.
    fn detect(&self, range: Range<usize>) -> Root {
        const LONGEST_KEY: usize = 4;
        let items = self.items(range);
        let is_entry = |item: &Range<usize>| {
            let words = self.pieces[item.clone()].iter().take_while(|piece| piece.is_key()).count();
            let has_colon = words > 0
                && self.pieces[item.clone()].get(words).is_some_and(|next| next.is_colon());
            let may_be_key =
                (words <= LONGEST_KEY && items.len() > 1) || self.is_false_comment(item.start);
            // `name {…}` with no colon, and then an entry on the next line.
            let is_block =
                words == 1 && item.len() > 1 && self.pieces[item.start + 1].kind == Kind::OpenBrace;
            let next = if is_block { self.after(item.start + 1) } else { item.end };
            (has_colon && (words == 1 || may_be_key))
                || (self.starts_entry(next, item.end) && self.pieces[next].starts_line)
        };
        match items.len() {
            _ if items.iter().any(is_entry) => Root::Dictionary,
            1 => Root::Expression,
            _ => Root::Sequence,
        }
    }

    /// The stretches between the semicolons that stand directly in `range`. The last may be empty.
    pub(super) fn items(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut items = Vec::new();
        let (mut start, mut at) = (range.start, range.start);
        while at < range.end {
            if self.pieces[at].kind == Kind::Semicolon {
                items.push(start..at);
                start = at + 1;
            }
            at = self.after(at);
        }
        items.push(start..range.end);
        items
    }

    /// Whether a key and a colon stand at `at`.
    pub(super) fn starts_entry(&self, at: usize, end: usize) -> bool {
        at + 1 < end && self.pieces[at].is_key() && self.pieces[at + 1].is_colon()
    }

    /// Whether the word at `at` starts like a comment in another language, or in UDL less its space.
    pub(super) fn is_false_comment(&self, at: usize) -> bool {
        let text = self.pieces.get(at).map_or("", |piece| self.report.text(piece.span));
        ["#", "//", "/*"].iter().any(|mark| text.starts_with(mark))
    }

    pub(super) fn closer(&self, at: usize) -> usize {
        self.closers[at] as usize
    }

    /// The index after the piece at `at` and all that it encloses.
    pub(super) fn after(&self, at: usize) -> usize {
        self.closer(at) + 1
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        self.pieces[range.start].span.to(self.pieces[range.end - 1].span)
    }

    pub(super) fn emit(&mut self, piece: Piece) {
        self.out.push(piece.input());
    }

    pub(super) fn emit_all(&mut self, range: Range<usize>) {
        self.out.extend(self.pieces[range].iter().map(|piece| piece.input()));
    }

    /// Reports punctuation that cannot stand where it is, and passes it on as a word.
    pub(super) fn make_text(&mut self, mistake: impl Mistake, piece: Piece) {
        self.report.add(mistake, piece.span);
        self.emit(piece.into_word());
    }
}
