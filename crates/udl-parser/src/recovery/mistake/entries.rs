//! A mistake in the keys and separators of a dictionary.

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, clip};

use super::{Mistake, after, before, error};

#[derive(Clone, Copy)]
pub(crate) enum EntryMistake {
    /// `a: 1` and `b: 2` on two lines. The first ends with `after`, on this `line`.
    MissingSemicolon { after: Span, line: u32 },
    /// `{a: 1; flag}`
    KeyWithoutSemicolon,
    /// `a: 1;;`
    StraySemicolon,
    /// `a: 1, b: 2`. It is not `certain` after several words, which may be prose.
    Comma { certain: bool },
    /// `first name: Kim;`
    KeyOfSeveralWords,
    /// `: 2;`
    MissingKey,
    /// `b 2;`
    MissingColon,
    /// `b = 2;`
    EqualsSign { key: Span },
}

impl Mistake for EntryMistake {
    fn at(self, source: &str, span: Span) -> Diagnostic {
        let shown = clip(&source[span.range()]);
        let text = &source[span.range()];
        match self {
            Self::MissingSemicolon { after: last, line } => error!(
                span,
                "missing-semicolon",
                "a `;` is missing before `{shown}`",
                "this starts a new entry",
                "add `;` at the end of line {line}"
            )
            .with_related(last, "expected `;` after this")
            .with_edit(after(last), ";"),
            Self::KeyWithoutSemicolon => error!(
                span,
                "missing-semicolon",
                "the key `{shown}` has no value, so it needs a `;`",
                "expected `;` or `:` after this",
                "write `{shown};`, or give it a value: `{shown}: value`"
            )
            .with_edit(after(span), ";"),
            Self::StraySemicolon => error!(
                span,
                "stray-semicolon",
                "this `;` ends no entry",
                "there is no key before it",
                "remove it"
            )
            .with_edit(span, ""),
            Self::Comma { certain } => {
                let error = error!(
                    span,
                    "comma-separator",
                    "entries are separated by `;`, not `,`",
                    "a key and a colon follow this comma",
                    "replace the `,` with `;`; if all this is one text, put it in quotes"
                );
                if certain { error.with_edit(span, ";") } else { error }
            }
            Self::KeyOfSeveralWords => {
                let error = error!(
                    span,
                    "unquoted-key",
                    "a key of several words needs quotes",
                    "a key is one word or one quote",
                    "write `\"{shown}\"`"
                );
                let plain = !text.contains(['"', '\n', '\r', ':']);
                if plain {
                    error.with_edit(before(span), "\"").with_edit(after(span), "\"")
                } else {
                    error
                }
            }
            Self::MissingKey => error!(
                span,
                "missing-key",
                "an entry must start with a key",
                "expected a word or a quote",
                "write `key: value;`"
            ),
            Self::MissingColon if text.ends_with("::") => error!(
                span,
                "missing-colon",
                "`::` is a colon in the text, and does not end a key",
                "expected one `:` here",
                "remove one of the colons"
            )
            .with_edit(Span::from(span.end() - 1..span.end()), ""),
            Self::MissingColon => error!(
                span,
                "missing-colon",
                "a `:` is missing after the key `{shown}`",
                "expected `:` after this",
                "write `{shown}: value;`; if this belongs to the text before it, write that `;` as `\\;`"
            ),
            Self::EqualsSign { key } => error!(
                span,
                "missing-colon",
                "a key is followed by `:`, not `=`",
                "expected `:`",
                "replace the `=` with `:`"
            )
            .with_edit(Span::from(key.end()..span.end()), ":"),
        }
    }
}
