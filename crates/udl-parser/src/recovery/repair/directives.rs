//! The third pass, in commands and tags.

use udl_lexer::TokenKind as Kind;

use super::{Echo, Piece, punctuation::Mender};
use crate::recovery::mistake::{directives::DirectiveMistake, text::TextMistake};

/// What comes after a `:<>`, and the index at which that is.
enum Chain {
    /// The arguments of a chained command.
    GoesOnAt(usize),
    EndsAt(usize),
}

impl Mender<'_, '_> {
    /// Mends the command at `at`, and any that `:<>:` chains to it. Returns the index after them.
    pub(super) fn command(&mut self, at: usize, end: usize) -> usize {
        let after_head = self.head(at);
        self.operands(after_head, end, false)
    }

    pub(super) fn tag(&mut self, at: usize) {
        let end = self.closer(at);
        let closer = self.pieces[end];
        let after_head = self.head(at);
        let content = self.operands(after_head, end, true);
        self.text(content..end, closer.guessed);
        self.emit(closer);
        self.emit(closer.then(Kind::CloseAngle));
    }

    /// Mends `<label attributes>`. Returns the index after it.
    fn head(&mut self, start: usize) -> usize {
        let opener = self.pieces[start];
        let mut end = start + 1;
        while self.pieces[end].kind != Kind::CloseAngle {
            end = self.after(end);
        }
        let whole_head = Echo::Until(self.pieces[end].span.end());
        self.emit(opener);
        let mut at = start + 1;
        if self.pieces[at].is_key() {
            self.emit(self.pieces[at]);
            at += 1;
        } else {
            self.report.add_with_echo(DirectiveMistake::MissingLabel, opener.span, whole_head);
            self.emit(opener.then(Kind::Word));
        }
        while at < end {
            let piece = self.pieces[at];
            at = if piece.is_key() {
                self.emit(piece);
                self.attribute_value(at + 1, end)
            } else {
                let is_in_value = piece.kind == Kind::TightColon && at > start + 2;
                if is_in_value {
                    self.report.add_with_echo(TextMistake::ColonInText, piece.span, whole_head);
                } else {
                    let mistake = DirectiveMistake::NotAnAttribute;
                    self.report.add_with_echo(mistake, piece.span, whole_head);
                }
                self.after(at) + usize::from(is_in_value && self.pieces[at + 1].is_key())
            };
        }
        self.emit(self.pieces[end]);
        end + 1
    }

    fn attribute_value(&mut self, at: usize, end: usize) -> usize {
        let colon = self.pieces[at];
        if !colon.is_colon() {
            return at;
        }
        if !starts_operand(self.pieces[at + 1]) {
            self.report.add_with_echo(
                DirectiveMistake::MissingAttributeValue,
                colon.span,
                Echo::Until(self.pieces[end].span.end()),
            );
            return at + 1;
        }
        self.emit(colon);
        match self.pieces[at + 1].kind {
            Kind::OpeningTag => self.braced_tag(at + 1, "an attribute's value"),
            _ => self.argument(at + 1, end),
        }
    }

    /// Mends the colons and arguments after a head. Returns the index after them.
    fn operands(&mut self, mut at: usize, end: usize, of_tag: bool) -> usize {
        while at < end && self.pieces[at].is_colon() {
            let colon = self.pieces[at];
            let is_operand = |next: &Piece| starts_operand(*next) || next.kind == Kind::Precedence;
            let Some(next) = self.pieces[at + 1..end].first().copied().filter(is_operand) else {
                self.report.add(DirectiveMistake::MissingArgument, colon.span);
                return at + 1;
            };
            if colon.kind == Kind::Colon {
                let is_glued = self.pieces[at - 1].touches(colon);
                self.report.add(
                    if is_glued {
                        DirectiveMistake::SpaceAfterColon
                    } else {
                        DirectiveMistake::SpaceBeforeColon
                    },
                    colon.span,
                );
                if next.kind != Kind::Precedence {
                    return at + 1;
                }
            }
            let colon = Piece { kind: Kind::TightColon, ..colon };
            if next.kind == Kind::Precedence {
                match self.precedence(at, end, of_tag) {
                    Chain::GoesOnAt(after_head) => at = after_head,
                    Chain::EndsAt(after) => return after,
                }
                continue;
            }
            self.emit(colon);
            at = match next.kind {
                Kind::OpeningTag => self.braced_tag(at + 1, "an argument"),
                Kind::OpenAngle => self.head(at + 1),
                _ => self.argument(at + 1, end),
            };
        }
        at
    }

    /// Mends the `:<>` at `at`, with the colon and the head of a command that may follow it.
    fn precedence(&mut self, at: usize, end: usize, of_tag: bool) -> Chain {
        let colon = Piece { kind: Kind::TightColon, ..self.pieces[at] };
        let after = &self.pieces[at + 2..end];
        let Some(&second_colon) = after.first().filter(|next| next.is_colon()) else {
            self.emit(colon);
            self.emit(self.pieces[at + 1]);
            return Chain::EndsAt(at + 2);
        };
        let has_command = after.get(1).is_some_and(|next| next.kind == Kind::OpenAngle);
        if of_tag {
            self.report.add(DirectiveMistake::ChainAfterTag, self.span(at..at + 3));
        } else if !has_command {
            self.report.add(DirectiveMistake::MissingCommand, self.span(at..at + 3));
        } else if second_colon.kind == Kind::Colon {
            self.report.add(DirectiveMistake::SpaceAfterColon, second_colon.span);
        } else {
            self.emit(colon);
            self.emit_all(at + 1..at + 3);
            return Chain::GoesOnAt(self.head(at + 3));
        }
        Chain::EndsAt(at + 3)
    }

    /// Puts braces around a tag that follows a colon. Returns the index after it.
    fn braced_tag(&mut self, at: usize, role: &str) -> usize {
        self.report.add(DirectiveMistake::TagAsOperand { role }, self.span(at..self.after(at)));
        self.emit(Piece { kind: Kind::OpenBrace, ..self.pieces[at] });
        self.tag(at);
        self.emit(self.pieces[self.closer(at)].then(Kind::CloseBrace));
        self.after(at)
    }
}

fn starts_operand(piece: Piece) -> bool {
    piece.is_key()
        || matches!(
            piece.kind,
            Kind::OpenBrace
                | Kind::OpenBracket
                | Kind::EmptyDictionary
                | Kind::OpenAngle
                | Kind::OpeningTag
        )
}
