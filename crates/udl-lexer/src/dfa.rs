//! The logos DFA, and the callbacks for what depends on a token's neighbours.

use logos::{Filter, Logos};

use crate::{TokenKind as Kind, scan};

/// What the DFA matched: a token, and whether its text may need decoding.
#[derive(Logos, Clone, Copy, Debug)]
#[logos(extras = Context)]
#[logos(subpattern glyph = r#"[^\s<>\[\]{}":;\\]"#)]
#[logos(subpattern not_hash = r##"[^\s<>\[\]{}":;\\#]"##)]
#[logos(subpattern escape = r"\\(\r\n|(?s:.))")]
#[logos(subpattern piece = r"(?&glyph)|(?&escape)|::")]
#[logos(subpattern quoted = r#"([^"\\]|(?&escape))*"#)]
pub(crate) enum Piece {
    #[regex(r"#?(?&not_hash)(?&glyph)*", word, priority = 3)]
    PlainWord,

    #[token("#", hash)]
    #[regex(r"#([^\S\r\n]|#)[^\r\n]*", comment, allow_greedy = true)]
    #[regex(r"\s+", whitespace)]
    #[regex(r#""[^"\\\r]*""#, |_| Kind::Quote, priority = 9)]
    #[regex(r#""(?&quoted)\\?"#, |_| Kind::UnclosedQuote, priority = 1)]
    #[token(":", colon)]
    #[token(";", |_| Kind::Semicolon)]
    #[token("{", |_| Kind::OpenBrace)]
    #[token("}", |_| Kind::CloseBrace)]
    #[token(":}", |_| Kind::ColonCloseBrace)]
    #[token("{::}", |_| Kind::EmptyDictionary)]
    #[token("[", |_| Kind::OpenBracket)]
    #[token("]", |_| Kind::CloseBracket)]
    #[token("<", |dfa| open_angle(dfa, Kind::OpenAngle))]
    #[token("<+", |dfa| open_angle(dfa, Kind::OpeningTag))]
    #[token("<-", |dfa| open_angle(dfa, Kind::ClosingTag))]
    #[token(">", close_angle)]
    #[token("<>", |_| Kind::Precedence)]
    Token(Kind),

    #[regex(r"#?((?&not_hash)|(?&escape)|::)(?&piece)*", escaped_word, priority = 2)]
    #[regex(r#""(?&quoted)""#, |_| Kind::Quote, priority = 8)]
    Escaped(Kind),
}

/// The little that the lexer remembers.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Context {
    pub(crate) emit_comments: bool,
    pub(crate) emit_whitespace: bool,
    /// Where the latest trivia ended. The start of the input counts as trivia.
    pub(crate) trivia_end: usize,
    /// Where the latest tight colon ended, or zero.
    tight_colon_end: usize,
    /// How many `<` still wait for their `>`.
    open_angles: usize,
}

type Dfa<'source> = logos::Lexer<'source, Piece>;

#[inline(always)]
fn word(dfa: &mut Dfa<'_>) -> Piece {
    if join_words(dfa) { Piece::Escaped(Kind::Words) } else { Piece::PlainWord }
}

fn escaped_word(dfa: &mut Dfa<'_>) -> Kind {
    if join_words(dfa) { Kind::Words } else { Kind::Word }
}

/// Extends a word over the words that follow it, where none of them can be a key or an argument.
#[inline(always)]
fn join_words(dfa: &mut Dfa<'_>) -> bool {
    let span = dfa.span();
    let may_follow = dfa.source().as_bytes().get(span.end).is_some_and(|&b| b <= b' ' || b >= 0x80);
    let is_argument = span.start == dfa.extras.tight_colon_end && span.start > 0;
    if !may_follow || dfa.extras.open_angles > 0 || is_argument {
        return false;
    }
    let end = scan::end_of_words(dfa.source(), span.end);
    dfa.bump(end - span.end);
    end > span.end
}

/// A lone `#` is an empty comment at the end of a line, and a word before a reserved character.
fn hash(dfa: &mut Dfa<'_>) -> Filter<Kind> {
    if scan::makes_comment(dfa.remainder()) { comment(dfa) } else { Filter::Emit(Kind::Word) }
}

fn comment(dfa: &mut Dfa<'_>) -> Filter<Kind> {
    dfa.extras.trivia_end = dfa.span().end;
    if dfa.extras.emit_comments { Filter::Emit(Kind::Comment) } else { Filter::Skip }
}

#[inline(always)]
fn whitespace(dfa: &mut Dfa<'_>) -> Filter<Kind> {
    dfa.extras.trivia_end = dfa.span().end;
    if dfa.extras.emit_whitespace { Filter::Emit(Kind::Whitespace) } else { Filter::Skip }
}

#[inline(always)]
fn colon(dfa: &mut Dfa<'_>) -> Kind {
    if dfa.span().start == dfa.extras.trivia_end || scan::starts_with_trivia(dfa.remainder()) {
        return Kind::Colon;
    }
    dfa.extras.tight_colon_end = dfa.span().end;
    Kind::TightColon
}

#[inline(always)]
fn open_angle(dfa: &mut Dfa<'_>, kind: Kind) -> Kind {
    dfa.extras.open_angles += 1;
    kind
}

#[inline(always)]
fn close_angle(dfa: &mut Dfa<'_>) -> Kind {
    dfa.extras.open_angles = dfa.extras.open_angles.saturating_sub(1);
    Kind::CloseAngle
}
