//! The second pass: every opener gets its closer.
//!
//! Whether a closer is wrong, stray or late is judged by counting the closers that are still to come,
//! and which opener lacks one is judged by indentation. Closing tags lose their names here.

mod closers;

use std::borrow::Cow;

use udl_ast::{MAX_DEPTH, Span};
use udl_diagnostic::{Diagnostic, clip, too_deep};
use udl_lexer::TokenKind as Kind;

use super::{
    Echo, Piece, Report,
    openers::{self, Forgotten},
};
use crate::{
    feed::MAX_OPEN,
    recovery::mistake::{brackets::BracketMistake, text::TextMistake},
};

pub(super) fn balance(
    pieces: Vec<Piece>,
    report: &mut Report<'_>,
) -> Result<Vec<Piece>, Diagnostic> {
    let mut balancer = Balancer {
        unpaired_after: count_unpaired(&pieces),
        out: Vec::with_capacity(pieces.len()),
        pieces,
        at: 0,
        open: Vec::new(),
        open_count: [0; 4],
        forgiven: [0; 4],
        report,
    };
    while balancer.at < balancer.pieces.len() {
        balancer.step();
        if balancer.open.len() > MAX_OPEN + 1 {
            return Err(too_deep(balancer.open[MAX_DEPTH].span));
        }
    }
    while !balancer.open.is_empty() {
        balancer.give_up_on_top();
    }
    Ok(balancer.out)
}

#[derive(Clone, Copy, PartialEq)]
enum Pair {
    Brace,
    Bracket,
    Angle,
    Tag,
}

struct Opener<'source> {
    pair: Pair,
    /// Its index among the pieces.
    at: usize,
    span: Span,
    name: Cow<'source, str>,
    /// The name of a tag that this one's closer closed, when the two were crossed.
    alias: Option<Cow<'source, str>>,
}

struct Balancer<'a, 'source> {
    pieces: Vec<Piece>,
    /// The index of the piece that is being read.
    at: usize,
    /// For each piece and pair, the closers after it that have no opener after it.
    unpaired_after: Vec<[u16; 4]>,
    /// The openers that wait for a closer. The last is called the top.
    open: Vec<Opener<'source>>,
    /// How many of them there are of each pair.
    open_count: [usize; 4],
    /// Closers still to come whose openers were already closed, with a message.
    forgiven: [usize; 4],
    out: Vec<Piece>,
    report: &'a mut Report<'source>,
}

/// For each piece and pair, the closers after it that have no opener after it.
fn count_unpaired(pieces: &[Piece]) -> Vec<[u16; 4]> {
    let mut counts = [0u16; 4];
    let mut after = vec![counts; pieces.len()];
    for (at, (piece, after)) in pieces.iter().zip(&mut after).enumerate().rev() {
        *after = counts;
        let changes: &[(Pair, i16)] = match piece.kind {
            Kind::OpenBrace => &[(Pair::Brace, -1)],
            Kind::CloseBrace | Kind::ColonCloseBrace => &[(Pair::Brace, 1)],
            Kind::OpenBracket => &[(Pair::Bracket, -1)],
            Kind::CloseBracket => &[(Pair::Bracket, 1)],
            Kind::OpenAngle => &[(Pair::Angle, -1)],
            Kind::CloseAngle => &[(Pair::Angle, 1)],
            Kind::OpeningTag => &[(Pair::Angle, -1), (Pair::Tag, -1)],
            Kind::ClosingTag if is_arrow(&pieces[at..]) => &[],
            Kind::ClosingTag => &[(Pair::Angle, -1), (Pair::Tag, 1)],
            _ => &[],
        };
        for &(pair, change) in changes {
            counts[pair as usize] = counts[pair as usize].saturating_add_signed(change);
        }
    }
    after
}

/// Whether the `<-` that starts `pieces` is text, as in `x <- 3`.
fn is_arrow(pieces: &[Piece]) -> bool {
    let ends_soon = pieces.iter().take(3).any(|piece| piece.kind == Kind::CloseAngle);
    matches!(pieces, [arrow, next, ..] if next.is_key() && !arrow.touches(*next)) && !ends_soon
}

impl<'source> Balancer<'_, 'source> {
    fn step(&mut self) {
        let piece = self.pieces[self.at];
        if piece.starts_line && self.supply_opener() {
            return;
        }
        match piece.kind {
            Kind::OpenBrace => self.push(Pair::Brace, piece),
            Kind::OpenBracket => self.push(Pair::Bracket, piece),
            Kind::OpenAngle | Kind::OpeningTag => self.open_angle(piece),
            Kind::CloseBrace | Kind::ColonCloseBrace => self.close(Pair::Brace, piece, None),
            Kind::CloseBracket => self.close(Pair::Bracket, piece, None),
            Kind::CloseAngle => self.close(Pair::Angle, piece, None),
            Kind::ClosingTag => self.closing_tag(piece),
            Kind::Semicolon => {
                while self.open.last().is_some_and(|top| self.ends_at_semicolon(top)) {
                    self.give_up_on_top();
                }
                self.out.push(piece);
            }
            _ => self.out.push(piece),
        }
        self.at += 1;
    }

    /// Adds the opener that this line seems to lack, and moves past the piece beside it.
    fn supply_opener(&mut self) -> bool {
        let is_spare = |pair| self.unpaired(pair) > self.open_count[pair as usize];
        if !is_spare(Pair::Brace) && !is_spare(Pair::Bracket) {
            return false;
        }
        let line = &self.pieces[self.at..];
        let Some((place, closer)) = openers::forgotten(line, self.top_is(Pair::Bracket)) else {
            return false;
        };
        let (pair, kind) = match closer.kind {
            Kind::CloseBrace => (Pair::Brace, Kind::OpenBrace),
            _ => (Pair::Bracket, Kind::OpenBracket),
        };
        if !is_spare(pair) {
            return false;
        }
        let (beside, at) = match (place, line) {
            (Forgotten::AfterColon, &[key, colon, next, ..]) => {
                self.out.extend([key, colon]);
                self.at += 1;
                (colon, if next.starts_line { colon.span.end() } else { next.span.start() })
            }
            _ => (line[0], line[0].span.start()),
        };
        self.report.add(BracketMistake::MissingOpener { closer: closer.span, at }, beside.span);
        self.push(pair, Piece { span: Span::from(at..at), ..beside.then(kind) });
        if place == Forgotten::BeforeKey {
            self.out.push(beside);
        }
        self.at += 1;
        true
    }

    fn push(&mut self, pair: Pair, piece: Piece) {
        self.open.push(Opener {
            pair,
            at: self.at,
            span: piece.span,
            name: "".into(),
            alias: None,
        });
        self.open_count[pair as usize] += 1;
        self.out.push(piece);
    }

    /// Deals with `<` or `<+`, which may also be text, or an HTML closing tag.
    fn open_angle(&mut self, piece: Piece) {
        let follows_colon = self.out.last().is_some_and(|last| last.is_colon());
        if !follows_colon && self.top_is(Pair::Angle) && !self.will_close(Pair::Angle) {
            self.give_up_on_top();
        }
        let label = self.peek(1).filter(|label| label.is_key());
        let never_closed = self.unpaired(Pair::Angle) == 0;
        let is_letter = |label: Piece| {
            !self.report.text(label.span).starts_with(|c: char| c.is_ascii_digit() || c == '=')
        };
        if never_closed && !label.is_some_and(|label| piece.touches(label) && is_letter(label)) {
            return self.angle_in_text(piece);
        }
        if self.html_closing_tag(piece) {
            return;
        }
        if piece.kind == Kind::OpeningTag {
            let name = label.map_or("".into(), |label| label.input().1.text(self.report.source));
            let closer = self.peek(2).filter(|closer| closer.kind == Kind::CloseAngle);
            let span =
                piece.span.to(label.map_or(piece.span, |label| closer.unwrap_or(label).span));
            self.open.push(Opener { pair: Pair::Tag, at: self.at, span, name, alias: None });
            self.open_count[Pair::Tag as usize] += 1;
        }
        self.push(Pair::Angle, piece);
        if let (true, Some(label)) = (never_closed, label) {
            self.report.add_with_echo(
                BracketMistake::Unclosed { closer: ">" },
                piece.span,
                Echo::RestOfLine,
            );
            self.out.push(label);
            self.at += 1;
            self.close_top(None);
        }
    }

    fn angle_in_text(&mut self, piece: Piece) {
        self.report.add(TextMistake::AngleInText, piece.first_byte());
        self.out.push(piece.into_word());
    }

    /// Reads `</p>` as `<-p>` where the tag `p` would otherwise stay open.
    fn html_closing_tag(&mut self, piece: Piece) -> bool {
        let (Some(top), Some(label), Some(closer)) = (self.open.last(), self.peek(1), self.peek(2))
        else {
            return false;
        };
        let name = self.report.text(label.span).strip_prefix('/');
        let is_html = (piece.kind, closer.kind, top.pair)
            == (Kind::OpenAngle, Kind::CloseAngle, Pair::Tag)
            && piece.touches(label)
            && name.is_some_and(|name| name.is_empty() || name == top.name)
            && !self.will_close(Pair::Tag);
        if is_html {
            let span = piece.span.to(closer.span);
            self.report.add(
                BracketMistake::HtmlClosingTag { opener: top.span, name: &clip(&top.name) },
                span,
            );
            self.close_top(Some(Piece { kind: Kind::ClosingTag, span, ..piece }));
            self.at += 2;
        }
        is_html
    }

    /// Deals with `<-`, and with the name and the `>` after it, which become one piece.
    fn closing_tag(&mut self, piece: Piece) {
        let name = self.peek(1).filter(|name| name.is_key());
        let distance_to_end = self.distance_to_close_angle();
        let is_text = distance_to_end.is_none() && self.will_close(Pair::Tag);
        if is_text || is_arrow(&self.pieces[self.at..]) {
            return self.angle_in_text(piece);
        }
        let name = name.filter(|&name| distance_to_end.is_some() || piece.touches(name));
        let names = usize::from(name.is_some());
        let last = distance_to_end.unwrap_or(names);
        let span = piece.span.to(self.pieces[self.at + last].span);
        if distance_to_end != Some(names + 1) {
            self.report.add(BracketMistake::UnfinishedClosingTag, span);
        }
        let name = name.map(|name| name.input().1.text(self.report.source));
        self.close(Pair::Tag, Piece { span, ..piece }, name.as_deref());
        self.at += last;
    }

    /// How many pieces after this `<-` its `>` comes, if only a few words and colons come between.
    fn distance_to_close_angle(&self) -> Option<usize> {
        const MOST_PIECES: usize = 8;
        for distance in 1..MOST_PIECES {
            let next = self.peek(distance)?;
            let is_name = distance == 1 && next.is_key();
            let is_extra = (next.is_key() || next.is_colon()) && !next.starts_line;
            if !is_name && !is_extra {
                return (next.kind == Kind::CloseAngle).then_some(distance);
            }
        }
        None
    }

    /// Reports that `piece` does not close the top opener, and closes that, with `piece` if given.
    fn mismatch(&mut self, piece: Piece, closer: Option<Piece>) {
        let Some(top) = self.open.last() else { return };
        self.report.add(
            BracketMistake::Mismatched { opener: top.span, closer: &top.closer() },
            piece.span,
        );
        self.close_top(closer.map(|closer| Piece { guessed: true, ..closer }));
    }

    /// Reports that the top opener is never closed, and closes it here.
    fn give_up_on_top(&mut self) {
        let Some(top) = self.open.last() else { return };
        let opener = self.pieces[top.at];
        let here = Echo::Until(self.out.last().map_or(0, |last| last.span.end()));
        let is_spaced = self.pieces.get(top.at + 1).is_none_or(|&next| !opener.touches(next));
        match top.pair {
            Pair::Tag => {
                self.report.add(BracketMistake::UnclosedTag { name: &clip(&top.name) }, top.span)
            }
            Pair::Angle if is_spaced => {
                self.report.add_with_echo(TextMistake::AngleInText, opener.first_byte(), here)
            }
            Pair::Angle => {
                self.report.add_with_echo(BracketMistake::Unclosed { closer: ">" }, top.span, here)
            }
            _ => self.report.add(BracketMistake::Unclosed { closer: &top.closer() }, top.span),
        }
        self.close_top(None);
    }

    /// Closes the top opener with `closer`, or else with a made-up one.
    fn close_top(&mut self, closer: Option<Piece>) {
        let (Some(top), Some(&last)) = (self.open.pop(), self.out.last()) else { return };
        self.open_count[top.pair as usize] -= 1;
        let kind = match top.pair {
            Pair::Brace => Kind::CloseBrace,
            Pair::Bracket => Kind::CloseBracket,
            Pair::Angle => Kind::CloseAngle,
            Pair::Tag => Kind::ClosingTag,
        };
        let closer = closer.unwrap_or(last.then(kind));
        self.out.push(if closer.guessed { Piece { kind, ..closer } } else { closer });
    }

    /// Whether the `;` here was meant to come after the closer that `top` lacks.
    fn ends_at_semicolon(&self, top: &Opener<'_>) -> bool {
        let opener = self.pieces[top.at];
        let first = self.pieces[top.at + 1];
        if top.pair == Pair::Angle {
            return !self.will_close(Pair::Angle) || !opener.touches(first);
        }
        let is_flush_block = first.starts_line && first.indent <= opener.indent;
        let dedents = self.peek(1).is_some_and(|next| {
            next.starts_line
                && next.indent <= opener.indent
                && (next.is_key() || next.kind == opener.kind)
        });
        !self.will_close(top.pair) && dedents && !is_flush_block
    }

    /// Whether enough closers come after this piece for every opener of the pair.
    fn will_close(&self, pair: Pair) -> bool {
        self.unpaired(pair) >= self.open_count[pair as usize]
    }

    /// Whether an opener of the pair stays open even if this piece closes one.
    fn is_short_of_closers(&self, pair: Pair) -> bool {
        self.open_count[pair as usize] > self.unpaired(pair) + 1
    }

    /// The closers after this piece that have no opener after it.
    fn unpaired(&self, pair: Pair) -> usize {
        self.unpaired_after[self.at][pair as usize].into()
    }

    fn top_is(&self, pair: Pair) -> bool {
        self.open.last().is_some_and(|top| top.pair == pair)
    }

    fn peek(&self, ahead: usize) -> Option<Piece> {
        self.pieces.get(self.at + ahead).copied()
    }
}

impl Opener<'_> {
    fn closer(&self) -> Cow<'static, str> {
        match self.pair {
            Pair::Brace => "}".into(),
            Pair::Bracket => "]".into(),
            Pair::Angle => ">".into(),
            Pair::Tag => format!("<-{}>", clip(&self.name)).into(),
        }
    }
}
