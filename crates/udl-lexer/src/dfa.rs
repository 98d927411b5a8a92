//! The logos DFA, and the callbacks for what depends on a token's neighbours.

use logos::{Filter, Logos};

use crate::{TokenKind as Kind, scan};

/// The DFA. It has one variant, so that reading its answer takes no branch.
#[derive(Logos, Clone, Copy, Debug)]
#[logos(extras = Context)]
#[logos(subpattern glyph = r#"[^\s<>\[\]{}":;\\]"#)]
#[logos(subpattern not_hash = r##"[^\s<>\[\]{}":;\\#]"##)]
#[logos(subpattern escape = r"\\(\r\n|(?s:.))")]
#[logos(subpattern piece = r"(?&glyph)|(?&escape)|::")]
#[logos(subpattern quoted = r#"([^"\\]|(?&escape))*"#)]
pub(crate) enum Piece {
    #[regex(r"#?(?&not_hash)(?&glyph)*", |dfa| word(dfa, false), priority = 3)]
    #[regex(r"#?((?&not_hash)|(?&escape)|::)(?&piece)*", |dfa| word(dfa, true), priority = 2)]
    #[regex(r#""[^"\\\r]*""#, |_| plain(Kind::Quote), priority = 9)]
    #[regex(r#""(?&quoted)""#, |_| Match { kind: Kind::Quote, escaped: true }, priority = 8)]
    #[regex(r#""(?&quoted)\\?"#, |_| plain(Kind::UnclosedQuote), priority = 1)]
    #[token("#", hash)]
    #[regex(r"#([^\S\r\n]|#)[^\r\n]*", comment, allow_greedy = true)]
    #[regex(r"\s+", whitespace)]
    #[token(":", colon)]
    #[token(";", |_| plain(Kind::Semicolon))]
    #[token("{", |_| plain(Kind::OpenBrace))]
    #[token("}", |_| plain(Kind::CloseBrace))]
    #[token(":}", |_| plain(Kind::ColonCloseBrace))]
    #[token("{::}", |_| plain(Kind::EmptyDictionary))]
    #[token("[", |_| plain(Kind::OpenBracket))]
    #[token("]", |_| plain(Kind::CloseBracket))]
    #[token("<", |dfa| open_angle(dfa, Kind::OpenAngle))]
    #[token("<+", |dfa| open_angle(dfa, Kind::OpeningTag))]
    #[token("<-", |dfa| open_angle(dfa, Kind::ClosingTag))]
    #[token(">", close_angle)]
    #[token("<>", |_| plain(Kind::Precedence))]
    Token(Match),
}

/// A token's kind, and whether its text may need decoding.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    pub(crate) kind: Kind,
    pub(crate) escaped: bool,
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

/// A short cut past spaces and line ends, which saves a round of the DFA before most tokens.
#[inline(always)]
pub(crate) fn skip_blanks(dfa: &mut Dfa<'_>) {
    let (bytes, from) = (dfa.source().as_bytes(), dfa.span().end);
    let mut end = from;
    while let Some(b' ' | b'\n') = bytes.get(end) {
        end += 1;
        while bytes.get(end..end + 4) == Some(b"    ") {
            end += 4;
        }
    }
    if end > from {
        dfa.bump(end - from);
        dfa.extras.trivia_end = end;
    }
}

#[inline(always)]
fn plain(kind: Kind) -> Match {
    Match { kind, escaped: false }
}

#[inline(always)]
fn word(dfa: &mut Dfa<'_>, escaped: bool) -> Match {
    match join_words(dfa) {
        true => Match { kind: Kind::Words, escaped: true },
        false => Match { kind: Kind::Word, escaped },
    }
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
fn hash(dfa: &mut Dfa<'_>) -> Filter<Match> {
    if scan::makes_comment(dfa.remainder()) {
        comment(dfa)
    } else {
        Filter::Emit(plain(Kind::Word))
    }
}

fn comment(dfa: &mut Dfa<'_>) -> Filter<Match> {
    dfa.extras.trivia_end = dfa.span().end;
    if dfa.extras.emit_comments { Filter::Emit(plain(Kind::Comment)) } else { Filter::Skip }
}

#[inline(always)]
fn whitespace(dfa: &mut Dfa<'_>) -> Filter<Match> {
    dfa.extras.trivia_end = dfa.span().end;
    if dfa.extras.emit_whitespace { Filter::Emit(plain(Kind::Whitespace)) } else { Filter::Skip }
}

#[inline(always)]
fn colon(dfa: &mut Dfa<'_>) -> Match {
    if dfa.span().start == dfa.extras.trivia_end || scan::starts_with_trivia(dfa.remainder()) {
        return plain(Kind::Colon);
    }
    dfa.extras.tight_colon_end = dfa.span().end;
    plain(Kind::TightColon)
}

#[inline(always)]
fn open_angle(dfa: &mut Dfa<'_>, kind: Kind) -> Match {
    dfa.extras.open_angles += 1;
    plain(kind)
}

#[inline(always)]
fn close_angle(dfa: &mut Dfa<'_>) -> Match {
    dfa.extras.open_angles = dfa.extras.open_angles.saturating_sub(1);
    plain(Kind::CloseAngle)
}
