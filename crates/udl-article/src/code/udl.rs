//! The colours of UDL, from its tokens.

use udl_lexer::{Lexer, TokenKind};

use super::{Class, Pieces};

pub(super) fn pieces(code: &str) -> Pieces {
    let mut pieces = Pieces::default();
    let mut tokens = Lexer::new(code).with_comments().peekable();
    let (mut before, mut is_in_head) = (None, false);
    while let Some(token) = tokens.next() {
        let next = tokens.peek().map(|next| next.kind());
        let class = match token.kind() {
            TokenKind::Comment => Some(Class::Comment),
            TokenKind::Quote | TokenKind::UnclosedQuote => Some(Class::String),
            TokenKind::Word | TokenKind::Words => {
                class_of_words(&code[token.span()], before, next, is_in_head)
            }
            _ => Some(Class::Sign),
        };
        pieces.add(token.span(), class);
        is_in_head =
            opens_head(token.kind()) || (is_in_head && token.kind() != TokenKind::CloseAngle);
        before = Some(token.kind());
    }
    pieces
}

/// `is_in_head` says whether the words stand between `<` and `>`.
fn class_of_words(
    words: &str,
    before: Option<TokenKind>,
    next: Option<TokenKind>,
    is_in_head: bool,
) -> Option<Class> {
    let is_value = before == Some(TokenKind::TightColon);
    let has_colon = matches!(next, Some(TokenKind::Colon | TokenKind::TightColon));
    if before.is_some_and(opens_head) {
        Some(Class::Keyword)
    } else if is_in_head && !is_value {
        Some(Class::Type)
    } else if has_colon && !is_value {
        Some(Class::Name)
    } else {
        let is_number =
            words.ends_with(|last: char| last.is_ascii_digit()) && words.parse::<f64>().is_ok();
        is_number.then_some(Class::Number)
    }
}

fn opens_head(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::OpenAngle | TokenKind::OpeningTag | TokenKind::ClosingTag)
}
