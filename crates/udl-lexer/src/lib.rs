#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod decode;
mod dfa;
mod scan;
mod token;

use logos::Logos;

use dfa::{Context, Piece};
pub use token::{Token, TokenKind};

/// An iterator over the tokens of a source text. Cloning it is cheap, which is the way to peek.
#[derive(Clone, Debug)]
pub struct Lexer<'source> {
    dfa: logos::Lexer<'source, Piece>,
    byte_order_mark: Option<Token>,
}

impl<'source> Lexer<'source> {
    /// Starts at the beginning of `source`, skipping whitespace, comments and a byte-order mark.
    pub fn new(source: &'source str) -> Self {
        let mut dfa = Piece::lexer_with_extras(source, Context::default());
        if source.starts_with(BYTE_ORDER_MARK) {
            dfa.bump(BYTE_ORDER_MARK.len_utf8());
            dfa.extras.trivia_end = dfa.span().end;
        }
        Lexer { dfa, byte_order_mark: None }
    }

    /// Also yields comments.
    ///
    /// ```
    /// use udl_lexer::Lexer;
    ///
    /// let comment = Lexer::new("a # note").with_comments().last().unwrap();
    /// assert_eq!(comment.span(), 2..8);
    /// ```
    #[must_use]
    pub fn with_comments(mut self) -> Self {
        self.dfa.extras.emit_comments = true;
        self
    }

    /// Also yields whitespace, comments and a byte-order mark, so that the tokens cover every byte.
    #[must_use]
    pub fn with_trivia(mut self) -> Self {
        self.dfa.extras.emit_whitespace = true;
        let read = &self.dfa.source()[..self.dfa.span().end];
        if read.strip_prefix(BYTE_ORDER_MARK) == Some("") {
            self.byte_order_mark = Some(Token::new(TokenKind::ByteOrderMark, 0..read.len(), false));
        }
        self.with_comments()
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        if !self.dfa.extras.emit_whitespace {
            dfa::skip_blanks(&mut self.dfa);
        } else if self.byte_order_mark.is_some() {
            return self.byte_order_mark.take();
        }
        // The DFA matches everything but a backslash that ends the input.
        let (kind, escaped) = match self.dfa.next()? {
            Ok(Piece::Token(found)) => (found.kind, found.escaped),
            Err(()) => (TokenKind::LoneBackslash, false),
        };
        Some(Token::new(kind, self.dfa.span(), escaped))
    }
}

impl core::iter::FusedIterator for Lexer<'_> {}

/// Whether `character` can stand in a word without a backslash before it.
///
/// A word that starts with `#` can still open a comment, and the first character of a file can be
/// taken for a byte-order mark.
///
/// ```
/// assert!(udl_lexer::is_word_character('é'));
/// assert!(!udl_lexer::is_word_character(';'));
/// ```
#[inline]
pub fn is_word_character(character: char) -> bool {
    !matches!(character, '<' | '>' | '[' | ']' | '{' | '}' | '"' | ':' | ';' | '\\')
        && !character.is_whitespace()
}

const BYTE_ORDER_MARK: char = '\u{feff}';
