//! A no-break space is read as an ordinary space.

use memchr::memmem;
use udl_ast::Kind;
use udl_diagnostic::{Diagnostic, Explanation};
use udl_lexer::{Lexer, TokenKind};

use crate::{context::File, layout::span_at};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "lost-no-break-space",
    summary: "A no-break space is read as an ordinary space.",
    details: "Every kind of whitespace between words is read as one space. A no-break space, or \
        the wide space of Chinese and Japanese, stays only after a backslash or in quotes.",
    example: "mass: 32\u{a0}kg;",
    corrected: "mass: 32\\\u{a0}kg;",
};

const SPACES: [char; 4] = ['\u{a0}', '\u{2007}', '\u{202f}', '\u{3000}'];

pub(crate) fn check(file: &File<'_>, warnings: &mut Vec<Diagnostic>) {
    let mut offsets = Vec::new();
    for space in SPACES {
        let mut buffer = [0; 4];
        offsets.extend(memmem::find_iter(file.source.as_bytes(), space.encode_utf8(&mut buffer)));
    }
    offsets.sort_unstable();
    let mut checked_up_to = 0;
    for offset in offsets {
        if offset >= checked_up_to
            && let Some(text) = file.document.node_at(offset).filter(|it| it.kind() == Kind::Text)
        {
            checked_up_to = text.span().end();
            check_words(file.text(text.span()), text.span().start(), warnings);
        }
    }
}

/// `source` is that of one text, and starts at `offset` in its file.
fn check_words(source: &str, offset: usize, warnings: &mut Vec<Diagnostic>) {
    for token in Lexer::new(source).filter(|token| token.kind() == TokenKind::Words) {
        let words = &source[token.span()];
        for (at, space) in words.match_indices(SPACES) {
            let (before, after) = (&words[..at], &words[at + space.len()..]);
            let is_escaped = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
            if is_escaped
                || before.ends_with(char::is_whitespace)
                || after.starts_with(char::is_whitespace)
            {
                continue;
            }
            let start = offset + token.span().start + at;
            let name = if space == "\u{3000}" { "wide space" } else { "no-break space" };
            let warning = Diagnostic::warning(
                EXPLANATION.code,
                format!("this {name} is read as an ordinary space"),
                span_at(start, space.len()),
            )
            .with_help("write `\\` before it, or put the text in quotes");
            warnings.push(warning.with_edit(span_at(start, 0), "\\"));
        }
    }
}
