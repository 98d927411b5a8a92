//! Between the EBNF's terminals and real text.

use udl_lexer::{Lexer, TokenKind};

/// An index into [`TERMINALS`].
pub(crate) type Terminal = usize;

/// Each terminal's name in the EBNF, a spelling of it, and what the lexer calls it.
pub(crate) const TERMINALS: [(&str, &str, TokenKind); 16] = [
    ("TIGHT_COLON", ":", TokenKind::TightColon),
    ("LOOSE_COLON", ":", TokenKind::Colon),
    ("WORD", "a", TokenKind::Word),
    ("QUOTE", "\"a\"", TokenKind::Quote),
    (";", ";", TokenKind::Semicolon),
    ("{", "{", TokenKind::OpenBrace),
    ("}", "}", TokenKind::CloseBrace),
    (":}", ":}", TokenKind::ColonCloseBrace),
    ("{::}", "{::}", TokenKind::EmptyDictionary),
    ("[", "[", TokenKind::OpenBracket),
    ("]", "]", TokenKind::CloseBracket),
    ("<", "<", TokenKind::OpenAngle),
    (">", ">", TokenKind::CloseAngle),
    ("<+", "<+", TokenKind::OpeningTag),
    ("<-", "<-", TokenKind::ClosingTag),
    ("<>", "<>", TokenKind::Precedence),
];

pub(crate) const TIGHT_COLON: Terminal = 0;
pub(crate) const WORD: Terminal = 2;

/// A text with these tokens, if there is one. A tight colon needs a neighbour on both sides that it
/// does not fuse with.
pub(crate) fn spell(tokens: &[Terminal]) -> Option<String> {
    let mut text = String::new();
    for (index, &token) in tokens.iter().enumerate() {
        if token == TIGHT_COLON {
            let (before, after) = (tokens[index.checked_sub(1)?], *tokens.get(index + 1)?);
            if TERMINALS[before].1 == ":" || TERMINALS[after].1.starts_with([':', '}']) {
                return None;
            }
        } else if index > 0 && tokens[index - 1] != TIGHT_COLON {
            text.push(' ');
        }
        text.push_str(TERMINALS[token].1);
    }
    Some(text)
}

/// What the real lexer makes of a text.
pub(crate) fn read(text: &str) -> Vec<Terminal> {
    let mut tokens = Vec::new();
    for token in Lexer::new(text) {
        match token.kind() {
            TokenKind::Words => {
                tokens.extend(udl_lexer::Token::split_words(&text[token.span()]).map(|_| WORD));
            }
            kind => tokens.push(TERMINALS.iter().position(|known| known.2 == kind).unwrap()),
        }
    }
    tokens
}
