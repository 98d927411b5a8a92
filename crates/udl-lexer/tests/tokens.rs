//! The lexer against examples, and against a plain reading of the lexical rules.

use udl_lexer::{Lexer, TokenKind, is_word_character};

fn dump(source: &str) -> String {
    let tokens = Lexer::new(source).with_comments();
    tokens.map(|t| format!("{}({})", t.kind().name(), t.text(source))).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_prefix_of_a_long_token_lexes_at_the_end_of_input() {
    for (source, expected) in [
        ("<", "open-angle(<)"),
        ("<+", "opening-tag(<+)"),
        ("<-", "closing-tag(<-)"),
        ("<>", "precedence(<>)"),
        (":", "colon(:)"),
        ("::", "word(:)"),
        (":::", "word(:) colon(:)"),
        (":}", "colon-close-brace(:})"),
        ("{", "open-brace({)"),
        ("{:", "open-brace({) colon(:)"),
        ("{::", "open-brace({) word(:)"),
        ("{::}", "empty-dictionary({::})"),
        ("{::a", "open-brace({) word(:a)"),
        ("#", "comment(#)"),
        ("a\\", "word(a) lone-backslash(\\)"),
        ("\"a\\", "unclosed-quote(\"a\\)"),
    ] {
        assert_eq!(dump(source), expected, "{source}");
    }
}

/// One case for each rule of the DFA, in its order: a text, and its first token's source, kind and
/// need of decoding.
#[test]
fn each_rule_of_the_dfa_makes_its_token() {
    for (source, written, kind, may_need_decoding) in [
        ("Al^3;", "Al^3", TokenKind::Word, false),
        (r"a\;b::c;", r"a\;b::c", TokenKind::Word, true),
        ("#;", "#", TokenKind::Word, false),
        (r#""a b";"#, r#""a b""#, TokenKind::Quote, false),
        (r#""a\"b";"#, r#""a\"b""#, TokenKind::Quote, true),
        ("\"a;", "\"a;", TokenKind::UnclosedQuote, false),
        ("\\", "\\", TokenKind::LoneBackslash, false),
        ("#\na", "#", TokenKind::Comment, false),
        ("# a;\nb", "# a;", TokenKind::Comment, false),
        (" \u{a0}\na", " \u{a0}\n", TokenKind::Whitespace, false),
        (": a", ":", TokenKind::Colon, false),
        (";a", ";", TokenKind::Semicolon, false),
        ("{a", "{", TokenKind::OpenBrace, false),
        ("}a", "}", TokenKind::CloseBrace, false),
        (":}a", ":}", TokenKind::ColonCloseBrace, false),
        ("{::}a", "{::}", TokenKind::EmptyDictionary, false),
        ("[a", "[", TokenKind::OpenBracket, false),
        ("]a", "]", TokenKind::CloseBracket, false),
        ("<a", "<", TokenKind::OpenAngle, false),
        ("<+a", "<+", TokenKind::OpeningTag, false),
        ("<-a", "<-", TokenKind::ClosingTag, false),
        (">a", ">", TokenKind::CloseAngle, false),
        ("<>a", "<>", TokenKind::Precedence, false),
        ("\u{feff}a", "\u{feff}", TokenKind::ByteOrderMark, false),
    ] {
        let token = Lexer::new(source).with_trivia().next().unwrap();
        let found = (&source[token.span()], token.kind(), token.may_need_decoding());
        assert_eq!(found, (written, kind, may_need_decoding), "{source:?}");
    }
}

/// So the DFA has a match wherever it starts.
#[test]
fn each_character_by_itself_is_one_token() {
    for character in '\0'..=char::MAX {
        let mut bytes = [0; 4];
        let source = character.encode_utf8(&mut bytes);
        let token = Lexer::new(source).with_trivia().next().unwrap();
        assert_eq!(token.span(), 0..source.len());
    }
}

#[test]
fn a_hash_opens_a_comment_only_at_the_start_of_a_word() {
    for (source, expected) in [
        ("#\r\na", "comment(#) word(a)"),
        ("#\ra", "comment(#) word(a)"),
        ("##a", "comment(##a)"),
        ("#\\", "word(#) lone-backslash(\\)"),
        ("#:", "word(#) colon(:)"),
        ("a C# b", "words(a C# b)"),
        ("a b\\ # c", "words(a b # c)"),
        ("a #;", "words(a #) semicolon(;)"),
        ("a b #", "words(a b) comment(#)"),
        ("k:#", "word(k) colon(:) comment(#)"),
        ("k:#;", "word(k) tight-colon(:) word(#) semicolon(;)"),
    ] {
        assert_eq!(dump(source), expected, "{source:?}");
    }
}

#[test]
fn words_join_except_where_each_stands_alone() {
    assert_eq!(dump("a  b\n#c # d"), "words(a b #c) comment(# d)");
    assert_eq!(dump("<a b>"), "open-angle(<) word(a) word(b) close-angle(>)");
    assert_eq!(dump("k:a b c"), "word(k) tight-colon(:) word(a) words(b c)");
    assert_eq!(dump("k:# c"), "word(k) colon(:) comment(# c)");
    assert_eq!(dump("k\\ :v"), "word(k ) tight-colon(:) word(v)");
}

#[test]
fn huge_tokens_need_no_stack() {
    const SIZE: usize = 10_000_000;
    let cases = [
        ("é\\;a::".repeat(SIZE / 7), 1),
        (format!("\"{}\"", "é\\\"a".repeat(SIZE / 5)), 1),
        (format!("# {}", "éa".repeat(SIZE / 3)), 0),
        ("# c\n".repeat(1_000_000), 0),
    ];
    for (source, tokens) in cases {
        assert_eq!(Lexer::new(&source).count(), tokens);
    }
}

/// Reads words one character at a time: their text, and the length up to the end of the last.
fn reference_words(source: &str) -> (String, usize) {
    let (mut text, mut end, mut rest, mut gap) = (String::new(), 0, source, false);
    loop {
        let mut characters = rest.chars();
        let (character, length) = match (characters.next(), characters.next()) {
            (Some(c), _) if c.is_whitespace() => {
                (rest, gap) = (&rest[c.len_utf8()..], true);
                continue;
            }
            (Some('#'), next) if gap && next.is_none_or(|c| c == '#' || c.is_whitespace()) => break,
            (Some('\\'), _) if rest.starts_with("\\\r\n") => ('\n', 3),
            (Some('\\'), Some(c)) => (c, 1 + c.len_utf8()),
            (Some(':'), Some(':')) => (':', 2),
            (Some(c), _) if is_word_character(c) => (c, c.len_utf8()),
            _ => break,
        };
        text.extend(gap.then_some(' '));
        text.push(character);
        (rest, gap) = (&rest[length..], false);
        end = source.len() - rest.len();
    }
    (text, end)
}

fn random_text(rng: &mut fastrand::Rng, pieces: &[&str]) -> String {
    (0..rng.usize(0..40)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

const WORDY: &[&str] = &[
    "a", "word", "é", "’", "あ", "、", "°", "\u{1}", " ", " ", "  ", "\n", "\r", "\t", "\u{a0}",
    "\u{85}", "\u{1680}", "\u{2003}", "\u{205f}", "\u{3000}", "#", "\\ ", "\\", "::", "=", "|",
    "\u{feff}",
];

#[test]
fn runs_of_words_match_the_reference() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let source =
            format!("x{}{}", random_text(&mut rng, WORDY), ["", ";", ": y"][rng.usize(..3)]);
        let token = Lexer::new(&source).next().unwrap();
        let found = (token.text(&source).into_owned(), token.span().end);
        assert_eq!(found, reference_words(&source), "{source:?}");
    }
}

#[test]
fn trivia_fills_the_gaps_and_changes_nothing_else() {
    let pieces = [WORDY, &["<", ">", "+", "-", "{", "}", "[", "]", ":", ";", "\""]].concat();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..20_000 {
        let source = random_text(&mut rng, &pieces);
        let all: Vec<_> = Lexer::new(&source).with_trivia().collect();
        assert_eq!(all.iter().map(|token| &source[token.span()]).collect::<String>(), source);
        for token in all.iter().filter(|token| token.kind() == TokenKind::LoneBackslash) {
            assert_eq!(&source[token.span().start..], "\\");
        }
        let significant = all.into_iter().filter(|token| !token.kind().is_trivia());
        assert!(significant.eq(Lexer::new(&source)), "{source:?}");
    }
}
