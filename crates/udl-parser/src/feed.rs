//! What the grammar is fed: the lexer's tokens in a smaller form, with comments set aside.

use std::borrow::Cow;

use udl_ast::{MAX_DEPTH, Span};
use udl_lexer::{Lexer, Token, TokenKind};

/// No document within [`MAX_DEPTH`] has more brackets open at once. A level takes three at most: a
/// tag, its `<+`, and the braces of an attribute value.
pub(crate) const MAX_OPEN: usize = 3 * MAX_DEPTH + 2;

/// A token in twelve bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) span: Span,
    pub(crate) kind: TokenKind,
    pub(crate) escaped: bool,
}

impl Lexeme {
    #[inline]
    pub(crate) fn new(token: Token) -> Self {
        Lexeme { span: token.span().into(), kind: token.kind(), escaped: token.may_need_decoding() }
    }

    /// The source text, less its quotes.
    #[inline]
    pub(crate) fn raw(self, source: &str) -> &str {
        let trim = usize::from(self.kind == TokenKind::Quote);
        &source[self.span.start() + trim..self.span.end() - trim]
    }

    #[inline]
    pub(crate) fn text(self, source: &str) -> Cow<'_, str> {
        if !self.escaped {
            return Cow::Borrowed(self.raw(source));
        }
        let mut text = String::new();
        Token::decode(self.raw(source), self.kind == TokenKind::Quote, &mut text);
        Cow::Owned(text)
    }
}

/// An iterator of lexemes. It lexes a batch at a time, so that the lexer's loop and the parser's
/// each run long enough to stay in registers.
pub(crate) struct Feed<'source> {
    lexer: Lexer<'source>,
    batch: Vec<Lexeme>,
    next: usize,
    open: isize,
    /// The input was ended early, as it had too many brackets open.
    pub(crate) is_cut_short: bool,
    pub(crate) comments: Vec<Span>,
}

impl<'source> Feed<'source> {
    const BATCH: usize = 256;

    pub(crate) fn new(source: &'source str) -> Self {
        Feed { lexer: Lexer::new(source).with_comments(), ..Feed::repaired(Vec::new()) }
    }

    pub(crate) fn repaired(batch: Vec<Lexeme>) -> Self {
        Feed {
            lexer: Lexer::new(""),
            batch,
            next: 0,
            open: 0,
            is_cut_short: false,
            comments: Vec::new(),
        }
    }

    #[inline(never)]
    fn refill(&mut self) {
        self.batch.clear();
        self.next = 0;
        if self.open > MAX_OPEN as isize {
            self.is_cut_short = true;
            return;
        }
        for token in self.lexer.by_ref() {
            if token.kind() == TokenKind::Comment {
                self.comments.push(token.span().into());
                continue;
            }
            self.open += opens(token.kind());
            self.batch.push(Lexeme::new(token));
            if self.batch.len() == Self::BATCH {
                return;
            }
        }
    }
}

impl Iterator for Feed<'_> {
    type Item = ((), Lexeme, ());

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.next == self.batch.len() {
            self.refill();
        }
        let lexeme = *self.batch.get(self.next)?;
        self.next += 1;
        Some(((), lexeme, ()))
    }
}

/// The first opener past [`MAX_DEPTH`], in a source that was cut short.
pub(crate) fn first_too_deep(source: &str) -> Span {
    let mut open = 0;
    let found = Lexer::new(source).find(|token| {
        open += opens(token.kind());
        open > MAX_DEPTH as isize + isize::from(token.kind() == TokenKind::OpeningTag)
    });
    found.map_or_else(Span::default, |token| token.span().into())
}

/// How a token changes the number of open brackets.
#[inline]
fn opens(kind: TokenKind) -> isize {
    match kind {
        TokenKind::OpenBrace | TokenKind::OpenBracket | TokenKind::OpenAngle => 1,
        // With the `>` of each, an opening tag adds one and a closing tag takes it away.
        TokenKind::OpeningTag => 2,
        TokenKind::CloseBrace
        | TokenKind::ColonCloseBrace
        | TokenKind::CloseBracket
        | TokenKind::CloseAngle => -1,
        _ => 0,
    }
}
