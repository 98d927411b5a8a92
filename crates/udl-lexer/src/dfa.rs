//! The logos DFA, which decides the kind of every token and matches every comment, escape and `::`.
//!
//! Its caller adds only what depends on a token's neighbours: it joins words, and marks a colon as tight.

use logos::Logos;

use crate::TokenKind as Kind;

/// The longest match wins, and of equally long ones, that with the higher priority.
///
/// There is one variant, so that reading the answer takes no branch. It holds the kind, and whether the
/// text may need decoding.
#[derive(Logos, Clone, Copy, Debug)]
#[logos(subpattern glyph = r#"[^\s<>\[\]{}":;\\]"#)]
#[logos(subpattern not_hash = r##"[^\s<>\[\]{}":;\\#]"##)]
#[logos(subpattern escape = r"\\(\r\n|(?s:.))")]
#[logos(subpattern piece = r"(?&glyph)|(?&escape)|::")]
#[logos(subpattern quoted = r#"([^"\\]|(?&escape))*"#)]
enum Piece {
    // Words: `Al^3` and `#fff`; `a\;b` and `Shape::Line`; the `#` of `[#; x]`.
    #[regex(r"#?(?&not_hash)(?&glyph)*", |_| plain(Kind::Word), priority = 3)]
    #[regex(r"#?((?&not_hash)|(?&escape)|::)(?&piece)*", |_| escaped(Kind::Word), priority = 2)]
    #[token("#", |_| plain(Kind::Word), priority = 2)]
    // Quotes: one that stands for itself, and one with an escape or a CR.
    #[regex(r#""[^"\\\r]*""#, |_| plain(Kind::Quote), priority = 9)]
    #[regex(r#""(?&quoted)""#, |_| escaped(Kind::Quote), priority = 8)]
    // Errors. Anywhere but at the end of the text, a rule above matches more.
    #[regex(r#""(?&quoted)\\?"#, |_| plain(Kind::UnclosedQuote), priority = 1)]
    #[token("\\", |_| plain(Kind::LoneBackslash))]
    // Trivia: a `#` that ends its line or the text; `# note` and `##note`; whitespace.
    #[regex(r"#(?mR:$)", |_| plain(Kind::Comment), priority = 4)]
    #[regex(r"#([^\S\r\n]|#)[^\r\n]*", |_| plain(Kind::Comment), allow_greedy = true)]
    #[regex(r"\s+", |_| plain(Kind::Whitespace))]
    // Signs.
    #[token(":", |_| plain(Kind::Colon))]
    #[token(";", |_| plain(Kind::Semicolon))]
    #[token("{", |_| plain(Kind::OpenBrace))]
    #[token("}", |_| plain(Kind::CloseBrace))]
    #[token(":}", |_| plain(Kind::ColonCloseBrace))]
    #[token("{::}", |_| plain(Kind::EmptyDictionary))]
    #[token("[", |_| plain(Kind::OpenBracket))]
    #[token("]", |_| plain(Kind::CloseBracket))]
    #[token("<", |_| plain(Kind::OpenAngle))]
    #[token("<+", |_| plain(Kind::OpeningTag))]
    #[token("<-", |_| plain(Kind::ClosingTag))]
    #[token(">", |_| plain(Kind::CloseAngle))]
    #[token("<>", |_| plain(Kind::Precedence))]
    Token((Kind, bool)),
}

/// What is a token only at the very start of a text. Anywhere else, it is part of a word.
#[derive(Logos, Clone, Copy, Debug)]
enum Start {
    #[token("\u{feff}")]
    ByteOrderMark,
}

/// The token at the start of a text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Match {
    pub(crate) len: usize,
    /// Every colon is a [`Colon`](Kind::Colon) here, and every word stands alone.
    pub(crate) kind: Kind,
    /// Whether its text may need decoding.
    pub(crate) is_escaped: bool,
}

/// The longest token at the start of `rest`, or `None` if that is empty.
#[inline(always)]
pub(crate) fn longest_match(rest: &str) -> Option<Match> {
    let mut dfa = Piece::lexer(rest);
    let Ok(Piece::Token((kind, is_escaped))) = dfa.next()? else {
        unreachable!("each character by itself matches a rule");
    };
    Some(Match { len: dfa.span().end, kind, is_escaped })
}

/// The byte-order mark that `source` starts with.
#[inline]
pub(crate) fn byte_order_mark(source: &str) -> Option<Match> {
    let mut dfa = Start::lexer(source);
    let Start::ByteOrderMark = dfa.next()?.ok()?;
    Some(Match { len: dfa.span().end, kind: Kind::ByteOrderMark, is_escaped: false })
}

fn plain(kind: Kind) -> (Kind, bool) {
    (kind, false)
}

fn escaped(kind: Kind) -> (Kind, bool) {
    (kind, true)
}
