//! Explains input that the grammar has refused, and mends its tokens so that the grammar can build a
//! partial tree from them.
//!
//! The passes never see valid input, build a tree or decide what is valid. Three of them each look for
//! the mistakes that people make and write down what the author most likely meant, which is why one
//! mistake gives one message:
//!
//! 1. `quotes` lexes, and ends each unclosed quote on its own line.
//! 2. `brackets` pairs every opener with a closer.
//! 3. `punctuation` puts colons, semicolons and labels right between each pair.

mod brackets;
mod directives;
mod entries;
mod openers;
mod punctuation;
mod quotes;

use udl_ast::{Document, Root, Span};
use udl_diagnostic::{Diagnostic, too_deep};
use udl_lexer::TokenKind;

use crate::{
    recovery::mistake::{Mistake, Stray, text::TextMistake},
    strict::{Failure, read_strictly, run_grammar},
    terminal::Input,
};

/// The tree of `source`, which is a guess if there are errors, and those errors in source order.
/// Their edits are proposals, which `fix` has yet to judge.
pub(crate) fn read(source: &str, root: Option<Root>) -> (Document, Vec<Diagnostic>) {
    let failed = |span| (Document::default(), vec![too_deep(span)]);
    let stopped_at = match read_strictly(source, root) {
        Ok(document) => return (document, Vec::new()),
        Err(Failure::TooDeep(span)) => return failed(span),
        Err(Failure::Syntax(span)) => span,
    };
    let (lexemes, root, mut errors) = mend(source, root);
    let repaired = run_grammar(source, Some(root), lexemes.into_iter())
        .and_then(|(tree, _)| tree.finish(None, Vec::new()).map_err(Failure::TooDeep));
    match repaired {
        Ok(document) if !errors.is_empty() => (document, errors),
        Err(Failure::TooDeep(span)) => failed(span),
        // The repair missed something. The grammar's verdict stands.
        _ => {
            errors.push(TextMistake::Unexplained.at(source, stopped_at));
            (Document::default(), errors)
        }
    }
}

/// The mended lexemes, the root to read them as, and the errors in source order.
fn mend(source: &str, root: Option<Root>) -> (Vec<Input>, Root, Vec<Diagnostic>) {
    let mut report = Report { source, found: Vec::new() };
    let pieces = quotes::lex(&mut report);
    match brackets::balance(pieces, &mut report) {
        Ok(pieces) => {
            let (lexemes, root) = punctuation::mend(&pieces, root, &mut report);
            (lexemes, root, report.finish())
        }
        Err(too_deep) => (Vec::new(), Root::Expression, vec![too_deep]),
    }
}

/// A lexeme with its place in the layout, which is the best hint at what an author meant.
/// Runs of words are split, so each word is a piece.
#[derive(Clone, Copy)]
struct Piece {
    kind: TokenKind,
    escaped: bool,
    span: Span,
    line: u32,
    /// The indentation of the line, in characters.
    indent: u32,
    starts_line: bool,
    /// A closer that the author did not write as such.
    guessed: bool,
}

impl Piece {
    fn input(self) -> Input {
        Input::new(self.kind, self.span.start(), self.span.end(), self.escaped)
    }

    /// The same bytes as plain text.
    fn into_word(self) -> Piece {
        Piece { kind: TokenKind::Word, escaped: false, ..self }
    }

    /// A made-up piece with no width, directly after this one.
    fn then(self, kind: TokenKind) -> Piece {
        let span = Span::from(self.span.end()..self.span.end());
        Piece { kind, span, escaped: false, starts_line: false, guessed: true, ..self }
    }

    fn is_key(self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Quote)
    }

    fn is_colon(self) -> bool {
        matches!(self.kind, TokenKind::Colon | TokenKind::TightColon)
    }

    fn touches(self, next: Piece) -> bool {
        self.span.end() == next.span.start()
    }

    /// The first character, which is the whole of most punctuation.
    fn first_byte(self) -> Span {
        Span::from(self.span.start()..self.span.start() + 1)
    }
}

struct Report<'source> {
    source: &'source str,
    found: Vec<Found>,
}

/// An error, with what decides whether it is merged with its neighbours or hides them.
struct Found {
    error: Diagnostic,
    stray: Option<Stray>,
    echo: Echo,
}

/// How far after an error any further ones are only its echoes, and are not shown.
#[derive(Clone, Copy)]
enum Echo {
    /// Up to this offset.
    Until(usize),
    RestOfLine,
}

impl<'source> Report<'source> {
    fn add(&mut self, mistake: impl Mistake, span: Span) {
        self.add_with_echo(mistake, span, Echo::Until(span.start() + 1));
    }

    fn add_with_echo(&mut self, mistake: impl Mistake, span: Span, echo: Echo) {
        let stray = mistake.stray();
        self.found.push(Found { error: mistake.at(self.source, span), stray, echo });
    }

    fn text(&self, span: Span) -> &'source str {
        &self.source[span.range()]
    }

    /// The errors in source order, one for each mistake.
    fn finish(mut self) -> Vec<Diagnostic> {
        self.found.sort_by_key(|found| found.error.span().start());
        let mut kept: Vec<Found> = Vec::new();
        let (mut quiet_until, mut previous_end) = (0, 0);
        for found in self.found {
            let start = found.error.span().start();
            let between = self.source.get(previous_end..start).unwrap_or(" ");
            previous_end = found.error.span().end();
            let is_same_word = || !between.contains(|c: char| c == ';' || c.is_whitespace());
            let follows_last =
                kept.last().is_some_and(|last| last.error.span().end() + between.len() == start);
            match (kept.last().and_then(|last| last.stray), found.stray) {
                // `09:30:00` and `<<` are one mistake each.
                (Some(Stray::Colon), Some(Stray::Colon))
                | (Some(Stray::Angle), Some(Stray::Angle))
                    if follows_last && is_same_word() =>
                {
                    if let Some(first) = kept.pop() {
                        kept.push(Found { error: joined(first.error, &found.error), ..first });
                    }
                }
                // `a:b"` lacks its opening quote, and nothing else.
                (Some(Stray::Colon), Some(Stray::QuotationMark)) if is_same_word() => {
                    kept.pop();
                    kept.push(found);
                    quiet_until = line_end(self.source, start);
                }
                _ if start < quiet_until => {}
                _ => {
                    quiet_until = match found.echo {
                        Echo::Until(end) => end,
                        Echo::RestOfLine => line_end(self.source, start),
                    };
                    kept.push(found);
                }
            }
        }
        kept.into_iter().map(|found| found.error).collect()
    }
}

/// One diagnostic that covers `first` and a `later` one of the same kind.
fn joined(first: Diagnostic, later: &Diagnostic) -> Diagnostic {
    let span = first.span().to(later.span());
    let mut both = first.with_span(span);
    for edit in later.fix() {
        both = both.with_edit(edit.span(), edit.replacement().to_owned());
    }
    both
}

fn line_end(source: &str, from: usize) -> usize {
    source[from..].find(['\n', '\r']).map_or(source.len(), |length| from + length)
}
