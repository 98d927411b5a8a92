//! What the grammar is fed: the lexer's tokens, with comments set aside.

use udl_ast::{MAX_DEPTH, Span};
use udl_lexer::{Lexer, TokenKind};

use crate::terminal::Input;

/// No document within [`MAX_DEPTH`] has more brackets open at once. A level takes three at most: a
/// tag, its `<+`, and the braces of an attribute value.
pub(crate) const MAX_OPEN: usize = 3 * MAX_DEPTH + 2;

pub(crate) struct Feed<'source> {
    lexer: Lexer<'source>,
    open: isize,
    pub(crate) comments: Vec<Span>,
}

impl<'source> Feed<'source> {
    pub(crate) fn new(source: &'source str) -> Self {
        Feed { lexer: Lexer::new(source).with_comments(), open: 0, comments: Vec::new() }
    }

    /// Whether the input was ended early, as it had too many brackets open.
    pub(crate) fn is_cut_short(&self) -> bool {
        self.open > MAX_OPEN as isize
    }
}

impl Iterator for Feed<'_> {
    type Item = Input;

    #[inline(always)]
    fn next(&mut self) -> Option<Input> {
        while !self.is_cut_short() {
            let token = self.lexer.next()?;
            let (kind, span) = (token.kind(), token.span());
            if kind != TokenKind::Comment {
                self.open += opens(kind);
                return Some(Input::new(kind, span.start, span.end, token.may_need_decoding()));
            }
            self.comments.push(span.into());
        }
        None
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
#[inline(always)]
fn opens(kind: TokenKind) -> isize {
    const CHANGES: [i8; 32] = {
        let mut changes = [0; 32];
        changes[TokenKind::OpenBrace as usize] = 1;
        changes[TokenKind::OpenBracket as usize] = 1;
        changes[TokenKind::OpenAngle as usize] = 1;
        // With the `>` of each, an opening tag adds one and a closing tag takes it away.
        changes[TokenKind::OpeningTag as usize] = 2;
        changes[TokenKind::CloseBrace as usize] = -1;
        changes[TokenKind::ColonCloseBrace as usize] = -1;
        changes[TokenKind::CloseBracket as usize] = -1;
        changes[TokenKind::CloseAngle as usize] = -1;
        changes
    };
    CHANGES[kind as usize].into()
}
