//! What a closer means: first a judgement, and then the action that follows from it.

use udl_ast::Span;
use udl_lexer::TokenKind as Kind;

use super::{Balancer, Opener, Pair};
use crate::recovery::{mistake::brackets::BracketMistake, repair::Piece};

/// What is made of a closer. After each of the last three, it is judged again, against the next
/// opener out.
enum Judgement {
    /// All is well: `[a]`.
    ClosesTop,
    /// It was meant for the top opener: the `}` in `[a}`, or the `<-i>` in `<+b>x<-i>`.
    WrongKind,
    /// Two closing tags have changed places: the `<-a>` in `<+a><+b><-a><-b>`.
    CrossedTags { outer: usize },
    /// It stands in the middle of a block whose own closer comes later.
    TooEarly { opener: Span },
    /// Nothing needs it: the `}` in `[a}]`.
    Stray,
    /// The top opener has no closer anywhere: the `]` in `[{a]`.
    TopIsUnclosed,
    /// It names an outer tag, and the inner one has no closer: the `<-a>` in `<+a><+b><-a>`.
    SkipsInnerTag,
    /// The closer of the top opener comes too late: the `]` in `[{a]}`.
    CrossesTop { top: Pair },
}

impl Balancer<'_, '_> {
    /// Deals with a closer. `name` is the one in a closing tag.
    pub(super) fn close(&mut self, pair: Pair, piece: Piece, name: Option<&str>) {
        loop {
            match self.judge_closer(pair, piece, name) {
                Judgement::ClosesTop => return self.close_top(Some(piece)),
                Judgement::WrongKind => return self.mismatch(piece, Some(piece)),
                Judgement::CrossedTags { outer } => {
                    self.open[outer].alias = self.open.last().map(|top| top.name.clone());
                    return self.mismatch(piece, Some(piece));
                }
                Judgement::TooEarly { opener } => {
                    return self.report.add(BracketMistake::EarlyCloser { opener }, piece.span);
                }
                Judgement::Stray => return self.stray_closer(pair, piece),
                Judgement::TopIsUnclosed => self.give_up_on_top(),
                Judgement::SkipsInnerTag => self.mismatch(piece, None),
                Judgement::CrossesTop { top } => {
                    self.forgiven[top as usize] += 1;
                    self.mismatch(piece, None);
                }
            }
        }
    }

    fn judge_closer(&self, pair: Pair, piece: Piece, name: Option<&str>) -> Judgement {
        match self.open.last() {
            None => Judgement::Stray,
            Some(top) if top.pair != pair => self.judge_against_other_kind(top.pair, pair),
            Some(top) => match name {
                Some(name) if top.name != name && top.alias.as_deref() != Some(name) => {
                    self.judge_wrong_name(name)
                }
                _ => self.judge_against_own_kind(top, piece, name.is_some()),
            },
        }
    }

    /// The closer is of the top opener's kind, so only the layout can speak against the pair.
    fn judge_against_own_kind(&self, top: &Opener<'_>, piece: Piece, is_named: bool) -> Judgement {
        if !is_named && self.is_short_of_closers(top.pair) && self.lines_up_with_outer(top, piece) {
            return Judgement::TopIsUnclosed;
        }
        let is_inside_block = top.pair != Pair::Angle && !piece.starts_line && self.is_block(top);
        if is_inside_block && self.will_close(top.pair) {
            return Judgement::TooEarly { opener: top.span };
        }
        Judgement::ClosesTop
    }

    /// A closing tag has another name than the top tag.
    fn judge_wrong_name(&self, name: &str) -> Judgement {
        let is_meant = |outer: &Opener<'_>| outer.pair == Pair::Tag && outer.name == name;
        match self.open.iter().rposition(is_meant) {
            Some(_) if self.is_short_of_closers(Pair::Tag) => Judgement::SkipsInnerTag,
            Some(outer) => Judgement::CrossedTags { outer },
            None if self.will_close(Pair::Tag) => Judgement::Stray,
            None => Judgement::WrongKind,
        }
    }

    /// The closer is of another kind than the top opener. What comes later says which is at fault.
    fn judge_against_other_kind(&self, top: Pair, closer: Pair) -> Judgement {
        // Without this closer, an opener of its own kind would stay open.
        let is_needed = !self.will_close(closer);
        let top_closes_later = self.will_close(top);
        if !is_needed && (top_closes_later || closer == Pair::Angle) {
            Judgement::Stray
        } else if top == Pair::Angle || (is_needed && !top_closes_later) {
            Judgement::TopIsUnclosed
        } else if !is_needed {
            Judgement::WrongKind
        } else if closer == Pair::Angle {
            // A `>` is common in text, so it never cuts across a bracket.
            Judgement::Stray
        } else {
            Judgement::CrossesTop { top }
        }
    }

    fn stray_closer(&mut self, pair: Pair, piece: Piece) {
        let doubles_angle = self
            .out
            .last()
            .is_some_and(|last| last.kind == Kind::CloseAngle && last.touches(piece));
        if self.forgiven[pair as usize] > 0 {
            self.forgiven[pair as usize] -= 1;
        } else if pair == Pair::Angle && !doubles_angle {
            self.angle_in_text(piece);
        } else if pair == Pair::Tag {
            self.report.add(BracketMistake::StrayClosingTag, piece.span);
        } else {
            let last_byte = Span::from(piece.span.end() - 1..piece.span.end());
            self.report.add(BracketMistake::StrayCloser, last_byte);
        }
    }

    /// Whether a closer stands under an opener further out than `top`.
    fn lines_up_with_outer(&self, top: &Opener<'_>, closer: Piece) -> bool {
        let indent = |opener: &Opener<'_>| self.pieces[opener.at].indent;
        closer.starts_line
            && closer.indent < indent(top)
            && self
                .open
                .iter()
                .any(|outer| outer.pair == top.pair && indent(outer) == closer.indent)
    }

    /// Whether a bracket ends its line, so that its closer would start one.
    fn is_block(&self, opener: &Opener<'_>) -> bool {
        opener.pair != Pair::Tag && self.pieces[opener.at + 1].starts_line
    }
}
