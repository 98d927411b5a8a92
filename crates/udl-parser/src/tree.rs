//! The grammar's actions: from lexemes to calls on the AST's arena.

use udl_ast::{Document, Kind, Root, Span, internal::Arena};
use udl_lexer::{Token, TokenKind};

use crate::feed::Lexeme;

pub(crate) struct Tree<'source> {
    source: &'source str,
    arena: Arena,
    /// A closing tag named another tag than the one it closed.
    mismatched_tag: bool,
}

/// A directive whose label, attributes and arguments so far lie on the arena's stack.
#[derive(Clone, Copy)]
pub(crate) struct Head {
    label: u32,
    pub(crate) span: Span,
}

impl Head {
    #[inline]
    pub(crate) fn reaching(self, last: Span) -> Head {
        Head { span: self.span.to(last), ..self }
    }
}

impl<'source> Tree<'source> {
    pub(crate) fn new(source: &'source str) -> Self {
        Tree { source, arena: Arena::with_source(source), mismatched_tag: false }
    }

    pub(crate) fn has_mismatched_tag(&self) -> bool {
        self.mismatched_tag
    }

    pub(crate) fn finish(self, root: Option<Root>, comments: Vec<Span>) -> Result<Document, Span> {
        self.arena.finish(root, comments)
    }

    #[inline]
    pub(crate) fn empty(&mut self) {
        self.arena.unwritten();
    }

    #[inline]
    pub(crate) fn text(&mut self, lexeme: Lexeme) {
        let quoted = lexeme.kind == TokenKind::Quote;
        if lexeme.escaped {
            self.escaped_text(lexeme, quoted);
        } else {
            self.arena.verbatim(lexeme.span, quoted);
        }
    }

    #[inline(never)]
    fn escaped_text(&mut self, lexeme: Lexeme, quoted: bool) {
        let raw = lexeme.raw(self.source);
        if Token::is_verbatim(raw, quoted) {
            self.arena.verbatim(lexeme.span, quoted);
        } else {
            self.arena.text(lexeme.span, quoted, |out| Token::decode(raw, quoted, out));
        }
    }

    pub(crate) fn more_text(&mut self, lexeme: Lexeme) {
        let text = lexeme.text(self.source);
        self.arena.extend_text(lexeme.span, |out| out.push_str(&text));
    }

    #[inline]
    pub(crate) fn operand(&mut self, lexeme: Lexeme) -> Span {
        self.text(lexeme);
        lexeme.span
    }

    #[inline]
    pub(crate) fn name(&mut self, lexeme: Lexeme) {
        if lexeme.escaped {
            self.arena.name(lexeme.span, &lexeme.text(self.source));
        } else {
            self.arena.name(lexeme.span, lexeme.raw(self.source));
        }
    }

    #[inline]
    pub(crate) fn expression(&mut self, arguments: u32) {
        if arguments > 1 {
            self.arena.compound_by_spans(arguments as usize);
        }
    }

    #[inline]
    pub(crate) fn grouping(&mut self, open: Lexeme, close: Lexeme) -> Span {
        let span = open.span.to(close.span);
        self.arena.group(span);
        span
    }

    #[inline]
    pub(crate) fn sequence(&mut self, open: Lexeme, elements: u32, close: Lexeme) -> Span {
        self.arena.place_leading(self.arena.stacked() - elements as usize, open.span.end());
        self.close(Kind::Sequence, elements, open.span.to(close.span))
    }

    #[inline]
    pub(crate) fn dictionary(&mut self, open: Lexeme, entries: u32, close: Lexeme) -> Span {
        self.close(Kind::Dictionary, 2 * entries, open.span.to(close.span))
    }

    pub(crate) fn dictionary_ending_in_key(
        &mut self,
        open: Lexeme,
        ended: Option<u32>,
        close: Lexeme,
    ) -> Span {
        self.empty();
        self.dictionary(open, ended.unwrap_or(0) + 1, close)
    }

    pub(crate) fn root_sequence(&mut self, elements: u32) -> Root {
        self.close(Kind::Sequence, elements, Span::from(0..self.source.len()));
        Root::Sequence
    }

    pub(crate) fn root_dictionary(&mut self, entries: u32) -> Root {
        self.close(Kind::Dictionary, 2 * entries, Span::from(0..self.source.len()));
        Root::Dictionary
    }

    #[inline]
    pub(crate) fn head(&mut self, open: Lexeme, attributes: u32, close: Lexeme) -> Head {
        Head { label: self.arena.head(attributes as usize) as u32, span: open.span.to(close.span) }
    }

    #[inline]
    pub(crate) fn command(&mut self, head: Head, last: Span) -> Span {
        let span = head.span.to(last);
        self.arena.close(Kind::Directive, head.label as usize, span);
        span
    }

    #[inline]
    pub(crate) fn tag(&mut self, head: Head, name: Option<Lexeme>, close: Lexeme) -> Span {
        let label = self.arena.name_at(head.label as usize);
        self.mismatched_tag |= name.is_some_and(|name| name.text(self.source) != label);
        let span = self.command(head, close.span);
        self.arena.mark_tag();
        span
    }

    #[inline]
    fn close(&mut self, kind: Kind, slots: u32, span: Span) -> Span {
        self.arena.close(kind, self.arena.stacked() - slots as usize, span);
        span
    }
}
