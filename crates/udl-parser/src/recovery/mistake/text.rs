//! A character that cannot stand in text as it is.

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, clip};

use super::{Mistake, Stray, after, before, error};

#[derive(Clone, Copy)]
pub(crate) enum TextMistake {
    /// `"open`
    UnclosedQuote,
    /// A `\` at the end of the file.
    LoneBackslash,
    /// `a > b`
    AngleInText,
    /// `at: 9:30`
    ColonInText,
    /// `a: 1 b: 2`, where `b` is the `key`.
    ColonInValue { key: Span },
    /// `<+p>a; b<->`
    SemicolonInText,
    /// `#note` or `// note`
    NotAComment,
    /// The grammar refused a text in which the repair found nothing wrong.
    Unexplained,
}

impl Mistake for TextMistake {
    fn stray(&self) -> Option<Stray> {
        match self {
            Self::ColonInText | Self::ColonInValue { .. } => Some(Stray::Colon),
            Self::AngleInText => Some(Stray::Angle),
            Self::UnclosedQuote => Some(Stray::QuotationMark),
            Self::LoneBackslash | Self::SemicolonInText | Self::NotAComment | Self::Unexplained => {
                None
            }
        }
    }

    fn at(self, source: &str, span: Span) -> Diagnostic {
        let shown = clip(&source[span.range()]);
        let text = &source[span.range()];
        match self {
            Self::UnclosedQuote => error!(
                span,
                "unclosed-quote",
                "this quote is never closed",
                "the quote opens here",
                "add `\"` where the text ends, or write `\\\"` for a quotation mark"
            ),
            Self::LoneBackslash => error!(
                span,
                "lone-backslash",
                "nothing follows this backslash",
                "it has no character to escape",
                "write `\\\\` for a backslash"
            )
            .with_edit(after(span), "\\"),
            Self::AngleInText => error!(
                span,
                "angle-in-text",
                "`{shown}` cannot stand in unquoted text",
                "this is not part of a directive",
                "write `\\{shown}`, or put the text in quotes"
            )
            .with_edit(before(span), "\\"),
            Self::ColonInText => error!(
                span,
                "colon-in-text",
                "`:` cannot stand in unquoted text",
                "this follows neither a key nor a directive",
                "put the text in quotes, or write `::` for a colon"
            )
            .with_edit(after(span), ":"),
            Self::SemicolonInText => error!(
                span,
                "semicolon-in-text",
                "`;` cannot stand in unquoted text",
                "there is no sequence or dictionary here for it to divide",
                "write `\\;`, or put the text in quotes"
            )
            .with_edit(before(span), "\\"),
            Self::ColonInValue { key } => {
                let key = clip(&source[key.range()]);
                error!(
                    span,
                    "colon-in-text",
                    "`:` cannot stand in unquoted text",
                    "this is in the middle of a value",
                    "if `{key}` starts an entry, add `;` before it; otherwise put the text in quotes, or write `::`"
                )
            }
            Self::NotAComment => {
                let error = error!(
                    span,
                    "not-a-comment",
                    "a comment starts with `#` and a space",
                    "this is read as text",
                    "start the comment with `# `"
                );
                match text.strip_prefix("//") {
                    Some(rest) => {
                        let slashes = Span::from(span.start()..span.start() + 2);
                        error.with_edit(slashes, if rest.is_empty() { "#" } else { "# " })
                    }
                    None if text.starts_with("/*") => error,
                    None => error.with_edit(Span::from(span.start()..span.start() + 1), "# "),
                }
            }
            Self::Unexplained => error!(
                span,
                "syntax",
                "this is not valid UDL",
                "reading stopped here",
                "put text that has reserved characters in quotes"
            ),
        }
    }
}
