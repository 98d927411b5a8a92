//! The part of a directive between `<` and `>`.

use std::borrow::Cow;

use udl_ast::Span;
use udl_lexer::{Lexer, TokenKind};

/// How deep the values of attributes are followed. This keeps the time linear where a `>` never comes.
const MOST_DEPTH: usize = 16;

pub(super) struct Head<'a> {
    pub(super) label: Cow<'a, str>,
    pub(super) label_span: Span,
    pub(super) is_tag: bool,
    /// Whether whitespace stands between the `<` and the label.
    pub(super) is_spaced: bool,
    pub(super) has_attributes: bool,
    /// Whether an attribute has a colon.
    pub(super) has_values: bool,
    /// The offset after the `>`, or `None` if what follows the label is no list of attributes.
    pub(super) end: Option<usize>,
}

impl<'a> Head<'a> {
    /// There is none unless a `<` or a `<+` and a label start at `start`.
    pub(super) fn read(text: &'a str, start: usize) -> Option<Self> {
        let source = &text[start..];
        if !source.starts_with('<') {
            return None;
        }
        let mut tokens = Lexer::new(source);
        let (opener, label) = (tokens.next()?, tokens.next()?);
        if !matches!(opener.kind(), TokenKind::OpenAngle | TokenKind::OpeningTag)
            || !matches!(label.kind(), TokenKind::Word | TokenKind::Quote)
        {
            return None;
        }
        let mut head = Head {
            label: label.text(source),
            label_span: (start + label.span().start..start + label.span().end).into(),
            is_tag: opener.kind() == TokenKind::OpeningTag,
            is_spaced: label.span().start > opener.span().end,
            has_attributes: false,
            has_values: false,
            end: None,
        };
        head.end = head.read_attributes(tokens).map(|length| start + length);
        Some(head)
    }

    fn read_attributes(&mut self, tokens: Lexer<'_>) -> Option<usize> {
        use TokenKind::*;
        let (mut depth, mut is_after_colon) = (0, false);
        for token in tokens {
            match token.kind() {
                Word | Words | Quote => self.has_attributes = true,
                Colon | TightColon if self.has_attributes => self.has_values = true,
                OpenBrace | OpenBracket | OpenAngle | OpeningTag | ClosingTag
                    if (is_after_colon || depth > 0) && depth < MOST_DEPTH =>
                {
                    depth += 1;
                }
                CloseBrace | ColonCloseBrace | CloseBracket | CloseAngle if depth > 0 => depth -= 1,
                CloseAngle => return Some(token.span().end),
                Semicolon if depth > 0 => {}
                Precedence | EmptyDictionary if is_after_colon || depth > 0 => {}
                _ => return None,
            }
            is_after_colon = matches!(token.kind(), Colon | TightColon);
        }
        None
    }
}
