//! A `#` in the middle of a sentence starts a comment.

use udl_diagnostic::{Diagnostic, Edit, Explanation};
use udl_lexer::{Lexer, TokenKind};

use crate::{context::File, layout::span_at};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "comment-in-sentence",
    summary: "A `#` in the middle of a sentence starts a comment.",
    details: "A `#` with a space after it hides the rest of its line, in prose too. The evidence is \
        a comment that finishes the sentence before it, or that follows the word `the`. Two \
        spaces before the `#` show that the comment is meant.",
    example: "Press the # key to go on.\nThen wait.",
    corrected: "Press the \\# key to go on.\nThen wait.",
};

pub(crate) fn check(file: &File<'_>, warnings: &mut Vec<Diagnostic>) {
    let source = file.source;
    // Few files have a comment directly after a word, and the others are spared the lexing.
    let follows_word = |at: usize| {
        source[at..].starts_with("# ")
            && source[..at].strip_suffix(' ').is_some_and(|it| it.ends_with(char::is_alphabetic))
    };
    if !memchr::memchr_iter(b'#', source.as_bytes()).any(follows_word) {
        return;
    }
    let mut tokens = Lexer::new(source).with_comments().peekable();
    while let Some(words) = tokens.next() {
        let Some(comment) = tokens.next_if(|it| it.kind() == TokenKind::Comment) else { continue };
        let at = comment.span().start;
        if words.kind() != TokenKind::Words || words.span().end + 1 != at || !follows_word(at) {
            continue;
        }
        let hidden = source[comment.span()][2..].trim_end();
        let last_word = source[words.span()].rsplit(char::is_whitespace).next();
        let goes_on = tokens.peek().map(|next| next.kind());
        let ends_sentence = hidden.starts_with(|c: char| c.is_lowercase() || c.is_ascii_digit())
            && hidden.ends_with(['.', '!', '?'])
            && matches!(goes_on, Some(TokenKind::Word | TokenKind::Words));
        // `See item # 4 on`, with the rest of the sentence below.
        let is_number = hidden.starts_with(|c: char| c.is_ascii_digit())
            && source[words.span()].contains(' ')
            && matches!(goes_on, Some(TokenKind::Word | TokenKind::Words))
            && tokens.peek().is_some_and(|next| {
                let next = &source[next.span()];
                next.starts_with(char::is_lowercase) && next.contains([' ', '.'])
            });
        if ends_sentence || is_number || last_word == Some("the") {
            let message = "the rest of this line is a comment";
            let warning = Diagnostic::warning(EXPLANATION.code, message, comment.span().into())
                .with_label("this is not part of the text")
                .with_help("write `\\#` for the sign itself");
            warnings.push(
                warning.with_suggestion("Keep it as text", [Edit::new(span_at(at, 0), "\\")]),
            );
        }
    }
}
