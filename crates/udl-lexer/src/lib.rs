#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod decode;
mod dfa;
mod neighbours;
mod scan;
mod token;
mod vector;

use dfa::Match;
pub use token::{Token, TokenKind};

/// An iterator over the tokens of a source text. Cloning it is cheap, which is the way to peek.
#[derive(Clone, Debug)]
pub struct Lexer<'source> {
    source: &'source str,
    /// Where the next token or trivia starts.
    at: usize,
    emits_comments: bool,
    emits_whitespace: bool,
    /// Where the latest trivia ended. The start of the input counts as trivia.
    trivia_end: usize,
    /// Where the latest tight colon ended.
    tight_colon_end: usize,
    /// How many `<` still wait for their `>`.
    open_angles: usize,
}

impl<'source> Lexer<'source> {
    /// Starts at the beginning of `source`, skipping whitespace, comments and a byte-order mark.
    pub fn new(source: &'source str) -> Self {
        let at = end_of_byte_order_mark(source);
        Lexer {
            source,
            at,
            emits_comments: false,
            emits_whitespace: false,
            trivia_end: at,
            tight_colon_end: usize::MAX,
            open_angles: 0,
        }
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
        self.emits_comments = true;
        self
    }

    /// Also yields whitespace, comments and a byte-order mark, so that the tokens cover every byte.
    #[must_use]
    pub fn with_trivia(mut self) -> Self {
        if !self.emits_whitespace && self.at == end_of_byte_order_mark(self.source) {
            self.at = 0;
        }
        self.emits_whitespace = true;
        self.with_comments()
    }

    /// The DFA's match at the current place.
    #[inline(always)]
    fn next_match(&self) -> Option<Match> {
        if self.at == 0
            && let Some(mark) = dfa::byte_order_mark(self.source)
        {
            return Some(mark);
        }
        dfa::longest_match(&self.source[self.at..])
    }

    #[inline(always)]
    fn skip_blanks(&mut self) {
        let end = scan::end_of_blanks(self.source.as_bytes(), self.at);
        if end > self.at {
            (self.at, self.trivia_end) = (end, end);
        }
    }

    /// Joins `word` to the words after it, unless it may be a key or an argument.
    #[inline(always)]
    fn join_words(&self, word: Match) -> Match {
        let stands_alone = self.open_angles > 0 || self.at == self.tight_colon_end;
        if stands_alone {
            return word;
        }
        match neighbours::end_of_further_words(self.source, self.at + word.len) {
            Some(end) => Match { len: end - self.at, kind: TokenKind::Words, is_escaped: true },
            None => word,
        }
    }

    /// Whether the colon that ends at `end` touches a token on both sides.
    #[inline(always)]
    fn is_tight_colon(&self, end: usize) -> bool {
        self.at != self.trivia_end && neighbours::token_starts_at(self.source, end)
    }

    #[inline(always)]
    fn emits(&self, kind: TokenKind) -> bool {
        match kind {
            TokenKind::Comment => self.emits_comments,
            TokenKind::Whitespace => self.emits_whitespace,
            _ => true,
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        loop {
            if !self.emits_whitespace {
                self.skip_blanks();
            }
            let mut found = self.next_match()?;
            let end = self.at + found.len;
            match found.kind {
                TokenKind::Word => found = self.join_words(found),
                TokenKind::Colon if self.is_tight_colon(end) => {
                    found.kind = TokenKind::TightColon;
                    self.tight_colon_end = end;
                }
                TokenKind::OpenAngle | TokenKind::OpeningTag | TokenKind::ClosingTag => {
                    self.open_angles += 1;
                }
                TokenKind::CloseAngle => self.open_angles = self.open_angles.saturating_sub(1),
                TokenKind::Comment | TokenKind::Whitespace => self.trivia_end = end,
                _ => {}
            }
            let start = self.at;
            self.at += found.len;
            if self.emits(found.kind) {
                return Some(Token::new(found.kind, start..self.at, found.is_escaped));
            }
        }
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

/// Where the byte-order mark of `source` ends, or 0 if it has none.
fn end_of_byte_order_mark(source: &str) -> usize {
    dfa::byte_order_mark(source).map_or(0, |mark| mark.len)
}
